namespace Fermata.Formats.Tables;

/// <summary>Reads times as people and spreadsheets write them. Day and month are never guessed without a warning.</summary>
internal sealed class DateCells
{
    // A spreadsheet's date that has lost its format shows as a count of days; these are the years 2000 to 2099.
    private const int FirstSerial = 36_526;
    private const int LastSerial = 73_050;

    private readonly bool dated;
    private readonly bool? stated;

    // The first date of each kind that can be read in one way only.
    private readonly Dictionary<(char Mark, bool DayFirst), string> evidence = [];

    /// <param name="dated">Whether the plan has a start. Without one, times are period numbers.</param>
    /// <param name="stated">Whether the settings put the day first, if they say.</param>
    /// <param name="times">Every time in the tables. A date such as 25/01/2027 settles the order for the others that are written with slashes.</param>
    public DateCells(bool dated, bool? stated, IEnumerable<string> times)
    {
        this.dated = dated;
        this.stated = stated;
        foreach (var text in stated is null ? times.Where(text => text.AsSpan().ContainsAny("/.-") && text is not [_, _, _, _, '-', _, _, '-', ..]).Distinct() : [])
        {
            if (WrittenDate.Split(text) is { Order: { } order } date)
            {
                evidence.TryAdd((date.Mark, order), text);
            }
        }
    }

    public static bool IsSerial(double? number) => number is >= FirstSerial and < LastSerial + 1;

    public static bool LooksLikeDate(Cell cell) => cell is { Text: { Length: >= 5 and < 40 } text } && text.Any(char.IsDigit)
        && (cell.Kind == CellKind.Date || TimeValue.Parse(text) is not null || WrittenDate.Split(text) is not null
            || IsSerial(TableRow.Number(text)));

    /// <param name="isSigned">Whether a period number may be negative.</param>
    public TimeValue? Read(TableRow row, string field, bool isSigned = false)
    {
        if (row.Text(field) is not { } text)
        {
            return null;
        }

        var number = row.Number(field);
        if (dated && number is not null && IsSerial(number))
        {
            var moment = row[field].Format?.DayZero.AddDays(number.Value) ?? DateTime.FromOADate(number.Value);
            return TimeValue.Of(moment, double.IsInteger(number.Value) ? TimeForm.Date : TimeForm.Local);
        }

        // In a plan with dates a bare 8 may well mean 08:00, so a period number has to say that it is one.
        var period = text.StartsWith("period ", StringComparison.OrdinalIgnoreCase) ? TableRow.Number(text[7..].Trim()) : dated ? null : number;
        if (TableRow.Whole(period) is { } whole)
        {
            return whole;
        }

        var negated = text.StartsWith("period -", StringComparison.OrdinalIgnoreCase) ? text[8..] : !dated && text is ['-', .. var digits] ? digits : "";
        if (isSigned && TableRow.Whole(TableRow.Number(negated)) is { } before)
        {
            return -before;
        }

        string? fault = null;
        var offsetJoined = text.Replace(" +", "+", StringComparison.Ordinal).Replace(" -", "-", StringComparison.Ordinal);
        var time = TimeValue.Parse(offsetJoined) ?? (WrittenDate.Split(text) is { } written ? Choose(written, text, row, field, out fault) : null);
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

    private static string Spelt(DateTime date, string format = "d MMMM yyyy") => date.ToString(format, CultureInfo.InvariantCulture);

    /// <summary>The order that a heading such as "From (dd/mm/yyyy)" states.</summary>
    private static bool? OrderIn(string heading) => NameMatcher.Words(NameMatcher.Remark(heading)) switch
    {
        ["d" or "dd" or "tt" or "jj", "m" or "mm", ..] => true,
        ["m" or "mm", "d" or "dd", ..] => false,
        _ => null,
    };

    private TimeValue? Choose(WrittenDate written, string text, TableRow row, string field, out string? fault)
    {
        fault = null;
        var order = row.Table.Sheet.Binding?.DayFirst ?? stated ?? OrderIn(row.Table.Heading(row.Table.ColumnOf(field)))
            ?? written.Order ?? OnlyOrder(evidence.Keys.Where(kind => kind.Mark == written.Mark));
        if (order is null && written is { DayFirst: { } one, MonthFirst: { } other } && one != other)
        {
            const string Advice = "or set Date order in Settings to day first or month first.";
            var elsewhere = OnlyOrder(evidence.Keys);

            // Nobody who writes dots puts the month first.
            order = written.Mark == '.' ? true : elsewhere;
            if (order is null)
            {
                var doubt = evidence.Count == 0
                    ? "Nothing else in the tables settles it."
                    : $"The tables have both orders: {Phrases.Quote(Example(true))} and {Phrases.Quote(Example(false))}.";
                fault = $"{Phrases.Quote(text)} is ambiguous: it may be {Spelt(one, "d MMMM")} or {Spelt(other, "d MMMM")}. {doubt} "
                    + $"Write it like {Spelt(one, "yyyy-MM-dd")}, {Advice}"
                    + new ProfileLine(LineKind.DateOrder, row.Table.Layout, "day first").AdviceFor(row.Table.Sheet);
                return null;
            }

            if (elsewhere is { } shown && (written.Mark != '.' || !shown))
            {
                var (chosen, passed) = order.Value ? (one, other) : (other, one);
                row.Table.Diagnostics.Warn(row.Origin, field, $"{Phrases.Quote(text)} is read as {Spelt(chosen)}, but may be {Spelt(passed)}: "
                    + $"{Phrases.Quote(Example(shown))} is written "
                    + $"in another way, and does not settle it. Write it like {Spelt(chosen, "yyyy-MM-dd")}, {Advice}");
            }
        }

        if ((order is null ? written.DayFirst ?? written.MonthFirst : order.Value ? written.DayFirst : written.MonthFirst) is not { } date)
        {
            return null;
        }

        fault = written.Fits(date) ? null : $"{Phrases.Quote(text)} names the wrong weekday: {Spelt(date)} is a {date.DayOfWeek}.";
        return fault is null ? TimeValue.Of(date.AddMinutes(written.Minutes ?? 0), written.Minutes is null ? TimeForm.Date : TimeForm.Local) : null;
    }

    private static bool? OnlyOrder(IEnumerable<(char Mark, bool DayFirst)> kinds) => kinds.Select(kind => kind.DayFirst).Distinct().ToList() is [var only] ? only : null;

    private string Example(bool dayFirst) => evidence.First(known => known.Key.DayFirst == dayFirst).Value;
}
