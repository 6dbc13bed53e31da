namespace Fermata.Model;

/// <summary>The rules on what may follow or go with what, and on who is qualified when, in numbers. Immutable.</summary>
internal sealed record SiteRules
{
    /// <summary>For a problem that has none of them, and for one that is relaxed.</summary>
    public static SiteRules None { get; } = new();

    /// <summary>By piece of equipment, between <see cref="Job.Family"/>. Null for a piece without changeovers.</summary>
    public GapTable?[] Changeovers { get; init; } = [];

    /// <summary>By piece of equipment.</summary>
    public bool[] Batches { get; init; } = [];

    /// <summary>Between <see cref="Job.Place"/>. Null if no journey takes time.</summary>
    public GapTable? Journeys { get; init; }

    /// <summary>For each <see cref="Job.Hazard"/>, those that may not be worked on in the same period. It may be among its own.</summary>
    public int[][] Foes { get; init; } = [];

    /// <summary>Null unless someone gains or loses a skill within the plan.</summary>
    public DatedSkills? DatedSkills { get; init; }

    /// <summary>By person, the limits that could be reached, the shortest spans first.</summary>
    public SpanLimit[][] Limits { get; init; } = [];

    public RuleKinds Kinds =>
        (Array.Exists(Changeovers, table => table is not null) ? RuleKinds.Changeovers : 0)
        | (Batches.Contains(true) ? RuleKinds.Batches : 0)
        | (Journeys is null ? 0 : RuleKinds.Travel)
        | (Foes.Length > 0 ? RuleKinds.Separations : 0)
        | (DatedSkills is null ? 0 : RuleKinds.DatedSkills)
        | (Array.Exists(Limits, own => own.Length > 0) ? RuleKinds.SpanLimits : 0);

    public GapTable? ChangeoversOf(int equipment) => equipment < Changeovers.Length ? Changeovers[equipment] : null;

    public bool IsBatch(int equipment) => equipment < Batches.Length && Batches[equipment];

    /// <summary>Whether a piece of equipment cares what else is on it, beyond its capacity.</summary>
    public bool HasSequence(int equipment) => IsBatch(equipment) || ChangeoversOf(equipment) is not null;

    /// <summary>The times in which a job cannot have a piece, because of another's stay on it, unless they are one batch.</summary>
    public PeriodSpan BlockedOn(int equipment, Job way, Stay other) =>
        ChangeoversOf(equipment)?.Around(way.Family, other.Way.Family, other.Start, other.End) ?? new PeriodSpan(other.Start, other.End);

    public SpanLimit[] LimitsOf(int person) => person < Limits.Length ? Limits[person] : [];
}

/// <summary>What one person may still take from a time up to another.</summary>
/// <param name="Index">Its number among everyone's.</param>
/// <param name="Left">In periods of work, or in the steps of <see cref="Job.Dose"/>.</param>
internal sealed record SpanLimit(int Index, int Person, int From, int To, bool IsDose, long Left)
{
    /// <summary>What a period of a job takes of it.</summary>
    public long RateOf(Job way) => IsDose ? way.Dose : 1;

    public int Overlap(int start, int end) => Math.Max(0, Math.Min(end, To) - Math.Max(start, From));
}
