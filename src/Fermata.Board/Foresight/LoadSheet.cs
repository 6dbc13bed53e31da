namespace Fermata.Board.Foresight;

/// <summary>Adds work up by trade and week.</summary>
/// <param name="weeks">Whole, and one after another.</param>
/// <param name="from">The first minute that counts.</param>
internal sealed class LoadSheet(IReadOnlyList<PeriodSpan> weeks, int from, Capacity capacity)
{
    private readonly Dictionary<string, Totals> trades = [];
    private readonly Totals everyone = new(weeks.Count);

    /// <summary>When overdue work can be taken up. On a Saturday, that may be next week.</summary>
    public int FirstChance { get; } = capacity.FirstOnDuty(new(from, Math.Max(from, weeks[^1].End)));

    public void AddScheduled(BookedTime stint)
    {
        for (var week = 0; week < weeks.Count; week++)
        {
            if (Ahead(weeks[week]).Overlap(stint.Span.Start, stint.Span.End) is > 0 and var minutes)
            {
                foreach (var (totals, heads) in Asked(stint.Skills, stint.Heads))
                {
                    totals.Scheduled[week] += (long)minutes * heads;
                }
            }
        }
    }

    /// <summary>Overdue work counts in the first week that has time left, and what falls due after the last week not at all.</summary>
    public void AddDue(Effort effort, int due)
    {
        var week = weeks.Count(each => each.End <= Math.Max(due, FirstChance));
        foreach (var (totals, heads) in week < weeks.Count ? Asked(effort.Skills, effort.Heads) : [])
        {
            totals.FallingDue[week] += (long)effort.Minutes * heads;
        }
    }

    public void AddUndated(Effort effort)
    {
        foreach (var (totals, heads) in Asked(effort.Skills, effort.Heads))
        {
            totals.Undated += (long)effort.Minutes * heads;
        }
    }

    public TradeLoad Everyone() => Row("Everyone", everyone, capacity.OfEveryone);

    /// <summary>Those that have any work, the overloaded ones first.</summary>
    public List<TradeLoad> Trades() => [.. trades
        .Select(trade => Row(Names.Plain(trade.Key), trade.Value, time => capacity.Of(trade.Key, time)))
        .Where(trade => trade.HasWork)
        .OrderByDescending(trade => trade.IsOverloaded).ThenBy(trade => trade.Name, StringComparer.OrdinalIgnoreCase)];

    private PeriodSpan Ahead(PeriodSpan week) => new(Math.Clamp(from, week.Start, week.End), week.End);

    private TradeLoad Row(string name, Totals totals, Func<PeriodSpan, long> onDuty) => new(
        name,
        [.. weeks.Select((week, number) => new WeekLoad(onDuty(Ahead(week)), totals.Scheduled[number], totals.FallingDue[number]))],
        totals.Undated,
        weeks.Average(onDuty));

    private IEnumerable<(Totals Totals, int Heads)> Asked(IReadOnlyDictionary<string, int> skills, int heads) =>
        skills.Select(need => (TotalsOf(need.Key), need.Value)).Append((everyone, heads));

    private Totals TotalsOf(string trade) => trades.TryGetValue(trade, out var known) ? known : trades[trade] = new(weeks.Count);

    private sealed class Totals(int count)
    {
        public long[] Scheduled { get; } = new long[count];

        public long[] FallingDue { get; } = new long[count];

        public long Undated { get; set; }
    }
}
