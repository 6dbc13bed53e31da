namespace Fermata.Problems;

/// <summary>The words for people by trade and shift, which every output shares.</summary>
internal static class Trades
{
    private const int MostSkillsNamed = 5;

    /// <summary>"fitter", "fitter/welder", or "no trade".</summary>
    public static string Trade(this Technician person)
    {
        var skills = person.AllSkills.Distinct().Order(StringComparer.Ordinal).ToList();
        var more = Phrases.Count(skills.Count - MostSkillsNamed + 1, "more skill");
        return skills.Count switch
        {
            0 => "no trade",
            <= MostSkillsNamed => string.Join('/', skills),
            _ => $"{string.Join('/', skills.Take(MostSkillsNamed - 1))} and {more}",
        };
    }

    /// <summary>"scaffolder (night)", or just the trade for someone without a named shift.</summary>
    public static string TradeAndShift(this Technician person) =>
        person.Shift is { } shift ? $"{person.Trade()} ({shift})" : person.Trade();

    /// <summary>"2 × fitter (day) and 1 × scaffolder (night)", or "nobody". A skill may be any word, so it is never made plural.</summary>
    public static string Count(IEnumerable<Technician> people)
    {
        var kinds = people.CountBy(TradeAndShift).Select(kind => FormattableString.Invariant($"{kind.Value} × {kind.Key}")).ToList();
        return kinds.Count == 0 ? "nobody" : Phrases.List(kinds, int.MaxValue);
    }
}
