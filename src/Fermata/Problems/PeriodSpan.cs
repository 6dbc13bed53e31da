namespace Fermata;

/// <summary>A half-open run of periods: [4, 6) is periods 4 and 5.</summary>
/// <param name="Start">The first period.</param>
/// <param name="End">The period after the last.</param>
public readonly record struct PeriodSpan(int Start, int End);
