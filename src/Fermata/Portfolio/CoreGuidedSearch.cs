using Fermata.Proof.Bounds;
using Fermata.Proof.ClauseLearning;
using Fermata.Proof.CpSat;
using Fermata.Rules;
using Fermata.Search;
using Fermata.Search.Places;

namespace Fermata.Portfolio;

/// <summary>
/// The breakout search, with an exact look at the jobs that clash most whenever it stalls. If that core cannot meet the target even alone,
/// nothing can. If it can, its jobs are held for a while where the solver put them, and the other work makes way.
/// </summary>
/// <param name="first">A schedule to start from while there is no valid one, if one could be built.</param>
internal sealed class CoreGuidedSearch(SearchContext context, Booking[]? first, bool usesLinearProgramme) : IEngine
{
    // A try has stalled after so many seconds for each job. A core is held for the first half of the next.
    private const double PatiencePerJob = 4e-4;
    private const double QuickShare = 0.2;
    private const double MostExactShare = 0.2;
    private const int StallsBeforeForgetting = 24;

    // Pauses and hand-overs are hard to take out of a tight schedule afterwards, so they have a price at once. It falls while the search stalls.
    private const float LeastSegmentCost = 4;
    private const float FurtherSegmentCost = 12;

    private const int SmallestCore = 12;
    private const int LargestCore = 96;
    private const int LargestCoreForProgramme = 48;

    private readonly double patience = PatiencePerJob * context.Instance.Jobs.Length;
    private readonly TargetChoice targets = new(context, first?.Select(booking => booking.End).DefaultIfEmpty().Max() ?? 0);
    private readonly HeldTimes held = new(context.Instance.Jobs.Length);
    private readonly SpareHands spareHands = new(context.Instance, context.Placer);
    private BreakoutSearch? search;
    private bool hasFailed;
    private int cores;
    private double exactSeconds;
    private double searchSeconds;

    public bool IsReady => !hasFailed && (search is not null || BreakoutSearch.Suits(context.Instance, RoomFor(targets.Highest)));

    private JobOptions Options => field ??= new JobOptions(context.Instance, context.Placer);

    public void Run(double seconds)
    {
        var clock = context.Clock;
        for (var until = clock.Used + seconds; clock.Before(until) && context.UpdateTarget() && !hasFailed;)
        {
            if (AimedAt(targets.Next()) is not { } search)
            {
                clock.Count(context.Instance.Jobs.Length);
                continue;
            }

            search.SegmentCost = LeastSegmentCost + (FurtherSegmentCost / (1 + (targets.Stalls / 3f)));
            var began = clock.Used;
            var isMet = Try(search, began + (patience / 2));
            held.Release();
            isMet = isMet || Try(search, began + patience);
            searchSeconds += clock.Used - began;
            targets.Record(isMet, clock.Used - began < QuickShare * patience);
            if (!isMet && targets.Stalls % StallsBeforeForgetting == 0)
            {
                search.Schedule.Decay(0);
            }

            var hasTimeForCore = context.Uses(Engines.Cores) && exactSeconds < MostExactShare * searchSeconds;
            if (!isMet && hasTimeForCore && !clock.Spent && !context.Incumbent.Settled)
            {
                // The sizes follow the ruler sequence: mostly small, and now and then large.
                began = clock.Used;
                SolveCore(search, Math.Min(LargestCore, SmallestCore * (++cores & -cores)), patience * Math.Sqrt(targets.Stalls));
                exactSeconds += clock.Used - began;
            }
        }
    }

    /// <summary>Holds every job at given times for one try, so that the search looks only for crews.</summary>
    public void Staff(int[][] times)
    {
        if (context.UpdateTarget() && times.Max(periods => periods[^1]) < context.Target.Makespan && AimedAt(context.Target.Makespan) is { } search)
        {
            Array.ForEach(context.Instance.Jobs, job => Hold(search, job, times[job.Index]));
            Try(search, context.Clock.Used + patience);
            held.Release();
        }
    }

