using Fermata.Board.Editing;
using Fermata.Board.Plans;
using Fermata.Formats.Documents;
using Fermata.Formats.Json;
using Fermata.Formats.Tables;
using Fermata.Formats.Time;

namespace Fermata.Tests.Board;

/// <summary>A regulated site's rules through forms, pastes, imports and two planners' edits.</summary>
public class SiteEditingTests
{
    private readonly Snapshot plan = HotShop.Solved;

    [Fact]
    public void Saving_any_row_as_it_is_changes_nothing()
    {
        var detailed = Detailed();
        var (state, tables) = (Workshop.State(detailed), PlanTables.Of(detailed));
        var layouts = TableLayout.All.Where(layout => layout.IsSiteRule || PlanTables.HasIds(layout));
        Assert.All(layouts.Where(layout => layout.IsSiteRule), layout => Assert.NotEmpty(tables.Rows(layout)));
        foreach (var (layout, row) in layouts.SelectMany(tables.Rows, (layout, row) => (layout, row)))
        {
            Assert.Equal(detailed.ProblemText, ProblemJsonWriter.ToText(Assert.IsType<Edit>(new Form(state, layout, row).Read()).Document));
        }
    }

    [Fact]
    public void Pins_and_days_off_reach_one_run_or_person_and_leave_the_tables_short()
    {
        var detailed = Detailed();
        Assert.Equal((2, 6), (detailed.Document.Technicians.Count, detailed.Document.Activities.Count));
        Assert.Equal((25, "fitter-1"), (detailed.Activity("test#1").Pin?.Start, detailed.Activity("test#1").Pin?.Technicians.Single()));
        Assert.Equal([5, 4], detailed.Problem.Technicians.Skip(1).Select(person => person.Available?.Count(span => span.Start < 168)));

        var rest = Snapshot.Of(new Edits(detailed).RemoveTechnician("fitter").Document);
        Assert.Empty(rest.Activity("test#1").Pin?.Technicians ?? ["no pin"]);
        Assert.Throws<RefusedException>(() => new BacklogEdits(detailed).PutOff("test#1"));
    }

    [Fact]
    public void Forms_add_rules_without_choosing_for_the_planner()
    {
        var apart = Saved(TableLayout.Apart, ("tag", "hot work"), ("otherTag", "hot work"));
        Assert.False(apart.Problem.Settings.Apart[^1].SamePlace);

        var limited = Saved(TableLayout.Limits, ("id", "fitter-2"), ("work", "6h"), ("to", "2027-01-12"));
        Assert.Equal(new PersonalLimit(0, 40) { Work = 6 }, limited.Problem.Technicians[2].Limits[^1]);

        var dated = Saved(TableLayout.Qualifications, ("id", "lead"), ("skill", "cutting"), ("until", "2027-01-12"));
        Assert.Equal(40, Assert.Single(dated.Problem.Technicians[0].QualificationsFor("cutting", 1)).Until);
    }

    [Fact]
    public void A_simple_plan_has_the_rules_folded_twice()
    {
        bool IsOutOfSight(Snapshot any) => new Form(Workshop.State(any), TableLayout.Activities, null)["family"] is { IsFolded: true, IsUnusedRule: true };
        Assert.Equal((true, false), (IsOutOfSight(Workshop.Solved()), IsOutOfSight(plan)));
    }

    [Theory]
    [InlineData("x", "x")]
    [InlineData("3", "3")]
    [InlineData("2027-03-31", "2027-03-31")]
    [InlineData("level 2 until 2027-03-31", "2 until 2027-03-31")]
    [InlineData("", "")]
    public void A_cell_of_the_matrix_replaces_what_someone_had(string typed, string shown)
    {
        var edit = new Edits(plan).SetSkill("lead", "crane", SkillCell.Read("crane", typed));
        Assert.Equal(shown, new SkillCell(Snapshot.Of(edit.Document).Document.Technicians[0], "crane").Text);
    }

    [Theory]
    [InlineData("soon")]
    [InlineData("03/04/2027")]
    public void A_cell_of_the_matrix_refuses_what_it_would_have_to_guess(string typed) =>
        Assert.Throws<RefusedException>(() => SkillCell.Read("crane", typed));

