using Fermata.Board.Editing;
using Fermata.Board.Plans;
using Fermata.Formats.Profiles;

namespace Fermata.Board.Importing;

/// <summary>An import while the planner decides how to read it.</summary>
public sealed class ImportDraft
{
    private readonly ChosenFiles? files;
    private readonly Func<string, string?> recall;
    private readonly RawTable? grid;
    private ColumnMap? map;

    private ImportDraft(ChosenFiles? files, RawTable? table, ProblemDocument plan, Func<string, string?> recall)
    {
        (this.files, Plan, this.recall) = (files, plan, recall);
        Profile = files?.Profile ?? ImportProfile.Empty;
        if (table is not null && PastedGrid.Is(table, plan))
        {
            grid = table;
        }
        else if (table is not null)
        {
            // Pasted headings that mean nothing to Fermata are known only from the last time.
            var headed = table is { HeadingIndex: < 0, Sheet.Rows.Count: > 0 } ? table with { HeadingIndex = 0 } : table;
            Begin(Recalled(headed) is null ? table : headed);
        }
    }

    internal string Name => files is null ? "pasted rows" : Phrases.List(files.All.Select(file => Phrases.Quote(file.Name)), 2);

    /// <summary>The plan as it was when the import began, for the shifts and skills that can be chosen.</summary>
    internal ProblemDocument Plan { get; }

    /// <summary>The last preview that was worked out.</summary>
    internal ImportPreview? Preview { get; set; }

    /// <summary>The table whose columns can be chosen. Its sheet's layout is the plan's table that it goes into.</summary>
    internal RawTable? Table { get; private set; }

    /// <summary>Whether the table is all that is imported, so that it may be any of the plan's.</summary>
    internal bool IsAlone => files is null or { All.Count: 1 };

    /// <summary>What the planner has said of how it is read.</summary>
    internal ImportProfile Profile
    {
        get;
        set => (field, map) = (value, null);
    }

    /// <summary>Which column is which field, as the profile stands.</summary>
    internal ColumnMap? Map =>
        map ??= Table is null ? null : ColumnFinder.Map(Table.Sheet, Profile, MappedRows.Version, new DiagnosticBag());

    internal ProfileEdits? Edits => Map is { } known ? new ProfileEdits(Profile, known) : null;

    /// <summary>The shift of new people whose row names none.</summary>
    internal string Shift { get; set; } = "";

    /// <summary>
    /// The first day of a new plan, if the planner has chosen one. It is no part of the profile, which is for every week.
    /// </summary>
    internal DateOnly? FirstDay { get; set; }

    /// <summary>The ids of the plan's people whom an earlier import made up.</summary>
    internal IReadOnlyList<string> StandIns { get; set; } = [];

    internal bool IsRemembered { get; private set; }

    /// <summary>The numbers of the table's rows that are left out.</summary>
    internal HashSet<int> Skipped { get; } = [];

    /// <summary>The keys of the missing rows that are to go from the plan.</summary>
    internal HashSet<string> Removed { get; } = [];

    /// <param name="recall">Gives what is stored for some headings.</param>
    internal static ImportDraft Of(ChosenFiles files, ProblemDocument plan, Func<string, string?> recall) =>
        new(files, files.Table, plan, recall);

    /// <exception cref="InvalidFileException">The text is cut short or too large.</exception>
    internal static ImportDraft Pasted(string text, TableLayout layout, ProblemDocument plan, Func<string, string?> recall) =>
        new(null, RawTable.Pasted(text, layout), plan, recall);

    /// <summary>Finds the columns afresh, without the planner's choices: for another of the plan's tables, or other headings.</summary>
    /// <param name="statesHeadings">Whether the planner has said where the headings are.</param>
    internal void Start(RawTable table, bool statesHeadings = false)
    {
        (Table, IsRemembered, Shift, Profile) = (table, false, NewRows.UsualShift(Plan) ?? "", ImportProfile.Empty);
        Skipped.Clear();
        Removed.Clear();
        if (table.HeadingIndex < 0)
        {
            Profile = new ImportProfile([table.HeadingLine, .. new ValueGuess(table, Plan).Lines()]);
        }
        else if (Map is { } found && found.Headings.First != table.HeadingIndex && (statesHeadings || !found.IsComplete))
        {
            Profile = new ImportProfile([table.HeadingLine]);
        }

        var isBacklog = !table.IsPasted && table.Sheet.Layout == TableLayout.Activities && Plan.Activities.Any(entry => entry.Optional);
        if (isBacklog && Map?.Has("optional") == false && Edits is { } edits)
        {
            Profile = edits.Set(LineKind.Default, "Optional", "yes");
        }
    }

