namespace Fermata.Formats.Tables;

/// <summary>A sheet whose headings have been found: which column is which, and which rows are entries.</summary>
internal sealed class Table : ISource
{
    private readonly Dictionary<string, int> columns = [];
    private readonly Headings headings;
    private readonly ILookup<int, CellRange> wideCells;

    private Table(Sheet sheet, DiagnosticBag diagnostics, Headings headings, ILookup<int, CellRange>? wideCells = null)
    {
        Sheet = sheet;
        Diagnostics = diagnostics;
        this.headings = headings;
        this.wideCells = wideCells ?? sheet.Merges.Where(merge => merge.Right > merge.Left)
            .SelectMany(merge => Enumerable.Range(merge.Top, Math.Clamp(merge.Bottom - merge.Top + 1, 1, sheet.Rows.Count)), (merge, row) => (row, merge))
            .ToLookup(each => each.row, each => each.merge);
    }

    public Sheet Sheet { get; }

    public DiagnosticBag Diagnostics { get; }

    /// <summary>Whether columns such as Cost and Prefer are read, and not taken for the planner's own notes.</summary>
    public bool ReadsCosts { get; private init; }

    /// <summary>The same for the columns of a site's rules, such as Family and Count.</summary>
    public bool ReadsSite { get; private init; }

    /// <inheritdoc cref="Binding.IsExport"/>
    public bool IsExport => Sheet.Binding?.IsExport == true;

    public SheetRow HeadingRow => headings.Row;

    public TableLayout Layout => Sheet.Layout;

    public List<TableRow> Rows { get; } = [];

    /// <summary>The columns that have a heading or a value, but are none of the layout's.</summary>
    public List<int> OtherColumns { get; } = [];

    /// <summary>Whether it has every column under Fermata's own heading, as the tables do that Fermata writes.</summary>
    public bool HasOwnHeadings => Layout.Columns.All(column => column.Since > 1 || Heading(ColumnOf(column.Name)) == column.Heading);

    /// <summary>Finds the headings. After an error, or for a blank sheet, the table has no rows.</summary>
    /// <param name="asFirstVersion">Whether columns such as Priority and Status are the planner's own notes, and Due holds deadlines.</param>
    public static Table Bind(
        Sheet sheet, DiagnosticBag diagnostics, bool asFirstVersion = false, bool readsCosts = true, bool readsSite = true)
    {
        var table = new Table(sheet, diagnostics, Headings.Find(sheet)) { ReadsCosts = readsCosts, ReadsSite = readsSite };
        var version = new TableVersion(!asFirstVersion, readsCosts, readsSite);
        table.Take(sheet.Binding?.Columns ?? HeadingMatcher.Match(sheet, table.headings, version, diagnostics));
        if (sheet.Rows.Count > 0 && table.HasRequiredColumns())
        {
            table.TakeRows();
        }

        return table;
    }

    /// <summary>A sheet in the course of an import, which may still lack a column that it needs.</summary>
    public static Table BindSoFar(Sheet sheet, Binding binding, DiagnosticBag diagnostics)
    {
        var table = new Table(sheet with { Binding = binding }, diagnostics, binding.Headings) { ReadsCosts = true, ReadsSite = true };
        table.Take(binding.Columns);
        table.TakeRows();
        return table;
    }

    /// <summary>A sheet whose only known column holds ids. The rest are <see cref="OtherColumns"/>.</summary>
    /// <param name="index">The place of the headings among the sheet's rows.</param>
    /// <param name="isHeading">Whether another row belongs to the headings, and is passed over in silence.</param>
    public static Table BindGrid(Sheet sheet, DiagnosticBag diagnostics, int index, int ids, Func<SheetRow, bool> isHeading)
    {
        var table = new Table(sheet, diagnostics, new Headings(sheet.Rows[index], index, index));
        table.columns["id"] = ids;
        sheet.Rows.Take(index).Where(row => !isHeading(row)).ToList().ForEach(table.PassOver);
        table.TakeRows([.. sheet.Rows.Skip(index + 1).SkipWhile(isHeading)]);
        return table;
    }

    /// <summary>A sheet whose reader finds its own way through the rows.</summary>
    public static Table Unbound(Sheet sheet, DiagnosticBag diagnostics)
    {
        var table = new Table(sheet, diagnostics, new Headings(new SheetRow(0, []), -1, -1));
        table.Rows.AddRange(sheet.Rows.Select(row => new TableRow(table, row)));
        return table;
    }

