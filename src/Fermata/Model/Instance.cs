namespace Fermata.Model;

/// <summary>A problem compiled for the solvers. Job i is the problem's activity i. Immutable.</summary>
internal sealed class Instance
{
    private readonly RuleKinds rules;
    private CrewCosts? pricings;
    private List<ResourcePool>? pools;
    private List<ResourcePool>? poolsOfModes;
    private Blocks? blocks;

    public Instance(Job[] jobs, Staff staff, Budgets budgets, ResourceProfile profile, int horizon, SiteRules site, Selection? selection = null)
    {
        (Jobs, Staff, Budgets, Profile, Horizon, Selection) = (jobs, staff, budgets, profile, horizon, selection);
        Site = site;
        Order = OrderBy(Array.ConvertAll(jobs, job => (long)job.Index));
        TypicalDuration = Math.Max(1, jobs.Sum(job => (double)job.Duration) / Math.Max(1, jobs.Length));
        var serial = jobs.Sum(job => job.Duration + job.LongerBy
            + job.Before.Sum(arc => Math.Max(0L, arc.Lag)) + job.LagsIn.Sum(lag => Math.Max(0L, lag.Lag)));
        serial += (long)jobs.Length * site.Changeovers.Append(site.Journeys).Max(table => table?.Longest ?? 0);
        rules = jobs.Aggregate(RuleKinds.None, (kinds, job) => kinds | RulesOf(job))
            | If(budgets.Supplies.Length > 0, RuleKinds.Supplies)
            | If(budgets.HasPersonalLimits, RuleKinds.PersonalLimits)
            | site.Kinds
            | If(selection is not null, RuleKinds.Penalty);
        SearchLimit = (int)Math.Min(horizon + 64 + serial, 4 * Limits.Periods);
    }

    public Job[] Jobs { get; }

    /// <summary>The jobs, each after its predecessors.</summary>
    public int[] Order { get; }

    /// <summary>The mean duration, and at least 1. The searches scale their costs by it.</summary>
    public double TypicalDuration { get; }

    public bool HasModes => (rules & RuleKinds.Modes) != 0;

    public bool HasSiteRules => (rules & RuleKinds.Site) != 0;

    /// <summary>Whether there are modes, crew links or personal limits.</summary>
    public bool HasChoices => (rules & (RuleKinds.Modes | RuleKinds.Couplings | RuleKinds.PersonalLimits)) != 0
        || (Selection is not null && Budgets.Supplies.Length > 0);

    /// <summary>Whether any order of the arcs can be placed one job at a time.</summary>
    public bool SuitsSerialScheme => HasOnly(RuleKinds.Modes | RuleKinds.Supplies | RuleKinds.Penalty);

    /// <summary>Whether there is any rule beyond the paper's, so that lifted work must be put back block by block.</summary>
    public bool NeedsBlocks => !HasOnly(RuleKinds.Supplies);

    public Budgets Budgets { get; }

    public SiteRules Site { get; }

    /// <summary>Set only for the searches and models that minimise the penalty. Everything else takes every job as required.</summary>
    public Selection? Selection { get; }

    public Blocks Blocks => LazyInitializer.EnsureInitialized(ref blocks, () => new Blocks(this));

    /// <summary>See <see cref="Blocks.MeanSizeLifted"/>.</summary>
    public double MeanBlockSize => NeedsBlocks ? Blocks.MeanSizeLifted : 1;

    public Staff Staff { get; }

    public ResourceProfile Profile { get; }

    /// <summary>If there is any schedule, there is one that ends by this time.</summary>
    public int Horizon { get; }

    /// <summary>How far past the horizon a search may place work that is late.</summary>
    public int SearchLimit { get; }

    public CrewCosts CrewCosts => LazyInitializer.EnsureInitialized(ref pricings, () => new CrewCosts(this));

    public IReadOnlyList<ResourcePool> Pools => LazyInitializer.EnsureInitialized(ref pools, () => ResourcePool.Of(this, Jobs));

    /// <summary>The pools with a demand for each open mode, where <see cref="Pools"/> has only what all of a job's modes share.</summary>
    public IReadOnlyList<ResourcePool> PoolsOfModes => HasModes ? LazyInitializer.EnsureInitialized(ref poolsOfModes, () => ResourcePool.Of(this, [.. Jobs.SelectMany(job => job.Ways)])) : Pools;

    public bool HasOnly(RuleKinds known) => (rules & ~known) == 0;

