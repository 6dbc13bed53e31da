using Fermata.Schedules;

namespace Fermata.Formats.Results;

/// <summary>Counts those of one trade who have the same hours on one day, and so could stand in for each other.</summary>
internal sealed class ShiftTally
{
    private readonly List<PeriodSpan> work = [];
    private readonly List<PeriodSpan> needed = [];
    private DayHeads sums;

    /// <param name="duty">Their ordinary duty.</param>
    /// <param name="day">The person's own day, which holds all their stints.</param>
    /// <param name="trade">Null to count all work as needed.</param>
    public void Add(OpenSpans duty, PeriodSpan day, List<TradeStint> stints, string? trade)
    {
        var (dutyTime, overtime) = (duty.Between(day.Start, day.End), 0L);
        foreach (var (span, trades) in stints)
        {
            work.Add(span);
            overtime += span.End - span.Start - duty.Between(span.Start, span.End);
            if (trade is null || trades.Contains(trade))
            {
                needed.Add(span);
            }
        }

        sums = sums.Plus(new() { OnDuty = dutyTime > 0 ? 1 : 0, DutyTime = dutyTime, Overtime = overtime });
    }

    public DayHeads Heads()
    {
        var (busy, asTrade) = (MostAtOnce(work), MostAtOnce(needed));
        var heads = sums with
        {
            Needed = asTrade,
            Elsewhere = busy - asTrade,
            Idle = Math.Max(0, sums.OnDuty - busy),
            NeededTime = needed.Sum(span => (long)span.End - span.Start),
            WorkTime = work.Sum(span => (long)span.End - span.Start),
        };
        return heads with { FullTime = heads.BusyPercent >= DayHeads.FullPercent ? heads.DutyTime : 0 };
    }

    private static int MostAtOnce(List<PeriodSpan> spans)
    {
        var (starts, ends) = (spans.ConvertAll(span => span.Start), spans.ConvertAll(span => span.End));
        starts.Sort();
        ends.Sort();
        var (ended, most) = (0, 0);
        foreach (var (index, start) in starts.Index())
        {
            while (ends[ended] <= start)
            {
                ended++;
            }

            most = Math.Max(most, index + 1 - ended);
        }

        return most;
    }
}
