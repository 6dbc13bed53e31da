using Fermata.Formats.Spreadsheets;

namespace Fermata.Board.Importing;

/// <summary>One table from elsewhere, before anything is known of its columns.</summary>
/// <param name="Sheet">Its layout is the table that its name or the place of the paste suggests.</param>
/// <param name="Notes">What was doubtful in finding it.</param>
internal sealed record RawTable(Sheet Sheet, bool IsPasted, IReadOnlyList<string> Notes)
{
    /// <summary>The index of the row of headings; negative if there is none.</summary>
    public int HeadingIndex { get; init; } = -1;

    public int Width => Sheet.Rows.Skip(HeadingIndex).Select(row => row.Cells.Length).DefaultIfEmpty().Max();

    public IEnumerable<SheetRow> Body => Sheet.Rows.Skip((TwoRows?.Last ?? HeadingIndex) + 1);

    /// <summary>What a mapping is remembered by; null without headings.</summary>
    public string? Signature => HeadingIndex < 0 ? null : string.Join('\t', HeadingRow.Cells.Select(cell => NameMatcher.Fold(cell.Text ?? "")));

    public SheetRow HeadingRow => TwoRows?.Row ?? (HeadingIndex < 0 ? new SheetRow(0, []) : Sheet.Rows[HeadingIndex]);

    private Headings? Known { get; } = Headings.Find(Sheet) is var found && Sheet.Layout.CountHeadings(found.Row.Cells) >= 2 ? found : null;

    private Headings? TwoRows => Known?.First == HeadingIndex ? Known : null;

    /// <summary>The one table that the files hold; null if they are a whole plan, or no tables at all.</summary>
    /// <exception cref="InvalidFileException">They cannot be read.</exception>
    public static RawTable? Of(IReadOnlyList<Input> files)
    {
        var diagnostics = new DiagnosticBag();
        var sheets = files is [_] ? SheetFiles.Read(files, new SheetCollector(diagnostics) { TakesAnyName = true }, diagnostics)?.FindAll(sheet => sheet.Rows.Count > 0) : null;
        var named = sheets?.Select(sheet => TableLayout.Named(sheet.Name)).OfType<TableLayout>().ToList() ?? [];
        if (sheets?.MaxBy(sheet => (!sheet.IsHidden, sheet.Rows.Count)) is not { } largest || named.Exists(layout => sheets.Count > 1 || !ColumnMapping.Tables.Contains(layout)))
        {
            return null;
        }

        string[] notes = sheets.Count > 1 ? [$"Only the longest of the workbook's {sheets.Count} sheets is read: {largest.Source}. For another, copy its rows and paste them."] : [];
        return new RawTable(largest, IsPasted: false, [.. diagnostics.Warnings, .. notes]).WithHeadingsFound();
    }

    /// <exception cref="InvalidFileException">The text is cut short or too large.</exception>
    public static RawTable Pasted(string text, TableLayout layout)
    {
        var (diagnostics, bytes, sheet) = (new DiagnosticBag(), Encoding.UTF8.GetBytes(text), new Sheet("The pasted rows", layout, []));

        // A spreadsheet copies with tabs. Without any, a comma and a space are more likely within a name, as in "Smith, Anna".
        var separator = text.Contains('\t', StringComparison.Ordinal) ? (byte)'\t' : Separators.Guess(bytes);
        var isOneColumn = separator == ',' && text.Split(',').Skip(1).All(rest => rest.StartsWith(' ')) && layout.CountHeadings(text.Split('\n')[0].Split(',').Select(Cell.Typed)) < 2;
        CsvFolder.ReadRecords(bytes, isOneColumn ? (byte)'\t' : separator, sheet, new SheetCollector(diagnostics), diagnostics);
        WrittenSchedules.Refuse(sheet.Source, [sheet]);
        return new RawTable(sheet, IsPasted: true, []).WithHeadingsFound();
    }

    public string Heading(int column) => HeadingRow[column].Shown ?? "";

    /// <summary>A column's cells, without the empty ones.</summary>
    public IEnumerable<Cell> Values(int column) => Body.Select(row => row[column]).Where(cell => !cell.IsBlank && !CellName.IsPlaceholder(cell.Text ?? ""));

    // A title or a line of report details is narrower than the table under it.
    private RawTable WithHeadingsFound()
    {
        var filled = Sheet.Rows.Take(Headings.Depth).Select(row => row.Cells.Count(cell => !cell.IsBlank)).ToList();
        var most = filled.DefaultIfEmpty().Max();
        var index = Known?.First ?? filled.FindIndex(count => 3 * count > 2 * most);
        var cells = index < 0 ? [] : Array.FindAll(Sheet.Rows[index].Cells, cell => !cell.IsBlank);
        var areHeadings = Known is not null || !IsPasted || Sheet.Layout.CountHeadings(cells.Take(1)) > 0
            || 3 * cells.Count(cell => HeadingWords.FieldOf(Sheet.Layout, cell.Text ?? "") is not null) > cells.Length;
        return this with { HeadingIndex = areHeadings ? index : -1 };
    }
}
