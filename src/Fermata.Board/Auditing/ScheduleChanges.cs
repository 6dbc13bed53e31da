using Fermata.Board.Plans;

namespace Fermata.Board.Auditing;

/// <summary>Which jobs have other times, another crew or another mode in one schedule than in another.</summary>
internal static class ScheduleChanges
{
    private const string Day = "ddd d MMM yyyy";
    private const string Hour = "HH:mm";

    /// <summary>A plan without a schedule, or none at all, counts as one in which no job is planned.</summary>
    public static List<AuditChange> Between(Snapshot? earlier, Snapshot later)
    {
        var hasOneClock = earlier?.HasClockOf(later) == true;
        if (hasOneClock && earlier?.ScheduleText == later.ScheduleText)
        {
            return [];
        }

        var subjects = new Subjects(later.Document, (earlier ?? later).Document);
        var (before, after) = (WorkIn(earlier), WorkIn(later));
        List<AuditChange> changes = [];
        foreach (var id in after.Keys.Union(before.Keys))
        {
            var (was, now) = (before.GetValueOrDefault(id), after.GetValueOrDefault(id));
            if (hasOneClock && was is not null && now is not null && AreAlike(was, now))
            {
                continue;
            }

            var crew = subjects.People(PeopleOf(was).Concat(PeopleOf(now)));
            AuditChange[] fields =
            [
                new(subjects.Job(id), "Planned time", Times(was, earlier?.File.Clock), Times(now, later.File.Clock)),
                new(subjects.Job(id), "Crew", Crews(was, subjects), Crews(now, subjects)),
                new(subjects.Job(id), "Mode", was?.Mode, now?.Mode),
            ];
            changes.AddRange(fields.Where(change => change.From != change.To).Select(change => change with { Concerns = crew }));
        }

        return changes;
    }

    private static OrderedDictionary<string, ScheduledActivity> WorkIn(Snapshot? plan) =>
        new((plan?.Schedule?.Activities ?? []).DistinctBy(work => work.Id).Select(work => KeyValuePair.Create(work.Id, work)));

    private static bool AreAlike(ScheduledActivity one, ScheduledActivity other) =>
        one.Mode == other.Mode && one.Segments.Count == other.Segments.Count && one.Segments.Zip(other.Segments).All(pair =>
            (pair.First.Start, pair.First.End) == (pair.Second.Start, pair.Second.End)
            && pair.First.Technicians.SequenceEqual(pair.Second.Technicians));

    private static IEnumerable<string> PeopleOf(ScheduledActivity? work) => work?.Segments.SelectMany(part => part.Technicians) ?? [];

    private static string? Times(ScheduledActivity? work, PlanClock? clock) =>
        work is null ? null : string.Join("; ", work.Segments.Select(part => Span(part, clock)));

    // Where the crew changes on the way, each stretch has its own, in the order of the times.
    private static string? Crews(ScheduledActivity? work, Subjects subjects)
    {
        List<string?> crews = [.. work?.Segments.Select(part => subjects.Crew(part.Technicians)) ?? []];
        return crews.Distinct().Count() <= 1 ? crews.FirstOrDefault() : string.Join("; ", crews.Select(crew => crew ?? "nobody"));
    }

    private static string Span(Segment part, PlanClock? clock)
    {
        if (clock is null)
        {
            return $"periods {Names.Number(part.Start)} – {Names.Number(part.End)}";
        }

        var (start, end) = (clock.At(part.Start), clock.At(part.End));
        var from = start.ToString($"{Day}, {Hour}", CultureInfo.InvariantCulture);
        var to = end.ToString(start.Date == end.Date ? Hour : $"{Day}, {Hour}", CultureInfo.InvariantCulture);
        return part.Start == part.End ? from : $"{from} – {to}";
    }
}
