using Fermata.Conflicts;
using Fermata.Insertion;
using Fermata.Objectives;
using Fermata.Search;

namespace Fermata.Solving;

/// <summary>Searches a problem without its deadlines for the schedule that misses them by the fewest periods in all.</summary>
internal static class LeastLateness
{
    private const double ShareForKeepingThem = 0.25;
    private const double ShareForLateness = 0.6;
    private const double SecondsPerJob = 0.05;

    /// <summary>The problem with its deadlines moved as little as it could find, and a schedule that keeps them if it has one.</summary>
    public static (Problem Problem, Solution? Start) MoveDeadlines(Problem problem, SolveOptions options, Budget budget)
    {
        var clock = new WorkClock(budget, options.Iterations);
        var (check, seconds) = (new FeasibilityCheck(options, budget), Math.Min(clock.Total, 0.2 + (SecondsPerJob * problem.Activities.Count)));
        var onTime = new FeasibilityCheck(options, clock.For(ShareForKeepingThem * seconds)).Try(problem, 0.1 * seconds);
        if (onTime.Fits || problem.Activities.All(activity => activity.Deadline is null))
        {
            return (problem, onTime.Solution);
        }

        var loose = problem.With(problem.Activities.Select(activity => activity with { Deadline = null }));
        if (check.Try(loose, 0.1 * seconds, Compiler.Compile(loose).NeedsBlocks ? seconds : 0).Solution is not { } any)
        {
            return (loose, null);
        }

        var instance = Compiler.Compile(loose).WithPinsDetached();
        var placer = new Placer(instance);
        if (TimeWindows.For(instance, instance.Horizon, placer) is not { } windows)
        {
            return (loose, null);
        }

        int[] deadlines = [.. problem.Activities.Select(activity => activity.Deadline ?? int.MaxValue)];
        Term[] terms = [new LatenessTerm(deadlines, [.. deadlines.Select(_ => 1L)], windows.EarliestEnd)];
        var incumbent = new Incumbent(instance.Horizon, total: solution => Term.TotalOf(terms, instance, solution));
        var built = FirstSchedule.Build(instance, Compiler.Compile(problem).Urgency(), placer, new Rng(options.Seed), budget);
        var start = built is not null && FirstSchedule.IsValid(instance, built) ? new Solution(built) : any;
        incumbent.Offer(start);
        WorkerThreads.Run(options.Threads, thread =>
        {
            var own = WorkClock.Of(ShareForLateness * seconds, options.Iterations, budget);
            var search = ObjectiveSearch.For(windows, start.Makespan, terms, own, new Rng(options.Seed, thread));
            search?.Improved = incumbent.Offer;
            search?.Run(start.Bookings);
        });
        var best = incumbent.Best ?? any;
        return (problem.With(problem.Activities.Zip(best.Bookings, (activity, booking) => booking.End > activity.Deadline ? activity with { Deadline = booking.End } : activity)), best);
    }
}
