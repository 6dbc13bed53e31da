using Fermata.Board.Editing;
using Fermata.Board.Plans;
using Fermata.Formats.Tables;
using Fermata.Tests.Cli;

namespace Fermata.Tests.Board;

public class EditingTests : CommandTest
{
    private readonly Snapshot plan = Workshop.Solved();

    [Theory]
    [InlineData("duration", "soon", "hours or minutes")]
    [InlineData("id", "cut", "cut")]
    [InlineData("after", "aneal", "Did you mean 'anneal'")]
    [InlineData("equipment", "kiln", "kiln")]
    [InlineData("pin", "nobody", "nobody")]
    [InlineData("deadline", "tomorrow", "tomorrow")]
    public void An_error_is_shown_at_its_field(string field, string text, string message)
    {
        var form = new Form(Workshop.State(plan), TableLayout.Activities, null);
        (form["duration"].Text, form[field].Text) = ("1h", text);
        Assert.Null(form.Read());
        Assert.Contains(message, form[field].Error);
        Assert.Single(form.Fields, each => each.Error is not null);
    }

    [Fact]
    public void Saving_any_row_as_it_is_changes_nothing()
    {
        var generated = Run("generate", "--preset", "d").Out;
        foreach (var sample in (Snapshot[])[Snapshot.Of(NewPlans.Example()), Snapshot.Read(generated, null)])
        {
            var forms = TableLayout.All.SelectMany(layout => PlanTables.Of(sample).Rows(layout).Take(3).Select(row => new Form(Workshop.State(sample), layout, row)));
            Assert.All(forms, form => Assert.Empty(PlanDiff.Between(sample, Saved(sample, form))));
        }
    }

    [Theory]
    [InlineData("=1+1")]
    [InlineData("<b>Weld</b>, then \"grind\": 2")]
    public void A_name_is_kept_as_it_was_typed(string name)
    {
        var form = QuickForms.UrgentJob(Workshop.State(plan));
        (form["name"].Text, form["duration"].Text) = (name, "1h");
        Assert.Equal(name, Saved(plan, form).Problem.Activities[^1].Name);
    }

    [Fact]
    public void A_date_alone_makes_someone_absent_for_that_day()
    {
        var form = QuickForms.Absence(Workshop.State(plan));
        form["id"].Text = "I";
        var next = Saved(plan, form);
        Assert.Equal((24, false), (next.Problem.Technicians[2].Available?[0].Start, next.Fits));
        var added = Assert.Single(PlanDiff.Between(plan, next));
        Assert.Equal((DifferenceKind.Added, "absence", "Inspector", "From: Mon 11 Jan 2027 · To: Mon 11 Jan 2027"), (added.Kind, added.Noun, added.Name, added.Summary));
    }

    [Fact]
    public void Pasted_rows_are_added_or_change_only_the_columns_pasted()
    {
        var next = plan.Pasted(TableLayout.Activities, "Duration (h)\tId\r\n3\tanneal\r\n1,5\tpack\r\n");
        Assert.Equal((3, Preemption.Partial, "Anneal", 2), (next.Activity("anneal").Duration, next.Activity("anneal").Preemption, next.Activity("anneal").Name, next.Activity("pack").Duration));
    }

    [Fact]
    public void A_matrix_of_ticks_can_be_pasted() =>
        Assert.Equal(["welding"], plan.Pasted(TableLayout.Technicians, "Id\tName\twelding\tndt\nW\tWelder\tx\t\n").Problem.Technicians[^1].Skills);

    [Fact]
    public void Every_wrong_row_of_a_paste_is_named_and_none_is_added()
    {
        var pasting = plan.Preview(plan.Paste(TableLayout.Equipment, "saw\tSaw\tmany\nmill\tMill\t1\nlathe\tLathe\t-1"));
        Assert.Null(pasting.Document);
        Assert.Equal(["Row 1, Capacity", "Row 3, Capacity"], pasting.Errors.Select(error => error.Split(':')[0]));
    }

    [Fact]
    public void Removing_keeps_the_plan_whole()
    {
        var edits = new Edits(plan);
        Assert.Empty(plan.With(edits.RemoveActivity("cut").Document).Activity("anneal").After);
        Assert.Contains("needed by 'Anneal'", Assert.Throws<RefusedException>(() => edits.RemoveEquipment("oven")).Message);
        var tables = PlanTables.Of(plan);
        Assert.Contains("still needed", Assert.Throws<RefusedException>(() => tables.Remove(plan, TableLayout.Shifts, tables.Rows(TableLayout.Shifts)[0])).Message);
    }

    [Fact]
    public void Next_week_keeps_people_equipment_and_what_is_left_of_the_work()
    {
        var week = new NextWeek(plan.At(6), days: 7);
        Assert.Equal(["anneal"], week.Unfinished());
        var next = Snapshot.Of(week.With("Next", new HashSet<string> { "anneal", "scan" }));
        Assert.Equal((3, 1, 18), (next.Problem.Technicians.Count, next.Problem.Equipment.Count, next.File.Clock?.At(0).Day));
        Assert.Equal((4, 2, null), (next.Activity("anneal").Progress?.Remaining, next.Activity("scan").Duration, next.Activity("scan").Deadline));
        Assert.Equal(4, Solver.Solve(next.Problem, Workshop.Limits).Schedule?.Makespan);
    }

    private static Snapshot Saved(Snapshot plan, Form form) => plan.With(Assert.IsType<Edit>(form.Read()).Document);
}
