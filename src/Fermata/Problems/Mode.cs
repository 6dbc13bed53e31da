namespace Fermata;

/// <summary>One way of doing an activity. What it leaves null is as the activity has it. Immutable: collections are copied as they are set.</summary>
/// <param name="Id">Unique among the activity's modes.</param>
public sealed record Mode(string Id)
{
    /// <summary>Replaces <see cref="Activity.Duration"/>.</summary>
    public int? Duration { get; init; }

    /// <summary>Replaces <see cref="Activity.Range"/>. Without it, the activity's is scaled to the mode's duration.</summary>
    public DurationRange? Range { get; init; }

    /// <summary>Replaces <see cref="Activity.Skills"/>.</summary>
    public IReadOnlyDictionary<string, int>? Skills { get; init => field = value is null ? null : Frozen.Copy(value); }

    /// <summary>Replaces <see cref="Activity.Levels"/>.</summary>
    public IReadOnlyDictionary<string, int>? Levels { get; init => field = value is null ? null : Frozen.Copy(value); }

    /// <summary>Replaces <see cref="Activity.MinTechnicians"/>.</summary>
    public int? MinTechnicians { get; init; }

    /// <summary>Replaces <see cref="Activity.Equipment"/>.</summary>
    public IReadOnlyDictionary<string, int>? Equipment { get; init => field = value is null ? null : Frozen.Copy(value); }

    /// <summary>Replaces <see cref="Activity.Held"/>. Without it, the mode holds those of the activity's held pieces that it uses.</summary>
    public IReadOnlyList<string>? Held { get; init => field = value is null ? null : Frozen.Copy(value); }

    /// <summary>Replaces <see cref="Activity.Consumes"/>.</summary>
    public IReadOnlyDictionary<string, int>? Consumes { get; init => field = value is null ? null : Frozen.Copy(value); }

    /// <summary>Replaces <see cref="Activity.Dose"/>.</summary>
    public decimal? Dose { get; init; }

    /// <summary>Replaces <see cref="Activity.Cost"/>.</summary>
    public decimal? Cost { get; init; }
}
