using Fermata.Bounds;
using Fermata.Exact;
using Fermata.Proofs;
using Fermata.Search;
using Fermata.Weighting;

namespace Fermata.Portfolio;

/// <summary>
/// The breakout search, with an exact look at the jobs that clash most whenever it stalls. If that core cannot meet the target even alone,
/// nothing can. If it can, its jobs are held for a while where the solver put them, and the other work makes way.
/// </summary>
/// <param name="first">A schedule to start from while there is no valid one.</param>
internal sealed class CoreGuidedSearch(SearchContext context, Booking[] first, bool usesLinearProgramme)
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
    private readonly TargetChoice targets = new(context, first.Select(booking => booking.End).DefaultIfEmpty().Max());
    private BreakoutSearch? search;
    private bool hasFailed;
    private int cores;
    private double exactSeconds;
    private double searchSeconds;

    public bool Suits => !hasFailed && (search is not null || BreakoutSearch.Suits(context.Instance, RoomFor(targets.Highest)));

    public void Run(double seconds)
    {
        var clock = context.Clock;
        for (var until = clock.Used + seconds; clock.Before(until) && context.UpdateTarget() && AimedAt(targets.Next()) is { } search;)
        {
            search.SegmentCost = LeastSegmentCost + (FurtherSegmentCost / (1 + (targets.Stalls / 3f)));
            var began = clock.Used;
            var isMet = search.Run(began + (patience / 2));
            search.Release();
            isMet = isMet || search.Run(began + patience);
            searchSeconds += clock.Used - began;
            targets.Record(isMet, clock.Used - began < QuickShare * patience);
            if (!isMet && targets.Stalls % StallsBeforeForgetting == 0)
            {
                search.ForgetWeights();
            }

            if (!isMet && exactSeconds < MostExactShare * searchSeconds && !clock.Spent && !context.Incumbent.Settled)
            {
                // The sizes follow the ruler sequence: mostly small, and now and then large.
                began = clock.Used;
                SolveCore(search, Math.Min(LargestCore, SmallestCore * (++cores & -cores)), patience * Math.Sqrt(targets.Stalls));
                exactSeconds += clock.Used - began;
            }
        }
    }

    /// <summary>Holds every job at given times for one try, so that the search looks only for crews.</summary>
    public void StartFrom(int[][] times)
    {
        if (context.UpdateTarget() && times.Max(periods => periods[^1]) < context.Target.Makespan && AimedAt(context.Target.Makespan) is { } search)
        {
            Array.ForEach(context.Instance.Jobs, job => search.Fix(job, times[job.Index]));
            search.Run(context.Clock.Used + patience);
            search.Release();
        }
    }

    // Without a valid schedule the highest target is the horizon, which is mostly far too long to make tables for.
    private int RoomFor(int target) => context.Incumbent.Best is null ? target : context.Target.Makespan;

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

        if (search is not null && target <= search.Periods && search.Periods <= 2 * RoomFor(target))
        {
            search = search.Aim(windows) ? search : null;
        }
        else
        {
            search = BreakoutSearch.Suits(context.Instance, RoomFor(target)) ? new BreakoutSearch(context, windows, RoomFor(target)) : null;
            search = search?.Load(context.Incumbent.Best?.Bookings ?? first) == true ? search : null;
        }

        // A job whose only crews fit no pattern has no place. That may be so at a low target only.
        if (search is null)
        {
            hasFailed = target == context.Target.Makespan;
            targets.Record(wasMet: false, wasQuick: false);
        }

        return search;
    }

    private void SolveCore(BreakoutSearch search, int size, double seconds)
    {
        var (clock, target) = (context.Clock, search.Windows.Target);
        var core = search.MostClashing(size);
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

        var model = new SatModel(windows, Array.ConvertAll(core, search.TimesOf));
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
                search.Fix(context.Instance.Jobs[job], periods);
            }
        }
    }
}
