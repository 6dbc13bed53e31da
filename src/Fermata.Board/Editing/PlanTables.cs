using System.Runtime.CompilerServices;
using Fermata.Board.Plans;

namespace Fermata.Board.Editing;

/// <summary>
/// A plan as the tables of its workbook. Forms and pasting change rows and read the tables back,
/// so they accept what a workbook accepts, with the same messages.
/// </summary>
internal sealed class PlanTables
{
    private static readonly ConditionalWeakTable<ProblemFile, PlanTables> Known = [];

    private readonly Dictionary<TableLayout, List<Cell[]>> tables;
    private readonly Lazy<List<Cell[]>> allLinks;
    private readonly ProblemDocument document;

    private PlanTables(ProblemFile file)
    {
        document = PeriodDates.InDates(file);
        tables = TablesWriter.Fill(document, "The plan").ToDictionary(table => table.Layout, table => table.Rows.ConvertAll(row => Padded(row, table.Layout)));
        allLinks = new(AllLinks);
    }

    /// <exception cref="IOException">The plan is too large for tables.</exception>
    public static PlanTables Of(Snapshot plan) => Known.GetValue(plan.File, file => new PlanTables(file));

    /// <summary>Whether each row has an id of its own in the first column.</summary>
    public static bool HasIds(TableLayout layout) => layout.Columns[0].Kind == FieldKind.Id;

    public static string IdOf(Cell[] row) => CellName.Parse(row[0].Text ?? "").Text;

    /// <summary>A row with a cell for every column.</summary>
    public static Cell[] Padded(Cell[] row, TableLayout layout) => [.. row, .. new Cell[layout.Columns.Length - row.Length]];

    /// <summary>What a row is found by in a later state of the plan: its id, or else all that it says.</summary>
    public static string Identity(TableLayout layout, Cell[] row) => HasIds(layout) ? IdOf(row) : string.Join('\t', row.Select(cell => cell.Text));

    /// <summary>What the board calls one row of a table.</summary>
    public static string Noun(TableLayout layout) => layout.Name switch
    {
        "Activities" => "activity",
        "Equipment" => "equipment",
        "Availability" => "extra duty",
        "Overtime" => "overtime",
        "Supplies" => "supply",
        "Roster" => "roster day",
        "Settings" => "settings",
        "Travel" => "journey",
        "Apart" => "separation",
        "Earlier weeks" => "earlier work",
        var plural => plural[..^1].ToLowerInvariant(),
    };

    /// <summary>What tells a row from the others.</summary>
    public static string Subject(TableLayout layout, Cell[] row, Func<string, string> quote)
    {
        string At(int column) => quote(IdOf(row[column..]));
        return layout.Name switch
        {
            "Links" => $"{At(0)} after {At(1)}",
            "Modes" or "Qualifications" => $"{At(1)} of {At(0)}",
            "Changeovers" => $"from {At(1)} to {At(2)} on {At(0)}",
            "Travel" => $"from {At(0)} to {At(1)}",
            "Apart" => $"of {At(0)} and {At(1)}",
            "Limits" or "Earlier weeks" => $"of {At(0)}",
            _ => At(0),
        };
    }

    /// <summary>Each row has a cell for every column. Links has every link, also those in After cells, so that any of them can be given a limit there.</summary>
    public IReadOnlyList<Cell[]> Rows(TableLayout layout) => layout == TableLayout.Links ? allLinks.Value : tables[layout];

    /// <summary>Reads the plan back with other rows in one table.</summary>
    public TableReading With(TableLayout layout, IEnumerable<Cell[]> rows) =>
        Read(new Sheet(layout.Name, layout, UnderHeadings(layout, rows)) { HidesRowNumbers = true });

    /// <summary>The same for rows that bring their own headings.</summary>
    public TableReading WithSheet(TableLayout layout, List<SheetRow> rows) => Read(new Sheet(layout.Name, layout, rows));

    /// <summary>One of the plan's tables as a sheet. The settings claim the newest version, so that every column of the sheets beside them is read.</summary>
    public Sheet SheetOf(TableLayout layout) => new(layout.Name, layout, UnderHeadings(layout, layout != TableLayout.Settings ? tables[layout]
        : tables[layout].Zip(TableLayout.SettingRows, Cell[] (row, setting) => setting == TableLayout.Version ? [row[0], Cell.Of(SizeLimits.NewestVersion)] : row)));

