using System.Numerics;
using System.Runtime.Intrinsics;
using Fermata.Rules;

namespace Fermata.Search.Places;

/// <summary>
/// Work that may pause and change hands is placed by dynamic programming. Row k of the table holds, for each open period, the least cost
/// of the work so far if period k of it is done there, in a run that is long enough. Column c of row k is open period k + c.
/// </summary>
internal sealed class SplitPlacer(Prices prices, CrewPricer crews, Arena arena) : ShapePlacer(prices, crews, arena)
{
    // A job that would need a larger table stays where it is.
    private const int MostCells = 4_000_000;

    // By open period: its time, its group's slot and its crew's fingerprint.
    private readonly int[] times = new int[prices.Stride];
    private readonly int[] slots = new int[prices.Stride];
    private readonly uint[] fingerprints = new uint[prices.Stride];

    // By open period: the costs of working, starting and ending there, of going on from the one before, and of a shortest run up to it.
    private readonly float[] workCosts = new float[prices.Stride];
    private readonly float[] startCosts = new float[prices.Stride];
    private readonly float[] endCosts = new float[prices.Stride];
    private readonly float[] joinCosts = new float[prices.Stride];
    private readonly float[] runCosts = new float[prices.Stride];
    private readonly int[] chosen = new int[prices.Stride];
    private float[] table = [];
    private int width;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override float Place(Job way, ReadOnlySpan<TimeGroup> groups, float ceiling, Booking found)
    {
        var count = PriceOpenPeriods(way, groups);
        width = count - way.Duration + 1;
        if (width <= 0 || (long)width * way.Duration > MostCells)
        {
            return ceiling;
        }

        PriceRuns(way.MinStretch, count);
        FillTable(way);
        var (best, last) = (ceiling, -1);
        var row = Row(way.Duration - 1);
        for (var column = 0; column < row.Length; column++)
        {
            if (row[column] + endCosts[column + way.Duration - 1] is var cost && cost < best)
            {
                (best, last) = (cost, column);
            }
        }

        if (last >= 0)
        {
            TraceBack(way, last);
            Book(way, groups, found);
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<float> Row(int step) => table.AsSpan(step * width, width);

    // Holding costs the difference of two running sums, so one is charged to the end and the other is taken off at the start.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int PriceOpenPeriods(Job way, ReadOnlySpan<TimeGroup> groups)
    {
        var (prices, holds, count) = (Prices, way.Preemption == Preemption.Partial, 0);
        if (holds)
        {
            SumHoldingCosts();
        }

        ShuffleNoise();
        Crews.Reserve(groups.Length);
        for (var slot = 0; slot < groups.Length; slot++)
        {
            var (group, first) = (groups[slot], groups[slot].First);
            var work = Within(group, prices.From, prices.To - 1) + Lanes.Read(prices.Work, first) + NextNoise();
            work += group.Crews is { } choice ? Crews.PriceRuns(choice, first, 1, slot) : default;
            Lanes.Write(work, workCosts, count);
            Lanes.Write(Lanes.Read(prices.Start, first) - (holds && !way.IsPaused ? Lanes.Read(Holding, first) : default), startCosts, count);
            Lanes.Write(Lanes.Read(prices.End, first + 1) + (holds ? Lanes.Read(Holding, first + 1) : default), endCosts, count);
            (Vector256<int>.Indices + Vector256.Create(first)).CopyTo(times, count);
            Vector256.Create(slot).CopyTo(slots, count);
            (group.Crews is null ? default : Crews.Fingerprints(slot)).CopyTo(fingerprints, count);

            // Closed periods at the end of a group are left out. Any others cost too much to be chosen.
            count += 32 - BitOperations.LeadingZeroCount(Lanes.Below(work, Prices.Forbidden / 2));
        }

        for (var at = 1; at < count; at += Lanes.Count)
        {
            var isNext = Vector256.Equals(Vector256.Create(times, at), Vector256.Create(times, at - 1) + Vector256<int>.One).AsSingle();
            var hasSameCrew = Vector256.Equals(Vector256.Create(fingerprints, at), Vector256.Create(fingerprints, at - 1)).AsSingle();
            var handOver = Vector256.AndNot(Vector256.Create(prices.Segment), hasSameCrew);
            Lanes.Write(Vector256.ConditionalSelect(isNext, handOver, Vector256.Create(Prices.Forbidden)), joinCosts, at);
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PriceRuns(int stretch, int count)
    {
        for (var end = stretch - 1; end < count; end += Lanes.Count)
        {
            var first = end - stretch + 1;
            Lanes.Write(Lanes.SumOfRun(workCosts, first, stretch) + Lanes.SumOfRun(joinCosts, first + 1, stretch - 1), runCosts, end);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillTable(Job way)
    {
        table = table.Length < way.Duration * width ? new float[2 * way.Duration * width] : table;
        var (stretch, segmentCost) = (way.MinStretch, Prices.Segment);
        FillFirstRows(way);
        for (var step = stretch; step < way.Duration; step++)
        {
            var row = Row(step);
            var before = Row(step - 1);
            var beforeRun = Row(step - stretch);
            var work = workCosts.AsSpan(step, row.Length);
            var joins = joinCosts.AsSpan(step, row.Length);
            var runs = runCosts.AsSpan(step, row.Length);
            var least = Prices.Forbidden;
            for (var column = 0; column < row.Length; column++)
            {
                least = float.MinNative(least, beforeRun[column]);
                row[column] = float.MinNative(before[column] + joins[column] + work[column], least + segmentCost + runs[column]);
            }
        }
    }

    // A run that goes on from before a repair is long enough sooner.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillFirstRows(Job way)
    {
        table.AsSpan(0, (way.MinStretch - 1) * width).Fill(Prices.Forbidden);
        var row = Row(way.MinStretch - 1);
        for (var column = 0; column < row.Length; column++)
        {
            row[column] = startCosts[column] + runCosts[column + way.MinStretch - 1];
        }

        var column0 = times.AsSpan(0, width).IndexOf(way.Release);
        for (var step = way.FirstStretch - 1; step < way.MinStretch - 1 && column0 >= 0; step++)
        {
            var run = Prices.Sum(workCosts, column0, column0 + step + 1) + Prices.Sum(joinCosts, column0 + 1, column0 + step + 1);
            Row(step)[column0] = startCosts[column0] + run;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TraceBack(Job way, int column)
    {
        var stretch = way.MinStretch;
        for (var step = way.Duration - 1; step >= 0;)
        {
            var goesOn = step < stretch || Row(step)[column] == Row(step - 1)[column] + joinCosts[step + column] + workCosts[step + column];
            for (var left = goesOn ? 1 : stretch; left > 0; left--, step--)
            {
                chosen[step] = step + column;
            }

            column = goesOn ? column : Cheapest(Row(step)[..(column + 1)]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Cheapest(ReadOnlySpan<float> costs)
    {
        var cheapest = costs.Length - 1;
        for (var at = costs.Length - 2; at >= 0; at--)
        {
            cheapest = costs[at] < costs[cheapest] ? at : cheapest;
        }

        return cheapest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Book(Job way, ReadOnlySpan<TimeGroup> groups, Booking found)
    {
        found.Clear();
        Array.Clear(Crew);
        foreach (var open in chosen.AsSpan(0, way.Duration))
        {
            if (way.Crew.IsAttended)
            {
                Crews.WriteCrew(slots[open], times[open] - groups[slots[open]].First, Crew);
            }

            found.Append(times[open], times[open] + 1, Crew);
        }

        found.Start = way.IsPaused ? way.PinnedStart : found.Start;
    }
}
