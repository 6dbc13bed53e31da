using Fermata.Board.Editing;
using Fermata.Board.Plans;

namespace Fermata.Board.Importing;

/// <summary>What a file or a paste says, read but not yet merged into a plan.</summary>
internal sealed record Incoming(ProblemDocument Document, DiagnosticBag Diagnostics)
{
    private static readonly TableLayout[] Defining =
        [TableLayout.Settings, TableLayout.Activities, TableLayout.Technicians, TableLayout.Equipment, TableLayout.Shifts, TableLayout.Calendars, TableLayout.Supplies];

    /// <summary>Whether it has a table, and with a field that column. An empty one then says that there is none, where otherwise it says nothing.</summary>
    public Func<TableLayout, Field?, bool> States { get; init; } = (_, _) => false;

    /// <summary>The table of a site's rules of which it has only some rows, as a paste has, so that the plan's others are not missing.</summary>
    public TableLayout? AddsTo { get; init; }

    /// <summary>How a message names a place; null for one that is in the plan and not in the file.</summary>
    public Func<Place, string?> Naming { get; init; } = place => IsInPlan(place) ? null : place.ToString();

    /// <summary>The numbers of the rows that an error at a place is about, where single rows can be left out.</summary>
    public Func<Place, IEnumerable<int>> RowsAt { get; init; } = _ => [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Reads a whole plan, of any format. Tables may refer to those of the plan that they lack.</summary>
    /// <exception cref="InvalidFileException">The files cannot be read.</exception>
    public static Incoming Of(IReadOnlyList<Input> files, Snapshot plan)
    {
        var diagnostics = new DiagnosticBag();
        if (SheetFiles.Read(files, new SheetCollector(diagnostics), diagnostics)?.FindAll(sheet => sheet.Rows.Count > 0) is not { } own)
        {
            var file = ProblemFile.Read(files[0]);
            return new Incoming(PeriodDates.InDates(file), diagnostics) { Warnings = file.Warnings };
        }

        if (own.Count == 0)
        {
            throw diagnostics.Fatal(new Place(files[0].Name), "This holds no table that can be read.");
        }

        var lacking = Defining.Except(own.Select(sheet => sheet.Layout)).ToList();
        var borrowed = lacking.Concat(lacking.Contains(TableLayout.Activities) ? [TableLayout.Modes] : []).Select(PlanTables.Of(plan).SheetOf);
        var sheets = own.UnionBy(borrowed, sheet => sheet.Layout).ToList();
        var tables = sheets.Where(sheet => own.Contains(sheet) || sheet.Layout == TableLayout.Settings).ToDictionary(sheet => sheet.Layout, sheet => Table.Bind(sheet, new DiagnosticBag()));

        var settings = new SettingsTable(tables[TableLayout.Settings], "");
        return new Incoming(TablesReader.Read(files[0].Name, sheets, diagnostics), diagnostics)
        {
            States = (layout, field) => !lacking.Contains(layout) && tables.TryGetValue(layout, out var table) && Has(table, field, settings),
        };
    }

    // In a file of an earlier version, a later column may be ignored as the planner's own notes.
    private static bool Has(Table table, Field? field, SettingsTable settings)
    {
        var since = field?.Since ?? table.Layout.Since;
        var isSiteRule = table.Layout.IsSiteRule || field?.IsSiteRule == true;
        if (isSiteRule ? !settings.ReadsSite : since >= 3 && !settings.ReadsCosts)
        {
            return false;
        }

        var isRead = since != 2 || settings.Version >= 2;
        if (field is null)
        {
            return isRead || table.Rows.Count > 0;
        }

        return isRead && (table.Layout == TableLayout.Settings ? settings.Has(field.Name) : table.Has(field.Name));
    }

    // The plan is stored as plan.json, and its tables go by their bare names.
    private static bool IsInPlan(Place place) => place.Source is "plan.json" or "problem" || TableLayout.All.Any(layout => layout.Name == place.Source);
}
