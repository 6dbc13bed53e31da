using Fermata.Formats.Profiles;
using Fermata.Formats.Spreadsheets;

namespace Fermata.Board.Importing;

/// <summary>One table from elsewhere, before anything is known of its columns.</summary>
/// <param name="Sheet">Its layout is the table that its name, its headings or the place of the paste suggests.</param>
/// <param name="Warnings">What was doubtful in finding it.</param>
internal sealed record RawTable(Sheet Sheet, bool IsPasted, IReadOnlyList<string> Warnings)
{
    private static readonly TableLayout[] Guessed =
        [TableLayout.Activities, TableLayout.Technicians, TableLayout.Absences, TableLayout.Equipment, TableLayout.Shifts,
            TableLayout.Roster];

    /// <summary>The tables whose columns can be chosen.</summary>
    public static IReadOnlyList<TableLayout> Tables { get; } = [.. TableLayout.All.Except([TableLayout.Settings, TableLayout.Roster])];

    /// <summary>The index of the row of headings; negative if there is none.</summary>
    public int HeadingIndex { get; init; } = -1;

    public int Width => Sheet.Rows.Skip(HeadingIndex).Select(row => row.Cells.Length).DefaultIfEmpty().Max();

    /// <summary>The line of a profile that says where the headings are.</summary>
    public ProfileLine HeadingLine => new(LineKind.HeadingRow, Sheet.Layout, Names.Number(HeadingRow.Number));

    /// <summary>What a profile is remembered by; null without headings.</summary>
    public string? Signature => HeadingIndex < 0 ? null : string.Join('\t', HeadingRow.Cells.Select(cell => NameMatcher.Fold(cell.Text ?? "")));

    public SheetRow HeadingRow => TwoRows?.Row ?? (HeadingIndex < 0 ? new SheetRow(0, []) : Sheet.Rows[HeadingIndex]);

    private Headings? Known { get; } = Headings.Find(Sheet) is var found && Sheet.Layout.CountHeadings(found.Row.Cells) >= 2 ? found : null;

    private Headings? TwoRows => Known?.First == HeadingIndex ? Known : null;

    /// <summary>The one table that a file holds; null if it is a whole plan, or no table at all.</summary>
    /// <exception cref="InvalidFileException">It cannot be read.</exception>
    public static RawTable? Of(Input file, ImportProfile? profile = null)
    {
        var (diagnostics, stated) = (new DiagnosticBag(), profile ?? ImportProfile.Empty);
        var collector = new SheetCollector(diagnostics) { TakesAnyName = true };
        var sheets = SheetFiles.Read([file], collector, diagnostics)?.FindAll(sheet => sheet.Rows.Count > 0) ?? [];
        var named = sheets.Select(sheet => TableLayout.Named(sheet.Name)).OfType<TableLayout>().ToList();
        if (sheets.Count == 0 || named.Exists(layout => sheets.Count > 1 || !Tables.Contains(layout)))
        {
            return null;
        }

        bool ListsWork(Sheet sheet) => sheets.Count > 1 && ColumnFinder.Map(sheet, stated, default, new DiagnosticBag()).IsComplete;
        var chosen = sheets.OrderByDescending(sheet => (ListsWork(sheet), !sheet.IsHidden, sheet.Rows.Count)).First();
        string[] others = sheets.Count > 1
            ? [$"Only one of the workbook's {sheets.Count} sheets is read: {chosen.Source}. For another, copy its rows and paste them."]
            : [];
        var table = new RawTable(chosen, IsPasted: false, [.. diagnostics.Warnings, .. others]).WithHeadingsFound();
        return named.Count > 0 ? table : table.As(TableOf(chosen, stated));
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

    /// <summary>A column's cells, without the empty ones.</summary>
    public static IEnumerable<Cell> Values(IEnumerable<SheetRow> rows, int column) =>
        rows.Select(row => row[column]).Where(cell => !cell.IsBlank && !CellName.IsPlaceholder(cell.Text ?? ""));

    /// <summary>The same rows, as another of the plan's tables.</summary>
    public RawTable As(TableLayout layout) => this with { Sheet = Sheet with { Layout = layout } };

    // "Name, Craft" would suit work too, but that has a duration or says something else that only work has.
    private static TableLayout TableOf(Sheet sheet, ImportProfile profile)
    {
        var work = ColumnFinder.Map(sheet, profile, MappedRows.Version, new DiagnosticBag());
        var mayBePeople = !work.IsComplete
            && work.Columns.Keys.All(field => field is "id" or "name" or "trade" or "skills" or "status" or "group");
        return (mayBePeople ? TableGuess.AboutPeople(sheet, profile) : null) ?? TableGuess.For(sheet, profile, Guessed);
    }

    // A title or a line of report details is narrower than the table under it.
    private RawTable WithHeadingsFound()
    {
        var filled = Sheet.Rows.Take(Headings.Depth).Select(row => row.Cells.Count(cell => !cell.IsBlank)).ToList();
        var most = filled.DefaultIfEmpty().Max();
        var index = Known?.First ?? filled.FindIndex(count => 3 * count > 2 * most);
        var cells = index < 0 ? [] : Array.FindAll(Sheet.Rows[index].Cells, cell => !cell.IsBlank);
        var areHeadings = Known is not null || !IsPasted || Sheet.Layout.CountHeadings(cells.Take(1)) > 0
            || 3 * cells.Count(cell => LooseHeadings.Count(Sheet.Layout, [cell]) > 0) > cells.Length
            || KnownLayouts.Recognise(Sheet, Sheet.Layout) is not null;
        return this with { HeadingIndex = areHeadings ? index : -1 };
    }
}
