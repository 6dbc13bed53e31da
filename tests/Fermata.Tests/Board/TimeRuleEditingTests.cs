using Fermata.Board.Editing;
using Fermata.Board.Pages.Chart;
using Fermata.Board.Plans;
using Fermata.Formats.Documents;
using Fermata.Formats.Tables;
using Fermata.Formats.Time;

namespace Fermata.Tests.Board;

/// <summary>Links, calendars and rotas through the board's edits.</summary>
public class TimeRuleEditingTests
{
    private readonly Snapshot plan = Foundry.Planned();

    [Fact]
    public void The_panel_words_each_link_and_counts_it_in_the_slack()
    {
        Assert.Empty(plan.Faults);
        Assert.Equal(
            ["", " (keeps Furnace)", " (within 2h)", " (start to start, wait 1h)", " (wait 1h, counted in 'office')", " (finish to finish, up to 1h early)"],
            plan.Problem.Activities.SelectMany(activity => activity.After).Select(link => LinkWords.Of(link, plan.Problem)));
        Assert.Equal("None: any delay holds up 'Report'", SlackOf(plan, "assay"));
        Assert.Equal("2h before it comes too long after 'Unload'", SlackOf(Changed("report", entry => entry with { After = [] }), "assay"));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Saving_any_row_as_it_is_loses_nothing()
    {
        var forms = TableLayout.All.SelectMany(layout => PlanTables.Of(plan).Rows(layout).Select(row => new Form(Workshop.State(plan), layout, row)));
        Assert.All(forms.Select(Saved), next =>
        {
            Assert.Empty(PlanDiff.Between(plan, next));
            Assert.Equal(AllLinks(plan), AllLinks(next));
        });

        static HashSet<(string, Link)> AllLinks(Snapshot plan) => [.. plan.Problem.Activities.SelectMany(activity => activity.After.Select(link => (activity.Id, link)))];
    }

    [Fact]
    public void A_link_of_an_after_cell_is_changed_and_removed_in_the_links_table()
    {
        var tables = PlanTables.Of(plan);
        var row = tables.Rows(TableLayout.Links)[0];
        var form = new Form(Workshop.State(plan), TableLayout.Links, row);
        (form["lag"].Text, form["maxLag"].Text) = ("2h", "1h");
        Assert.Null(form.Read());
        Assert.Contains("below its lag", string.Concat(form.Fields.Select(field => field.Error)));
        (form["maxLag"].Text, form["keep"].Text) = ("3h", "rig");
        Assert.Equal([new Link("mould", 2) { MaxLag = 3, Keep = ["rig"] }], Saved(form).Activity("heat").After);
        Assert.Empty(Snapshot.Of(tables.Remove(plan, TableLayout.Links, row).Document).Activity("heat").After);
    }

    [Fact]
    public void A_new_row_folds_the_rare_fields_away_and_leaves_them_unset()
    {
        var (activity, machine) = (new Form(Workshop.State(plan), TableLayout.Activities, null), new Form(Workshop.State(plan), TableLayout.Equipment, null));
        activity["duration"].Text = "1h";
        Assert.Equal(
            [
                "optional", "priority", "due", "workOrder", "group", "postponed", "recurring",
                "status", "actualStart", "actualEnd", "remaining", "doneBy", "actualMode",
                "during", "minStretch", "dose", "consumes", "pinnedMode", "cost", "prefer", "shift", "cost",
            ],
            activity.Fields.Concat(machine.Fields).Where(field => field is { IsFolded: true, Definition.IsSiteRule: false }).Select(field => field.Definition.Name));
        Assert.Equal((null, null), (Saved(activity).Problem.Activities[^1].During, Saved(machine).Problem.Equipment[^1].Available));
        Assert.DoesNotContain(new Form(Workshop.State(plan), TableLayout.Activities, PlanTables.Of(plan).Rows(TableLayout.Activities)[^1]).Fields, field => field is { IsFolded: true, Definition.Name: "during" or "minStretch" });
    }

    [Fact]
    public void What_links_and_rotas_name_cannot_be_removed_from_under_them()
    {
        var tables = PlanTables.Of(plan);
        Assert.Contains("needed by 'Report'", Assert.Throws<RefusedException>(() => tables.Remove(plan, TableLayout.Calendars, tables.Rows(TableLayout.Calendars)[0])).Message);
        Assert.Contains("'lab'", Assert.Throws<RefusedException>(() => tables.Remove(plan, TableLayout.Shifts, tables.Rows(TableLayout.Shifts)[^1])).Message);
        var heat = new Form(Workshop.State(plan), TableLayout.Activities, tables.Rows(TableLayout.Activities)[1]);
        heat["equipment"].Text = "";
        Assert.Null(heat.Read());
        Assert.Contains("never uses it", Assert.Single(heat.Errors));
    }

    [Fact]
    public void Pasted_lags_take_the_unit_of_their_heading() => Assert.Equal(
        new Link("mould", -2) { Type = LinkType.StartToStart, MaxLag = 4 },
        plan.Pasted(TableLayout.Links, "Activity\tAfter\tType\tLag (min)\tMax lag (min)\nheat\tmould\tSS\t-120\t240").Activity("heat").After[^1]);

    [Fact]
    public void A_pasted_roster_changes_only_the_days_that_it_fills_in()
    {
        var next = Rostered("Technician\t2027-01-13\t2027-01-14\nFounder\tlab\tsick\nC\tday\t");
        Assert.Equal(["lab sick lab", "day"], next.Document.Technicians.Select(entry => string.Join(' ', entry.Roster.Select(day => day.Duty))));
        var wrong = new List<string>();
        Assert.Null(PastedRoster.Read(plan, "Technician\t2027-01-13\t2027-01-14\nF\tlab\tlate", wrong, []));
        Assert.StartsWith("Row 2: ", Assert.Single(wrong));
    }

    [Fact]
    public void Removing_an_activity_keeps_the_order_and_the_other_links()
    {
        var next = Snapshot.Of(new Edits(plan).RemoveActivity("assay").Document);
        Assert.Equal(
            [new Link("heat", -1) { Type = LinkType.FinishToFinish }, new Link("unload"), new Link("unload", 1) { Type = LinkType.StartToStart }],
            next.Activity("report").After);
        Assert.Equal([new Link("mould")], Snapshot.Of(new Edits(plan).RemoveActivity("heat").Document).Activity("unload").After);
    }

    [Fact]
    public void Equipment_stays_kept_across_a_removed_step()
    {
        var longer = Changed("assay", entry => entry with { After = [new("unload") { Keep = ["furnace"] }] });
        Assert.Equal([new Link("heat") { Keep = ["furnace"] }], Snapshot.Of(new Edits(longer).RemoveActivity("unload").Document).Activity("assay").After);
    }

    [Fact]
    public void A_remedy_leaves_the_rest_as_it_was_written()
    {
        var next = Snapshot.Of(new Edits(plan).Apply(Adjustment.AllowPause(plan.Activity("assay"))).Document);
        Assert.Equal(Snapshot.Of(plan.Document).ProblemText, Snapshot.Of(next.Document with { Activities = [.. next.Document.Activities.Select(entry => entry.Id == "assay" ? entry with { Preemption = default, Held = [] } : entry)] }).ProblemText);
        Assert.Equal(Preemption.Partial, next.Activity("assay").Preemption);
    }

    [Fact]
    public void A_remedy_changes_one_link_and_leaves_its_neighbour_unrounded()
    {
        var (assay, unload) = (plan.Activity("assay"), plan.Activity("unload"));
        var wider = Snapshot.Of(new Edits(plan).Apply(Adjustment.WidenMaxLag(assay, assay.After[0], unload, 5, plan.Problem.Settings.Labels)).Document);
        Assert.Equal([("0", "5h"), ("30m", null)], wider.Document.Activities[3].After.Select(link => (link.Lag.ToString(), link.MaxLag?.ToString())));
        Assert.Equal([new Link("heat")], Snapshot.Of(new Edits(plan).Apply(Adjustment.DropKeep(unload, unload.After[0], plan.Activity("heat"))).Document).Activity("unload").After);
        Assert.Null(Snapshot.Of(new Edits(plan).Apply(Adjustment.DropCalendar(plan.Activity("report"))).Document).Activity("report").During);
    }

    [Fact]
    public void A_roster_day_replaces_the_usual_hours_until_it_is_cleared()
    {
        var monday = Assert.NotNull(TimeValue.Parse("2027-01-11"));
        var next = Snapshot.Of(new Edits(plan).SetRoster("F", monday, "lab").Document);
        Assert.Equal(new PeriodSpan(2, 7), next.Problem.Technicians[0].Available?[0]);
        Assert.Equal(Snapshot.Of(plan.Document).ProblemText, Snapshot.Of(new Edits(next).SetRoster("F", monday, "").Document).ProblemText);
    }

    [Fact]
    public void Next_week_keeps_links_calendars_and_rotas()
    {
        var next = Snapshot.Of(new NextWeek(plan, 7).With("Next", plan.Problem.Activities.Select(activity => activity.Id).ToHashSet()));
        Assert.Equal(plan.Problem.Activities.SelectMany(activity => activity.After), next.Problem.Activities.SelectMany(activity => activity.After));
        Assert.Equal(("office", 2), (next.Activity("report").During, next.Activity("report").MinStretch));
        Assert.Equal(("lab", 1), (Assert.Single(next.Document.Technicians[0].Roster).Duty, next.Document.Calendars[0].Absences.Count));

        // Two days on and two off from Monday the 11th: the 18th is a day off.
        Assert.Equal((24, 2), (next.Problem.Technicians[1].Available?[0].Start, next.Problem.Equipment[2].Available?[0].Start));
    }

    [Fact]
    public void Someone_with_only_a_roster_works_it_again_next_week()
    {
        var rostered = Snapshot.Of(plan.Document with { Technicians = [plan.Document.Technicians[0] with { Shift = null, Roster = [new(Assert.NotNull(TimeValue.Parse("2027-01-12")), "lab")] }] });
        Assert.Equal([new PeriodSpan(26, 31)], Snapshot.Of(new NextWeek(rostered, 7).With("Next", new HashSet<string>())).Problem.Technicians[0].Available);
    }

    [Fact]
    public void Links_to_past_work_become_a_window_and_a_lost_keep_is_named()
    {
        var limited = Changed("unload", entry => entry with { After = [new("heat") { Keep = ["furnace"], MaxLag = 20 }, new("mould", 25) { Type = LinkType.StartToStart }] });
        var week = new NextWeek(limited, days: 1);
        var unload = Snapshot.Of(week.With("Next", week.Unfinished())).Activity("unload");
        Assert.Equal((1, 10, 0), (unload.Release, unload.Deadline, unload.After.Count));
        Assert.Equal(["unload"], week.Loosened(week.Unfinished()).Select(activity => activity.Id));
    }

    private static string SlackOf(Snapshot plan, string id) => Assert.IsType<ScheduleView>(plan.View) is var view ? Slack.Of(view.Work[id], view.Timetable) : "";

    private static Snapshot Saved(Form form) => Snapshot.Of(Assert.IsType<Edit>(form.Read()).Document);

    private Snapshot Rostered(string text) => Snapshot.Of(Assert.IsType<Edit>(PastedRoster.Read(plan, text, [], [])).Document);

    private Snapshot Changed(string id, Func<ActivityEntry, ActivityEntry> change) =>
        Snapshot.Read(Snapshot.Of(plan.Document with { Activities = [.. plan.Document.Activities.Select(entry => entry.Id == id ? change(entry) : entry)] }).ProblemText, plan.ScheduleText);
}
