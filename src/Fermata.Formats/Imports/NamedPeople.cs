using Fermata.Formats.Tables;

namespace Fermata.Formats.Imports;

/// <summary>
/// An export names whoever its system knows, such as supervisors and contractors. Only the plan's own people can be given work.
/// </summary>
internal static class NamedPeople
{
    private static readonly string[] Lists = ["pin", "prefer", "doneBy"];

    public static void Apply(ImportedTable table)
    {
        var people = table.Context.People;
        bool IsKnown(string name) => people.Find(CellName.Parse(name)) is not null;
        foreach (var field in Lists.Where(field => table.IsExport && table.Has(field)))
        {
            List<string> Named(TableRow row) => row.Items(field, IsKnown, people.HasCommas);
            var strangers = table.Rows.SelectMany(row => Named(row).Where(name => !IsKnown(name)), (row, name) => (row, name)).ToList();
            if (strangers.Count == 0)
            {
                continue;
            }

            if (people.Ids.Any())
            {
                var names = Phrases.List(strangers.Select(each => Phrases.Quote(each.name)).Distinct());
                var line = ProfileLine.Code(TableLayout.Activities, table.FieldNamed(field).Heading, strangers[0].name, people.Ids.First());
                table.Warn(strangers[0].row, field,
                    $"Anyone may do the work of those who are not among the technicians: {names}.{ProfileLine.Advice([line])}");
                table.Rewrite(field, row => new Cell(string.Join("; ", Named(row).Where(IsKnown))));
            }
            else
            {
                table.Release(field);
            }
        }
    }
}
