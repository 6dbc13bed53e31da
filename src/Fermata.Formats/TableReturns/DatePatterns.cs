namespace Fermata.Formats.TableReturns;

/// <summary>Finds how a system writes dates and times of day as text: by the pattern that gives most of its cells back unchanged.</summary>
internal static partial class DatePatterns
{
    public const string IsoDay = "yyyy-MM-dd";
    public const string PackedDay = "yyyyMMdd";
    public const string PackedClock = "HHmmss";

    private static readonly string[] Years = ["yyyy", "yy"];
    private static readonly string[] Marks = ["/", ".", "-", ". "];
    private static readonly string[] Weekdays = ["", "ddd ", "ddd, ", "dddd, "];
    private static readonly string[] Seconds = ["", ":ss", ":ss.f", ":ss.fff"];
    private static readonly string[] Halves = [" tt", "tt", "\u202Ftt"];

    /// <summary>Null for text that is no date and no time of day.</summary>
    public static DateText? Split(string text)
    {
        if (Moment().Match(text) is { Success: true } match)
        {
            string Part(string name) => match.Groups[name].Value;
            var written = new DateText(Part("day"), Part("gap"), Part("clock"), Part("offset"));
            return written.Day.Length == 0 || IsDay(written.Day) ? written : null;
        }

        return IsDay(text) ? new DateText(text, "", "", "") : null;
    }

    /// <summary>SAP's 20270111 or 070000, which only a column of times tells from a number; null for any other text.</summary>
    public static DateText? SplitPacked(string text)
    {
        bool Fits(string pattern) => DateTime.TryParseExact(text, pattern, CultureInfo.InvariantCulture, DateTimeStyles.None, out _);
        return text.Length switch
        {
            8 when Fits(PackedDay) => new DateText(text, "", "", ""),
            6 when Fits(PackedClock) => new DateText("", "", text, ""),
            _ => null,
        };
    }

    /// <summary>Null where no pattern fits, or nothing shows whether the day or the month comes first.</summary>
    public static string? OfDays(IEnumerable<string> days, bool? dayFirst)
    {
        var samples = days.Distinct().ToList();
        var unnumbered = Best(samples, WithWeekdays(Unambiguous()));
        var byDay = Best(samples, WithWeekdays(dayFirst == false ? [] : Numbered(dayFirst: true)));
        var byMonth = Best(samples, WithWeekdays(dayFirst == true ? [] : Numbered(dayFirst: false)));
        if (unnumbered.Fits >= Math.Max(byDay.Fits, byMonth.Fits))
        {
            return unnumbered.Pattern;
        }

        // Nobody who writes dots puts the month first.
        var hasDots = byDay.Pattern?.Contains('.', StringComparison.Ordinal) == true;
        return (byDay.Fits - byMonth.Fits) switch
        {
            < 0 => byMonth.Pattern,
            0 when !hasDots => null,
            _ => byDay.Pattern,
        };
    }

    public static string? OfClocks(IEnumerable<string> clocks)
    {
        var patterns = Seconds.SelectMany(seconds => Halves
            .SelectMany(IEnumerable<string> (half) => [$"h:mm{seconds}{half}", $"hh:mm{seconds}{half}"])
            .Concat([$"HH:mm{seconds}", $"H:mm{seconds}"]));
        return Best([.. clocks.Distinct()], patterns.Append(PackedClock)).Pattern;
    }

    private static bool IsDay(string text) => WrittenDate.Split(text) is not null;

    private static IEnumerable<string> WithWeekdays(IEnumerable<string> patterns) =>
        Weekdays.SelectMany(_ => patterns, (weekday, pattern) => weekday + pattern);

    private static IEnumerable<string> Unambiguous() =>
    [
        PackedDay,
        .. Marks.SelectMany(IEnumerable<string> (mark) => [$"yyyy{mark}MM{mark}dd", $"yyyy{mark}M{mark}d"]),
        .. Years.SelectMany(IEnumerable<string> (year) =>
        [
            $"dd/MMM/{year}", $"d/MMM/{year}", $"dd-MMM-{year}", $"d-MMM-{year}", $"d MMM {year}", $"dd MMM {year}", $"d MMMM {year}",
            $"MMM d, {year}", $"MMM dd, {year}", $"MMM d {year}", $"MMMM d, {year}",
        ]),
    ];

    // Where no cell has a small number, the usual form goes first: 1/4/27 in America, and two digits elsewhere.
    private static IEnumerable<string> Numbered(bool dayFirst)
    {
        string[] forms = dayFirst ? ["dd|MM|", "d|M|", "d|MM|"] : ["MM|dd|", "M|d|", "M|dd|"];
        return Years.SelectMany(year => forms.OrderByDescending(form => year == "yy" && form == "M|d|")
            .SelectMany(_ => Marks, (form, mark) => form.Replace("|", mark, StringComparison.Ordinal) + year));
    }

    private static (string? Pattern, int Fits) Best(List<string> samples, IEnumerable<string> patterns)
    {
        var culture = CultureInfo.InvariantCulture;
        bool Fits(string pattern, string text) => DateTime.TryParseExact(text, pattern, culture, DateTimeStyles.None, out var time)
            && time.ToString(pattern, culture).Equals(text, StringComparison.OrdinalIgnoreCase);
        return patterns.Select(pattern => (Pattern: (string?)pattern, Fits: samples.Count(text => Fits(pattern, text))))
            .Prepend((Pattern: null, Fits: 0)).MaxBy(each => each.Fits);
    }

    [GeneratedRegex(@"^(?:(?<day>.{6,30}?)(?<gap>T|,? +))?"
        + @"(?<clock>[0-9]{1,2}:[0-9]{2}[0-9:.]*(?:\s?[AaPp][Mm])?)(?<offset>Z| ?[+-][0-9:]{4,5})?$")]
    private static partial Regex Moment();
}

/// <summary>A date with its time of day, in the pieces in which it was written. A piece that it lacks is empty.</summary>
internal sealed record DateText(string Day, string Gap, string Clock, string Offset);
