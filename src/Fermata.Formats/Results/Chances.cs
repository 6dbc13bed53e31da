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
}
