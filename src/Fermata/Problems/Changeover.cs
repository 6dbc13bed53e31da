namespace Fermata;

/// <summary>
/// The time that a piece of equipment needs between work of two families. The row that names both counts first, then one that names
/// <paramref name="From"/>, one that names <paramref name="To"/>, and last one that names neither.
/// </summary>
/// <param name="From">The earlier work's <see cref="Activity.Family"/>, or "*" for any other.</param>
/// <param name="To">The later work's, or "*" for any other.</param>
/// <param name="Duration">The periods that must pass.</param>
public sealed record Changeover(string From, string To, int Duration)
{
    /// <summary>The id of a calendar whose open periods alone count; all do if null.</summary>
    public string? During { get; init; }
}
