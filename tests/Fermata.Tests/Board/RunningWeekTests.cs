using Fermata.Board.Editing;
using Fermata.Board.Meetings;
using Fermata.Board.Plans;
using Fermata.Board.Records;
using Fermata.Board.Running;
using Fermata.Board.Storage;
using Fermata.Formats.Documents;

namespace Fermata.Tests.Board;

/// <summary>The workshop's week as it is carried out: the clock, reports, breakdowns, the backlog, and two browsers.</summary>
public sealed class RunningWeekTests : IDisposable
{
    private static readonly DateTimeOffset Start = new(2027, 1, 11, 8, 0, 0, TimeSpan.FromHours(1));
    private static readonly Author First = new("Planner", "first");
    private static readonly Author Second = new("Planner", "second");

    private readonly DirectoryInfo directory = Directory.CreateTempSubdirectory("fermata-");
    private readonly SolveQueue queue = new();
    private readonly FixedClock clock = new();
    private readonly DataFolder folder;
    private readonly Meeting meeting;

    public RunningWeekTests()
    {
        folder = new DataFolder(directory.FullName);
        var store = new PlanStore(folder, clock);
        meeting = Assert.IsType<Meeting>(new OpenMeetings(store, queue, Workshop.Limits, clock).Open(store.Create(Workshop.Solved())));
        meeting.Planner().Keep(Plan, "Agreed", publish: true);
    }

    private PlanState Plan => meeting.State.Plan;

    private Snapshot Current => Plan.Current;

    public void Dispose()
    {
        queue.Dispose();
        folder.Dispose();
        directory.Delete(recursive: true);
    }

    [Fact]
    public async Task An_urgent_job_comes_after_the_clock_though_nobody_set_now()
    {
        clock.Now = Start.AddHours(3.5);
        await Accepted(new Edit("Add", Current.Document with { Activities = [.. Current.Document.Activities, Entry("scan") with { Id = "urgent", Deadline = null }] }));
        Assert.Equal((4, 4), (Current.Now, Current.Work("urgent").Start));
    }

    [Fact]
    public void An_earlier_now_holds_for_the_day_and_the_clock_goes_on_after_the_week()
    {
        clock.Now = Start.AddHours(5);
        meeting.Planner().SetNow(2);
        Assert.Equal(2, meeting.State.Plan.Week.Now);
        clock.Now = Start.AddHours(24);
        Assert.Equal(24, meeting.State.Plan.Week.Now);
        clock.Now = Start.AddDays(30);
        Assert.Equal(30 * 24, meeting.State.Plan.Week.Now);
    }

    [Fact]
    public void An_edit_that_past_work_cannot_follow_is_remarked_on_and_a_new_name_is_not()
    {
        meeting.Planner().SetNow(4);
        meeting.Planner().Edit(Plan, Changed("cut", entry => entry with { Name = "Saw" }));
        Assert.Null(meeting.State.Remark);
        meeting.Planner().Edit(Plan, Changed("cut", entry => entry with { MinTechnicians = 2 }));
        Assert.StartsWith("Saved, but 'Saw' began before Now", meeting.State.Remark);
    }

    [Fact]
    public async Task Work_that_needs_longer_ends_later_and_what_is_left_counts_down()
    {
        clock.Now = Start.AddHours(1);
        await Click("cut", EntryKind.NeedsLonger, extra: 2);
        Accept();
        Assert.Equal((0, 4, 4), (Current.Work("cut").Start, Current.Work("cut").End, Current.Work("anneal").Start));
        meeting.Planner().SetNow(3);
        Assert.Equal((1, true), (Current.Activity("cut").Progress?.Remaining, Current.Fits));
    }

    [Fact]
    public async Task Work_that_has_not_started_is_planned_again_with_what_follows_and_the_record_outlasts_a_discarded_repair()
    {
        clock.Now = Start.AddHours(3);
        await Click("cut", EntryKind.NotStarted);
        Assert.Equal((3, 5), (meeting.State.Run?.Balanced?.View.Work["cut"].Start, meeting.State.Run?.Balanced?.View.Work["anneal"].Start));
        meeting.Planner().Discard(Plan);
        Assert.Equal(ProgressStatus.NotStarted, Current.Activity("cut").Progress?.Status);
    }

    [Fact]
    public async Task Confirmed_work_leaves_the_morning_list_with_its_planned_times()
    {
        clock.Now = Start.AddHours(23);
        Assert.Equal(["anneal", "cut", "scan"], Plan.Week.OpenQuestions.Select(job => job.Id).Order());
        await Click("cut", EntryKind.Done);
        await Click("anneal", EntryKind.Started);
        Assert.Equal((0, 2, true), (Current.Activity("cut").Progress?.Start, Current.Activity("cut").Progress?.End, Plan.IsSettled));
        Assert.Equal(["scan"], Plan.Week.OpenQuestions.Select(job => job.Id));
        clock.Now = Start.AddHours(27);
        Assert.Contains(Plan.Week.OpenQuestions, job => job.Id == "anneal");
    }

