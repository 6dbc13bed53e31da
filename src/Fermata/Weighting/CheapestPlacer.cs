using System.Numerics;
using System.Runtime.Intrinsics;

namespace Fermata.Weighting;

/// <summary>Finds the periods and crews for one job that cost least at the present weights.</summary>
internal sealed class CheapestPlacer
{
    // A little noise on each time settles ties. It is read from a random place in a table, which is cheaper than drawing it.
    private const int NoiseLength = 4096;
    private const float Noise = 0.1f;

    // Each period from a partial job's start to its end costs this, so that it does not hold equipment for nothing.
    private const float HoldCost = 0.06f;

    private readonly LoadTable loads;
    private readonly LinkWeights links;
    private readonly CrewPricer crews;
    private readonly Rng rng;
    private readonly float[] noise;
    private readonly float[] equipmentCosts;

    // For work that may pause, by open period: its time, its group's first time, its crew's fingerprint,
    // and the costs of working, starting and ending there, and of going on from the open period before.
    private readonly int[] times;
    private readonly int[] firsts;
    private readonly float[] workCosts;
    private readonly float[] startCosts;
    private readonly float[] endCosts;
    private readonly float[] joinCosts;
    private readonly uint[] fingerprints;
    private readonly float[] holdingCosts;
    private readonly float[] leastCosts;

    public CheapestPlacer(Instance instance, LoadTable loads, LinkWeights links, Rng rng)
    {
        this.loads = loads;
        this.links = links;
        this.rng = rng;
        noise = [.. Enumerable.Range(0, NoiseLength + loads.Stride).Select(_ => Noise * (float)rng.NextDouble())];
        crews = new CrewPricer(loads, instance.Staff.Count, rng);
        equipmentCosts = new float[loads.Stride];
        times = new int[loads.Stride];
        firsts = new int[loads.Stride];
        workCosts = new float[loads.Stride];
        startCosts = new float[loads.Stride];
        endCosts = new float[loads.Stride];
        joinCosts = new float[loads.Stride];
        fingerprints = new uint[loads.Stride];
        holdingCosts = new float[loads.Stride + 1];
        leastCosts = new float[loads.Stride * instance.Jobs.Max(job => job.IsWhole ? 0 : job.Duration)];
    }

    /// <summary>What each pause and each hand-over costs.</summary>
    public float SegmentCost { get; set; }

