namespace Fermata.Problems;

/// <summary>What makes a range or a spread malformed.</summary>
internal static class UncertaintyRules
{
    /// <summary>In percent.</summary>
    public const int WidestSpread = 1_000;

    public static string? Fault(DurationRange? range) =>
        range is not null && (range.Low < 0 || range.Low > range.High || range.High > Limits.Periods)
        ? $"its range must go from the least duration to the greatest, between 0 and {Phrases.Count(Limits.Periods, "period")}."
        : null;

    public static string? Fault(DurationSpread? spread) => spread is { Low: < -100 or > 0 } or { High: < 0 or > WidestSpread }
        ? $"The spread must go from a percentage between -100 and 0 to one between 0 and {Phrases.Number(WidestSpread)}, such as -10 to 50."
        : null;
}
