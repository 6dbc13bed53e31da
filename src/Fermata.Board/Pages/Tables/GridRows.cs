using Fermata.Board.Editing;

namespace Fermata.Board.Pages.Tables;

/// <summary>A row on the screen, with whatever was typed into it that the plan does not have yet.</summary>
internal sealed class GridRow(string key)
{
    public string Key => key;

    /// <summary>Null while it is new.</summary>
    public Cell[]? Saved { get; set; }

    public Dictionary<int, string> Typed { get; } = [];

    /// <summary>Whether there is something to save. A new row that has been emptied again has nothing.</summary>
    public bool HasText => Typed.Values.Any(text => Saved is not null || text.Length > 0);

    public Dictionary<int, string> Errors { get; } = [];

    public Dictionary<int, string> Warnings { get; } = [];

    /// <summary>The saved text of each typed cell as this planner last knew it.</summary>
    public Dictionary<int, string> Known { get; } = [];

    /// <summary>The text that this planner's own saves last gave each cell.</summary>
    public Dictionary<int, string> Written { get; } = [];

    /// <summary>
    /// What to say at the typed cells that someone else has changed meanwhile. They are not saved until they are entered again.
    /// </summary>
    public Dictionary<int, string> Clashes { get; } = [];

    public string? ErrorAt(int column) => Clashes.GetValueOrDefault(column) ?? Errors.GetValueOrDefault(column);
}

/// <summary>The rows of a table as one browser shows them. Each keeps its key and its place while the plan changes, so that typing never lands in another row.</summary>
internal sealed class GridRows(TableLayout layout)
{
    /// <summary>How the keys of the plan's rows begin. The browser makes other keys for new ones.</summary>
    private const char SavedMark = 'r';

    private Dictionary<string, GridRow> byKey = [];
    private IReadOnlyList<Cell[]>? followed;
    private int made;

    public List<GridRow> All { get; private set; } = [];

    /// <summary>What is to be saved.</summary>
    public List<TypedRow> Typed => [.. All.Where(row => row.HasText)
        .Select(row => new TypedRow(row.Key, row.Saved, row.Typed.Where(cell => !row.Clashes.ContainsKey(cell.Key)).ToDictionary()))
        .Where(row => row.Typed.Count > 0)];

    /// <summary>
    /// The typed cells that someone else has given another text since the typing began, and that are not yet marked as clashes.
    /// </summary>
    public List<(GridRow Row, int Column, string Theirs)> Overtaken() =>
    [
        .. from row in All
           from known in row.Known
           let saved = SavedText(row, known.Key)
           where !row.Clashes.ContainsKey(known.Key)
               && saved != known.Value && saved != row.Written.GetValueOrDefault(known.Key) && saved != row.Typed.GetValueOrDefault(known.Key)
           select (row, known.Key, saved),
    ];

    /// <summary>Notes a cell's text; null takes back what was typed there.</summary>
    /// <param name="was">The saved text that the planner saw when they began to type, if they saw any.</param>
    public void Type(string key, int column, string? text, string? was = null)
    {
        if (!byKey.TryGetValue(key, out var row))
        {
            // A row that went while the text was on its way is shown again, so that the text is not lost.
            All.Add(byKey[key] = row = new GridRow(key) { Saved = key.StartsWith(SavedMark) ? new Cell[layout.Columns.Length] : null });
        }

        if (text is null)
        {
            row.Typed.Remove(column);
            row.Known.Remove(column);
        }
        else
        {
            row.Typed[column] = text;

            // Whoever enters a cell again after a clash has been told what it holds.
            if ((row.Clashes.ContainsKey(column) ? SavedText(row, column) : was) is { } known)
            {
                row.Known[column] = known;
            }
        }

        row.Clashes.Remove(column);
        followed = null;
    }

