namespace Fermata.Formats.Tables;

/// <summary>Finds the dates for a roster's day numbers, from the month in its title, its weekdays and the plan's start.</summary>
/// <param name="days">By column, from left to right.</param>
/// <param name="titles">What stands above the days, and the name of the sheet.</param>
internal sealed partial class RosterMonths(Table table, List<(int Column, DayHeading Heading)> days, IEnumerable<string> titles)
{
    private const int MonthsAround = 12;

    // A roster that begins this soon after the plan does may still be meant for it.
    private const int DaysAhead = 14;

    private static readonly string[] ShortNames = "jan feb mar apr jun jul aug sep sept oct okt nov dec dez".Split(' ');

    private readonly List<(int Month, int? Year)> stated = [.. titles.SelectMany(MonthsIn)];

    /// <summary>The months that a text names, each with the year that follows it.</summary>
    public static IEnumerable<(int Month, int? Year)> MonthsIn(string text)
    {
        static int Number(Group digits) => int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);

        text = text.Length > 200 ? "" : NameMatcher.Fold(text);
        foreach (Match match in Numbered().Matches(text))
        {
            yield return (Number(match.Groups["month"]), Number(match.Groups["year"]));
        }

        // The first letters of a month may be a word of their own, as "list" is those of the Polish November.
        foreach (Match word in Word().Matches(text))
        {
            if (WrittenDate.IsMonthName(word.Value) || ShortNames.Contains(word.Value))
            {
                var year = Year().Match(text, word.Index);
                yield return (WrittenDate.Month(word.Value), year.Success ? Number(year) : null);
            }
        }
    }

    /// <summary>By column; none after an error.</summary>
    public Dictionary<int, DateTime> Read(DateTime start)
    {
        var place = table.HeadingAt(days[0].Column);
        var laid = Months(start).SelectMany(Readings).DistinctBy(dates => (dates[0], dates[^1])).ToList();

        // 01/01 and 02/01 are two days in a row, and not the first days of two months.
        var shortest = laid.Select(dates => dates[^1] - dates[0]).DefaultIfEmpty().Min();
        laid = [.. laid.Where(dates => (dates[^1] - dates[0] - shortest).Days <= DaysAhead).OrderBy(dates => Distance(dates, start))];
        var isStated = stated.Count > 0 || days.Exists(day => day.Heading.Readings[0].Month > 0);
        int Matches(DateTime[] dates) => stated.Distinct().Count(month => dates.Any(date => Has(month, date)));
        var most = laid.Select(Matches).Append(Math.Min(1, stated.Count)).Max();
        var named = laid.FindAll(dates => Matches(dates) == most);
        if (named is not [var nearest, ..])
        {
            table.Diagnostics.Error(place, "These days fit no month that the roster names. Write the dates in full, such as 2027-01-12.");
            return [];
        }

        var likely = named.FindAll(dates => dates == nearest || (dates[^1] >= start.AddDays(-1) && dates[0] <= start.AddDays(DaysAhead)));
        if (likely.Find(dates => Contradiction(dates) < 0) is not { } found)
        {
            var at = Contradiction(nearest);
            var source = isStated ? "the month that the roster names" : "the plan's start";
            table.Diagnostics.Error(table.HeadingAt(days[at].Column), $"Going by {source}, this column is {Spelt(nearest[at])}, "
                + $"but the roster gives it another weekday. {Advice(nearest)}");
            return [];
        }

        // February and March begin on the same weekday in most years, so the weekdays do not always tell last month's roster.
        var isConfirmed = isStated || days.Exists(day => day.Heading.Weekday is not null);
        var hasRival = named.Exists(other => other != found && Contradiction(other) < 0 && Math.Abs((other[0] - found[0]).Days) <= 31);
        var reading = $"The roster's days are read as {Spelt(found[0])} to {Spelt(found[^1])}";
        if (isConfirmed && !hasRival)
        {
            table.Diagnostics.Note(table.Sheet.Source, $"{reading}.");
        }
        else
        {
            table.Diagnostics.Warn(place, $"{reading}, going by the plan's start. {Advice(found)}");
        }

        return days.Zip(found).ToDictionary(each => each.First.Column, each => each.Second);
    }

    private static bool Has((int Month, int? Year) month, DateTime date) =>
        date.Month == month.Month && date.Year == (month.Year ?? date.Year);

    private static int Distance(DateTime[] dates, DateTime start) =>
        Math.Max(0, Math.Max((dates[0] - start).Days, (start - dates[^1]).Days));

    private static string Spelt(DateTime date) => date.ToString("dddd d MMMM yyyy", CultureInfo.InvariantCulture);

    private string Advice(DateTime[] dates) => stated.Count > 0
        ? "Correct the title, or write the dates in full."
        : $"A title above the days names their month, such as {dates[0].ToString("MMMM yyyy", CultureInfo.InvariantCulture)}.";

    /// <summary>The first days of the months in which it may begin.</summary>
    private IEnumerable<DateTime> Months(DateTime start) => stated.Select(month => month.Year).OfType<int>().Distinct()
        .Select(year => new DateTime(year, 1, 1)).Append(new DateTime(start.Year, start.Month, 1))
        .SelectMany(first => Enumerable.Range(-MonthsAround, 2 * MonthsAround).Select(first.AddMonths))
        .Where(month => month.Year is >= TimeValue.FirstYear and < TimeValue.LastYear);

    /// <summary>The dates if it begins in a month, with the day first and with the month first.</summary>
    private IEnumerable<DateTime[]> Readings(DateTime month) => new[] { Laid(month, Index.Start), Laid(month, ^1) }.OfType<DateTime[]>();

    private DateTime[]? Laid(DateTime month, Index reading)
    {
        var dates = new List<DateTime>();
        foreach (var (day, named) in days.Select(each => each.Heading.Readings[reading]))
        {
            // A day that is given twice stays in its month, and is refused later.
            var goesOn = dates.Count > 0 && (day < dates[^1].Day || (named > 0 && named != month.Month));
            month = goesOn ? month.AddMonths(1) : month;
            if (day > DateTime.DaysInMonth(month.Year, month.Month) || (named > 0 && named != month.Month))
            {
                return null;
            }

            dates.Add(month.AddDays(day - 1));
        }

        return [.. dates];
    }

    /// <summary>The first of the dates that is not on its column's weekday, or -1.</summary>
    private int Contradiction(DateTime[] dates) =>
        Enumerable.Range(0, dates.Length).FirstOrDefault(index => days[index].Heading.Weekday?.Has(dates[index].DayOfWeek) == false, -1);

    [GeneratedRegex("""
        (?<![0-9./-]) (?: (?<year>20[0-9]{2})[./-](?<month>0?[1-9]|1[0-2]) | (?<month>0?[1-9]|1[0-2])[./-](?<year>20[0-9]{2}) ) (?![0-9])
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Numbered();

    // In "shifts may change" there is no month.
    [GeneratedRegex(@"(?<!\p{L})(?!may \p{L})\p{L}+")]
    private static partial Regex Word();

    [GeneratedRegex("(?<![0-9])20[0-9]{2}(?![0-9])")]
    private static partial Regex Year();
}
