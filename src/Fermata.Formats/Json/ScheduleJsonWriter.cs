using Fermata.Formats.Results;
using static Fermata.Formats.Strings.JsonText;

namespace Fermata.Formats.Json;

/// <summary>Writes a schedule file. It holds no timings, so the same schedule always gives the same bytes.</summary>
internal static class ScheduleJsonWriter
{
    public static void Write(Stream stream, Problem problem, SolveResult result) => Save(stream, ToText(problem, result));

    public static string ToText(
        Problem problem, SolveResult result, IReadOnlyList<string>? warnings = null, bool withScorecard = false,
        IReadOnlyList<string>? notes = null)
    {
        var (parts, schedule, words) = (new ResultJson(problem), result.Schedule, new ChangeMessages(problem));
        return Document(
        [
            .. parts.Heading(result),
            ("confidence", result.Confidence is { } confidence ? new RiskJson(problem).Confidence(confidence) : null),
            ResultJson.Warnings(warnings),
            ResultJson.ImportNotes(notes),
            ("scorecard", withScorecard && schedule is not null ? ScorecardJson.Nested(problem, schedule) : null),
            ("changes", result.Changes is null ? null : Lines(result.Changes.Select(change => parts.Change(change, words)))),
            ("tell", result.Changes is null ? null : List(words.WhoToTell(result.Changes).Select(person => Text(person.Id)))),
            ("leftOut", schedule is not null && (problem.HasPenalty || schedule.LeftOut.Count > 0) ? Lines(schedule.LeftOut.Select(ResultJson.LeftOut)) : null),
            ("activities", schedule is null ? null : Lines(schedule.Activities.Select(parts.Activity))),
        ]);
    }
}
