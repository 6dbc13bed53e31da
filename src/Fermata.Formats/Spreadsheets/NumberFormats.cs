using System.Globalization;
using System.Text.RegularExpressions;

namespace Fermata.Formats;

/// <summary>A workbook keeps dates and times as numbers of days. Only a cell's format tells them from other numbers.</summary>
internal sealed partial class NumberFormats(bool from1904)
{
    // Fewer days than this are a length of time, not a date.
    private const int LongestLength = 10_000;

    private readonly Dictionary<int, Shows> defined = [];
    private readonly List<Shows> styles = [];

    [Flags]
    private enum Shows : byte
    {
        Number = 0,
        Date = 1,
        Time = 2,

        /// <summary>Hours that count on past 24.</summary>
        Elapsed = Time | 4,
    }

    private DateTime DayZero => from1904 ? new DateTime(1904, 1, 1) : new DateTime(1899, 12, 30);

    public void Define(int id, string code)
    {
        var letters = Literal().Replace(code[..Math.Min(code.Length, 255)], "").ToLowerInvariant().AsSpan();
        defined[id] = (letters.ContainsAny('d', 'y') ? Shows.Date : 0) | (letters.ContainsAny('h', 's') ? Shows.Time : 0) | (letters.Contains('[') ? Shows.Elapsed : 0);
    }

    public void AddStyle(int formatId) => styles.Add(defined.TryGetValue(formatId, out var shows) ? shows : formatId switch
    {
        22 => Shows.Date | Shows.Time,
        46 => Shows.Elapsed,
        (>= 18 and <= 21) or 32 or 33 or 45 or 47 => Shows.Time,
        (>= 14 and <= 17) or (>= 27 and <= 36) or (>= 50 and <= 58) => Shows.Date,
        _ => Shows.Number,
    });

    public Cell Read(double number, int style)
    {
        var shows = styles.ElementAtOrDefault(style);
        if (shows == Shows.Number || number is not (>= 0 and < 1e6) || (number < LongestLength && !shows.HasFlag(Shows.Time)))
        {
            return new Cell(number.ToString("G15", CultureInfo.InvariantCulture), CellKind.Number);
        }

        var seconds = (long)Math.Round(number * 86_400);
        if (number < LongestLength)
        {
            var text = TimeOfDay.Format((int)(seconds / 60)) + (seconds % 60 == 0 ? "" : FormattableString.Invariant($":{seconds % 60:00}"));
            return new Cell(text, number >= 1 && shows == Shows.Time ? CellKind.HiddenDays : CellKind.Time);
        }

        // Midnight is "that day" if the cell shows no time, which makes a deadline the end of the day.
        var format = seconds % 86_400 == 0 && shows == Shows.Date ? "yyyy-MM-dd" : seconds % 60 == 0 ? "yyyy-MM-dd HH:mm" : "yyyy-MM-dd HH:mm:ss";
        return new Cell(DayZero.AddSeconds(seconds).ToString(format, CultureInfo.InvariantCulture), CellKind.Date);
    }

    /// <summary>A strict workbook spells its dates out.</summary>
    public Cell ReadIso(string text, int style) =>
        DateTime.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.NoCurrentDateDefault | DateTimeStyles.AdjustToUniversal, out var time)
        && styles.ElementAtOrDefault(style) != Shows.Number
            ? Read(time.Year == 1 ? time.TimeOfDay.TotalDays : (time - DayZero).TotalDays, style)
            : Cell.Typed(text);

    // Quoted text, escaped characters, and brackets other than elapsed hours, minutes or seconds.
    [GeneratedRegex("""
        "[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]
        """, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Literal();
}
