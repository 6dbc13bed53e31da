using System.Globalization;

namespace Fermata.Formats;

/// <summary>A schedule file: the schedule, if it has one, and what the file claims about it.</summary>
internal sealed record ScheduleDocument(Schedule? Schedule, string? Status, int? Makespan, int? LowerBound)
{
    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>Reads a schedule file. Other programs may add fields, so an unknown one is only a warning.</summary>
internal static class ScheduleJsonReader
{
    private static readonly string[] Statuses = ["feasible", "optimal", "late", "infeasible", "unknown"];
    private static readonly string[] ActivityFields = ["id", "segments", "name"];
    private static readonly string[] SegmentFields = ["start", "end", "technicians", "startTime", "endTime"];

    /// <summary>With the problem's clock, it warns of local times that disagree with their period numbers.</summary>
    public static ScheduleDocument Read(string path, PlanClock? clock)
    {
        var findings = new Findings();
        if (Path.GetExtension(path).ToLowerInvariant() is ".xlsx" or ".csv" or ".ics" or ".html" or ".svg")
        {
            throw findings.Fatal(new Place(path), "A schedule is read from its .json file; the other outputs cannot be read back.");
        }

        var document = JsonSource.Read(path, findings, root =>
        {
            if (!root["technicians"].IsAbsent || !root["equipment"].IsAbsent)
            {
                throw findings.Fatal(new Place(path), "This is a problem file, but a schedule file is needed here.");
            }

            root.IsObject(["version", "status", "makespan", "lowerBound", "conflict", "activities", "name", "$schema"], lenient: true);
            ProblemJsonReader.CheckVersion(root);
            var status = root["status"].IsAbsent ? null : Statuses[root["status"].Choice(Statuses)];
            var schedule = status is "infeasible" or "unknown" && root["activities"].IsAbsent
                ? null
                : new Schedule(root.Required("activities").List(entry => ReadActivity(entry, clock)));
            return new ScheduleDocument(schedule, status, root["makespan"].Whole(), root["lowerBound"].Whole());
        });
        findings.ThrowIfErrors();
        return document with { Warnings = findings.Warnings };
    }

    private static ScheduledActivity? ReadActivity(JsonField entry, PlanClock? clock) =>
        ProblemJsonReader.Identify(ref entry, "Activity", ActivityFields, lenient: true) is { } id
            ? new ScheduledActivity(id, entry.Required("segments").List(segment => segment.IsObject(SegmentFields, lenient: true)
                ? new Segment(Period(segment, "start", clock), Period(segment, "end", clock), segment["technicians"].Ids())
                : null))
            : null;

    private static int Period(JsonField segment, string field, PlanClock? clock)
    {
        var period = segment.Required(field).Whole() ?? 0;
        var written = segment[field + "Time"];
        if (Math.Abs((long)period) > Limits.Periods)
        {
            segment[field].Refuse($"within the limit of {Limits.Periods:N0} periods");
        }
        else if (clock is not null && period >= 0 && written.Text() is { } text
            && !(DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time) && time == clock.At(period)))
        {
            segment.Source.Findings.Warn(written.Origin, null, $"{segment.Subject}: '{field}Time' is ignored; it disagrees with '{field}', which is {clock.Moment(period)}.");
        }

        return period;
    }
}
