namespace Fermata;

/// <summary>How to re-plan.</summary>
public sealed record ReplanOptions
{
    /// <summary>Work before this time is history and stays as it was, and no new work goes before it. By default, the later of the problem's and the earlier schedule's.</summary>
    public int? Now { get; init; }

    /// <summary>What comes first; <see cref="Preference.Stable"/> by default.</summary>
    public Preference Prefer { get; init; }

    /// <summary>The limits, and the method for finding a shorter schedule or one that small repairs cannot reach.</summary>
    public SolveOptions Solve { get; init => field = value ?? throw new ArgumentNullException(nameof(Solve)); } = new();

    /// <summary>Whether only the history is kept, and the rest is solved as if it had never been planned.</summary>
    internal bool IsAfresh { get; init; }
}

/// <summary>What a re-plan puts first.</summary>
public enum Preference
{
    /// <summary>The fewest activities changed, then the fewest of them moved, then the makespan.</summary>
    Stable,

    /// <summary>The makespan, then the fewest changes.</summary>
    Shortest,

    /// <summary>The fewest changes that end nearly as soon as a fresh schedule would.</summary>
    Balanced,
}