    /// <summary>One column of a grid, as a table of some layout in which each of these fields stands there.</summary>
    public Table Slice(TableLayout layout, int column, params string[] fields)
    {
        var slice = new Table(layout == Layout ? Sheet : Sheet with { Layout = layout }, Diagnostics, headings, wideCells);
        Array.ForEach(fields, field => slice.columns[field] = column);
        return slice;
    }

    /// <summary>The same table, for a trial reading whose faults nobody is told.</summary>
    public Table Quiet()
    {
        var quiet = new Table(Sheet, new DiagnosticBag(), headings, wideCells) { ReadsCosts = ReadsCosts, ReadsSite = ReadsSite };
        quiet.Take(columns);
        quiet.Rows.AddRange(Rows.Select(row => row with { Table = quiet }));
        return quiet;
    }

    /// <summary>What is seen at one place of a grid, as a row that has only these fields. Merged cells speak for all that they cover.</summary>
    public TableRow RowAt(SheetRow row, int column, params string[] fields) =>
        new(Slice(Layout, column, fields), row[column].IsBlank ? row with { Cells = [.. new Cell[column], Seen(row, column)] } : row);

    /// <summary>Whether a column of the layout means anything in the file's version.</summary>
    public bool Reads(Field column) => new TableVersion(ReadsBacklog: true, ReadsCosts, ReadsSite).Reads(column);

    public int ColumnOf(string field) => columns.GetValueOrDefault(field, -1);

    public bool IsRead(int column) => columns.ContainsValue(column);

    public bool Has(string field) => columns.ContainsKey(field);

    public string Heading(int column) => headings.Row[column].Shown ?? "";

    /// <summary>What stands over a column's heading, where the headings take two rows.</summary>
    public string GroupOf(int column) => headings.Groups.GetValueOrDefault(column, "");

    /// <summary>A field's column, and the further ones that its heading is merged over.</summary>
    public IEnumerable<int> ColumnsUnder(string field) => ColumnOf(field) is var first && wideCells.Count > 0 && headings.First >= 0
        && wideCells[headings.Row.Number].FirstOrDefault(merge => merge.Left == first) is { Right: > 0 } wide
            ? Enumerable.Range(first, wide.Right - first + 1)
            : [first];

    /// <summary>The cell that is seen at a place: the one that is merged across it, if there is one.</summary>
    public Cell Seen(SheetRow row, int column) => row[wideCells[row.Number].Where(merge => merge.Left < column && column <= merge.Right).Select(merge => merge.Left).FirstOrDefault(column)];

    public Place Locate(int position, string? field) => At(columns.TryGetValue(field ?? "", out var column) ? column : columns.Values.DefaultIfEmpty().Min(), position);

    public string AdviceToRead(string field, string asHeading) =>
        ProfileLine.Column(Layout, Heading(ColumnOf(field)), asHeading).AdviceFor(Sheet);

    public Place At(int column, int row) => Sheet.AddedRows?.TryGetValue(row, out var elsewhere) == true
        ? elsewhere
        : new(Sheet.Source, row, Cell.Address(Sheet.Binding?.Sources.GetValueOrDefault(column, column) ?? column, row));

    public Place HeadingAt(int column) => At(column, Math.Max(1, headings.Row.Number));

    public void Ignore(int column, string reason = "")
    {
        reason = ThirdVersion.WhyIgnored(this, column) ?? reason;
        var missing = Layout.Columns.Where(known => !Has(known.Name) && !(known.IsCommonHeading && reason.Length > 0))
            .Where(Reads).Select(known => known.Heading);
        Diagnostics.Warn(HeadingAt(column), Heading(column) is { Length: > 0 } heading
            ? $"The column {Phrases.Quote(heading)} is ignored{reason}.{Phrases.DidYouMean(heading, missing)}"
            : $"Column {Cell.Letters(column)} has no heading, and is ignored.");
    }

    /// <summary>Ignores a column after all, because it holds something other than its heading suggested.</summary>
    public void Ignore(string field, string reason = "")
    {
        if (columns.Remove(field, out var column))
        {
            Ignore(column, reason);
        }
    }

    private void Take(IReadOnlyDictionary<string, int> settled)
    {
        foreach (var (field, column) in settled)
        {
            columns[field] = column;
        }
    }

