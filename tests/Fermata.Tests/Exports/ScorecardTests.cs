using Fermata.Formats.Results;
using Fermata.Schedules;
using Fermata.Tests.Formats;

namespace Fermata.Tests.Exports;

public class ScorecardTests : FileTest
{
    // Half hours from 20:00 on a Friday, so the night begins at 4 and the weekend at 8.
    private const string Plan = """
        {'time': {'start': '2027-01-15T20:00', 'periodMinutes': 30, 'zone': 'UTC'}, 'doseUnit': 'mSv',
         'technicians': [{'id': 'ann', 'available': [[0, 6]], 'overtime': [[6, 8]], 'cost': 40, 'overtimeCost': 10}, {'id': 'bob', 'available': [[0, 2], [8, 12]]}],
         'activities': [
           {'id': 'a', 'duration': 4, 'minTechnicians': 1, 'preemption': 'full', 'workOrder': 'W1', 'dose': 2, 'prefer': ['ann'], 'priority': 2},
           {'id': 'b', 'duration': 2, 'minTechnicians': 1, 'workOrder': 'W1', 'cost': 5.5},
           {'id': 'c', 'duration': 1, 'workOrder': 'W2'}]}
        """;

    private static readonly Schedule Split = new([
        new("a", [new Segment(0, 1, ["bob"]), new Segment(4, 7, ["ann"])]),
        new("b", [new Segment(8, 10, ["bob"])]),
        new("c", [new Segment(0, 1, [])]),
    ]);

    [Fact]
    public void Each_measure_is_as_worked_out_by_hand()
    {
        var card = Scorecard.Of(ReadJson(Plan).Problem, Split);
        Assert.Equal((7_000, 4m, 3m, "ann"), (card.UrgentEnds, card.Dose, card.HighestDose, card.MostDosed?.Person.Id));
        Assert.Equal((1, 5, 2), (card.Overtime, card.NightWork, card.WeekendWork));
        Assert.Equal((11, 2, "W1"), (card.OrderSpan, card.OrderPeople, card.LongestOrder?.Id));
        Assert.Equal((4, 1, 1, 1), (card.Segments, card.Pauses, card.HandOvers, card.Slivers));
        Assert.Equal((6, 1, 38, 70.5m), (card.Labour, card.NotPreferred, card.LoadSpread, card.Cost?.Total));
    }

    [Fact]
    public void The_rows_say_it_in_words_and_say_how_it_changed()
    {
        var problem = ReadJson(Plan).Problem;
        var before = ScoreRows.Of(problem, Split);
        var words = before.ToDictionary(row => row.Label, row => row.TextAndDetail);
        Assert.Equal("70.50 (people 60, overtime 5, fixed 5.50)", words["Cost"]);
        Assert.Equal(("3 mSv (ann)", "0.5h (ann)", "5h (W1)"), (words["Highest dose"], words["Overtime"], words["Longest open"]));
        Assert.Equal("1 (1 piece of under an hour)", words["Pauses"]);
        Assert.All(before, row => Assert.InRange(row.Label.Length, 1, 12));

        var whole = new Schedule([new("a", [new Segment(0, 4, ["ann"])]), new("b", [new Segment(0, 2, ["bob"])]), Split.Activities[2]]);
        var changes = ScoreRows.Changes(before, ScoreRows.Of(problem, whole)).ToDictionary(change => change.After.Key);
        Assert.Equal(("15 more", false), (changes["cost"].Words, changes["cost"].IsBetter));
        Assert.Equal(("3h shorter", "1 fewer"), (changes["longestOrder"].Words, changes["handOvers"].Words));
        Assert.False(changes.ContainsKey("dose"));
    }

    [Fact]
    public void A_simple_plan_has_no_rows()
    {
        var problem = new Problem([new Activity("a", 2) { MinTechnicians = 1 }], [new Technician("ann")], []);
        Assert.Empty(ScoreRows.Of(problem, new Schedule([new("a", [new Segment(0, 2, ["ann"])])])));
    }

    [Fact]
    public void Recorded_work_counts_and_going_on_with_it_is_no_split()
    {
        var problem = ReadJson("""
            {'now': 2, 'technicians': [{'id': 'ann', 'cost': 10}, {'id': 'bob'}],
             'activities': [{'id': 'a', 'duration': 4, 'minTechnicians': 1, 'progress': {'start': 0, 'remaining': 3, 'technicians': ['ann']}}]}
            """).Problem;
        var card = Scorecard.Of(problem, new Schedule([new("a", [new Segment(0, 5, ["ann"])])]) { Now = 2 });
        Assert.Equal((1, 5, 50m), (card.Segments, card.Labour, card.Cost?.Total));
    }
}
