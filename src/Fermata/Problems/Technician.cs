namespace Fermata;

/// <summary>A person who can be in one crew at a time. Immutable: collections are copied as they are set.</summary>
/// <param name="Id">Unique among the problem's technicians.</param>
public sealed record Technician(string Id)
{
    /// <summary>What people call them, where that differs from the id.</summary>
    public string? Name { get; init; }

    /// <summary>The skills that they have.</summary>
    public IReadOnlyList<string> Skills { get; init => field = Frozen.Copy(value); } = [];

    /// <summary>When they are on duty, in any order; spans may overlap. Null means always, and an empty list never.</summary>
    public IReadOnlyList<PeriodSpan>? Available { get; init => (field, Later) = (value is null ? null : Frozen.Copy(value), null); }

    /// <summary>How <see cref="Available"/> goes on after the horizon, if that is known. Setting that clears this.</summary>
    internal HoursUntil? Later { get; init; }

    /// <summary>The greatest dose that they may take in the whole plan, in the unit of <see cref="Activity.Dose"/>.</summary>
    public decimal? MaxDose { get; init; }

    /// <summary>The most periods that they may work in the whole plan.</summary>
    public int? MaxWork { get; init; }

    /// <summary>In a re-plan, the sum of the dose rates over their past periods of work.</summary>
    internal decimal PastDosePeriods { get; init; }

    /// <summary>In a re-plan, their past periods of work.</summary>
    internal long PastWork { get; init; }
}
