namespace Fermata;

/// <summary>What a solver found. Immutable.</summary>
public sealed class SolveResult
{
    private TimeSpan elapsed;

    internal SolveResult()
    {
    }

    /// <summary>What was found, and what was proven.</summary>
    public SolveStatus Status { get; internal init; }

    /// <summary>A schedule that has passed the <see cref="Checker"/>, apart from <see cref="MissedDeadlines"/>, or null if there is none.</summary>
    public Schedule? Schedule { get; internal init; }

    /// <summary>No schedule has a smaller makespan than this. With missed deadlines, a penalty or the objective of cost: none that is no worse in those.</summary>
    public int LowerBound { get; internal init; }

    /// <summary>What the schedule costs for work that is late or left out; null unless the problem has optional work or due times.</summary>
    public long? Penalty { get; internal init; }

    /// <summary>No schedule has a smaller penalty than this; null where <see cref="Penalty"/> is.</summary>
    public long? PenaltyBound { get; internal init; }

    /// <summary>What the schedule costs, past work included; null unless the problem states a cost or minimises it.</summary>
    public decimal? Cost { get; internal init; }

    /// <summary>No schedule with no greater penalty costs less than this; null unless the objective is <see cref="Objective.Cost"/>.</summary>
    public decimal? CostBound { get; internal init; }

    /// <summary>How sure the schedule is; null unless <see cref="SolveOptions.Confidence"/> had an effect.</summary>
    public ConfidenceResult? Confidence { get; private set; }

    /// <summary>Whether the time ran out while the preferences were still gaining, so that a longer solve would give a tidier schedule.</summary>
    internal bool TidyingWasCutShort { get; init; }

    /// <summary>Where the recorded progress broke a rule, and what had to be assumed of it.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>Why there can be no schedule, when the status is <see cref="SolveStatus.Infeasible"/>.</summary>
    public Conflict? Conflict { get; internal init; }

    /// <summary>The deadlines that the schedule misses, when the status is <see cref="SolveStatus.Late"/>.</summary>
    public IReadOnlyList<MissedDeadline> MissedDeadlines { get; internal init; } = [];

    /// <summary>How the schedule differs from the earlier one, if it comes from <see cref="Replanner"/>; otherwise null.</summary>
    public IReadOnlyList<Change>? Changes { get; internal init; }

    /// <summary>Something that the user should know, such as why a method gave up.</summary>
    public string? Message { get; internal init; }

    /// <summary>What the solver had to do without on this computer, and how to get it; null if nothing was missed.</summary>
    public string? Warning { get; internal init; }

    /// <summary>Whether the method did not take the problem on, so that more time would not help.</summary>
    internal bool WasDeclined { get; init; }

    /// <summary>Whether no schedule fits within the limit on periods, though a longer one may exist.</summary>
    internal bool PassesLimit { get; init; }

    /// <summary>How long the call took.</summary>
    public TimeSpan Elapsed { get => elapsed; internal init => elapsed = value; }

    /// <summary>The same result, as the end of a longer call that looked for confidence.</summary>
    internal SolveResult With(ConfidenceResult confidence, TimeSpan wholeTime)
    {
        var copy = (SolveResult)MemberwiseClone();
        (copy.Confidence, copy.elapsed) = (confidence, wholeTime);
        return copy;
    }
}

/// <summary>What was found, and what was proven. Later releases may add to these.</summary>
public enum SolveStatus
{
    /// <summary>Neither a schedule nor a proof within the limit.</summary>
    Unknown,

    /// <summary>A schedule whose makespan equals the lower bound, and whose penalty and cost equal their bounds, where they have them.</summary>
    Optimal,

    /// <summary>A valid schedule. A better one may exist.</summary>
    Feasible,

    /// <summary>It is proven that no schedule exists.</summary>
    Infeasible,

    /// <summary>A schedule that is valid except for <see cref="SolveResult.MissedDeadlines"/>. Only with <see cref="SolveOptions.AllowLate"/>.</summary>
    Late,
}

/// <summary>A deadline that a <see cref="SolveStatus.Late"/> schedule misses. Immutable.</summary>
public sealed class MissedDeadline
{
    internal MissedDeadline(string activity, int deadline, int end) => (Activity, Deadline, End) = (activity, deadline, end);

    /// <summary>The activity's id.</summary>
    public string Activity { get; }

    /// <summary>When it should have ended.</summary>
    public int Deadline { get; }

    /// <summary>When it ends.</summary>
    public int End { get; }
}

/// <summary>Where a running solver stands. Immutable.</summary>
public sealed class SolveProgress
{
    internal SolveProgress(int? makespan, int lowerBound, TimeSpan elapsed) => (Makespan, LowerBound, Elapsed) = (makespan, lowerBound, elapsed);

    /// <summary>The makespan of the best schedule so far, or null before the first valid one. It can grow as a penalty or a cost falls.</summary>
    public int? Makespan { get; }

    /// <summary>The best proven bound so far.</summary>
    public int LowerBound { get; }

    /// <summary>The least penalty so far, where the problem has optional work or due times.</summary>
    public long? Penalty { get; internal init; }

    /// <summary>What the best schedule so far costs, where the problem has costs. It is worked out when it is first read.</summary>
    public decimal? Cost => PreviewCost?.Value;

    /// <summary>The time since the call began.</summary>
    public TimeSpan Elapsed { get; }

    /// <summary>The best schedule so far, to look at only: it has not been through the checker.</summary>
    internal Lazy<Schedule>? Preview { get; init; }

    internal Lazy<decimal>? PreviewCost { get; init; }
}
