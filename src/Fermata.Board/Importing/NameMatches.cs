namespace Fermata.Board.Importing;

/// <summary>Finds the plan's entries for the rows of a table that has only names.</summary>
internal sealed class NameMatches
{
    private readonly Dictionary<int, string> matched = [];

    /// <param name="rows">Each with its number, the id that it would get, and its name.</param>
    /// <param name="warnings">Is told of names that fit several entries.</param>
    public NameMatches(IReadOnlyList<Entry> entries, IEnumerable<(int Number, string Id, string Name)> rows, List<string> warnings)
    {
        var index = IndexOf(entries);
        var byName = entries.ToLookup(entry => NameMatcher.Fold(entry.Name ?? entry.Id), entry => entry.Id);
        var (paired, unclear) = (new List<string>(), new List<string>());
        foreach (var alike in rows.GroupBy(row => NameMatcher.Fold(row.Name)))
        {
            var name = alike.First().Name;
            var known = byName[alike.Key].Union(new[] { index.Find(new CellName(name)) }.OfType<string>()).ToList();
            if (known.Count > alike.Count())
            {
                unclear.Add(Phrases.Quote(name));
                Unclear.UnionWith(alike.Select(row => row.Number));
                Candidates.UnionWith(known);
                continue;
            }

            paired.AddRange(known.Count > 0 && alike.Count() > 1 ? [Phrases.Quote(name)] : []);
            Pair([.. alike], known);
        }

        const string Advice = "A column of ids would tell them apart.";
        if (unclear.Count > 0)
        {
            warnings.Add(
                $"The plan has more entries called {Phrases.List(unclear)} than there are rows, so those rows are not imported. {Advice}");
        }

        if (paired.Count > 0)
        {
            warnings.Add($"Several rows are called {Phrases.List(paired)}, and are matched with the plan's in their order. {Advice}");
        }
    }

    /// <summary>The numbers of the rows that might be any of several entries.</summary>
    public HashSet<int> Unclear { get; } = [];

    /// <summary>The ids of those entries.</summary>
    public HashSet<string> Candidates { get; } = [];

    public static IdIndex IndexOf(IEnumerable<Entry> entries) => new(entries.Select(entry => (entry.Id, entry.Name, default(string))));

    /// <summary>Null for a row that is new.</summary>
    public string? IdOf(int number) => matched.GetValueOrDefault(number);

    private void Pair(List<(int Number, string Id, string Name)> rows, List<string> known)
    {
        foreach (var row in rows.Where(row => known.Remove(row.Id)))
        {
            matched[row.Number] = row.Id;
        }

        foreach (var (row, id) in rows.FindAll(row => !matched.ContainsKey(row.Number)).Zip(known))
        {
            matched[row.Number] = id;
        }
    }
}
