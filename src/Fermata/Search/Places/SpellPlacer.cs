using System.Runtime.Intrinsics;
using Fermata.Rules;

namespace Fermata.Search.Places;

/// <summary>
/// Work that pauses for breaks. Its start and its crew's hours settle all its periods, so it is
/// priced much as whole work is.
/// </summary>
internal sealed class SpellPlacer(Prices prices, CrewPricer crews, Arena arena, JobOptions options) : ShapePlacer(prices, crews, arena)
{
    private readonly Booking trial = new(arena.Instance.Staff.Words);
    private readonly float[] timeCosts = new float[Lanes.Count];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override float Place(Job way, ReadOnlySpan<TimeGroup> groups, float ceiling, Booking found)
    {
        var best = ceiling;
        ShuffleNoise();
        if (way.Preemption == Preemption.Partial)
        {
            SumHoldingCosts();
        }

        foreach (var group in groups)
        {
            var periods = PeriodsInTime(group);
            if (periods.Length < way.Duration)
            {
                continue;
            }

            var limit = best - (Prices.BaseWage * way.Duration * (group.Crews?.LeastSeats ?? 0));
            var isUnbroken = periods[^1] - periods[0] == periods.Length - 1 && !way.IsPaused;
            var costs = group.Closed + NextNoise() + (isUnbroken ? RunCosts(way, periods) : TimeCosts(way, periods));
            if (Lanes.Below(costs, limit) == 0)
            {
                continue;
            }

            if (group.Crews is { } choice)
            {
                costs += isUnbroken ? Crews.PriceRuns(choice, periods[0], way.Duration, 0) : Crews.PriceSpells(choice, periods, way.Duration);
            }

            for (var lanes = Lanes.Below(costs, best); lanes != 0; lanes &= (lanes - 1) & Lanes.Below(costs, best))
            {
                var lane = Bits.Lowest(lanes);
                if (Book(way, group, lane))
                {
                    best = costs[lane];
                    found.CopyFrom(trial);
                }
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<int> PeriodsInTime(TimeGroup group)
    {
        var count = group.Periods.Length;
        while (count > 0 && group.Periods[count - 1] >= Prices.To)
        {
            count--;
        }

        return group.Periods.AsSpan(0, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector256<float> TimeCosts(Job way, ReadOnlySpan<int> periods)
    {
        var pauses = 0;
        for (var at = 1; at < way.Duration; at++)
        {
            pauses += PausesBefore(periods, at);
        }

        Lanes.Write(Vector256.Create(Prices.Forbidden), timeCosts, 0);
        for (var lane = 0; lane + way.Duration <= periods.Length; lane++)
        {
            var (start, end) = (periods[lane], periods[lane + way.Duration - 1] + 1);
            pauses += lane > 0 ? PausesBefore(periods, lane + way.Duration - 1) - PausesBefore(periods, lane) : 0;
            if (start >= Prices.From)
            {
                var holding = way.Preemption == Preemption.Partial ? Holding[end] - Holding[way.IsPaused ? Prices.From : start] : 0;
                timeCosts[lane] = Prices.Start[start] + Prices.End[end] + holding + (pauses * Prices.Segment);
                timeCosts[lane] += pauses > 0 ? SliverCosts(periods.Slice(lane, way.Duration)) : 0;
            }
        }

        return Lanes.Read(timeCosts, 0) + Crews.SumOver(Prices.Work, periods, way.Duration);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float SliverCosts(ReadOnlySpan<int> spell)
    {
        var reach = Math.Clamp(Prices.Sliver.Periods, 1, spell.Length) - 1;
        var first = spell[reach] - spell[0] > reach ? Prices.Sliver.Cost : 0;
        return spell[^1] - spell[^(reach + 1)] > reach ? first + Prices.Sliver.Cost : first;
    }

    // Most starts need no break, and their costs lie side by side.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<float> RunCosts(Job way, ReadOnlySpan<int> periods)
    {
        var (start, end) = (periods[0], periods[0] + way.Duration);
        var holding = way.Preemption == Preemption.Partial ? Lanes.Read(Holding, end) - Lanes.Read(Holding, start) : default;
        var costs = Lanes.Read(Prices.Start, start) + Lanes.Read(Prices.End, end) + Lanes.SumOfRun(Prices.Work, start, way.Duration) + holding;
        var isInTime = Lanes.Between(Prices.From - start, periods.Length - way.Duration);
        return Vector256.ConditionalSelect(isInTime, costs, Vector256.Create(Prices.Forbidden));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int PausesBefore(ReadOnlySpan<int> periods, int at) => periods[at] > periods[at - 1] + 1 ? 1 : 0;

    // The cheapest people may be on duty in one of the pauses too, and then they would not have taken it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Book(Job way, TimeGroup group, int lane)
    {
        Array.Clear(Crew);
        if (group.Crews is not null)
        {
            Crews.WriteCrew(0, lane, Crew);
        }

        trial.Clear();
        foreach (var period in group.Periods.AsSpan(lane, way.Duration))
        {
            trial.Append(period, period + 1, Crew);
        }

        trial.Start = way.IsPaused ? way.PinnedStart : trial.Start;
        return options.KeepsPauseRules(way, trial);
    }
}
