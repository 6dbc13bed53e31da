namespace Fermata.Formats.Documents;

/// <summary>One row of a site's rules. Unlike an <see cref="Entry"/>, it has no id.</summary>
internal abstract record RuleEntry
{
    public Origin Origin { get; init; }
}

/// <summary>A changeover between two families, or a journey between two places.</summary>
internal sealed record TransitionEntry(string From = "", string To = "", Length Duration = default) : RuleEntry
{
    /// <summary>Only a changeover has one.</summary>
    public string? During { get; init; }
}

internal sealed record SeparationEntry(string Tag = "", string OtherTag = "", bool SamePlace = false) : RuleEntry;

internal sealed record QualificationEntry(string Skill = "", int Level = 1) : RuleEntry
{
    public TimeValue? From { get; init; }

    public TimeValue? Until { get; init; }

    /// <summary>Whether it says no more than the skill's name alone does.</summary>
    public bool IsPlain => this is { Level: 1, From: null, Until: null };
}

/// <summary>The most dose or work in one span of time, or in each of a kind. With neither, it is for the whole plan.</summary>
internal sealed record LimitEntry : RuleEntry
{
    public decimal? Dose { get; init; }

    public Length? Work { get; init; }

    public LimitSpan Per { get; init; }

    public TimeValue? From { get; init; }

    public TimeValue? To { get; init; }

    public decimal UsedDose { get; init; }

    public Length UsedWork { get; init; }
}

internal enum LimitSpan
{
    Once,
    Day,
    Week,
    Month,
    Year,
    Shift,
}
