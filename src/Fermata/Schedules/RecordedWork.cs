namespace Fermata.Schedules;

/// <summary>
/// Turns an activity's progress into segments. A planner records only a start and an end, so the hours between come from the earlier schedule,
/// or else are those in which it could be worked on. Nothing that is planned from now on decides them, so a repair cannot change its own past.
/// </summary>
/// <param name="historyEnd">The earlier schedule's now. What it has before that time was worked out from the record already.</param>
internal sealed class RecordedWork(Problem problem, int historyEnd, int now)
{
    private readonly Dictionary<string, Technician> staff = problem.Technicians.ToDictionary(person => person.Id);
    private readonly Dictionary<string, WorkCalendar> calendars = problem.Settings.Calendars.ToDictionary(calendar => calendar.Id);
    private readonly Lazy<OpenSpans> anyoneOnDuty = new(() => new OpenSpans(
        problem.Technicians.Any(person => person.Duty is null) ? null : problem.Technicians.SelectMany(person => person.Duty ?? [])));

    /// <summary>The work up to now of an activity that is done or under way. It is empty for one that begins just now.</summary>
    /// <param name="way">The activity in its mode.</param>
    /// <param name="planned">What the earlier schedule had for it.</param>
    public List<Segment> Segments(Activity way, Progress progress, ScheduledActivity? planned)
    {
        var start = StartOf(way, progress, planned);
        var end = EndOf(way, progress, planned, start);
        if (start == end || way.Duration == 0)
        {
            return progress.IsDone ? [new Segment(end, end, progress.Technicians)] : [];
        }

        // Only the plan knows of pauses and hand-overs, so it stands wherever it agrees with the record.
        if (planned?.Start == start && Before(end, planned) is [_, ..] past && HasRecordedPeople(past, progress))
        {
            var overran = progress.IsDone ? past[^1].End < end : planned.End < now;
            var isPauseKnown = way.Preemption != Preemption.None && planned.End > historyEnd;
            return overran ? Extended(past, way, end, progress.IsDone, isPauseKnown) : past;
        }

        var crew = progress.Technicians.Count > 0 ? progress.Technicians.Distinct().ToList() : PlannedCrew(planned, start, end);
        return Worked(way, crew, start, end, period => period == start || (progress.IsDone && period == end - 1));
    }

    private static List<Segment> Before(int end, ScheduledActivity planned) =>
    [
        .. planned.Segments.Where(segment => segment.Start < Math.Min(segment.End, end))
            .Select(segment => new Segment(segment.Start, Math.Min(segment.End, end), segment.Technicians)),
    ];

    private int StartOf(Activity way, Progress progress, ScheduledActivity? planned)
    {
        var latest = progress.End ?? now;
        if (progress.Start is null && planned is not null && planned.Start < latest)
        {
            return planned.Start;
        }

        var worked = progress.IsDone ? way.Duration : Math.Max(1, way.Duration - progress.Remaining ?? 1);
        return progress.Start ?? Math.Max(0, latest - worked);
    }

    private int EndOf(Activity way, Progress progress, ScheduledActivity? planned, int start)
    {
        if (progress.End is not null || !progress.IsDone)
        {
            return progress.End ?? now;
        }

        if (planned?.Start == start)
        {
            // "Nothing remains" is news of now, unless it is known to have ended before.
            var endedAsPlanned = progress.Status == ProgressStatus.Done || planned.End <= historyEnd;
            return endedAsPlanned ? LastWorkBy(now, planned) : now;
        }

        return progress is { Status: ProgressStatus.Done, Start: not null } ? Math.Min(now, start + way.Duration) : now;
    }

    private static int LastWorkBy(int time, ScheduledActivity planned) =>
        Before(time, planned) is [.., var last] ? last.End : Math.Min(time, planned.End);

    // The names may date from an earlier day.
    // A hand-over that a repair has made since then stands, unless they claim to have finished and could have.
    private bool HasRecordedPeople(List<Segment> past, Progress progress)
    {
        var recorded = progress.Technicians.ToHashSet();
        var first = past.TakeWhile(segment => recorded.IsSupersetOf(segment.Technicians)).ToList();
        if (recorded.Count == 0 || !recorded.SetEquals(first.SelectMany(segment => segment.Technicians)))
        {
            return recorded.Count == 0;
        }

        var later = past[first.Count..];
        var couldHaveFinished = progress.IsDone && later.TrueForAll(segment => recorded.All(id => IsOnDuty(id, segment)));
        return later.Count == 0 || (past[0].Start < historyEnd && !couldHaveFinished);
    }

    private bool IsOnDuty(string id, Segment segment) => new OpenSpans(staff[id].Duty).NextClosed(segment.Start) >= segment.End;

    // Its last crew went on with it. A pause that is history stays one, but a schedule that took the work for done knew of no pause.
    private List<Segment> Extended(List<Segment> past, Activity way, int end, bool isDone, bool isPauseKnown)
    {
        var last = past[^1];
        var from = isPauseKnown ? Math.Clamp(historyEnd, last.End, end - 1) : last.End;
        var more = Worked(way, [.. last.Technicians], from, end, period => isDone && period == end - 1);
        return more is [var next, ..] && next.Start == last.End
            ? [.. past[..^1], new Segment(last.Start, next.End, last.Technicians), .. more[1..]]
            : [.. past, .. more];
    }

    // Work that was moved to another shift was hardly done by the people who were planned for it.
    private List<string> PlannedCrew(ScheduledActivity? planned, int start, int end) => [.. (planned?.Segments is [var first, ..] ? first.Technicians : [])
        .Where(id => staff.TryGetValue(id, out var person) && new OpenSpans(person.Duty).Between(start, end) > 0)];

    /// <param name="isCertain">Whether the record says that it was worked on in a period, whatever the calendars say.</param>
    private List<Segment> Worked(Activity way, List<string> crew, int start, int end, Predicate<int> isCertain)
    {
        var needed = way.Preemption == Preemption.None ? [] : Hours(way, crew);
        var segments = new List<Segment>();
        for (var period = start; period < end; period++)
        {
            var first = period;
            while (period < end && (isCertain(period) || needed.TrueForAll(open => open.NextOpen(period) == period)))
            {
                period++;
            }

            segments.AddRange(period > first ? [new Segment(first, period, crew)] : []);
        }

        return segments;
    }

    private List<OpenSpans> Hours(Activity way, List<string> crew)
    {
        List<OpenSpans> needed = [new(way.During is { } calendar ? calendars[calendar].Available : null)];
        if (crew.Where(staff.ContainsKey).Select(id => staff[id].Duty).ToList() is [_, ..] duty)
        {
            needed.Add(new OpenSpans(duty.Contains(null) ? null : duty.SelectMany(spans => spans ?? [])));
        }
        else if (staff.Count > 0 && (way.MinTechnicians > 0 || way.Skills.Count > 0))
        {
            needed.Add(anyoneOnDuty.Value);
        }

        return needed;
    }
}
