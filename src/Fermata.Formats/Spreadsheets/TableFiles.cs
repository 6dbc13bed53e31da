using Fermata.Formats.Profiles;
using Fermata.Formats.Tables;

namespace Fermata.Formats.Spreadsheets;

/// <summary>Gathers the sheets of a workbook, a folder or a CSV file, and settles which table each is.</summary>
internal sealed class TableFiles(ImportProfile profile, DiagnosticBag diagnostics)
{
    private static readonly TableLayout[] SiteTables =
        [TableLayout.Technicians, TableLayout.Absences, TableLayout.Equipment, TableLayout.Shifts, TableLayout.Roster, TableLayout.Settings];

    public static bool Holds(Input input) => IsFolder(input) || IsWorkbook(input) || IsText(input);

    public static bool IsText(Input input) => !IsFolder(input) && Path.GetExtension(input.Name).ToLowerInvariant() is ".csv" or ".tsv";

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

    /// <summary>The sheets of a file that holds people, shifts or equipment. A lone table is known by its name, or else by its headings.</summary>
    public List<Sheet> OfSite(Input input)
    {
        var collector = Collect(input, new SheetCollector(diagnostics) { TakesAnyName = IsText(input) }, diagnostics);
        bool IsNamed(Sheet sheet) => TableLayout.Named(sheet.Name) is not null;
        return collector.Sheets.ConvertAll(sheet =>
            IsNamed(sheet) ? sheet : sheet with { Layout = TableGuess.For(sheet, profile, SiteTables), IsUnnamed = false });
    }

    private static bool IsFolder(Input input) => input.IsFile && Directory.Exists(input.Name);

    private static bool IsWorkbook(Input input) => !IsFolder(input) && Path.GetExtension(input.Name).ToLowerInvariant() is ".xlsx" or ".xlsm" or ".xls";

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

    private Sheet? ExportIn(Input input)
    {
        var found = new DiagnosticBag();
        var sheets = Collect(input, new SheetCollector(found) { TakesAnyName = true }, found).Sheets;
        var readable = sheets.Where(sheet => sheet.Rows.Count > 0 && ColumnFinder.Map(sheet, profile, default, new DiagnosticBag()).IsComplete).ToList();
        if (readable.MaxBy(sheet => (!sheet.IsHidden, sheet.Rows.Count)) is not { } longest)
        {
            return null;
        }

        diagnostics.Add(found);
        if (readable.Count > 1)
        {
            diagnostics.Warn(new Place(longest.Source), $"{readable.Count} sheets list work, and only this one, the longest, is read. To read another, call it Activities.");
        }
        else
        {
            diagnostics.Note(longest.Source, "This sheet lists the work. The others are not used.");
        }

        return longest;
    }
}
