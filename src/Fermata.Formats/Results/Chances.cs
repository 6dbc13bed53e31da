namespace Fermata.Formats.Results;

/// <summary>Chances in words.</summary>
internal static class Chances
{
    /// <summary>A whole percentage, which is 0% or 100% only if no run, or every run, came out so.</summary>
    public static string Percent(double chance) => chance switch
    {
        > 0 and < 0.01 => "under 1%",
        > 0.99 and < 1 => "over 99%",
        _ => FormattableString.Invariant($"{Math.Round(100 * chance):0}%"),
    };

    /// <summary>How far one end lies from another: "3h earlier", or "5.5 days later" where hours would be too many to picture.</summary>
    public static string Shift(ITimeLabels labels, int periods)
    {
        var size = labels.RoughLength(Math.Abs(periods));
        return $"{size} {(periods < 0 ? "earlier" : "later")}";
    }
}
