using Fermata.Formats.Tables;

namespace Fermata.Formats.Profiles;

/// <summary>Which of a plan's tables a sheet is, where its name does not say.</summary>
internal static class TableGuess
{
    /// <param name="candidates">Among equals the first is taken.</param>
    public static TableLayout For(Sheet sheet, ImportProfile profile, IReadOnlyList<TableLayout> candidates)
    {
        if (KnownLayouts.Recognise(sheet, null) is { } known && candidates.Contains(KnownLayouts.TableOf(known)))
        {
            return KnownLayouts.TableOf(known);
        }

        var top = sheet.Rows.Take(Headings.Depth).ToList();
        int Score(TableLayout table) =>
            top.Select(row => LooseHeadings.Count(table, row.Cells) + (2 * new HeadingIndex(row.Cells).CountNamedBy(profile.For(table)))).Append(0).Max();
        return candidates.OrderByDescending(Score).First();
    }
}
