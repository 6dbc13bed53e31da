using System.Diagnostics;
using Fermata.Tests.Board;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Fermata.Tests.Browser;

public class NothingIsLostTests(SharedBrowser shared) : BrowserTest(shared)
{
    [Fact]
    public async Task Two_browsers_see_each_other_and_a_form_that_was_open_meanwhile_is_saved()
    {
        var first = await SolvedWorkshop();
        var second = await Visit("plans/1/activities");
        await second.OpenForm("Change scan");
        await second.Field("Name").FillAsync("Scan twice");
        await first.Drag("cut", 1);
        await first.Press("Accept");
        await second.Says("Pinned start");
        await second.Confirm("Save");
        await first.Says("Scan twice");
        await Expect(first.Bar("cut")).ToHaveAttributeAsync("data-start", "1");
    }

    [Fact]
    public async Task A_proposal_outlasts_a_reload_and_a_dropped_connection()
    {
        var page = await SolvedWorkshop();
        var sockets = new List<IWebSocketRoute>();
        await page.RouteWebSocketAsync(_ => true, socket => sockets.AddRange([socket, socket.ConnectToServer()]));
        await page.Drag("cut", 1);
        await page.Says("Proposed repair");
        await page.ReloadAsync();
        await page.Says("Proposed repair");

        IsCutOff = true;
        await page.RunAndWaitForRequestAsync(() => Task.WhenAll(sockets.ToList().Select(socket => socket.CloseAsync(new() { Code = 3000 }))), "**/negotiate*");
        await page.Press("Accept");
        await Expect(page.Button("Publish")).ToBeEnabledAsync();
        await Expect(page.Bar("cut")).ToHaveAttributeAsync("data-start", "1");
    }

    [Fact]
    public async Task An_edit_survives_a_killed_process()
    {
        var start = new ProcessStartInfo("dotnet", [Bundled("Fermata.Cli.dll"), "serve", Save("workshop.json", Workshop.Json), "--port", "0", "--data", PathOf("data")]) { RedirectStandardOutput = true };
        using (var process = Assert.IsType<Process>(Process.Start(start)))
        {
            try
            {
                Address = new Uri((await process.StandardOutput.ReadLineAsync() ?? "").Split(' ')[^1]);
                var page = await Visit("/plans/1/skills");
                await page.GetByLabel("Inspector: heat").ClickAsync();
                await Expect(page.GetByLabel("Inspector: heat")).ToBeCheckedAsync();
                await page.CloseAsync();
            }
            finally
            {
                process.Kill();
                await process.WaitForExitAsync();
            }
        }

        await Start();
        await Expect((await Visit("/plans/1/skills")).GetByLabel("Inspector: heat")).ToBeCheckedAsync();
    }

    [Fact]
    public async Task A_board_that_was_double_clicked_can_be_stopped_from_its_start_page()
    {
        var pressed = new TaskCompletionSource();
        await Start(stop: pressed.SetResult);
        await (await Visit()).Press("Stop Fermata");
        await pressed.Task.WaitAsync(TimeSpan.FromMinutes(1));
        Assert.True(pressed.Task.IsCompletedSuccessfully);
    }

    [Fact]
    public async Task A_board_with_a_token_works_once_it_is_given()
    {
        await Start(token: "a-token-for-the-tests");

        // The browser reports the sign-in page's own status as an error.
        IsCutOff = true;
        var page = await Visit();
        await IsAccessible(page);
        await page.GetByLabel("Access token").FillAsync("a-token-for-the-tests");
        await page.Press("Sign in");
        IsCutOff = false;
        await page.Choose("Try the example");
        await page.Says("Ready to solve");

        IsCutOff = true;
        await Stop();
        await page.Says("The board cannot be reached");
        await Start("another-token-for-the-tests");
        await page.Says("You are no longer signed in");
        await page.Follow("Sign in again");
        await page.GetByLabel("Access token").FillAsync("another-token-for-the-tests");
        await page.Press("Sign in");
        await page.Says("Ready to solve");
    }
}
