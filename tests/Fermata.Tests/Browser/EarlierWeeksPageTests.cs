using Microsoft.Playwright;

namespace Fermata.Tests.Browser;

/// <summary>A planner says what someone worked before the plan.</summary>
public sealed class EarlierWeeksPageTests(SharedBrowser shared) : BrowserTest(shared)
{
    [Fact]
    public async Task Earlier_work_is_entered_under_More_and_shows_in_the_scorecard()
    {
        var page = await StartSolving("week.json", """
            {"time": {"start": "2027-01-11T08:00", "zone": "UTC", "periodMinutes": 60},
             "technicians": [{"id": "fitter", "count": 2, "skills": ["fit"]}], "version": 3,
             "activities": [{"id": "pump", "duration": "4h", "skills": {"fit": 1}}]}
            """);
        await page.Says("All done by");
        await page.Follow("People");
        await page.OpenForm("Add technician");
        await page.Field("Id").FillAsync("bob");
        await page.Choose("More:");
        await page.Choose("Site rules:");
        await page.Field("Earlier work").FillAsync("27h");
        await page.Press("Save");
        await page.Says("earlier work needs the earlier duty too");
        await IsAccessible(page);
        await page.Field("Earlier duty").FillAsync("32h");
        await page.Confirm("Save");

        await page.Follow("Schedule");
        await page.Press("Scorecard");
        await page.Says("With earlier weeks");
        await Assertions.Expect(page.Locator(".mud-dialog tr", new() { HasText = "bob" })).ToContainTextAsync("75%");
        await IsAccessible(page);
    }
}
