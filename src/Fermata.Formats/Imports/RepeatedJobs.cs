using Fermata.Formats.Profiles;
using Fermata.Formats.Tables;

namespace Fermata.Formats.Imports;

/// <summary>A report has a row for each of a work order's tasks, trades or people, all under the order's number.</summary>
internal static class RepeatedJobs
{
    private static readonly string[] Crew = ["trade", "headCount", "pin", "prefer"];
    private static readonly string[] Content = ["name", "duration", "work", "status", "asset", "start", "finish"];

    public static void Apply(ImportedTable table)
    {
        if (table.Map.Layout is null || table.Map.NamesAreIds || Repeats(table).Count == 0)
        {
            return;
        }

        NumberTasks(table);
        Merge(table);
        KeepApart(table);
    }

    private static List<IGrouping<string, TableRow>> Repeats(ImportedTable table) =>
        [.. table.Rows.Where(row => !row.IsBlank("id")).GroupBy(ImportedTable.IdOf).Where(rows => rows.Skip(1).Any())];

    private static string TextOf(TableRow row, string[] fields) => string.Join('\n', fields.Select(field => row[field].Shown ?? ""));

    // The row without a task's number is the order itself.
    private static void NumberTasks(ImportedTable table)
    {
        if (table.Map.Columns["id"].Length == 1 && Repeats(table).Exists(rows => rows.DistinctBy(row => row["step"].Shown).Skip(1).Any()))
        {
            table.Rewrite("parent", row => row.IsBlank("step") ? row["parent"] : row["id"]);
            table.Rewrite("id", row => row.IsBlank("step") ? row["id"] : new Cell($"{row["id"].Shown}-{row["step"].Shown}"));
        }
    }

    /// <summary>Rows that differ only in who does the work are one job.</summary>
    private static void Merge(ImportedTable table)
    {
        var jobs = Repeats(table).SelectMany(rows => rows.GroupBy(row => TextOf(row, Content))).Where(rows => rows.Skip(1).Any())
            .ToDictionary(rows => rows.First().Cells.Number, rows => rows.ToList());
        if (jobs.Count == 0)
        {
            return;
        }

        var mixed = jobs.Where(job => job.Value.DistinctBy(row => TextOf(row, Crew)).Skip(1).Any()).ToDictionary();
        if (mixed.Values.Select(rows => rows[0]).ToList() is [var first, ..] firsts)
        {
            table.Warn(first, "id", "Rows that differ only in their trade or people are read as one job that needs them all together: "
                + $"{Translation.Naming(firsts)}.{IdAdvice(table.Map, [.. mixed.Values])}");
        }

        var skills = mixed.ToDictionary(job => job.Key, job => Needs(job.Value));
        Cell SkillsOf(TableRow row) => skills.GetValueOrDefault(row.Cells.Number) is [_, ..] needs ? new Cell(needs) : row["skills"];
        table.Rewrite("skills", SkillsOf, from: "trade");
        foreach (var field in Crew)
        {
            table.Rewrite(field, row => mixed.TryGetValue(row.Cells.Number, out var rows)
                ? Together(rows, field, skills[row.Cells.Number])
                : row[field]);
        }

        var further = jobs.Values.SelectMany(rows => rows.Skip(1)).Select(row => row.Cells.Number).ToHashSet();
        table.Heirs.AddRange(jobs.SelectMany(job => job.Value.Skip(1), (job, row) => (row.Cells.Number, job.Key)));
        table.Drop(row => further.Contains(row.Cells.Number));
        if (jobs.Count > mixed.Count)
        {
            table.Note($"{Phrases.Count(jobs.Count - mixed.Count, "job is", "jobs are")} listed more than once, and read once.");
        }
    }

    private static string Needs(List<TableRow> rows) => string.Join("; ", rows.Where(row => !row.IsBlank("trade"))
        .GroupBy(row => row["trade"].Shown ?? "", row => Math.Max(1, TableRow.Whole(row.Number("headCount")) ?? 1))
        .Select(trade => $"{CellName.WriteItem(trade.Key)}: {Names.Number(trade.Max())}"));

    private static Cell Together(List<TableRow> rows, string field, string needs)
    {
        if (field is "trade" or "headCount")
        {
            return needs.Length > 0 ? default : rows[0][field];
        }

        return new Cell(string.Join("; ", rows.Where(row => !row.IsBlank(field)).Select(row => row[field].Shown).Distinct()));
    }

    private static void KeepApart(ImportedTable table)
    {
        var repeats = Repeats(table);
        if (repeats.Count == 0)
        {
            return;
        }

        var advice = IdAdvice(table.Map, repeats.ConvertAll(rows => rows.ToList()));
        table.Warn(repeats[0].ElementAt(1), "id",
            "Rows with one number but different work are read as jobs of one work order, and numbered as they come: "
            + $"{Translation.Naming(repeats.Select(rows => rows.First()))}.{advice}");
        var places = repeats.SelectMany(rows => rows.Index()).ToDictionary(each => each.Item.Cells.Number, each => each.Index + 1);
        table.Rewrite("workOrder", row => places.ContainsKey(row.Cells.Number) && row.IsBlank("workOrder") ? row["id"] : row["workOrder"]);
        table.Rewrite("id", row => places.GetValueOrDefault(row.Cells.Number) is > 1 and var place
            ? new Cell($"{row["id"].Shown}-{Names.Number(place)}")
            : row["id"]);
    }

    /// <summary>The line that makes ids of the first further column that tells such rows apart.</summary>
    private static string IdAdvice(ColumnMap map, List<List<TableRow>> repeats)
    {
        bool TellsApart(int column) => repeats.TrueForAll(rows => rows.DistinctBy(row => row.Cells[column].Shown).Count() == rows.Count);
        var likeliest = map.Columns.GetValueOrDefault("trade", []).Concat(Enumerable.Range(0, map.Headings.Row.Cells.Length));
        var found = likeliest.Where(column => map.Heading(column).Length > 0).Where(TellsApart).Take(1).ToList();
        var line = new ProfileLine(LineKind.Column, TableLayout.Activities, "Id");
        return found.Count == 0 ? "" : ProfileLine.Advice([line with { Names = [.. map.Columns["id"].Concat(found).Select(map.Heading)] }]);
    }
}
