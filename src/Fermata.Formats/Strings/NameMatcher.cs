namespace Fermata.Formats.Strings;

/// <summary>Reduces text to a form in which letter case, accents and spacing make no difference.</summary>
internal static class NameMatcher
{
    // Unicode normalisation is not there without ICU, which the tool does not load.
    private const string Accented = "àáâãäåāăąçćčďèéêëēėęěğìíîïīłñńňòóôõöøőřśşšţťùúûüūůűýÿźżž";
    private const string Plain = "aaaaaaaaacccdeeeeeeeegiiiiilnnnooooooorsssttuuuuuuuyyzzz";

    public static string Fold(string text)
    {
        // Most ids need no more than this, and a large plan folds each of them many times.
        if (!text.AsSpan().ContainsAnyExceptInRange('!', '~'))
        {
            return text.ToLowerInvariant();
        }

        var folded = new StringBuilder(text.Length);
        foreach (var letter in text.Trim().ToLowerInvariant())
        {
            if (char.IsWhiteSpace(letter))
            {
                folded.Append(folded.Length > 0 && folded[^1] == ' ' ? "" : " ");
            }
            else if (letter is < '\u0300' or > '\u036F')
            {
                folded.Append(letter > 127 && Accented.IndexOf(letter, StringComparison.Ordinal) is >= 0 and var index ? Plain[index] : letter);
            }
        }

        return folded.ToString();
    }

    /// <summary>A heading's letters and digits, without a remark in brackets: "Min. technicians (opt.)" is "mintechnicians".</summary>
    public static string Key(string heading)
    {
        var folded = Fold(heading.AsSpan().IndexOfAny('(', '[') is >= 0 and var bracket ? heading[..bracket] : heading);
        var (letters, count) = (folded.ToCharArray(), 0);
        foreach (var letter in folded)
        {
            letters[count] = letter;
            count += char.IsLetterOrDigit(letter) ? 1 : 0;
        }

        return count == folded.Length ? folded : new string(letters, 0, count);
    }

    /// <summary>The runs of letters in a text, folded.</summary>
    public static string[] Words(string text, char also = ' ') =>
        string.Concat(Fold(text).Select(letter => char.IsLetter(letter) || letter == also ? letter : ' ')).Split(' ', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>What a heading says in brackets, or nothing.</summary>
    public static string Remark(string heading) => heading.IndexOfAny(['(', '[']) is >= 0 and var bracket ? heading[(bracket + 1)..].TrimEnd(')', ']', ' ') : "";
}
