using ExcelNumberFormat;

namespace Fermata.Formats.Tables;

/// <summary>A workbook keeps dates and times as numbers of days. Only a cell's format tells them from other numbers.</summary>
internal sealed partial class CellFormat
{
    // Fewer days than this are a length of time, not a date.
    private const int LongestLength = 10_000;
    private const int LongestCode = 255;

    private readonly string? code;
    private readonly Shows shows;
    private readonly bool from1904;
    private NumberFormat? parsed;

    /// <param name="id">The format's number. ECMA-376 builds in those below 164.</param>
    /// <param name="stated">Its code, if the workbook spells it out.</param>
    /// <param name="from1904">Whether the workbook counts days from 1904.</param>
    public CellFormat(int id, string? stated, bool from1904)
    {
        (Id, Stated, this.from1904) = (id, stated, from1904);
        code = stated is null ? BuiltInCode(id) : stated[..Math.Min(stated.Length, LongestCode)];
        shows = stated is null ? BuiltIn(id) : Classify(code ?? "");
    }

    [Flags]
    private enum Shows : byte
    {
        Number = 0,
        Date = 1,
        Time = 2,

        /// <summary>Hours that count on past 24.</summary>
        Elapsed = Time | 4,

        /// <summary>A date in some of the Far Eastern languages, and a time of day in others.</summary>
        DateOrTime = 8,
    }

    public int Id { get; }

    /// <summary>Its code, if the workbook spells it out.</summary>
    public string? Stated { get; }

    public DateTime DayZero => from1904 ? new DateTime(1904, 1, 1) : new DateTime(1899, 12, 30);

    /// <summary>Whether it shows 0.01 as 1%. A percent sign in quotes is only text.</summary>
    public bool IsPercentage => Literal().Replace(code ?? "", "").Contains('%', StringComparison.Ordinal);

    /// <summary>Whether it shows a time in minutes and seconds, without hours.</summary>
    public bool ShowsOnlyMinutes => shows.HasFlag(Shows.Time)
        && (code is null ? Id is 45 or 47 : !Literal().Replace(code, "").Contains('h', StringComparison.OrdinalIgnoreCase));

    /// <summary>A number as this format shows it, or null where that depends on the reader's language or is the plain number.</summary>
    public string? Show(double number) => code is null or "General" or "@" || (parsed ??= new NumberFormat(code)) is { IsValid: false } || (shows != Shows.Number && number is not (>= 0 and < 1e6))
        ? null
        : Cell.Trim(parsed.Format(number, CultureInfo.InvariantCulture, from1904)) is { Length: > 0 } shown ? shown : null;

    public Cell Read(double number) => Read(number, shows != Shows.DateOrTime ? shows : number < LongestLength ? Shows.Time : Shows.Date) with { Format = this, Value = number };

    /// <summary>A Strict workbook spells out its dates, its times of day and its lengths of time in ISO 8601.</summary>
    public Cell ReadIso(string text)
    {
        if (Duration().Match(text) is { Success: true } duration && Length.Parse(duration.Groups["time"].Success ? $"PT{duration.Groups["time"].Value}" : "0h", null, out _) is { } time)
        {
            var days = duration.Groups["days"].Success ? int.Parse(duration.Groups["days"].ValueSpan, CultureInfo.InvariantCulture) : 0;
            return Read(days + (time.Amount / (double)TimeOfDay.Day), Shows.Elapsed);
        }

        if (!DateTimeOffset.TryParse(text.StartsWith('T') || text is [_, _, ':', ..] ? $"{DayZero:yyyy-MM-dd}T{text.TrimStart('T')}" : text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var moment))
        {
            return Cell.Typed(text);
        }

        // Programs disagree by a day on what the first weeks of 1900 stand for, so a length of time that is stored as one of them is in doubt.
        var count = (moment.DateTime - DayZero).TotalDays;
        return !from1904 && count is >= 1 and < 61 ? Read(count % 1, Shows.Time) with { Kind = CellKind.HiddenDays }
            : shows != Shows.Number ? Read(count)
            : Read(count, count < LongestLength ? Shows.Elapsed : text.Contains('T', StringComparison.Ordinal) ? Shows.Date | Shows.Time : Shows.Date);
    }

    private static Shows BuiltIn(int id) => id switch
    {
        22 or 77 => Shows.Date | Shows.Time,
        46 or 79 => Shows.Elapsed,
        (>= 18 and <= 21) or 32 or 33 or 45 or 47 or 75 or 76 or 78 or 80 => Shows.Time,
        34 or 35 or 52 or 53 or 55 or 56 => Shows.DateOrTime,
        (>= 14 and <= 17) or (>= 27 and <= 36) or (>= 50 and <= 58) or (>= 71 and <= 74) or 81 => Shows.Date,
        _ => Shows.Number,
    };

    private static string? BuiltInCode(int id) => id switch
    {
        1 => "0",
        2 => "0.00",
        3 or 37 or 38 => "#,##0",
        4 or 39 or 40 => "#,##0.00",
        9 => "0%",
        10 => "0.00%",
        11 => "0.00E+00",
        12 => "# ?/?",
        13 => "# ??/??",
        15 => "d-mmm-yy",
        16 => "d-mmm",
        17 => "mmm-yy",
        _ => null,
    };

    private static Shows Classify(string code)
    {
        var letters = Literal().Replace(code, "").ToLowerInvariant().AsSpan();
        var isTime = letters.ContainsAny('h', 's');
        var isDate = letters.ContainsAny('d', 'y') || (letters.Contains('m') && !isTime && !letters.Contains('['));
        return (isDate ? Shows.Date : 0) | (isTime ? Shows.Time : 0) | (letters.Contains('[') ? Shows.Elapsed : 0);
    }

    private Cell Read(double number, Shows kind)
    {
        if (kind == Shows.Number || number is not (>= 0 and < 1e6) || (number < LongestLength && !kind.HasFlag(Shows.Time)))
        {
            return new Cell(number.ToString("G15", CultureInfo.InvariantCulture), CellKind.Number);
        }

        var seconds = (long)Math.Round(number * 86_400);
        if (number < LongestLength)
        {
            var text = TimeOfDay.Format((int)(seconds / 60)) + (seconds % 60 == 0 ? "" : FormattableString.Invariant($":{seconds % 60:00}"));
            return new Cell(text, number >= 1 && kind == Shows.Time ? CellKind.HiddenDays : CellKind.Time);
        }

        // Midnight is "that day" if the cell shows no time, which makes a deadline the end of the day.
        var format = seconds % 86_400 == 0 && kind == Shows.Date ? "yyyy-MM-dd" : seconds % 60 == 0 ? "yyyy-MM-dd HH:mm" : "yyyy-MM-dd HH:mm:ss";
        return new Cell(DayZero.AddSeconds(seconds).ToString(format, CultureInfo.InvariantCulture), CellKind.Date);
    }

    // Quoted text, escaped characters, and brackets other than elapsed hours, minutes or seconds.
    [GeneratedRegex("""
        "[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]
        """, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Literal();

    [GeneratedRegex("^P(?=.)(?:0+Y)?(?:0+M)?(?:(?<days>[0-9]{1,4})D)?(?:T(?<time>.+))?$")]
    private static partial Regex Duration();
}
