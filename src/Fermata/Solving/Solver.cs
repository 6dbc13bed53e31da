using System.Diagnostics;
using Fermata.Solving;

namespace Fermata;

/// <summary>The way in to every method.</summary>
public static class Solver
{
    /// <summary>Finds a short schedule.</summary>
    public static SolveResult Solve(
        Problem problem, SolveOptions? options = null, IProgress<SolveProgress>? progress = null, CancellationToken cancellation = default)
    {
        options ??= new();
        var clock = Stopwatch.StartNew();
        var budget = new Budget(options.TimeLimit.TotalSeconds, cancellation);
        var instance = Compiler.Compile(problem);
        var causes = new PlainCauses(problem, instance);
        if (causes.Find() is { } conflict)
        {
            return new() { Status = SolveStatus.Infeasible, Conflict = conflict };
        }

        instance = instance.WithPinsCutLoose();
        var incumbent = new Incumbent(instance.Horizon, now => progress?.Report(new(now.Best?.Makespan, now.LowerBound, clock.Elapsed)));
        incumbent.RaiseBound(causes.CriticalPath);
        var paper = new PaperMethods(problem, instance, incumbent);
        if (options.Method == Method.Tree) paper.Tree(options, budget); else paper.Greedy(options.Rule, budget);
        new WorkContent(instance).RaiseBound(incumbent, budget);
        long moves = 0;
        if (options.Method is Method.Search or Method.Auto && !incumbent.Settled)
        {
            var placer = new Placer(instance);
            var sizes = JobSizes.Of(instance);
            var rng = new Rng(options.Seed);
            var w = Windows.For(instance, incumbent.Target, placer);
            var goal = new Goal(w!);
            var builder = new Builder(instance, placer);
            builder.Build(instance.OrderBy(Array.ConvertAll(w!.LatestStart, x => (long)x)), new int[sizes.Length], budget);
            var start = incumbent.Best?.Bookings ?? builder.Bookings;
            var rep = new Repacker(instance, placer, sizes, rng, goal, start);
            var list = new ListAnnealer(instance, placer, sizes, rng, goal, start);
            var useList = Knob.Get("LIST", 0) > 0;
            for (; !incumbent.Settled && ((moves & 15) != 0 || !budget.Spent) && moves < (options.Iterations ?? long.MaxValue); moves++)
            {
                if (useList) list.Move(budget); else rep.Move();
                if (useList ? list.MeetsGoal : rep.MeetsGoal)
                {
                    incumbent.Offer(new Solution(useList ? list.Bookings : rep.Bookings));
                    if (Windows.For(instance, incumbent.Target, placer) is not { } next) { incumbent.RaiseBound(incumbent.Target + 1); break; }
                    goal = new Goal(next); rep.Aim(goal); list.Aim(goal);
                }
            }
        }

        var schedule = incumbent.Best?.ToSchedule(problem);
        if (schedule is not null && Checker.Check(problem, schedule) is [var first, ..]) throw new UnreachableException(first.Message);
        return new() { Schedule = schedule, LowerBound = incumbent.LowerBound, Message = $"{moves}", Elapsed = clock.Elapsed,
            Status = schedule is null ? (incumbent.Settled ? SolveStatus.Infeasible : SolveStatus.Unknown) : incumbent.Settled ? SolveStatus.Optimal : SolveStatus.Feasible };
    }
}