    [Theory]
    [InlineData("cell\tfuel\tsteel\nfuel\t\t2h\nsteel\t1h\t")]
    [InlineData("Equipment\tFrom\tTo\tDuration\ncell\tfuel\tsteel\t2h\ncell\tsteel\tfuel\t1h")]
    [InlineData("cell\tfuel\tsteel\t2h\ncell\tsteel\tfuel\t1h")]
    public void Pasted_changeovers_replace_and_add(string text) => Assert.Equal(
        [new("fuel", "steel", 2), new("steel", "fuel", 1)], plan.Pasted(TableLayout.Changeovers, text).Problem.Equipment[0].Changeovers);

    [Fact]
    public void A_pasted_grid_leaves_other_rows_alone_and_places_its_errors()
    {
        var preview = plan.Preview(plan.Paste(TableLayout.Travel, "\tlab\tstore\nhall\t2h\t1h"));
        Assert.Equal((3, 0, 2), (preview.Document?.Travel.Count, preview.Missing.Count, preview.Differences.Count));
        Assert.Contains("B2", Assert.Single(plan.Preview(plan.Paste(TableLayout.Travel, "\tlab\tstore\nhall\tfar\t1h")).Errors), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Qualifications")]
    [InlineData("Technicians")]
    public void A_pasted_matrix_renews_and_dates(string table)
    {
        var text = "Id\tcrane\tcutting\nlead\t2027-01-14\t2027-01-12";
        var lead = plan.Pasted(Assert.IsType<TableLayout>(TableLayout.Named(table)), text).Problem.Technicians[0];
        Assert.Empty(lead.Skills);
        Assert.Equal([("crane", 88), ("cutting", 40), ("welding", null)], lead.Qualifications.Select(each => (each.Skill, each.Until)).Order());
    }

    [Fact]
    public void An_export_without_the_rules_keeps_them_and_lifts_no_expiry()
    {
        var detailed = Detailed();
        var export = """
            {"version": 2, "time": {"start": "2027-01-11T08:00", "zone": "UTC"},
             "technicians": [{"id": "lead", "skills": ["cutting", "welding", "crane"]}, {"id": "fitter", "skills": ["fitting", "welding"]}],
             "equipment": [{"id": "cell"}, {"id": "oven", "capacity": 3}],
             "activities": [{"id": "test", "duration": "1h", "skills": {"fitting": 1}}]}
            """;
        Assert.Equal(detailed.ProblemText, detailed.Import(detailed.Upload("export.json", export)).ProblemText);
    }

    [Fact]
    public void An_imported_limit_is_converted_to_the_plans_unit()
    {
        var file = """
            {"version": 3, "doseUnit": "µSv", "time": {"start": "2027-01-11T08:00", "zone": "UTC"},
             "technicians": [{"id": "lead", "limits": [{"dose": 800, "per": "day", "used": 50}]}], "activities": []}
            """;
        var limits = plan.Import(plan.Upload("doses.json", file)).Document.Technicians[0].Limits;
        Assert.Equal([(0.8m, 0.05m), (20m, 3m)], limits.Select(limit => (limit.Dose, limit.UsedDose)));
    }

    [Fact]
    public void Two_planners_can_change_different_people_of_one_number()
    {
        string Off(string person) => Snapshot.Of(new Edits(plan).SetRoster(person, Day("2027-01-13"), "leave").Document).ProblemText;
        var merged = PlanPatch.Between(plan.ProblemText, Off("fitter-1")).ApplyTo(Off("fitter-2"));
        Assert.Equal(["fitter-1", "fitter-2"], merged.Technicians[1].Members.Select(member => member.Id).Order());
    }

    private static TimeValue Day(string text) => Assert.NotNull(TimeValue.Parse(text));

    private Snapshot Detailed()
    {
        var pinned = plan.With(new Edits(plan).PinStart("test#1", 25).Document);
        var handed = pinned.With(new Edits(pinned).Hand(Assert.IsType<ScheduleView>(plan.View), "test#1", "fitter-1").Document);
        var rostered = new Edits(handed).SetRoster("fitter-2", Day("2027-01-13"), "leave").Document;
        var (work, duty) = (Length.OfMinutes(90), Length.OfMinutes(480));
        return handed.With(rostered.ChangeTechnician("fitter-1", entry => entry with { EarlierWork = work, EarlierDuty = duty }));
    }

    private Snapshot Saved(TableLayout layout, params (string Field, string Text)[] typed)
    {
        var form = new Form(Workshop.State(plan), layout, null);
        Array.ForEach(typed, each => form[each.Field].Text = each.Text);
        return Snapshot.Of(Assert.IsType<Edit>(form.Read()).Document);
    }
}
