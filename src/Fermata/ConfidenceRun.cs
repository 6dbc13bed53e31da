using System.Diagnostics;
using Fermata.Robustness;
using Fermata.Schedules;
using Fermata.Simulation;
using Fermata.Solving;

namespace Fermata;

/// <summary>One call to solve for confidence: the shortest schedule, then a surer one, and last both on fresh draws.</summary>
internal sealed class ConfidenceRun(Problem problem, SolveOptions options, int percent, CancellationToken cancellation)
{
    private const double ShareForShortest = 0.25;
    private const double MostShareForJudging = 0.15;
    private const int LeastRunsToJudge = 100;

    private readonly Stopwatch clock = Stopwatch.StartNew();

    public SolveResult Run(IProgress<SolveProgress>? progress)
    {
        var request = new SolveRequest(problem, options, null, cancellation) { Now = problem.Now };
        var first = Shortest(request.Budget, progress);
        if (first.Schedule is not { } shortest)
        {
            return first;
        }

        var started = clock.Elapsed;
        var search = new ConfidenceSearch(problem, shortest, options, percent);

        // Two schedules are judged at the end, and a large plan has time for fewer runs of them.
        var secondsPerRun = 2 * (clock.Elapsed - started).TotalSeconds / search.RunsToJudgeBy;
        var affordable = options.Iterations is null ? MostShareForJudging * request.Budget.SecondsLeft / secondsPerRun : double.MaxValue;
        var fresh = new RiskOptions { Threads = options.Threads };
        fresh = fresh with { Runs = (int)Math.Clamp(affordable, LeastRunsToJudge, fresh.Runs) };
        if (first.Status != SolveStatus.Late)
        {
            var budget = options.Iterations is null
                ? request.Budget.AtMost(request.Budget.SecondsLeft - (fresh.Runs * secondsPerRun))
                : request.Budget;
            search.Run((padded, limits) => Solver.Solve(padded, limits, null, cancellation), budget);
        }

        RiskResult Judge(Schedule schedule) => MonteCarlo.Run(OrderGraphBuilder.Build(problem, schedule), fresh, CancellationToken.None);
        var ofShortest = Judge(shortest);
        return search.Best == shortest
            ? first.With(new ConfidenceResult(percent, ofShortest, ofShortest), clock.Elapsed)
            : Surer(request, first, search.Best).With(new ConfidenceResult(percent, Judge(search.Best), ofShortest), clock.Elapsed);
    }

    // A plan that is hard to schedule at all gets the rest of the time for that.
    private SolveResult Shortest(Budget budget, IProgress<SolveProgress>? progress)
    {
        SolveResult Solve(double share)
        {
            var isTimed = options.Iterations is null && options.TimeLimit != Timeout.InfiniteTimeSpan;
            var limit = isTimed ? TimeSpan.FromSeconds(share * budget.SecondsLeft) : options.TimeLimit;
            return Solver.Solve(problem, options with { Confidence = null, TimeLimit = limit }, progress, cancellation);
        }

        var first = Solve(ShareForShortest);
        var mayFindMore = first is { Status: SolveStatus.Unknown, WasDeclined: false, PassesLimit: false } && options.Iterations is null;
        return mayFindMore && !budget.Spent ? Solve(1 - MostShareForJudging) : first;
    }

    private SolveResult Surer(SolveRequest request, SolveResult first, Schedule schedule)
    {
        // The bound on the makespan was proven only among schedules that are no worse in what comes before it.
        var isNoWorse = problem.Settings.Objective == Objective.Makespan && !(Penalties.Of(problem, schedule) > first.Penalty);
        return request.Result(new Outcome(schedule, isNoWorse ? first.LowerBound : 0, first.PenaltyBound ?? 0));
    }
}
