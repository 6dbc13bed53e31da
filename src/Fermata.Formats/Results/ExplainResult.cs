using System.Diagnostics;
using Fermata.Schedules;

namespace Fermata.Formats.Results;

/// <summary>What there is to explain about a problem: why it has no schedule, or what holds the end date of one.</summary>
/// <param name="Result">The schedule, or why there is none.</param>
/// <param name="Explanation">Null if there is no schedule.</param>
/// <param name="WasSolved">False for a schedule that was given, of which no bound is known.</param>
internal sealed record ExplainResult(Problem Problem, SolveResult Result, Explanation? Explanation, bool WasSolved)
{
    private const double ShareForSolving = 0.4;
    private const int MostFaults = 10;

    /// <summary>Solves the problem first. All the time goes to that while there is no schedule, because a conflict may need it.</summary>
    public static ExplainResult Of(Problem problem, SolveOptions options, IProgress<SolveProgress>? progress, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        SolveResult result;
        using (var enough = new StopAfterShare(options.Iterations is null ? ShareForSolving * options.TimeLimit : null, progress, cancellation))
        {
            result = Solver.Solve(problem, options, enough, enough.Token);
        }

        var left = options.TimeLimit - clock.Elapsed;
        return new(problem, result, Explain(problem, result, options with { TimeLimit = left > TimeSpan.Zero ? left : TimeSpan.Zero }, cancellation), WasSolved: true);
    }

    /// <summary>Explains a schedule that <see cref="Accept"/> has let through, or that a solver gave.</summary>
    public static ExplainResult Of(Problem problem, SolveResult given, SolveOptions options, CancellationToken cancellation) =>
        new(problem, given, Explain(problem, given, options, cancellation), WasSolved: false);

    /// <summary>The schedule of a file as a result to explain; null if the file holds none.</summary>
    /// <exception cref="InvalidFileException">The schedule breaks a rule.</exception>
    public static SolveResult? Accept(Problem problem, ScheduleDocument document)
    {
        if (document.Schedule is null)
        {
            return null;
        }

        var check = ScheduleCheck.Of(problem, document.WithoutClaims());
        var (faults, missed) = check;
        if (faults.Count > 0)
        {
            throw new InvalidFileException(
            [
                .. faults.Take(MostFaults).Select(fault => $"{document.Name}: {fault.Message}"),
                $"{document.Name}: The schedule has {Phrases.Count(faults.Count, "fault")}, and only a valid one can be explained. Re-plan it first, or explain the problem without it.",
            ], []);
        }

        var now = Math.Max(problem.Now, document.Schedule.Now);
        var recorded = new Actuals(problem, document.Schedule, now).Schedule;
        var actual = new Schedule(recorded.Activities.Where(work => work.Segments.Count > 0)) { Now = now, LeftOut = recorded.LeftOut };
        return new SolveResult { Status = missed.Count > 0 ? SolveStatus.Late : SolveStatus.Feasible, Schedule = actual, MissedDeadlines = missed, Penalty = check.Penalty };
    }

    /// <summary>The problem for which a late schedule is valid: its missed deadlines are moved to where it ends them.</summary>
    public static Problem Kept(Problem problem, SolveResult result)
    {
        var ends = result.MissedDeadlines.ToDictionary(missed => missed.Activity, missed => missed.End);
        return ends.Count == 0 ? problem : problem.With(problem.Activities.Select(activity => ends.TryGetValue(activity.Id, out var end) ? activity with { Deadline = end } : activity));
    }

    private static Explanation? Explain(Problem problem, SolveResult result, SolveOptions options, CancellationToken cancellation) =>
        result.Schedule is { } schedule ? Explainer.Explain(Kept(problem, result), schedule, options, cancellation) : null;

    /// <summary>Stops the solver once it has a schedule and has had its share of the time.</summary>
    private sealed class StopAfterShare(TimeSpan? share, IProgress<SolveProgress>? progress, CancellationToken cancellation) : IProgress<SolveProgress>, IDisposable
    {
        private readonly CancellationTokenSource source = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        private readonly Lock gate = new();
        private bool waiting = true;

        public CancellationToken Token => source.Token;

        public void Report(SolveProgress value)
        {
            progress?.Report(value);
            lock (gate)
            {
                if (waiting && value.Makespan is not null && share - value.Elapsed is { } left)
                {
                    waiting = false;
                    source.CancelAfter(left > TimeSpan.Zero ? left : TimeSpan.Zero);
                }
            }
        }

        public void Dispose()
        {
            lock (gate)
            {
                waiting = false;
                source.Dispose();
            }
        }
    }
}
