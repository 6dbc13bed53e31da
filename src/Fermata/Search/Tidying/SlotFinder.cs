using Fermata.Rules;

namespace Fermata.Search.Tidying;

/// <summary>
/// Looks ahead for the first job of a work order, which would otherwise take any gap that is long enough for itself. It finds
/// someone who has the time for what follows too. One for each thread.
/// </summary>
internal sealed class SlotFinder(Arena arena, RelaxedSchedule schedule)
{
    private readonly Prices prices = new(arena.Stride, arena.Instance.Staff.Count);
    private readonly int[] periods = new int[arena.Stride];
    private readonly double[] sums = new double[arena.Stride + 1];

    /// <summary>The cheapest person and start; null if nobody is on duty for so long.</summary>
    /// <param name="way">A job that is attended, and not placed.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Person, int Start)? Find(Job way, PeriodSpan within, Slot wanted)
    {
        prices.Reset(within.Start, within.End);
        schedule.Price(way, prices);
        (int, int)? best = null;
        var least = double.MaxValue;
        var quotas = way.Crew.Quotas;
        foreach (var person in Bits.Each(quotas.Length > 0 ? quotas[0].People : Bits.Of(arena.Instance.Staff.Words, way.Crew.Pinned)))
        {
            var count = ListDuty(person);
            var own = (prices.Person[person] * wanted.OwnLength) + (wanted.Chance * arena.Rng.NextDouble());
            for (var at = 0; at + wanted.Length <= count; at++)
            {
                var (start, after) = (periods[at], at + wanted.OwnLength);
                var closed = periods[at + wanted.Length - 1] - start + 1 - wanted.Length;
                var cost = own + sums[after] - sums[at] + (wanted.CostOfPause * closed);
                cost += prices.Start[start] + prices.End[periods[at + way.Duration - 1] + 1];
                if (cost < least)
                {
                    cost += IsGap(at - 1, start - 1, count) ? wanted.CostOfGap : 0;
                    cost += IsGap(after, periods[after - 1] + 1, count) ? wanted.CostOfGap : 0;
                    (best, least) = cost < least ? ((person, start), cost) : (best, least);
                }
            }
        }

        return best;
    }

    // Whether a period next to the slot is on duty and free, so that the slot would leave a piece of free time there.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsGap(int at, int period, int count) =>
        (uint)at < (uint)count && periods[at] == period && sums[at + 1] - sums[at] < arena.Strictness;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ListDuty(int person)
    {
        var count = 0;
        var costs = prices.PersonPeriods.AsSpan(person * prices.Stride, prices.To);
        for (var period = prices.From; period < costs.Length; period++)
        {
            if (costs[period] < Prices.Forbidden / 2)
            {
                sums[count + 1] = sums[count] + costs[period] + prices.Work[period] + prices.Hold[period];
                periods[count++] = period;
            }
        }

        return count;
    }
}

/// <summary>The time that a work order wants of one person.</summary>
/// <param name="OwnLength">The periods for which they must be free.</param>
/// <param name="Length">The periods of the whole order, which should lie in one spell of duty.</param>
/// <param name="CostOfPause">For each period off duty within those.</param>
/// <param name="CostOfGap">For each side on which free time is left.</param>
/// <param name="Chance">The most that chance adds for a person.</param>
internal readonly record struct Slot(int OwnLength, int Length, float CostOfPause, float CostOfGap, float Chance);
