namespace Fermata.Formats.Tables;

/// <summary>Reads the activities from their own table, and from the Links and Modes tables.</summary>
/// <param name="statesVersion">Whether Settings has the Version row, as it does where Fermata wrote the tables.</param>
/// <param name="lags">Is told of the lags in working days.</param>
internal sealed class ActivityTables(Dictionary<TableLayout, Table> tables, TimeBlock? time, bool statesVersion, WorkingLags lags)
{
    private readonly Table table = tables[TableLayout.Activities];
    private readonly IdIndex ids = IdIndex.Of(tables[TableLayout.Activities]);

    public List<ActivityEntry> Read(FieldCells cells, IReadOnlyList<TechnicianEntry> people)
    {
        if (table.Rows.Count == 0 && !IsOwn(table) && !table.Diagnostics.HasErrors)
        {
            table.Diagnostics.Warn(new Place(table.Sheet.Source), "There are no rows under the headings, so there is nothing to schedule.");
        }

        var lengths = LengthsIn(table);
        var outline = new Outline(table, time);
        lengths.SummaryRows.UnionWith(outline.Summaries.Select(row => row.Cells.Number));
        var modes = new ModeRows(cells with { Lengths = LengthsIn(tables[TableLayout.Modes]) });
        var modeRows = ids.RowsOf(tables[TableLayout.Modes], "activity");
        cells = cells with { Lengths = lengths, Links = new LinkCells(ids, lengths, IsOwn(table)) { Lags = lags } };

        // A row without an id is read all the same, for its other errors.
        var entries = table.Rows.ConvertAll(row => Read(row, cells, modes, modeRows));
        var unnamed = table.Rows.Where(row => row.IsBlank("id") || row["id"].Kind == CellKind.Fault).Select(row => row.Origin).ToHashSet();
        var work = outline.Flatten(AddRuns(AddLinks(entries, cells), cells)).FindAll(entry => !unnamed.Contains(entry.Origin));
        if (!IsOwn(table))
        {
            var doubts = new WorkDoubts(table, work);
            doubts.OfMilestones(lengths.SummaryRows);
            doubts.OfCrews(people);
            if (cells.Priorities is { AreBare: true })
            {
                doubts.OfPriorities();
            }
        }

        return work;
    }

    // The duration may be left to the modes, a tick in Held covers their equipment, and the pin and the progress name one of them.
    private static bool DependsOnModes(Field field) => field.Name is "duration" or "held" or "pinnedMode" or "actualMode";

    private static ActivityEntry Read(TableRow row, FieldCells cells, ModeRows modes, ILookup<string?, TableRow> modeRows)
    {
        ActivityEntry Filled(ActivityEntry blank, bool late) =>
            row.Table.Layout.Columns.Aggregate(blank, (owner, field) => DependsOnModes(field) == late ? cells.Read(row, field.Name, owner, field) : owner);

        var entry = Filled(new ActivityEntry(row.Name("id")?.Text ?? "", 0) { Origin = row.Origin }, late: false);
        entry = Filled(modeRows.Contains(entry.Id) ? modes.Add(entry, modeRows[entry.Id]) : entry, late: true);
        string? ModeIn(string column, string? written) => written is not null && row.Name(column) is { } name ? modes.Find(entry, name) ?? written : written;
        return entry with { PinnedMode = ModeIn("pinnedMode", entry.PinnedMode), ActualMode = ModeIn("actualMode", entry.ActualMode) };
    }

    private bool IsOwn(Table other) => statesVersion && other.HasOwnHeadings;

    private LengthCells LengthsIn(Table other) => new(other, time, IsOwn(other));

    private List<ActivityEntry> AddRuns(List<ActivityEntry> entries, FieldCells cells)
    {
        var runs = new List<(string Routine, ActivityEntry Run)>();
        cells = cells with { Lengths = LengthsIn(tables[TableLayout.Runs]) };
        foreach (var row in tables[TableLayout.Runs].Rows)
        {
            if (row.Name("id") is not { } name)
            {
                continue;
            }

            if (ids.RoutineOf(name) is { } routine)
            {
                runs.Add((routine, cells.Read(row, new ActivityEntry(ids.Resolve(name), 0))));
            }
            else
            {
                row.Error("id",
                    $"{Phrases.Quote(name.Text)} must be the id of an activity with Every, then # and the number of a run, as in test#2.");
            }
        }

        var byRoutine = runs.ToLookup(each => each.Routine, each => each.Run);
        return entries.ConvertAll(entry => byRoutine.Contains(entry.Id) ? entry with { Runs = [.. byRoutine[entry.Id]] } : entry);
    }

    /// <summary>The activities with the links of the Links table, after those of their own cells.</summary>
    private List<ActivityEntry> AddLinks(List<ActivityEntry> entries, FieldCells cells)
    {
        var links = new LinkRows(cells with { Lengths = LengthsIn(tables[TableLayout.Links]) }, ids, lags);
        var rows = ids.RowsOf(tables[TableLayout.Links], "activity");
        return entries.ConvertAll(entry => rows.Contains(entry.Id) ? entry with { After = [.. entry.After, .. links.Read(rows[entry.Id])] } : entry);
    }
}
