using Fermata.Formats.Results;
using Fermata.Schedules;
using static Fermata.Formats.Strings.JsonText;

namespace Fermata.Formats.Json;

/// <summary>A schedule's scorecard for programs: the rows that a planner sees, and what is asked of each person.</summary>
internal static class ScorecardJson
{
    public static string ToText(Problem problem, Schedule schedule) => Document(Parts(problem, schedule));

    /// <summary>As the value of a field in another file.</summary>
    public static string Nested(Problem problem, Schedule schedule) =>
        Lines(Members(Parts(problem, schedule)).Select(part => part.Replace("\n", "\n  ", StringComparison.Ordinal)), "{}");

    private static (string, string?)[] Parts(Problem problem, Schedule schedule)
    {
        var card = Scorecard.Of(problem, schedule);
        return [("rows", Lines(ScoreRows.Of(card).Select(Row))), ("people", Lines(card.People.Select(Person)))];
    }

    private static string Row(ScoreRow row) => Object(
        ("key", Text(row.Key)),
        ("label", Text(row.Label)),
        ("value", ResultJson.Exact(row.Value)),
        ("text", Text(row.TextAndDetail)));

    private static string Person(PersonScore score) => Object(
        ("id", Text(score.Person.Id)),
        ("work", ResultJson.Large(score.Work)),
        ("duty", ResultJson.Large(score.Duty)),
        ("earlierWork", score.HasEarlierWeeks ? ResultJson.Large(score.Person.Earlier.Work) : null),
        ("earlierDuty", score.HasEarlierWeeks ? ResultJson.Large(score.Person.Earlier.Duty) : null),
        ("overtime", ResultJson.Large(score.Overtime)),
        ("nightWork", ResultJson.Large(score.Nights)),
        ("weekendWork", ResultJson.Large(score.Weekends)),
        ("dose", ResultJson.Exact(score.Dose)));
}
