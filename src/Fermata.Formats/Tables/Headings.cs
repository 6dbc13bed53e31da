namespace Fermata.Formats.Tables;

/// <summary>The headings of a sheet, which may be under a title and may take two rows.</summary>
/// <param name="First">The index of their first row among the sheet's; negative if there are none.</param>
/// <param name="Last">The index of their last row.</param>
internal sealed record Headings(SheetRow Row, int First, int Last)
{
    /// <summary>How far down the headings may be, not counting blank rows.</summary>
    public const int Depth = 30;

    /// <summary>What stands over a column's own heading, such as "Skills" over "welding".</summary>
    public Dictionary<int, string> Groups { get; init; } = [];

    public static Headings Find(Sheet sheet) => sheet.Binding?.Headings ?? Find(sheet, sheet.Layout.CountHeadings);

    /// <param name="count">How many of some cells are known headings.</param>
    public static Headings Find(Sheet sheet, Func<IEnumerable<Cell>, int> count)
    {
        var (best, rows) = (BestRow(sheet, count), sheet.Rows);
        if (best < 0)
        {
            return new Headings(Unwritten(sheet), -1, -1);
        }

        var oneRow = new Headings(rows[best], best, best);
        if (best + 1 < rows.Count && GoesOn(sheet, rows[best], rows[best + 1], count) && UnitsRow.Join(sheet, oneRow) is null)
        {
            return OfTwoRows(sheet, best).WithUnits(sheet);
        }

        var beginsAbove = best > 0 && (GoesOn(sheet, rows[best - 1], rows[best], count) || HasGroups(sheet, rows[best - 1], rows[best]));
        return (beginsAbove ? OfTwoRows(sheet, best - 1) : oneRow).WithUnits(sheet);
    }

    /// <summary>These headings with the row of units under them, if there is one.</summary>
    public Headings WithUnits(Sheet sheet) => UnitsRow.Join(sheet, this) ?? this;

    private static int BestRow(Sheet sheet, Func<IEnumerable<Cell>, int> countIn)
    {
        var (best, most) = (-1, 0);
        for (var index = 0; index < Math.Min(Depth, sheet.Rows.Count); index++)
        {
            // Among equals the first wins, but a title of one cell gives way to a row of several.
            var row = sheet.Rows[index];
            var count = countIn(row.Cells);
            var score = count == 0 ? 0 : (2 * count) + (row.Cells.Count(cell => !cell.IsBlank) > 1 ? 1 : 0);
            (best, most) = score > most ? (index, score) : (best, most);
        }

        return sheet.Layout == TableLayout.Settings && most < 4 ? -1 : best;
    }

    // Settings are often written without headings: each name, and its value to the right.
    private static SheetRow Unwritten(Sheet sheet) => sheet.Layout != TableLayout.Settings || sheet.Rows.Count == 0
        ? new SheetRow(0, [])
        : new SheetRow(0, [.. new Cell[sheet.Rows.Min(row => Array.FindIndex(row.Cells, cell => !cell.IsBlank))], new Cell("Setting"), new Cell("Value")]);

    /// <summary>Whether the lower row is more headings: one is merged down into it, or, where merging was lost, it has words only and none in the first column.</summary>
    private static bool GoesOn(Sheet sheet, SheetRow upper, SheetRow lower, Func<IEnumerable<Cell>, int> count)
    {
        var first = Array.FindIndex(upper.Cells, cell => count([cell]) > 0);
        var filled = lower.Cells.Index().Where(cell => !cell.Item.IsBlank).ToList();
        return first >= 0 && lower.Number == upper.Number + 1
            && (sheet.Merges.Exists(merge => merge.Top == upper.Number && merge.Bottom >= lower.Number && count([upper[merge.Left]]) > 0)
                || (lower[first].IsBlank && filled.TrueForAll(cell => IsWords(cell.Item))
                    && (filled.Exists(cell => upper[cell.Index].IsBlank) || filled.TrueForAll(cell => TimeUnit.In(cell.Item.Text ?? "") is not null))));
    }

    // A title is merged too, but it begins in the table's first column.
    private static bool HasGroups(Sheet sheet, SheetRow upper, SheetRow lower) => lower.Number == upper.Number + 1
        && upper[Array.FindIndex(lower.Cells, cell => !cell.IsBlank)].IsBlank && sheet.Merges.Exists(merge => merge.Top == upper.Number && merge.Right > merge.Left);

    private static bool IsWords(Cell cell) => cell is { Kind: CellKind.Text, Text: [not (>= '0' and <= '9'), ..] text } && TableRow.Tick(text) is null;

    private static Headings OfTwoRows(Sheet sheet, int index)
    {
        var (upper, lower) = (sheet.Rows[index], sheet.Rows[index + 1]);
        var cells = new Cell[Math.Max(upper.Cells.Length, lower.Cells.Length)];
        var headings = new Headings(lower with { Cells = cells, Written = Math.Max(upper.Written, lower.Written) }, index, index + 1);
        var merges = sheet.Merges.FindAll(merge => merge.Top == upper.Number);
        var over = "";
        for (var column = 0; column < cells.Length; column++)
        {
            // Where merging was lost, a heading reaches on over the blank cells beside it.
            var reaches = upper[column].IsBlank && (merges.Count == 0 ? !lower[column].IsBlank : merges.Exists(merge => merge.Left < column && column <= merge.Right));
            over = reaches ? over : upper[column].Text ?? "";
            var own = lower[column].Shown ?? "";
            if (own.Length == 0 || own == over)
            {
                cells[column] = upper[column];
            }
            else if (over.Length > 0 && NameMatcher.Key(over) != "skills" && TimeUnit.In(own) is not null && sheet.Layout.CountHeadings([lower[column]]) == 0)
            {
                cells[column] = new Cell($"{over} ({own.Trim('(', ')', '[', ']')})");
            }
            else
            {
                cells[column] = new Cell(NameMatcher.Key(own) == "duration" && TimeUnit.In(over) is not null ? $"{own} ({over})" : own);
                headings.Groups[column] = over;
            }
        }

        return headings;
    }
}
