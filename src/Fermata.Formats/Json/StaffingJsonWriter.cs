using static Fermata.Formats.Strings.JsonText;

namespace Fermata.Formats.Json;

/// <summary>Writes the people that a time needs, or what each further person would gain.</summary>
internal static class StaffingJsonWriter
{
    public static string ToText(
        StaffingAnswer answer, IReadOnlyList<string>? warnings = null, IReadOnlyList<string>? notes = null) => Document(
        ("status", Text(Keywords.Of(answer.Status))),
        ("added", Added(answer.Added)),
        ("lowerBound", answer.Status == SolveStatus.Infeasible ? null : Number(answer.LowerBound)),
        ("cost", ResultJson.Exact(answer.Cost)),
        ("costBound", ResultJson.Exact(answer.CostBound)),
        ("conflict", answer.Cause is { } cause ? new ResultJson(answer.Problem).Conflict(cause) : null),
        ResultJson.Warnings(warnings),
        ResultJson.ImportNotes(notes),
        ("schedule", answer.Result is { } result ? ScheduleFile(answer.Problem, result, "  ") : null));

    public static string ToText(
        StaffingCurve curve, IReadOnlyList<string>? warnings = null, IReadOnlyList<string>? notes = null) => Document(
        ("spare", List(curve.Spare.Select(Text))),
        ("unpartnered", Lines(curve.Unpartnered.Select(Unpartnered))),
        ResultJson.Warnings(warnings),
        ResultJson.ImportNotes(notes),
        ("curve", Lines(curve.Points.Select(Point))));

    private static string Added(IEnumerable<AddedPerson> people) =>
        List(people.Select(person => Object(("like", Text(person.Like)), ("newId", Text(person.NewId)))));

    private static string Unpartnered(UnpartneredPeople team) =>
        Object(("technicians", List(team.Technicians.Select(Text))), ("message", Text(team.Message)));

    private static string Point(StaffingPoint point) => Object(
    [
        ("people", Number(point.People)),
        ("added", Added(point.Added)),
        .. new ResultJson(point.Problem).Time("end", point.End),
        ("penalty", ResultJson.Large(point.Result.Penalty)),
        ("cost", ResultJson.Exact(point.Result.Cost)),
        ("schedule", ScheduleFile(point.Problem, point.Result, "    ")),
    ]);

    private static string ScheduleFile(Problem problem, SolveResult result, string indent) =>
        ScheduleJsonWriter.ToText(problem, result).TrimEnd().Replace("\n", "\n" + indent, StringComparison.Ordinal);
}
