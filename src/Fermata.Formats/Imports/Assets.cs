using Fermata.Formats.Tables;

namespace Fermata.Formats.Imports;

/// <summary>What work is done on. An asset takes one job at a time, and need not be listed as equipment is.</summary>
internal static class Assets
{
    /// <summary>Adds each row's asset to its equipment, and returns them all.</summary>
    public static HashSet<string> Apply(ImportedTable table)
    {
        var (spellings, assets) = (new FirstSpellings(), new HashSet<string>());
        Cell WithAsset(TableRow row)
        {
            var own = ImportedTable.ListIn(row, "equipment");
            if (row.IsBlank("asset") || row["asset"].Kind == CellKind.Fault)
            {
                return new Cell(own);
            }

            var asset = spellings.Of(new CellName(row["asset"].Shown ?? ""));
            assets.Add(asset);
            var item = CellName.WriteItem(asset, exact: Alternatives.Split(asset).Skip(1).Any());
            return new Cell(own.Length == 0 || own == asset ? item : $"{own}; {item}");
        }

        if (table.Has("asset"))
        {
            table.Rewrite("equipment", WithAsset, from: "asset");
        }

        return assets;
    }

    /// <summary>The plan with an entry for each of some assets that its work names and its equipment lacks.</summary>
    public static ProblemDocument Declare(ProblemDocument document, Func<string, bool> isAsset)
    {
        var listed = document.Equipment.Select(piece => piece.Id).ToHashSet();
        var jobs = document.Activities.SelectMany(entry => entry.Pieces, (entry, piece) => (entry, piece))
            .Where(use => !listed.Contains(use.piece) && isAsset(use.piece)).GroupBy(use => use.piece, use => use.entry).ToList();

        // An asset with one job holds nothing up, so those are the ones to go where there are more than a plan can have.
        var room = Limits.Equipment - listed.Count;
        var idle = jobs.Count <= room ? [] : jobs.OrderByDescending(asset => asset.Count())
            .Where((asset, rank) => rank >= room || asset.Count() == 1)
            .Select(asset => asset.Key).ToHashSet();
        ActivityEntry WithoutIdle(ActivityEntry entry) =>
            entry with { Equipment = entry.Equipment.Where(need => !idle.Contains(need.Key)).ToDictionary() };

        return jobs.Count == 0 ? document : document with
        {
            Activities = idle.Count == 0 ? document.Activities : [.. document.Activities.Select(WithoutIdle)],
            Equipment = [.. document.Equipment, .. jobs.Where(asset => !idle.Contains(asset.Key)).Select(Entry)],
        };
    }

    // Jobs that are under way on it together show that it can take so many.
    private static EquipmentEntry Entry(IGrouping<string, ActivityEntry> jobs)
    {
        var units = jobs.Max(entry => entry.Equipment.GetValueOrDefault(jobs.Key, 1));
        var underWay = jobs.Count(entry => entry is { HasBegun: true, Status: not ProgressStatus.Done, ActualEnd: null });
        return new EquipmentEntry(jobs.Key, Math.Max(1, Math.Max(units, underWay))) { Origin = jobs.First().Origin };
    }
}
