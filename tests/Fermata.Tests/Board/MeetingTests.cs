using Fermata.Board.Editing;
using Fermata.Board.Meetings;
using Fermata.Board.Plans;
using Fermata.Board.Running;
using Fermata.Board.Storage;

namespace Fermata.Tests.Board;

public sealed class MeetingTests : IDisposable
{
    private readonly DirectoryInfo directory = Directory.CreateTempSubdirectory("fermata-");
    private readonly SolveQueue queue = new(mostRunning: 1, mostWaiting: 1);
    private readonly DataFolder folder;
    private readonly Meeting meeting;

    public MeetingTests()
    {
        folder = new DataFolder(directory.FullName);
        meeting = Reopen(folder.Store().Create(Workshop.Solved()));
    }

    private PlanState Plan => meeting.State.Plan;

    private SolveJob Run => Assert.IsType<SolveJob>(meeting.State.Run);

    private Edits Edits => new(Plan.Current);

    public void Dispose()
    {
        queue.Dispose();
        folder.Dispose();
        directory.Delete(recursive: true);
    }

    [Fact]
    public async Task An_edit_and_its_accepted_repair_are_one_step()
    {
        var before = Plan.Current;
        await Try(Edits.PinStart("cut", 3));
        Assert.False(Plan.IsSettled);
        meeting.Planner().Accept(Plan, Assert.IsType<Proposal>(Run.Balanced));
        Assert.Equal((3, true), (Plan.Current.Work("cut").Start, Plan.IsSettled));
        meeting.Planner().Undo(Plan);
        Assert.Equal((before.ProblemText, before.ScheduleText, false), (Plan.Current.ProblemText, Plan.Current.ScheduleText, Plan.Undo is not null));
        meeting.Planner().Redo(Plan);
        Assert.Equal(3, Plan.Current.Work("cut").Start);
    }

    [Fact]
    public async Task Discarding_drops_every_edit_that_was_being_tried()
    {
        var before = Plan.Current.ProblemText;
        await Try(Edits.PinStart("cut", 3));
        await Try(Edits.PinStart("scan", 5));
        Assert.Equal(["scan"], Run.Conflict?.Activities);
        meeting.Planner().Discard(Plan);
        Assert.Equal((before, true, null), (Plan.Current.ProblemText, Plan.IsSettled, meeting.State.Run));
    }

    [Fact]
    public async Task Every_remedy_that_is_said_to_suffice_does()
    {
        await Try(Edits.PinStart("scan", 5));
        var remedies = Assert.IsType<Conflict>(Run.Conflict).Remedies.Where(remedy => remedy.Suffices).ToList();
        Assert.True(remedies.Count >= 2);
        Assert.All(remedies, remedy => Assert.NotNull(Solver.Solve(Plan.Current.With(Edits.Apply(remedy.Adjustment).Document).Problem, Workshop.Limits).Schedule));
    }

    [Theory]
    [InlineData("cut", 7, 6)]
    [InlineData("cut", 21, 24)]
    [InlineData("scan", 5, 2)]
    public async Task Work_dropped_where_it_cannot_start_is_offered_the_nearest_start(string id, int dropped, int nearest)
    {
        await Try(Edits.PinStart(id, dropped));
        var remedy = Assert.IsType<Conflict>(Run.Conflict).Remedies[0];
        Assert.Equal((AdjustmentKind.MovePin, nearest, true), (remedy.Adjustment.Kind, remedy.Adjustment.Time, remedy.Suffices));
        await Try(Edits.Apply(remedy.Adjustment));
        Assert.Equal(nearest, Run.Stable?.View.Work[id].Start);
    }

    [Fact]
    public async Task A_swap_puts_the_newcomer_in_place_of_the_other()
    {
        var leaving = Plan.Current.Work("cut").Segments[0].Technicians[0];
        var joining = leaving == "F1" ? "F2" : "F1";
        await Try(Edits.Hand(Assert.IsType<ScheduleView>(Plan.Current.View), "cut", joining, leaving));
        meeting.Planner().Accept(Plan, Assert.IsType<Proposal>(Run.Balanced));
        Assert.Equal([joining], Plan.Current.Work("cut").Segments[0].Technicians);
    }

