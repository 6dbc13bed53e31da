using System.Globalization;
using static Fermata.Formats.JsonText;

namespace Fermata.Formats;

/// <summary>Writes a schedule file. It holds no timings, so the same schedule always gives the same bytes.</summary>
internal static class ScheduleJsonWriter
{
    public static void Write(Stream stream, Problem problem, SolveResult result) => Save(stream, ToText(problem, result));

    public static string ToText(Problem problem, SolveResult result)
    {
        var clock = problem.Settings.TimeLabels as PlanClock;
        var schedule = result.Schedule;
        return Document(
            ("version", Number(ProblemDocument.Version)),
            ("status", Text(Keywords.Of(result.Status))),
            ("makespan", schedule is null ? null : Number(schedule.Makespan)),
            ("lowerBound", result.Status == SolveStatus.Infeasible ? null : Number(result.LowerBound)),
            ("conflict", result.Conflict is { } conflict ? Object(("activities", List(conflict.Activities.Select(Text))), ("message", Text(conflict.Message))) : null),
            ("activities", schedule is null ? null : Lines(schedule.Activities.Select(Activity))));

        string Activity(ScheduledActivity activity) => Object(("id", Text(activity.Id)), ("segments", List(activity.Segments.Select(Segment))));

        string Segment(Segment segment) => Object(
            ("start", Number(segment.Start)),
            ("end", Number(segment.End)),
            ("technicians", List(segment.Technicians.Select(Text))),
            ("startTime", Time(segment.Start)),
            ("endTime", Time(segment.End)));

        string? Time(int period) => Text(clock?.At(period).ToString("yyyy-MM-dd'T'HH:mm:sszzz", CultureInfo.InvariantCulture));
    }
}
