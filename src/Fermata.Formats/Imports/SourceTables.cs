using Fermata.Formats.Tables;

namespace Fermata.Formats.Imports;

/// <summary>Notes what an import has found out about a table, for when the schedule is handed back.</summary>
internal static class SourceTables
{
    /// <summary>Null for a table that came from no file, or holds no work.</summary>
    public static SourceTable? Of(Translation translation, ImportedTable table)
    {
        var map = translation.Map;
        if (map.Sheet.File is not { } file || translation.Ids.Count == 0)
        {
            return null;
        }

        var columns = new ReturnColumns(translation);
        var lacksIds = map.NamesAreIds || map.Columns.GetValueOrDefault("wbs", []).SequenceEqual(map.Columns.GetValueOrDefault("id", []));
        var headingRows = map.Headings.First < 0 ? [] : map.Sheet.Rows[map.Headings.First..(map.Headings.Last + 1)];
        var parts = new Outline(table.Table, table.Context.Time).Parts.Select(pair => (Gone: pair.Summary, Heir: pair.Part));
        return new SourceTable(file)
        {
            IsForeign = map.IsExport || map.Profile.Lines.Count > 0,
            HeadingRows = headingRows.ConvertAll(row => row.Number),
            Jobs = JobsByRow(translation.Ids, table.Heirs.Concat(parts).ToLookup(pair => pair.Gone, pair => pair.Heir)),
            SecondTableRow = SecondTable.HeadingsIn(map)?.Number,
            Finished = [.. translation.States.Where(job => job.Value == WorkState.Done).Select(job => job.Key)],
            NamesAreIds = map.NamesAreIds,
            CountsRows = map.Has("after") && (map.Profile.LinksAreRowNumbers ?? lacksIds),
            DayFirst = translation.Sheet.Binding?.DayFirst ?? table.Context.DayFirst,
            TimeColumns = [.. columns.TimeColumns.SelectMany(each => each)],
            Returns = columns.Chosen,
            Warnings = columns.Warnings,
        };
    }

    private static Dictionary<int, string[]> JobsByRow(IReadOnlyDictionary<int, string> ids, ILookup<int, int> heirs)
    {
        // A row may repeat a parent, which in turn is planned through its parts.
        string[] JobsOf(int first)
        {
            var (seen, waiting) = (new HashSet<int> { first }, new Stack<int>([first]));
            while (waiting.TryPop(out var row))
            {
                heirs[row].Where(seen.Add).ToList().ForEach(waiting.Push);
            }

            return [.. seen.Where(row => !heirs.Contains(row)).Order().Select(row => ids.GetValueOrDefault(row)).OfType<string>()];
        }

        return ids.Keys.Union(heirs.Select(row => row.Key)).ToDictionary(row => row, row => heirs.Contains(row) ? JobsOf(row) : [ids[row]]);
    }
}
