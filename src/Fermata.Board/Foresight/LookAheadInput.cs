using Fermata.Board.Plans;

namespace Fermata.Board.Foresight;

/// <summary>All that a look-ahead is worked out from.</summary>
/// <param name="Site">
/// The people, the open jobs and the routines, with dates. The first week begins at its start. Its horizon is not read.
/// </param>
/// <param name="Today">At the site.</param>
internal sealed record LookAheadInput(ProblemDocument Site, DateOnly Today)
{
    /// <summary>The plans that overlap the six weeks, in any order.</summary>
    public IReadOnlyList<PlanAhead> Plans { get; init; } = [];

    /// <summary>The day on which each open job entered the backlog. One that is not listed came today.</summary>
    public IReadOnlyDictionary<string, DateOnly> Entered { get; init; } = new Dictionary<string, DateOnly>();

    /// <summary>The past and running weeks, in any order.</summary>
    public IReadOnlyList<WeekCompliance> Weeks { get; init; } = [];
}

/// <summary>One of a site's plans, between two local times.</summary>
/// <param name="Plan">With its record applied, since only what lies before its <see cref="Snapshot.Now"/> counts as done.</param>
internal sealed record PlanAhead(int Id, string Name, DateTime Start, DateTime End, Snapshot Plan);

/// <param name="Minutes">The published work and the part of it that was done. Null if nothing was published, or nothing recorded.</param>
internal sealed record WeekCompliance(int PlanId, string Name, DateOnly Start, Compliance? Minutes);