    // Searches until the target is met, here or on another thread, or the clock reaches a time. Says whether it is met.
    private bool Try(BreakoutSearch search, double until)
    {
        while (context.Incumbent.Target >= search.Windows.Target && !context.Incumbent.Settled && context.Clock.Before(until))
        {
            if (search.Mend())
            {
                context.Offer(spareHands.DropFrom(search.Schedule.Bookings));
                Array.Clear(search.ClashCounts);
            }
        }

        return context.Incumbent.Target < search.Windows.Target;
    }

    private void Hold(BreakoutSearch search, Job job, int[] periods)
    {
        held.Hold(job, periods);
        search.Move(job);
    }

    // Without a valid schedule the highest target is the horizon, which is mostly far too long to make tables for.
    private int RoomFor(int target) => Math.Min(context.Target.Makespan, context.Incumbent.Best is null ? 3 * target / 2 : int.MaxValue);

    private BreakoutSearch? AimedAt(int target)
    {
        if (search?.Windows.Target == target)
        {
            return search;
        }

        if ((target == context.Target.Makespan ? context.Target.Windows : TimeWindows.For(context.Instance, target, context.Placer)) is not { } windows)
        {
            context.Incumbent.RaiseBound(target + 1);
            return null;
        }

        if (search is null || target > search.Periods || search.Periods > 2 * RoomFor(target))
        {
            var start = context.Incumbent.Best?.Bookings ?? search?.Schedule.Bookings ?? first;
            var arena = new Arena(context.Instance, RoomFor(target), context.Rng);
            var suits = BreakoutSearch.Suits(context.Instance, arena.Periods);
            search = suits ? new BreakoutSearch(arena, Options, windows, context.Clock, held) : null;
            search?.Load(start ?? new Booking?[context.Instance.Jobs.Length]);
        }

        held.Release();
        search = search?.Aim(windows) == true ? search : null;

        // A job whose only crews fit no pattern has no place. That may be so at a low target only.
        if (search is null)
        {
            hasFailed = target == context.Target.Makespan && !context.Clock.Spent;
            targets.Record(wasMet: false, wasQuick: false);
        }

        return search;
    }

    private static int[] TimesOf(Booking booking) => booking.Worked > 0 ? [.. booking.Periods()] : [booking.Start];

    private void SolveCore(BreakoutSearch search, int size, double seconds)
    {
        var (clock, target) = (context.Clock, search.Windows.Target);
        int[] core = [.. Enumerable.Range(0, search.ClashCounts.Length).OrderByDescending(job => search.ClashCounts[job]).Take(size).Order()];
        var subset = JobSubset.Of(search.Windows, core);
        if (TimeWindows.For(subset, target, context.Placer) is not { } windows)
        {
            context.Incumbent.RaiseBound(target + 1);
            return;
        }

        if (SatModel.Size(windows) > SatModel.LargestSize / 4)
        {
            return;
        }

        var model = new SatModel(windows, Array.ConvertAll(core, job => TimesOf(search.Schedule.Bookings[job])));
        clock.Count(SatModel.MovesToBuild(windows));
        var answer = model.Solver.Solve(clock, clock.Used + seconds);

        // Clause learning is slow to see that work which may pause is simply too much, and the linear programme is quick to.
        var suitsProgramme = usesLinearProgramme && size <= LargestCoreForProgramme && size < context.Instance.Jobs.Length && CompatibleSets.Suits(subset, target);
        if (answer == false || (answer is null && suitsProgramme && NativeLibraries.AreAvailable && new CompatibleSets(subset, clock).Refutes(target, seconds)))
        {
            context.Incumbent.RaiseBound(target + 1);
        }
        else if (answer == true)
        {
            foreach (var (job, periods) in core.Zip(model.Times()))
            {
                Hold(search, context.Instance.Jobs[job], periods);
            }
        }
    }
}
