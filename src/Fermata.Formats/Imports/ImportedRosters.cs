using Fermata.Formats.Profiles;
using Fermata.Formats.Tables;

namespace Fermata.Formats.Imports;

/// <summary>Applies a profile to a roster. In a grid no column is a field, so its lines go to the reader with the sheet.</summary>
internal static class ImportedRosters
{
    /// <summary>Null for a roster that is a list.</summary>
    public static Translation? OfGrid(Sheet sheet, ImportProfile profile, ImportContext context)
    {
        if (RosterTop.Find(sheet) is not { } top)
        {
            return null;
        }

        var own = profile.For(TableLayout.Roster);
        var headings = new Headings(top.Row, top.Index, top.Index);
        var index = new HeadingIndex(Enumerable.Range(0, top.Row.Cells.Length).Select(top.HeadingOf));
        IEnumerable<int> Columns(Func<string, bool> isField) =>
            own.Of(LineKind.Column).Where(line => isField(line.Value)).SelectMany(line => line.Names).SelectMany(index.Find);

        var people = TableLayout.Roster.Columns[0].Heading;
        var isForeign = context.Version.IsImport && !Array.Exists(top.Row.Cells, cell => cell.Text == people);
        var stated = Columns(field => RosterTop.IsPersonHeading(new Cell(field))).Take(1);
        var binding = new Binding(headings, stated.ToDictionary(_ => "id"))
        {
            IsExport = isForeign,
            DayFirst = own.DayFirst,
            PassedOver = Columns(field => field == ProfileLine.Ignore)
                .Concat(Enumerable.Range(0, isForeign ? top.FirstDay : 0)).ToHashSet(),
            Codes = own.Of(LineKind.Code).DistinctBy(line => NameMatcher.Fold(line.Names[0]))
                .ToDictionary(line => NameMatcher.Fold(line.Names[0]), line => line.Value),
        };
        return new Translation(sheet with { Binding = binding }, new ColumnMap(sheet, headings, own, new Dictionary<string, int[]>()));
    }

    public static void ApplyToList(ImportedTable table)
    {
        if (table.IsExport || PersonColumns.All.Any(field => table.Has(field.Name)))
        {
            RowOwners.Apply(table);
            table.PassOverUnused(_ => true);
        }
    }
}
