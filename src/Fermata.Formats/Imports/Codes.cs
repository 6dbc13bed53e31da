using Fermata.Formats.Profiles;
using Fermata.Formats.Tables;

namespace Fermata.Formats.Imports;

/// <summary>Puts in what the profile says that a code means, and leaves out the rows that it says are not wanted.</summary>
internal static class Codes
{
    /// <summary>A code is the same in any letter case, and 1.0 is 1.</summary>
    public static string Key(string code) =>
        TableRow.Number(code) is { } number && code is not ['0', >= '0' and <= '9', ..]
            ? number.ToString(CultureInfo.InvariantCulture)
            : NameMatcher.Fold(code);

    /// <summary>By <see cref="Key"/>, the meanings of one field's codes. A line may name the field, or the file's heading for it.</summary>
    public static Dictionary<string, string> Of(ImportedTable table, string field) => table.Map.Profile.Of(LineKind.Code)
        .Where(line => FieldsOf(table, line).Contains(field)).DistinctBy(line => Key(line.Names[0]))
        .ToDictionary(line => Key(line.Names[0]), line => line.Value);

    /// <param name="except">Fields whose codes their own readers look up.</param>
    public static void Apply(ImportedTable table, params string[] except)
    {
        var lines = table.Map.Profile.Of(LineKind.Code).ToList();
        foreach (var own in lines.GroupBy(line => ColumnOf(table, line)))
        {
            if (own.Key >= 0)
            {
                LeaveOut(table, own.Key, own);
            }
            else if (own.FirstOrDefault(line => !line.IsBuiltIn && SourceFields.Find(line.Table, line.Subject) is null) is { } idle)
            {
                table.Warn(0, $"There is no column {Phrases.Quote(idle.Subject)}, so its codes have no effect ({idle.Place}).");
            }
        }

        foreach (var field in lines.SelectMany(line => FieldsOf(table, line)).Except(except))
        {
            var (meanings, isList) = (Of(table, field), table.FieldNamed(field).IsList);
            table.Rewrite(field, row => Translate(row[field], meanings, isList));
        }
    }

    private static Cell Translate(Cell cell, Dictionary<string, string> meanings, bool isList)
    {
        var text = cell.Shown ?? "";
        if (meanings.TryGetValue(Key(text), out var meaning))
        {
            return new Cell(meaning);
        }

        var items = isList ? CellName.Split(text) : [];
        return items.Exists(item => meanings.ContainsKey(Key(item)))
            ? new Cell(string.Join("; ", items.Select(item => meanings.GetValueOrDefault(Key(item), item))))
            : cell;
    }

    private static void LeaveOut(ImportedTable table, int column, IEnumerable<ProfileLine> lines)
    {
        var codes = lines.DistinctBy(line => Key(line.Names[0]))
            .Where(line => line.Value.Equals(ProfileLine.LeaveOut, StringComparison.OrdinalIgnoreCase))
            .Select(line => Key(line.Names[0])).ToHashSet();
        table.PassOver(column);
        if (codes.Count > 0 && table.Drop(row => codes.Contains(Key(row.Cells[column].Shown ?? ""))) is [_, ..] gone)
        {
            table.Note($"{Phrases.Count(gone.Count, "row is", "rows are")} left out for the code in {Phrases.Quote(table.Table.Heading(column))}.");
        }
    }

    private static int ColumnOf(ImportedTable table, ProfileLine line) =>
        SourceFields.Find(line.Table, line.Subject) is { } field && table.Has(field.Name)
        ? table.Table.ColumnOf(field.Name)
        : new HeadingIndex(table.Map.Headings.Row.Cells).Find(line.Subject).FirstOrDefault(-1);

    private static IEnumerable<string> FieldsOf(ImportedTable table, ProfileLine line)
    {
        if (SourceFields.Find(line.Table, line.Subject) is { } field && table.Has(field.Name))
        {
            return [field.Name];
        }

        var column = ColumnOf(table, line);
        return table.Map.Columns.Where(each => each.Value.Contains(column)).Select(each => each.Key);
    }
}
