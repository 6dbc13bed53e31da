namespace Fermata;

/// <summary>A machine, cell or room with a number of units. Immutable: collections are copied as they are set.</summary>
/// <param name="Id">Unique among the problem's equipment.</param>
/// <param name="Capacity">The units that can be in use in one period.</param>
public sealed record Equipment(string Id, int Capacity = 1)
{
    /// <summary>What people call it, where that differs from the id.</summary>
    public string? Name { get; init; }

    /// <summary>What each unit costs for each period in which it is used, held or kept; for each hour, if <see cref="ProblemSettings.PeriodMinutes"/> is set.</summary>
    public decimal? Cost { get; init; }

    /// <summary>When it has fewer units. In any period the lowest capacity counts.</summary>
    public IReadOnlyList<Outage> Outages { get; init => field = Frozen.Copy(value); } = [];

    /// <summary>Its shift: the only periods in which an activity that uses it is worked on. What is held or kept may stay in it meanwhile. Null means always.</summary>
    public IReadOnlyList<PeriodSpan>? Available { get; init => (field, Later) = (value is null ? null : Frozen.Copy(value), null); }

    /// <summary>The time that it needs between work of two families. It must have a capacity of 1, or run in batches.</summary>
    public IReadOnlyList<Changeover> Changeovers { get; init => field = Frozen.Copy(value); } = [];

    /// <summary>The family that it was last used for, just before period 0.</summary>
    public string? Family { get; init; }

    /// <summary>Whether jobs that are in it at once must start together and be of one family. Such work may not pause.</summary>
    public bool Batch { get; init; }

    /// <summary>Whether no remedy or what-if may add a unit of it.</summary>
    public bool Fixed { get; init; }

    /// <summary>In a re-plan, the past work that its changeovers still count from.</summary>
    internal IReadOnlyList<PastVisit> PastFamilies { get; init; } = [];

    /// <summary>How <see cref="Available"/> goes on after the horizon, if that is known. Setting that clears this.</summary>
    internal HoursUntil? Later { get; init; }
}

/// <summary>A half-open run of periods in which equipment has fewer units.</summary>
/// <param name="From">The first period.</param>
/// <param name="To">The period after the last.</param>
/// <param name="Capacity">The units that are left.</param>
public sealed record Outage(int From, int To, int Capacity = 0);
