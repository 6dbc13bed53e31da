namespace Fermata;

/// <summary>A skill that someone has at a level, or only for a time.</summary>
/// <param name="Skill">As <see cref="Activity.Skills"/> names it.</param>
public sealed record Qualification(string Skill)
{
    /// <summary>At least 1. It counts for work whose <see cref="Activity.Levels"/> ask for no more.</summary>
    public int Level { get; init; } = 1;

    /// <summary>The first period in which it counts; it always has if null.</summary>
    public int? From { get; init; }

    /// <summary>The first period in which it no longer counts; it never runs out if null. It is negative if that was before the start.</summary>
    public int? Until { get; init; }

    internal bool CountsIn(int period) => !(period < From) && !(period >= Until);
}
