using System.Globalization;
using System.Text.RegularExpressions;

namespace Fermata.Formats;

/// <summary>Clock readings, as minutes after midnight from 0 to 1,440.</summary>
internal static partial class TimeOfDay
{
    public const int Day = 24 * 60;

    /// <summary>Reads "06:00", "6h", "6h30", "6:00:00" or "2:30 pm".</summary>
    public static int? Parse(string text)
    {
        if (Pattern().Match(text.Trim()) is not { Success: true } match)
        {
            return null;
        }

        var hour = int.Parse(match.Groups["h"].ValueSpan, CultureInfo.InvariantCulture);
        if (match.Groups["half"] is { Success: true } half)
        {
            hour = hour is 0 or > 12 ? 99 : (hour % 12) + (half.Value is "p" or "P" ? 12 : 0);
        }

        var minutes = (hour * 60) + (match.Groups["m"] is { Success: true } part ? int.Parse(part.ValueSpan, CultureInfo.InvariantCulture) : 0);
        return minutes <= Day ? minutes : null;
    }

    public static string Format(int minutes) => FormattableString.Invariant($"{minutes / 60:00}:{minutes % 60:00}");

    [GeneratedRegex(@"^(?<h>[0-9]{1,2})(?:\s*h|\s*[:h]\s*(?<m>[0-5][0-9])(?::00)?)?(?:\s*(?<half>[ap])\.?m\.?)?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Pattern();
}
