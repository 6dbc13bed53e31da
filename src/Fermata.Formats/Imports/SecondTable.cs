using Fermata.Formats.Profiles;
using Fermata.Formats.Tables;

namespace Fermata.Formats.Imports;

/// <summary>Finds the resources that GanttProject lists under its tasks, with headings of their own.</summary>
internal static class SecondTable
{
    /// <summary>The first row under the headings that has their Id and Name again, but is not a repeat of them.</summary>
    public static SheetRow? HeadingsIn(ColumnMap map)
    {
        if (map.Layout is null || !map.Columns.TryGetValue("id", out var ids) || !map.Columns.TryGetValue("name", out var names))
        {
            return null;
        }

        var headings = map.Headings.Row;
        return map.Sheet.Rows.Skip(map.Headings.Last + 1).FirstOrDefault(row => row[ids[0]].Text == headings[ids[0]].Text
            && row[names[0]].Text == headings[names[0]].Text && row.Cells.Length != headings.Cells.Length);
    }

    /// <summary>Those resources as a table of technicians, by their names; null if there are none.</summary>
    public static Sheet? PeopleIn(ColumnMap map)
    {
        if (HeadingsIn(map) is not { } headings)
        {
            return null;
        }

        var names = map.Columns["name"][0];
        var rows = map.Sheet.Rows.Where(row => row.Number >= headings.Number && !row[names].IsBlank).DistinctBy(row => row[names].Text);
        return new Sheet(map.Sheet.Source, TableLayout.Technicians, [.. rows.Select(row => new SheetRow(row.Number, [row[names]]))]);
    }
}
