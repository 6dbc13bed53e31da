using Fermata.Objectives;
using Fermata.Search;

namespace Fermata.Costing;

/// <summary>
/// The general search on the cost of the chosen work, for one latest end at a time. Where the cost comes first, it tries ends from the
/// shortest makespan to the horizon, and spends most of its time on the best.
/// </summary>
/// <param name="seconds">For all of it.</param>
internal sealed class CostSearch(Finalist finalist, Cheapest cheapest, SolveOptions options, Budget budget, double seconds)
{
    private const int MostEndsIfTimeIsFree = 4;
    private const double LeastRatioOfEnds = 1.5;
    private const int EndsIfTimeCosts = 6;
    private const double ShareForFirstEnds = 0.3;
    private const double ShareForNearbyEnds = 0.4;
    private const double ShareForSoonerEnds = 0.08;
    private const int TriesOfNearbyEnds = 8;

    // A run of this length that finds nothing ends the search.
    private const double SecondsPerJob = 0.002;
    private const double SecondsPerPairOfJobs = 0.0002;

    private readonly ChosenWork work = new(finalist);
    private readonly int shortest = finalist.Best.Makespan;
    private readonly WorkClock clock = WorkClock.Of(seconds, options.Iterations, budget);
    private long leastOfWork;
    private int runs;

    private double Patience => work.Instance.Jobs.Length * (SecondsPerJob + (SecondsPerPairOfJobs * work.Instance.Jobs.Length));

    private int Makespan => cheapest.Figures.Makespan;

    private bool TimeCosts => work.Tariff.Time > 0;

    private long CostOfWork => work.Tariff.CostOfWork(work.Narrow(cheapest.Best));

    public void Run()
    {
        leastOfWork = new CostFloor(work.Tariff).For(0);
        if (!cheapest.CostComesFirst)
        {
            Persist(shortest, 1);
        }
        else if (TimeCosts)
        {
            // The ends lie closer together near the shortest, where the last periods are dearest to save.
            var room = LatestEnd() - shortest;
            TryEnds(Enumerable.Range(0, EndsIfTimeCosts).Select(step => shortest + (room * step * step / (EndsIfTimeCosts * EndsIfTimeCosts))));
            TryNearbyEnds(Math.Max(Makespan - shortest, room / EndsIfTimeCosts) / 2, ShareForNearbyEnds);
            Persist(Makespan, 1);
        }
        else
        {
            var (latest, ratio) = (LatestEnd(), (double)LatestEnd() / Math.Max(1, shortest));
            var count = (int)Math.Clamp(Math.Log(ratio, LeastRatioOfEnds), 1, MostEndsIfTimeIsFree);
            var end = TryEnds(Enumerable.Range(1, count).Select(step => (int)(latest / Math.Pow(Math.Max(1, ratio), 1 - ((double)step / count)))));
            Persist(end, 1 - ShareForSoonerEnds);
            TryNearbyEnds(Makespan - shortest, 1);
        }
    }

    // Past this, time alone would cost more than any cheaper work could save, or the search's tables would be too large.
    private int LatestEnd()
    {
        var paidFor = TimeCosts ? (CostOfWork - leastOfWork) / work.Tariff.Time : work.Horizon;
        var more = (int)Math.Max(0, Math.Min(work.Horizon - Makespan, paidFor));
        while (more > 0 && !BreakoutSearch.Suits(work.Instance, Makespan + more))
        {
            more /= 2;
        }

        return Makespan + more;
    }

    // Returns the last that gave a cheaper schedule, or else the first.
    private int TryEnds(IEnumerable<int> candidates)
    {
        int[] ends = [.. candidates.Distinct()];
        var chosen = ends[0];
        foreach (var end in ends.Length == 1 ? [] : ends)
        {
            var before = cheapest.Figures.Cost;
            Search(Math.Min(end, LatestEnd()), Math.Min(Patience, ShareForFirstEnds * clock.Total / ends.Length), leastOfWork);
            chosen = cheapest.Figures.Cost < before ? end : chosen;
        }

        return chosen;
    }

    // Each run that gains earns one that is twice as long. None leaves too little for another.
    private void Persist(int end, double share)
    {
        var until = clock.Used + (share * clock.Left);
        for (var length = Patience; clock.Before(until); length *= 2)
        {
            var left = until - clock.Used;
            if (!Search(end, left < 3 * length ? left : length, leastOfWork) || left < 3 * length)
            {
                return;
            }
        }
    }

    // Where time is free, only a sooner end is of use, and it only has to match the cost.
    private void TryNearbyEnds(int firstStep, double share)
    {
        var (until, length) = (clock.Used + (share * clock.Left), Math.Min(Patience, share * clock.Left / TriesOfNearbyEnds));
        for (var step = Math.Max(1, firstStep); step > 0 && clock.Before(until);)
        {
            var (sooner, later) = (Math.Max(shortest, Makespan - step), Math.Min(LatestEnd(), Makespan + step));
            var gains = (sooner < Makespan && Search(sooner, length, TimeCosts ? leastOfWork : CostOfWork))
                || (TimeCosts && later > Makespan && Search(later, length, leastOfWork));
            step = gains ? step : step / 2;
        }
    }

    // Returns whether it found a better schedule.
    private bool Search(int end, double length, long enough)
    {
        var (before, start) = (cheapest.Figures, work.Narrow(cheapest.Best));
        var isDone = start.Makespan <= end && work.Tariff.CostOfWork(start) <= enough;
        if (isDone || clock.Spent || TimeWindows.For(work.Instance, end, new Placer(work.Instance)) is not { } windows)
        {
            return false;
        }

        length = Math.Min(length, clock.Left);
        var first = runs++ * options.Threads;
        WorkerThreads.Run(options.Threads, thread =>
        {
            var own = WorkClock.Of(length, options.Iterations, clock.Budget);
            var rng = new Rng(options.Seed, first + thread);
            var search = ObjectiveSearch.For(windows.With(new Placer(work.Instance)), end, [new CostTerm(work.Tariff)], own, rng);
            search?.Improved = found => cheapest.Offer(work.Widen(found));
            search?.IsGoodEnough = total => total <= enough;
            search?.Run(start.Bookings);
        });
        clock.Count((long)Math.Ceiling(length * WorkClock.MovesPerSecond));
        return cheapest.Figures != before;
    }
}
