namespace Fermata;

/// <summary>
/// The least and the greatest duration of some work, in periods. Its duration is the likeliest, and widens a range that lacks it.
/// </summary>
public sealed record DurationRange(int Low, int High);
