using Fermata.Tests.Board;
using static Microsoft.Playwright.Assertions;

namespace Fermata.Tests.Browser;

public class OutlookPageTests(SharedBrowser shared) : BrowserTest(shared)
{
    [Fact]
    public async Task A_manager_sees_how_sure_the_date_is_and_tries_the_people_for_an_earlier_one()
    {
        var page = await StartSolving("valves.json", Valves.Json);
        await page.Says("All done by Tue 12 Jan 16:00");
        await page.Button("Solve").WaitForAsync();
        await page.Follow("Outlook");
        await page.Press("Set the spread");
        await page.Says("80% sure (P80)");
        await page.Says("Each job takes from 10% less to 50% more");
        await IsAccessible(page);

        await page.Press("Valve A");
        await Expect(page.Locator(".details")).ToContainTextAsync("Holds the end");
        await page.Locator("summary", new() { HasText = "View" }).ClickAsync();
        await page.GetByLabel("Colour by").SelectOptionAsync("ChanceLate");
        await page.Says("Late in under 5% of runs");

        await page.Follow("Outlook");
        await page.Follow("How many people do I need?");
        await page.GetByLabel("All required work done by").First.FillAsync("2027-01-11");
        await page.Press("Find the people");
        await page.Says("Add 1 × fitter (day)");
        await page.Press("Work out the curve");
        await page.Button("Try 3 × fitter (day)").WaitForAsync();
        await IsAccessible(page);
        await page.Press("Try it as a proposal");
        await page.Says("Proposed, not yet accepted. All done by Mon 11 Jan 16:00");
        await page.Press("Accept");
        await Expect(page.Locator(".panel")).ToHaveCountAsync(0);
        Assert.Equal(2, Host.Meetings.Open(1)?.State.Plan.Current.Problem.Technicians.Count);
    }
}
