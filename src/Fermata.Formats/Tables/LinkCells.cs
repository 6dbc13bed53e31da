namespace Fermata.Formats.Tables;

/// <summary>Reads an After cell: Fermata's "cut SS + 3h", MS Project's "2FF-3 hrs" and Primavera's "A10: FS 3h".</summary>
/// <param name="activities">The ids that a link may name.</param>
/// <param name="isOwn">Whether Fermata wrote the table, in which case "1 + 2" is known to be a lag.</param>
internal sealed class LinkCells(IdIndex activities, LengthCells lengths, bool isOwn)
{
    /// <summary>Is told of the lags in working days.</summary>
    public WorkingLags? Lags { get; init; }

    public List<LinkEntry> Read(TableRow row) =>
        [.. LinkText.Items(row, "after", activities).Select(item => Read(row, item)).OfType<LinkEntry>()];

    private bool IsKnown(string id) => activities.Find(CellName.Parse(id)) is not null;

    private LinkEntry? Read(TableRow row, string item)
    {
        var (id, word, lag) = LinkText.Split(item, IsKnown);
        var mayBeId = word is null && lag is ['+', .. var rest] && IsKnown(rest);
        if (mayBeId && !lag.Any(char.IsDigit))
        {
            row.Error("after", $"{Phrases.Quote(item)} has no wait after its +. For two predecessors, write '{id}, {lag[1..].Trim()}'.");
            return null;
        }

        var (type, wait) = (Keywords.LinkTypeOf(word ?? "") ?? LinkType.FinishToStart, lag.TrimStart('+').Trim());
        var isInDoubt = mayBeId && !(isOwn && item.Contains(" + ", StringComparison.Ordinal));

        // "press" and "scan-3d" may be ids that are missing from the table, and only by chance begin with one that is there.
        var isOneWord = id is [.., var last] && char.IsLetter(last) && item.Length > id.Length && (word is null ? item[id.Length] == '-' : type != LinkType.FinishToStart && lag.Length == 0 && char.IsLetter(item[id.Length]));
        var doubt = isInDoubt ? $"a lag of {wait} after {Phrases.Quote(id)}. For two predecessors, write '{id}, {wait}'"
            : isOneWord ? $"a link to {Phrases.Quote(id)} with {(word is null ? $"a lag of {wait}" : $"the type {word}")}, because no activity has that id. If that is meant, put a space after '{id}'"
            : null;
        if (doubt is not null)
        {
            row.Table.Diagnostics.Warn(row.Origin, "after", $"{Phrases.Quote(item)} is read as {doubt}.");
        }

        var length = lag.Length == 0 ? 0 : lengths.Lag(row, wait, isInDoubt);
        var link = new LinkEntry(activities.Resolve(CellName.Parse(id)), length) { Type = type };
        return Lags is not null && lag.Length > 0 && lengths.IsInDays("after", wait) ? Lags.Count(row, "after", link) : link;
    }
}
