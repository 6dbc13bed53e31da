using Fermata.Solving;

namespace Fermata;

/// <summary>The way in to every method. Calls share nothing, so any number may run at once.</summary>
public static class Solver
{
    /// <summary>Finds a short schedule, with a small penalty if there is one, or proves that there is none. It starts from the problem's progress.</summary>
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
        if (options.Confidence is { } percent && problem.IsUncertain)
        {
            return new ConfidenceRun(problem, options, percent, cancellation).Run(progress);
        }

        return new PlanRun(problem, null, problem.Now, default, options, new SolveRequest(problem, options, progress, cancellation)).Run();
    }
}
