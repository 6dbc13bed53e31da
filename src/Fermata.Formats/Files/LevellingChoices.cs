namespace Fermata.Formats.Files;

/// <summary>
/// Which resources of an MS Project or P6 file the planner wants levelled, and at what limits. Each is named by its id or its name.
/// </summary>
/// <param name="Only">If there are any, these and those with a limit here are the only ones.</param>
/// <param name="Limits">In place of the file's own. 1 is 100%.</param>
internal sealed record LevellingChoices(
    IReadOnlyList<string> Only, IReadOnlyList<string> Skipped, IReadOnlyList<(string Resource, double Units)> Limits)
{
    public const string LimitForm = "a number of units from 0.01 to 10,000, or a percentage";

    private const double LeastLimit = 0.01;
    private const double MostLimit = 10_000;

    /// <summary>The choices as they were typed; null if there are none.</summary>
    /// <param name="limitsName">What messages call the option that <paramref name="limits"/> came from.</param>
    /// <exception cref="InvalidFileException">A limit is not of the form NAME=UNITS.</exception>
    public static LevellingChoices? Read(string[] only, string[] skipped, string[] limits, string limitsName)
    {
        return only.Length + skipped.Length + limits.Length == 0 ? null : new(only, skipped, Array.ConvertAll(limits, Limit));

        (string, double) Limit(string text) => text.LastIndexOf('=') is > 0 and var sign && Units(text[(sign + 1)..]) is { } units
            ? (text[..sign], units)
            : throw new OptionText(limitsName, text).Refusal($"a resource and {LimitForm}, as in Fitters=6 or Ann=50%");
    }

    /// <summary>A limit such as 6, 2.5 or 250%; null if it is none.</summary>
    public static double? Units(string text)
    {
        var isPercentage = text.TrimEnd().EndsWith('%');
        var digits = isPercentage ? text.TrimEnd()[..^1] : text;
        if (!double.TryParse(digits.Trim(), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number))
        {
            return null;
        }

        var units = isPercentage ? number / 100 : number;
        return units is >= LeastLimit and <= MostLimit ? units : null;
    }
}
