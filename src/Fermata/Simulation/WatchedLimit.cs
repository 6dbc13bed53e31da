namespace Fermata.Simulation;

/// <summary>A deadline, a due time or a maximum lag, which a run does not keep but counts when it is missed.</summary>
/// <param name="Time">The number of the time that it binds.</param>
/// <param name="Most">The latest time, or with a predecessor the longest gap.</param>
internal sealed record WatchedLimit(PlayedJob Job, TimeLimitKind Kind, int Time, int Most)
{
    public PlayedJob? Predecessor { get; private init; }

    /// <summary>The latest that its time may be while its predecessor stays where it is planned.</summary>
    public int LatestAsPlanned
    {
        get
        {
            var since = Predecessor is { } before && Since == before.StartTime ? before.Work.Start : Predecessor?.Work.End ?? 0;
            return Calendar is null ? since + Most : Calendar.After(since, Most + 1) - 1;
        }
    }

    private int Since { get; init; }

    private StatedHours? Calendar { get; init; }

    /// <summary>Those that work which is still to come can miss.</summary>
    public static List<WatchedLimit> Of(OrderGraph graph)
    {
        var jobs = graph.Jobs.ToDictionary(job => job.Activity.Id);
        var calendars = graph.Problem.Settings.Calendars
            .ToDictionary(calendar => calendar.Id, calendar => calendar.Available is { } open ? new StatedHours(open) : null);
        var limits = new List<WatchedLimit>();
        foreach (var job in graph.Jobs.Where(job => job.FirstToCome is not null))
        {
            var (activity, hasBegun) = (job.Activity, job.Steps[0].Kind == StepKind.Past);
            void Watch(TimeLimitKind kind, int time, int? most) => limits.AddRange(most is { } latest ? [new(job, kind, time, latest)] : []);
            Watch(TimeLimitKind.Deadline, job.EndTime, activity.Deadline);
            Watch(TimeLimitKind.Due, job.EndTime, activity.Due);
            Watch(TimeLimitKind.MaxLag, job.StartTime, hasBegun ? null : activity.Routine?.LatestStart);
            foreach (var link in activity.After.Where(link => !(hasBegun && link.IsToStart)))
            {
                if (link.MaxLag is { } most && jobs.TryGetValue(link.Id, out var before))
                {
                    limits.Add(new WatchedLimit(job, TimeLimitKind.MaxLag, link.IsToStart ? job.StartTime : job.EndTime, most)
                    {
                        Predecessor = before,
                        Since = link.IsFromStart ? before.StartTime : before.EndTime,
                        Calendar = link.During is { } id ? calendars[id] : null,
                    });
                }
            }
        }

        return limits;
    }

    public bool IsMissed(int[] times)
    {
        var (since, until) = (Predecessor is null ? 0 : times[Since], times[Time]);
        return (Calendar is null ? until - since : Calendar.CountBefore(until) - Calendar.CountBefore(since)) > Most;
    }
}
