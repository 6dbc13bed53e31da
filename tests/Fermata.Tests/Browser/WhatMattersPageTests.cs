using Fermata.Tests.Board;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Fermata.Tests.Browser;

public class WhatMattersPageTests(SharedBrowser shared) : BrowserTest(shared)
{
    [Fact]
    public async Task Schedules_are_compared_and_one_is_taken_and_what_matters_is_said_again()
    {
        var page = await StartSolving("pumps.json", Pumps.Json);
        await page.Says("All done by Mon 11 Jan 12:00");
        await Expect(page.Locator(".scores")).ToContainTextAsync("Cost 245");
        await page.Press("What matters");
        await page.GetByText("See schedules side by side").ClickAsync();
        await page.Says("160 less");
        await page.Choose("Cheapest");
        await page.Says("Proposed, not yet accepted. All done by Mon 11 Jan 16:00");
        await IsAccessible(page);
        await page.Press("Accept");
        await page.Locator(".side-by-side").WaitForAsync(new() { State = WaitForSelectorState.Detached });

        await page.Press("Scorecard");
        await Expect(page.GetByRole(AriaRole.Row, new() { Name = "Ann 8h 100%" })).ToBeVisibleAsync();
        await page.Confirm("Close");

        await page.Press("What matters");
        await page.GetByText("Say what matters").ClickAsync();
        await Expect(page.Button("Cost least")).ToHaveAttributeAsync("aria-pressed", "true");
        await Expect(page.GetByText("Low doses")).ToHaveCountAsync(0);
        await IsAccessible(page);
        await page.Press("End soonest");
        await page.Field("What may be given up").SelectOptionAsync("5");
        await page.Confirm("Save and solve");
        await page.Says("All done by Mon 11 Jan 12:00");
        var settings = Host.Meetings.Open(1)?.State.Plan.Current.Document;
        Assert.Equal((Objective.Makespan, 5, 0.5m), (settings?.Objective, settings?.Allowance, settings?.Preferences.LittleWaste));
    }
}
