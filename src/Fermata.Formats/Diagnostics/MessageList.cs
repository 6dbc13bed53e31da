namespace Fermata.Formats.Diagnostics;

/// <summary>The errors or the warnings of one input. Those of one cause are told as one, and no cause crowds out another.</summary>
/// <param name="kind">What one of them is called.</param>
internal sealed partial class MessageList(string kind)
{
    public const int MostLines = 200;

    /// <summary>
    /// What comes before the line of a profile that would settle a message. That line ends the message, so that it can be copied.
    /// </summary>
    public const string BeforeAdvice = " In an import profile (--profile): ";

    private const int MostKept = 200_000;
    private const int MostApartInColumn = 5;

    // Outside a table, no column shows that like words have one cause.
    private const int MostApartElsewhere = 20;
    private const int MostListed = 5;

    private readonly List<(Place Place, string Text)> kept = [];

    public int Count { get; private set; }

    /// <summary>Each message at its own place, with none folded.</summary>
    public IReadOnlyList<(Place Place, string Text)> Kept => kept;

    public void Add(Origin origin, string? field, string text)
    {
        if (Count++ < MostKept)
        {
            kept.Add((origin.Of(field), text));
        }
    }

    public void Add(MessageList other)
    {
        kept.AddRange(other.kept.Take(MostKept - kept.Count));
        Count += other.Count;
    }

    public IReadOnlyList<string> ToLines()
    {
        var (shown, untold) = Folded();
        var lines = shown.Select(line => $"{line.Place}: {line.Text}");
        return Frozen.Copy(untold > 0 ? lines.Append($"... and {Phrases.Count(untold, $"more {kind}")}.") : lines);
    }

    /// <summary>The messages to show, with those of one cause as one, and how many more there are.</summary>
    public (IReadOnlyList<(Place Place, string Text)> Shown, int Untold) Folded()
    {
        var messages = kept.Distinct().Select((each, index) => new Message(each.Place, each.Text, index));

        // Each unknown code has its own line of a profile, so one wording may need many lines. The wordings take turns.
        var lines = messages.GroupBy(WordingOf)
            .SelectMany(alike => alike.GroupBy(message => message.Advice).SelectMany(cause => Fold([.. cause])).Index())
            .OrderBy(line => line.Index).Select(line => line.Item).ToList();
        var shown = lines.Take(MostLines).OrderBy(line => line.Order).GroupBy(line => line.Place.Source)
            .SelectMany(source => source.OrderBy(line => line.Place.Line))
            .Select(line => (line.Place, line.Text));
        return ([.. shown], Math.Max(0, lines.Count - MostLines) + Count - kept.Count);
    }

    private static (string Source, string? Column, string Words) WordingOf(Message message)
    {
        var words = OwnValue().Replace(Suggestion().Replace(message.Body, ""), "#");
        return (message.Place.Source, message.Place.Address?.TrimEnd("0123456789".ToCharArray()), words);
    }

    private static List<Message> Fold(List<Message> cause)
    {
        if (cause.Count <= (cause[0].Place.Address is null ? MostApartElsewhere : MostApartInColumn))
        {
            return cause;
        }

        var inOrder = cause.OrderBy(message => message.Place.Line).ToList();
        var first = inOrder[0];
        var listed = inOrder.Skip(1).Take(MostListed).Select(other => Naming(other, first)).Where(name => name.Length > 0).ToList();
        var lead = listed.Count < cause.Count - 1 ? ", beginning with" : ":";
        var others = listed.Count == 0 ? "" : $"{lead} {Phrases.List(listed)}";
        return [first with { Text = $"{first.Body} There are {Phrases.Number(cause.Count - 1)} more like this{others}.{first.Advice}" }];
    }

    /// <summary>Where a further message stands, and the value that sets it apart from the first.</summary>
    private static string Naming(Message other, Message first)
    {
        static IEnumerable<string> Values(Message message) =>
            Quoted().Matches(Suggestion().Replace(message.Body, "")).Select(match => match.Value);

        var value = Values(other).Except(Values(first)).LastOrDefault();
        if (other.Place == first.Place)
        {
            return value ?? "";
        }

        var place = other.Place.Address ?? FormattableString.Invariant($"line {other.Place.Line}");
        return value is null ? place : $"{place} ({value})";
    }

    [GeneratedRegex(@"(?<!\w)'.{0,80}?'(?!\w)", RegexOptions.Singleline)]
    private static partial Regex Quoted();

    [GeneratedRegex(@" Did you mean '.{0,80}?'\?", RegexOptions.Singleline)]
    private static partial Regex Suggestion();

    // What a row brings to a message: a quoted text with or without an id after it, a number, a length or a date. A run of them is one.
    [GeneratedRegex("""
        (?: (?: (?<!\w)'.{0,80}?'(?!\w) (?:\ \(.{1,80}?\)(?=[:,.\ ]))?
              | -?[0-9][\w:.,+-]*(?<![.,:]) (?:\ (?:period|minute|hour|day|unit)s?\b)?
              | \b(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun|Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]*
            ) \ ? )+
        """, RegexOptions.Singleline | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex OwnValue();

    /// <param name="Order">Its position among those that were added.</param>
    private sealed record Message(Place Place, string Text, int Order)
    {
        public string Body => Text[..AdviceStart];

        public string Advice => Text[AdviceStart..];

        private int AdviceStart => Text.IndexOf(BeforeAdvice, StringComparison.Ordinal) is >= 0 and var start ? start : Text.Length;
    }
}
