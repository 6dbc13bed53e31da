using Fermata.Formats.Tables;

namespace Fermata.Formats.Imports;

/// <summary>Where an export has no ids, its names serve as those, and a name such as "Inspect" may come several times.</summary>
internal static class RepeatedNames
{
    public static void Apply(ImportedTable table)
    {
        if (!table.IsExport || !table.Map.NamesAreIds || table.Rows.CountBy(ImportedTable.IdOf).All(count => count.Value == 1))
        {
            return;
        }

        var seen = new Dictionary<string, int>();
        table.Rewrite("name", row => row["id"]);
        table.Rewrite("id", row =>
        {
            var name = ImportedTable.IdOf(row);
            var count = seen[name] = seen.GetValueOrDefault(name) + 1;
            return count == 1 || row.IsBlank("id") ? row["id"] : new Cell(CellName.Write($"{name} ({Names.Number(count)})"));
        });
    }
}
