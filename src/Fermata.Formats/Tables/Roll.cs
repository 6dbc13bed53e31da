namespace Fermata.Formats;

/// <summary>The ids of one table, for other tables to refer to: exactly, or in another case or spacing, or by name.</summary>
internal sealed class Roll
{
    private readonly HashSet<string> ids = [];

    // Null where a spelling fits several entries: then it picks none.
    private readonly Dictionary<string, string?> byId = [];
    private readonly Dictionary<string, string?> byName = [];

    public Roll(IEnumerable<(string Id, string? Name)> entries)
    {
        foreach (var (id, name) in entries)
        {
            ids.Add(id);
            Add(byId, id, id);
            Add(byName, name ?? id, id);
        }
    }

    public IEnumerable<string> Ids => ids;

    public string? Find(Term term) => ids.Contains(term.Text) ? term.Text
        : term.IsExact ? null
        : Spelling.Fold(term.Text) is var folded && byId.TryGetValue(folded, out var id) ? id
        : byName.GetValueOrDefault(folded);

    /// <summary>The id that is meant, or else the text, for validation to refuse.</summary>
    public string Resolve(Term term) => Find(term) ?? term.Text;

    private static void Add(Dictionary<string, string?> index, string text, string id)
    {
        var folded = Spelling.Fold(text);
        index[folded] = index.TryGetValue(folded, out var other) && other != id ? null : id;
    }
}
