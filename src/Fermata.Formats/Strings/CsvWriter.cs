using System.Buffers;

namespace Fermata.Formats.Strings;

/// <summary>Writes comma-separated text as spreadsheets expect it. A cell with a semicolon is quoted too, as that is the separator in much of Europe.</summary>
internal static class CsvWriter
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\r\n\t");

    public static string ToText(IEnumerable<IEnumerable<string>> rows) => string.Concat(rows.Select(row => string.Join(',', row.Select(Quote)) + "\r\n"));

    /// <summary>Writes users' text, with a byte-order mark. Without one, Excel takes UTF-8 for the local code page.</summary>
    public static void Write(Stream stream, IEnumerable<IEnumerable<string>> rows) =>
        stream.Write(System.Text.Encoding.UTF8.GetBytes('\uFEFF' + ToText(rows.Select(row => row.Select(Guard)))));

    /// <summary>Puts an apostrophe before text that a spreadsheet would run as a formula.</summary>
    public static string Guard(string text) => LooksLikeFormula(text) ? "'" + text : text;

    /// <summary>Spreadsheets may drop what cannot be seen before they look, and East Asian ones take the full-width signs too.</summary>
    public static bool LooksLikeFormula(ReadOnlySpan<char> text)
    {
        foreach (var letter in text)
        {
            var isUnseen = char.IsWhiteSpace(letter) || char.IsControl(letter) || char.GetUnicodeCategory(letter) == UnicodeCategory.Format;
            if (!isUnseen)
            {
                return letter is '=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠';
            }
        }

        return false;
    }

    private static string Quote(string text) =>
        text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
}
