using System.Text.RegularExpressions;
using Fermata.Tests.Board;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Fermata.Tests.Browser;

public class GridPageTests(SharedBrowser shared) : BrowserTest(shared)
{
    [Fact]
    public async Task A_table_is_edited_from_the_keyboard()
    {
        var page = await Opened(Workshop.Json);
        await Cell(page, 0, 1).ClickAsync();
        await Keys(page, "Saw", "<Tab>", "soon", "<Enter>", "<F2>", " it", "<Enter>", "oops", "<Escape>");
        await Expect(Cell(page, 0, 2)).ToHaveAttributeAsync("aria-invalid", "true");
        await page.Says("Duration of cut: ");
        await IsAccessible(page);
        await page.Follow("People");
        await page.Follow("Activities");
        await page.Press("1 cell to put right");
        await Expect(Cell(page, 0, 2)).ToHaveTextAsync("soon");
        await Keys(page, "<Escape>", "<Control+ArrowDown>", "<ArrowLeft>", "Pack", "<Tab>", "1h", "<Tab>", "free", "<Tab>", "cutting, nd");
        await Expect(page.GetByRole(AriaRole.Option)).ToHaveTextAsync(["ndt"]);
        await IsAccessible(page);
        await Keys(page, "<ArrowDown>", "<Enter>");
        await Shows(page, "cutSaw2h", "annealAnneal it8h", "scanScan2h", "A4Pack1hfreelycutting, ndt");

        await Keys(page, "<Control+Home>", "<ArrowRight>", "<Shift+ArrowRight>", "<Shift+ArrowDown>", "<Control+c>", "<Control+ArrowDown>", "<Control+v>");
        await Shows(page, "cut", "anneal", "scan", "A4", "A5Saw2h", "A6Anneal it8h");
        await Keys(page, "<Control+Delete>");
        await Shows(page, "cut", "anneal", "scan", "A4");
        await Keys(page, "<Control+Home>", "<ArrowRight>", "<Delete>", "<ArrowDown>");
        await Shows(page, "cut2h", "anneal", "scan", "A4");
        await Keys(page, "Wrong", "<Enter>", "<Control+z>");
        await page.Says("Undone: Change name of activity 'anneal'");
        await Keys(page, "<Escape>", "<Tab>");
        await Expect(page.GetByRole(AriaRole.Grid)).Not.ToBeFocusedAsync();
        await page.ReloadAsync();
        await Shows(page, "cut2h", "annealAnneal it", "scanScan", "A4Pack");
    }

    [Fact]
    public async Task No_column_comes_or_moves_until_the_typing_is_over()
    {
        var page = await Opened("""{"version": 1, "activities": []}""");
        var headings = page.Locator(".cells th");
        Task<string[]> Places() => headings.EvaluateAllAsync<string[]>("all => all.map(each => `${each.textContent} ${each.offsetLeft}`)");
        var before = await Places();
        await Cell(page, 0, 1).ClickAsync();
        await Keys(page, "A name that is much longer than its column", "<Tab>", "2", "<Enter>");
        await Shows(page, "A1A name");
        Assert.Equal(before, await Places());

        await page.GetByLabel("Search the table").FocusAsync();
        await Expect(headings.GetByText("Pauses")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task A_clash_in_one_cell_is_told_to_both_planners_and_loses_no_text()
    {
        var ann = await Opened(Workshop.Json);
        await ann.OpenForm("Your name");
        await ann.Field("Name").FillAsync("Ann");
        await ann.Confirm("Save");
        await ann.ReloadAsync();
        await Expect(ann.Button("Your name")).ToHaveAttributeAsync("title", "You are Ann");

        var other = await Visit("plans/1/activities");
        await Cell(other, 0, 1).ClickAsync();
        await Keys(other, "Saw");
        await Cell(ann, 0, 1).ClickAsync();
        await Keys(ann, "Chop", "<Enter>");
        await Expect(Cell(other, 0, 1)).ToHaveTextAsync("Chop");
        await Keys(other, "<Tab>", "3h", "<Enter>");
        await other.Says("Ann has just changed the name of 'cut'");
        await ann.Says("Another planner changed the name of 'cut' at the same time as you");
        await Shows(ann, "cutChop3h", "anneal", "scan");

        await Expect(Cell(other, 0, 1)).ToHaveTextAsync("Saw");
        await Keys(other, "<ArrowUp>", "<F2>", "<Enter>");
        await Shows(ann, "cutSaw3h", "anneal", "scan");
    }

    [Fact]
    public async Task Typing_in_a_long_table_outlasts_a_connection_that_stalls_and_breaks()
    {
        var page = await Opened($$"""{"version": 1, "activities": [{{string.Join(',', Enumerable.Range(0, 1000).Select(number => $$"""{"id": "j{{number}}", "duration": 1}"""))}}]}""");
        var (sockets, isStalled) = (new List<IWebSocketRoute>(), false);
        await page.RouteWebSocketAsync(_ => true, socket =>
        {
            var server = socket.ConnectToServer();
            sockets.AddRange([socket, server]);
            socket.OnMessage(frame =>
            {
                if (!isStalled)
                {
                    Pass(frame, server);
                }
            });
        });
        await page.ReloadAsync();
        await Cell(page, 0, 2).ClickAsync();
        await Expect(page.Locator(".cells tbody tr").Nth(100)).ToHaveCountAsync(0);

        isStalled = true;
        await Keys(page, "<Control+ArrowDown>", "<ArrowUp>", "<ArrowUp>", "7", "<Enter>", "8", "<Enter>", "9", "<Enter>", "10", "<Enter>");
        await page.Says("Saving…");
        (IsCutOff, isStalled) = (true, false);
        await Task.WhenAll(sockets.ToList().Select(socket => socket.CloseAsync(new() { Code = 3000 })));
        await Expect(Cell(page, 1001, 0)).ToHaveTextAsync("A1002");
        var stored = await (await page.APIRequest.GetAsync("plans/1/files/plan.json")).TextAsync();
        Assert.Equal([1, 7, 8, 9, 10], Fermata.Board.Plans.Snapshot.Read(stored, null).Problem.Activities.TakeLast(5).Select(activity => activity.Duration));
    }

    private static void Pass(IWebSocketFrame frame, IWebSocketRoute server)
    {
        if (frame.Binary is { } bytes)
        {
            server.Send(bytes);
        }
        else
        {
            server.Send(frame.Text ?? "");
        }
    }

    private static ILocator Cell(IPage page, int row, int column) => page.Locator($"#cell-{row}-{column}");

    /// <summary>Waits until the saved rows begin with these texts.</summary>
    private static async Task Shows(IPage page, params string[] rows)
    {
        await Expect(page.Locator(".cells tbody tr:not(.blank)")).ToHaveTextAsync(rows.Select(row => new Regex($"^{row}")));
        await page.Says("All saved");
    }

    /// <summary>Types texts, and presses the keys that are in angle brackets.</summary>
    private static async Task Keys(IPage page, params string[] keys)
    {
        foreach (var key in keys)
        {
            await (key[0] == '<' ? page.Keyboard.PressAsync(key[1..^1]) : page.Keyboard.TypeAsync(key));
        }
    }

    private async Task<IPage> Opened(string json)
    {
        await Start();
        var page = await Visit();
        await page.Upload(Save("week.json", json));
        await page.Follow("Activities");
        await page.Says("All saved");
        return page;
    }
}
