namespace Fermata.Formats.Tables;

/// <summary>
/// Finds the summaries that only indents or row groups show. Planners also indent and group plain work, and type stray spaces,
/// so a row is a summary only where its duration bears that out.
/// </summary>
internal sealed class IndentedRows
{
    private const int None = -1;
    private const string Dots = ".·… ";

    private readonly Table table;
    private readonly TimeBlock? time;
    private readonly int[] indents;
    private readonly bool areGroups;

    public IndentedRows(Table table, TimeBlock? time)
    {
        (this.table, this.time) = (table, time);
        indents = [.. table.Rows.Select(row => IndentOf(row.Written(table.Has("name") ? "name" : "id")))];
        int[] levels = [.. table.Rows.Select(row => row.Cells.GroupLevel)];

        // Where a sheet has both, a stray space must not hide its groups.
        areGroups = levels.Distinct().Skip(1).Any() && indents.Count(indent => indent > 1) < levels.Count(level => level > 0);
        indents = areGroups ? levels : indents;
    }

    private enum Evidence
    {
        /// <summary>It is shorter than a row under it, or has needs of its own.</summary>
        Against,

        /// <summary>It is long enough to span the rows under it.</summary>
        Fits,

        /// <summary>It is as long as each of them, which plain work may well be.</summary>
        Equal,

        /// <summary>It is their sum or their span.</summary>
        Total,
        Blank,
    }

    private List<ActivityEntry> Jobs => field ??= ReadJobs();

    /// <summary>A name without the dots that indent it.</summary>
    public static string? WithoutDots(string? name) => name?[DotsBefore(name)..];

    /// <summary>
    /// For each row, the summary that it is under; null if there is none. Rows that only look like summaries get a warning.
    /// </summary>
    public int[]? Parents()
    {
        if (!indents.Distinct().Skip(1).Any())
        {
            return null;
        }

        // Programs that write summaries above their rows do not all say so, so the other side is tried too.
        bool[] sides = areGroups ? [table.Sheet.HasSummariesBelow, !table.Sheet.HasSummariesBelow] : [false];
        var (parents, summaries) = sides.Select(Nest).Select(nested => (nested, Summaries: SummariesAmong(nested)))
            .MaxBy(reading => (reading.Summaries.Count, reading.nested.Any(parent => parent != None)));
        WarnOfWork([.. parents.Where(row => row != None && !summaries.Contains(row)).Distinct().Order().Select(row => table.Rows[row])]);
        return summaries.Count == 0 ? null : [.. parents.Select((_, row) => Above(row, parents).FirstOrDefault(summaries.Contains, None))];
    }

    private static int IndentOf(Cell cell) => Math.Min(byte.MaxValue, cell.Indent + DotsBefore(cell.Text ?? ""));

    // The point of ".5 inch valve" is none.
    private static int DotsBefore(string text)
    {
        var count = text.AsSpan().IndexOfAnyExcept(Dots);
        return count < 0 || (count == 1 && char.IsDigit(text[1])) ? 0 : count;
    }

    private static IEnumerable<int> Above(int row, int[] parents)
    {
        while ((row = parents[row]) != None)
        {
            yield return row;
        }
    }

    private int[] Nest(bool summariesBelow)
    {
        var parents = new int[indents.Length];
        var open = new Stack<int>();
        var rows = Enumerable.Range(0, indents.Length);
        foreach (var row in summariesBelow ? rows.Reverse() : rows)
        {
            while (open.TryPeek(out var top) && indents[top] >= indents[row])
            {
                open.Pop();
            }

            parents[row] = open.TryPeek(out var parent) ? parent : None;
            open.Push(row);
        }

        return parents;
    }

    private HashSet<int> SummariesAmong(int[] parents)
    {
        var children = Enumerable.Range(0, parents.Length).Where(row => parents[row] != None).ToLookup(row => parents[row]);
        var leaves = Enumerable.Range(0, parents.Length).Where(row => !children.Contains(row))
            .SelectMany(row => Above(row, parents), (row, parent) => (row, parent)).ToLookup(pair => pair.parent, pair => pair.row);
        var evidence = children.ToDictionary(under => under.Key, under => Judge(under.Key, [.. under], [.. leaves[under.Key]]));
        bool IsStray(int row) => !areGroups && children[row].Count() == 1 && indents[children[row].First()] == indents[row] + 1;

        // An export's closed rows are gone by now, so its summaries may be longer than what is left under them.
        var deliberate = table.IsExport ? Evidence.Fits : Evidence.Equal;
        var enough = areGroups ? Evidence.Total : deliberate;
        var borneOut = evidence.Where(each => each.Value >= enough && !IsStray(each.Key)).Select(each => each.Key).ToList();
        var doubted = evidence.Count(each => each.Value < Evidence.Equal && each.Value < enough && !IsStray(each.Key));

        // Among many rows of plain work, a few are the sum of the next by chance.
        if (borneOut.Count == 0 || borneOut.Count < doubted)
        {
            return [.. borneOut.Where(row => evidence[row] == Evidence.Blank)];
        }

        var indentsByOne = borneOut.Exists(row => indents[children[row].First()] == indents[row] + 1);
        return [.. evidence.Where(each => each.Value > Evidence.Against && (indentsByOne || !IsStray(each.Key))).Select(each => each.Key)];
    }

