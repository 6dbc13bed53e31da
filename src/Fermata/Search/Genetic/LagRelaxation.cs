namespace Fermata.Search.Genetic;

/// <summary>
/// Time lags for a search that places jobs one after another. A lag that closes no cycle becomes an arc, whose gap may be negative.
/// The others, which are mostly maximum lags, are left out, and a schedule pays for what it lacks of them.
/// </summary>
internal sealed class LagRelaxation
{
    private const int MostJobs = 2000;
    private const double MostLeftOutPerJob = 0.1;

    private readonly Job[] jobs;
    private readonly List<Arc>[] after;
    private readonly List<TimeLag> leftOut = [];

    private LagRelaxation(Job[] jobs)
    {
        this.jobs = jobs;
        after = Array.ConvertAll(jobs, job => job.After.ToList());

        // The longest gaps go first, so that of a link's least and greatest gap it is the least that stays.
        foreach (var lag in jobs.SelectMany(job => job.LagsOut).OrderByDescending(lag => AsGap(lag) + jobs[lag.From].Duration))
        {
            if (AsGap(lag) is { } gap && !Leads(lag.To, lag.From))
            {
                after[lag.From].Add(new Arc(lag.To, gap));
            }
            else
            {
                leftOut.Add(lag);
            }
        }
    }

    /// <summary>
    /// Null if other rules are in the way too, or if so many lags are left out that hardly any
    /// schedule would keep them all.
    /// </summary>
    public static LagRelaxation? Of(Instance instance)
    {
        var jobs = instance.Jobs;
        var relaxation = instance.SuitsSerialScheme || jobs.Length <= MostJobs ? new LagRelaxation(jobs) : null;
        return relaxation?.leftOut.Count <= MostLeftOutPerJob * jobs.Length && relaxation.ApplyTo(instance).SuitsSerialScheme ? relaxation : null;
    }

    /// <param name="instance">The one that this was made from, or one with the same jobs and links.</param>
    public Instance ApplyTo(Instance instance)
    {
        if (jobs.All(job => job.LagsOut.Length == 0))
        {
            return instance;
        }

        var before = after.SelectMany((arcs, from) => arcs.Select(arc => (To: arc.Job, Arc: arc with { Job = from })))
            .ToLookup(each => each.To, each => each.Arc);
        Job Relaxed(Job way) => way with { Before = [.. before[way.Index]], After = [.. after[way.Index]], LagsIn = [], LagsOut = [] };
        return instance.With(Array.ConvertAll(instance.Jobs, job => job.InEveryMode(Relaxed)), instance.Profile, instance.Horizon);
    }

    /// <summary>The periods that a schedule lacks of the lags that were left out, in all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Shortfall(ListDecoder built)
    {
        var shortfall = 0L;
        foreach (var lag in leftOut)
        {
            shortfall += Math.Max(0, lag.Earliest(TimeOf(built, lag.From, lag.FromEnd)) - TimeOf(built, lag.To, lag.ToEnd));
        }

        return shortfall;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int TimeOf(ListDecoder built, int job, bool isEnd)
    {
        if (isEnd)
        {
            return built.Ends[job];
        }

        return jobs[job].HasFixedLength ? built.Ends[job] - jobs[job].Duration : built.Bookings[job].FirstWork;
    }

    // The gap from the first job's end to the second one's start, if the lag can be said so.
    private int? AsGap(TimeLag lag)
    {
        var (from, to) = (jobs[lag.From], jobs[lag.To]);
        var isFixed = lag.Calendar is null && (lag.FromEnd || from.HasFixedLength) && (!lag.ToEnd || to.HasFixedLength);
        return isFixed ? lag.Lag - (lag.FromEnd ? 0 : from.Duration) - (lag.ToEnd ? to.Duration : 0) : null;
    }

    private bool Leads(int from, int to)
    {
        HashSet<int> reached = [from];
        for (var open = new Stack<int>(reached); !reached.Contains(to) && open.TryPop(out var job);)
        {
            foreach (var arc in after[job].Where(arc => reached.Add(arc.Job)))
            {
                open.Push(arc.Job);
            }
        }

        return reached.Contains(to);
    }
}