    [Fact]
    public void Reports_that_are_taken_in_together_keep_their_own_times()
    {
        meeting.Receive([
            new(EntryKind.Started, "cut", 1) { Key = "1", Source = EntrySource.System, People = ["F2"] },
            new(EntryKind.Done, "cut", 4) { Key = "2", Source = EntrySource.System }]);
        meeting.Planner().TakeIn(meeting.Record.Pending);
        var progress = Current.Activity("cut").Progress;
        Assert.Equal((1, 4, "F2", 4), (progress?.Start, progress?.End, progress?.Technicians[0], Current.Now));
    }

    [Fact]
    public async Task A_breakdown_lasts_for_the_rest_of_the_day()
    {
        await Accepted(new Edits(Current).Breakdown("oven", 1));
        Assert.Equal((new Outage(1, 16), 24), (Assert.Single(Current.Problem.Equipment[0].Outages), Current.Work("anneal").Start));
    }

    [Fact]
    public async Task A_postponed_job_stays_out_though_there_is_room_and_comes_back_with_its_release()
    {
        meeting.Planner().Edit(Plan, new Edit("Limit", Changed("anneal", entry => entry with { Release = 3 }).Document with { Horizon = 100 }));
        await Accepted(new BacklogEdits(Current).PutOff("anneal"));
        Assert.Contains("was postponed by the planner", Assert.Single(Current.Schedule?.LeftOut ?? []).Reason);
        await Accepted(new BacklogEdits(Current).BringIn("anneal"));
        Assert.Equal(3, Current.Work("anneal").Start);
    }

    [Fact]
    public async Task Another_browser_is_asked_before_it_drops_a_proposal_or_undoes_an_edit()
    {
        var (first, second) = (meeting.As(First), meeting.As(Second));
        first.Try(Plan, new Edits(Current).PinStart("cut", 3));
        await meeting.Idle();
        var (run, skill) = (meeting.State.Run, new Edits(Current).SetSkill("I", "heat", has: true));
        Action[] calls = [() => second.Discard(Plan), () => second.Undo(Plan), () => second.Try(Plan, skill), () => second.Repair(), () => second.Solve(TimeSpan.Zero)];
        Assert.All(calls, call => Assert.Throws<ConsentNeededException>(call));
        Assert.Same(run, meeting.State.Run);

        Assert.StartsWith("You have not yet accepted", Assert.Throws<ConsentNeededException>(() => first.Solve(TimeSpan.Zero)).Message);
        first.Accept(Plan, Assert.IsType<Proposal>(run?.Balanced));
        Assert.Throws<ConsentNeededException>(() => second.Undo(Plan));
        meeting.As(Second, hasConsented: true).Undo(Plan);
        Assert.Equal(0, Current.Work("cut").Start);
    }

    [Theory]
    [InlineData(12, "is pinned to start at Mon 11 Jan 20:00, when nobody with skill 'cutting' is on duty.")]
    [InlineData(7, "needs 2h without a pause, but from Mon 11 Jan 16:00 nobody with skill 'cutting' who could begin it is still on duty.")]
    public async Task A_bar_that_is_dropped_off_shift_is_told_just_that(int start, string cause)
    {
        await Tried(new Edits(Current).PinStart("cut", start));
        Assert.EndsWith(cause, meeting.State.Run?.Conflict?.Message);
    }

    [Fact]
    public async Task A_misspelt_skill_is_corrected_and_nobody_is_trained_in_it()
    {
        await Tried(Changed("cut", entry => entry with { Skills = new Dictionary<string, int> { ["cuting"] = 1 } }));
        var remedy = Assert.Single(meeting.State.Run?.Conflict?.Remedies ?? []);
        Assert.Equal((AdjustmentKind.CorrectSkill, true), (remedy.Adjustment.Kind, remedy.Suffices));
        await Tried(new Edits(Current).Apply(remedy.Adjustment));
        Assert.Equal(("cutting", true), (Assert.Single(Current.Activity("cut").Skills).Key, Plan.IsSettled));
    }

    private ActivityEntry Entry(string id) => Current.Document.Activities.Single(entry => entry.Id == id);

    private Edit Changed(string id, Func<ActivityEntry, ActivityEntry> change) =>
        new("Change", Current.Document with { Activities = [.. Current.Document.Activities.Select(entry => entry.Id == id ? change(entry) : entry)] });

    private void Accept() => meeting.Planner().Accept(Plan, Assert.IsType<Proposal>(meeting.State.Run?.Balanced));

    private Task Tried(Edit edit)
    {
        meeting.Planner().Try(Plan, edit);
        return meeting.Idle();
    }

    private async Task Accepted(Edit edit)
    {
        await Tried(edit);
        Accept();
    }

    private Task Click(string id, EntryKind kind, int extra = 0)
    {
        meeting.Planner().Say(Plan, id, kind, extra);
        return meeting.Idle();
    }
}
