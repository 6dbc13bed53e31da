namespace Fermata.Formats.Tables;

/// <summary>
/// Words the error for a column that a table needs and lacks, with the profile's line for the likeliest of those that it has.
/// </summary>
internal static class MissingColumns
{
    private const int RowsToJudgeBy = 20;

    public static string Message(Table table, Field field)
    {
        var near = table.HeadingRow.Cells.Select(cell => cell.Text ?? "")
            .FirstOrDefault(text => Phrases.Nearest(text, [field.Heading]) is not null);
        var question = near is null ? "" : $" Is {Phrases.Quote(near)} meant to be it?";
        var advice = near is null ? Advice(table, [field]) : ProfileLine.Column(table.Layout, near, field.Heading).AdviceFor(table.Sheet);
        return $"The column {field.Heading} is missing from this row of headings.{question}{advice}";
    }

    public static string Advice(Table table, List<Field> missing)
    {
        var rows = table.Sheet.Rows;
        var top = rows.Take(Headings.Depth).ToList();
        var headings = table.HeadingRow.Cells.Length > 0 ? table.HeadingRow : top.MaxBy(row => row.Cells.Count(cell => !cell.IsBlank));
        if (headings is null || table.Sheet.HidesRowNumbers || table.Layout == TableLayout.Settings)
        {
            return "";
        }

        var body = rows.Where(row => row.Number > headings.Number).Take(RowsToJudgeBy).ToList();
        var free = Enumerable.Range(0, headings.Cells.Length).Where(column => !table.IsRead(column) && !headings[column].IsBlank).ToList();
        var lines = new List<ProfileLine>();
        foreach (var field in missing)
        {
            var column = free.FirstOrDefault(each => Suits(field, body.ConvertAll(row => row[each])), -1);
            free.Remove(column);
            lines.Add(ProfileLine.Column(table.Layout, headings[column].Shown ?? "HEADING", field.Heading));
        }

        return ProfileLine.Advice(lines);
    }

    private static bool Suits(Field field, List<Cell> cells)
    {
        var filled = cells.FindAll(cell => !cell.IsBlank);
        return filled.Count > 0 && field.Kind switch
        {
            FieldKind.Length => filled.TrueForAll(IsLength),
            FieldKind.Time => filled.TrueForAll(DateCells.LooksLikeDate),
            FieldKind.Id => filled.DistinctBy(cell => cell.Text).Count() == cells.Count,
            _ => true,
        };
    }

    // Larger numbers are more likely those of orders or assets.
    private static bool IsLength(Cell cell) => TableRow.Number(cell.Text ?? "") < 1000
        || Length.Parse(cell.Text ?? "", 1, out _) is not null || RangeCells.IsRange(cell.Text ?? "");
}
