using Fermata.Formats.Profiles;
using Fermata.Formats.Tables;

namespace Fermata.Formats.Spreadsheets;

/// <summary>Gathers the sheets of a workbook, a folder or a CSV file, and settles which table each is.</summary>
internal sealed class TableFiles(ImportProfile profile, DiagnosticBag diagnostics)
{
    private static readonly TableLayout[] SiteTables =
        [TableLayout.Technicians, TableLayout.Absences, TableLayout.Equipment, TableLayout.Shifts, TableLayout.Roster, TableLayout.Settings];

    public static bool Holds(Input input) => IsFolder(input) || IsWorkbook(input) || IsText(input);

    public static bool IsText(Input input) =>
        !IsFolder(input) && Path.GetExtension(input.Name).ToLowerInvariant() is ".csv" or ".tsv" or ".txt";

    /// <summary>The sheets of a file that holds the work. An export may have that under any name, beside sheets of comments.</summary>
    public List<Sheet> OfWork(Input input)
    {
        if (IsText(input))
        {
            var sheet = new Sheet(input.Name, TableLayout.Activities, []);
            CsvFolder.ReadFile(input, sheet, new SheetCollector(diagnostics), diagnostics);
            WrittenSchedules.Refuse(input.Name, [sheet]);
            return [sheet];
        }

        var found = new DiagnosticBag();
        var named = Collect(input, new SheetCollector(found), found);
        if (named.Sheets.Count == 0 && named.Ignored.Count > 0 && IsWorkbook(input) && ExportIn(input) is { } export)
        {
            return [export];
        }

        diagnostics.Add(found);
        return named.Sheets;
    }

    /// <summary>
    /// The sheets of a file that holds people, shifts or equipment. A lone table is known by its name, or else by its headings.
    /// </summary>
    public List<Sheet> OfSite(Input input)
    {
        var found = new DiagnosticBag();
        var sheets = Collect(input, new SheetCollector(found) { TakesAnyName = IsText(input) }, found).Sheets;
        if (sheets.Count == 0 && IsWorkbook(input))
        {
            found = new DiagnosticBag();
            sheets = Collect(input, new SheetCollector(found) { TakesAnyName = true }, found).Sheets.FindAll(sheet => sheet.Rows.Count > 0);
        }

        diagnostics.Add(found);
        if (sheets is [] or [{ Rows: [] }])
        {
            diagnostics.Warn(new Place(input.Name), "This holds no table, so the plan gets nothing from it.");
            return [];
        }

        return sheets.ConvertAll(sheet => TableOf(sheet, isAlone: sheets.Count == 1) is { } table ? Taken(sheet, table) : sheet);
    }

    private static bool IsFolder(Input input) => input.IsFile && Directory.Exists(input.Name);

    private static bool IsWorkbook(Input input) =>
        !IsFolder(input) && Path.GetExtension(input.Name).ToLowerInvariant() is ".xlsx" or ".xlsm" or ".xls";

    // In a list of public holidays, Name is the holiday's.
    private static bool NamesEmployees(Sheet sheet) =>
        Headings.Find(sheet).Row.Cells
            .Any(cell => RosterTop.IsPersonHeading(cell) && NameMatcher.Key(cell.Text ?? "") is not ("name" or "id"));

    private static SheetCollector Collect(Input input, SheetCollector collector, DiagnosticBag diagnostics)
    {
        if (IsFolder(input))
        {
            CsvFolder.Collect(input.Name, collector, diagnostics);
        }
        else if (IsText(input))
        {
            CsvFolder.Collect([input], collector, diagnostics);
        }
        else
        {
            WorkbookReader.Collect(input, collector, diagnostics);
        }

        return collector;
    }

    /// <summary>Null where its name says it. A roster may be called Shifts or Staff, and a list of leave Holidays.</summary>
    private TableLayout? TableOf(Sheet sheet, bool isAlone)
    {
        if (TableLayout.Named(sheet.Name) is not { } named)
        {
            return TableGuess.For(sheet, profile, SiteTables);
        }

        var mayMislead = isAlone && (named == TableLayout.Shifts || named == TableLayout.Technicians || named == TableLayout.Closures);
        var shown = mayMislead ? TableGuess.AboutPeople(sheet, profile) : null;
        var isLeave = shown == TableLayout.Absences && named == TableLayout.Closures && NamesEmployees(sheet);
        return isLeave || (shown == TableLayout.Roster && named != TableLayout.Closures) ? shown : null;
    }

    private Sheet Taken(Sheet sheet, TableLayout table)
    {
        diagnostics.Note(sheet.Source, $"Going by its headings, this is read as the {table.Name} table.");
        return sheet with { Layout = table, IsUnnamed = false };
    }

    private Sheet? ExportIn(Input input)
    {
        var found = new DiagnosticBag();
        var sheets = Collect(input, new SheetCollector(found) { TakesAnyName = true }, found).Sheets;
        var readable = sheets.Where(sheet =>
            sheet.Rows.Count > 0 && ColumnFinder.Map(sheet, profile, default, new DiagnosticBag()).IsComplete).ToList();
        if (readable.MaxBy(sheet => (!sheet.IsHidden, sheet.Rows.Count)) is not { } longest)
        {
            return null;
        }

        diagnostics.Add(found);
        if (readable.Count > 1)
        {
            diagnostics.Warn(new Place(longest.Source),
                $"{readable.Count} sheets list work, and only this one, the longest, is read. To read another, call it Activities.");
        }
        else
        {
            diagnostics.Note(longest.Source, "This sheet lists the work. The others are not used.");
        }

        return longest;
    }
}
