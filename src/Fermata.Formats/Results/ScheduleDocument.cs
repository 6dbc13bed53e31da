namespace Fermata.Formats.Results;

/// <summary>A schedule file: the schedule, if it has one, and what the file claims about it.</summary>
internal sealed record ScheduleDocument(Schedule? Schedule, string? Status, int? Makespan, int? LowerBound)
{
    /// <summary>What messages call the file.</summary>
    public string Name { get; init; } = "schedule";

    public long? Penalty { get; init; }

    public long? PenaltyBound { get; init; }

    public decimal? Cost { get; init; }

    public decimal? CostBound { get; init; }

    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The ids of the activities whose deadlines it admits to missing.</summary>
    public IReadOnlyList<string> MissedDeadlines { get; init; } = [];

    /// <summary>The local times that it gives beside its period numbers.</summary>
    public IReadOnlyList<(int Period, DateTimeOffset Time)> Stamps { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Without the figures that it states of itself, for a caller who works them out again.</summary>
    public ScheduleDocument WithoutClaims() =>
        this with { Makespan = null, LowerBound = null, Penalty = null, PenaltyBound = null, Cost = null, CostBound = null };
}
