namespace Fermata.Formats.Tables;

/// <summary>The top of a roster that is a grid: its row of dates or day numbers, any row of weekdays beside that, and its titles.</summary>
internal sealed class RosterTop
{
    // Fewer bare numbers in a row may be anything.
    private const int FewestDayNumbers = 3;

    private static readonly Field[] Columns = TableLayout.Roster.Columns;

    private readonly Sheet sheet;
    private readonly SheetRow? weekdays;

    private RosterTop(Sheet sheet, int index, bool hasDayNumbers)
    {
        (this.sheet, Index, Row) = (sheet, index, sheet.Rows[index]);
        var numbered = Row.Cells.Select(cell => hasDayNumbers ? DayHeading.Parse(cell) : null).ToList();
        DayColumns = [.. Enumerable.Range(0, Row.Cells.Length)
            .Where(column => hasDayNumbers ? numbered[column] is not null : IsMeantAsDate(Row[column]))];
        FirstDay = hasDayNumbers ? DayColumns[0] : Array.FindIndex(Row.Cells, DateCells.LooksLikeDate);
        weekdays = new[] { index + 1, index - 1 }.Select(sheet.Rows.ElementAtOrDefault).OfType<SheetRow>().FirstOrDefault(NamesWeekdays);
        var named = DayHeading.WeekdaysIn(DayColumns.Select(column => weekdays?[column] ?? default)) ?? [];
        WeekdayOf = DayColumns.Zip(named).ToDictionary();
        DayNumbers = [.. DayColumns.SelectMany(column => numbered[column] is { } day
            ? [(column, day with { Weekday = day.Weekday ?? WeekdayOf.GetValueOrDefault(column) })]
            : Array.Empty<(int, DayHeading)>())];
    }

    /// <summary>The place of <see cref="Row"/> among the sheet's rows.</summary>
    public int Index { get; }

    public SheetRow Row { get; }

    public List<int> DayColumns { get; }

    public int FirstDay { get; }

    /// <summary>None where the dates are written in full.</summary>
    public List<(int Column, DayHeading Heading)> DayNumbers { get; }

    /// <summary>By column, what the row of weekdays says.</summary>
    public Dictionary<int, Weekdays?> WeekdayOf { get; }

    /// <summary>The dates as they are written, also with their weekdays, which may show whether the day or the month comes first.</summary>
    public IEnumerable<string> Times => DayColumns.Select(column => Row[column].Text ?? "")
        .Concat(WeekdayOf.Keys.Select(column => $"{weekdays?[column].Shown} {Row[column].Text}"));

    public IEnumerable<SheetRow> Body => sheet.Rows.Skip(Index + 1).SkipWhile(IsHeading);

    /// <summary>What may name the month: the rows above the days, the cells before them, and a worksheet's name.</summary>
    public IEnumerable<string> Titles => sheet.Rows.Take(Index).Where(row => row != weekdays).SelectMany(row => row.Cells)
        .Concat(Row.Cells.Take(FirstDay)).Select(cell => cell.Text ?? "").Concat(sheet.Source.Split(", sheet ").Skip(1));

    /// <summary>Null for a list, with a row for each person and date.</summary>
    public static RosterTop? Find(Sheet sheet)
    {
        var top = sheet.Rows.Take(Headings.Depth).ToList();

        // A title may hold a date too, so the row with the most wins, and among equals the one that heads the people.
        var (dates, numbers) = (top.ConvertAll(row => row.Cells.Count(DateCells.LooksLikeDate)), top.ConvertAll(CountDayNumbers));
        var scores = top.Select((row, at) => (2 * Math.Max(dates[at], numbers[at])) + (HeadsPeople(row) ? 1 : 0)).ToList();
        var index = scores.IndexOf(scores.Append(1).Max());

        // Shifts may be called 1, 2 and 3, so no row under the dates is one of day numbers.
        var hasNumbers = index >= 0 && numbers[index] > dates[index];
        var dated = !hasNumbers ? -1 : dates.FindIndex(0, index, count => count >= numbers[index] - 1 && count > 1);
        index = dated >= 0 ? dated : index;
        var listAt = top.FindIndex(row => Array.Exists(row.Cells, cell => Columns[1].IsHeadedBy(cell.Text)) && HeadsPeople(row)
            && !Array.Exists(row.Cells, DateCells.LooksLikeDate) && CountDayNumbers(row) == 0);
        var isList = index < 0 || (listAt >= 0 && (listAt <= index || Math.Max(dates[index], numbers[index]) < 2));
        return isList ? null : new RosterTop(sheet, index, hasDayNumbers: numbers[index] > dates[index]);
    }

    public static bool IsPersonHeading(Cell cell) => PersonColumns.All.Prepend(Columns[0]).Any(field => field.IsHeadedBy(cell.Text));

    /// <summary>A column's heading, which may stand in the row of weekdays.</summary>
    public Cell HeadingOf(int column) => Row[column].IsBlank ? weekdays?[column] ?? default : Row[column];

    /// <summary>Whether another row belongs to the headings, and is passed over in silence.</summary>
    public bool IsHeading(SheetRow row) => row == weekdays
        || row.Cells.All(cell => cell.IsBlank || Columns[0].IsHeadedBy(cell.Text) || Weekdays.Parse(cell.Text ?? "") is not null)
        || (DayNumbers.Count > 0 && row.Number < Row.Number && row.Cells.Any(cell => RosterMonths.MonthsIn(cell.Text ?? "").Any()));

    private static bool HeadsPeople(SheetRow row) => Array.Exists(row.Cells, IsPersonHeading);

    // A heading such as "Monday" is meant as a date, and is refused for lacking the rest.
    private static bool IsMeantAsDate(Cell cell) => (cell.Shown ?? "").Any(char.IsDigit) || Weekdays.Parse(cell.Shown ?? "") is not null;

    private static int CountDayNumbers(SheetRow row)
    {
        var days = row.Cells.Select(DayHeading.Parse).OfType<DayHeading>().ToList();
        var areBare = days.TrueForAll(day => day is { Weekday: null, Readings: [(_, 0)] });
        var numbers = days.ConvertAll(day => day.Readings[0].Day);

        // A roster may leave out the weekends.
        var areInTurn = numbers.Zip(numbers.Skip(1)).All(pair => pair.Second - pair.First is >= 0 and <= 4 || pair is ( >= 25, <= 4));
        return !areBare || HeadsPeople(row) || (areInTurn && numbers.Distinct().Count() >= FewestDayNumbers) ? days.Count : 0;
    }

    // Initials may be shifts too, such as D or M, but then someone's name stands before them.
    private bool NamesWeekdays(SheetRow row)
    {
        static bool IsLabel(Cell cell) => IsPersonHeading(cell) || NameMatcher.Key(cell.Text ?? "") is "" or "day" or "weekday" or "shift";
        var hasName = !row.Cells.Take(FirstDay).All(IsLabel);
        var cells = DayColumns.ConvertAll(column => row[column]);
        var areWords = cells.DistinctBy(cell => cell.Text).Count(cell => cell.Text?.Length > 1) >= FewestDayNumbers;
        return DayHeading.WeekdaysIn(cells) is not null && (!hasName || areWords || row.Number < Row.Number);
    }
}
