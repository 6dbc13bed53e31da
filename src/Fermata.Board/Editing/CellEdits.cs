using Fermata.Board.Plans;

namespace Fermata.Board.Editing;

/// <summary>What was typed into a row of a table, by column.</summary>
/// <param name="Saved">The row as the plan had it; null for a new one.</param>
internal sealed record TypedRow(string Key, Cell[]? Saved, IReadOnlyDictionary<int, string> Typed);

/// <summary>Makes one edit of all the typed cells that the plan accepts, and says at each of the others what is wrong.</summary>
internal sealed class CellEdits(Snapshot plan, TableLayout layout)
{
    // Finding the row behind an error that names none takes a reading for each halving.
    private const int MostReadings = 24;

    private readonly PlanTables tables = PlanTables.Of(plan);
    private readonly Dictionary<string, int> places = [];
    private ProblemDocument? document;
    private int readings;

    /// <summary>The rows that are in the edit, each with only those typed cells that are.</summary>
    public List<TypedRow> Taken { get; } = [];

    /// <summary>The cells of those rows, by key.</summary>
    public Dictionary<string, Cell[]> Written { get; private set; } = [];

    public Dictionary<(string Key, int Column), string> Errors { get; } = [];

    public Dictionary<(string Key, int Column), string> Warnings { get; } = [];

    /// <summary>The edit; null if nothing was accepted, or the plan stays the same.</summary>
    public Edit? Read(IEnumerable<TypedRow> typed)
    {
        var known = tables.Rows(layout).Index().ToLookup(row => PlanTables.Identity(layout, row.Item), row => row.Index);
        Take([.. typed.Where(row => IsPlaced(row, known))]);
        var isSame = Taken.TrueForAll(row => row.Saved is not null && Written[row.Key].Select(cell => cell.Text ?? "").SequenceEqual(tables.Rows(layout)[places[row.Key]].Select(cell => cell.Text ?? "")));
        return document is null || isSame ? null : new Edit(Describe(), document);
    }

    private bool IsPlaced(TypedRow row, ILookup<string, int> known)
    {
        if (row.Saved is null)
        {
            return true;
        }

        var alike = known[PlanTables.Identity(layout, row.Saved)].ToList();
        if (alike.Count == 0)
        {
            return Refuse(row, -1, $"This {PlanTables.Noun(layout)} was changed or removed elsewhere. Copy what you typed, and press Esc.");
        }

        places[row.Key] = alike.FirstOrDefault(index => tables.Rows(layout)[index] == row.Saved, alike[0]);
        var id = PlanTables.IdOf(row.Saved);
        var isRenamed = PlanTables.HasIds(layout) && row.Typed.TryGetValue(0, out var text) && Cell.Trim(text) != id;
        return !(isRenamed && IsScheduled(id)) || Refuse(row, 0, $"The id {Phrases.Quote(id)} cannot change, because the schedule uses it. The name can.");
    }

    private bool IsScheduled(string id) => plan.Schedule?.Activities.Any(work => layout == TableLayout.Activities
        ? work.Id == id || Routines.RoutineIn(work.Id) == id
        : layout == TableLayout.Technicians && work.Segments.Any(segment => segment.Technicians.Any(person => IsOneOf(id, person)))) == true;

    private bool IsOneOf(string entry, string person) =>
        person.StartsWith(entry, StringComparison.Ordinal) && plan.Document.WrittenTechnician(person)?.Id == entry;

    private void Take(List<TypedRow> rows)
    {
        while (rows.Count > 0)
        {
            var (table, keys) = Filled([.. Taken, .. rows]);
            var reading = tables.With(layout, table);
            readings++;
            if (reading.Document is not null)
            {
                Taken.AddRange(rows);
                (document, Written) = (reading.Document, keys.ToDictionary(row => row.Value, row => table[row.Key]));
                reading.Warnings.FindAll(warning => keys.ContainsKey(warning.Row)).ForEach(warning => Warnings.TryAdd((keys[warning.Row], Math.Max(0, warning.Column)), warning.Text));
                return;
            }

            var errors = reading.Errors.ToLookup(error => keys.GetValueOrDefault(error.Row));
            if (rows.Exists(row => errors.Contains(row.Key)))
            {
                rows = [.. rows.Select(row => Less(row, [.. errors[row.Key]])).OfType<TypedRow>()];
            }
            else if (rows.Count > 1 && readings < MostReadings)
            {
                Take(rows[..(rows.Count / 2)]);
                rows = rows[(rows.Count / 2)..];
            }
            else
            {
                rows.ForEach(row => Refuse(row, -1, reading.Errors[0].Text));
                return;
            }
        }
    }

    // A saved row goes on without its wrong cells. A new one waits until all of it is right.
    private TypedRow? Less(TypedRow row, List<TableMessage> errors)
    {
        if (errors.Count == 0)
        {
            return row;
        }

        foreach (var error in errors)
        {
            var isMissing = row.Saved is null && error.Column >= 0 && layout.Columns[error.Column].Required && string.IsNullOrEmpty(row.Typed.GetValueOrDefault(error.Column));
            Refuse(row, row.Saved is null || row.Typed.ContainsKey(error.Column) ? error.Column : -1, isMissing ? "This is needed before the row is saved." : error.Text);
        }

        var rest = row.Typed.Where(cell => errors.TrueForAll(error => error.Column != cell.Key)).ToDictionary();
        return row.Saved is null || rest.Count == 0 || errors.Exists(error => !row.Typed.ContainsKey(error.Column)) ? null : row with { Typed = rest };
    }

    private bool Refuse(TypedRow row, int column, string text)
    {
        Errors.TryAdd((row.Key, column < 0 ? row.Typed.Keys.Min() : column), text);
        return false;
    }

    /// <summary>The table with the typed cells, and the keys of their rows by place.</summary>
    private (List<Cell[]> Table, Dictionary<int, string> Keys) Filled(List<TypedRow> rows)
    {
        var (table, keys) = (tables.Rows(layout).ToList(), new Dictionary<int, string>());
        var usual = layout == TableLayout.Technicians ? NewRows.UsualShift(plan.Document) : null;
        foreach (var row in rows)
        {
            var at = row.Saved is null ? table.Count : places[row.Key];
            if (row.Saved is null)
            {
                var rotates = row.Typed.Keys.Any(column => layout.Columns[column].Name == "rotation");
                table.Add(Array.ConvertAll(layout.Columns, column => column.Name == "shift" && !rotates ? CellWords.Read(column, usual ?? "") : default));
            }

            keys[at] = row.Key;
            table[at] = [.. table[at].Select((cell, index) => row.Typed.TryGetValue(index, out var text) && text != CellWords.Typed(layout.Columns[index], cell) ? CellWords.Read(layout.Columns[index], text) : cell)];
        }

        NewRows.Number(layout, table.Skip(tables.Rows(layout).Count), table);
        return (table, keys);
    }

    private string Describe() => Taken is not [var row] ? $"Change {Phrases.Count(Taken.Count, "row")} of {layout.Name}"
        : row.Saved is null ? $"Add {Subject(row)}"
        : $"Change {Phrases.List(row.Typed.Keys.Order().Select(column => FormControls.Heading(layout.Columns[column]).ToLowerInvariant()), 3)} of {Subject(row)}";

    private string Subject(TypedRow row) => $"{PlanTables.Noun(layout)} {PlanTables.Subject(layout, Written[row.Key], Phrases.Quote)}";
}
