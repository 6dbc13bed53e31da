using Fermata.Objectives;

namespace Fermata.Proof.Bounds;

/// <summary>
/// The simple bounds: every job needs a window, and the work that draws on a pool must fit into what the pool offers
/// in the periods in which any of that work is possible, as a sum and as <see cref="WholeRuns"/>.
/// A regulated site adds the <see cref="SequenceBound"/> and the <see cref="SpanTotals"/>.
/// </summary>
internal sealed class WorkContent
{
    private const int MostRoundings = 3;

    private readonly Instance instance;
    private readonly Placer placer;
    private readonly List<ResourcePool> pools;
    private readonly SequenceBound? sequences;
    private readonly SpanTotals spans;

    public WorkContent(Instance instance)
    {
        this.instance = instance;
        placer = new Placer(instance);
        spans = new SpanTotals(instance);
        sequences = instance.HasSiteRules ? new SequenceBound(instance) : null;
        pools = [.. instance.Pools, .. ResourcePool.OfAlternatives(instance).Where(pool => pool.Demands.Length > 0)];
        foreach (var pool in instance.Pools)
        {
            pools.AddRange(new[] { pool.LargeJobs(instance.Profile, 1), pool.LargeJobs(instance.Profile, 2) }.OfType<ResourcePool>());
            pools.AddRange(pool.Demands.Select(demand => demand.Units).Distinct().Order().Select(small => pool.Rounded(instance.Profile, small)).OfType<ResourcePool>().Take(MostRoundings));
        }
    }

    public void RaiseBound(Incumbent incumbent, Budget budget)
    {
        // Work over full capacity is weaker, but it is there at once however large the problem.
        foreach (var pool in pools)
        {
            var work = pool.Demands.Sum(demand => (long)demand.Units * instance.Jobs[demand.Job].Duration);
            var capacity = Math.Max(1, pool.FullCapacity(instance));
            incumbent.RaiseBound((int)Math.Min((work + capacity - 1) / capacity, instance.Horizon + 1));
        }

        Bisection.RaiseBound(incumbent, budget, target => Refutes(target, budget));
    }

    /// <summary>Whether it is proven that no schedule ends by the target.</summary>
    public bool Refutes(int target, Budget budget)
    {
        if (TimeWindows.For(instance, target, placer) is not { } windows || sequences?.Fits(windows) == false || !spans.Fit(target))
        {
            return true;
        }

        var onDuty = instance.Profile.OnDuty(instance.Staff, target);
        var open = new ulong[instance.Jobs.Length][];
        foreach (var pool in pools)
        {
            var usable = new ulong[(target + 63) >> 6];
            foreach (var demand in pool.Demands)
            {
                if (open[demand.Job] is null && budget.Spent)
                {
                    return false;
                }

                Bits.AddAll(usable, open[demand.Job] ??= windows.Open(instance.Jobs[demand.Job]));
            }

            if (!budget.Spent && !(Fits(pool, windows, usable, onDuty, job => job.Duration) && FitsByDay(pool, windows, open, onDuty) && WholeRuns.Fit(instance, pool, open, onDuty)))
            {
                return true;
            }
        }

        return false;
    }

    // One unattended run would open the nights to all the work on its machine. So this counts only the periods that attended work can use,
    // and of each unattended job only what it cannot keep out of them.
    private bool FitsByDay(ResourcePool pool, TimeWindows windows, ulong[][] open, ulong[][] onDuty)
    {
        var attended = Array.FindAll(pool.Demands, demand => instance.Jobs[demand.Job].Crew.IsAttended);
        if (attended.Length == 0 || attended.Length == pool.Demands.Length)
        {
            return true;
        }

        var day = new ulong[(windows.Target + 63) >> 6];
        Array.ForEach(attended, demand => Bits.AddAll(day, open[demand.Job]));
        var before = new int[windows.Target + 1];
        for (var period = 0; period < windows.Target; period++)
        {
            before[period + 1] = before[period] + (Bits.Has(day, period) ? 1 : 0);
        }

        return Fits(pool, windows, day, onDuty, job => job.Crew.IsAttended ? job.Duration : LeastByDay(job, windows, before));
    }

    private static int LeastByDay(Job job, TimeWindows windows, int[] dayBefore)
    {
        var (first, end) = (windows.EarliestStart[job.Index], windows.LatestEnd[job.Index]);
        var least = job.IsWhole ? job.Duration : Math.Max(0, job.Duration - (end - first - (dayBefore[end] - dayBefore[first])));
        for (var start = first; job.IsWhole && start + job.Duration <= end && least > 0; start++)
        {
            least = Math.Min(least, dayBefore[start + job.Duration] - dayBefore[start]);
        }

        return least;
    }

    // Preemptive earliest-deadline-first: if any order fits the work into the pool, this one does.
    private bool Fits(ResourcePool pool, TimeWindows windows, ulong[] usable, ulong[][] onDuty, Func<Job, int> lengthOf)
    {
        var arrivals = Array.ConvertAll(pool.Demands, demand => windows.EarliestStart[demand.Job]);
        var order = Enumerable.Range(0, arrivals.Length).ToArray();
        Array.Sort(arrivals, order);
        var left = Array.ConvertAll(pool.Demands, demand => (long)demand.Units * lengthOf(instance.Jobs[demand.Job]));
        var waiting = new PriorityQueue<int, long>();
        var next = 0;
        for (var period = 0; period < windows.Target && (next < order.Length || waiting.Count > 0); period++)
        {
            for (; next < order.Length && arrivals[next] <= period; next++)
            {
                if (left[order[next]] > 0)
                {
                    waiting.Enqueue(order[next], windows.LatestEnd[pool.Demands[order[next]].Job]);
                }
            }

            long room = Bits.Has(usable, period) ? pool.Capacity(instance.Profile, period, onDuty[period]) : 0;
            while (room > 0 && waiting.TryPeek(out var demand, out var end))
            {
                if (end <= period)
                {
                    return false;
                }

                var done = Math.Min(room, left[demand]);
                room -= done;
                if ((left[demand] -= done) == 0)
                {
                    waiting.Dequeue();
                }
            }
        }

        return waiting.Count == 0;
    }
}
