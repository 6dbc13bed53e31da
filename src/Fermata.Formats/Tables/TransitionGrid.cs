namespace Fermata.Formats.Tables;

/// <summary>
/// Reads times from a grid, with the families or places that are left down the side and those that are reached across the top.
/// Grids may stand one under another. A grid's equipment is named in its corner, on the row above it, or in a column.
/// </summary>
internal sealed partial class TransitionGrid(Table table, FieldCells cells, TimeBlock? time)
{
    private const string UnitAdvice = "put (minutes) or (hours) into the grid's top left cell";

    private readonly Field from = table.Layout.Columns.First(column => column.Name == "from");
    private readonly Field duration = table.Layout.Columns.First(column => column.Name == "duration");
    private readonly bool hasEquipment = table.Layout == TableLayout.Changeovers;

    // A unit in a title holds for the grids under it too.
    private TimeUnit? unitOfTitle;

    public IEnumerable<(IReadOnlyList<string>? Pieces, TransitionEntry Row)> Read()
    {
        var rows = table.Sheet.Rows;
        var (grid, titles) = (default(Grid), new List<string>());
        foreach (var (index, row) in rows.Index())
        {
            var filled = Array.FindAll(row.Cells, cell => !cell.IsBlank && !IsSide(cell));
            if (BeginsGrid(row, grid))
            {
                grid = Begin(row, rows.ElementAtOrDefault(index + 1), titles);
                titles.Clear();
            }
            else if (grid is not null && filled.Length > 0
                && Array.FindLastIndex(row.Cells, cell => !cell.IsBlank && !IsSide(cell)) > grid.Side)
            {
                titles.Clear();
                foreach (var entry in ReadRow(row, grid))
                {
                    yield return (grid.Pieces, entry);
                }
            }
            else
            {
                titles.AddRange(filled.Select(cell => cell.Shown ?? ""));
            }
        }

        if (grid is null)
        {
            table.Diagnostics.Error(new Place(table.Sheet.Source), "Neither the headings From, To and Duration nor a grid was found.");
        }
    }

    /// <summary>Whether a cell only says which side is which.</summary>
    private static bool IsSide(Cell cell) =>
        cell.Text is { Length: < 20 } text && NameMatcher.Key(text) is "from" or "to" && !text.Contains('(');

    private static bool IsCorner(string text) => text.Length < 60 && NameMatcher.Key(text) is "from" or "to" or "fromto" or "tofrom";

    private static bool IsLength(Cell cell) =>
        TableRow.Number(cell.Text ?? "") is not null || Length.Parse(cell.Text ?? "", 1, out _) is not null;

    private static bool IsNotes(Cell heading) => NameMatcher.Key(heading.Text ?? "") is "note" or "notes" or "comment" or "comments" or "remarks";

    // "Cell (D)" may be a name as it stands.
    private TimeUnit? UnitIn(string text) => cells.Ids[Referent.Equipment].FindAll(text) is null
        ? TimeUnit.In(NameMatcher.Remark(text)) ?? TimeUnit.Parse(UnitAtEnd().Match(text).Groups[1].Value)
        : null;

    private bool BeginsGrid(SheetRow row, Grid? grid)
    {
        var filled = Array.FindAll(row.Cells, cell => !cell.IsBlank);
        if (filled.Length < 2 || Array.TrueForAll(filled, IsSide))
        {
            return false;
        }

        if (grid is null)
        {
            return true;
        }

        var corner = row[grid.Side].Shown ?? "";
        return corner.Length == 0
            ? !Array.Exists(filled, IsLength) || row.Cells.Skip(grid.Side + 1).SequenceEqual(grid.Top.Cells.Skip(grid.Side + 1))
            : IsCorner(corner) || corner == grid.Top[grid.Side].Shown || (!grid.Reaches(corner) && PiecesIn(corner) is not null);
    }

