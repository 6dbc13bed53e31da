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
        if (options.Method == Method.Exact && !incumbent.Settled) new ExactSolver(instance, incumbent).Solve(incumbent.Best?.Makespan ?? instance.Horizon, new SatSettings((int)Knob.Get("W", options.Threads), options.Seed, 1e9), budget);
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
            var effort = new Effort(budget, options.Iterations);
            var shop = new Workshop(instance, sizes, goal, incumbent, effort, rng);
            if (Knob.Get("LIST", 0) > 0)
            {
                var breeder = new Breeder(shop);
                while (!effort.Spent && shop.Aim()) { breeder.BeginEra(effort.Total / Knob.Get("LIST", 0)); breeder.Work(1e9); }
            }
            else
            {
                var rep = new Repacker(instance, placer, sizes, rng, goal, start);
                for (; ((moves & 15) != 0 || !effort.Spent) && shop.Aim(); moves++)
                {
                    if (goal != shop.Goal) rep.Aim(goal = shop.Goal);
                    rep.Move(); effort.Count(1);
                    if (rep.MeetsGoal) shop.Offer(rep.Bookings);
                }
            }
        }

        var schedule = incumbent.Best?.ToSchedule(problem);
        if (schedule is not null && Checker.Check(problem, schedule) is [var first, ..]) throw new UnreachableException(first.Message);
        return new() { Schedule = schedule, LowerBound = incumbent.LowerBound, Message = $"{moves}", Elapsed = clock.Elapsed,
            Status = schedule is null ? (incumbent.Settled ? SolveStatus.Infeasible : SolveStatus.Unknown) : incumbent.Settled ? SolveStatus.Optimal : SolveStatus.Feasible };
    }
}
