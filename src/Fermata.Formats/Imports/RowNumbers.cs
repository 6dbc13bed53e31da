using Fermata.Formats.Profiles;
using Fermata.Formats.Tables;

namespace Fermata.Formats.Imports;

/// <summary>Decides whether the numbers in After cells count rows, as in Smartsheet and in MS Project without its IDs.</summary>
internal sealed class RowNumbers(ImportedTable table, IdIndex ids)
{
    // The first row under the headings is 1, and a blank row has a number too.
    private Dictionary<int, TableRow> Rows => field ??= table.Rows.DistinctBy(NumberOf).ToDictionary(NumberOf);

    /// <summary>Whether the numbers were found not to fit the rows, which has had its error.</summary>
    public bool HaveShifted { get; private set; }

    public string? IdAt(string term) => RowAt(term) is { } row ? ImportedTable.IdOf(row) : null;

    /// <param name="links">Gives each link, as its row and what it names.</param>
    public bool AreMeant(Func<IEnumerable<(TableRow Row, string Id)>> links)
    {
        if (table.Map.Profile.LinksAreRowNumbers is { } stated)
        {
            RefuseShifted(stated && table.Map.Layout is not null ? links() : []);
            return stated;
        }

        var hasOwnIds = !table.Map.NamesAreIds && table.Table.ColumnOf("id") != table.Table.ColumnOf("wbs");
        var all = hasOwnIds && ids.Ids.Any(id => id is [>= '0' and <= '9', ..]) ? [] : links().ToList();
        if (all.Count == 0 || !all.TrueForAll(link => RowAt(link.Id) is not null) || all.TrueForAll(link => IdAt(link.Id) == Find(link.Id)))
        {
            return false;
        }

        // A link nearly always leads up the table, so the reading with fewer that do not is the likelier.
        var numbers = table.Rows.DistinctBy(ImportedTable.IdOf).ToDictionary(ImportedTable.IdOf, NumberOf);
        var oddAsIds = all.Count(link => numbers.GetValueOrDefault(Find(link.Id) ?? "", int.MaxValue) >= NumberOf(link.Row));
        var oddAsRows = all.Count(link => RowAt(link.Id) is { } row && NumberOf(row) >= NumberOf(link.Row));
        var areRows = oddAsRows < oddAsIds || all.Exists(link => Find(link.Id) is null);
        var (first, term) = all.First(link => IdAt(link.Id) != Find(link.Id));
        var reading = areRows
            ? $"are read as row numbers, so {Phrases.Quote(term)} is {Phrases.Quote(IdAt(term) ?? "")}"
            : $"are read as ids, but may be row numbers, and then {Phrases.Quote(term)} is {Phrases.Quote(IdAt(term) ?? "")}";
        var line = new ProfileLine(LineKind.Predecessors, TableLayout.Activities, areRows ? "ids" : ImportProfile.RowNumbers);
        table.Warn(first, "after", $"The predecessors {reading}.{ProfileLine.Advice([line])}");
        return areRows;
    }

    // One number that leads nowhere shows that rows have moved, and then the others lead to the wrong work.
    private void RefuseShifted(IEnumerable<(TableRow Row, string Id)> links)
    {
        bool IsAstray((TableRow Row, string Id) link) =>
            link.Id.All(char.IsAsciiDigit) && (RowAt(link.Id) is not { } row || NumberOf(row) == NumberOf(link.Row));
        foreach (var (row, term) in links.Where(IsAstray).Take(1))
        {
            HaveShifted = true;
            var line = ProfileLine.Column(TableLayout.Activities, table.Table.Heading(table.Table.ColumnOf("after")), ProfileLine.Ignore);
            table.Aloud(row).Error("after", $"The predecessor {Phrases.Quote(term)} is the number of no other job's row, "
                + "so rows have been added, sorted or filtered out. "
                + $"Export the whole sheet again, or do without its links.{ProfileLine.Advice([line])}");
        }
    }

    private string? Find(string term) => ids.Find(CellName.Parse(term));

    private int NumberOf(TableRow row) => row.Cells.Number - table.Map.Headings.Row.Number;

    // Beside outline numbers, 1.0 is one of those.
    private TableRow? RowAt(string term)
    {
        var style = table.Map.NamesAreIds ? NumberStyles.AllowDecimalPoint : NumberStyles.None;
        return int.TryParse(term, style, CultureInfo.InvariantCulture, out var number) ? Rows.GetValueOrDefault(number) : null;
    }
}
