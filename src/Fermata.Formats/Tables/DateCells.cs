using System.Globalization;
using System.Text.RegularExpressions;

namespace Fermata.Formats;

/// <summary>Reads times as people and spreadsheets write them. Day and month are never guessed.</summary>
internal sealed partial class DateCells
{
    // A spreadsheet's date that has lost its format shows as a count of days; these are the years 2000 to 2099.
    private const int FirstSerial = 36_526;
    private const int LastSerial = 73_050;

    private static readonly string[] Spelt = ["d MMM yyyy", "d MMMM yyyy", "MMM d yyyy", "MMMM d yyyy", "d MMM yy", "yyyy MMM d"];

    private readonly bool dated;
    private readonly bool? dayFirst;
    private readonly string doubt = "Nothing else in the tables settles it.";

    /// <param name="dated">Whether the plan has a start. Without one, times are period numbers.</param>
    /// <param name="stated">Whether the settings put the day first, if they say.</param>
    /// <param name="times">Every time in the tables. A date such as 25/01/2027 settles the order for the rest.</param>
    public DateCells(bool dated, bool? stated, IEnumerable<string> times)
    {
        this.dated = dated;
        var (day, month) = (default(string), default(string));
        foreach (var text in stated is null ? times.Where(text => text.Length < 60 && text is not [_, _, _, _, '-', ..]) : [])
        {
            if (Numeric().Match(Parts().Match(text).Groups["date"].Value) is { Success: true } date && date.Groups["a"].Length <= 2)
            {
                day ??= Part(date, "a") is > 12 and <= 31 && Part(date, "b") <= 12 ? text : null;
                month ??= Part(date, "b") is > 12 and <= 31 && Part(date, "a") <= 12 ? text : null;
            }
        }

        dayFirst = stated ?? ((day is null) == (month is null) ? null : day is not null);
        if (day is not null && month is not null)
        {
            doubt = $"The tables have both orders: {Words.Quote(day)} and {Words.Quote(month)}.";
        }
    }

    public TimeValue? Read(TableRow row, string field)
    {
        if (row.Text(field) is not { } text)
        {
            return null;
        }

        var number = row.Number(field);
        if (dated && number is >= FirstSerial and < LastSerial + 1)
        {
            return TimeValue.Of(DateTime.FromOADate(number.Value), double.IsInteger(number.Value) ? TimeForm.Date : TimeForm.Local);
        }

        // In a plan with dates a bare 8 may well mean 08:00, so a period number has to say that it is one.
        var period = text.StartsWith("period ", StringComparison.OrdinalIgnoreCase) ? TableRow.Number(text[7..].Trim()) : dated ? null : number;
        if (TableRow.Whole(period) is { } whole)
        {
            return whole;
        }

        string? fault = null;
        var offsetJoined = text.Replace(" +", "+", StringComparison.Ordinal).Replace(" -", "-", StringComparison.Ordinal);
        var time = TimeValue.Parse(offsetJoined) ?? (text.Length < 60 ? Written(text, out fault) : null);
        if (fault is not null)
        {
            row.Error(field, fault);
        }
        else if (time is null)
        {
            row.Refuse(field, text, dated || number is null ? "a real date with its year, such as 2027-01-12 or 2027-01-12 08:00" : "a whole period number, 0 or more");
        }

        return time;
    }

    private static int Part(Match match, string name) => int.Parse(match.Groups[name].ValueSpan, CultureInfo.InvariantCulture);

    private static DateTime? Date(int year, int month, int day) =>
        year is >= TimeValue.FirstYear and <= TimeValue.LastYear && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateTime(year, month, day)
            : null;

    private TimeValue? Written(string text, out string? fault)
    {
        var parts = Parts().Match(text);
        if (WrittenDate(parts.Groups["date"].Value, out fault) is not { Year: <= TimeValue.LastYear } date)
        {
            return null;
        }

        if (parts.Groups["weekday"].Success && Weekdays.Parse(parts.Groups["weekday"].Value)?.Has(date.DayOfWeek) == false)
        {
            fault = $"{Words.Quote(text)} names the wrong weekday: {date.ToString("d MMMM yyyy", CultureInfo.InvariantCulture)} is a {date.DayOfWeek}.";
            return null;
        }

        return !parts.Groups["time"].Success ? TimeValue.Of(date, TimeForm.Date)
            : TimeOfDay.Parse(parts.Groups["time"].Value) is { } minutes ? TimeValue.Of(date.AddMinutes(minutes), TimeForm.Local)
            : null;
    }

    private DateTime? WrittenDate(string text, out string? fault)
    {
        fault = null;
        if (Numeric().Match(text) is not { Success: true } match)
        {
            var words = string.Join(' ', text.Split([' ', '-', '/', ',', '.'], StringSplitOptions.RemoveEmptyEntries));
            return DateTime.TryParseExact(words, Spelt, CultureInfo.InvariantCulture, DateTimeStyles.None, out var spelt) ? spelt : null;
        }

        var (a, b, c) = (Part(match, "a"), Part(match, "b"), Part(match, "c"));
        if (match.Groups["a"].Length == 4)
        {
            return Date(a, b, c);
        }

        var year = match.Groups["c"].Length == 2 ? 2000 + c : c;
        var (byDay, byMonth) = (Date(year, b, a), Date(year, a, b));

        // Nobody who writes dots puts the month first.
        var order = dayFirst ?? (match.Groups["mark"].Value == "." ? true : null);
        if (order is null && byDay is { } one && byMonth is { } other && one != other)
        {
            fault = FormattableString.Invariant($"{Words.Quote(text)} is ambiguous: it may be {one:d MMMM} or {other:d MMMM}. {doubt} ")
                + FormattableString.Invariant($"Write it like {one:yyyy-MM-dd}, or set Date order in Settings to day first or month first.");
            return null;
        }

        return order is null ? byDay ?? byMonth : order.Value ? byDay : byMonth;
    }

    [GeneratedRegex("""
        ^(?: (?<weekday>(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*) \.? ,? \s+ )?
        (?<date>.+?)
        (?: ,? \s+ (?<time>[0-9]{1,2} (?: [:h][0-9]{2}.* | h | \s*[ap]\.?m\.? )) )?$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Parts();

    [GeneratedRegex(@"^(?<a>[0-9]{4}|[0-9]{1,2})(?<mark>[-/.]) ?(?<b>[0-9]{1,2})\k<mark> ?(?<c>[0-9]{4}|[0-9]{1,2})\.?$")]
    private static partial Regex Numeric();
}
