using Fermata.Board.Editing;
using Fermata.Formats.Imports;

namespace Fermata.Board.Importing;

/// <summary>The id that each row of an imported table has in the plan. That is its own, unless the table goes by names.</summary>
internal sealed class RowIdentities
{
    private readonly Dictionary<int, string> ids;
    private readonly Dictionary<int, string> names = [];
    private readonly Dictionary<string, string> renamed = [];

    /// <param name="table">The translated sheet's.</param>
    public RowIdentities(Translation translation, Table table, ProblemDocument plan, bool isPasted, List<string> warnings)
    {
        var (layout, map) = (table.Layout, translation.Map);
        ids = translation.Ids.ToDictionary();
        table.Rows.ForEach(row => ids[row.Cells.Number] = ImportedTable.IdOf(row));
        if (!PlanTables.HasIds(layout) || !map.Columns.TryGetValue("id", out var columns) || !GoesByNames(translation, table))
        {
            return;
        }

        // A list of people may have numbers beside its names, and those are ids.
        var rows = map.Sheet.Rows.Where(row => ids.ContainsKey(row.Number))
            .Select(row => (row.Number, Id: ids[row.Number], Name: CellName.Parse(row[columns[0]].Shown ?? "").Text))
            .Where(row => row.Name.Length > 0 && row.Id.StartsWith(row.Name, StringComparison.Ordinal)).ToList();
        var entries = EntriesOf(plan, layout);
        var matches = new NameMatches(entries, rows, warnings);
        var taken = entries.Select(entry => entry.Id).ToHashSet();
        using var free = NewRows.FreeIds(layout, taken).GetEnumerator();
        string NewId(string own) => (isPasted || !taken.Add(own)) && free.MoveNext() ? free.Current : own;
        foreach (var (number, own, name) in rows.Where(row => !matches.Unclear.Contains(row.Number)))
        {
            ids[number] = matches.IdOf(number) ?? NewId(own);
            renamed.TryAdd(own, ids[number]);
            if (matches.IdOf(number) is null && ids[number] != name)
            {
                names[number] = name;
            }
        }

        matches.Unclear.ToList().ForEach(number => ids.Remove(number));
        (Unclear, AreNames) = (matches.Candidates, true);
    }

    public bool AreNames { get; }

    /// <summary>The ids of the plan's entries that a row might be any of.</summary>
    public IReadOnlySet<string> Unclear { get; } = new HashSet<string>();

    public static IReadOnlyList<Entry> EntriesOf(ProblemDocument plan, TableLayout layout) => layout.Name switch
    {
        "Activities" => plan.Activities,
        "Technicians" => plan.Technicians,
        "Equipment" => plan.Equipment,
        "Supplies" => plan.Supplies,
        "Calendars" => plan.Calendars,
        _ => [],
    };

    /// <summary>Null for a row that is not imported.</summary>
    public string? IdOf(int number) => ids.GetValueOrDefault(number);

    /// <summary>The name of a new row whose id does not say it.</summary>
    public string? NewNameOf(int number) => names.GetValueOrDefault(number);

    /// <summary>The work with the links that name other rows leading to their ids in the plan.</summary>
    public ActivityEntry Relinked(ActivityEntry entry) => renamed.Count == 0
        ? entry
        : entry with { After = [.. entry.After.Select(link => link with { Id = renamed.GetValueOrDefault(link.Id, link.Id) })] };

    /// <summary>The translation with the plan's ids in its states.</summary>
    public Translation Restated(Translation translation) => translation with
    {
        States = translation.Ids.Where(row => ids.ContainsKey(row.Key)).DistinctBy(row => ids[row.Key])
            .ToDictionary(row => ids[row.Key], row => translation.States.GetValueOrDefault(row.Value)),
    };

    // "Task" or "Technician" may head ids or names.
    private static bool GoesByNames(Translation translation, Table table) => translation.Map.NamesAreIds
        || (!translation.Map.Has("name") && table.Layout.Columns[1] is { Name: "name" } name
        && name.IsHeadedBy(table.Heading(table.ColumnOf("id")))
            && ValueGuess.AreNames(table.Rows.Select(row => row["id"])));
}
