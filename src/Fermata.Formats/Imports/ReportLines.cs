using Fermata.Formats.Profiles;
using Fermata.Formats.Tables;

namespace Fermata.Formats.Imports;

/// <summary>Takes out what a printed list has among its jobs: totals, page titles, and a second table under the first.</summary>
internal static class ReportLines
{
    public static void Drop(ImportedTable table)
    {
        if (!table.IsExport || table.Map.Sheet.Layout != TableLayout.Activities)
        {
            return;
        }

        if (SecondTable.HeadingsIn(table.Map) is { } second)
        {
            table.Drop(row => row.Cells.Number >= second.Number);
            table.Note($"The work ends before row {Names.Number(second.Number)}, where another table begins.");
        }

        if (table.Drop(row => IsTotal(table.Map, row) || IsTitle(table.Map, row)) is [_, ..] gone)
        {
            var numbers = Phrases.List(gone.Select(row => Names.Number(row.Cells.Number)));
            var count = Phrases.Count(gone.Count, "row is a total or a title", "rows are totals or titles");
            table.Note($"{count}, and so left out: {numbers}.");
        }
    }

    // SAP marks a sum with stars, and repeats the order's number in a subtotal.
    private static bool IsTotal(ColumnMap map, TableRow row)
    {
        if (!row.IsBlank("status") || !row.IsBlank("step") || !row.IsBlank("trade"))
        {
            return false;
        }

        var first = Array.Find(row.Cells.Cells, cell => !cell.IsBlank).Text ?? "";
        var isUnnamed = row.IsBlank("name");
        var saysTotal = NameMatcher.Words(first) is ["total" or "totals" or "subtotal"] or ["grand", "total"];
        return row.IsBlank("id") ? saysTotal || (isUnnamed && !map.NamesAreIds) : isUnnamed && (saysTotal || first.StartsWith('*'));
    }

    // Such as "Number of records: 25". A job has more to say than its number.
    private static bool IsTitle(ColumnMap map, TableRow row) => !map.NamesAreIds && row.Cells.Cells.Count(cell => !cell.IsBlank) <= 2
        && NameMatcher.Words(row["id"].Text ?? "").Length > 1 && row["id"].Text?.Contains(' ', StringComparison.Ordinal) == true
        && map.Layout is not null && row.IsBlank("duration");
}
