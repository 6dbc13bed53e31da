using Fermata.Formats.Tables;

namespace Fermata.Formats.Imports;

/// <summary>
/// Turns links as other systems give them into After cells: by row number, in GanttProject's form, as successors, or as steps of an order.
/// </summary>
internal sealed partial class ExportedLinks(ImportedTable table)
{
    private readonly List<TableRow> all = table.Rows;

    private IdIndex Ids => field ??= IdIndex.Of(all.Count > 0 ? all[0].Table : table.Table);

    private Dictionary<string, TableRow> RowsById => field ??= table.Rows.DistinctBy(ImportedTable.IdOf).ToDictionary(ImportedTable.IdOf);

    public void Apply()
    {
        if (table.Has("after"))
        {
            Change(table.Rows.Exists(row => row["after"].Text?.Contains('-', StringComparison.Ordinal) == true), FromGanttProject);
            var numbers = new RowNumbers(table, Ids);
            Change(numbers.AreMeant(Links), item => numbers.IdAt(Split(item).Id) is { } id ? Write(Split(item) with { Id = id }) : item);
            Change(numbers.HaveShifted, _ => null);
        }

        var more = Successors().Concat(table.Has("after") ? [] : Steps()).ToLookup(link => link.Row, link => link.Text);
        if (more.Count > 0)
        {
            table.Rewrite("after", row => List(Items(row).Concat(more[row.Cells.Number]).DistinctBy(Identity)), from: "successors");
        }
    }

    /// <summary>The rows that a row's After cell names.</summary>
    public IEnumerable<TableRow> Predecessors(TableRow row) =>
        Items(row).Select(Find).OfType<string>().Select(id => RowsById.GetValueOrDefault(id)).OfType<TableRow>();

    /// <summary>Takes out the links to rows that have been dropped.</summary>
    public void Forget(List<TableRow> dropped)
    {
        var gone = dropped.Select(ImportedTable.IdOf).Except(table.Rows.Select(ImportedTable.IdOf)).ToHashSet();
        Change(table.Has("after"), item => gone.Contains(Find(item) ?? "") ? null : item);
    }

    /// <summary>Moves the links of rows that are about to go, at either end, to the rows that stand for them.</summary>
    public void PassOn(List<(string Gone, string Heir)> pairs)
    {
        if (!table.Has("after"))
        {
            return;
        }

        var (heirs, sources) = (pairs.ToLookup(pair => pair.Gone, pair => pair.Heir), pairs.ToLookup(pair => pair.Heir, pair => pair.Gone));
        var before = table.Rows.DistinctBy(ImportedTable.IdOf).ToDictionary(ImportedTable.IdOf, Items);
        Cell Inherited(TableRow row)
        {
            var id = ImportedTable.IdOf(row);
            IEnumerable<string> Moved(string item) => Find(item) is { } named && heirs.Contains(named)
                ? heirs[named].Where(_ => !sources[id].Contains(named)).Select(heir => Write(Split(item) with { Id = heir }))
                : [item];

            // A link between a parent and its own part says nothing of their order.
            var inherited = sources[id].SelectMany(gone => before[gone].Where(item => !heirs[gone].Contains(Find(item))));
            var moved = Items(row).Concat(inherited).SelectMany(Moved).ToList();
            return moved.SequenceEqual(before[id]) ? KeptWhole(row) : List(moved.Where(item => Find(item) != id).DistinctBy(Identity));
        }

        table.Rewrite("after", Inherited);
    }

    /// <summary>An export is a selection, so its links may lead out of it.</summary>
    public void DropOutsiders()
    {
        bool IsOutside(string item) => Find(item) is null && !table.Context.HasJob(CellName.Parse(Split(item).Id).Text);
        var outside = table.IsExport ? table.Rows.SelectMany(row => Items(row).Where(IsOutside), (row, item) => (row, item)).ToList() : [];
        if (outside.Count > 0)
        {
            var names = Phrases.List(outside.Select(each => Phrases.Quote(each.item)).Distinct());
            table.Warn(outside[0].row, "after", $"Links to work that is not in the file are ignored: {names}.");
            Change(applies: true, item => IsOutside(item) ? null : item);
        }
    }

