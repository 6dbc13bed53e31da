using System.Text;
using Fermata.Board.Editing;
using Fermata.Board.Meetings;
using Fermata.Board.Plans;
using Fermata.Board.Reports;
using Fermata.Formats.Exports;
using Fermata.Formats.Tables;

namespace Fermata.Tests.Board;

public class BacklogEditingTests
{
    private static readonly Snapshot Week = Depot.Solved();

    [Fact]
    public void Left_out_work_is_no_fault_and_is_stored()
    {
        var stored = Snapshot.Read(Week.ProblemText, Week.ScheduleText);
        Assert.Equal((true, 10_004, 10_004), (stored.Fits, stored.Penalty, stored.PenaltyBound));
        Assert.Equal(["paint"], LeftOut(stored));
        Assert.Equal(["paint"], LeftOut(stored.At(2)));
    }

    [Fact]
    public void Editing_the_backlog_needs_no_repair()
    {
        var removed = Week.With(new Edits(Week).RemoveActivity("paint").Document);
        var added = Saved(removed, null, ("duration", "1h"), ("optional", "yes"));
        Assert.Equal((true, true), (removed.Fits, added.Fits));
        Assert.Contains("added after", Assert.Single(added.Schedule?.LeftOut ?? []).Reason);
        Assert.False(Saved(Week, "paint", ("optional", "")).Fits);
    }

    [Fact]
    public void An_overrun_is_drawn_repaired_and_measured()
    {
        var overrun = Saved(Week.At(4), "leak", ("status", "under way"), ("remaining", "3h"));
        Assert.Equal((4, 4, false), (overrun.Now, overrun.Problem.Settings.Now, overrun.Fits));

        var offer = Assert.IsType<Proposal>(overrun.Repaired().Balanced);
        Assert.Equal(7, offer.View.Work["leak"].End);
        Assert.Equal("1 taken from the backlog, 2 left out", offer.View.Timetable.Wording.Count(offer.Changes));

        var notBegun = Saved(Week.At(8), "strip", ("status", "not started"));
        Assert.Equal(50, notBegun.ComplianceWith(Week)?.Percent);
    }

    [Fact]
    public void Work_from_the_backlog_that_was_done_is_stored_at_its_times()
    {
        var plan = Saved(Week.At(8), "paint", ("actualStart", "2027-01-11 09:00"), ("actualEnd", "2027-01-11 10:00"));
        Assert.Equal((true, 1, 2, 0), (plan.Fits, plan.Work("paint").Start, plan.Work("paint").End, plan.Schedule?.LeftOut.Count));
    }

    [Fact]
    public void Optional_work_that_is_dragged_is_not_left_out()
    {
        var dragged = Week.With(new Edits(Week).PinStart("strip", 0).Document);
        Assert.Equal(0, dragged.Repaired().Balanced?.View.Work["strip"].Start);
    }

    [Fact]
    public void An_overrun_past_the_shift_goes_on_at_the_next_duty_with_a_note()
    {
        var overrun = Saved(Week.At(6), "strip", ("status", "under way"), ("remaining", "3h"), ("workOrder", ""));
        Assert.Equal([new(4, 8), new(24, 25)], overrun.Repaired().Balanced?.View.Work["strip"].Runs);
        Assert.Contains("'Strip the pump': It runs past its shift, and goes on at Tue 12 Jan 08:00.", overrun.ScheduleText);
    }

    [Fact]
    public void Now_in_the_settings_and_on_the_board_are_one()
    {
        var done = Saved(Week.At(6), "leak", ("status", "done"));
        Assert.Equal((7, 7), (done.At(7).Problem.Settings.Now, done.At(7).Schedule?.Now));
        Assert.Equal(5, done.Edited(done.Document with { Now = 5 }).Now);
    }

    [Fact]
    public void The_new_remedies_reach_the_document()
    {
        var required = Week.With(Week.Document with { Activities = [.. Week.Document.Activities.Select(entry => entry with { Optional = false })] });
        var eased = required.With(new Edits(required).Apply(Adjustment.MakeOptional(required.Activity("strip"))).Document);
        Assert.Equal([false, true, true, false], eased.Problem.Activities.Select(activity => activity.Optional));

        var begun = Saved(Week.At(4), "leak", ("actualStart", "2027-01-11 08:00"), ("remaining", "3h"));
        var again = begun.Edited(new Edits(begun).Apply(Adjustment.StartAgain(begun.Activity("leak"))));
        Assert.True(again.Activity("leak").Progress is { Status: ProgressStatus.NotStarted, Start: null, Remaining: null });
        Assert.Equal(("Stop the leak (given up)", 0, 4), (again.Activity("leak-try-1").Name, again.Work("leak-try-1").Start, again.Work("leak-try-1").End));
    }

    [Fact]
    public void Next_week_takes_over_the_backlog_and_what_is_left()
    {
        var next = new NextWeek(Saved(Week.At(8), "strip", ("status", "under way"), ("remaining", "2h")), 7);
        var plan = Snapshot.Of(next.With("Next", next.Unfinished()));
        Assert.Equal([("strip", 2, false), ("build", 6, false), ("paint", 4, true)], plan.Problem.Activities.Select(activity => (activity.Id, activity.Progress?.Remaining ?? activity.Duration, activity.Optional)));
        Assert.Equal((0, 4, 40 - 168, 5), (plan.Now, plan.Activity("strip").Duration, plan.Activity("paint").Due, plan.Activity("paint").Priority));
        Assert.Equal(3, Snapshot.Of(next.With("Again", new HashSet<string> { "leak" })).Activity("leak").Due);
    }

    [Fact]
    public void The_report_leads_with_the_backlog_and_shows_progress()
    {
        var plan = Saved(Week.At(6), "leak", ("status", "done"));
        var html = Report(Assert.IsType<ScheduleView>(plan.View).Timetable, plan);
        Assert.All(
            ["3 jobs, 14h", "Left out: 1 job", "Paint &lt;b&gt;rails", "It lost to other work", "1 done, 1 under way", "Schedule compliance", "class=\"work late\"", "class=\"due\""],
            words => Assert.Contains(words, html));
        Assert.True(html.IndexOf("id=\"backlog\"", StringComparison.Ordinal) < html.IndexOf("id=\"activities\"", StringComparison.Ordinal));
    }

    [Fact]
    public void A_week_with_everything_left_out_has_a_report_and_a_picture()
    {
        var problem = new Problem([new Activity("long", 9) { Optional = true }], settings: new() { Horizon = 4 });
        var timetable = Timetable.Of(problem, Solver.Solve(problem, Workshop.Limits));
        ReportWriter.WriteSvg(Stream.Null, timetable);
        Assert.Contains("Left out: 1 job", Report(timetable, Week));
    }

    private static IEnumerable<string>? LeftOut(Snapshot plan) => plan.Schedule?.LeftOut.Select(entry => entry.Id);

    private static string Report(Timetable timetable, Snapshot plan)
    {
        using var bytes = new MemoryStream();
        ReportWriter.WriteHtml(bytes, timetable, plan.ComplianceWith(Week));
        return Encoding.UTF8.GetString(bytes.ToArray());
    }

    private static Snapshot Saved(Snapshot plan, string? id, params (string Field, string Text)[] typed)
    {
        var form = new Form(Workshop.State(plan), TableLayout.Activities, PlanTables.Of(plan).Rows(TableLayout.Activities).FirstOrDefault(row => PlanTables.IdOf(row) == id));
        Array.ForEach(typed, entry => form[entry.Field].Text = entry.Text);
        return plan.Edited(Assert.IsType<Edit>(form.Read()));
    }
}
