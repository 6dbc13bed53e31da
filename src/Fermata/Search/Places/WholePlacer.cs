using Fermata.Rules;

namespace Fermata.Search.Places;

/// <summary>Work that may not pause is priced at eight starts at once.</summary>
internal sealed class WholePlacer(Prices prices, CrewPricer crews, Arena arena) : ShapePlacer(prices, crews, arena)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override float Place(Job way, ReadOnlySpan<TimeGroup> groups, float ceiling, Booking found)
    {
        var (prices, duration) = (Prices, way.Duration);
        var (best, bestStart) = (ceiling, -1);
        ShuffleNoise();
        Array.Clear(Crew);
        foreach (var group in groups)
        {
            var first = group.First;
            if (first + duration > prices.To)
            {
                break;
            }

            var limit = best - (prices.BaseWage * duration * (group.Crews?.LeastSeats ?? 0));
            var costs = Within(group, prices.From, prices.To - duration) + NextNoise();
            costs += Lanes.Read(prices.Start, first) + Lanes.Read(prices.End, first + duration) + Lanes.SumOfRun(prices.Work, first, duration);
            if (Lanes.Below(costs, limit) == 0)
            {
                continue;
            }

            costs += group.Crews is { } choice ? Crews.PriceRuns(choice, first, duration, 0) : default;
            for (var lanes = Lanes.Below(costs, best); lanes != 0; lanes &= Lanes.Below(costs, best))
            {
                best = costs[Bits.Lowest(lanes)];
                bestStart = first + Bits.Lowest(lanes);
            }

            if (bestStart >= first && group.Crews is not null)
            {
                Crews.WriteCrew(0, bestStart - first, Crew);
            }
        }

        if (bestStart >= 0)
        {
            found.Clear();
            found.Append(bestStart, bestStart + duration, Crew);
        }

        return best;
    }
}
