using Fermata.Objectives;
using Fermata.Search;

namespace Fermata.Costing;

/// <summary>
/// The general search on the cost of the chosen work, for one latest end at a time. Where the cost comes first, it tries ends from the
/// shortest makespan to the horizon, spends most of its time on the best, and then looks on either side of that.
/// </summary>
/// <param name="seconds">For all of it.</param>
internal sealed class CostSearch(Standing standing, Cheapest cheapest, SolveOptions options, Budget budget, double seconds)
{
    private const int MostEndsAtFirst = 4;
    private const double LeastRatioOfEnds = 1.5;
    private const double ShareForFirstEnds = 0.3;
    private const double ShareForNearbyEnds = 0.08;
    private const double ShareForNearbyEndsIfTimeCosts = 0.4;
    private const int TriesOfNearbyEnds = 8;

    // A run of this length that finds nothing ends the search.
    private const double SecondsPerJob = 0.002;
    private const double SecondsPerPairOfJobs = 0.0002;

    private readonly ChosenWork work = new(standing);
    private readonly int shortest = standing.Best.Makespan;
    private readonly WorkClock clock = WorkClock.Of(seconds, options.Iterations, budget);
    private long leastOfWork;
    private int runs;

    private double Patience => work.Instance.Jobs.Length * (SecondsPerJob + (SecondsPerPairOfJobs * work.Instance.Jobs.Length));

    private bool HasTimeCost => standing.Tariff.Time > 0;

    public void Run()
    {
        leastOfWork = new CostFloor(work.Tariff).For(0);
        if (!cheapest.CostComesFirst)
        {
            Persist(shortest, clock.Total);
            return;
        }

        var end = TryEnds();
        var share = HasTimeCost ? ShareForNearbyEndsIfTimeCosts : ShareForNearbyEnds;
        Persist(end, clock.Used + ((1 - share) * clock.Left));
        TryNearbyEnds();
    }

    // Past this, time alone would cost more than any cheaper work could save.
    private int LatestEnd()
    {
        var (best, tariff) = (cheapest.Figures, standing.Tariff);
        var saving = Math.Max(0, work.Tariff.CostOfWork(new Solution(ChosenWork.Narrow(cheapest.Best))) - leastOfWork);
        var latest = (int)Math.Min(work.Horizon, best.Makespan + (work.Tariff.Time > 0 ? saving / work.Tariff.Time : work.Horizon));
        while (latest > best.Makespan && !BreakoutSearch.Suits(tariff.Instance, latest))
        {
            latest = best.Makespan + ((latest - best.Makespan) / 2);
        }

        return Math.Max(latest, best.Makespan);
    }

    // Returns the most promising.
    private int TryEnds()
    {
        var (least, latest) = (Math.Max(1, shortest), LatestEnd());
        var count = (int)Math.Clamp(Math.Log((double)latest / least, LeastRatioOfEnds), 1, MostEndsAtFirst);
        var steps = Enumerable.Range(0, count + 1).Skip(HasTimeCost ? 0 : 1);
        int[] ends = [.. steps.Select(step => (int)Math.Round(least * Math.Pow((double)latest / least, (double)step / count))).Distinct()];
        var chosen = ends[0];
        foreach (var end in ends.Length == 1 ? [] : ends)
        {
            var before = cheapest.Figures.Cost;
            Search(Math.Min(end, LatestEnd()), Math.Min(Patience, ShareForFirstEnds * clock.Total / ends.Length), leastOfWork);
            chosen = cheapest.Figures.Cost < before ? end : chosen;
        }

        return HasTimeCost ? cheapest.Figures.Makespan : Math.Min(chosen, latest);
    }

    // Each run that gains earns one that is twice as long. None leaves too little for another.
    private void Persist(int end, double until)
    {
        for (var length = Patience; clock.Before(until); length *= 2)
        {
            var left = until - clock.Used;
            if (!Search(end, left < 3 * length ? left : length, leastOfWork) || left < 3 * length)
            {
                return;
            }
        }
    }

    private void TryNearbyEnds()
    {
        var length = Math.Min(Patience, clock.Left / TriesOfNearbyEnds);
        for (var step = Math.Max(1, (cheapest.Figures.Makespan - shortest + 1) / 2); step > 0 && !clock.Spent;)
        {
            var makespan = cheapest.Figures.Makespan;
            var (sooner, later) = (Math.Max(shortest, makespan - step), Math.Min(LatestEnd(), makespan + step));

            // Where time is free, an earlier end only has to match the cost.
            var enough = HasTimeCost ? leastOfWork : work.Tariff.CostOfWork(new Solution(ChosenWork.Narrow(cheapest.Best)));
            var gains = (sooner < makespan && Search(sooner, length, enough)) || (HasTimeCost && later > makespan && Search(later, length, enough));
            step = gains ? step : step / 2;
        }
    }

    // Returns whether it found a better schedule.
    private bool Search(int end, double length, long enough)
    {
        var (before, start) = (cheapest.Figures, new Solution(ChosenWork.Narrow(cheapest.Best)));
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