    private bool HasRequiredColumns()
    {
        // A list of single days has no To. But if another column holds dates, that may be one under a heading that is not known.
        var isListOfDays = Layout.Extras is [{ Name: "date" }] && !Has("to") && !Sheet.Rows.Skip(headings.Last + 1)
            .Any(row => row.Cells.Index().Any(cell => !columns.ContainsValue(cell.Index) && (cell.Item.Kind == CellKind.Number || WrittenDate.Split(cell.Item.Text ?? "") is not null)));
        var missing = Layout.Columns.Where(column =>
            column.Required && !Has(column.Name) && !(column.Name == "to" && isListOfDays && Has("from"))).ToList();
        if (columns.Count == 0)
        {
            var names = string.Join(", ", missing.Select(column => column.Heading));
            Diagnostics.Error(new Place(Sheet.Source),
                $"No row of headings was found. It must name at least {names}.{MissingColumns.Advice(this, missing)}");
            return false;
        }

        foreach (var column in missing)
        {
            Diagnostics.Error(HeadingAt(0), MissingColumns.Message(this, column));
        }

        return missing.Count == 0;
    }

    private void TakeRows()
    {
        var body = Sheet.Rows[(headings.Last + 1)..];
        if (Sheet.Binding is { IsScreened: true })
        {
            Rows.AddRange(body.Select(row => new TableRow(this, row)));
            FindOtherColumns();
            return;
        }

        // A report's title and selection are part of how a system exports.
        Sheet.Rows.Take(IsExport ? 0 : headings.First).ToList().ForEach(PassOver);
        TakeRows(IsExport ? body.FindAll(row => !RepeatsHeadings(row) && !IsDecoration(row)) : body);
    }

    private void PassOver(SheetRow row)
    {
        var isHelp = row.Cells.Any(cell => !cell.IsBlank && Layout.Columns.Any(column => column.Help == cell.Text));
        if (!isHelp && row.Cells.Count(cell => !cell.IsBlank) > 1)
        {
            Diagnostics.Warn(At(0, row.Number), $"Row {row.Number} is above the headings, and is ignored.");
        }
    }

    private void TakeRows(List<SheetRow> rows)
    {
        var written = headings.Row.Written;
        var someFit = rows.Exists(row => row.Written <= written);
        foreach (var row in rows)
        {
            if (written > 0 && (row.Cells.Length > written || (someFit && row.Written > written)))
            {
                Diagnostics.Error(At(row.Written - 1, row.Number), $"Row {row.Number} has {row.Written} cells, but the headings have {written}. "
                    + "Put double quotes around a value that holds the separator, such as \"1,5\".");
            }
            else if (WhyNoEntry(row, isLast: row == rows[^1]) is { } reason)
            {
                Diagnostics.Warn(Locate(row.Number, "id"), Sheet.HidesRowNumbers ? $"This {reason}" : $"Row {row.Number} {reason}");
            }
            else
            {
                Rows.Add(new TableRow(this, row));
            }
        }

        FindOtherColumns();
    }

    private void FindOtherColumns()
    {
        var read = columns.Values.Concat(Layout.Columns.Where(column => column.IsList).SelectMany(column => ColumnsUnder(column.Name))).ToHashSet();
        read.UnionWith(Sheet.Binding?.PassedOver ?? Enumerable.Empty<int>());
        var width = Rows.Select(row => row.Cells.Cells.Length).Append(headings.Row.Cells.Length).Max();
        OtherColumns.AddRange(Enumerable.Range(0, width).Where(column => !read.Contains(column) && (!headings.Row[column].IsBlank || Rows.Exists(row => !row.Cells[column].IsBlank))));
    }

    // A printed list has its title and its rules again on every page.
    private bool IsDecoration(SheetRow row) => row.IsRule || (row.Cells.Length == 1 && !IsRead(0));

    private bool RepeatsHeadings(SheetRow row) => columns.Count > 1 && row.Cells.Length == headings.Row.Cells.Length
        && row.Cells.Select(cell => cell.Text).SequenceEqual(headings.Row.Cells.Select(cell => cell.Text));

    private string? WhyNoEntry(SheetRow row, bool isLast) =>
        RepeatsHeadings(row) ? "repeats the headings, and is ignored."
        : columns.Values.All(column => row[column].IsBlank) ? "has nothing in the columns that are read, and is ignored."
        : isLast && CellName.IsTotal(row[ColumnOf("id")].Text ?? "") ? "is taken for a total, and is ignored. If it is an entry, put its id in double quotes."
        : Has("id") && columns.Count > 1 && wideCells[row.Number].Any(merge => columns.Values.All(column => merge.Left <= column && column <= merge.Right))
            ? "is one cell across the table, so it is taken for a heading and is ignored."
        : null;
}
