using Fermata.Formats.Tables;

namespace Fermata.Formats.Imports;

/// <summary>Reads a status that may be a code of the profile's, a word, a string of SAP's codes or a phrase.</summary>
/// <param name="codes">The profile's meanings, by <see cref="Codes.Key"/>.</param>
internal sealed class StatusTexts(Dictionary<string, string> codes)
{
    // SAP gives an order one of these, among flags that say nothing of its progress.
    private static readonly string[] SapStages = ["CRTD", "REL", "PREL", "PCNF", "CNF", "TECO", "CLSD", "DLFL", "DLT", "NCMP"];

    private static readonly string[] Negations = ["not", "no", "non", "never", "off", "pending", "partial", "partially", "almost"];

    private static readonly (WorkState State, string[] Words)[] Hints =
    [
        (WorkState.Cancelled, ["cancelled", "canceled"]),
        (WorkState.OnHold, ["hold", "awaiting", "waiting", "blocked", "deferred", "suspended"]),
        (WorkState.UnderWay, ["progress"]),
        (WorkState.NotStarted, ["ready"]),
    ];

    private readonly Dictionary<string, StatusMeaning?> known = [];

    /// <summary>Null for a status that is not known.</summary>
    public StatusMeaning? Read(string text) =>
        known.TryGetValue(text, out var meaning) ? meaning : known[text] = Whole(text) ?? OfCodes(text) ?? OfPhrase(text);

    private static StatusMeaning? OfPhrase(string text)
    {
        var words = NameMatcher.Words(text);
        if (words.Intersect(Negations).Any())
        {
            return null;
        }

        var hinted = Hints.Where(hint => hint.Words.Intersect(words).Any()).Select(hint => (WorkState?)hint.State).FirstOrDefault();
        var parts = text.Split(['-', '–', '/', ':'], StringSplitOptions.TrimEntries).Select(StatusWords.Of);
        return parts.Append(hinted).Max() is { } state ? new StatusMeaning(state, text) { IsGuess = true } : null;
    }

    private StatusMeaning? Whole(string text)
    {
        // A further status has been put into a profile's words already.
        var meaning = codes.GetValueOrDefault(Codes.Key(text)) ?? (text.StartsWith("on hold (", StringComparison.Ordinal) ? text : null);
        var reason = meaning is not null && NameMatcher.Remark(meaning) is [_, ..] remark ? remark : text;
        return StatusWords.Of(meaning ?? text) is { } state ? new StatusMeaning(state, reason) : null;
    }

    private StatusMeaning? OfCodes(string text)
    {
        var parts = text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        bool IsStage(string part) => SapStages.Contains(part) || (part.Length == 4 && codes.ContainsKey(Codes.Key(part)));
        var isList = parts.All(part => part.Length <= 4 && !part.Any(char.IsLower)) && parts.Any(IsStage) && !parts.Contains("NOT");
        bool Counts(string part) => codes.ContainsKey(Codes.Key(part)) || SapStages.Contains(part) || part is "MSPT" or "LKD";
        return isList ? parts.Where(Counts).Select(Whole).MaxBy(meaning => meaning?.State) : null;
    }
}

/// <param name="Reason">The words for it, where it is a hold.</param>
internal sealed record StatusMeaning(WorkState State, string Reason)
{
    public bool IsGuess { get; init; }
}