    private static Cell List(IEnumerable<string> items) => new(string.Join("; ", items));

    private static string Write((string Id, string? Type, string Lag) link) =>
        $"{CellName.Write(link.Id, exact: true)} {link.Type ?? "FS"} {link.Lag}".TrimEnd();

    // "1-FS=P-1D". With > in place of =, GanttProject lets the successor drift later, as every link does here.
    [GeneratedRegex("^(?<id>[0-9]{1,9})-(?<type>FS|SS|FF|SF)(?:[=>]P(?<days>-?[0-9]{1,5})D)?$")]
    private static partial Regex GanttLink();

    private string FromGanttProject(string item)
    {
        if (IsKnown(item) || GanttLink().Match(item) is not { Success: true } link)
        {
            return item;
        }

        var lag = link.Groups["days"] is { Success: true, Value: not "0" } days ? $"{days.Value}d" : "";
        return $"{link.Groups["id"].Value}{link.Groups["type"].Value} {lag}".TrimEnd();
    }

    private bool IsKnown(string id) => Ids.Find(CellName.Parse(id)) is not null;

    private (string Id, string? Type, string Lag) Split(string item) => LinkText.Split(item, IsKnown);

    private string? Find(string item) => Ids.Find(CellName.Parse(Split(item).Id));

    private (string, string, string) Identity(string item) =>
        Split(item) is var link ? (Find(item) ?? link.Id, link.Type ?? "FS", link.Lag) : default;

    private List<string> Items(TableRow row) => table.Has("after") ? LinkText.Items(row, "after", Ids) : [];

    private IEnumerable<(TableRow Row, string Id)> Links() => table.Rows.SelectMany(Items, (row, item) => (row, Split(item).Id));

    /// <param name="change">Gives a link's new text, or null to take it out.</param>
    private void Change(bool applies, Func<string, string?> change)
    {
        Cell Changed(TableRow row)
        {
            var items = Items(row);
            var changed = items.Select(change).OfType<string>().ToList();
            return changed.SequenceEqual(items) ? KeptWhole(row) : List(changed);
        }

        if (applies && table.Rows.Exists(row => Items(row).Exists(item => change(item) != item)))
        {
            table.Rewrite("after", Changed);
        }
    }

    private static Cell KeptWhole(TableRow row) =>
        row["after"].Kind == CellKind.Fault ? row["after"] : new Cell(ImportedTable.ListIn(row, "after"));

    private IEnumerable<(int Row, string Text)> Successors()
    {
        foreach (var row in table.Has("successors") ? table.Rows : [])
        {
            // What follows from outside the file holds nothing up in it.
            foreach (var item in LinkText.Items(row, "successors", Ids))
            {
                if (Find(item) is { } id && RowsById.TryGetValue(id, out var later))
                {
                    yield return (later.Cells.Number, Write(Split(item) with { Id = ImportedTable.IdOf(row) }));
                }
            }
        }
    }

    private IEnumerable<(int Row, string Text)> Steps()
    {
        var rows = table.Has("step") && table.Has("workOrder")
            ? table.Rows.Where(row => !row.IsBlank("step") && !row.IsBlank("workOrder"))
            : [];
        foreach (var order in rows.GroupBy(row => row["workOrder"].Shown))
        {
            // Rows with one number are the parts of one step, and go on side by side.
            var steps = order.GroupBy(row => (row["step"].Shown ?? "").PadLeft(20, '0'))
                .OrderBy(step => step.Key, StringComparer.Ordinal).ToList();
            foreach (var (before, after) in steps.Zip(steps.Skip(1)))
            {
                foreach (var link in after.SelectMany(_ => before, (row, earlier) =>
                    (row.Cells.Number, Write((ImportedTable.IdOf(earlier), null, "")))))
                {
                    yield return link;
                }
            }
        }
    }
}
