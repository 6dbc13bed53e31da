using System.Globalization;
using System.Text.RegularExpressions;

namespace Fermata.Formats;

/// <summary>A duration or lag as it was written: in periods, or in minutes of elapsed time.</summary>
internal readonly partial record struct Length(int Amount, bool InMinutes)
{
    public static implicit operator Length(int periods) => new(periods, InMinutes: false);

    /// <summary>Rounds up to a minute, but not for the last digits of a spreadsheet's arithmetic.</summary>
    public static Length OfMinutes(double minutes) => new((int)Math.Min(Math.Ceiling(minutes - 0.01), int.MaxValue), InMinutes: true);

    /// <summary>Reads "90m", "4h", "1h30", "1.5 hours" or "1:30".</summary>
    public static Length? Parse(string text)
    {
        var match = Pattern().Match(text.Trim());
        double Part(string name) => match.Groups[name] is { Success: true } part ? double.Parse(part.Value.Replace(',', '.'), CultureInfo.InvariantCulture) : 0;
        return match.Success ? OfMinutes((Part("h") * 60) + Part("m") + (Part("s") / 60)) : default(Length?);
    }

    public static string Format(long minutes) => (minutes / 60, minutes % 60) switch
    {
        (var hours, 0) => FormattableString.Invariant($"{hours}h"),
        (0, var rest) => FormattableString.Invariant($"{rest}m"),
        var (hours, rest) => FormattableString.Invariant($"{hours}h{rest:00}"),
    };

    public override string ToString() => InMinutes ? Format(Amount) : Amount.ToString(CultureInfo.InvariantCulture);

    // Three decimals are refused, because 1,500 may as well be fifteen hundred.
    [GeneratedRegex("""
        ^(?: (?<h>[0-9]{1,9}(?:[.,](?![0-9]{3}\s*h)[0-9]{1,15})?) \s* (?:h|hrs?|hours?)
           | (?<h>[0-9]{1,9}) \s* (?:h|hrs?|hours?) \s* (?<m>[0-5]?[0-9]) \s* (?:m|mn|mins?|minutes?)?
           | (?<m>[0-9]{1,9}(?:[.,][0-9]{1,2})?) \s* (?:m|mn|mins?|minutes?)
           | (?<h>[0-9]{1,9}) : (?<m>[0-5][0-9]) (?: : (?<s>[0-5][0-9]))?
        )$
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.CultureInvariant)]
    private static partial Regex Pattern();
}
