using Fermata.Board.Editing;
using Fermata.Board.Plans;
using Fermata.Formats.Documents;
using Fermata.Formats.Json;
using Fermata.Formats.Tables;

namespace Fermata.Tests.Board;

public class CostEditingTests
{
    private readonly Snapshot plan = Snapshot.Of(Snapshot.Read(Pumps.Json, null).Document with { TimeCost = 2.5m, Allowance = 1.5m });

    [Fact]
    public void Costs_and_wishes_come_back_from_every_table_and_from_the_settings_form()
    {
        var tables = PlanTables.Of(plan);
        var read = TableLayout.All.Except([TableLayout.Settings]).Select(layout => tables.With(layout, tables.Rows(layout)).Document)
            .Append(new Form(Workshop.State(plan), TableLayout.Settings, null).Read()?.Document);
        Assert.All(read, document => Assert.Equal(plan.ProblemText, Text(document)));
    }

    [Fact]
    public void A_plan_without_them_shows_none_of_their_fields()
    {
        var state = Workshop.State(Workshop.Solved());
        TableLayout[] layouts = [TableLayout.Settings, TableLayout.Activities, TableLayout.Technicians, TableLayout.Equipment];
        var fields = layouts.SelectMany(layout => new Form(state, layout, null).Fields).Where(field => field.Definition.NeedsItsVersion).ToList();
        Assert.NotEmpty(fields);
        Assert.All(fields, field => Assert.True(field.IsFolded || field.Kind == ControlKind.Hidden, field.Label));
        Assert.Equal(
            ["Each job in one go", "The same people", "An even load"],
            Wish.All.Where(wish => wish.Applies(state.Current.Problem)).Select(wish => wish.Label));
    }

    [Fact]
    public void A_control_changes_only_its_own_weights()
    {
        var weights = plan.Document.Preferences;
        var (even, inOneGo) = (Wish.All.Single(wish => wish.Label == "An even load"), Wish.All.Single(wish => wish.Label == "Each job in one go"));
        Assert.DoesNotContain(Wish.Levels, level => even.IsAt(weights, level.Weight));
        Assert.Equal(new PreferenceWeights { LittleWaste = 0.5m, EvenLoad = 2, ShortOrders = 0, FewPieces = 0 }, inOneGo.Set(weights, 0));
    }

    [Fact]
    public void Someone_who_is_removed_is_no_longer_preferred()
    {
        Assert.Empty(plan.Edited(new Edits(plan).RemoveTechnician("B")).Activity("south").Prefer);
    }

    [Fact]
    public void Pasted_rows_bring_costs_and_overtime_to_a_plan_that_had_none()
    {
        var pasted = Workshop.Solved().Pasted(TableLayout.Technicians, "Id\tCost\tOvertime cost\nF1\t45\t20\n")
            .Pasted(TableLayout.Overtime, "Technician\tFrom\tTo\nF1\t2027-01-11 16:00\t2027-01-11 18:00\n");
        var fitter = pasted.Problem.Technicians[0];
        Assert.Equal((45, 20, new PeriodSpan(8, 10)), (fitter.Cost, fitter.OvertimeCost, Assert.Single(fitter.Overtime)));
    }

    [Fact]
    public void An_import_changes_only_the_costs_and_settings_that_it_speaks_of()
    {
        var bare = plan.Document with
        {
            TimeCost = null,
            Allowance = 5,
            Preferences = new() { LowDose = 0 },
            Technicians = [.. plan.Document.Technicians.Select(entry => entry with { Cost = null, OvertimeCost = null, Overtime = [] })],
            Activities = [.. plan.Document.Activities.Select(entry => entry with { Cost = null, Prefer = [] })],
        };
        var expected = plan.Document with { Allowance = 5, Preferences = plan.Document.Preferences with { LowDose = 0 } };
        Assert.Equal(Text(expected), plan.Import(plan.Upload("week.json", Text(bare))).ProblemText);
        Assert.Equal(plan.ProblemText, Snapshot.Of(bare with { Preferences = new() }).Import(plan.Upload("week.json", plan.ProblemText)).ProblemText);
    }

    [Fact]
    public void Two_planners_can_each_change_a_weight_and_add_overtime()
    {
        ProblemDocument With(PreferenceWeights weights, int start) => plan.Document with
        {
            Preferences = weights,
            Technicians = [.. plan.Document.Technicians.Select(entry => entry with { Overtime = [.. entry.Overtime, new(start, start + 1)] })],
        };
        var theirs = Text(With(plan.Document.Preferences with { LowDose = 3 }, 32));
        var merged = PlanPatch.Between(plan.ProblemText, Text(With(plan.Document.Preferences with { EvenLoad = 1 }, 56))).ApplyTo(theirs);
        Assert.Equal(new PreferenceWeights { LittleWaste = 0.5m, LowDose = 3 }, merged.Preferences);
        Assert.Equal([4, 2], merged.Technicians.Select(entry => entry.Overtime.Count));
    }

    [Fact]
    public void The_next_week_has_the_rates_and_the_overtime_that_is_ahead_and_does_not_pay_twice_for_begun_work()
    {
        var next = Snapshot.Of(new NextWeek(Pumps.Solved().At(2), 7).With("Next", new HashSet<string> { "north", "south" }));
        var ann = next.Problem.Technicians[0];
        Assert.Equal((10, 7, new PeriodSpan(8, 12)), (ann.Cost, ann.OvertimeCost, Assert.Single(ann.Overtime)));
        Assert.Equal((null, "B", 2), (next.Activity("north").Cost, Assert.Single(next.Activity("south").Prefer), next.Document.Preferences.EvenLoad));
        Assert.Empty(next.File.Warnings);
    }

    private static string Text(ProblemDocument? document) => ProblemJsonWriter.ToText(Assert.IsType<ProblemDocument>(document));
}
