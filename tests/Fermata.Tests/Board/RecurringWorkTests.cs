using Fermata.Board.Editing;
using Fermata.Board.Plans;

namespace Fermata.Tests.Board;

public class RecurringWorkTests
{
    // By Monday 11:00 'oil' and 'isolate' are done, 'service' has one of its three hours behind it, and the rest has not begun.
    private const string Json = """
        {"version": 2, "time": {"start": "2027-01-11T08:00", "zone": "Europe/Paris", "periodMinutes": 60}, "horizon": "2027-01-15",
         "activities": [
          {"id": "once", "duration": "1h"},
          {"id": "oil", "duration": "1h", "recurring": true, "after": ["once"], "release": "2027-01-11T09:00", "deadline": "2027-01-11T10:00", "due": "2027-01-12"},
          {"id": "isolate", "duration": "2h", "recurring": true, "workOrder": "7", "pin": {"start": "2027-01-11T08:00"}},
          {"id": "service", "duration": "3h", "recurring": true, "workOrder": "7", "after": ["isolate"], "deadline": "2027-01-11T13:00"},
          {"id": "restart", "duration": "1h", "recurring": true, "workOrder": "7", "after": [{"id": "service", "lag": "2h"}]},
          {"id": "missed", "duration": "1h", "recurring": true, "release": "2027-01-13", "due": "2027-01-14"},
          {"id": "report", "duration": "1h", "after": ["missed"]},
          {"id": "paint", "duration": "4h", "optional": true, "postponed": true, "due": "2027-01-14"}]}
        """;

    private readonly NextWeek week;

    public RecurringWorkTests()
    {
        var bare = Snapshot.Read(Json, null);
        week = new NextWeek(bare.With(Solver.Solve(bare.Problem, Workshop.Limits)).At(3), days: 7);
    }

    private Snapshot Next => Snapshot.Of(week.With("Next", week.WorthCarrying()));

    [Fact]
    public void A_finished_job_comes_again_with_its_dates_moved_on_and_only_its_links_to_recurring_work()
    {
        var (next, oil) = (Next, Next.Entry("oil"));
        Assert.Equal("2027-01-18T09:00 2027-01-18T10:00 2027-01-19 True 0", $"{oil.Release} {oil.Deadline} {oil.Due} {oil.Recurring} {oil.After.Count}");
        Assert.Equal((0, "service", 2), (next.Activity("isolate").Pin?.Start, next.Activity("restart").After[0].Id, next.Activity("restart").After[0].Lag));
    }

    [Fact]
    public void A_job_that_was_begun_is_finished_as_well_as_repeated()
    {
        var next = Next;
        Assert.Equal(["service-rest", "restart-rest", "report", "paint", "oil", "isolate", "service", "restart", "missed"], next.Problem.Activities.Select(activity => activity.Id));
        Assert.Equal((2, false, "7-rest", 3), (next.Activity("service-rest").Progress?.Remaining, next.Entry("service-rest").Recurring, next.Entry("service-rest").WorkOrder, next.Activity("service").Duration));
        Assert.Equal("service-rest", next.Activity("restart-rest").After[0].Id);
        Assert.NotNull(Solver.Solve(next.Problem, Workshop.Limits).Schedule);
    }

    [Fact]
    public void A_missed_job_is_done_once_and_postponed_work_is_back_in_the_backlog()
    {
        var next = Next;
        Assert.Equal(("2027-01-21", "missed"), (next.Entry("missed").Due.ToString(), next.Activity("report").After[0].Id));
        Assert.Equal((true, false, "2027-01-14"), (next.Entry("paint").Optional, next.Entry("paint").Postponed, next.Entry("paint").Due.ToString()));
        Assert.Equal("2027-01-14", Snapshot.Of(week.With("Both", week.Unfinished())).Entry("missed-rest").Due.ToString());
    }
}
