using Fermata.Board.Access;
using Fermata.Board.Meetings;
using Fermata.Board.Plans;
using Fermata.Board.Records;
using Fermata.Board.Running;
using Fermata.Board.Storage;
using Fermata.Tests.Board;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Playwright;

namespace Fermata.Tests.Browser;

/// <summary>A site's look-ahead, as a viewer reads it in the middle of its first week.</summary>
public sealed class LookAheadPageTests(SharedBrowser shared) : BrowserTest(shared)
{
    // Ann is the only welder, until Wednesday of the second week. The tank needs 30 of her 24 hours in that week.
    private static readonly string Site = $$$"""
        {"version": 3, "name": "Week 2", "horizon": "2027-01-15", "doseUnit": "mSv",
         "time": {"start": "2027-01-11T08:00", "zone": "UTC", "periodMinutes": 60},
         "shifts": {"day": [{"days": "Mon-Fri", "from": "08:00", "to": "16:00"}]},
         "technicians": [
          {"id": "ann", "name": "Ann <b>", "shift": "day", "cost": 77, "skills": ["fit", {"id": "weld", "until": "2027-01-20"}]},
          {"id": "bob", "shift": "day", "skills": ["fit"], "roster": {"2027-01-26": "sick"}}],
         "activities": [
          {"id": "pump", "duration": "3h", "skills": {"fit": 1}, "dose": 1, "deadline": "2027-01-11"},
          {"id": "test", "name": "Door test", "duration": "1h", "skills": {"fit": 1}, "every": {"max": "14ed", "lastDone": "2026-12-28T12:00"}},
          {"id": "tank", "duration": "30h", "preemption": "full", "skills": {"weld": 1}, "optional": true, "release": "2027-01-18", "due": "2027-01-22"},
          {{{string.Join(", ", Enumerable.Range(1, 9).Select(Waiting))}}}]}
        """;

    [Fact]
    public async Task A_viewer_sees_what_is_overloaded_and_falls_due_and_nothing_private()
    {
        var id = await RunningSite();
        var page = await VisitAs(Role.Viewer, $"sites/{id}/look-ahead");
        await page.Says("There is more work than time in some weeks for weld.");
        await Assertions.Expect(page.Locator(".overloaded")).ToHaveTextAsync("125% 6h over 30h of 24h");
        await Assertions.Expect(Row(page, "Door test")).ToContainTextAsync("Mon 11 Jan Overdue");
        await Assertions.Expect(Row(page, "Ann <b>")).ToContainTextAsync("Nobody");
        await Assertions.Expect(page.GetByRole(AriaRole.Img, new() { Name = "75% of the published work was done" })).ToHaveCountAsync(1);
        Assert.DoesNotMatch("(?i)sick|mSv|dose|cost", await page.Locator("main").InnerHTMLAsync());

        var oldest = page.GetByRole(AriaRole.Group, new() { Name = "The oldest jobs" }).Locator("tbody tr");
        await Assertions.Expect(oldest).ToHaveCountAsync(6);
        await page.Press("Show all 10");
        await Assertions.Expect(oldest).ToHaveCountAsync(10);
        await page.GetByText("The figures for each week").ClickAsync();
        await page.Says("75% so far");
        await IsAccessible(page);

        await page.SetViewportSizeAsync(390, 800);
        Assert.Equal(390, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        await IsAccessible(page);
        await page.Follow("Week 2");
        await page.WaitForURLAsync("**/plans/*");
    }

    private static string Waiting(int number) =>
        $$"""{"id": "later-{{number}}", "duration": "8h", "skills": {"fit": 1}, "optional": true, "release": "2027-02-01"}""";

    private static ILocator Row(IPage page, string text) => page.Locator("tbody tr", new() { HasText = text });

    private async Task<int> RunningSite()
    {
        Clock.Now = new DateTimeOffset(2027, 1, 8, 12, 0, 0, TimeSpan.Zero);
        await Start();
        var planId = Host.Meetings.Start(Snapshot.Read(Site, null).Document, Author.Planner);
        var founder = new SiteFounder(Host.Services.GetRequiredService<PlanStore>(), Host.Meetings, Clock);
        var adoption = founder.Prepare(planId);
        var id = founder.Found(adoption, adoption.Site(null), "Workshop", Author.Planner);

        var meeting = Assert.IsType<Meeting>(Host.Meetings.Open(planId));
        await meeting.Planner().PublishUnattended(TimeSpan.Zero, allowLate: false, takesIn: true, CancellationToken.None);
        await meeting.Idle();
        Clock.Now = Clock.Now.AddDays(5);
        meeting.CatchUp();
        meeting.Planner().Say(meeting.State.Plan, "test#1", EntryKind.NotStarted, repairs: false);
        return id;
    }
}
