using Fermata.Solving;

namespace Fermata;

/// <summary>Repairs an earlier schedule for a problem that has changed.</summary>
public static class Replanner
{
    /// <summary>Finds a valid schedule near the earlier one, and lists the <see cref="SolveResult.Changes"/>; or says why there is none.</summary>
    /// <param name="problem">The problem as it is now. Activities and people are matched by id.</param>
    /// <param name="earlier">The schedule to repair. It need not be valid.</param>
    /// <param name="options">What is history, what to prefer, and the limits; the defaults if null.</param>
    /// <param name="progress">As for <see cref="Solver.Solve"/>.</param>
    /// <param name="cancellation">Ends the search early. The call then returns the best schedule so far, and does not throw.</param>
    /// <exception cref="ArgumentOutOfRangeException">An option is outside its range.</exception>
    /// <exception cref="InvalidProblemException">The problem records progress after now.</exception>
    /// <exception cref="ArgumentException">What the earlier schedule has before now cannot have happened: its segments overlap or run backwards.</exception>
    public static SolveResult Replan(
        Problem problem, Schedule earlier, ReplanOptions? options = null, IProgress<SolveProgress>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(earlier);
        options ??= new ReplanOptions();
        var now = options.Now ?? Math.Max(earlier.Now, problem.Now);
        if (now is < 0 or > Limits.Periods || !Enum.IsDefined(options.Prefer))
        {
            throw new ArgumentOutOfRangeException(nameof(options), $"Now must be from 0 to {Phrases.Count(Limits.Periods, "period")}, and Prefer one of the listed values.");
        }

        if (ImpossibleHistory(earlier, now) is { } id)
        {
            throw new ArgumentException($"The history of {Phrases.Quote(id)} has segments that overlap, run backwards or begin before period 0.", nameof(earlier));
        }

        problem = problem.HasProgress || problem.Settings.Now is not null ? problem.At(now) : problem;
        var request = new SolveRequest(problem, options.Solve, progress, cancellation);
        return new PlanRun(problem, earlier, now, options.Prefer, options.Solve, request) { IsAfresh = options.IsAfresh }.Run();
    }

    /// <summary>The id of an activity whose history cannot have happened, if there is one.</summary>
    internal static string? ImpossibleHistory(Schedule earlier, int now) => earlier.Activities.FirstOrDefault(work => now > 0 && work.Segments
        .Where((segment, at) => segment.Start < now
            && (segment.Start < (at == 0 ? 0 : work.Segments[at - 1].End) || segment.End < segment.Start + Math.Sign(work.Segments.Count - 1)))
        .Any())?.Id;
}
