using Fermata.Formats.Tables;

namespace Fermata.Formats.Imports;

/// <summary>
/// Finds whether an export puts the day or the month first. Its closed work and its unread columns show that as well as any.
/// </summary>
internal static class WrittenDays
{
    private const int Shortest = 6;
    private const int Longest = 10;

    /// <summary>Each date in a table that is written with numbers only, once and without its time.</summary>
    public static List<string> In(Table table)
    {
        var days = new HashSet<string>();
        var known = days.GetAlternateLookup<ReadOnlySpan<char>>();
        var timeColumns = table.Layout.Readable.Where(field => field.IsTime).Select(field => table.ColumnOf(field.Name));
        foreach (var column in timeColumns.Concat(table.IsExport ? table.OtherColumns : []).Where(column => column >= 0))
        {
            foreach (var row in table.Rows)
            {
                var text = row.Cells[column].Text.AsSpan();
                var day = text.IndexOf(' ') is >= 0 and var space ? text[..space] : text;
                if (day.Length is >= Shortest and <= Longest && HasTwoMarks(day, table.IsRead(column)))
                {
                    known.Add(day);
                }
            }
        }

        return [.. days];
    }

    /// <summary>The order that those dates prove, if they are all written in one way.</summary>
    public static bool? OnlyOrder(List<string> days)
    {
        var dates = days.Select(WrittenDate.Split).OfType<WrittenDate>().Where(date => date.Mark != ' ').ToList();
        var orders = dates.Select(date => date.Order).OfType<bool>().Distinct().ToList();
        return orders is [var only] && dates.TrueForAll(date => date.Mark == dates[0].Mark) ? only : null;
    }

    // In a column that is not read, 13-01-27 and 1.13.20 may be a tag or a section's number.
    private static bool HasTwoMarks(ReadOnlySpan<char> day, bool isRead) =>
        char.IsAsciiDigit(day[0]) && (day.Count('/') == 2 || (isRead && (day.Count('.') == 2 || day.Count('-') == 2)));
}
