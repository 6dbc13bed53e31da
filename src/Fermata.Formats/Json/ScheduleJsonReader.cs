using Fermata.Formats.Results;

namespace Fermata.Formats.Json;

/// <summary>Reads a schedule file. Other programs may add fields, so an unknown one is only a warning.</summary>
internal sealed class ScheduleJsonReader(PlanClock? clock)
{
    private static readonly string[] Statuses = ["feasible", "optimal", "late", "infeasible", "unknown"];
    private static readonly string[] ActivityFields = ["id", "mode", "segments", "name"];
    private static readonly string[] SegmentFields = ["start", "end", "technicians", "startTime", "endTime"];

    private static readonly string[] Fields =
    [
        "version", "status", "makespan", "lowerBound", "penalty", "penaltyBound", "now", "nowTime", "conflict", "missedDeadlines", "notes", "changes", "tell", "warnings",
        "cost", "costBound", "scorecard", "leftOut", "activities", "name", "$schema", "importNotes", "confidence",
    ];

    private readonly List<(int, DateTimeOffset)> stamps = [];

    /// <summary>With the problem's clock, it warns of local times that disagree with their period numbers.</summary>
    public static ScheduleDocument Read(Input input, PlanClock? clock)
    {
        var (diagnostics, place) = (new DiagnosticBag(), new Place(input.Name));
        if (Path.GetExtension(input.Name).ToLowerInvariant() is ".xlsx" or ".csv" or ".ics" or ".html" or ".svg" or ".xml" or ".xer")
        {
            throw diagnostics.Fatal(place, "A schedule is read from its .json file; the other outputs cannot be read back.");
        }

        var document = JsonSource.Read(input, diagnostics, root => root["technicians"].IsAbsent && root["equipment"].IsAbsent
            ? new ScheduleJsonReader(clock).ReadDocument(root)
            : throw diagnostics.Fatal(place, "This is a problem file, but a schedule file is needed here."));
        diagnostics.ThrowIfErrors();
        return document with { Name = input.Name, Warnings = diagnostics.Warnings };
    }

    private static LeftOutActivity? ReadLeftOut(JsonValue json) => json.Value.ValueKind != System.Text.Json.JsonValueKind.Object
        ? json.Id() is { } bare ? new LeftOutActivity(bare, "") : null
        : json.Identify("Activity", ["id", "reason", "name"], out var entry, lenient: true) is { } id ? new LeftOutActivity(id, entry["reason"].Text() ?? "") : null;

    private ScheduleDocument ReadDocument(JsonValue root)
    {
        root.IsObject(Fields, lenient: true);
        ProblemJsonReader.CheckVersion(root);
        var status = root["status"].IsAbsent ? null : Statuses[root["status"].Choice(Statuses)];
        var now = root["now"].IsAbsent ? 0 : Period(root, "now");
        if (now is < 0 and >= -Limits.Periods)
        {
            root["now"].Refuse("0 or more");
        }

        var penalty = root["penalty"].Large();
        var schedule = status is "infeasible" or "unknown" && root["activities"].IsAbsent
            ? null
            : new Schedule(root.Required("activities").List(ReadActivity))
            {
                Now = Math.Max(now, 0),
                LeftOut = root["leftOut"].List(ReadLeftOut),
                Penalty = penalty,
            };
        return new ScheduleDocument(schedule, status, root["makespan"].Whole(), root["lowerBound"].Whole())
        {
            MissedDeadlines = root["missedDeadlines"].List(entry => (entry.Value.ValueKind == System.Text.Json.JsonValueKind.Object ? entry.Required("id") : entry).Id()),
            Stamps = stamps,
            Penalty = penalty,
            PenaltyBound = root["penaltyBound"].Large(),
            Cost = root["cost"].Exact(),
            CostBound = root["costBound"].Exact(),
            Notes = root["notes"].List(note => note.Text()),
        };
    }

    private ScheduledActivity? ReadActivity(JsonValue json) =>
        json.Identify("Activity", ActivityFields, out var entry, lenient: true) is { } id
            ? new ScheduledActivity(id, entry.Required("segments").List(segment => segment.IsObject(SegmentFields, lenient: true)
                ? new Segment(Period(segment, "start"), Period(segment, "end"), segment["technicians"].Ids())
                : null))
            { Mode = entry["mode"].Id() }
            : null;

    private int Period(JsonValue owner, string field)
    {
        var period = owner.Required(field).Whole() ?? 0;
        var written = owner[field + "Time"];
        if (Math.Abs((long)period) > Limits.Periods)
        {
            owner[field].Refuse($"within the limit of {Limits.Periods:N0} periods");
        }
        else if (clock is not null && period >= 0 && written.Text() is { } text)
        {
            var isTime = DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time);
            if (isTime)
            {
                stamps.Add((period, time));
            }

            if (!isTime || time != clock.At(period))
            {
                var subject = owner.Subject is null ? "" : $"{owner.Subject}: ";
                owner.Source.Diagnostics.Warn(written.Origin, null, $"{subject}'{field}Time' is ignored; it disagrees with '{field}', which is {clock.Moment(period)}.");
            }
        }

        return period;
    }
}
