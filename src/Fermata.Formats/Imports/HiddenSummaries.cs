using Fermata.Formats.Tables;

namespace Fermata.Formats.Imports;

/// <summary>Saved as CSV, a Smartsheet no longer shows which rows are parents. Only their dates hint at it.</summary>
internal static class HiddenSummaries
{
    private const int FewestUnder = 2;

    public static void Warn(ImportedTable table)
    {
        if (table.Map.Layout is null || !table.Map.NamesAreIds || !table.Has("start") || !table.Has("finish")
            || new Outline(table.Table, table.Context.Time).Summaries.Any())
        {
            return;
        }

        var spans = table.Rows.Select(row =>
            (Row: row, Start: table.Dates.Read(row, "start")?.Local, Finish: table.Dates.Read(row, "finish")?.Local))
            .Where(span => span is { Start: not null, Finish: not null }).ToList();
        bool SpansTheNext(int index)
        {
            var own = spans[index];
            var under = spans.Skip(index + 1).TakeWhile(span => span.Start >= own.Start && span.Finish <= own.Finish).ToList();
            return own.Row.IsBlank("pin") && under.Count >= FewestUnder
                && under.Exists(span => span.Start != own.Start || span.Finish != own.Finish)
                && under.Min(span => span.Start) == own.Start && under.Max(span => span.Finish) == own.Finish;
        }

        if (Enumerable.Range(0, spans.Count).Where(SpansTheNext).Select(index => spans[index].Row).ToList() is [var first, ..] rows)
        {
            table.Warn(first, "id",
                $"{Translation.Naming(rows)}: this is scheduled as work, but its dates span the next rows as a parent's do. "
                + "If it is one, read the .xlsx export, which groups the rows, or add a column Outline level.");
        }
    }
}
