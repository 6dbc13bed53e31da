using Fermata.Board.Editing;
using Fermata.Board.Plans;
using Fermata.Board.Running;
using Fermata.Formats.Imports;
using Fermata.Formats.Profiles;

namespace Fermata.Board.Importing;

/// <summary>What a file or a paste says, read but not yet merged into a plan.</summary>
internal sealed record Incoming(ProblemDocument Document, DiagnosticBag Diagnostics)
{
    private static readonly TableLayout[] Defining =
        [TableLayout.Settings, TableLayout.Activities, TableLayout.Technicians, TableLayout.Equipment, TableLayout.Shifts, TableLayout.Calendars, TableLayout.Supplies];

    /// <summary>Whether it has a table, and with a field that column. An empty one then says that there is none, where otherwise it says nothing.</summary>
    public Func<TableLayout, Field?, bool> States { get; init; } = (_, _) => false;

    /// <summary>The table of which it has only some rows, as a paste has, so that the plan's others are not missing.</summary>
    public TableLayout? AddsTo { get; init; }

    /// <summary>How a message names a place; null for one that is in the plan and not in the file.</summary>
    public Func<Place, string?> Naming { get; init; } = place => IsInPlan(place) ? null : place.ToString();

    /// <summary>The numbers of the rows that an error at a place is about, where single rows can be left out.</summary>
    public Func<Place, IEnumerable<int>> RowsAt { get; init; } = _ => [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>What its work says besides its cells, if that was a table.</summary>
    public Translation? Work { get; init; }

    /// <summary>The fields that only a profile's defaults filled, which are for new rows alone.</summary>
    public HashSet<(TableLayout Table, string Field)> Defaulted { get; init; } = [];

    /// <summary>The plan's entries that it lists in rows that are not imported.</summary>
    public HashSet<(TableLayout Table, string Id)> NotMissing { get; init; } = [];

    /// <inheritdoc cref="ImportDraft.StandIns"/>
    public IReadOnlyList<string> StandIns { get; init; } = [];

    /// <summary>Reads a whole plan, of any format. Tables may refer to those of the plan that they lack.</summary>
    /// <exception cref="InvalidFileException">The files cannot be read.</exception>
    public static Incoming Of(ChosenFiles files, ImportProfile profile, Snapshot plan)
    {
        var (diagnostics, first) = (new DiagnosticBag(), files.Work ?? files.All[0]);
        if (files.Sheets(profile, diagnostics)?.FindAll(sheet => sheet.Rows.Count > 0) is not { } own)
        {
            var file = ProblemFile.Read(first);
            return new Incoming(PeriodDates.InDates(file), diagnostics) { Warnings = file.Warnings };
        }

        if (own.Count == 0)
        {
            throw diagnostics.Fatal(new Place(first.Name), "This holds no table that can be read.");
        }

        var context = ImportContext.Of(WithThePlans(own, plan), isImport: files.Site.Count > 0 || profile.Lines.Count > 0);
        (own, var work) = new TablesImport(first.Name, profile, diagnostics).Translate(own, Into(plan, context));
        var sheets = WithThePlans(own, plan);
        var tables = sheets.Where(sheet => own.Contains(sheet) || sheet.Layout == TableLayout.Settings)
            .ToDictionary(sheet => sheet.Layout, sheet => Table.Bind(sheet, new DiagnosticBag()));
        var settings = new SettingsTable(tables[TableLayout.Settings], "");
        var incoming = new Incoming(TablesReader.Read(first.Name, sheets, diagnostics), diagnostics)
        {
            States = (layout, field) => own.Exists(sheet => sheet.Layout == layout) && Has(tables[layout], field, settings),
        };
        return work is null ? incoming : incoming.With(work, tables[TableLayout.Activities], plan);
    }

    /// <summary>Tells an import of the jobs that a plan has already.</summary>
    public static ImportContext Into(Snapshot plan, ImportContext context)
    {
        var (index, jobs) = (NameMatches.IndexOf(plan.Document.Activities), plan.Document.Activities.ToDictionary(entry => entry.Id));
        ActivityEntry? Find(string id) => jobs.GetValueOrDefault(index.Find(new CellName(id)) ?? "");
        return context with
        {
            HasJob = id => Find(id) is not null || plan.Document.IsRun(id),
            EstimateOf = id => Find(id)?.Duration is { Amount: > 0 } duration ? duration : default(Length?),
        };
    }

    private static List<Sheet> WithThePlans(List<Sheet> own, Snapshot plan)
    {
        var lacking = Defining.Except(own.Select(sheet => sheet.Layout)).ToList();
        var borrowed = lacking.Concat(lacking.Contains(TableLayout.Activities) ? [TableLayout.Modes] : []).Select(PlanTables.Of(plan).SheetOf);
        return [.. own.UnionBy(borrowed, sheet => sheet.Layout)];
    }

    private Incoming With(Translation work, Table table, Snapshot plan)
    {
        var warnings = new List<string>();
        var identities = new RowIdentities(work, table, plan.Document, isPasted: false, warnings);
        var matched = Document.Activities.Select(entry => identities.IdOf(entry.Origin.Position) is { } id
            ? identities.Relinked(entry) with { Id = id, Name = identities.NewNameOf(entry.Origin.Position) ?? entry.Name }
            : null);
        return this with
        {
            Document = identities.AreNames ? Document with { Activities = [.. matched.OfType<ActivityEntry>()] } : Document,
            Warnings = warnings,
            Work = identities.Restated(work),
            Defaulted = [.. work.Defaulted.Select(field => (TableLayout.Activities, field))],
            NotMissing = [.. identities.Unclear.Select(id => (TableLayout.Activities, id))],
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

    /// <summary>The plan is stored as plan.json, and its tables go by their bare names.</summary>
    public static bool IsInPlan(Place place) =>
        place.Source is "plan.json" or "problem" || TableLayout.All.Any(layout => layout.Name == place.Source);
}
