namespace Fermata;

/// <summary>How much shorter and longer than its duration any work may turn out, in percent: -10 and 50.</summary>
/// <param name="Low">From -100 to 0.</param>
/// <param name="High">From 0 to 1,000.</param>
public sealed record DurationSpread(decimal Low, decimal High);
