using Fermata.Objectives;
using Fermata.Portfolio;
using Fermata.Proof.Bounds;
using Fermata.Proof.CpSat;
using Fermata.Search;
using Fermata.Search.Genetic;

namespace Fermata.Conflicts;

/// <summary>Asks on one thread whether a problem has any schedule, which is whether its required work has. Most do or do not within milliseconds.</summary>
internal sealed class FeasibilityCheck(SolveOptions options, Budget budget)
{
    /// <summary>Mostly enough to find a schedule for a week's work, if there is one.</summary>
    public const double QuickSeconds = 0.04;

    public bool Spent => budget.Spent;

    /// <param name="seconds">For the search.</param>
    /// <param name="secondsToProve">For CP-SAT, if the search finds nothing.</param>
    public Feasibility Try(Problem problem, double seconds, double secondsToProve = 0)
    {
        if (budget.Spent)
        {
            return default;
        }

        // A part of a problem may have lost a stand-in, and a run that a remedy lets pause needs one.
        var (instance, incumbent, conflict) = Presolve.Run(problem = Selection.RequiredPart(problem).WithRoutineStandIns());
        if (conflict is not null || incumbent.Proven)
        {
            return new Feasibility(null, true);
        }

        incumbent.StopsAtFirstSchedule = true;
        var first = new MethodRunner(problem, instance, incumbent, options).BuildFirstSchedule(budget);
        if (incumbent.Best is not null)
        {
            return new Feasibility(incumbent.Best, false);
        }

        if (new WorkContent(instance).Refutes(instance.Horizon, budget) || TimeWindows.For(instance, instance.Horizon, new Placer(instance)) is not { } windows)
        {
            return new Feasibility(null, true);
        }

        if (first is not null || instance.NeedsBlocks)
        {
            // A few activities have few arrangements, and a longer search would only repeat them.
            var clock = WorkClock.Of(seconds * Math.Clamp(instance.Jobs.Length / 40.0, 0.1, 50), options.Iterations, budget);
            var context = new SearchContext(instance, Bottlenecks.SizesOfJobs(instance), windows, incumbent, clock, new Rng(options.Seed));
            new MakespanSearch(context, first, new SharedRuns(instance.Jobs.Length, 1), usesLinearProgramme: false).Run(clock.Total);
        }

        if (!incumbent.Settled && secondsToProve > 0 && NativeLibraries.AreAvailable)
        {
            Prove(instance, incumbent, WorkClock.Of(secondsToProve, options.Iterations, budget));
        }

        return new Feasibility(incumbent.Best, incumbent.Best is null && incumbent.Proven);
    }

    private void Prove(Instance instance, Incumbent incumbent, WorkClock clock)
    {
        if (CompatibleSets.Suits(instance, instance.Horizon) && new CompatibleSets(instance, clock).Refutes(instance.Horizon, clock.Total / 4))
        {
            incumbent.RaiseBound(instance.Horizon + 1);
            return;
        }

        var settings = new CpSatSettings(1, options.Seed, clock.IsCounted ? clock.Total : double.MaxValue, CpSatSettings.Light);
        new ExactSolver(instance, incumbent) { LargestSize = ModelChoice.LargestSize / 4 }.Solve(instance.Horizon, settings, clock.Budget);
    }
}

/// <summary>A schedule, or the proof that there is none, or neither.</summary>
internal readonly record struct Feasibility(Solution? Solution, bool Impossible)
{
    public bool Fits => Solution is not null;
}
