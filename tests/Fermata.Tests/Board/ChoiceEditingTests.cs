using Fermata.Board.Editing;
using Fermata.Board.Plans;
using Fermata.Board.Reports;
using Fermata.Formats.Tables;
using Fermata.Tests.Exports;

namespace Fermata.Tests.Board;

/// <summary>Modes, supplies, crew links and personal limits through the board's edits and the report.</summary>
public class ChoiceEditingTests
{
    private readonly Snapshot plan = Kilns.Planned();

    private ScheduleView View => Assert.IsType<ScheduleView>(plan.View);

    [Fact]
    public void Bars_lie_on_the_chosen_equipment_and_limits_are_shown()
    {
        Assert.Empty(plan.Faults);
        Assert.Equal([("k1", 0), ("k2", 2)], View.Lines(ChartRows.Equipment).Select(line => (line.Id, line.Blocks.Count)));
        var allowances = new Allowances(View.Timetable);
        Assert.Equal([("Ana", new("4h", null, null, false), new("2", "2.5", 0.8, false)), ("Ben", new("2h", "6h", 1 / 3.0, false), new("0", "1", 0, false))], allowances.People);
        Assert.Equal([("Saw blades", new("1", "1", 1, false))], allowances.Supplies);
        Assert.Null(new Allowances(Assert.IsType<ScheduleView>(Foundry.Planned().View).Timetable).Heading);
    }

    [Fact]
    public void The_report_names_the_modes_and_has_the_limits()
    {
        var page = SmallPlan.Text(ReportWriter.WriteHtml, View.Timetable);
        Assert.All(["Fire: in Kiln 2, from Mon 11 Jan 08:00", "mode: slow", "<h2>Hours, doses and supplies</h2>", "Saw blades"], text => Assert.Contains(text, page));
    }

    [Fact]
    public void Saving_any_row_as_it_is_loses_nothing() => Assert.All(
        TableLayout.All.SelectMany(layout => PlanTables.Of(plan).Rows(layout).Select(row => Saved(new Form(Workshop.State(plan), layout, row)))),
        next =>
        {
            Assert.Empty(PlanDiff.Between(plan, next));
            Assert.Equal((true, "k2"), (next.Fits, next.Work("fire").Mode));
        });

    [Fact]
    public void The_form_offers_the_activitys_own_modes()
    {
        var rows = PlanTables.Of(plan).Rows(TableLayout.Activities);
        var form = new Form(Workshop.State(plan), TableLayout.Activities, rows[2]);
        Assert.Equal(["", "slow", "fast"], form["pinnedMode"].Choices.Select(choice => choice.Value));
        form["pinnedMode"].Text = "fast";
        Assert.Equal(Rule.Pin, Assert.Single(Saved(form).Faults).Rule);
        Assert.Equal(ControlKind.Hidden, new Form(Workshop.State(plan), TableLayout.Activities, rows[3])["pinnedMode"].Kind);
    }

    [Fact]
    public void A_mode_and_a_supply_are_added_in_forms()
    {
        var (mode, supply) = (new Form(Workshop.State(plan), TableLayout.Modes, null), new Form(Workshop.State(plan), TableLayout.Supplies, null));
        (mode.Fields[0].Text, mode.Fields[1].Text, mode["duration"].Text, mode["minTechnicians"].Text, supply["amount"].Text) = ("cut", "pair", "2h", "2", "7");
        Assert.Equal(new Mode("pair") { Duration = 2, MinTechnicians = 2 }, Saved(mode).Activity("cut").Modes[^1]);
        Assert.Equal(7, Saved(supply).Problem.Settings.Supplies[^1].Amount);
    }

    [Fact]
    public void Pasted_lengths_take_the_unit_of_their_heading()
    {
        Problem Pasted(TableLayout layout, string text) => plan.Pasted(layout, text).Problem;
        Assert.Equal(3, Pasted(TableLayout.Modes, "Activity\tMode\tDuration (min)\ncut\tpair\t180").Activities[2].Modes[^1].Duration);
        Assert.Equal(5, Pasted(TableLayout.Technicians, "Id\tMax work (min)\nA\t300").Technicians[0].MaxWork);
    }

