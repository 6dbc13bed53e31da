using Fermata.Board.Editing;
using Fermata.Board.Plans;
using Fermata.Formats.Json;
using Fermata.Formats.Results;
using Fermata.Formats.Tables;
using Fermata.Schedules;

namespace Fermata.Tests.Board;

/// <summary>Work and duty before a plan, in forms, pastes, the scorecard and the next week.</summary>
public class EarlierWeeksEditingTests
{
    private static readonly Snapshot Plan = HotShop.Solve("""
        {"version": 3, "time": {"start": "2027-01-11T08:00", "zone": "UTC", "periodMinutes": 60},
         "technicians": [{"id": "lead", "skills": ["plan"], "earlierWork": "10h", "earlierDuty": "40h"},
          {"id": "fitter", "count": 2, "skills": ["fit"], "members": [
           {"id": "fitter-1", "earlierWork": "30h", "earlierDuty": "36h"}, {"id": "fitter-2", "earlierWork": "6h", "earlierDuty": "36h"}]}],
         "activities": [{"id": "pump", "duration": "4h", "skills": {"fit": 1}}]}
        """);

    [Fact]
    public void The_form_keeps_them_out_of_sight_until_they_are_used()
    {
        var unused = new Form(Workshop.State(HotShop.Solved), TableLayout.Technicians, null)["earlierWork"];
        var form = new Form(Workshop.State(Plan), TableLayout.Technicians, PlanTables.Of(Plan).Rows(TableLayout.Technicians)[0]);
        Assert.Equal((true, true, false), (unused.IsFolded, unused.IsUnusedRule, form["earlierWork"].IsFolded));

        form["earlierWork"].Text = "12h";
        Assert.Equal([12, 30, 6], Worked(Snapshot.Of(Assert.IsType<Edit>(form.Read()).Document)));
    }

    [Fact]
    public void A_paste_changes_only_those_whom_it_names()
    {
        Assert.Equal([10, 30, 9], Worked(Plan.Pasted(TableLayout.EarlierWeeks, "Technician\tEarlier work\tEarlier duty\nfitter-2\t9h\t36h")));
        Assert.Equal([11, 30, 6], Worked(Plan.Pasted(TableLayout.Technicians, "Id\tEarlier work\nlead\t11h")));
    }

    [Fact]
    public void The_scorecard_says_that_it_counts_them()
    {
        var schedule = Assert.IsType<Schedule>(Plan.Schedule);
        var row = ScoreRows.Of(Scorecard.Of(Plan.Problem, schedule)).Single(each => each.Key == "loadSpread");
        Assert.Equal("50 points", row.Text);
        Assert.Equal("fitter-1 75% and fitter-2 25% busy over this plan and earlier weeks, with the same skills", row.Detail);
        Assert.Contains("\"earlierWork\": 30, \"earlierDuty\": 36", ScorecardJson.ToText(Plan.Problem, schedule), StringComparison.Ordinal);
    }

    [Fact]
    public void The_next_week_has_none_that_would_be_stale()
    {
        var next = Snapshot.Of(new NextWeek(Plan, 7).With("Next", new HashSet<string> { "pump" }));
        Assert.DoesNotContain("earlier", next.ProblemText, StringComparison.Ordinal);
        Assert.Equal([null, null, null], Worked(next));
    }

    private static IEnumerable<int?> Worked(Snapshot plan) => plan.Problem.Technicians.Select(person => person.EarlierWork);
}