    private Evidence Judge(int row, List<int> children, List<int> leaves)
    {
        var lengths = leaves.ConvertAll(MinutesOf);
        var own = MinutesOf(row);
        if (table.Rows[row].IsBlank("duration"))
        {
            // An export's job may simply lack an estimate.
            return table.IsExport && HasNeeds(row) ? Evidence.Against : Evidence.Blank;
        }

        var isTotal = own == lengths.Sum() || own == children.Sum(MinutesOf) || own == Span(leaves);
        if (own > lengths.Max() && (isTotal || SpansDates(row, leaves)))
        {
            return Evidence.Total;
        }

        if (own < lengths.Max() || HasNeeds(row))
        {
            return Evidence.Against;
        }

        if (!isTotal)
        {
            return Evidence.Fits;
        }

        return own == lengths.Min() ? Evidence.Equal : Evidence.Total;
    }

    private bool HasNeeds(int row) => !table.Rows[row].IsBlank("skills") || !table.Rows[row].IsBlank("equipment");

    private long MinutesOf(int row) => Minutes(Jobs[row].Duration);

    private long Minutes(Length length) => length.InMinutes ? length.Amount : (long)length.Amount * (time?.PeriodMinutes ?? 1);

    /// <summary>How long some rows take if each starts as early as its links to the rows above it allow.</summary>
    private long Span(List<int> rows)
    {
        var (times, span) = (new Dictionary<string, (long Start, long End)>(), 0L);
        foreach (var row in rows)
        {
            var start = 0L;
            foreach (var link in Jobs[row].After.Where(link => times.ContainsKey(link.Id)))
            {
                var from = link.Type is LinkType.StartToStart or LinkType.StartToFinish ? times[link.Id].Start : times[link.Id].End;
                var lead = link.Type is LinkType.FinishToFinish or LinkType.StartToFinish ? MinutesOf(row) : 0;
                start = Math.Max(start, from + Minutes(link.Lag) - lead);
            }

            times[Jobs[row].Id] = (start, start + MinutesOf(row));
            span = Math.Max(span, start + MinutesOf(row));
        }

        return span;
    }

    /// <summary>
    /// Whether it shares one date with one row under it and another with a second, as a summary does its start and its finish.
    /// </summary>
    private bool SpansDates(int row, List<int> leaves)
    {
        var cells = table.Rows[row].Cells;
        var shared = Enumerable.Range(0, cells.Cells.Length).Where(column => DateCells.LooksLikeDate(cells[column]))
            .Select(column => leaves.FindAll(leaf => table.Rows[leaf].Cells[column].Text == cells[column].Text))
            .Where(rows => rows.Count > 0).ToList();
        return shared.Skip(1).Any(rows => !rows.Intersect(shared[0]).Any());
    }

    // What is wrong with these cells is told when the table is read.
    private List<ActivityEntry> ReadJobs()
    {
        var quiet = table.Quiet();
        var lengths = new LengthCells(quiet, time, isOwn: true);
        var links = new LinkCells(IdIndex.Of(table), lengths, isOwn: true);
        var duration = table.Layout.Columns.First(column => column.Name == "duration");
        return [.. quiet.Rows
            .Select(row => new ActivityEntry(row.Name("id")?.Text ?? "", lengths.Read(row, duration)) { After = links.Read(row) })];
    }

    private void WarnOfWork(List<TableRow> rows)
    {
        if (rows.Count > 0)
        {
            table.Diagnostics.Warn(rows[0].Origin, table.Has("name") ? "name" : "id",
                $"{TableWarnings.Naming(rows)}: this is scheduled as work, although other rows are "
                + $"{(areGroups ? "grouped with" : "indented under")} it, because nothing else shows that it sums them up. "
                + "If it is a summary row, add a column Outline level.");
        }
    }
}
