using Fermata.Board.Plans;

namespace Fermata.Board.Editing;

/// <summary>How the tables of two plans differ, row by row.</summary>
internal static class PlanDiff
{
    /// <summary>The changed rows first, then the added and the removed.</summary>
    public static List<RowDifference> Between(Snapshot earlier, Snapshot later) => Between(earlier.Document, later.Document);

    public static List<RowDifference> Between(ProblemDocument earlier, ProblemDocument later)
    {
        var (old, fresh) = UntouchedEntries.LeftOut(earlier, later);
        var (before, after) = (Tables(old), Tables(fresh));
        IEnumerable<RowDifference> Of(TableLayout layout) => layout == TableLayout.Settings
            ? Settings(before[layout], after[layout])
            : Rows(layout, before[layout], after[layout], NamesIn(layout, fresh, old));
        return [.. TableLayout.All.SelectMany(Of).OrderBy(row => row.Kind)];
    }

    /// <summary>"2 changed, 1 added", or "no difference".</summary>
    public static string Tally(IReadOnlyList<RowDifference> rows) =>
        rows.Count == 0 ? "no difference" : string.Join(", ", rows.CountBy(row => row.Kind).Select(count => $"{Phrases.Number(count.Value)} {count.Key.ToString().ToLowerInvariant()}"));

    private static Dictionary<TableLayout, List<Cell[]>> Tables(ProblemDocument document)
    {
        var clock = document.Time is { } time ? PlanClock.Create(time, new DiagnosticBag()) : null;
        return new TablesWriter(PeriodDates.InDates(document, clock)).Fill()
            .ToDictionary(table => table.Layout, table => table.Rows.ConvertAll(row => PlanTables.Padded(row, table.Layout)));
    }

    private static IEnumerable<RowDifference> Settings(List<Cell[]> earlier, List<Cell[]> later)
    {
        var values = TableLayout.SettingRows.Select((field, row) => Value(field, earlier[row][1], later[row][1]))
            .Where((value, row) => value.Before != value.After && TableLayout.SettingRows[row] != TableLayout.Version).ToList();
        return values.Count == 0 ? [] : [new(DifferenceKind.Changed, "", "Settings", values)];
    }

    private static IEnumerable<RowDifference> Rows(TableLayout layout, List<Cell[]> earlier, List<Cell[]> later, Dictionary<string, string> names)
    {
        var telling = Telling(layout);
        Dictionary<string, Cell[]> Keyed(IEnumerable<Cell[]> rows) => rows
            .GroupBy(row => string.Join('\t', telling.Select(column => row[column].Text)))
            .SelectMany(alike => alike.Select((row, index) => (Key: $"{alike.Key}\t{index}", row))).ToDictionary();
        var (before, after, blank) = (Keyed(earlier), Keyed(later), new Cell[layout.Columns.Length]);
        foreach (var key in after.Keys.Union(before.Keys))
        {
            var (was, now) = (before.GetValueOrDefault(key, blank), after.GetValueOrDefault(key, blank));
            var kind = was == blank ? DifferenceKind.Added : now == blank ? DifferenceKind.Removed : DifferenceKind.Changed;
            var values = layout.Columns.Select((column, index) => Value(column, was[index], now[index]))
                .Where((value, index) => value.Before != value.After && (kind == DifferenceKind.Changed || IsNews(layout, index, now == blank ? was : now))).ToList();
            if (kind != DifferenceKind.Changed || values.Count > 0)
            {
                var row = now == blank ? was : now;
                var name = names.GetValueOrDefault(PlanTables.IdOf(row)) ?? CellWords.Shown(layout.Columns[0], row[0]);
                var further = telling.Skip(1).Where(column => kind == DifferenceKind.Changed && !row[column].IsBlank);
                var which = string.Concat(further.Select(column => $", {Told(layout.Columns[column], row[column])}"));
                var id = PlanTables.HasIds(layout) && name != PlanTables.IdOf(row) ? $" {PlanTables.IdOf(row)}" : "";
                yield return new RowDifference(kind, PlanTables.Noun(layout) + id, name + which, values)
                {
                    Table = layout,
                    Owner = (PlanTables.IdOf(row), name),
                    Which = which,
                };
            }
        }
    }

    /// <summary>The columns that say which row of a table one is.</summary>
    private static int[] Telling(TableLayout layout) => layout.Name switch
    {
        "Changeovers" => [0, 1, 2],
        "Limits" => [.. layout.Columns.Index().Where(column => column.Item.Name is "id" or "per" or "from").Select(column => column.Index)],
        "Closures" or "Runs" or "Earlier weeks" => [0],
        _ => PlanTables.HasIds(layout) ? [0] : [0, 1],
    };

    private static string Told(Field column, Cell cell) => (column.Name == "per" ? "per " : "") + CellWords.Shown(column, cell);

    private static bool IsNews(TableLayout layout, int column, Cell[] row) =>
        column > 0 && layout.Columns[column].Name != "name" && (layout.Columns[column].Name, row[column].Text) != ("preemption", "none");

    private static Dictionary<string, string> NamesIn(TableLayout layout, params ProblemDocument[] documents)
    {
        var referent = Enum.GetValues<Referent>().FirstOrDefault(each => TableLayout.Of(each) == layout, layout.Columns[0].Refers);
        return documents.SelectMany(document => FormControls.Entries(document, referent)).DistinctBy(entry => entry.Value).ToDictionary();
    }

    private static ValueDifference Value(Field column, Cell before, Cell after) =>
        new(FormControls.Heading(column), before.IsBlank ? null : CellWords.Shown(column, before), after.IsBlank ? null : CellWords.Shown(column, after));
}
