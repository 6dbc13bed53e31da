using Fermata.Board.Plans;

namespace Fermata.Tests.Months;

/// <summary>The model: what was really said and published in one week, kept without any of the board's code for it.</summary>
internal sealed class Truth
{
    private readonly HashSet<(string Job, int Period, string Person)> publishedAhead = [];

    /// <summary>The last word on each job that anyone has spoken of.</summary>
    public Dictionary<string, SaidJob> Jobs { get; } = [];

    /// <summary>The last schedule that was published, by the time at which each person works on each job.</summary>
    public HashSet<(string Job, int Period, string Person)> Published { get; private set; } = [];

    /// <summary>Those who have been marked absent this week, and may therefore lose a job in hand.</summary>
    public HashSet<string> Absent { get; } = [];

    public static HashSet<(string Job, int Period, string Person)> Seats(string job, IEnumerable<Segment> segments) =>
    [
        .. from segment in segments
           from period in Enumerable.Range(segment.Start, segment.End - segment.Start)
           from person in segment.Technicians
           select (job, period, person),
    ];

    public static HashSet<(string Job, int Period, string Person)> Seats(Schedule? schedule) =>
        [.. (schedule?.Activities ?? []).SelectMany(work => Seats(work.Id, work.Segments))];

    /// <param name="elapsed">The clock's time, in periods.</param>
    public void Publish(Snapshot plan, double elapsed)
    {
        Published = Seats(plan.Schedule);
        publishedAhead.UnionWith(Published.Where(seat => seat.Period >= elapsed));
        foreach (var job in Jobs.Values.Where(job => job.Status == ProgressStatus.UnderWay).ToList())
        {
            var periods = Published.Where(seat => seat.Job == job.Id).Select(seat => seat.Period).ToHashSet();
            var pauses = periods.Count > 0
                && Enumerable.Range(periods.Min(), periods.Max() - periods.Min()).Where(Shop.IsShiftTime).Except(periods).Any();
            Jobs[job.Id] = job with { WasToPause = job.WasToPause || pauses };
        }
    }

    /// <summary>Whether the crew was told of a period of work before it began.</summary>
    public bool WasPublishedInTime((string Job, int Period, string Person) seat) => publishedAhead.Contains(seat);

    public SaidJob? InHandOf(string person) =>
        Jobs.Values.FirstOrDefault(job => job is { Status: ProgressStatus.UnderWay, TappedStart: not null } && job.People.Contains(person));
}

/// <summary>What has been said of a job.</summary>
internal sealed record SaidJob(string Id, ProgressStatus Status)
{
    /// <summary>The period at which it was last said not to have begun.</summary>
    public int NotBegunAt { get; init; }

    /// <summary>The local time of the tap on Started, and that time in periods.</summary>
    public (DateTime Time, double Period)? TappedStart { get; init; }

    public (DateTime Time, double Period)? TappedEnd { get; init; }

    public IReadOnlyList<string> People { get; init; } = [];

    /// <summary>Whether its people may have changed by the plan, so that the taps alone do not give its hours.</summary>
    public bool MayBeHandedOver { get; init; }

    /// <summary>Whether a publication has had it pause within a shift, which then counts as it was published.</summary>
    public bool WasToPause { get; init; }
}
