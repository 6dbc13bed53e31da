namespace Fermata.Formats.Time;

/// <summary>A date as people write it, taken apart. Where the month is a number, it may have two readings.</summary>
/// <param name="DayFirst">The date, if the day comes before the month.</param>
/// <param name="MonthFirst">The date, if the month comes first. The same as the other where the order is plain.</param>
/// <param name="Mark">What stands between its numbers, or a space if the order is plain.</param>
internal sealed partial record WrittenDate(DateTime? DayFirst, DateTime? MonthFirst, char Mark)
{
    private const int LongestText = 60;

    private static readonly string[] Months =
    [
        "january januar janvier enero gennaio janeiro januari janner stycznia января",
        "february februar fevrier febrero febbraio fevereiro februari lutego февраля",
        "march marz mrz mars marzo marco maart mrt marts marca марта",
        "april avril abril aprile kwietnia апреля",
        "may mai mayo maggio maio mei maja мая",
        "june juni juin junio giugno junho czerwca июня",
        "july juli juillet julio luglio julho lipca июля",
        "august aout agosto augustus augusti sierpnia августа",
        "september septembre septiembre settembre setembro wrzesnia сентября",
        "october oktober octobre octubre ottobre outubro pazdziernika октября",
        "november novembre noviembre novembro listopada ноября",
        "december dezember decembre diciembre dicembre dezembro desember grudnia декабря",
    ];

    /// <summary>Its time of day, if it has one.</summary>
    public int? Minutes { get; private init; }

    /// <summary>The days that its weekday may stand for, if it names one.</summary>
    public Weekdays? Weekday { get; private init; }

    /// <summary>Whether the day comes first, if this date can be read in one way only.</summary>
    public bool? Order => (Fits(DayFirst), Fits(MonthFirst)) switch { (true, false) => true, (false, true) => false, _ => null };

    /// <summary>Reads "12 Jan 2027", "mar. 12/01/2027 8h00" and the like, with names in the main European languages.</summary>
    public static WrittenDate? Split(string text)
    {
        string[] words = text.Length >= LongestText ? [] : [.. NameMatcher.Fold(text).Split([' ', ','], StringSplitOptions.RemoveEmptyEntries)
            .Where(word => word is not ("de" or "of" or "at" or "um" or "le" or "den" or "kl" or "kl."))];
        for (var timeWords = 0; timeWords <= Math.Min(2, words.Length - 1); timeWords++)
        {
            // A bare 8 after a date is not taken for a time.
            var time = string.Join(' ', words[^timeWords..]);
            var minutes = time.Length > 2 || time.Any(char.IsLetter) ? TimeOfDay.Parse(time) : null;
            var rest = words[..^timeWords] is [_, .., "a"] ? words[..^(timeWords + 1)] : words[..^timeWords];
            if ((timeWords == 0 || minutes is not null) && (Date(rest) ?? OnWeekday(rest[0], rest[1..]) ?? OnWeekday(rest[^1], rest[..^1])) is { } date)
            {
                return date with { Minutes = minutes };
            }
        }

        return null;
    }

    /// <summary>Whether a folded word is a month's whole name.</summary>
    public static bool IsMonthName(string word) => Months.Any(names => names.Split(' ').Contains(word));

    public bool Fits(DateTime? date) => date is { } known && Weekday?.Has(known.DayOfWeek) != false;

    private static WrittenDate? OnWeekday(string word, string[] rest) => Weekdays.Named(word) is { } days && Date(rest) is { } date ? date with { Weekday = days } : null;

    private static WrittenDate? Date(string[] words)
    {
        var text = string.Join(' ', words);
        if (Numeric().Match(text) is { Success: true } match)
        {
            var (a, b, c) = (match.Groups["a"].Value, match.Groups["b"].Value, match.Groups["c"].Value);
            return a.Length == 4 ? Plain(a, Number(b), c) : new WrittenDate(Real(c, Number(b), a), Real(c, Number(a), b), match.Groups["mark"].Value[0]);
        }

        return Ordinal().Replace(text, "").Split([' ', '-', '/', '.'], StringSplitOptions.RemoveEmptyEntries) switch
        {
            [{ Length: 4 } year, var month, var day] when Number(year) > 0 => Plain(year, Month(month), day),
            [var month, var day, { Length: 4 } year] when Month(month) > 0 => Plain(year, Month(month), day),
            [var day, var month, { Length: 2 or 4 } year] => Plain(year, Month(month), day),
            _ => null,
        };
    }

    private static WrittenDate? Plain(string year, int month, string day) => Real(year, month, day) is { } date ? new WrittenDate(date, date, ' ') : null;

    private static DateTime? Real(string yearText, int month, string dayText)
    {
        var (year, day) = (Number(yearText) + (yearText.Length == 2 ? 2000 : 0), Number(dayText));
        return year is >= TimeValue.FirstYear and <= TimeValue.LastYear && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateTime(year, month, day)
            : null;
    }

    private static int Number(string digits) => int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : -10_000;

    /// <summary>From 1; or 0 for a word that begins no month's name, or those of two.</summary>
    public static int Month(string word)
    {
        bool Fits(string names) => word.Length >= 3 && names.Split(' ').Any(name => name.StartsWith(word, StringComparison.Ordinal));
        return Array.FindIndex(Months, Fits) is var first && first == Array.FindLastIndex(Months, Fits) ? first + 1 : 0;
    }

    [GeneratedRegex(@"^(?<a>[0-9]{4}|[0-9]{1,2})(?<mark>[-/.]) ?(?<b>[0-9]{1,2})\k<mark> ?(?<c>[0-9]{4}|[0-9]{1,2})\.?$")]
    private static partial Regex Numeric();

    [GeneratedRegex(@"(?<=[0-9])(?:st|nd|rd|th|er)\b")]
    private static partial Regex Ordinal();
}
