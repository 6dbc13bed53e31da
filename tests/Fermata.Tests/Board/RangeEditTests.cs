using Fermata.Board.Editing;
using Fermata.Board.Plans;
using Fermata.Formats.Tables;

namespace Fermata.Tests.Board;

public class RangeEditTests
{
    private static readonly Snapshot Plain = Workshop.Solved();

    private static Snapshot Ranged => Plain.Changing("cut", entry => entry with { Range = new(1, 4) });

    [Fact]
    public void The_form_hides_the_range_until_a_duration_gives_one()
    {
        var form = FormOf(Plain, "1-2-5h");
        Assert.True(form["range"].IsUnusedRule);
        var plan = Plain.Edited(Assert.IsType<Edit>(form.Read()).Document);
        Assert.Equal((2, new DurationRange(1, 5)), (plan.Activity("cut").Duration, plan.Activity("cut").Range));
        Assert.Equal(("1h to 5h", false), (FormOf(plan, "2h")["range"].Text, FormOf(plan, "2h")["range"].IsFolded));
    }

    [Theory]
    [InlineData("3h", 1, 4, 0)]
    [InlineData("6h", 3, 12, 1)]
    public void A_form_scales_a_range_only_if_the_duration_leaves_it(string duration, int low, int high, int notes)
    {
        var form = FormOf(Ranged, duration);
        var edited = Ranged.Edited(Assert.IsType<Edit>(form.Read()).Document);
        Assert.Equal((new DurationRange(low, high), notes), (edited.Activity("cut").Range, form.Warnings.Count));
    }

    [Fact]
    public void A_form_drops_the_range_of_a_milestone_and_refuses_a_new_one_that_is_wrong()
    {
        Assert.Null(Ranged.Edited(Assert.IsType<Edit>(FormOf(Ranged, "0").Read()).Document).Activity("cut").Range);
        var form = FormOf(Ranged, "2h");
        form["range"].Text = "5-6h";
        Assert.Null(form.Read());
    }

    [Fact]
    public void A_longer_bar_takes_its_range_along()
    {
        var plan = Ranged;
        var edit = new Edits(plan).Drop(new BarMove("cut") { Length = 6 }, Assert.IsType<ScheduleView>(plan.View), ChartRows.Technician, 0);
        Assert.Equal(new DurationRange(3, 12), plan.Edited(edit.Document).Activity("cut").Range);
        Assert.EndsWith("with its range in proportion", edit.Description);
    }

    [Fact]
    public void An_import_of_durations_scales_a_range_and_one_of_ranges_replaces_it()
    {
        var plan = Ranged;
        var paste = plan.Paste(TableLayout.Activities, "Id\tDuration\ncut\t6h");
        Assert.Equal(new DurationRange(3, 12), plan.Import(paste).Activity("cut").Range);
        Assert.Contains(plan.Preview(paste).Warnings, note => note.Contains("becomes 3h to 12h", StringComparison.Ordinal));
        Assert.Equal(new DurationRange(5, 9), plan.Pasted(TableLayout.Activities, "Id\tDuration\ncut\t5-6-9h").Activity("cut").Range);
        var json = """{"version": 3, "spread": [-10, 50], "activities": [{"id": "cut", "duration": 6}]}""";
        var merged = plan.Import(plan.Upload("new.json", json));
        Assert.Equal(
            (new DurationRange(3, 12), new DurationSpread(-10, 50)), (merged.Activity("cut").Range, merged.Problem.Settings.Spread));
    }

    private static Form FormOf(Snapshot plan, string duration)
    {
        var form = new Form(Workshop.State(plan), TableLayout.Activities, PlanTables.Of(plan).Rows(TableLayout.Activities)[0]);
        form["duration"].Text = duration;
        return form;
    }
}