    private Grid Begin(SheetRow top, SheetRow? next, List<string> titles)
    {
        int ColumnOf(string name) => Array.Find(table.Layout.Columns, column => column.Name == name) is { } field
            ? Array.FindIndex(top.Cells, cell => NameMatcher.Key(cell.Text ?? "") == NameMatcher.Key(field.Heading))
            : -1;

        var (owners, during) = (ColumnOf("id"), ColumnOf("during"));
        var side = (next ?? top).Cells.Index().Where(cell => !cell.Item.IsBlank && !IsSide(cell.Item) && cell.Index != owners)
            .Select(cell => cell.Index).FirstOrDefault();
        var corners = top.Cells.Take(side + 1).Select(cell => cell.Shown ?? "").ToList();
        unitOfTitle = titles.Select(UnitIn).LastOrDefault(found => found is not null) ?? unitOfTitle;
        var unit = corners.Select(UnitIn).LastOrDefault(found => found is not null) ?? unitOfTitle;
        var pieces = titles.Concat(corners).Select(PiecesIn).LastOrDefault(found => found is not null);
        if (hasEquipment && pieces is null && owners < 0 && top[side].Shown is { Length: > 0 } corner && !IsCorner(corner)
            && UnitIn(corner) is null)
        {
            pieces = cells.Ids[Referent.Equipment].OwnersOf(table.RowAt(top, side, "id"), "equipment");
        }

        if (top.Cells.Skip(side + 1).FirstOrDefault(cell => cell.Kind == CellKind.Fault).Text is { } fault)
        {
            table.Diagnostics.Error(table.At(Array.FindIndex(top.Cells, cell => cell.Kind == CellKind.Fault), top.Number), fault);
        }

        WarnOfDoubts(top, next ?? top, side);
        var lengths = new LengthCells(table, time, isOwn: false) { Unit = unit, UnitAdvice = UnitAdvice };
        return new Grid(top, side, owners, during, lengths) { Pieces = pieces };
    }

    private void WarnOfDoubts(SheetRow top, SheetRow next, int side)
    {
        if (top.Cells.Take(side + 1).Concat(next.Cells.Take(side)).Any(cell => NameMatcher.Key(cell.Text ?? "") is "to" or "tofrom"))
        {
            table.Diagnostics.Warn(table.At(side, top.Number),
                "The grid is read with From down the side and To across the top. If it is meant the other way round, transpose it.");
        }

        foreach (var (column, heading) in top.Cells.Index().Where(cell => cell.Index > side && IsNotes(cell.Item)))
        {
            table.Diagnostics.Warn(table.At(column, top.Number), $"The column {Phrases.Quote(heading.Text ?? "")} is ignored.");
        }
    }

    /// <summary>The equipment that a title or a corner names, with or without a remark in brackets; null if it is anything else.</summary>
    private List<string>? PiecesIn(string text)
    {
        var known = cells.Ids[Referent.Equipment];
        return hasEquipment ? known.FindAll(text) ?? known.FindAll(text.Split('(', '[')[0]) : null;
    }

    private IEnumerable<TransitionEntry> ReadRow(SheetRow row, Grid grid)
    {
        if (!row[grid.Owners].IsBlank)
        {
            grid.Pieces = cells.Ids[Referent.Equipment].OwnersOf(table.RowAt(row, grid.Owners, "id"), "equipment");
        }

        if (table.RowAt(row, grid.Side, "from").Name("from") is not { } left)
        {
            yield break;
        }

        var during = grid.During < 0 ? null : table.RowAt(row, grid.During, "during").Name("during");
        for (var column = grid.Side + 1; column < Math.Max(row.Cells.Length, grid.Top.Cells.Length); column++)
        {
            var holdsTimes = column != grid.Owners && column != grid.During && !IsNotes(grid.Top[column]);
            if (holdsTimes && Read(row, column, cells.Resolve(from, left), grid) is { } entry)
            {
                yield return entry with { During = during is { } name ? cells.Ids[Referent.Calendar].Resolve(name) : null };
            }
        }
    }

    private TransitionEntry? Read(SheetRow row, int column, string left, Grid grid)
    {
        if (table.Seen(row, column).IsBlank || table.RowAt(row, column, "duration") is var cell && cell.IsBlank("duration"))
        {
            return null;
        }

        if (grid.Top[column].IsBlank)
        {
            cell.Error("duration", $"Column {Cell.Letters(column)} has no heading in row {grid.Top.Number}, to say what this time leads to.");
            return null;
        }

        // People cross out the diagonal, or fill it with noughts.
        var reached = cells.Resolve(from, CellName.Parse(grid.Top[column].Shown ?? ""));
        var isIdle = left == reached && left != Transitions.Any && cell["duration"].Text is "x" or "X" or "×" or "0";
        return isIdle ? null : new TransitionEntry(left, reached, grid.Lengths.Read(cell, duration)) { Origin = cell.Origin };
    }

    [GeneratedRegex(@"(?:^|\bin\s+)(\p{L}{3,})\.?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex UnitAtEnd();

    /// <param name="Side">The column of what is left.</param>
    /// <param name="Owners">The Equipment column; negative if there is none, as for <paramref name="During"/>.</param>
    private sealed record Grid(SheetRow Top, int Side, int Owners, int During, LengthCells Lengths)
    {
        /// <summary>Whose times the present row gives; null if nothing has said so.</summary>
        public IReadOnlyList<string>? Pieces { get; set; }

        public bool Reaches(string name) => Top.Cells.Skip(Side + 1).Any(cell => NameMatcher.Fold(cell.Shown ?? "") == NameMatcher.Fold(name));
    }
}
