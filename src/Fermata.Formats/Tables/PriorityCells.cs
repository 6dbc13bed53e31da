namespace Fermata.Formats.Tables;

/// <summary>Reads priorities as maintenance systems export them. A scale that may run the other way is never guessed: the Priorities setting settles it.</summary>
internal sealed partial class PriorityCells
{
    private const int Last = 5;
    private const string Advice = "add a row Priorities to Settings";

    private readonly Dictionary<string, int> stated = [];
    private readonly HashSet<string> refused = [];
    private readonly List<(TableRow Row, int? Number, string Word)> written;
    private readonly bool hasEmergencies;

    // The number that the setting puts first.
    private int? top;

    /// <param name="setting">The row of the Priorities setting, if it has a value.</param>
    public PriorityCells(Table table, TableRow? setting)
    {
        if (setting is not null)
        {
            ReadSetting(setting);
        }

        written = [.. table.Rows.Where(row => !row.IsBlank("priority")).DistinctBy(Key).Where(row => !stated.ContainsKey(Key(row))).Select(Split)];
        hasEmergencies = written.Exists(cell => LevelOf(cell.Word) == 1 && cell.Word != "urgent");
        WarnOfTies();
        AreBare = setting is null && written.TrueForAll(cell => cell.Number is not null && LevelOf(cell.Word) is null)
            && table.Rows.TrueForAll(row => row["priority"].Text == row.Written("priority").Text);
    }

    /// <summary>Whether no word, setting or profile says which way the numbers run.</summary>
    public bool AreBare { get; }

    /// <summary>From 1 to 5; 0 after an error, which is told once for each value.</summary>
    public int Read(TableRow row)
    {
        if (row.Text("priority") is not { } text)
        {
            return 0;
        }

        var (_, number, word) = Split(row);
        if (stated.TryGetValue(Key(row), out var level) || stated.TryGetValue(number is { } bare ? Names.Number(bare) : "", out level) || stated.TryGetValue(word, out level))
        {
            return level;
        }

        var example = $"{Advice} that says what each value means, such as '{Phrases.Quote(text)[1..^1]} = ";
        var fault = number switch
        {
            null when LevelOf(word) is null => $"is not a priority that is known. Write 1 (first) to 5, or {example}2'.",
            < 1 or > Last => $"is outside the scale of 1 (first) to 5, and its own scale may run either way. Write 1 to 5, or {example}3'.",
            not null when top > 1 && number > top => $"is past the {top} that the setting Priorities puts first.",
            not null when top is null && RunsBackwards(number.Value, word) =>
                $"suggests that higher numbers come first, but here 1 is first. To settle it, {Advice} with the value '5 is first' or '1 is first'.",
            _ => null,
        };
        if (fault is not null && refused.Add(Key(row)))
        {
            var line = ProfileLine.Code(row.Table.Layout, "Priority", text, Names.Number(LevelOf(word) ?? ActivityEntry.UsualPriority));
            row.Error("priority", $"The priority {Phrases.Quote(text)} {fault}{line.AdviceFor(row.Table.Sheet)}");
        }

        return (fault, number) switch
        {
            (not null, _) => 0,
            (_, { } given) when top is > 1 and var first => first + 1 - given,
            _ => number ?? LevelOf(word) ?? 0,
        };
    }

    private static string Key(TableRow row) => TableRow.Whole(row.Number("priority")) is { } number ? Names.Number(number) : NameMatcher.Fold(row["priority"].Text ?? "");

    private static (TableRow Row, int? Number, string Word) Split(TableRow row) => Numbered().Match(Key(row)) is { Success: true } match
        ? (row, int.Parse(match.Groups["number"].Value, CultureInfo.InvariantCulture), NameMatcher.Key(match.Groups["word"].Value))
        : (row, null, NameMatcher.Key(Key(row).Replace('(', ' ')));

    // "1", "P1", "1.0", "1 - Emergency", "1 (Emergency)" and "High (2)".
    [GeneratedRegex("""
        ^(?: (?:p|prio|priority)? [\s-]* (?<!^-\s*) (?<number>[0-9]{1,6}) (?:[.,]0+)? (?: [\s\-–—:.()=_]+ (?<word>[^0-9].*)? )?
           | (?<word>[\p{L}\s]+) \( p? (?<number>[0-9]{1,6}) \)
        )$(?<![0-9][.,]0*[1-9][0-9]*)
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.CultureInvariant)]
    private static partial Regex Numbered();

    // Urgent is the top of some scales, and second to Emergency in others.
    private int? LevelOf(string word) => (word.EndsWith("priority", StringComparison.Ordinal) ? word[..^8] : word) switch
    {
        "emergency" or "critical" or "immediate" or "highest" or "veryhigh" => 1,
        "urgent" => hasEmergencies ? 2 : 1,
        "high" => 2,
        "medium" or "med" or "normal" or "moderate" or "standard" or "routine" => 3,
        "low" => 4,
        "lowest" or "verylow" => Last,
        _ => null,
    };

    private bool RunsBackwards(int number, string word) => LevelOf(word) is { } level
        && ((number >= 4 && level <= 2) || (number <= 2 && level >= 4) || written.Exists(other => other.Number < number && LevelOf(other.Word) > Math.Max(2, level)));

    private void WarnOfTies()
    {
        var words = written.Where(cell => cell.Number is null && !stated.ContainsKey(cell.Word) && LevelOf(cell.Word) is not null).DistinctBy(cell => cell.Word);
        foreach (var tie in words.GroupBy(cell => LevelOf(cell.Word), cell => cell.Row).Where(tie => tie.Count() > 1))
        {
            var (row, names) = (tie.Last(), Phrases.List(tie.Select(each => Phrases.Quote(each["priority"].Text ?? ""))));
            row.Table.Diagnostics.Warn(row.Origin, "priority", $"{names} are read as the same priority, {tie.Key}. To tell them apart, {Advice}, such as 'Urgent = 2, High = 3'.");
        }
    }

    private void ReadSetting(TableRow setting)
    {
        foreach (var item in CellName.Split(setting.Text("value") ?? ""))
        {
            var at = item.LastIndexOfAny(['=', ':']);
            if (NameMatcher.Key(item) is [>= '1' and <= '5' and var digit, .. "isfirst"])
            {
                top = digit - '0';
            }
            else if (at <= 0 || TableRow.Whole(TableRow.Number(item[(at + 1)..].Trim())) is not (>= 1 and <= Last and var level))
            {
                setting.Refuse("value", item, "'1 is first', '5 is first', or a list that gives each value a priority from 1 to 5, such as 'Safety = 1, Routine = 4'");
            }
            else if (!stated.TryAdd(NameMatcher.Fold(CellName.Parse(item[..at]).Text), level))
            {
                setting.Error("value", $"Priorities lists {Phrases.Quote(item[..at].Trim())} twice.");
            }
        }
    }
}
