using Fermata.Formats.Tables;

namespace Fermata.Formats.Imports;

/// <summary>
/// A system that stores dates with times writes a plain date as 12:00 AM. Work that is due then is due that day, and not the night before.
/// </summary>
internal static partial class Midnights
{
    private static readonly string[] Ends = ["due", "deadline"];

    /// <summary>The date in a text that ends with midnight; null for any other.</summary>
    public static string? Without(string text) => Midnight().Match(text) is { Success: true } match ? text[..match.Index] : null;

    public static void Apply(ImportedTable table)
    {
        foreach (var field in Ends.Where(table.Has))
        {
            string? DayIn(TableRow row) => row[field].Text is { } text && (table.IsExport || IsFromSystem(text)) ? Without(text) : null;
            var filled = table.IsExport ? [] : table.Rows.FindAll(row => !row.IsBlank(field));
            if (filled.Find(row => DayIn(row) is not null) is { } first)
            {
                var written = Phrases.Quote(first[field].Text ?? "");
                table.Warn(first, field, $"{written} and others like it are read as the end of that day. For its start, write 00:00.");
            }
            else if (filled is [var one, _, ..] && !table.Table.HasOwnHeadings
                && filled.TrueForAll(row => Without(row[field].Text ?? "") is not null))
            {
                table.Warn(one, field,
                    "Every time in this column is 00:00, which is read as the start of that day. For its end, leave the time out.");
            }

            table.Rewrite(field, row => DayIn(row) is { } day ? new Cell(day) : row[field]);
        }
    }

    // In a planner's own table, 00:00 is how one says the start of a day. Nobody types the seconds too, or 12:00 AM.
    private static bool IsFromSystem(string text) => text.EndsWith('M') || text.Contains("0:00:00", StringComparison.Ordinal);

    [GeneratedRegex(@"(?:,? +12:00(?::00)? ?AM|(?:,? +|T)0?0:00(?::00(?:\.0+)?)?(?:Z| ?[+-][0-9]{2}:?[0-9]{2})?)$", RegexOptions.IgnoreCase)]
    private static partial Regex Midnight();
}
