using Fermata.Formats.Profiles;
using Fermata.Formats.Tables;

namespace Fermata.Formats.Imports;

/// <summary>A table from elsewhere in Fermata's own fields, with what it says besides. Every door reads a file through this.</summary>
/// <param name="Sheet">For the tables' reader. It is the file's own sheet if that needed no change.</param>
internal sealed record Translation(Sheet Sheet, ColumnMap Map)
{
    /// <summary>By id, where each job stands, also those whose rows are left out.</summary>
    public IReadOnlyDictionary<string, WorkState> States { get; init; } = new Dictionary<string, WorkState>();

    /// <summary>By the number of its row, the id of each job, also those whose rows are left out.</summary>
    public IReadOnlyDictionary<int, string> Ids { get; init; } = new Dictionary<int, string>();

    /// <summary>The names in Equipment cells that need not be listed.</summary>
    public IReadOnlySet<string> Assets { get; init; } = new HashSet<string>();

    /// <inheritdoc cref="ImportedTable.Defaulted"/>
    public IReadOnlySet<string> Defaulted { get; init; } = new HashSet<string>();

    /// <summary>What handing the table back needs; null unless it is a file's work. <see cref="Complete"/> gives it to the plan.</summary>
    public SourceTable? SourceTable { get; init; }

    /// <param name="sheet">Its layout says which table it is.</param>
    /// <param name="profile">The planner's, about any table.</param>
    public static Translation Of(Sheet sheet, ImportProfile profile, ImportContext context, DiagnosticBag diagnostics)
    {
        if (sheet.Layout == TableLayout.Roster && ImportedRosters.OfGrid(sheet, profile, context) is { } grid)
        {
            return grid;
        }

        var found = new DiagnosticBag();
        var map = ColumnFinder.Map(sheet, profile, context.Version, found);

        // A table that no guess makes readable is refused as it stands.
        if (map.Columns.Count == 0 || (!map.IsComplete && map.Profile.Lines.Count == 0 && !context.Version.IsUpdate))
        {
            return new Translation(sheet, map with { IsExport = false });
        }

        diagnostics.Add(found);
        var table = new ImportedTable(map, context, diagnostics);
        TellColumns(table);
        ReportLines.Drop(table);
        JoinedCells.Apply(table);
        ExportedCells.Apply(table);
        var result = sheet.Layout == TableLayout.Activities ? OfWork(table) : OfOthers(table);
        var unused = table.Unused.Order().Select(map.Heading).Where(heading => heading.Length > 0).Distinct().ToList();
        if (map.IsExport && unused.Count > 0 && sheet.Layout != TableLayout.Technicians)
        {
            table.Note($"{(unused.Count == 1 ? "This column is" : "These columns are")} not used: {Phrases.List(unused, most: 60)}.");
        }

        return result with { SourceTable = SourceTables.Of(result, table) };
    }

    /// <summary>The first few of some rows, by their ids.</summary>
    public static string Naming(IEnumerable<TableRow> rows) => Phrases.List(rows.Select(row => Phrases.Quote(ImportedTable.IdOf(row))));

    /// <summary>
    /// Does to a plan what no cell can say: cancelled work goes, a hold spreads to what waits for it, and assets are listed.
    /// </summary>
    public ProblemDocument Complete(ProblemDocument document)
    {
        var cancelled = document.Activities.Select(entry => entry.Id).Where(id => States.GetValueOrDefault(id) == WorkState.Cancelled)
            .Distinct();
        document = document with { Activities = HeldWork.Spread(cancelled.Aggregate(document.Activities, LinkEdits.Without)) };
        return Imports.Assets.Declare(document with { SourceTable = SourceTable }, Assets.Contains);
    }

    private static Translation OfOthers(ImportedTable table)
    {
        var layout = table.Map.Sheet.Layout;
        Codes.Apply(table, except: layout == TableLayout.Absences ? ["status"] : []);
        Defaults.Apply(table);
        if (layout == TableLayout.Absences)
        {
            LeaveLists.Apply(table);
        }
        else if (layout == TableLayout.Technicians)
        {
            StaffLists.Apply(table);
        }
        else if (layout == TableLayout.Roster)
        {
            ImportedRosters.ApplyToList(table);
        }

        return new Translation(table.ToSheet(), table.Map) { Defaulted = table.Defaulted };
    }

    private static Translation OfWork(ImportedTable table)
    {
        Codes.Apply(table, except: ["status", "furtherStatus"]);
        FurtherStatuses.Apply(table);
        RepeatedNames.Apply(table);
        RepeatedJobs.Apply(table);
        var parents = new ParentRows(table);
        parents.HandDown();
        var links = new ExportedLinks(table);
        links.Apply();
        parents.Drop(links);

        var states = new WorkStates(table);
        var ids = table.Rows.DistinctBy(row => row.Cells.Number).ToDictionary(row => row.Cells.Number, ImportedTable.IdOf);

        // Where an id comes twice, the row that is least far on speaks for it.
        var stated = table.Rows.Select(row => (Id: ids[row.Cells.Number], State: states.Of(row) ?? WorkState.Open))
            .GroupBy(job => job.Id, job => job.State).ToDictionary(job => job.Key, job => job.Min());
        ClosedWork.Drop(table, states, links);
        links.DropOutsiders();
        if (table.Rows.Count > Limits.Activities)
        {
            throw new DiagnosticBag().Fatal(table.Rows[Limits.Activities].Origin.Of("id"), SizeLimits.TooMany(Limits.Activities, "rows"));
        }

        LayoutDoubts.Apply(table);
        var estimates = new Estimates(table, states);
        estimates.Apply();
        Defaults.Apply(table);
        estimates.SetAsideTheRest();
        states.Write();
        TradeCrews.Apply(table);
        NamedPeople.Apply(table);
        Midnights.Apply(table);
        ForgetPastReleases(table);
        var assets = Imports.Assets.Apply(table);
        return new Translation(table.ToSheet(), table.Map) { States = stated, Ids = ids, Assets = assets, Defaulted = table.Defaulted };
    }

    // Most of a backlog could have begun long ago, which is no slip.
    private static void ForgetPastReleases(ImportedTable table)
    {
        if (table.IsExport && table.Has("release") && table.Context.Time?.Start is { } start)
        {
            bool IsPast(TableRow row) => table.Dates.Read(row, "release") is { Form: not TimeForm.Period } time && time.Local <= start.Local;
            table.Rewrite("release", row => IsPast(row) ? default : row["release"]);
        }
    }

    private static void TellColumns(ImportedTable table)
    {
        var map = table.Map;
        if (map.Layout is { } layout)
        {
            table.Note($"This is read in the layout {Phrases.Quote(layout)}.");
        }
        else if (map.Sheet.IsUnnamed && !map.IsExport)
        {
            table.Warn($"This is the only sheet, so it is read as the {map.Sheet.Layout.Name} table.");
        }

        if (map.Guesses.Count > 0)
        {
            var readings =
                Phrases.List(map.Guesses.Select(line => $"{Phrases.List(line.Names.Select(Phrases.Quote))} as {line.Value}"), most: 20);
            table.Warn(0, $"Going by their headings, these columns are read: {readings}.{ProfileLine.Advice(map.Guesses)}");
        }
    }
}
