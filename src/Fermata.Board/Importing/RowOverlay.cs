using Fermata.Board.Editing;
using Fermata.Board.Plans;
using Fermata.Formats.Profiles;

namespace Fermata.Board.Importing;

/// <summary>
/// Lays an imported table over the plan's own. Its cells stay where they are, so that they are read as on the command line.
/// Each field that it lacks gets a further column with the plan's cells, and the plan's other rows are added.
/// </summary>
internal sealed class RowOverlay
{
    /// <summary>The plan's own rows count on from here, so lower numbers are the file's.</summary>
    public const int FirstOwnRow = 2_000_000;

    private readonly Table table;
    private readonly ColumnMap map;
    private readonly TableLayout layout;
    private readonly Binding binding;
    private readonly Dictionary<string, int> columns;
    private readonly Dictionary<int, int> lengths;
    private readonly HashSet<string> ticked;
    private readonly int width;

    /// <param name="table">The translated sheet's.</param>
    public RowOverlay(Table table, ColumnMap map, RowIdentities identities)
    {
        (this.table, this.map, layout, Identities) = (table, map, table.Layout, identities);
        var theirs = table.Sheet.Binding ?? map.ToBinding();
        var first = table.Rows.Select(row => row.Cells.Cells.Length).Append(theirs.Headings.Row.Cells.Length).Max();
        var added = Array.FindAll(layout.Columns, field => !table.Has(field.Name) || (field.Name == "id" && identities.AreNames));
        columns = theirs.Columns.Where(each => layout.Readable.Any(field => field.Name == each.Key)).ToDictionary();
        var sources = theirs.Sources.ToDictionary();
        foreach (var (index, field) in added.Index())
        {
            columns[field.Name] = first + index;
            if (table.Has(field.Name))
            {
                sources[first + index] = sources.GetValueOrDefault(table.ColumnOf(field.Name), table.ColumnOf(field.Name));
            }
        }

        // In small letters, since a table with all of Fermata's own headings is trusted to count in periods.
        width = first + added.Length;
        var headings = Widened(theirs.Headings.Row, first).Concat(added.Select(field => new Cell(field.Heading.ToLowerInvariant())));
        binding = theirs with
        {
            Headings = theirs.Headings with { Row = theirs.Headings.Row with { Cells = [.. headings] } },
            Columns = columns,
            Sources = sources,
            IsScreened = true,
        };
        lengths = map.Headings.First < 0
            ? map.Sheet.Rows.Where(row => row.Written > 0).ToDictionary(row => row.Number, row => row.Written)
            : [];
        ticked =
            [.. table.OtherColumns.Where(_ => layout == TableLayout.Technicians).Select(column => NameMatcher.Fold(table.Heading(column)))];
    }

    /// <summary>The rows that are new to the plan, once they are laid.</summary>
    public List<Cell[]> Added { get; } = [];

    private RowIdentities Identities { get; }

    /// <exception cref="RefusedException">New rows need a column that is not there.</exception>
    public Sheet Lay(IReadOnlyList<Cell[]> ours)
    {
        var hasIds = PlanTables.HasIds(layout);
        var free = hasIds ? ours.ToDictionary(PlanTables.IdOf) : [];
        var rows = new List<SheetRow>();
        foreach (var line in table.Rows.Select(row => row.Cells))
        {
            // An id that comes twice is added the second time, and so refused as a duplicate.
            if (Identities.IdOf(line.Number) is { } id)
            {
                free.Remove(id, out var known);
                rows.Add(line with { Cells = Filled(line, id, known) });
                Added.AddRange(known is null ? [rows[^1].Cells] : []);
            }
        }

        if (Added.Count > 0 && !map.IsComplete && Array.Find(layout.Columns, Lacks) is { } lacking)
        {
            throw new RefusedException($"Choose the column that holds {lacking.Heading}, which new rows need.");
        }

        // The merge finds the plan's own rules again by what they are about, so that a pasted one replaces and does not repeat.
        var others = ours.Where(row => hasIds ? free.ContainsKey(PlanTables.IdOf(row)) : !layout.IsSiteRule).Select(OwnRow);
        var top = table.Sheet.Rows.Take(binding.Headings.Last + 1);
        return table.Sheet with { Binding = binding, Rows = hasIds ? [.. top, .. rows, .. others] : [.. top, .. others, .. rows] };
    }

    public int ColumnOf(string field) => columns[field];

    /// <summary>Whether a matrix has a column for a skill.</summary>
    public bool Ticks(string skill) => ticked.Contains(NameMatcher.Fold(skill));

    private static Cell[] Widened(SheetRow row, int length) => [.. row.Cells, .. new Cell[length - row.Cells.Length]];

    private bool Lacks(Field field) => field is { Required: true, Name: not "to" } && !map.Has(field.Name);

    // Its priority would otherwise have a say in which scale the file's are on.
    private SheetRow OwnRow(Cell[] own, int index)
    {
        var cells = new Cell[width];
        foreach (var (field, cell) in layout.Columns.Zip(own).Where(each => each.First.Name != "priority"))
        {
            cells[columns[field.Name]] = cell;
        }

        return new SheetRow(FirstOwnRow + index, cells);
    }

    private Cell[] Filled(SheetRow line, string id, Cell[]? known)
    {
        var cells = Widened(line, width);
        foreach (var (index, field) in layout.Columns.Index())
        {
            var column = columns[field.Name];
            cells[column] = IsGiven(line, field) ? Given(field, cells[column]) : Kept(field, known?[index] ?? default);
        }

        if (known is not null || Identities.AreNames)
        {
            cells[columns["id"]] = known?[0] ?? new Cell(CellName.Write(id));
        }

        if (Identities.AreNames && columns.TryGetValue("name", out var names))
        {
            cells[names] = known?[1] ?? new Cell(Identities.NewNameOf(line.Number) is { } name ? CellName.Write(name) : null);
        }

        return cells;
    }

    // Without headings, a short line says nothing of the columns after its end.
    private bool IsGiven(SheetRow line, Field field) => table.Has(field.Name)
        && !(lengths.TryGetValue(line.Number, out var length) && map.Columns.TryGetValue(field.Name, out var own) && own[0] >= length);

    private static Cell Given(Field field, Cell cell) =>
        field.Kind == FieldKind.Choice && cell is { Kind: CellKind.Text, Text: [_, ..] text } ? CellWords.Read(field, text) : cell;

    private Cell Kept(Field field, Cell known) => field switch
    {
        // The merge keeps the plan's record and holds, and must be able to tell them from the file's.
        { JsonPath.Parent: "progress" } or { Name: "postponed" or "holdReason" } => default,

        // A matrix speaks only of the skills that it has columns for.
        { Name: "skills" } when ticked.Count > 0 =>
            new Cell(string.Join(", ", CellName.Split(known.Text ?? "").Where(item => !Ticks(CellName.Parse(item).Text)))),
        _ => known,
    };
}