    [Fact]
    public async Task Deadlines_can_be_let_slip()
    {
        await Try(Edits.PinStart("scan", 5));
        meeting.Planner().Repair(allowLate: true);
        await meeting.Idle();
        meeting.Planner().Accept(Plan, Assert.IsType<Proposal>(Run.Balanced));
        Assert.Equal((true, true, 5), (Plan.IsSettled, Plan.Current.IsLate, Plan.Current.Work("scan").Start));
        Assert.Equal(["scan"], Plan.Current.View?.Marked);
    }

    [Fact]
    public async Task An_edit_that_awaits_its_decision_is_proposed_again_after_a_restart()
    {
        await Try(Edits.PinStart("cut", 3));
        var again = Reopen(Plan.Id);
        await again.Idle();
        Assert.Equal(3, again.State.Run?.Stable?.View.Work["cut"].Start);
    }

    [Fact]
    public void An_undo_of_a_step_that_was_not_seen_is_refused()
    {
        meeting.Planner().Edit(Plan, Edits.SetSkill("I", "heat", has: true));
        var seen = Plan;
        meeting.Planner().Edit(seen, Edits.SetSkill("I", "cutting", has: true));
        Assert.Contains("Give the skill 'cutting'", Assert.Throws<StaleEditException>(() => meeting.Planner().Undo(seen)).Message);
        Assert.Equal(["ndt", "heat", "cutting"], Reopen(Plan.Id).State.Plan.Current.Document.Technicians[2].Skills);
    }

    [Fact]
    public void A_bound_does_not_outlive_the_problem_that_it_was_proven_for()
    {
        Assert.Equal(26, Plan.Current.LowerBound);
        meeting.Planner().Edit(Plan, new Edit("Work nights", Plan.Current.Document with
        {
            Technicians = [.. Plan.Current.Document.Technicians.Select(person => person with { Shift = null })],
        }));
        Assert.True(Plan.Current.Fits);
        Assert.InRange(Plan.Current.LowerBound, 0, 10);
    }

    [Fact]
    public async Task What_is_done_stays_when_the_plan_is_solved_again()
    {
        meeting.Planner().SetNow(4);
        Assert.Equal(4, Plan.Current.Now);
        meeting.Planner().Edit(Plan, Edits.RemoveActivity("scan"));
        meeting.Planner().Solve(TimeSpan.Zero);
        await meeting.Idle();
        Assert.Equal((4, 0, 2, true), (Plan.Current.Now, Plan.Current.Work("cut").Start, Plan.Current.Work("anneal").Start, Plan.IsSettled));
    }

    [Fact]
    public async Task A_published_version_outlasts_edits_and_can_be_gone_back_to()
    {
        meeting.Planner().Keep(Plan, "Agreed", publish: true);
        await Try(Edits.PinStart("cut", 3));
        Assert.Throws<RefusedException>(() => meeting.Planner().Keep(Plan, "Unfinished", publish: false));
        Assert.Equal((false, "Agreed"), (Plan.IsPublished, Plan.Published?.Name));
        meeting.Planner().Restore(Plan, Plan.Versions[0]);
        Assert.Equal((true, 0), (Plan.IsPublished, Plan.Current.Work("cut").Start));
    }

    [Fact]
    public async Task A_full_queue_is_told_and_the_plan_can_still_be_edited()
    {
        using var gate = new ManualResetEventSlim();
        Task[] others = [.. Enumerable.Range(0, 2).Select(_ => queue.RunAsync(() => gate.Wait(Timeout.Infinite), CancellationToken.None))];
        meeting.Planner().Solve(TimeSpan.Zero);
        await meeting.Idle();
        Assert.StartsWith("Too many solves", Run.Failure);
        meeting.Planner().Edit(Plan, Edits.RemoveActivity("scan"));
        Assert.Equal(2, Plan.Current.Problem.Activities.Count);
        gate.Set();
        await Task.WhenAll(others);
    }

    private Meeting Reopen(int id) => Assert.IsType<Meeting>(new OpenMeetings(folder.Store(), queue, Workshop.Limits, new FixedClock()).Open(id));

    private Task Try(Edit edit)
    {
        meeting.Planner().Try(Plan, edit);
        return meeting.Idle();
    }
}
