namespace Fermata.Formats.Tables;

/// <summary>Reads the Roster table: a grid with people down and dates across, or a list with a row for each person and date.</summary>
internal sealed class RosterTable
{
    private static readonly Field[] Columns = TableLayout.Roster.Columns;

    private readonly List<int> dateColumns = [];

    public RosterTable(Sheet sheet, DiagnosticBag diagnostics)
    {
        var top = sheet.Rows.Take(Headings.Depth).ToList();

        // A title may hold a date too, so the row with the most wins, and among equals the one that heads the people.
        var scores = top.ConvertAll(row => (2 * row.Cells.Count(IsDate)) + (PeopleIn(row) < 0 ? 0 : 1));
        var index = scores.IndexOf(scores.Append(1).Max());
        var listAt = top.FindIndex(row => Array.Exists(row.Cells, cell => Heads(cell, Columns[1])) && PeopleIn(row) >= 0 && !Array.Exists(row.Cells, IsDate));
        if (index < 0 || (listAt >= 0 && (listAt <= index || top[index].Cells.Count(IsDate) < 2)))
        {
            Table = Table.Bind(sheet, diagnostics);
            return;
        }

        // Without a heading of their own, the people are in the first column that is filled, which must be left of the dates.
        var ids = PeopleIn(top[index]) is >= 0 and var headed ? headed
            : Math.Clamp(Array.FindIndex(top[index].Cells, IsDate) - 1, 0, sheet.Rows.Skip(index).Min(row => Array.FindIndex(row.Cells, cell => !cell.IsBlank)));
        Table = Table.BindGrid(sheet, diagnostics, index, ids, row => row.Cells.All(cell => cell.IsBlank || Heads(cell, Columns[0]) || Weekdays.Parse(cell.Text ?? "") is not null));

        // A heading such as "Mon 11" is meant as a date, and is refused for lacking the rest. A column of names beside the ids is only for the reader.
        dateColumns.AddRange(Table.OtherColumns.Where(column => Table.Heading(column).Any(char.IsDigit) || Weekdays.Parse(Table.Heading(column)) is not null));
        Table.OtherColumns.RemoveAll(column => dateColumns.Contains(column) || Heads(Table.HeadingRow[column], Columns[0]));
    }

    public Table Table { get; }

    /// <summary>The dates across a grid, as they are written.</summary>
    public IEnumerable<string> Times => dateColumns.Select(column => Table.HeadingRow[column].Text ?? "");

    /// <summary>The days by technician, each one's in order of date.</summary>
    /// <param name="personOf">The id of the technician that a row is about; null after an error.</param>
    public ILookup<string?, RosterDay> Read(DateCells dates, IdIndex shifts, Func<TableRow, string?> personOf)
    {
        var days = Table.Has("date")
            ? Table.Rows.Select(row => (Person: personOf(row), Day: Day(row, dates.Read(row, "date"), shifts)))
            : ReadGrid(dates, shifts, personOf);
        return days.Where(each => each.Day is not null).OrderBy(each => each.Day?.Date.Local).ToLookup(each => each.Person, each => each.Day.GetValueOrDefault());
    }

    private static bool Heads(Cell cell, Field column) => column.IsHeadedBy(cell.Text);

    private static int PeopleIn(SheetRow row) => Array.FindIndex(row.Cells, cell => Heads(cell, Columns[0]));

    private static bool IsDate(Cell cell) => DateCells.LooksLikeDate(cell);

    // Elsewhere a dash says nothing, but in a roster it is a day off.
    private static RosterDay? Day(TableRow row, TimeValue? date, IdIndex shifts)
    {
        if (CellName.IsPlaceholder(row["shift"].Text ?? ""))
        {
            return date is { } off ? new RosterDay(off, null, row.Origin) : null;
        }

        return row.Name("shift") is { } name && date is { } day
            ? new RosterDay(day, shifts.Find(name) ?? (!name.IsExact && NameMatcher.Key(name.Text) == AbsenceMarks.Off ? null : name.Text), row.Origin)
            : null;
    }

    private IEnumerable<(string? Person, RosterDay? Day)> ReadGrid(DateCells dates, IdIndex shifts, Func<TableRow, string?> personOf)
    {
        // A row or column with nothing in it says nothing, so it may be left over from other people or another week.
        var people = Table.Rows.Where(row => dateColumns.Exists(column => !Table.Seen(row.Cells, column).IsBlank)).Select(row => (row.Cells, Id: personOf(row))).ToList();
        foreach (var column in dateColumns.Where(column => people.Exists(person => !Table.Seen(person.Cells, column).IsBlank)))
        {
            var date = dates.Read(Table.RowAt(Table.HeadingRow, column, "date"), "date");
            foreach (var (cells, id) in people.Where(person => !Table.Seen(person.Cells, column).IsBlank))
            {
                yield return (id, Day(Table.RowAt(cells, column, "date", "shift"), date, shifts));
            }
        }
    }
}
