using Fermata.Formats.Tables;

namespace Fermata.Formats.Imports;

/// <summary>Finds whom each row of a personnel system's list is about, and leaves out those who are not in this plan.</summary>
internal static class RowOwners
{
    public static void Apply(ImportedTable table)
    {
        var people = table.Context.People;
        var source = Array.Find(PersonColumns.All, field => table.Has(field.Name))?.Name ?? "id";
        var usesIds = !AreRequestIds(table);
        List<string> Texts(TableRow row) => [.. Names(row).Prepend(usesIds ? row["id"].Shown ?? "" : "")
            .Prepend(row[PersonColumns.Number.Name].Shown ?? "").Where(text => text.Length > 0)];

        // A row that names nobody, one of several namesakes or one of a number of people is for the tables' reader to settle.
        bool IsStranger(TableRow row) => Texts(row) is [_, ..] texts && Found(people, texts).Count == 0 && !texts.Exists(people.MayMean);
        if (table.Drop(IsStranger) is [var first, ..] gone)
        {
            table.Warn(first, source, PersonColumns.Strangers([.. gone.Select(row => Texts(row)[^1]).Distinct()], people));
        }

        if (table.Rows.Find(row => Found(people, Texts(row)).Count > 1) is { } torn)
        {
            table.Warn(torn, source, PersonColumns.Torn(Found(people, Texts(torn))));
        }

        Cell Owner(TableRow row)
        {
            var texts = Texts(row);
            return Found(people, texts) is [var id, ..] ? new Cell(CellName.Write(id)) : new Cell(texts.Find(people.MayMean));
        }

        table.Rewrite("id", Owner, from: source);
        table.Require("id", from: source);
    }

    private static List<string> Names(TableRow row) =>
    [
        row[PersonColumns.Either.Name].Shown ?? "",
        row[PersonColumns.Name.Name].Shown ?? "",
        PersonColumns.Whole(row[PersonColumns.First.Name], row[PersonColumns.Last.Name]),
    ];

    private static List<string> Found(IdIndex people, IEnumerable<string> texts) =>
        [.. texts.Select(text => PersonColumns.Find(people, text)).OfType<string>().Distinct()];

    // A column that is headed just Id, beside one that names people, may number the requests.
    private static bool AreRequestIds(ImportedTable table)
    {
        if (NameMatcher.Key(table.Table.Heading(table.Table.ColumnOf("id"))) != "id")
        {
            return false;
        }

        var people = table.Context.People;
        var named = table.Rows.Select(row => (row, Ids: Found(people, Names(row).Append(row[PersonColumns.Number.Name].Shown ?? ""))))
            .Where(each => each.Ids.Count > 0).ToList();
        return named.Exists(each => !each.Ids.Contains(PersonColumns.Find(people, each.row["id"].Shown ?? "") ?? ""));
    }
}
