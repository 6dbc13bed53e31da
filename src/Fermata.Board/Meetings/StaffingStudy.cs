using System.Diagnostics;
using Fermata.Board.Running;

namespace Fermata.Board.Meetings;

/// <summary>One question about the people that a plan needs, and what has come of it. All browsers see the same one.</summary>
/// <param name="plan">As it was when the question was asked.</param>
/// <param name="by">The time by which the work is to end; null for the curve against each further person.</param>
internal sealed class StaffingStudy(PlanState plan, int? by, StaffingOptions options) : IDisposable
{
    private readonly CancellationTokenSource stop = new();
    private readonly Stopwatch clock = new();
    private volatile bool isBusy = true;

    public PlanState Plan => plan;

    public int? By => by;

    public int? Priority => options.Priority;

    public CancellationToken Token => stop.Token;

    public bool IsBusy => isBusy;

    public bool IsWaiting => IsBusy && !clock.IsRunning;

    /// <summary>Whether it was ended early, so that what it found may not be the best.</summary>
    public bool WasStopped { get; private set; }

    public double ShareOfTime => Math.Clamp(clock.Elapsed / options.Solve.TimeLimit, 0, 1);

    public StaffingAnswer? Answer { get; private set; }

    public StaffingCurve? Curve { get; private set; }

    /// <summary>Why it gave neither.</summary>
    public string? Failure { get; set; }

    /// <summary>Whether it still holds for a plan.</summary>
    public bool IsAbout(PlanState other) => other.Saved.Draft.Plan.ProblemText == plan.Saved.Draft.Plan.ProblemText
        && other.Tried.SequenceEqual(plan.Tried)
        && other.Week.Now == plan.Week.Now
        && Said(other) == Said(plan);

    public bool Run()
    {
        clock.Start();
        if (by is { } time)
        {
            Answer = StaffPlanner.Meet(plan.Current.Problem, time, options, Token);
        }
        else
        {
            Curve = StaffPlanner.Curve(plan.Current.Problem, options, Token);
        }

        return true;
    }

    public void Stop()
    {
        lock (clock)
        {
            if (IsBusy)
            {
                WasStopped = true;
                stop.Cancel();
            }
        }
    }

    public void Dispose()
    {
        lock (clock)
        {
            isBusy = false;
            stop.Dispose();
        }
    }

    // Reports that wait and publishing change nothing of the work that is left.
    private static (int Count, int Last) Said(PlanState state)
    {
        var entries = state.Saved.Record.Counted.Where(entry => entry.Activity.Length > 0).ToList();
        return (entries.Count, entries.LastOrDefault()?.Id ?? 0);
    }
}