    [Fact]
    public void What_a_mode_needs_cannot_be_removed()
    {
        Assert.Contains("'Fire' and 'Unload'", Assert.Throws<RefusedException>(() => new Edits(plan).RemoveEquipment("k1")).Message);
        Assert.Contains("consumed by 'Cut'", Assert.Throws<RefusedException>(() => new Edits(plan).RemoveSupply("blades")).Message);
    }

    [Fact]
    public void Another_row_of_equipment_stands_for_its_mode()
    {
        var (stated, chosen) = (View.Stated["fire"], View.Work["fire"].Activity);
        Assert.Equal(["k1"], ModeChoices.InsteadOf("k2", stated, chosen));
        var edit = new Edits(plan).PinStart("fire", 1, ModeChoices.Swapping("k2", "k1", stated, chosen));
        Assert.Equal("Pin 'Fire' to Mon 11 Jan 09:00, in Kiln 1", edit.Description);
        Assert.Equal((1, "k1"), Snapshot.Of(edit.Document).Activity("fire").Pin is { } pin ? (pin.Start, pin.Mode) : default);
    }

    [Fact]
    public void Remedies_keep_the_plan_as_it_was_written()
    {
        var (problem, labels) = (plan.Problem, plan.Problem.Settings.Labels);
        Snapshot With(Adjustment adjustment) => plan.With(new Edits(plan).Apply(adjustment).Document);
        Assert.Equal(2, With(Adjustment.AddSupply(problem.Settings.Supplies[0], 2)).Problem.Settings.Supplies[0].Amount);
        Assert.Equal("8h", $"{With(Adjustment.RaiseMaxWork(problem.Technicians[1], 8, labels)).Document.Technicians[1].MaxWork}");
        Assert.Equal(("extra-1", "day", 2.5m), With(Adjustment.AddPerson(problem.Technicians[0], problem)).Document.Technicians[1] is var added ? (added.Id, added.Shift, added.MaxDose) : default);
        Assert.Equal(plan.Document.Activities[2].Modes[1].Duration, With(Adjustment.AllowPause(plan.Activity("cut"))).Document.Activities[2].Modes[1].Duration);
    }

    [Fact]
    public void A_conflict_is_sketched_in_the_mode_that_was_asked_for()
    {
        var pinned = plan.With(new Edits(plan).PinMode("cut", "fast").Document);
        var conflict = Assert.IsType<Conflict>(Solver.Solve(pinned.Problem, Workshop.Limits).Conflict);
        var cut = ConflictSketch.Of(pinned, conflict).Work["cut"];
        Assert.Equal(("fast", 5, 7), (cut.Activity.ChosenMode, cut.Start, cut.End));
    }

    [Fact]
    public void Next_week_has_what_is_left_of_supplies_and_doses()
    {
        var week = new NextWeek(plan.At(7), 7);
        var next = Snapshot.Of(week.With("Next", week.Unfinished())).Problem;
        var rest = next.Activities[0].Modes[0];
        Assert.Equal((0, 1.5m, 6), (next.Settings.Supplies[0].Amount, next.Technicians[0].MaxDose, next.Technicians[1].MaxWork));
        Assert.Equal(("slow", 2, 0), (next.Activities[0].Pin?.Mode, next.Activities[0].Progress?.Remaining, rest.Consumes?.Values.Sum()));
        Assert.Equal("check", Assert.Single(week.Loosened(week.Unfinished())).Id);
        Assert.NotNull(Solver.Solve(next, Workshop.Limits).Schedule);

        var afresh = new NextWeek(plan.At(4), 7) { TakesOffDoses = false, TakesOffSupplies = false };
        var again = Snapshot.Of(afresh.With("Next", afresh.Unfinished()));
        Assert.Equal((1, 2.5m, "k2"), (again.Problem.Settings.Supplies[0].Amount, again.Problem.Technicians[0].MaxDose, again.Activity("unload").Pin?.Mode));
    }

    private Snapshot Saved(Form form) => plan.With(form.Read()?.Document ?? throw new InvalidOperationException(string.Join(' ', form.Fields.Select(field => field.Error).Concat(form.Errors))));
}
