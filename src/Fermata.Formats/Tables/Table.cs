namespace Fermata.Formats;

/// <summary>A sheet whose headings have been found: which column is which, and which rows are entries.</summary>
internal sealed class Table : ISource
{
    /// <summary>How far down the headings may be, not counting blank rows.</summary>
    public const int HeadingDepth = 30;

    private readonly Sheet sheet;
    private readonly Dictionary<string, int> columns = [];
    private readonly SheetRow headings;

    private Table(Sheet sheet, SheetRow headings, Findings findings) => (this.sheet, this.headings, Findings) = (sheet, headings, findings);

    public Findings Findings { get; }

    public TableLayout Layout => sheet.Layout;

    public List<TableRow> Rows { get; } = [];

    /// <summary>The columns that have a heading or a value, but are none of the layout's.</summary>
    public List<int> OtherColumns { get; } = [];

    /// <summary>Finds the headings. After an error, or for a blank sheet, the table has no rows.</summary>
    public static Table Bind(Sheet sheet, Findings findings)
    {
        var at = FindHeadings(sheet);
        var table = new Table(sheet, at >= 0 ? sheet.Rows[at] : Unwritten(sheet), findings);
        if (sheet.Rows.Count > 0 && table.MatchColumns())
        {
            sheet.Rows.Take(at).ToList().ForEach(table.PassOver);
            table.TakeRows(sheet.Rows[(at + 1)..]);
        }

        return table;
    }

    public int ColumnOf(string field) => columns.GetValueOrDefault(field, -1);

    public string Heading(int column) => headings[column].Text ?? "";

    public Place Locate(int position, string? field) => At(columns.TryGetValue(field ?? "", out var column) ? column : columns.Values.DefaultIfEmpty().Min(), position);

    public Place At(int column, int row) => new(sheet.Source, row, Cell.Address(column, row));

    public void Ignore(int column, string reason = "")
    {
        var missing = Layout.Columns.Where(known => !columns.ContainsKey(known.Field)).Select(known => known.Heading);
        Findings.Warn(At(column, Math.Max(1, headings.Number)), Heading(column) is { Length: > 0 } heading
            ? $"The column {Words.Quote(heading)} is ignored{reason}.{Words.DidYouMean(heading, missing)}"
            : $"Column {Cell.Letters(column)} has no heading, and is ignored.");
    }

    private static int FindHeadings(Sheet sheet)
    {
        var (best, most) = (-1, 0);
        for (var index = 0; index < Math.Min(HeadingDepth, sheet.Rows.Count); index++)
        {
            // Among equals the first wins, but a title of one cell gives way to a row of several.
            var row = sheet.Rows[index];
            var count = sheet.Layout.CountHeadings(row.Cells);
            var score = count == 0 ? 0 : (2 * count) + (row.Cells.Count(cell => !cell.IsBlank) > 1 ? 1 : 0);
            (best, most) = score > most ? (index, score) : (best, most);
        }

        return sheet.Layout == TableLayout.Settings && most < 4 ? -1 : best;
    }

    // Settings are often written without headings: each name, and its value to the right.
    private static SheetRow Unwritten(Sheet sheet) => sheet.Layout != TableLayout.Settings || sheet.Rows.Count == 0
        ? new SheetRow(0, [])
        : new SheetRow(0, [.. new Cell[sheet.Rows.Min(row => Array.FindIndex(row.Cells, cell => !cell.IsBlank))], new Cell("Setting"), new Cell("Value")]);

    private bool MatchColumns()
    {
        var keys = Array.ConvertAll(headings.Cells, cell => Spelling.Key(cell.Text ?? ""));
        foreach (var column in Layout.Columns)
        {
            foreach (var index in Enumerable.Range(0, keys.Length).Where(index => column.IsCalled(keys[index])))
            {
                if (!columns.TryAdd(column.Field, index))
                {
                    Findings.Error(At(index, headings.Number), $"{column.Heading} is the heading of column {Cell.Letters(columns[column.Field])} too. Rename or remove one.");
                }
            }
        }

        foreach (var column in Layout.Columns.Where(column => !columns.ContainsKey(column.Field)))
        {
            var found = Enumerable.Range(0, keys.Length).FirstOrDefault(index => column.IsAlsoCalled(keys[index]) && !columns.ContainsValue(index), -1);
            if (found >= 0)
            {
                columns[column.Field] = found;
            }
        }

        if (!columns.ContainsKey("id") && columns.Remove("name", out var names))
        {
            columns["id"] = names;
        }

        var missing = Layout.Columns.Where(column => column.Required && !columns.ContainsKey(column.Field)).Select(column => column.Heading).ToList();
        if (columns.Count == 0)
        {
            Findings.Error(new Place(sheet.Source), $"No row of headings was found. It must name at least {string.Join(", ", missing)}.");
            return false;
        }

        foreach (var heading in missing)
        {
            var near = headings.Cells.Select(cell => cell.Text ?? "").FirstOrDefault(text => Words.DidYouMean(text, [heading]).Length > 0);
            var hint = near is null ? "" : $" Is {Words.Quote(near)} meant to be it?";
            Findings.Error(At(0, headings.Number), $"The column {heading} is missing from this row of headings.{hint}");
        }

        return missing.Count == 0;
    }

    private void PassOver(SheetRow row)
    {
        var isHelp = row.Cells.Any(cell => !cell.IsBlank && Layout.Columns.Any(column => column.Help == cell.Text));
        if (!isHelp && row.Cells.Count(cell => !cell.IsBlank) > 1)
        {
            Findings.Warn(At(0, row.Number), $"Row {row.Number} is above the headings, and is ignored.");
        }
    }

    private void TakeRows(List<SheetRow> rows)
    {
        var someFit = rows.Exists(row => row.Written <= headings.Written);
        foreach (var row in rows)
        {
            var place = Locate(row.Number, "id");
            if (headings.Written > 0 && (row.Cells.Length > headings.Written || (someFit && row.Written > headings.Written)))
            {
                Findings.Error(At(row.Written - 1, row.Number), $"Row {row.Number} has {row.Written} cells, but the headings have {headings.Written}. "
                    + "Put double quotes around a value that holds the separator, such as \"1,5\".");
            }
            else if (columns.Count > 1 && row.Cells.SequenceEqual(headings.Cells))
            {
                Findings.Warn(place, $"Row {row.Number} repeats the headings, and is ignored.");
            }
            else if (columns.Values.All(column => row[column].IsBlank))
            {
                Findings.Warn(place, $"Row {row.Number} has nothing in the columns that are read, and is ignored.");
            }
            else if (Term.IsTotal(row[ColumnOf("id")].Text ?? "") && row == rows[^1])
            {
                Findings.Warn(place, $"Row {row.Number} is taken for a total, and is ignored. If it is an entry, put its id in double quotes.");
            }
            else
            {
                Rows.Add(new TableRow(this, row));
            }
        }

        var width = Rows.Select(row => row.Cells.Cells.Length).Append(headings.Cells.Length).Max();
        OtherColumns.AddRange(Enumerable.Range(0, width)
            .Where(column => !columns.ContainsValue(column) && (!headings[column].IsBlank || Rows.Exists(row => !row.Cells[column].IsBlank))));
    }
}
