using Fermata.Board.Plans;

namespace Fermata.Board.Importing;

/// <summary>An import while the planner decides how to read it.</summary>
public sealed class ImportDraft
{
    private readonly IReadOnlyList<Input> files;
    private readonly Func<string, string?> recall;
    private readonly RawTable? grid;

    /// <param name="table">The one table in the files or the paste; null for a whole plan.</param>
    /// <param name="recall">Gives the stored mapping for some headings.</param>
    internal ImportDraft(IReadOnlyList<Input> files, RawTable? table, ProblemDocument plan, Func<string, string?> recall)
    {
        (this.files, Plan, this.recall) = (files, plan, recall);
        if (table is not null && PastedGrid.Is(table, plan))
        {
            grid = table;
        }
        else if (table is not null)
        {
            // Pasted headings that mean nothing to Fermata are known only from the last time.
            Start(table is { HeadingIndex: < 0, Sheet.Rows.Count: > 0 } && table with { HeadingIndex = 0 } is var headed && Recalled(headed) is not null ? headed : table, null);
        }
    }

    internal string Name => files.Count == 0 ? "pasted rows" : Phrases.List(files.Select(file => Phrases.Quote(file.Name)), 2);

    /// <summary>The plan as it was when the import began, for the shifts and skills that can be chosen.</summary>
    internal ProblemDocument Plan { get; }

    /// <summary>The last preview that was worked out.</summary>
    internal ImportPreview? Preview { get; set; }

    internal RawTable? Table { get; private set; }

    internal ColumnMapping? Mapping { get; private set; }

    internal bool IsRemembered { get; private set; }

    /// <summary>The numbers of the table's rows that are left out.</summary>
    internal HashSet<int> Skipped { get; } = [];

    /// <summary>The keys of the missing rows that are to go from the plan.</summary>
    internal HashSet<string> Removed { get; } = [];

    /// <summary>Maps the columns afresh: for other headings, or for another of the plan's tables.</summary>
    internal void Start(RawTable table, TableLayout? layout)
    {
        var known = Recalled(table) is { } stored && (layout ?? stored.Layout) == stored.Layout ? stored : null;
        (Table, IsRemembered) = (table, known is not null);
        Mapping = known is null
            ? new MappingGuess(table, layout ?? MappingGuess.TableFor(table), Plan).Make()
            : known with { Fields = [.. Enumerable.Range(0, table.Width).Select(column => known.Fields.ElementAtOrDefault(column) ?? "")] };
        Skipped.Clear();
        Removed.Clear();
    }

    /// <summary>The work of a preview for the choices as they are now. It may run on another thread while they change.</summary>
    internal Func<ImportPreview> Previewing(Snapshot current)
    {
        var (table, skipped, removed) = (Table, Skipped.ToHashSet(), Removed.ToHashSet());
        var mapping = Mapping is { } live ? live with { Fields = [.. live.Fields], Codes = live.Codes.ToDictionary() } : null;
        Incoming AsItStands() => grid is null ? Incoming.Of(files, current) : PastedGrid.Read(grid, current);
        return () => ImportPreview.Of(current, () => table is null || mapping is null ? AsItStands() : new MappedRows(current, table, mapping, skipped).Read(), removed);
    }

    private ColumnMapping? Recalled(RawTable table) =>
        table.Signature is { } headings && recall(headings) is { } json && ColumnMapping.Parse(json) is { } mapping && (!table.IsPasted || mapping.Layout == table.Sheet.Layout) ? mapping : null;
}
