using System.Diagnostics;
using Fermata.Schedules;

namespace Fermata.Cli.Bench;

/// <summary>Runs a trial in this process, and judges what it gives.</summary>
internal static class Measurement
{
    public static TrialResult Take(Trial trial, Problem problem, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        try
        {
            var (run, result) = Solve(trial, problem, trial.ToOptions(), () => clock.Elapsed, cancellation);
            return Judge(run, problem, result.Schedule);
        }
        catch (Exception crash) when (crash is not OperationCanceledException)
        {
            // One crash must not cost the other runs; the audit makes it loud.
            return new(trial) { Seconds = clock.Elapsed.TotalSeconds, Fault = $"the solver crashed: {crash.Message} {FaultFile.Report(crash)}" };
        }
    }

    public static (TrialResult Run, SolveResult Result) Solve(Trial trial, Problem problem, SolveOptions options, Func<TimeSpan> clock, CancellationToken cancellation)
    {
        var trace = new Recorder(clock, problem.HasPenalty);
        var result = Solver.Solve(problem, options, trace, cancellation);
        trace.Note(result.Penalty ?? result.Schedule?.Makespan);
        var run = new TrialResult(trial)
        {
            Status = result.Status,
            LowerBound = result.LowerBound,
            PenaltyBound = problem.HasPenalty ? result.PenaltyBound ?? 0 : null,
            CostBound = result.CostBound,
            Seconds = Math.Round(clock().TotalSeconds, 4),
            Trace = trace.Improvements(),
            Message = result.Message,
        };
        return (run, result);
    }

    /// <summary>Completes a run with the figures of its schedule, which count only if the checker accepts it.</summary>
    public static TrialResult Judge(TrialResult run, Problem problem, Schedule? schedule)
    {
        if (schedule is null)
        {
            return run;
        }

        if (Checker.Check(problem, schedule) is [var violation, ..])
        {
            return run with { Status = SolveStatus.Unknown, Trace = [], Fault = $"the schedule is invalid: {violation.Message}" };
        }

        var splittable = problem.Activities.Where(activity => activity is { Duration: > 0, Preemption: not Preemption.None }).Select(activity => activity.Id).ToHashSet();
        return run with
        {
            Makespan = schedule.Makespan,
            Penalty = problem.HasPenalty ? Penalties.Of(problem, schedule) : null,
            Cost = problem.HasCosts ? Costs.Of(problem, schedule).Total : null,
            Segments = schedule.Activities.Where(work => splittable.Contains(work.Id)).Average(work => (int?)work.Segments.Count),
        };
    }

    private sealed class Recorder(Func<TimeSpan> clock, bool hasPenalty) : IProgress<SolveProgress>
    {
        private readonly List<Improvement> found = [];
        private readonly Lock gate = new();

        public void Report(SolveProgress value) => Note(hasPenalty ? value.Penalty : value.Makespan);

        public void Note(long? score)
        {
            lock (gate)
            {
                if (score is { } now && (found.Count == 0 || now < found[^1].Makespan))
                {
                    found.Add(new(Math.Round(clock().TotalSeconds, 4), now));
                }
            }
        }

        public Improvement[] Improvements()
        {
            lock (gate)
            {
                return [.. found];
            }
        }
    }
}