    /// <summary>
    /// The problem running backwards from <paramref name="end"/>: early work there is late work here.
    /// A pinned start of split work becomes only a deadline there, and nothing is kept, so the reversed problem allows a little more than this one.
    /// </summary>
    public Instance Reversed(int end)
    {
        var calendars = Jobs.SelectMany(job => job.LagsIn).Select(lag => lag.Calendar).OfType<WorkingTime>().Distinct().ToDictionary(time => time, time => time.Reversed(end));
        return With(
            Array.ConvertAll(Jobs, each => each.InEveryMode(job => job with
            {
                Release = Math.Max(0, end - job.Deadline),
                Deadline = end - job.Release,
                PinnedStart = Job.NotPinned,
                IsPaused = false,
                Before = job.After,
                After = job.Before,
                LagsIn = Mirror(job.LagsOut),
                LagsOut = Mirror(job.LagsIn),
                Keeps = [],
            })),
            Profile.Reversed(end),
            end);

        TimeLag[] Mirror(TimeLag[] lags) => lags.Length == 0 ? lags
            : [.. lags.Select(lag => new TimeLag(lag.To, !lag.ToEnd, lag.From, !lag.FromEnd, lag.Lag, lag.Calendar is null ? null : calendars[lag.Calendar]))];
    }

    /// <summary>
    /// The same problem with each link into a pinned start turned into a deadline for the predecessor,
    /// so that pinned work can be placed first, before anything takes its place.
    /// </summary>
    public Instance WithPinsDetached() => !Jobs.Any(job => job.IsPinned) ? this : With(
        Array.ConvertAll(Jobs, each => each.InEveryMode(job => job with
        {
            Deadline = job.After.Where(arc => Jobs[arc.Job].HasFixedStart).Select(arc => Jobs[arc.Job].PinnedStart - arc.Lag).Append(job.Deadline).Min(),
            Before = job.HasFixedStart ? [] : job.Before,
            After = [.. job.After.Where(arc => !Jobs[arc.Job].HasFixedStart)],
        })),
        Profile,
        Horizon);

    /// <summary>The jobs in the order that always takes the lowest rank whose predecessors have been taken.</summary>
    public int[] OrderBy(long[] ranks)
    {
        var order = new int[Jobs.Length];
        var waitingFor = Array.ConvertAll(Jobs, job => job.Before.Length);
        var ready = new PriorityQueue<int, long>();
        foreach (var job in Jobs.Where(job => job.Before.Length == 0))
        {
            ready.Enqueue(job.Index, ranks[job.Index]);
        }

        for (var at = 0; at < order.Length; at++)
        {
            order[at] = ready.Dequeue();
            foreach (var arc in Jobs[order[at]].After)
            {
                if (--waitingFor[arc.Job] == 0)
                {
                    ready.Enqueue(arc.Job, ranks[arc.Job]);
                }
            }
        }

        return order;
    }

    /// <summary>The latest start of each job that links and deadlines allow, whatever the calendars.</summary>
    public long[] LatestStarts()
    {
        var latest = new long[Jobs.Length];
        foreach (var job in Enumerable.Reverse(Order).Select(index => Jobs[index]))
        {
            latest[job.Index] = job.After.Select(arc => latest[arc.Job] - arc.Lag).Append(job.Deadline).Min() - job.Duration;
        }

        return latest;
    }

    /// <summary>Ranks for <see cref="OrderBy"/>: pinned starts first, then by latest start.</summary>
    public long[] Urgency() => [.. Jobs.Zip(LatestStarts(), (job, latest) => job.IsPinned ? int.MinValue + job.PinnedStart : latest)];

    public Instance With(Selection selection) => new(Jobs, Staff, Budgets, Profile, Horizon, Site, selection);

    /// <summary>Other work for the same staff. With another profile, time may run otherwise, so the <see cref="Site"/> is dropped.</summary>
    public Instance With(Job[] jobs, ResourceProfile profile, int horizon) =>
        new(jobs, Staff, Budgets, profile, horizon, profile == Profile ? Site : SiteRules.None) { pricings = CrewCosts };

    private static RuleKinds RulesOf(Job job) => If(job.LagsIn.Length + job.LagsOut.Length > 0, RuleKinds.Lags)
        | If(job.Keeps.Length > 0, RuleKinds.Keeps)
        | If(job.HasPauseRules || Array.Exists(job.Modes, mode => mode.HasPauseRules), RuleKinds.PauseRules)
        | If(job.Ways.Any(way => way.Release > job.Release), RuleKinds.Changeovers)
        | If(job.Ways.Any(way => way.Arrivals.Length > 0), RuleKinds.Travel)
        | If(job.Modes.Length > 0, RuleKinds.Modes)
        | If(job.Couplings.Length > 0 || job.Allowed is not null, RuleKinds.Couplings);

    private static RuleKinds If(bool applies, RuleKinds kind) => applies ? kind : RuleKinds.None;
}