    /// <summary>Stores how the table is read, for the next one with its headings.</summary>
    internal void Remember(Action<string, string> store)
    {
        if (Table is { Signature: { } headings } && Edits is { } edits)
        {
            store(headings, new RememberedReading(Table.Sheet.Layout, edits.Confirmed(), Shift).ToJson());
        }
    }

    /// <summary>The work of a preview for the choices as they are now. It may run on another thread while they change.</summary>
    internal Func<ImportPreview> Previewing(Snapshot current)
    {
        var (table, profile, shift, skipped, removed) = (Table, Profile, Shift, Skipped.ToHashSet(), Removed.ToHashSet());
        Incoming Read() => (grid, table, files) switch
        {
            ({ } cells, _, _) => PastedGrid.Read(cells, current),
            (_, { } one, _) when IsAlone => new MappedRows(current, one, profile, shift, skipped).Read(),
            (_, _, { } all) => Incoming.Of(all, profile, current),
            _ => throw new InvalidOperationException("There is nothing to import."),
        };
        return () => ImportPreview.Of(current, () => Read() with { StandIns = StandIns }, removed);
    }

    /// <summary>
    /// The same for a new plan. Work makes the plan that the command line would, and any other table goes into an empty one.
    /// </summary>
    internal Func<ImportPreview> Starting(Snapshot empty)
    {
        if (files is null || Map is not { } found || found.Sheet.Layout != TableLayout.Activities)
        {
            return Previewing(empty);
        }

        var start = FirstDay?.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
        var profile = start is null
            ? Profile
            : new([ProfileLine.About(LineKind.Setting, TableLayout.Settings, "Start", start), .. Profile.Lines]);
        var skipped = Skipped.ToHashSet();
        return () => ImportPreview.OfNewPlan(empty.Document, found, diagnostics => files.Read(profile, skipped, diagnostics));
    }

    private void Begin(RawTable table)
    {
        var known = files?.Profile is { } given
            ? new RememberedReading(table.Sheet.Layout, given, NewRows.UsualShift(Plan) ?? "")
            : Recalled(table);
        if (known is null)
        {
            Start(ListsJobs(table) ? table.As(TableLayout.Activities) : table);
            return;
        }

        // The same headings may stand in another row this time.
        (Table, Shift, IsRemembered) = (table.As(known.Table), known.Shift, files?.Profile is null);
        bool IsStale(ProfileLine line) => IsRemembered && line.Kind == LineKind.HeadingRow && line.Table == known.Table;
        Profile = new ImportProfile([.. known.Profile.Lines.Select(line => IsStale(line) ? Table.HeadingLine : line)]);
    }

    // By its headings alone, "Id, Skills" is a list of people.
    private bool ListsJobs(RawTable table)
    {
        var isGuess = IsAlone && !table.IsPasted && TableLayout.Named(table.Sheet.Name) is null
            && table.Sheet.Layout == TableLayout.Technicians;
        var jobs = Plan.Activities.Select(entry => entry.Id).Except(Plan.Technicians.Select(person => person.Id)).ToHashSet();
        return isGuess && 2 * table.Sheet.Rows.Count(row => jobs.Contains(row[0].Shown ?? "")) >= table.Sheet.Rows.Count;
    }

    private RememberedReading? Recalled(RawTable table)
    {
        var known = table.Signature is { } headings && recall(headings) is { } json
            ? RememberedReading.Parse(json, table.HeadingRow)
            : null;
        return known?.Table == table.Sheet.Layout || (!table.IsPasted && IsAlone) ? known : null;
    }
}
