namespace Fermata.Formats.Results;

/// <summary>One run of a piece that works in batches, with all that starts in it together.</summary>
/// <param name="Number">Its place among the piece's runs, from 1.</param>
/// <param name="Contents">In the problem's order; at least one.</param>
internal sealed record BatchRun(Equipment Piece, int Number, int Start, IReadOnlyList<BatchItem> Contents)
{
    /// <summary>When the last of its contents ends.</summary>
    public int End => Contents.Max(item => item.End);

    public string? Family => Contents[0].Activity.Family;

    public int Units => Contents.Sum(item => item.Units);

    /// <summary>"Run 2: sterile", or "Run 2" without a family.</summary>
    public string Title => $"Run {Names.Number(Number)}" + (Family is null ? "" : $": {Names.Plain(Family)}");

    /// <summary>"Autoclave, run 2".</summary>
    public string Name => $"{Names.Name(Piece)}, run {Names.Number(Number)}";

    /// <summary>"5 of 8 units".</summary>
    public string Fill => $"{Phrases.Number(Units)} of {Phrases.Count(Piece.Capacity, "unit")}";

    public static List<BatchRun> In(Standing standing)
    {
        var pieces = standing.Problem.Equipment.Where(piece => piece.Batch).ToList();
        if (pieces.Count == 0)
        {
            return [];
        }

        var loads = (
            from entry in standing.In
            where entry.Work.End > entry.Work.Start
            from use in entry.Activity.Equipment
            where use.Value > 0
            select (Piece: use.Key, entry.Work.Start, Item: new BatchItem(entry.Activity, use.Value, entry.Work.End)))
            .ToLookup(load => load.Piece);
        return [.. pieces.SelectMany(piece => loads[piece.Id]
            .GroupBy(load => load.Start, load => load.Item)
            .OrderBy(run => run.Key)
            .Select((run, index) => new BatchRun(piece, index + 1, run.Key, [.. run])))];
    }
}

/// <summary>A job in a batch, with the units that it takes.</summary>
internal sealed record BatchItem(Activity Activity, int Units, int End);
