using Fermata.Formats.Tables;

namespace Fermata.Formats.Profiles;

/// <summary>
/// Finds the columns that a profile names in a row of headings. Letter case, accents, spaces and punctuation make no difference.
/// </summary>
internal sealed class HeadingIndex
{
    private const int LongestHeading = 120;

    private readonly ILookup<string, int> whole;
    private readonly ILookup<string, int> withoutRemark;

    public HeadingIndex(IEnumerable<Cell> cells)
    {
        var headings = cells.Index().Where(cell => cell.Item.Shown is { Length: > 0 and < LongestHeading })
            .Select(cell => (Column: cell.Index, Text: cell.Item.Shown ?? "")).ToList();
        whole = headings.ToLookup(heading => Key(heading.Text), heading => heading.Column);
        withoutRemark = headings.ToLookup(heading => Key(heading.Text.Split('(', '[')[0]), heading => heading.Column);
    }

    /// <summary>What stands in brackets counts here, since it tells "Link (Blocks)" from "Link (Clones)".</summary>
    public static string Key(string heading) =>
        string.Concat(NameMatcher.Fold(heading).Where(letter => char.IsLetterOrDigit(letter) || letter is '%' or '#'));

    /// <summary>How a profile names a column by its place, where it has no heading or shares one: "#3" is the third.</summary>
    public static string ByPlace(int column) => $"#{Names.Number(column + 1)}";

    /// <summary>The columns with a heading. "Work" also finds "Work (h)", unless there is a plain one.</summary>
    public IEnumerable<int> Find(string heading)
    {
        var key = Key(heading);
        if (whole.Contains(key))
        {
            return whole[key];
        }

        var isPlace = int.TryParse(heading.AsSpan(heading.StartsWith('#') ? 1 : heading.Length),
            NumberStyles.None, CultureInfo.InvariantCulture, out var place);
        return isPlace && place is > 0 and <= SheetCollector.MostColumns ? [place - 1] : withoutRemark[key];
    }

    public bool Has(ProfileLine line) => line.Names.All(name => Find(name).Any());

    public int CountNamedBy(ImportProfile profile) =>
        profile.Of(LineKind.Column).SelectMany(line => line.Names).Where(name => !name.StartsWith('#')).SelectMany(Find).Distinct().Count();
}
