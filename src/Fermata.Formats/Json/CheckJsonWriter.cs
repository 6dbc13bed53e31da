using Fermata.Formats.Results;
using static Fermata.Formats.Strings.JsonText;

namespace Fermata.Formats.Json;

/// <summary>Writes what a check found, for programs.</summary>
internal static class CheckJsonWriter
{
    public static string ToText(
        Problem problem, ScheduleDocument document, IReadOnlyList<string> warnings, bool withScorecard, IReadOnlyList<string>? notes = null)
    {
        var check = ScheduleCheck.Of(problem, document);
        var ((faults, missed), parts) = (check, new ResultJson(problem));
        var scored = withScorecard && faults.Count == 0 ? document.Schedule : null;
        return Document(
            ("valid", Flag(faults.Count == 0)),
            ("makespan", document.Schedule is { } schedule ? Number(schedule.Makespan) : null),
            ("penalty", ResultJson.Large(check.Penalty)),
            ("cost", ResultJson.Exact(check.Cost)),
            ("faults", Lines(faults.Select(fault => Object(("rule", Text(fault.Rule)), ("activities", List(fault.Activities.Select(Text))), ("message", Text(fault.Message)))))),
            ("scorecard", scored is null ? null : ScorecardJson.Nested(problem, scored)),
            parts.MissedDeadlines(missed),
            ResultJson.Warnings(warnings),
            ResultJson.ImportNotes(notes));
    }
}