    /// <summary>The job must be off the table. Returns false, and leaves the placement as it is, if it finds no place at any price.</summary>
    public bool Place(Job job, TimeGroup[] groups, Placement placement)
    {
        crews.Shuffle();
        return groups.Length > 0 && (job.IsWhole ? PlaceWhole(job, groups, placement) : PlaceSplit(job, groups, placement));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool PlaceWhole(Job job, TimeGroup[] groups, Placement placement)
    {
        var (best, bestFirst, bestStart) = (LoadTable.Forbidden / 2, -1, -1);
        var (offset, next) = (rng.Next(NoiseLength), rng.Next(groups.Length));
        for (var left = groups.Length; left > 0; left--)
        {
            next = next + 1 == groups.Length ? 0 : next + 1;
            var group = groups[next];
            var first = group.First;
            var limit = best - (loads.BaseWage * job.Duration * (group.Crews?.LeastSeats ?? 0));
            var costs = group.Closed + links.StartCosts(job.Index, first) + links.EndCosts(job.Index, first + job.Duration) + Lanes.Read(noise, offset + first);
            if (Lanes.Below(costs, limit) == 0)
            {
                continue;
            }

            for (var period = first; period < first + job.Duration + Lanes.Count - 1; period += Lanes.Count)
            {
                Lanes.Write(EquipmentCosts(job, period, held: false), equipmentCosts, period);
            }

            costs += Lanes.SumOfRun(equipmentCosts, first, job.Duration);
            if (Lanes.Below(costs, limit) == 0)
            {
                continue;
            }

            costs += group.Crews is { } choice ? crews.Price(choice, first, job.Duration) : default;
            for (var lanes = Lanes.Below(costs, best); lanes != 0; lanes &= Lanes.Below(costs, best))
            {
                best = costs[Bits.Lowest(lanes)];
                bestFirst = first;
                bestStart = first + Bits.Lowest(lanes);
            }
        }

        if (bestStart < 0)
        {
            return false;
        }

        placement.Start = bestStart;
        placement.End = bestStart + job.Duration;
        for (var step = 0; step < job.Duration; step++)
        {
            placement.Periods[step] = bestStart + step;
            placement.CrewSizes[step] = job.Crew.IsAttended ? crews.WriteCrew(bestFirst, bestStart, placement.Seats(step)) : 0;
        }

        return true;
    }

    // Dynamic programming: row k holds, for each open period, the least cost of the work so far if period k of it is done there.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool PlaceSplit(Job job, TimeGroup[] groups, Placement placement)
    {
        var width = PriceOpenPeriods(job, groups) - job.Duration + 1;
        if (width <= 0)
        {
            return false;
        }

        var row = leastCosts.AsSpan(0, width);
        for (var at = 0; at < row.Length; at++)
        {
            row[at] = startCosts[at] + workCosts[at];
        }

        var segmentCost = SegmentCost;
        for (var step = 1; step < job.Duration; step++)
        {
            var before = row;
            row = leastCosts.AsSpan(step * width, width);
            var work = workCosts.AsSpan(step, width);
            var joins = joinCosts.AsSpan(step, width);
            var least = float.MaxValue;
            for (var at = 0; at < row.Length; at++)
            {
                least = float.MinNative(least, before[at]);
                row[at] = work[at] + float.MinNative(before[at] + joins[at], least + segmentCost);
            }
        }

        var (best, last) = (LoadTable.Forbidden / 2, -1);
        for (var at = 0; at < row.Length; at++)
        {
            if (row[at] + endCosts[at + job.Duration - 1] is var cost && cost < best)
            {
                best = cost;
                last = at;
            }
        }

        if (last < 0)
        {
            return false;
        }

        for (var step = job.Duration - 1; step >= 0; step--)
        {
            placement.Periods[step] = times[last + step];
            placement.CrewSizes[step] = job.Crew.IsAttended ? crews.WriteCrew(firsts[last + step], times[last + step], placement.Seats(step)) : 0;
            last = step > 0 ? Predecessor(leastCosts.AsSpan((step - 1) * width, last + 1), joinCosts[last + step]) : last;
        }

        placement.Start = job.IsPaused ? job.PinnedStart : placement.Periods[0];
        placement.End = placement.Periods[^1] + 1;
        return true;
    }

    // The place in the row before from which its last place is reached at least cost.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Predecessor(ReadOnlySpan<float> before, float joinCost)
    {
        var (chosen, least) = (before.Length - 1, before[^1] + joinCost - SegmentCost);
        for (var at = before.Length - 2; at >= 0; at--)
        {
            if (before[at] < least)
            {
                least = before[at];
                chosen = at;
            }
        }

        return chosen;
    }

    // Holding costs the difference of two running sums, so one is charged to the end and the other is taken off at the start.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int PriceOpenPeriods(Job job, TimeGroup[] groups)
    {
        var holds = job.Preemption == Preemption.Partial;
        if (holds)
        {
            SumHoldingCosts(job, groups[0].First, groups[^1].First + Lanes.Count);
        }

        var (count, offset) = (0, rng.Next(NoiseLength));
        foreach (var group in groups)
        {
            var first = group.First;
            var work = group.Closed + EquipmentCosts(job, first, held: false) + Lanes.Read(noise, offset + first) + (group.Crews is { } choice ? crews.Price(choice, first, 1) : default);
            var starts = links.StartCosts(job.Index, first) - (holds && !job.IsPaused ? Lanes.Read(holdingCosts, first) : default);
            var ends = links.EndCosts(job.Index, first + 1) + (holds ? Lanes.Read(holdingCosts, first + 1) : default);
            Lanes.Write(work, workCosts, count);
            Lanes.Write(starts, startCosts, count);
            Lanes.Write(ends, endCosts, count);
            (Vector256<int>.Indices + Vector256.Create(first)).CopyTo(times, count);
            Vector256.Create(first).CopyTo(firsts, count);
            (group.Crews is null ? default : crews.Fingerprints(first)).CopyTo(fingerprints, count);

            // Closed periods at the end of a group are left out. Any others cost too much to be chosen.
            count += 32 - BitOperations.LeadingZeroCount(Lanes.Below(work, LoadTable.Forbidden / 2));
        }

        for (var at = 1; at < count; at += Lanes.Count)
        {
            var goesOn = Vector256.Equals(Vector256.Create(times, at), Vector256.Create(times, at - 1) + Vector256<int>.One).AsSingle()
                & Vector256.Equals(Vector256.Create(fingerprints, at), Vector256.Create(fingerprints, at - 1)).AsSingle();
            Lanes.Write(Vector256.AndNot(Vector256.Create(SegmentCost), goesOn), joinCosts, at);
        }

        for (var at = 0; at < count && job.HasFixedStart; at++)
        {
            startCosts[at] += times[at] == job.PinnedStart ? 0 : LoadTable.Forbidden;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumHoldingCosts(Job job, int from, int to)
    {
        for (var period = from; period < to; period += Lanes.Count)
        {
            Lanes.Write(EquipmentCosts(job, period, held: true) + Vector256.Create(HoldCost), equipmentCosts, period);
        }

        var sum = holdingCosts[from] = 0;
        for (var period = from; period < to; period++)
        {
            holdingCosts[period + 1] = sum += equipmentCosts[period];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<float> EquipmentCosts(Job job, int first, bool held)
    {
        var costs = Vector256<float>.Zero;
        foreach (ref readonly var use in job.Uses.AsSpan())
        {
            if (use.Held == held)
            {
                costs += loads.EquipmentCosts(loads.EquipmentRow(use.Equipment) + first, use.Units);
            }
        }

        return costs;
    }
}
