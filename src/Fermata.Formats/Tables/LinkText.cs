namespace Fermata.Formats.Tables;

/// <summary>Takes apart the links in a cell.</summary>
internal static partial class LinkText
{
    private const string TypeAndLag = @"(?<type>FS|SS|FF|SF|EA|AA|EE|AE|FD|DD|DF|FC|CC|CF|FI|II|IF)[)\]]?\s*(?<lag>\+?\s*[-−–]?\s*[0-9.][^)\]]*)?[)\]]?$";

    /// <summary>The text of each link. A name with a comma in it stays whole.</summary>
    public static List<string> Items(TableRow row, string field, IdIndex activities)
    {
        bool IsKnown(string id) => activities.Find(CellName.Parse(id)) is not null;
        return row.Items(field, item => IsKnown(Split(item, IsKnown).Id), activities.HasCommas);
    }

    /// <summary>The id, the type if one is written, and the lag with its sign.</summary>
    public static (string Id, string? Type, string Lag) Split(string item, Func<string, bool> isKnown)
    {
        if (item.StartsWith('"') && CellName.ClosingQuote(item, 0) + 1 is > 0 and var end && AfterQuotes().Match(item[end..]) is { Success: true } rest)
        {
            return (item[..end], rest.Groups["type"].Value, rest.Groups["lag"].Value);
        }

        var (plus, minus) = (item.LastIndexOf('+'), item.LastIndexOfAny(['-', '−', '–']));
        var beforePlus = plus > 0 ? item[..plus].Trim() : null;

        // "a+b" may be an id as it stands. Fermata itself writes a lag with spaces, and quotes such ids.
        if (CellName.Parse(item).IsExact || (isKnown(item) && !(beforePlus is not null && item[plus - 1] == ' ' && isKnown(beforePlus))))
        {
            return (item, null, "");
        }

        if (beforePlus is not null && isKnown(beforePlus))
        {
            return (beforePlus, null, item[plus..]);
        }

        // "cut-2" is far more likely a wrong id than a lag, so a bare number needs a space before its minus.
        bool IsLag(string size) => size.Any(char.IsLetter)
            ? Length.Parse(size, 1, out _) is not null
            : item[minus - 1] == ' ' && (TableRow.Number(size) is not null || Length.Parse(size, 1, out _) is not null);
        if (minus > 0 && isKnown(item[..minus]) && IsLag(item[(minus + 1)..].Trim()))
        {
            return (item[..minus].Trim(), null, item[minus..]);
        }

        if (Typed().Match(item) is { Success: true } typed && typed.Groups["id"].Value.TrimEnd(' ', ':', '(', '[') is [_, ..] id
            && (isKnown(id) || id.All(char.IsAsciiDigit)))
        {
            return (id, typed.Groups["type"].Value.ToUpperInvariant(), typed.Groups["lag"].Value);
        }

        return beforePlus is not null ? (beforePlus, null, item[plus..]) : (item, null, "");
    }

    [GeneratedRegex("^(?<id>.{1,200})" + TypeAndLag, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Typed();

    [GeneratedRegex(@"^\s*" + TypeAndLag, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex AfterQuotes();
}
