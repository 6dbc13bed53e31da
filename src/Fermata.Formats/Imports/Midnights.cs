using Fermata.Formats.Tables;

namespace Fermata.Formats.Imports;

/// <summary>
/// A system that stores dates with times writes a plain date as 12:00 AM. Work that is due then is due that day, and not the night before.
/// </summary>
internal static partial class Midnights
{
    /// <summary>The date in a text that ends with midnight; null for any other.</summary>
    public static string? Without(string text) => Midnight().Match(text) is { Success: true } match ? text[..match.Index] : null;

    public static void Apply(ImportedTable table)
    {
        foreach (var field in new[] { "due", "deadline" }.Where(table.Has))
        {
            // In a planner's own table, 00:00 is how one says the start of a day.
            string? DayIn(TableRow row) => row[field].Text is { } text && (table.IsExport || text.EndsWith('M')) ? Without(text) : null;
            if (!table.IsExport && table.Rows.Find(row => DayIn(row) is not null) is { } first)
            {
                var written = Phrases.Quote(first[field].Text ?? "");
                table.Warn(first, field, $"{written} and others at 12:00 AM are read as the end of that day. For its start, write 00:00.");
            }

            table.Rewrite(field, row => DayIn(row) is { } day ? new Cell(day) : row[field]);
        }
    }

    [GeneratedRegex(@"(?:,? +12:00(?::00)? ?AM|(?:,? +|T)0?0:00(?::00(?:\.0+)?)?(?:Z| ?[+-][0-9]{2}:?[0-9]{2})?)$", RegexOptions.IgnoreCase)]
    private static partial Regex Midnight();
}
