namespace Fermata.Formats.Tables;

/// <summary>Warns where a table is read otherwise than it looks: what is hidden or struck out still counts, and a heading may promise more than is done.</summary>
internal static class TableWarnings
{
    public static void Check(Table table, bool isDated)
    {
        var (sheet, diagnostics) = (table.Sheet, table.Diagnostics);
        if (sheet.IsHidden && table.Rows.Count > 0)
        {
            diagnostics.Warn(new Place(sheet.Source), $"The {sheet.Layout.Name} sheet is hidden, but is read all the same. Delete or rename it to leave it out.");
        }

        WarnOfRows(table, row => row.Cells.IsHidden, "hidden");
        WarnOfRows(table, row => Array.Exists(row.Cells.Cells, cell => cell.IsStruckOut) && table.Layout.Columns.Any(column => row[column.Name].IsStruckOut), "struck out");
        foreach (var column in table.Layout.Columns.Where(column => table.Has(column.Name) && table.Rows.Exists(row => !row.IsBlank(column.Name))))
        {
            var at = table.ColumnOf(column.Name);
            if (Doubt(column, table.Heading(at), sheet.HiddenColumns.Contains(at), isDated) is { } doubt)
            {
                diagnostics.Warn(table.HeadingAt(at), $"The column {Phrases.Quote(table.Heading(at))} {doubt}");
            }
        }
    }

    /// <summary>"Row 4" or "Rows 4, 7 and 9"; or their ids, where rows have no numbers.</summary>
    public static string Naming(IReadOnlyList<TableRow> rows) => rows[0].Table.Sheet.HidesRowNumbers
        ? Phrases.List(rows.Select(row => Phrases.Quote(row["id"].Text ?? "")), 10)
        : (rows.Count == 1 ? "Row " : "Rows ") + Phrases.List(rows.Select(row => $"{row.Cells.Number}"), 10);

    private static void WarnOfRows(Table table, Predicate<TableRow> applies, string state)
    {
        if (table.Rows.FindAll(applies) is [var first, ..] rows)
        {
            table.Diagnostics.Warn(first.Origin, null, $"{Naming(rows)} {(rows.Count == 1 ? "is" : "are")} {state}, but read all the same. Delete what should be left out.");
        }
    }

    private static string? Doubt(Field column, string heading, bool isHidden, bool isDated)
    {
        var remark = NameMatcher.Remark(heading);
        return isHidden && column.Name != "help" && !column.IsFolded ? "is hidden, but is read all the same. Delete or rename it to leave it out."
            : column.Name == "deadline" && NameMatcher.Key(heading).StartsWith("due", StringComparison.Ordinal)
                ? "is read as deadlines, which no schedule may miss. Head it Deadline if that is meant, or set Version in Settings to 2 if work may be late."
            : column.Name == "maxWork" && (remark.Contains('/', StringComparison.Ordinal) || NameMatcher.Words(remark).Any(word => word is "per" or "a" or "weekly" or "daily" or "monthly"))
                ? "is read as the limit for the whole plan, however many days or weeks that takes."
            : column.Name is not ("release" or "deadline" or "due" or "actualStart" or "actualEnd" or "pinnedStart" or "from" or "to" or "capacity") ? null
            : NameMatcher.Words(remark).Any(Zones.IsAbbreviation) ? $"is read in the plan's time zone, and its {Phrases.Quote(remark)} is not used."
            : TimeUnit.In(remark) is { Kind: not UnitKind.Periods } && (column.Name == "capacity" || !isDated)
                ? $"is read as {(column.Name == "capacity" ? "units in use at once" : "period numbers")}, and its {Phrases.Quote(remark)} is not used."
            : null;
    }
}
