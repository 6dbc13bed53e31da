namespace Fermata.Formats.Tables;

/// <summary>
/// The summary rows of another planning tool's export. They are headings, and their durations only repeat those of the rows under them,
/// so they are not scheduled. Their links and dates pass to those rows.
/// </summary>
internal sealed class Outline
{
    private const int None = -1;
    private const int Deepest = 100;

    private readonly Table table;
    private readonly int[] parents;
    private readonly HashSet<int> summaries;
    private readonly bool isIndented;

    /// <param name="time">The plan's dates, if it has any.</param>
    public Outline(Table table, TimeBlock? time)
    {
        this.table = table;
        if (table.Rows.Exists(row => TableRow.Tick(row["summary"]) is null))
        {
            table.Ignore("summary", ", because it holds more than yes and no");
        }

        // Primavera gives every activity the number of the heading that it is under, so those numbers repeat.
        if (table.Has("wbs") && !table.Has("outlineLevel") && table.Rows.Where(row => !row.IsBlank("wbs")).CountBy(row => row["wbs"].Shown ?? "").Any(count => count.Value > 1))
        {
            table.Ignore("wbs", ", because its numbers repeat");
        }

        var stated = ByColumn();
        var indented = stated is null ? new IndentedRows(table, time).Parents() : null;
        isIndented = indented is not null;
        parents = stated ?? indented ?? ByDottedIds();
        summaries = [.. parents.Where(parent => parent != None), .. Enumerable.Range(0, parents.Length).Where(IsFlagged)];
    }

    public IEnumerable<TableRow> Summaries => summaries.Order().Select(row => table.Rows[row]);

    /// <summary>By their numbers, each summary row with each row that is right under it.</summary>
    public IEnumerable<(int Summary, int Part)> Parts => parents.Index().Where(row => row.Item != None)
        .Select(row => (table.Rows[row.Item].Cells.Number, table.Rows[row.Index].Cells.Number));

    /// <summary>The activities to schedule, given an entry for each row. A summary without rows under it stays as a milestone, for its links.</summary>
    public List<ActivityEntry> Flatten(List<ActivityEntry> entries)
    {
        if (summaries.Count == 0)
        {
            return entries;
        }

        var headings = parents.Where(parent => parent != None).ToHashSet();
        var work = Enumerable.Range(0, entries.Count).Where(row => !headings.Contains(row)).ToList();
        var under = work.SelectMany(Ancestors, (row, heading) => (Heading: entries[heading].Id, entries[row].Id)).ToLookup(pair => pair.Heading, pair => pair.Id);
        Warn(entries);
        WarnOfStricterLinks(entries, under);
        var (flat, links) = (new List<ActivityEntry>(), 0);
        foreach (var row in work)
        {
            var line = Ancestors(row).Prepend(row).Select(each => entries[each]).ToList();
            var after = line.SelectMany(entry => entry.After).SelectMany(link => under[link.Id].DefaultIfEmpty(link.Id).Select(id => link with { Id = id })).Distinct().ToList();
            if ((links += after.Count) > Limits.Links)
            {
                throw table.Diagnostics.Fatal(entries[row].Origin.Of("after"), SizeLimits.TooMany(Limits.Links, "links, with those of the summary rows"));
            }

            flat.Add(entries[row] with
            {
                Name = isIndented ? IndentedRows.WithoutDots(entries[row].Name) : entries[row].Name,
                After = after,
                Optional = line.Exists(entry => entry.Optional),
                Priority = line.Select(entry => entry.Priority).FirstOrDefault(priority => priority is not null),
                Due = line.Select(entry => entry.Due).MinBy(time => time?.SortKey(isEnd: true)),
                WorkOrder = line.Select(entry => entry.WorkOrder).FirstOrDefault(order => order is not null),
                Group = line.Select(entry => entry.Group).FirstOrDefault(group => group is not null),
                During = line.Select(entry => entry.During).FirstOrDefault(calendar => calendar is not null),
                Release = line.Select(entry => entry.Release).Concat(line.Skip(1).Select(entry => entry.PinnedStart)).MaxBy(time => time?.SortKey(isEnd: false)),
                Deadline = line.Select(entry => entry.Deadline).MinBy(time => time?.SortKey(isEnd: true)),
            });
        }

        return flat;
    }

    private bool IsFlagged(int row) => TableRow.Tick(table.Rows[row]["summary"]) == true;

    private IEnumerable<int> Ancestors(int row)
    {
        for (var depth = 0; (row = parents[row]) != None; depth++)
        {
            yield return depth < Deepest ? row : throw table.Diagnostics.Fatal(table.Rows[row].Origin.Of("id"), SizeLimits.TooMany(Deepest, "levels of summary rows"));
        }
    }

    private int[]? ByColumn() => table switch
    {
        _ when table.Has("outlineLevel") => ByLevel(),
        _ when table.Has("wbs") => ByNumber("wbs"),
        _ when table.Has("summary") => ByFlag(),
        _ => null,
    };

