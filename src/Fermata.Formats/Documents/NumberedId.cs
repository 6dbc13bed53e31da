namespace Fermata.Formats.Documents;

/// <summary>The ids that short forms expand to: an entry's own, a mark, and a number from 1.</summary>
internal static class NumberedId
{
    public static string Of(string stem, char mark, int number) => FormattableString.Invariant($"{stem}{mark}{number}");

    public static string? StemOf(string id, char mark) =>
        id.LastIndexOf(mark) is > 0 and var at && Number(id.AsSpan(at + 1)) is not null ? id[..at] : null;

    public static int? NumberIn(string id, string stem, char mark) =>
        id.Length > stem.Length && id[stem.Length] == mark && id.StartsWith(stem, StringComparison.Ordinal)
            ? Number(id.AsSpan(stem.Length + 1))
            : null;

    private static int? Number(ReadOnlySpan<char> digits) =>
        digits is [not '0', ..] && int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;
}
