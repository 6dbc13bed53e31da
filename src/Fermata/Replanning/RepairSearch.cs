using Fermata.Insertion;
using Fermata.Objectives;
using Fermata.Proof.Bounds;
using Fermata.Search;
using Fermata.Solving;

namespace Fermata.Replanning;

/// <summary>The steps of a re-plan, on the work that is left.</summary>
internal sealed class RepairSearch(History history, SolveState state, SolveOptions options)
{
    // A meeting waits for the answer, and changes are few, so the search does not use all the time that it is allowed.
    private const double SecondsAtLeast = 0.35;
    private const double SecondsPerJob = 0.006;
    private const double ShareForReinsertion = 0.5;
    private const double ShareForShortening = 0.8;
    private const double ShareForBriefSearch = 0.45;

    // A balanced repair has three steps, each with a share of the seconds. Those grow more slowly on a large plan, as few jobs are hit.
    private const double MostSecondsIfBalanced = 0.9;
    private const double MostSecondsPerJobIfBalanced = 0.0009;
    private const double ShareForFirstLook = 0.25;
    private const double ShareForShortest = 0.6;
    private const double ShareForLastLook = 0.8;

    // How much longer than the shortest a balanced repair may be.
    private const double BalancedSlack = 0.04;

    private readonly Instance instance = state.Instance;
    private volatile Solution? best;
    private Booking[]? reinserted;

    /// <summary>The answer so far. It can be read at any time.</summary>
    public Solution? Best => best ?? state.Incumbent.Best;

    private double SecondsIfBalanced =>
        Math.Min(SecondsFor(instance), Math.Max(MostSecondsIfBalanced, MostSecondsPerJobIfBalanced * instance.Jobs.Length));

    public static double SecondsFor(Instance instance) => SecondsAtLeast + (SecondsPerJob * instance.Jobs.Length);

    public void Run(Preference preference, Budget budget)
    {
        var incumbent = state.Incumbent;
        if (state.Conflict is not null || instance.Jobs.Length == 0)
        {
            state.Solve(budget);
            return;
        }

        var changes = history.Bookings(state.Problem, instance);

        // A build that is cut short is wasted, so it does not keep to the first step's time.
        reinserted = new Reinsertion(instance, changes, new Placer(instance), new Rng(options.Seed)).Build(Part(budget, ShareForReinsertion));
        var isBalanced = preference == Preference.Balanced;
        var seconds = isBalanced ? SecondsIfBalanced : SecondsFor(instance);
        var firstLook = Part(budget, preference == Preference.Stable ? 0.6 : 0.2);
        var nearest = FewestChanges(changes, instance.Horizon, incumbent.Best, isBalanced ? ShareForFirstLook * seconds : seconds, firstLook);
        if (nearest is null)
        {
            // No small repair was found. So find any schedule, or why there is none, and then undo as many of its changes as possible.
            incumbent.StopsAtFirstSchedule = true;
            state.Solve(Part(budget, ShareForShortening));
            incumbent.StopsAtFirstSchedule = false;
            nearest = incumbent.Best is { } any ? FewestChanges(changes, instance.Horizon, any, seconds, Part(budget, 0.6)) : null;
        }

        if (nearest is null)
        {
            return;
        }

        incumbent.Offer(nearest);
        if (preference == Preference.Stable)
        {
            best = nearest;
            new WorkContent(instance).RaiseBound(incumbent, options.Iterations is null ? budget.AtMost(SecondsAtLeast) : budget);
            return;
        }

        var isBrief = isBalanced && options.Iterations is null;
        state.Solve(isBrief ? budget.Share(ShareForBriefSearch).AtMost(ShareForShortest * seconds) : Part(budget, ShareForShortening));
        var shortest = incumbent.Best ?? nearest;
        var slack = isBalanced ? (int)(BalancedSlack * (shortest.Makespan - history.Now)) : 0;
        var latestEnd = Math.Min(shortest.Makespan + slack, instance.Horizon);
        var isShortEnough = nearest.Makespan <= latestEnd;
        best = isShortEnough ? nearest : shortest;
        if (isBalanced || !isShortEnough)
        {
            best = FewestChanges(changes, latestEnd, best, isBalanced ? ShareForLastLook * seconds : seconds, budget);
        }
    }

    private Budget Part(Budget budget, double share) => budget.Share(share, options.Iterations);

    // Half the searches start from the earlier schedule with its clashes. The others start from a valid one, and undo what changes they can.
    private Solution? FewestChanges(Booking?[] earlier, int latestEnd, Solution? valid, double mostSeconds, Budget budget)
    {
        var (changes, placer) = (new ChangeTerm(instance, earlier), new Placer(instance));
        var nearest = new Incumbent(latestEnd, total: solution => Term.TotalOf([changes], instance, solution));
        foreach (var known in new[] { reinserted, valid?.Bookings }.OfType<Booking[]>().Where(known => FirstSchedule.IsValid(instance, known)))
        {
            OfferIfInTime(new Solution(known));
        }

        var isAsItWas = nearest.Best is { } kept && Term.TotalOf([changes], instance, kept) == 0;
        if (isAsItWas || TimeWindows.For(instance, latestEnd, placer) is not { } windows)
        {
            return nearest.Best ?? valid;
        }

        var searches = Math.Max(2, options.Threads);
        var seconds = Math.Min(mostSeconds, new WorkClock(budget, options.Iterations).Total) * options.Threads / searches;
        var start = nearest.Best?.Bookings ?? reinserted;
        var end = earlier.Concat(start ?? []).Select(booking => booking?.End ?? 0).Append(state.Incumbent.LowerBound).Max();
        WorkerThreads.Run(options.Threads, thread =>
        {
            for (var index = thread; index < searches; index += options.Threads)
            {
                var clock = WorkClock.Of(seconds, options.Iterations, budget);
                var search = ObjectiveSearch.For(windows, end, [changes], clock, new Rng(options.Seed, index));
                search?.Improved = nearest.Offer;
                search?.Run(index % 2 == 1 && start is not null ? start : changes.Possible);
            }
        });
        return nearest.Best ?? valid;

        void OfferIfInTime(Solution solution)
        {
            if (solution.Makespan <= latestEnd)
            {
                nearest.Offer(solution);
            }
        }
    }
}
