using Fermata.Board.Access;
using Fermata.Board.Meetings;
using Fermata.Tests.Board;
using Fermata.Tests.Roles;
using Microsoft.Playwright;

namespace Fermata.Tests.Browser;

public sealed class ViewerPageTests(SharedBrowser shared) : BrowserTest(shared)
{
    [Fact]
    public async Task A_viewer_reads_a_plan_and_their_own_figures_and_can_change_nothing()
    {
        await Start();
        var meeting = Assert.IsType<Meeting>(Host.Meetings.Open((await CanaryBoard.Fill(Host.Services, Clock)).Plan));
        var page = await VisitAs(Role.Viewer, name: "Ann", technician: "ann");
        await page.Says("Hot shop");
        await Assertions.Expect(page.Locator("main button")).ToHaveCountAsync(0);
        await IsAccessible(page);

        await page.EvaluateAsync(
            "() => { const { attach } = fermataChart; fermataChart.attach = (chart, server) => attach(chart, self.chartServer = server); }");
        await page.GetByText("Hot week").ClickAsync();
        await page.Says("This is the published plan.");
        await page.Locator(".timeline[data-live]").WaitForAsync();
        await page.Bar("cut").ClickAsync();
        await Assertions.Expect(page.Locator(".panel")).ToContainTextAsync("Done");
        await IsAccessible(page);

        // No bar can be dragged, and the server refuses a drop all the same.
        var revision = meeting.State.Plan.Revision;
        await Assertions.Expect(page.Locator(".bar[data-length], .edge, .put-off")).ToHaveCountAsync(0);
        await page.EvaluateAsync("revision => chartServer.invokeMethodAsync('Drop', { id: 'coat', length: 31 }, revision)", (int)revision);
        await page.Says("This needs the role planner, and yours is viewer.");
        Assert.Equal(revision, meeting.State.Plan.Revision);

        await page.Follow("Activities");
        await page.Says("4 rows");
        await page.GetByLabel("Search the table").FillAsync("flush");
        await page.Says("1 row");
        await IsAccessible(page);

        meeting.Planner().Discard(meeting.State.Plan);
        var plan = meeting.State.Plan;
        meeting.Planner().Edit(plan, new("Rename", plan.Current.Document with { Name = "Hotter week" }));
        await page.Says("Hotter week");

        await page.Follow("People");
        await page.Follow("Roster");
        await page.Says("2 rows");
        await page.Follow("My figures");
        await page.Says("29.24 mSv");
        await page.Says("krank");
        await IsAccessible(page);

        await page.Follow("Download");
        var download = await page.RunAndWaitForDownloadAsync(() => page.GetByText("Schedule as CSV").ClickAsync());
        Assert.Contains("Cut the rod", await File.ReadAllTextAsync(await download.PathAsync()));
        await IsAccessible(page);

        await page.Locator("a.brand").ClickAsync();
        await page.Follow("Look-ahead");
        await page.Says("Backlog");
        await page.Follow("People");
        await page.Says("3 rows");
        await page.EvaluateAsync("Blazor.navigateTo('audit')");
        await page.Says("Your role may not open this page");
        await IsAccessible(page);

        await page.Press("Account of Ann");
        await page.GetByText("Change password…").ClickAsync();
        await page.Says("Change your password");
    }
}
