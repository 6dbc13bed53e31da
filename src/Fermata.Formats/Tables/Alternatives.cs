namespace Fermata.Formats.Tables;

/// <summary>The modes that an Equipment cell such as "cask, furnace-1 or furnace-2" is short for. Each item of the cell is a group, of which a mode takes one piece.</summary>
internal static partial class Alternatives
{
    /// <summary>The parts of an item between each "or" that is not in quotes.</summary>
    public static List<string> Split(string item)
    {
        var parts = new List<string>();
        var first = 0;
        while (Or().Match(item, item.AsSpan(first) is ['"', ..] ? Math.Max(first, CellName.ClosingQuote(item, first)) : first) is { Success: true } word)
        {
            parts.Add(item[first..word.Index]);
            first = word.Index + word.Length;
        }

        return [.. parts, item[first..]];
    }

    public static bool HasOr(string text) => Or().IsMatch(text);

    /// <summary>Whether two ids differ only in their numbering, as furnace-1 and furnace-2 do.</summary>
    public static bool AreAlike(string one, string other) => Numbering().Replace(one, "") is { Length: > 0 } stem && stem == Numbering().Replace(other, "");

    /// <summary>A mode for each combination. Its id is that of the piece that it chooses, or those of several with a + between.</summary>
    public static List<ModeEntry> Modes(List<List<KeyValuePair<string, int>>> groups)
    {
        List<KeyValuePair<string, int>[]> ways = [[]];
        foreach (var group in groups)
        {
            ways = [.. ways.SelectMany(_ => group, KeyValuePair<string, int>[] (way, use) => [.. way, use])];
        }

        return ways.ConvertAll(way => new ModeEntry(string.Join('+', way.Where((_, index) => groups[index].Count > 1).Select(use => use.Key))) { Equipment = way.ToDictionary() });
    }

    /// <summary>The groups that give exactly an activity's modes; null if it needs the Modes table.</summary>
    public static List<List<KeyValuePair<string, int>>>? Of(ActivityEntry activity)
    {
        if (activity.Modes.Count < 2 || activity.Modes.Any(mode =>
            mode is not { Equipment: not null, Duration: null, Skills: null, MinTechnicians: null, Held: null, Consumes: null }
                or not { Dose: null, Cost: null, Levels: null, Range: null }))
        {
            return null;
        }

        var ways = activity.Modes.Select(mode => (mode.Equipment ?? Frozen.NoAmounts).ToList()).ToList();
        var common = ways[0].FindAll(use => ways.TrueForAll(way => way.Contains(use)));
        return activity.Equipment.Except(common).Any() ? null : Groups(ways, activity) ?? Groups(ways.ConvertAll(way => common.Union(way).ToList()), activity);
    }

    private static List<List<KeyValuePair<string, int>>>? Groups(List<List<KeyValuePair<string, int>>> ways, ActivityEntry activity)
    {
        if (ways.Exists(way => way.Count != ways[0].Count))
        {
            return null;
        }

        var groups = ways[0].Select((_, index) => ways.Select(way => way[index]).Distinct().ToList()).ToList();
        var isProduct = groups.Aggregate(1.0, (count, group) => count * group.Count) == ways.Count && groups.SelectMany(group => group).CountBy(use => use.Key).All(count => count.Value == 1);
        return isProduct && Modes(groups).Index().All(mode => mode.Item.Id == activity.Modes[mode.Index].Id && ways[mode.Index].SequenceEqual(mode.Item.Equipment ?? Frozen.NoAmounts)) ? groups : null;
    }

    [GeneratedRegex(@"(?<!\s)\s+or\s+", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Or();

    [GeneratedRegex(@"(?:[-_ ]?[0-9]{1,9}|[-_ ]\p{L})$")]
    private static partial Regex Numbering();
}
