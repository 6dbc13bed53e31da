using Fermata.Board.Editing;
using Fermata.Board.Meetings;
using Fermata.Board.Plans;
using Fermata.Board.Records;
using Fermata.Board.Running;
using Fermata.Formats.Time;
using Fermata.Tests.Api;
using Fermata.Tests.Board;

namespace Fermata.Tests.Crew;

public class TakingInTests(OpenServer server) : IClassFixture<OpenServer>
{
    private readonly Garage garage = new(server.Host);

    private Meeting Meeting => garage.Meeting;

    private PlanState Plan => garage.Plan;

    private IEnumerable<EntryState> States => Meeting.Record.Reports.Select(Meeting.Record.StateOf);

    [Fact]
    public async Task A_report_leaves_a_proposal_and_an_open_form_alone()
    {
        Meeting.Planner().Try(Plan, new Edits(Plan.Current).PinStart("paint", 27));
        await Meeting.Idle();
        var (seen, proposal, told) = (Plan, Assert.IsType<Proposal>(Meeting.State.Run?.Balanced), 0);
        Meeting.Changed += () => told++;
        Report("strip", EntryKind.Done, 2);
        Assert.Equal(1, told);
        Meeting.Planner().Accept(seen, proposal);
        Assert.Equal(27, Plan.Current.Work("paint").Start);
        Assert.Equal([EntryState.Pending], States);
    }

    [Fact]
    public async Task What_is_taken_in_outlasts_undo_and_is_put_right_by_striking_it_out()
    {
        Meeting.Planner().Edit(Plan, new("Rename", Plan.Current.Document with { Name = "Other" }));
        Report("strip", EntryKind.NeedsLonger, 1, left: 3);
        Meeting.Planner().TakeIn(Meeting.Record.Pending);
        await Meeting.Idle();
        Meeting.Planner().Discard(Plan);
        Meeting.Planner().Undo(Plan);
        Assert.Equal(("Garage", 1, 3), (Plan.Current.Name, Plan.Current.Now, Plan.Current.Activity("strip").Progress?.Remaining));
        Assert.Equal([EntryState.TakenIn], States);

        Meeting.Planner().Dismiss(Meeting.Record.Reports.Single());
        Assert.Equal([EntryState.Dismissed], States);
        Assert.Equal((0, null, true), (Plan.Current.Now, Plan.Current.Activity("strip").Progress, Plan.IsSettled));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Reports_taken_in_during_a_proposal_stay_whatever_becomes_of_it(bool accepts)
    {
        Meeting.Planner().Try(Plan, new Edits(Plan.Current).PinStart("paint", 27));
        Report("strip", EntryKind.Done, 2);
        Meeting.Planner().TakeIn(Meeting.Record.Pending);
        await Meeting.Idle();
        if (accepts)
        {
            Meeting.Planner().Accept(Plan, Assert.IsType<Proposal>(Meeting.State.Run?.Balanced));
        }
        else
        {
            Meeting.Planner().Discard(Plan);
        }

        Assert.Equal((EntryState.TakenIn, 2), (States.Single(), Plan.Current.Activity("strip").Progress?.End));
        Assert.Equal(accepts ? 27 : 24, Plan.Current.Work("paint").Start);
    }

    [Fact]
    public void Only_the_reports_that_were_seen_and_still_wait_are_taken_in()
    {
        Report("paint", EntryKind.NeedsLonger, 1, left: 2);
        Report("strip", EntryKind.Done, 2);
        var seen = Meeting.Record.Pending;
        Report("weld", EntryKind.Started, 2);
        Meeting.Planner().Dismiss(seen[0]);
        Meeting.Planner().TakeIn(seen);
        Meeting.Planner().TakeIn(seen);
        Assert.Equal([EntryState.Dismissed, EntryState.TakenIn, EntryState.Pending], States);
    }

    [Fact]
    public void A_report_keeps_its_time_when_the_step_of_the_plan_changes()
    {
        Report("strip", EntryKind.NeedsLonger, 1, left: 3);
        var document = Plan.Current.Document;
        Meeting.Planner().Edit(Plan, new("Half hours", document with { Time = Assert.IsType<TimeBlock>(document.Time) with { PeriodMinutes = 30 } }));
        Meeting.Planner().TakeIn(Meeting.Record.Pending);
        Assert.Equal((2, 6), (Plan.Current.Now, Plan.Current.Activity("strip").Progress?.Remaining));
    }

    private void Report(string job, EntryKind kind, int at, int? left = null) => Meeting.Receive(
    [
        new RecordEntry(kind, job, PeriodDates.Of(at, Plan.Current.File.Clock))
        {
            Key = $"{job} {kind}",
            Source = EntrySource.Phone,
            Author = "A",
            Remaining = left is { } hours ? Length.OfMinutes(60 * hours) : default(Length?),
        },
    ]);
}
