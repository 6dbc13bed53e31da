using Fermata.Preferences;

namespace Fermata.Search.Tidying;

/// <summary>
/// The search for the preferences on all threads. It goes in rounds of growing length, each from the best schedule so far,
/// and stops when one gains next to nothing.
/// </summary>
internal sealed class TidyingRun(Week week, TimeWindows windows, Rank[] ranks, SolveOptions options)
{
    private const double FirstTriesPerJob = 10;
    private const double Growth = 3;
    private const double FirstTemperature = 1;

    // A round must gain so many points and such a share for another to follow.
    private const double LeastGain = 0.2;
    private const double LeastShareGained = 0.02;

    // While so many points are left, rounds go on up to this length whatever they gain: a better schedule may lie several moves away.
    private const double PointsWorthPersisting = 20;
    private const double TriesPerJobIfPersisting = 90;

    // The last round leaves this much time for settling.
    private const double ShareForSettling = 0.04;
    private const double PassesToKeepTimeFor = 4;

    private const double TriesPerJobIfCutShort = 3;
    private const double ShareGainedIfCutShort = 0.2;

    /// <summary>In a repair, the bookings that are as they were and must stay so.</summary>
    public Booking?[]? Kept { get; init; }

    /// <summary>Adds to a schedule whatever optional work fits.</summary>
    public Func<Solution, Solution> Fill { get; init; } = solution => solution;

    /// <summary>Told of each better schedule.</summary>
    public required Action<Solution> Improved { get; init; }

    /// <summary>Returns whether the time ran out while much was still being gained.</summary>
    public bool Run(Solution start, Budget budget)
    {
        var clocks = Enumerable.Range(0, options.Threads).Select(_ => new WorkClock(budget, options.Iterations)).ToArray();
        var searches = new TidyingSearch[options.Threads];
        var found = new Tidied[options.Threads];
        WorkerThreads.Run(options.Threads, thread =>
        {
            var rng = new Rng(options.Seed, ~thread);
            searches[thread] = new TidyingSearch(week, windows, start.Makespan, ranks, Kept, clocks[thread], rng);
        });
        searches[0].Load(start);
        var best = searches[0].Present;

        // One pass takes the easiest gains, and shows how much time the last ones need.
        var beforeSettling = clocks[0].Used;
        searches[0].Settle(mostPasses: 1);
        var secondsToSettle = Math.Max(ShareForSettling * clocks[0].Total, PassesToKeepTimeFor * (clocks[0].Used - beforeSettling));
        var until = clocks[0].Total - secondsToSettle;
        var movable = Kept?.Count(booking => booking is null) ?? start.Bookings.Length;
        var (pointsBefore, secondsPerTry) = (best.Points, 0.0);
        best = searches[0].Present;
        for (var tries = FirstTriesPerJob * movable; ; tries *= Growth)
        {
            var (from, began) = (best.Solution, clocks[0].Used);

            // A round that would leave less time than it takes gets that too.
            var isLast = began + ((1 + (Growth / 2)) * secondsPerTry * tries) > until;
            var mostTries = isLast ? long.MaxValue : (long)tries;
            WorkerThreads.Run(options.Threads, thread => found[thread] = Round(searches[thread], from, mostTries, until));
            best = BestOf([.. found, best]);
            Improved(best.Solution);
            var (gain, points) = (pointsBefore - best.Points, searches[0].Points);
            if (!clocks[0].Before(until))
            {
                var hasHardlyBegun = searches[0].Tries < TriesPerJobIfCutShort * movable;
                return points > LeastGain * movable && (hasHardlyBegun || gain > ShareGainedIfCutShort * points);
            }

            var persists = points > PointsWorthPersisting && tries < TriesPerJobIfPersisting * movable && Kept is null;
            if (!persists && gain < Math.Max(LeastGain, LeastShareGained * points))
            {
                return false;
            }

            (pointsBefore, secondsPerTry) = (best.Points, (clocks[0].Used - began) / Math.Max(1, tries));
        }
    }

    private Tidied Round(TidyingSearch search, Solution start, long tries, double until)
    {
        search.Load(start);
        search.Anneal(FirstTemperature, tries, until);
        search.Settle();
        var settled = search.Present;
        if (Fill(settled.Solution) is var full && full != settled.Solution)
        {
            search.Load(full);
            search.Settle();
            return search.Present;
        }

        return settled;
    }

    // Without an allowance, a smaller penalty or cost comes before all preferences.
    private Tidied BestOf(List<Tidied> schedules)
    {
        foreach (var (at, rank) in ranks.Index().Where(each => each.Item.Most == each.Item.Best))
        {
            var least = schedules.Min(schedule => schedule.Totals[at]);
            schedules.RemoveAll(schedule => schedule.Totals[at] > least);
        }

        return schedules.MinBy(schedule => schedule.Points) ?? schedules[0];
    }
}
