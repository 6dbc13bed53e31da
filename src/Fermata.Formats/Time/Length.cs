namespace Fermata.Formats.Time;

/// <summary>A duration or lag as it was written: in periods, or in minutes of elapsed time.</summary>
internal readonly partial record struct Length(int Amount, bool InMinutes)
{
    public static implicit operator Length(int periods) => new(periods, InMinutes: false);

    /// <summary>Rounds up to a minute, but not for the last digits of a spreadsheet's arithmetic.</summary>
    public static Length OfMinutes(double minutes) => new((int)Math.Min(Math.Ceiling(minutes - 0.01), int.MaxValue), InMinutes: true);

    /// <summary>Reads "90m", "1h30", "1.5 hours", "1:30", "1d 4h" or "PT6H". For a unit that cannot be used, <paramref name="fault"/> says why.</summary>
    public static Length? Parse(string text, double? hoursPerDay, out string? fault)
    {
        // MS Project marks an estimate with a question mark.
        text = text.Trim().TrimEnd('?');
        fault = null;
        if (Clock().Match(text) is { Success: true } clock)
        {
            return OfMinutes((Number(clock.Groups["h"]) * 60) + Number(clock.Groups["m"]) + (Number(clock.Groups["s"]) / 60));
        }

        var match = Amounts().Match(text);
        var parts = new List<Length>();
        foreach (var (amount, word) in match.Groups["amount"].Captures.Zip(match.Groups["unit"].Captures))
        {
            if (TimeUnit.Parse(word.Value)?.Times(Number(amount), hoursPerDay, out fault) is not { } part)
            {
                return null;
            }

            parts.Add(part);
        }

        return parts is [var only] ? only : parts.Count > 1 && parts.TrueForAll(part => part.InMinutes) ? OfMinutes(parts.Sum(part => (double)part.Amount)) : default(Length?);
    }

    /// <summary>As <see cref="Parse"/>, for a lag, which may have a sign before it.</summary>
    public static Length? ParseSigned(string text, double? hoursPerDay, out string? fault)
    {
        var (isNegative, rest) = SplitSign(text);
        return Parse(rest, hoursPerDay, out fault)?.Signed(isNegative);
    }

    /// <summary>Whether a text has a unit such as "ed", which a link's calendar contradicts.</summary>
    public static bool SaysElapsed(string text) => NameMatcher.Words(text).Any(word => word[0] == 'e' && TimeUnit.Parse(word) is not null);

    /// <summary>Takes off a plus or a minus, which word processors turn into a dash.</summary>
    public static (bool IsNegative, string Size) SplitSign(string text) =>
        text.Trim() is [var sign and ('+' or '-' or '−' or '–'), .. var rest] ? (sign != '+', rest.Trim()) : (false, text);

    public static string Format(long minutes) => minutes < 0 ? "-" + Format(-minutes) : (minutes / 60, minutes % 60) switch
    {
        (var hours, 0) => FormattableString.Invariant($"{hours}h"),
        (0, var rest) => FormattableString.Invariant($"{rest}m"),
        var (hours, rest) => FormattableString.Invariant($"{hours}h{rest:00}"),
    };

    public Length Signed(bool isNegative) => isNegative ? this with { Amount = -Amount } : this;

    /// <summary>As <see cref="ToString"/>, but whole days of 24 hours are written as such.</summary>
    public string InElapsedDays() =>
        InMinutes && Amount > 0 && Amount % TimeOfDay.Day == 0 ? FormattableString.Invariant($"{Amount / TimeOfDay.Day}ed") : ToString();

    public override string ToString() => InMinutes ? Format(Amount) : Amount.ToString(CultureInfo.InvariantCulture);

    private static double Number(Capture digits) => digits.Length == 0 ? 0 : double.Parse(digits.Value.Replace(',', '.'), CultureInfo.InvariantCulture);

    [GeneratedRegex("""
        ^(?: (?<h>[0-9]{1,9}) \s* (?:h|hrs?|hours?) \s* (?<m>[0-5]?[0-9])
           | (?<h>[0-9]{1,9}) : (?<m>[0-5][0-9]) (?: : (?<s>[0-5][0-9]))? (?: \s* (?:h|hrs?|std\.?))?
           | PT (?=[0-9]) (?: (?<h>[0-9]{1,9}(?:\.[0-9]{1,9})?) H)? (?: (?<m>[0-9]{1,9}) M)? (?: (?<s>[0-9]{1,9}(?:\.[0-9]{1,9})?) S)?
        )$
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.CultureInvariant)]
    private static partial Regex Clock();

    // A number such as 1,500 is refused, because it may as well be fifteen hundred.
    [GeneratedRegex(@"^(?:(?![1-9][0-9]{0,2}[.,][0-9]{3}(?![0-9]))(?<amount>[0-9]{1,9}(?:[.,][0-9]{1,15})?|\.[0-9]{1,15})\s*(?<unit>(?>\p{L}+)\.?|%)\s*){1,4}$")]
    private static partial Regex Amounts();
}
