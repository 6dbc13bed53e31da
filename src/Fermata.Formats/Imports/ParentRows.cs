using Fermata.Formats.Tables;

namespace Fermata.Formats.Imports;

/// <summary>
/// Rows that name the row they are part of, as Maximo's tasks and Jira's sub-tasks do. Either the parent is the work or its parts are,
/// since the same hours must not be planned twice.
/// </summary>
internal sealed class ParentRows
{
    private const int Deepest = 20;

    private static readonly string[] Inherited = ["priority", "due", "release", "asset", "group", "trade", "headCount"];

    private readonly ImportedTable table;
    private readonly StatusTexts texts;

    // All by the numbers of rows.
    private readonly Dictionary<int, TableRow> parents = [];
    private readonly HashSet<int> headings = [];
    private readonly HashSet<int> checklists = [];

    public ParentRows(ImportedTable table)
    {
        (this.table, texts) = (table, new StatusTexts(Codes.Of(table, "status")));
        if (table.Has("parent") || table.Has("filedUnder"))
        {
            FindParents();
            FindWork();
        }
    }

    /// <summary>Gives the parts what they leave to their parent, and makes one work order of numbered tasks.</summary>
    public void HandDown()
    {
        if (!table.Has("parent") && parents.Count == 0)
        {
            return;
        }

        foreach (var field in Inherited.Where(table.Has))
        {
            table.Rewrite(field, row => row.IsBlank(field)
                ? Above(row).FirstOrDefault(each => !each.IsBlank(field))?[field] ?? default
                : row[field]);
        }

        // An epic may be closed over work that goes on, so only a true parent passes its state on.
        bool Overrules(TableRow parent, TableRow row) =>
            IsOpen(row) && StateOf(parent) >= WorkState.OnHold && !row.IsBlank("parent");
        table.Rewrite("status", row => (Above(row).FirstOrDefault(parent => Overrules(parent, row)) ?? row)["status"]);
        table.Rewrite("workOrder", row => IsTask(row) && row.IsBlank("workOrder") ? row["parent"] : row["workOrder"], from: "parent");
    }

    /// <summary>Leaves the rows that are work, with the links of those that are not.</summary>
    public void Drop(ExportedLinks links)
    {
        if (headings.Count + checklists.Count == 0)
        {
            return;
        }

        bool IsGone(TableRow row) => headings.Contains(row.Cells.Number) || checklists.Contains(row.Cells.Number);
        var work = table.Rows.FindAll(row => !IsGone(row));
        var under = work.SelectMany(row => Above(row).Where(IsGone), (row, heading) => (Gone: heading, Heir: row));
        var items = table.Rows.Where(row => checklists.Contains(row.Cells.Number))
            .SelectMany(row => Above(row).Where(parent => !IsGone(parent)).Take(1), (row, parent) => (Gone: row, Heir: parent));
        table.Heirs.AddRange(under.Concat(items).Select(pair => (pair.Gone.Cells.Number, pair.Heir.Cells.Number)));
        links.PassOn([.. under.Concat(items).Select(pair => (ImportedTable.IdOf(pair.Gone), ImportedTable.IdOf(pair.Heir)))]);

        var gone = table.Drop(IsGone).Where(IsOpen).ToLookup(row => headings.Contains(row.Cells.Number));
        if (gone[true].ToList() is [_, ..] summaries)
        {
            var count = Phrases.Count(summaries.Count, "parent is", "parents are");
            table.Note($"{count} planned through the rows under them: {Translation.Naming(summaries)}.");
        }

        if (gone[false].ToList() is [_, ..] steps)
        {
            table.Note($"{Phrases.Count(steps.Count, "task has no estimate, and is", "tasks have no estimate, and are")} "
                + $"done within the parent's: {Translation.Naming(steps)}.");
        }
    }

    private static bool IsTask(TableRow row) => !row.IsBlank("step") && !row.IsBlank("parent");

    private static bool HasEstimate(TableRow row) => Has(row, "duration") || Has(row, "work") || Has(row, "remaining");

    private static bool Has(TableRow row, string field) => !row.IsBlank(field) && !Estimates.IsZero(row, field);

    private WorkState? StateOf(TableRow row) => texts.Read(row["status"].Shown ?? "")?.State;

    private bool IsOpen(TableRow row) => StateOf(row) is not (WorkState.Done or WorkState.Cancelled);

    private IEnumerable<TableRow> Above(TableRow row)
    {
        for (var depth = 0; depth < Deepest && parents.TryGetValue(row.Cells.Number, out var parent); depth++)
        {
            yield return row = parent;
        }
    }

    private void FindParents()
    {
        var byId = table.Rows.Select(row => (Id: ImportedTable.IdOf(row), row))
            .Concat(table.Rows.Select(row => (Id: row["internalId"].Shown ?? "", row)))
            .Where(each => each.Id.Length > 0).DistinctBy(each => each.Id).ToDictionary(each => each.Id, each => each.row);
        foreach (var row in table.Rows)
        {
            var named = CellName.Split(row["filedUnder"].Shown ?? "").Prepend(row["parent"].Shown ?? "");
            var parent = named.Select(id => byId.GetValueOrDefault(id)).OfType<TableRow>().FirstOrDefault();

            // Rows that are each other's parents would all be headings, and their work would vanish.
            if (parent is not null && Above(parent).Prepend(parent).All(each => each.Cells.Number != row.Cells.Number))
            {
                parents[row.Cells.Number] = parent;
            }
        }
    }

    private void FindWork()
    {
        var overWork = table.Rows.Where(HasEstimate).SelectMany(Above).Select(row => row.Cells.Number).ToHashSet();
        var families = table.Rows.Where(row => parents.ContainsKey(row.Cells.Number))
            .GroupBy(row => parents[row.Cells.Number].Cells.Number);
        foreach (var parts in families)
        {
            var parent = parents[parts.First().Cells.Number];
            var isSum = overWork.Contains(parts.Key) && parts.Any(row => !row.IsBlank("parent"));
            if (isSum || !HasEstimate(parent))
            {
                headings.Add(parts.Key);
            }
            else
            {
                checklists.UnionWith(parts.Where(row => !HasEstimate(row) && !overWork.Contains(row.Cells.Number))
                    .Select(row => row.Cells.Number));
            }
        }

        headings.ExceptWith(checklists);
        if (table.Rows.FindAll(row => headings.Contains(row.Cells.Number) && IsOpen(row) && HasEstimate(row)) is [var first, ..] covered)
        {
            var line = ProfileLine.Column(TableLayout.Activities, table.Table.Heading(table.Table.ColumnOf("parent")), "Filed under");
            var advice = table.Map.Has("parent") ? ProfileLine.Advice([line]) : "";
            table.Warn(first, "duration", "A parent's estimate is taken to cover those of the rows under it, and is not planned besides: "
                + $"{Translation.Naming(covered)}.{advice}");
        }
    }
}