    /// <summary>A sheet with the plan's other tables.</summary>
    public List<Sheet> Around(Sheet own) => [.. tables.Keys.Select(layout => layout == own.Layout ? own
        : own.Layout == TableLayout.Links && layout == TableLayout.Activities ? new Sheet(layout.Name, layout, UnderHeadings(layout, tables[layout].Select(WithoutLinks)))
        : SheetOf(layout))];

    /// <summary>The edit that removes a row, and with it what refers to it.</summary>
    /// <exception cref="RefusedException">The plan cannot do without it.</exception>
    public Edit Remove(Snapshot plan, TableLayout layout, Cell[] row)
    {
        var (edits, id) = (new Edits(plan), IdOf(row));
        return layout == TableLayout.Activities ? edits.RemoveActivity(id)
            : layout == TableLayout.Technicians ? edits.RemoveTechnician(id)
            : layout == TableLayout.Equipment ? edits.RemoveEquipment(id)
            : layout == TableLayout.Supplies ? edits.RemoveSupply(id)
            : layout == TableLayout.Calendars ? edits.RemoveCalendar(id)
            : With(layout, Rows(layout).Where(other => other != row)) is var reading && reading.Document is { } rest ? new Edit($"Remove {Noun(layout)} {Subject(layout, row, Phrases.Quote)}", rest)
            : throw new RefusedException($"This {Noun(layout)} is still needed. Without it: {reading.Errors[0].Text}");
    }

    private static List<SheetRow> UnderHeadings(TableLayout layout, IEnumerable<Cell[]> rows) =>
        [.. rows.Prepend([.. layout.Columns.Select(column => new Cell(column.Heading))]).Select((cells, index) => new SheetRow(index + 1, cells))];

    private static Cell[] WithoutLinks(Cell[] activity) => [.. activity.Zip(TableLayout.Activities.Columns, (cell, column) => column.Kind == FieldKind.Links ? default : cell)];

    private TableReading Read(Sheet changed)
    {
        var (layout, diagnostics) = (changed.Layout, new DiagnosticBag());
        var sheets = Around(changed);
        ProblemDocument? edited;
        try
        {
            var read = TablesReader.Read("The plan", sheets, diagnostics, isEdit: true);
            read = RangeEdits.Following(document, read, (entry, note) => diagnostics.Warn(entry.Origin, "range", note));
            edited = ProblemFile.Build(layout == TableLayout.Qualifications ? NewDates.Applied(document, read) : read, diagnostics).Document;
        }
        catch (InvalidFileException)
        {
            edited = null;
        }

        int ColumnOf(Place place) =>
            Enumerable.Range(0, layout.Columns.Length).FirstOrDefault(column => Cell.Address(column, place.Line) == place.Address, -1);
        TableMessage MessageAt(Place place, string text) =>
            place.Source != layout.Name ? new TableMessage(-1, -1, text) : new TableMessage(place.Line - 2, ColumnOf(place), text);
        List<TableMessage> Remarks(IEnumerable<(Place Place, string Text)> found) =>
            [.. found.Distinct().Select(each => MessageAt(each.Place, each.Text))];
        return new TableReading(edited, Remarks(diagnostics.Placed.Errors), Remarks(diagnostics.Placed.Warnings));
    }

    private List<Cell[]> AllLinks()
    {
        var written = new Queue<Cell[]>(tables[TableLayout.Links]);
        return [.. document.Activities.Zip(tables[TableLayout.Activities], (entry, row) => entry.After.Select(link => link.FitsInCell ? Row(row[0], link) : written.Dequeue())).SelectMany(rows => rows)];

        static Cell[] Row(Cell activity, LinkEntry link) => Padded(
            [activity, new(CellName.Write(link.Id)), new(Keywords.Of(link.Type)), link.Lag.Amount == 0 ? default : link.Lag.InMinutes ? new Cell(link.Lag.ToString()) : Cell.Of(link.Lag.Amount)],
            TableLayout.Links);
    }
}

/// <summary>What came of reading changed tables: a document, or else errors.</summary>
internal sealed record TableReading(ProblemDocument? Document, List<TableMessage> Errors, List<TableMessage> Warnings);

/// <summary>An error or warning, at a row and column of the changed table, from 0. They are negative if it is about something else.</summary>
internal sealed record TableMessage(int Row, int Column, string Text);
