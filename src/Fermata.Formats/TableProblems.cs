using Fermata.Formats.Imports;
using Fermata.Formats.Profiles;
using Fermata.Formats.Spreadsheets;
using Fermata.Formats.Tables;

namespace Fermata.Formats;

/// <summary>Reads a problem from tables: those of one file, or its work with a site's people, shifts and equipment from others.</summary>
/// <param name="readOther">Reads a file that is neither a workbook nor CSV.</param>
internal sealed class TableProblems(Func<Input, ProblemDocument> readOther, DiagnosticBag diagnostics)
{
    private static readonly TableLayout[] WorkTables = [TableLayout.Activities, TableLayout.Links, TableLayout.Modes, TableLayout.Runs];

    /// <summary>Reads the tables of a folder that came as separate uploads.</summary>
    public static ProblemDocument Read(IReadOnlyList<Input> files, DiagnosticBag diagnostics)
    {
        var collector = new SheetCollector(diagnostics);
        CsvFolder.Collect(files, collector, diagnostics);
        return new TablesImport("The files", ProfileOf(files[0], diagnostics), diagnostics) { Today = files[0].Today }.Read(collector.Sheets);
    }

    public ProblemDocument Read(Input input)
    {
        var (profile, site) = (ProfileOf(input, diagnostics), input.Import?.Site ?? []);
        if (site.Count == 0 && TableFiles.IsText(input))
        {
            CsvFolder.RefusePart(input, diagnostics);
        }

        var skipped = input.Import?.SkippedRows ?? new HashSet<int>();
        var sheets = Gather(input, site, profile);
        sheets.Find(sheet => sheet.Layout == TableLayout.Activities)?.Rows.RemoveAll(row => skipped.Contains(row.Number));
        return new TablesImport(input.Name, profile, diagnostics) { HasSite = site.Count > 0, Today = input.Today }.Read(sheets);
    }

    /// <summary>The sheets of the work's file, if there is one, together with those of a site's files.</summary>
    public List<Sheet> Gather(Input? work, IReadOnlyList<Input> site, ImportProfile profile)
    {
        var files = new TableFiles(profile, diagnostics);
        List<Sheet> OfWork(Input file) => TableFiles.Holds(file) ? files.OfWork(file) : SheetsOf(file);
        List<Sheet> OfSite(Input file) => TableFiles.Holds(file) ? files.OfSite(file) : SheetsOf(file);
        return Together(work is { } own ? OfWork(own) : [], [.. site.SelectMany(OfSite)]);
    }

    private static ImportProfile ProfileOf(Input input, DiagnosticBag diagnostics) =>
        input.Import?.Profile is { } file ? ProfileReader.Read(file, diagnostics) : ImportProfile.Empty;

    private static bool HasEntries(Sheet sheet) => sheet.Layout == TableLayout.Roster && RosterTop.Find(sheet) is { } top
        ? top.Body.Any(row => top.DayColumns.Exists(column => !row[column].IsBlank))
        : sheet.Rows.Count > Headings.Find(sheet).Last + 1;

    private List<Sheet> SheetsOf(Input input)
    {
        var tables = FileTables.Arrange(TablesWriter.Fill(readOther(input), input.Name)).Where(table => table.Rows.Count > 0);
        return [.. tables.Select(table =>
        {
            var rows = table.Rows.Prepend([.. table.Columns.Select(column => new Cell(column.Heading))]);
            return new Sheet($"{input.Name}, {table.Layout.Name}", table.Layout,
                [.. rows.Select((cells, index) => new SheetRow(index + 1, cells))]);
        })];
    }

    /// <summary>The work's own tables, and of the others the site's.</summary>
    private List<Sheet> Together(List<Sheet> own, List<Sheet> site)
    {
        if (site.Find(sheet => sheet.Layout == TableLayout.Activities && HasEntries(sheet)) is { } work)
        {
            diagnostics.Note(work.Source, "This work is not used, because the work comes from the other file.");
        }

        var sheets = own.ToList();
        foreach (var alike in site.Where(sheet => !WorkTables.Contains(sheet.Layout)).GroupBy(sheet => sheet.Layout))
        {
            var filled = alike.Where(HasEntries).DefaultIfEmpty(alike.First()).ToList();
            if (alike.Key == TableLayout.Absences)
            {
                // Leave that one list lacks is leave all the same.
                sheets.AddRange(filled);
                continue;
            }

            foreach (var second in filled.Skip(1))
            {
                diagnostics.Error(
                    new Place(second.Source), $"The {alike.Key.Name} table is also in {filled[0].Source}. Give only one of the two.");
            }

            var mine = sheets.Find(sheet => sheet.Layout == alike.Key && HasEntries(sheet));
            if (mine is not null && !HasEntries(filled[0]))
            {
                continue;
            }

            if (mine is not null && alike.Key != TableLayout.Settings)
            {
                diagnostics.Note(mine.Source, $"This table is not used, because {filled[0].Source} stands in its place.");
            }

            sheets.RemoveAll(sheet => sheet.Layout == alike.Key);
            sheets.Add(mine is not null && alike.Key == TableLayout.Settings ? ImportSettings.Merge(filled[0], mine) : filled[0]);
        }

        return sheets;
    }
}
