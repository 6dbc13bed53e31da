using System.Diagnostics;
using Fermata.Solving;

namespace Fermata;

/// <summary>The way in to every method. Calls share nothing, so any number may run at once.</summary>
public static class Solver
{
    /// <summary>Finds a short schedule, or proves that there is none.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="options">The method and its limits; the defaults if null.</param>
    /// <param name="progress">Told of each shorter makespan and higher bound, on the solver's threads and one call at a time.</param>
    /// <param name="cancellation">Ends the search early. The call then returns the best schedule so far, and does not throw.</param>
    /// <exception cref="ArgumentOutOfRangeException">An option is outside its range.</exception>
    public static SolveResult Solve(
        Problem problem, SolveOptions? options = null, IProgress<SolveProgress>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        options ??= new SolveOptions();
        options.Validate();
        var clock = Stopwatch.StartNew();
        var budget = new Budget(SecondsToSolve(problem, options.TimeLimit), cancellation);
        var instance = Compiler.Compile(problem);
        var incumbent = new Incumbent(instance.Horizon, now => progress?.Report(new SolveProgress(now.Best?.Makespan, now.LowerBound, clock.Elapsed)));
        var (conflict, refusal) = (default(Conflict), default(string));
        Threads.RunWithin(budget, () =>
        {
            var causes = new PlainCauses(problem, instance);
            if ((conflict = causes.Find()) is null)
            {
                incumbent.RaiseBound(causes.CriticalPath);
                refusal = new Methods(problem, instance.WithPinsCutLoose(), incumbent, options).Run(budget);
            }
        });
        incumbent.Close();
        if (conflict is not null)
        {
            return new SolveResult { Status = SolveStatus.Infeasible, Conflict = conflict, Elapsed = clock.Elapsed };
        }

        if (refusal is null && incumbent.Best is { } best)
        {
            var schedule = Checked(problem, best, incumbent.LowerBound);
            var status = incumbent.Settled ? SolveStatus.Optimal : SolveStatus.Feasible;
            return new SolveResult { Status = status, Schedule = schedule, LowerBound = incumbent.LowerBound, Elapsed = clock.Elapsed };
        }

        return refusal is null && incumbent.Settled
            ? new SolveResult { Status = SolveStatus.Infeasible, Conflict = Overload(problem), Elapsed = clock.Elapsed }
            : new SolveResult { LowerBound = incumbent.LowerBound, Message = refusal ?? NothingFound(options.Method, budget), Elapsed = clock.Elapsed };
    }

    // The limit covers checking the schedule too.
    private static double SecondsToSolve(Problem problem, TimeSpan limit) => limit == Timeout.InfiniteTimeSpan
        ? double.PositiveInfinity
        : limit.TotalSeconds - Math.Min(0.1 * limit.TotalSeconds, 0.01 + (problem.Activities.Count * 2e-5));

    private static Schedule Checked(Problem problem, Solution solution, int lowerBound)
    {
        var schedule = solution.ToSchedule(problem);
        return Checker.Check(problem, schedule) is [var broken, ..] ? throw new UnreachableException($"The solver broke a rule: {broken.Message}")
            : lowerBound > schedule.Makespan ? throw new UnreachableException("The solver's bound is above its own schedule.")
            : schedule;
    }

    private static Conflict Overload(Problem problem)
    {
        var limits = new List<string>();
        limits.AddRange(problem.Activities.Any(activity => activity.Deadline is not null) ? ["the deadlines"] : []);
        limits.AddRange(problem.Activities.Any(activity => activity.Pin is not null) ? ["the pins"] : []);
        limits.AddRange(problem.Technicians.Any(technician => technician.Available is not null) ? ["the hours on duty"] : []);
        limits.Add(problem.Settings.Horizon is null ? $"the limit of {Words.Count(Limits.Periods, "period")}" : "the horizon");
        return new Conflict(
            problem.Activities.Select(activity => activity.Id),
            $"Each activity fits alone, but together they need more people or equipment than there is, given {string.Join(", ", limits[..^1])}" +
            $"{(limits.Count > 1 ? " and " : "")}{limits[^1]}.");
    }

    private static string NothingFound(Method method, Budget budget) =>
        budget.Token.IsCancellationRequested ? "Stopped before a schedule was found."
        : method is Method.Greedy or Method.Tree && !budget.Spent
            ? "Every pass ran out of time windows or hours on duty. That does not prove the problem impossible: try the method auto."
        : "Found neither a schedule nor a proof that there is none within the limit.";
}
