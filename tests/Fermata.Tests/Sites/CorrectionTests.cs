using Fermata.Board.Editing;
using Fermata.Board.Records;
using Fermata.Board.Running;
using static Fermata.Tests.Sites.TestSite;

namespace Fermata.Tests.Sites;

/// <summary>On Monday morning last week has closed, and that is when its record is put right.</summary>
public sealed class CorrectionTests : IDisposable
{
    private const string Daily = """{"id": "daily", "duration": "1h", "every": {"max": "1ed", "lastDone": "2027-01-10T12:00"}}""";

    private readonly TestSite site = new();

    public void Dispose() => site.Dispose();

    [Fact]
    public async Task A_recurring_job_that_was_unfinished_has_a_rest_until_it_is_reported_done()
    {
        var (first, second) = await OnMonday(Giving("frame", "\"recurring\": true"));
        site.Change(first, "frame", job => job with { ActualStart = Time("2027-01-11T08:00"), Remaining = Hours(2) });
        Assert.Equal(Hours(2), site.Job(second, "frame-rest").Remaining);
        site.Seat(first).Say(site.State(first), "frame", EntryKind.Done, repairs: false);
        Assert.DoesNotContain("frame-rest", site.Jobs(second));
    }

    [Fact]
    public async Task A_job_for_later_waits_for_one_that_comes_back()
    {
        var (first, second) = await OnMonday(With("""{"id": "ship", "duration": "1h", "after": ["pack"], "release": "2027-01-18T08:00"}"""));
        Assert.Empty(site.Job(second, "ship").After);
        site.NotStarted(first, "pack");
        Assert.Equal("pack", site.Job(second, "ship").After.Single().Id);
    }

    [Fact]
    public async Task Equipment_was_last_used_for_what_was_really_done()
    {
        var (first, second) = await OnMonday(Giving("cut", "\"family\": \"dirty\"").Replace(
            "\"capacity\": 1", """ "family": "clean", "changeovers": [{"from": "*", "to": "*", "duration": "1h"}] """));
        Assert.Equal("dirty", site.Plan(second).Document.Equipment[0].Family);
        site.NotStarted(first, "pack", "cut");
        Assert.Equal("clean", site.Plan(second).Document.Equipment[0].Family);
    }

    [Fact]
    public async Task Jobs_come_back_in_order_although_their_equipment_has_gone()
    {
        var kept = """ "equipment": {"cell": 1}, "after": [{"id": "cut", "keep": ["cell"]}] """;
        var (first, second) = await OnMonday(Json.Replace("\"after\": [\"cut\"]", kept));
        site.Edit(second, _ => new Edits(site.Plan(second)).RemoveEquipment("cell").Document);
        site.NotStarted(first, "pack", "frame", "cut");
        Assert.Equal(("cut", Preemption.Full), (site.Job(second, "pack").After.Single().Id, site.Job(second, "frame").Preemption));
    }

    [Fact]
    public async Task A_longer_plan_asks_nothing_about_the_days_that_it_has_handed_over()
    {
        var json = With("""{"id": "late", "duration": "2h", "release": "2027-01-19T08:00"}""").Replace("\"2027-01-15\"", "\"2027-01-22\"");
        var (first, second) = await OnMonday(json);
        site.At(days: 9);
        site.Seat(first).ConfirmAsPlanned([.. site.State(first).Week.OpenQuestions.Select(job => job.Id)]);
        Assert.Contains("late", site.Jobs(second));
    }

    [Fact]
    public async Task A_link_to_a_run_that_a_plan_does_not_have_stops_nothing()
    {
        var first = site.Found(site.Start(With(Daily, """{"id": "x", "duration": "1h", "after": ["daily#4"], "postponed": true}""")));
        site.Seat(first).Solve(TimeSpan.Zero);
        await site.Meeting(first).Idle();
        var oneDay = site.Desk.PlanNext("Day", new DateOnly(2027, 1, 18), 1, Author.Planner);
        site.At(days: 7);
        Assert.Contains("x", site.Jobs(oneDay));
    }

    [Fact]
    public async Task Missed_runs_that_a_job_follows_stop_nothing()
    {
        var first = await site.Published(With(Daily, """{"id": "x", "duration": "1h", "after": ["daily#5"], "postponed": true}"""));
        var second = site.Week(1);
        site.At(days: 4, hours: 8);
        site.NotStarted(first, "daily#5", "daily#4", "daily#3");
        site.At(days: 7);
        Assert.Contains("x", site.Jobs(second));
    }

    private async Task<(int First, int Second)> OnMonday(string json)
    {
        var plans = (await site.Published(json), site.Week(1));
        site.At(days: 7);
        Assert.Single(site.Desk.Look().Closed);
        return plans;
    }
}
