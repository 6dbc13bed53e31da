using Fermata.Tests.Board;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Fermata.Tests.Browser;

public class WholeMeetingTests(SharedBrowser shared) : BrowserTest(shared)
{
    [Fact]
    public async Task A_meeting_runs_from_upload_to_hand_out_and_survives_a_restart()
    {
        var page = await SolvedWorkshop();
        await Expect(page.Locator(".timeline .holding")).ToHaveAttributeAsync("title", "Anneal: paused Mon 11 Jan 16:00 – Tue 12 Jan 08:00, holding Oven");
        await IsAccessible(page);

        var cut = await page.Bar("cut").GetAttributeAsync("title") ?? "";
        var (absent, other) = cut.EndsWith("First fitter", StringComparison.Ordinal) ? ("F1", "Second fitter") : ("F2", "First fitter");
        await page.OpenForm("Mark absent");
        await page.Field("Technician").SelectOptionAsync(absent);
        await IsAccessible(page);
        await page.Confirm("Save and repair");
        await Expect(page.Locator(".row.changed", new() { HasText = "Cut" })).ToContainTextAsync("New crew");
        await page.Says("The same: no shorter one was found");
        await Expect(page.GetByText("Better all round")).ToHaveCountAsync(0);
        await IsAccessible(page);
        await page.Press("Accept");
        await Expect(page.Locator(".panel")).ToHaveCountAsync(0);
        await Expect(page.Bar("cut")).ToHaveAttributeAsync("title", $"Cut: Mon 11 Jan 08:00 – 10:00, {other}");

        await page.OpenForm("Mark absent");
        await page.Field("Technician").SelectOptionAsync("I");
        await page.Field("From").FillAsync("2027-01-14");
        await page.Confirm("Save and repair");
        await page.Says("Saved, and nothing had to move.");

        await page.Drag("cut", 1);
        await page.Says("Proposed, not yet accepted. All done by Tue 12 Jan 11:00.");
        await page.Press("Discard");
        await page.Says("All done by Tue 12 Jan 10:00.");

        await page.Drag("scan", 5);
        await Expect(page.Locator(".row.marked")).ToContainTextAsync("Conflict");
        await page.Says("its deadline at Mon 11 Jan 12:00");
        await IsAccessible(page);
        await page.Choose("Move the deadline");
        await page.Press("Accept");
        await Expect(page.Locator(".panel")).ToHaveCountAsync(0);
        await Expect(page.Bar("scan")).ToHaveAttributeAsync("data-start", "5");

        await page.Press("Undo");
        await Expect(page.Bar("scan")).ToHaveAttributeAsync("data-start", "0");
        await page.Keyboard.PressAsync("Control+y");
        await Expect(page.Bar("scan")).ToHaveAttributeAsync("data-start", "5");

        await page.Press("Publish");
        await page.Confirm("Publish");
        await page.Says("Published");
        await page.Press("Download");
        await page.GetByLabel("Whose calendar").SelectOptionAsync("I");
        await page.Locator("a[href*='technician=I']").WaitForAsync();
        await IsAccessible(page);
        Assert.Contains("Anneal", File.ReadAllText(await Download(page, "report.html")));
        Assert.Contains("2027-01-11 13:00", File.ReadAllText(await Download(page, "schedule.csv")));
        Assert.Equal("PK", File.ReadAllText(await Download(page, "schedule.xlsx"))[..2]);
        Assert.Equal(["SUMMARY:Scan"], File.ReadLines(await Download(page, "calendar.ics")).Where(line => line.StartsWith("SUMMARY", StringComparison.Ordinal)));
        Assert.Equal(0, Run("check", await Download(page, "plan.xlsx"), await Download(page, "schedule.json")).Exit);

        // The page comes back by itself.
        IsCutOff = true;
        await Stop();
        await page.Says("The board cannot be reached.");
        await Start();
        await Expect(page.Locator(".mud-dialog")).ToHaveCountAsync(0);
        await page.Says("Published");
        IsCutOff = false;
        await page.Press("Undo");
        await Expect(page.Bar("scan")).ToHaveAttributeAsync("data-start", "0");
        await Expect(page.Bar("cut")).ToHaveAttributeAsync("title", $"Cut: Mon 11 Jan 08:00 – 10:00, {other}");
    }

