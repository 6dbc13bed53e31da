using Fermata.Tests.Sites;
using Microsoft.Playwright;

namespace Fermata.Tests.Browser;

/// <summary>A plan becomes a site, which is then planned week by week.</summary>
public sealed class StandingSitePageTests(SharedBrowser shared) : BrowserTest(shared)
{
    [Fact]
    public async Task A_planner_makes_a_site_plans_its_next_week_and_sees_what_a_holiday_touches()
    {
        Clock.Now = new DateTimeOffset(TestSite.Monday.AddDays(-3), TimeSpan.Zero);
        var page = await StartSolving("week.json", TestSite.Json);
        await Publish(page);
        await page.GotoAsync("./");
        await page.Press("Make a site");
        await page.Says("Nothing changes in this plan.");
        await page.Press("Make the site");
        await page.Says("Give the site a name.");
        await IsAccessible(page);
        await page.Field("Name of the site").FillAsync("Hot <shop>");
        await page.Confirm("Make the site");
        await page.Says("Nothing needs attention.");

        Clock.Now = Clock.Now.AddDays(7);
        await page.ReloadAsync();
        await page.Says("Nothing is planned after Fri 15 Jan.");
        await page.Says("in 'Week 2' went.");
        await IsAccessible(page);
        await page.Press("Plan next week");
        await Assertions.Expect(page.Field("First day")).ToHaveValueAsync("2027-01-18");
        await IsAccessible(page);
        await page.Confirm("Start the plan");
        await page.Press("Solve");
        await Publish(page);

        await page.GotoAsync("./");
        await page.Follow("People");
        await page.Follow("Absences");
        await page.Says("These tables are the site's");
        await page.Choose("Add");
        await page.Field("Technician").SelectOptionAsync("bob");
        await page.Field("From").FillAsync("2027-01-18");
        await page.Confirm("Save");
        await page.Says("This also changes 'Week of 18 January 2027' (published, and now needs a repair).");
        await IsAccessible(page);

        await page.Follow("Look-ahead");
        await page.Says("Backlog");
        await IsAccessible(page);
        await page.Follow("Today");
        await page.Says("'Week of 18 January 2027' is published, and its schedule no longer fits.");
        await page.Follow("Open");
        await page.Press("See the changes");
        await Assertions.Expect(page.Locator(".mud-dialog .differences")).ToContainTextAsync("bob");
        await IsAccessible(page);
    }

    private static async Task Publish(IPage page)
    {
        await page.Press("Publish");
        await page.Confirm("Publish");
        await page.Locator(".actions .badge.good").WaitForAsync();
    }
}
