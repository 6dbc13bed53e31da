namespace Fermata.Formats.Tables;

/// <summary>The ids of one table, for other tables to refer to: exactly, or in another case or spacing, or by name.</summary>
internal sealed class IdIndex
{
    private readonly HashSet<string> ids = [];
    private readonly List<string> names = [];

    // Null where a spelling fits several entries: then it picks none.
    private readonly Dictionary<string, string?> byId = [];
    private readonly Dictionary<string, string?> byName = [];

    // The last resort: "Surname, First" for "First Surname" and the reverse, and the number behind an id that shows as 007.
    private readonly Dictionary<string, string?> byOtherForm = [];

    public IdIndex(IEnumerable<(string Id, string? Name, string? Stored)> entries)
    {
        foreach (var (id, name, stored) in entries)
        {
            ids.Add(id);
            names.Add(name ?? id);
            HasCommas |= id.Contains(',', StringComparison.Ordinal) || name?.Contains(',', StringComparison.Ordinal) == true;
            foreach (var form in new[] { id, name, stored }.OfType<string>().Distinct())
            {
                Add(byOtherForm, FirstNameFirst(form), id);
            }
            Add(byId, id, id);
            Add(byName, name ?? id, id);
        }
    }

    public IEnumerable<string> Ids => ids;

    /// <summary>The ids and the names, for a hint.</summary>
    public IEnumerable<string> Spellings => ids.Concat(names);

    public bool HasCommas { get; }

    private ILookup<string, string> ByNumber => field ??= ids.ToLookup(id => id.TrimStart('0'));

    /// <summary>The ids of the routines, whose runs may be named too.</summary>
    private HashSet<string> Routines { get; init; } = [];

    /// <summary>The entries of a table, by the ids and names that it shows.</summary>
    /// <param name="expanded">Further ones, which its short forms make.</param>
    public static IdIndex Of(Table table, IEnumerable<Entry>? expanded = null)
    {
        static string Shown(TableRow row, string field) => CellName.Parse(row[field].Shown ?? "").Text;

        var rows = table.Rows.FindAll(row => !row.IsBlank("id"));
        var own = rows.Select(row => (Shown(row, "id"), row.IsBlank("name") ? null : Shown(row, "name"), row["id"].Text));
        return new(own.Concat((expanded ?? []).Select(entry => (entry.Id, entry.Name, default(string)))))
        {
            Routines = [.. rows.Where(row => !row.IsBlank("every")).Select(row => Shown(row, "id"))],
        };
    }

    public bool Has(string id) => ids.Contains(id);

    public string? Find(CellName term) => FindEntry(term) ?? (RoutineOf(term) is { } id ? id + term.Text[term.Text.LastIndexOf('#')..] : null);

    /// <summary>The entry whose id is this number, with more or fewer zeros before it.</summary>
    public string? FindNumber(string digits) => ByNumber[digits.TrimStart('0')].ToList() is [var only] ? only : null;

    /// <summary>Whether a text names one entry or several, or may name one of the people whom an entry counts.</summary>
    public bool MayMean(string text) => byOtherForm.ContainsKey(FirstNameFirst(NameMatcher.Fold(text)))
        || (text.LastIndexOf('-') is > 0 and var dash && text[(dash + 1)..].All(char.IsAsciiDigit)
            && Find(new CellName(text[..dash])) is not null);

    /// <summary>The error for a text that picks no entry.</summary>
    public string Unknown(string text, string kind, DiagnosticBag diagnostics) =>
        byName.TryGetValue(NameMatcher.Fold(text), out var id) && id is null
            ? $"{Phrases.Quote(text)} is the name of more than one {kind}. Write the id."
            : $"Unknown {kind} {Phrases.Quote(text)}.{diagnostics.DidYouMean(text, Spellings)}";

    /// <summary>The entry that a text names, or those that it lists; null unless all are known.</summary>
    public List<string>? FindAll(string text)
    {
        var found = FindEntry(CellName.Parse(text)) is { } whole
            ? [whole]
            : CellName.Split(text).ConvertAll(item => FindEntry(CellName.Parse(item)));
        return found.Count == 0 || found.Contains(null) ? null : [.. found.OfType<string>().Distinct()];
    }

    /// <summary>The routine of which a term names one run.</summary>
    public string? RoutineOf(CellName term) => Routines.Count > 0 && Documents.Routines.RoutineIn(term.Text) is { } stem
        && FindEntry(term with { Text = stem }) is { } id && Routines.Contains(id) ? id : null;

    /// <summary>The id that is meant, or else the text, for validation to refuse.</summary>
    public string Resolve(CellName term) => Find(term) ?? term.Text;

    /// <summary>Another table's rows, by the id of the entry that each is about.</summary>
    public ILookup<string?, TableRow> RowsOf(Table table, string kind) => table.Rows.ToLookup(row => OwnerOf(row, kind));

    public string? OwnerOf(TableRow row, string kind)
    {
        var name = row.Name("id");
        var id = name is null ? null : FindEntry(name.Value);
        if (name is { Text: var text } && id is null)
        {
            row.Error("id", Unknown(text, kind, row.Table.Diagnostics));
        }

        return id;
    }

    /// <summary>As <see cref="OwnerOf"/>, for a row that may list several.</summary>
    public List<string> OwnersOf(TableRow row, string kind) =>
        FindAll(row["id"].Shown ?? "") ?? [.. new[] { OwnerOf(row, kind) }.OfType<string>()];

    private string? FindEntry(CellName term) => ids.Contains(term.Text) ? term.Text
        : term.IsExact ? null
        : NameMatcher.Fold(term.Text) is var folded && byId.TryGetValue(folded, out var id) ? id
        : byName.TryGetValue(folded, out id) ? id
        : byOtherForm.GetValueOrDefault(FirstNameFirst(folded));

    private static string FirstNameFirst(string name) => name.Split(',') is [var surname, var first] ? $"{first.Trim()} {surname.Trim()}" : name;

    private static void Add(Dictionary<string, string?> index, string text, string id)
    {
        var folded = NameMatcher.Fold(text);
        index[folded] = index.TryGetValue(folded, out var other) && other != id ? null : id;
    }
}