    private int[] ByLevel()
    {
        var found = new int[table.Rows.Count];
        var open = new Stack<(int Row, int Level)>();
        foreach (var (index, row) in table.Rows.Index())
        {
            var level = row.Whole("outlineLevel") ?? (open.TryPeek(out var last) ? last.Level : 1);
            while (open.TryPeek(out var top) && top.Level >= level)
            {
                open.Pop();
            }

            found[index] = open.TryPeek(out var parent) ? parent.Row : None;
            open.Push((index, level));
        }

        return found;
    }

    // 1.2 is under 1, which some write as 1.0.
    private int[] ByNumber(string field)
    {
        var numbers = table.Rows.ConvertAll(row => (row[field].Shown ?? "").TrimEnd('.')).ConvertAll(number => number.EndsWith(".0", StringComparison.Ordinal) ? number[..^2] : number);
        var rows = numbers.Index().DistinctBy(number => number.Item).ToDictionary(number => number.Item, number => number.Index);
        return [.. numbers.Select(ParentOf)];

        int ParentOf(string number) => number.Length > 4 * Deepest || number.LastIndexOf('.') is not (> 0 and var point) ? None
            : rows.TryGetValue(number[..point], out var row) ? row
            : ParentOf(number[..point]);
    }

    // A flag alone does not say where a summary ends. It is taken to reach to the next one, or past it if it has no rows of its own.
    private int[] ByFlag()
    {
        var found = new int[table.Rows.Count];
        for (int row = 0, heading = None; row < found.Length; row++)
        {
            found[row] = !IsFlagged(row) || (row > 0 && heading == row - 1) ? heading : heading == None ? None : found[heading];
            heading = IsFlagged(row) ? row : heading;
        }

        return found;
    }

    // Ids such as 1 and 1.1 may be an outline, or just ids. Only a row that has no duration is surely a heading.
    private int[] ByDottedIds()
    {
        var found = ByNumber("id");
        var doubtful = found.Distinct().Where(row => row != None && !table.Rows[row].IsBlank("duration")).Select(row => table.Rows[row]).ToList();
        if (doubtful.Count > 0 && !table.HasOwnHeadings)
        {
            table.Diagnostics.Warn(doubtful[0].Origin, "id", $"{TableWarnings.Naming(doubtful)}: this is scheduled as work, but other ids are numbered under it. "
                + "If it is a summary row, clear its duration, or add a column WBS or Outline level.");
        }

        return Array.ConvertAll(found, row => row != None && table.Rows[row].IsBlank("duration") ? row : None);
    }

    // A summary starts with the first of its rows and ends with the last, but a link can only bind each of them.
    private void WarnOfStricterLinks(List<ActivityEntry> entries, ILookup<string, string> under)
    {
        foreach (var entry in entries)
        {
            foreach (var link in entry.After)
            {
                var summary = under[link.Id].Count() > 1 && (link.MaxLag is not null || link.Type is LinkType.StartToStart or LinkType.StartToFinish) ? link.Id
                    : under[entry.Id].Count() > 1 && (link.MaxLag is not null || link.Type is LinkType.FinishToFinish or LinkType.StartToFinish) ? entry.Id
                    : null;
                if (summary is not null)
                {
                    table.Diagnostics.Warn(link.Origin.Source is null ? entry.Origin : link.Origin, "after", $"{entry.Subject}: the link to {Phrases.Quote(link.Id)} is applied to "
                        + $"every row under the summary {Phrases.Quote(summary)}, which is stricter than it says. Link the one row that is meant instead.");
                }
            }
        }
    }

    private void Warn(List<ActivityEntry> entries)
    {
        var rows = Summaries.ToList();
        var reach = table.Has("summary") && !table.Has("outlineLevel") && !table.Has("wbs") ? ", which are taken to be those up to the next summary row" : "";
        var needs = summaries.Any(row => entries[row] is not { Skills.Count: 0, MinTechnicians: 0, Equipment.Count: 0, PinnedTechnicians.Count: 0 });
        var choices = summaries.Any(row => entries[row] is not { Modes.Count: 0, Consumes.Count: 0, Dose: 0 });
        var labels = summaries.Any(row => entries[row] is not { Family: null, Place: null, Tags.Count: 0, IsRoutine: false });
        table.Diagnostics.Warn(rows[0].Origin, "id", $"{TableWarnings.Naming(rows)}: a summary row is a heading and not work. Its links and dates apply to the rows under it{reach}."
            + (needs ? " Its people and equipment are ignored." : "") + (choices ? " Its modes, dose and supplies are ignored." : "")
            + (labels ? " Its family, place, tags and interval are ignored: those go into the rows under it." : "")
            + (summaries.Any(row => entries[row].HasProgress) ? " Its progress is ignored: that goes into the rows under it." : "")
            + (isIndented ? " Only indents or row groups show it. If it is work, take those away." : ""));
    }
}
