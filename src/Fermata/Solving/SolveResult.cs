namespace Fermata;

/// <summary>What a solver found. Immutable.</summary>
public sealed class SolveResult
{
    internal SolveResult()
    {
    }

    /// <summary>What was found, and what was proven.</summary>
    public SolveStatus Status { get; internal init; }

    /// <summary>A schedule that has passed the <see cref="Checker"/>, or null if there is none.</summary>
    public Schedule? Schedule { get; internal init; }

    /// <summary>No schedule has a smaller makespan than this.</summary>
    public int LowerBound { get; internal init; }

    /// <summary>Why there can be no schedule, when the status is <see cref="SolveStatus.Infeasible"/>.</summary>
    public Conflict? Conflict { get; internal init; }

    /// <summary>Something that the user should know, such as why a method gave up.</summary>
    public string? Message { get; internal init; }

    /// <summary>How long the call took.</summary>
    public TimeSpan Elapsed { get; internal init; }
}

/// <summary>What was found, and what was proven. Later releases may add to these.</summary>
public enum SolveStatus
{
    /// <summary>Neither a schedule nor a proof within the limit.</summary>
    Unknown,

    /// <summary>A schedule whose makespan equals the lower bound.</summary>
    Optimal,

    /// <summary>A valid schedule. A shorter one may exist.</summary>
    Feasible,

    /// <summary>It is proven that no schedule exists.</summary>
    Infeasible,
}

/// <summary>Activities that cannot all be scheduled.</summary>
public sealed class Conflict
{
    internal Conflict(IEnumerable<string> activities, string message) => (Activities, Message) = (Frozen.Copy(activities), message);

    /// <summary>Their ids.</summary>
    public IReadOnlyList<string> Activities { get; }

    /// <summary>The reason, in a planner's words.</summary>
    public string Message { get; }
}

/// <summary>Where a running solver stands. Immutable.</summary>
public sealed class SolveProgress
{
    internal SolveProgress(int? makespan, int lowerBound, TimeSpan elapsed) => (Makespan, LowerBound, Elapsed) = (makespan, lowerBound, elapsed);

    /// <summary>The best makespan so far, or null before the first valid schedule.</summary>
    public int? Makespan { get; }

    /// <summary>The best proven bound so far.</summary>
    public int LowerBound { get; }

    /// <summary>The time since the call began.</summary>
    public TimeSpan Elapsed { get; }
}