    [Fact]
    public async Task The_example_improves_in_sight_and_can_be_stopped_read_and_searched()
    {
        await Start(limits: Workshop.Limits with { Method = Method.Search, Iterations = long.MaxValue });
        var page = await Visit();
        await page.Says("Plan a week");
        await IsAccessible(page);
        await page.Choose("Try the example");
        await page.Press("Solve");
        await page.Says("Solving… All done by");
        await page.Locator("button.bar").First.WaitForAsync();
        await page.Press("Stop");
        await Expect(page.Button("Publish")).ToBeEnabledAsync();

        await page.GetByLabel("Search the chart").FillAsync("dock the cask");
        await Expect(page.Locator(".row")).ToHaveCountAsync(1);
        await page.Bar("cask-dock").ClickAsync();
        await Expect(page.Locator(".details")).ToContainTextAsync("Receive and survey the transport cask");
        await Expect(page.Locator(".details")).ToContainTextAsync("Can slip");
        await IsAccessible(page);
        await page.GetByLabel("Search the chart").FillAsync("");
        await page.Press("By equipment");
        await page.Says("Furnace 1");
        await page.Press("By technician");
        await page.Says("Late radiation officer");
        await page.Press("Zoom in");
        await page.WaitForFunctionAsync("() => { const chart = document.querySelector('.timeline'); chart.scrollLeft = 200; return chart.scrollLeft === 200; }");
        Assert.Equal(0, (await page.Locator(".label").First.BoundingBoxAsync())?.X);
        await IsAccessible(page);
    }

    [Fact]
    public async Task The_keyboard_does_what_dragging_does()
    {
        var page = await SolvedWorkshop();
        foreach (var key in (string[])["ArrowRight", "Escape", "ArrowRight", "ArrowRight", "Enter"])
        {
            await page.Bar("cut").PressAsync(key);
        }

        await page.Says("Pin 'Cut' to Mon 11 Jan 10:00.");
        await page.Button("Accept").PressAsync("Enter");
        await Expect(page.Locator(".panel")).ToHaveCountAsync(0);
        await Expect(page.Bar("cut")).ToHaveAttributeAsync("data-start", "2");

        var other = await page.Bar("cut").TextContentAsync() == "First fitter" ? "Second fitter" : "First fitter";
        await page.Bar("cut").PressAsync("Enter");
        await Expect(page.Locator(".details h2")).ToBeFocusedAsync();
        await page.Locator(".crew button", new() { HasText = "Swap" }).PressAsync("Enter");
        await page.Locator(".mud-menu-item", new() { HasText = other }).PressAsync("Enter");
        await page.Says($"Put '{other}' on 'Cut'");
    }

    [Fact]
    public async Task An_urgent_job_is_fitted_in_after_now_and_its_name_stays_text()
    {
        const string Name = "<img src=x onerror=alert(1)>";
        var page = await SolvedWorkshop();
        await page.OpenForm("Set now");
        await page.Field("time of day").FillAsync("11:00");
        await page.Confirm("Save");
        await Expect(page.Locator(".now-flag")).ToHaveTextAsync("Now");
        await page.OpenForm("Urgent job");
        await page.Field("Name").FillAsync(Name);
        await page.Field("Duration").FillAsync("1h");
        await page.Field("Skills").FillAsync("nd");
        await page.Press("+ ndt");
        await page.Confirm("Save and repair");
        await Expect(page.Locator(".row.changed .label span")).ToHaveTextAsync(Name);
        await Expect(page.Locator(".row.changed button.bar")).ToHaveAttributeAsync("data-start", "3");
        await Expect(page.Locator("main img")).ToHaveCountAsync(0);
    }

    private async Task<string> Download(IPage page, string file)
    {
        var download = await page.RunAndWaitForDownloadAsync(() => page.Locator($"a[href*='{file}']").ClickAsync());
        await download.SaveAsAsync(PathOf(download.SuggestedFilename));
        return PathOf(download.SuggestedFilename);
    }
}
