using Fermata.Board.Editing;
using Fermata.Board.Running;
using Fermata.Formats.Documents;
using Fermata.Tests.Board;
using Fermata.Tests.Crew;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Fermata.Tests.Browser;

public class AuditPageTests(SharedBrowser shared) : BrowserTest(shared)
{
    [Fact]
    public async Task A_planner_finds_who_changed_a_job_or_a_person_and_downloads_it()
    {
        await Start();
        var garage = new Garage(Host);
        await garage.Move("paint", 26);
        var page = await Visit($"plans/{garage.Id}");
        await page.Bar("paint").ClickAsync();
        await page.Follow("History of this job");
        await Expect(Entries(page)).ToHaveCountAsync(2);
        await Expect(Entries(page).First).ToContainTextAsync("Tue 12 Jan 2027, 10:00 – 12:00");
        await IsAccessible(page);

        var document = garage.Plan.Current.Document;
        var limited = document.ChangeTechnician("B", bob => bob with { MaxDose = 2 });
        garage.Meeting.As(new Author("Eve", "")).Edit(garage.Plan, new Edit("Limit the dose", limited));
        await page.Follow("Open 'Garage'");
        await page.Follow("People");
        await page.GetByRole(AriaRole.Button, new() { Name = "Change B", Exact = true }).ClickAsync();
        var history = await page.RunAndWaitForPopupAsync(() => page.Follow("History, in a new tab"));
        await Expect(Entries(history).First.Locator("tbody :is(th, td)")).ToHaveTextAsync(["Bob <b> person B", "Max dose", "none", "2"]);

        await history.GetByLabel("Changed by").FillAsync("eve");
        await history.Press("Show");
        await Expect(Entries(history)).ToHaveCountAsync(1);
        var download = await history.RunAndWaitForDownloadAsync(() => history.Follow("Download as CSV"));
        Assert.EndsWith("Person,B,Bob <b>,Max dose,,2", Assert.Single((await File.ReadAllLinesAsync(await download.PathAsync()))[1..]));

        await history.GetByLabel("Job").FillAsync("no such job");
        await history.Press("Show");
        await history.Says("No entry matches.");
        await history.GoBackAsync();
        await Expect(Entries(history)).ToHaveCountAsync(1);
        await Expect(history.GetByLabel("Job")).ToHaveValueAsync("");
    }

    [Fact]
    public async Task A_long_history_comes_in_pages_and_a_long_entry_unfolds()
    {
        await Start();
        var garage = new Garage(Host);
        foreach (var number in Enumerable.Range(1, 30))
        {
            garage.Meeting.Planner().Edit(garage.Plan, new Edit("Rename", garage.Plan.Current.Document with { Name = $"Garage {number}" }));
        }

        garage.Meeting.Planner().Edit(garage.Plan, new Edit("Import", Workshop.Document));
        var page = await Visit($"plans/{garage.Id}/versions");
        await page.Follow("History of this plan");
        await Expect(Entries(page)).ToHaveCountAsync(30);
        await Expect(Entries(page).First.Locator("tbody tr")).ToHaveCountAsync(6);
        await page.Choose("Show more");
        await Expect(Entries(page).First).ToContainTextAsync("Removed");
        await page.SetViewportSizeAsync(390, 800);
        Assert.Equal(390, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        await IsAccessible(page);
        await page.Follow("Older entries");
        await Expect(Entries(page).Locator("h2")).ToHaveTextAsync(["Rename", "Publish 'Agreed 1'", "Start the plan"]);

        await page.Follow("Fermata");
        await page.Follow("Audit trail");
        await Expect(Entries(page).First.GetByRole(AriaRole.Link)).ToHaveTextAsync("Workshop");
        await page.GotoAsync("audit?from=soon");
        await page.Says("from must be a date such as 2027-01-12, not 'soon'.");
    }

    private static ILocator Entries(IPage page) => page.Locator(".entries > li");
}