    /// <summary>Takes in the errors of an attempt to save, and with <paramref name="table"/> the rows that it led to.</summary>
    public void Settle(CellEdits outcome, IReadOnlyList<Cell[]> table)
    {
        var before = outcome.Taken.Where(taken => byKey.ContainsKey(taken.Key)).Select(taken => (Row: byKey[taken.Key], taken.Saved)).ToList();
        foreach (var taken in outcome.Taken.Where(taken => byKey.ContainsKey(taken.Key)))
        {
            var row = byKey[taken.Key];
            taken.Typed.Where(cell => row.Typed.GetValueOrDefault(cell.Key) == cell.Value).ToList().ForEach(cell => row.Typed.Remove(cell.Key));
            row.Saved = outcome.Written[taken.Key];
            row.Warnings.Clear();
        }

        Match(table, outcome.Written);
        before.ForEach(each => NoteOwnChanges(each.Row, each.Saved));
        All.ForEach(row => row.Errors.Clear());
        Note(outcome.Errors, row => row.Errors);
        Note(outcome.Warnings, row => row.Warnings);
    }

    /// <summary>Marks all that is typed as not saved, for one reason.</summary>
    public void Refuse(string reason) => All.ForEach(row => row.Typed.Keys.ToList().ForEach(column => row.Errors[column] = reason));

    /// <summary>Catches up with the plan's rows.</summary>
    public void Follow(IReadOnlyList<Cell[]> table)
    {
        if (table != followed)
        {
            Match(table, []);
        }
    }

    private static int Likeness(Cell[] one, Cell[]? other) => one.Zip(other ?? []).Count(pair => (pair.First.Text ?? "") == (pair.Second.Text ?? ""));

    private string SavedText(GridRow row, int column) => CellWords.Typed(layout.Columns[column], row.Saved?[column] ?? default);

    // A save may respell a cell, or fill in one that was left empty, while the planner is already typing there.
    private void NoteOwnChanges(GridRow row, Cell[]? before)
    {
        foreach (var column in Enumerable.Range(0, layout.Columns.Length))
        {
            if (before?[column].Text != row.Saved?[column].Text)
            {
                row.Written[column] = SavedText(row, column);
            }

            if (!row.Typed.ContainsKey(column))
            {
                row.Known.Remove(column);
            }
        }
    }

    private void Note(Dictionary<(string Key, int Column), string> remarks, Func<GridRow, Dictionary<int, string>> list)
    {
        foreach (var ((key, column), text) in remarks.Where(remark => byKey.ContainsKey(remark.Key.Key)))
        {
            list(byKey[key])[column] = text;
        }
    }

    private void Match(IReadOnlyList<Cell[]> table, Dictionary<string, Cell[]> written)
    {
        var waiting = All.Where(row => row.Saved is not null).GroupBy(row => PlanTables.Identity(layout, row.Saved ?? [])).ToDictionary(alike => alike.Key, alike => new Queue<GridRow>(alike));
        var matches = table.Select(cells => waiting.GetValueOrDefault(PlanTables.Identity(layout, cells)) is { Count: > 0 } alike ? alike.Dequeue() : null).ToList();

        // A row without an id comes back in the plan's own spelling, and perhaps in another place.
        var respelt = waiting.Values.SelectMany(alike => alike).Where(row => written.ContainsKey(row.Key)).ToList();
        var (added, present, last) = (new List<(GridRow? After, GridRow Row)>(), new HashSet<GridRow>(), default(GridRow));
        foreach (var (cells, match) in table.Zip(matches))
        {
            if ((match ?? respelt.MaxBy(each => Likeness(cells, each.Saved))) is not { } row)
            {
                added.Add((last, new GridRow($"{SavedMark}{made++}") { Saved = cells }));
                continue;
            }

            if (Likeness(cells, row.Saved) < cells.Length)
            {
                row.Warnings.Clear();
            }

            respelt.Remove(row);
            present.Add(last = row);
            row.Saved = cells;
        }

        var following = added.ToLookup(each => each.After, each => each.Row);
        All = [.. following[null], .. All.Where(row => present.Contains(row) || row.HasText).SelectMany(row => following[row].Prepend(row))];
        (byKey, followed) = (All.ToDictionary(row => row.Key), table);
    }
}
