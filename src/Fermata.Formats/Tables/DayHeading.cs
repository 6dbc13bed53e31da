namespace Fermata.Formats.Tables;

/// <summary>A day over a roster's column that lacks its year: "11", "Mon 11", "11-Jan" or "11/01".</summary>
/// <param name="Readings">Each day of the month that it may be, with the month from 1, or 0 where it names none.</param>
/// <param name="Weekday">The days that its weekday may stand for, if it has one.</param>
internal sealed partial record DayHeading(List<(int Day, int Month)> Readings, Weekdays? Weekday)
{
    private const int LongestText = 30;

    // From Monday on, in English, German, French, Spanish and Dutch.
    private static readonly string[] Initials = ["mtwtfss", "mtwrfsu", "mdmdfss", "lmmjvsd", "lmxjvsd", "mdwdvzz"];

    public static DayHeading? Parse(Cell cell)
    {
        if (cell.Text is not { Length: > 0 and < LongestText } text || Form().Match(NameMatcher.Fold(text)) is not { Success: true } match)
        {
            return null;
        }

        var (first, second) = (Number(match.Groups["first"]), Number(match.Groups["second"]));
        var words = match.Groups["word"].Captures.Select(word => word.Value).ToList();

        // "Mar 12" may be a Tuesday in French, but a month is what an English file means.
        var month = second > 0 ? null : words.FindLast(word => WrittenDate.Month(word) > 0);
        words.Remove(month ?? "");
        var weekday = words is [var only] ? Weekdays.Named(only) ?? Initial(only, Initials[..2]) : null;
        List<(int Day, int Month)> readings = second > 0 ? [(first, second), (second, first)] : [(first, WrittenDate.Month(month ?? ""))];
        var isDay = first > 0 && readings.Exists(reading => reading.Day <= 31 && reading.Month <= 12);
        return isDay && (words.Count == 0 || weekday is not null) ? new DayHeading(readings, weekday) : null;
    }

    /// <summary>The weekdays that some cells name, in words or initials; null if any says something else.</summary>
    public static List<Weekdays?>? WeekdaysIn(IEnumerable<Cell> cells)
    {
        var words = cells.Select(cell => NameMatcher.Fold(cell.Shown ?? "")).ToList();
        var languages = Array.FindAll(
            Initials, letters => words.TrueForAll(word => word.Length != 1 || letters.Contains(word[0], StringComparison.Ordinal)));
        var days = words.ConvertAll(word => word.Length == 1 ? Initial(word, languages) : Weekdays.Named(word));
        var areAll = days.Exists(day => day is not null)
            && days.Zip(words).All(each => each.First is not null || each.Second.Length == 0);
        return areAll ? days : null;
    }

    private static Weekdays? Initial(string word, string[] languages)
    {
        var days = languages.SelectMany(letters => letters.Index()).Where(letter => word == $"{letter.Item}");
        return days.Aggregate(0, (bits, letter) => bits | (1 << letter.Index)) is > 0 and var found ? new Weekdays(found) : null;
    }

    private static int Number(Group digits) => digits.Success ? int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex("""
        ^(?:(?<word>\p{L}+)[\ ,./-]+|(?<word>\p{L}{2,})(?=[0-9]))*
        (?<first>[0-9]{1,2}) (?:\.0|st|nd|rd|th|[./-](?<second>[0-9]{1,2}))? \.?
        (?:[\ ,/(-]+(?<word>\p{L}+)[.)]?)*$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Form();
}
