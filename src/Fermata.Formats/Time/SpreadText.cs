namespace Fermata.Formats.Time;

/// <summary>A spread as people write it in a cell or an option: "-10,50", "from -10% to +50%" or "±20%".</summary>
internal static partial class SpreadText
{
    public const string Expected = "two percentages, such as 'from -10% to 50%'";

    /// <summary>It begins with a word, because a spreadsheet takes a cell that begins with a minus for a formula.</summary>
    public static string Write(DurationSpread spread) => $"from {Names.Number(spread.Low)}% to {Names.Number(spread.High)}%";

    public static DurationSpread? Parse(string text)
    {
        text = text.Trim();
        if (EitherWay().Match(text) is { Success: true } even)
        {
            return new DurationSpread(-Number(even.Groups["size"]), Number(even.Groups["size"]));
        }

        // In -10,12,5 either comma may mark decimals.
        if (Pair().Match(text) is not { Success: true } pair || (pair.Groups["between"].Value == "," && text.Count(',') > 1))
        {
            return null;
        }

        var low = Number(pair.Groups["low"]);
        return new DurationSpread(pair.Groups["minus"].Success && low > 0 ? -low : low, Number(pair.Groups["high"]));
    }

    /// <summary>Null if the option is not given.</summary>
    /// <exception cref="InvalidFileException">It is no spread.</exception>
    public static DurationSpread? Read(OptionText option)
    {
        if (option.Text is not { } text)
        {
            return null;
        }

        return Parse(text) is { } spread && Problems.UncertaintyRules.Fault(spread) is null
            ? spread
            : throw option.Refusal("a percentage from -100 to 0 and one from 0 to 1,000, such as -10,50");
    }

    private static decimal Number(Group digits) => decimal.Parse(digits.Value.Replace(',', '.'), CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^(?:±|\+/?-)\s*(?<size>[0-9]{1,6}(?:[.,][0-9]{1,2})?)\s*%?$")]
    private static partial Regex EitherWay();

    [GeneratedRegex("""
        ^(?:from\s+|\[)? (?<minus>[-−–]\s*)? (?<low>[0-9]{1,6}(?:[.,][0-9]{1,2})?) (?:\s*%)?
        (?<between> \s* (?:to|[,;/…]|\.{2,3}) \s* | \s*[-–—]\s+ | [-–—] | \s*(?=\+) | \s+ )
        \+? (?<high>[0-9]{1,6}(?:[.,][0-9]{1,2})?) (?:\s*%)? \]?$
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.CultureInvariant)]
    private static partial Regex Pair();
}
