namespace Fermata;

/// <summary>
/// The time between a person's work at two places. It holds in both directions, unless the reverse has a row of its own.
/// Rows count in the same order as those of a <see cref="Changeover"/>.
/// </summary>
/// <param name="From">An <see cref="Activity.Place"/>, or "*" for any other.</param>
/// <param name="To">Another, or "*" for any other.</param>
/// <param name="Duration">The periods that must pass.</param>
public sealed record Journey(string From, string To, int Duration);
