using System.Runtime.InteropServices;
namespace Fermata.Rules;

/// <summary>
/// A rule by which each <see cref="Stay"/> in a row, such as a machine or a person, blocks some times for other jobs. It holds
/// between any two jobs, and has a weight for each row and period.
/// </summary>
/// <param name="rows">0 if the problem does not have the rule.</param>
internal abstract class SpacingRule(Arena arena, int rows) : WeightedRule
{
    private const float Step = 0.5f;

    private readonly List<Stay>[] stays = [.. Enumerable.Range(0, rows).Select(_ => new List<Stay>())];
    private readonly List<Clash> clashes = [];
    private readonly int[] clashCounts = new int[rows > 0 ? arena.Placed.Length : 0];

    public sealed override bool IsBroken => clashes.Count > 0;

    protected Arena Arena => arena;

    protected SiteRules Site { get; } = arena.Instance.Site;

    /// <summary>A row after another. Each starts at 1.</summary>
    protected float[] Weights { get; } = [.. Enumerable.Repeat(1f, rows * arena.Stride)];

    public override bool IsBrokenBy(Job way, Booking booking) => clashCounts[way.Index] > 0;

    public override void Blame(IndexSet jobs)
    {
        foreach (var clash in clashes)
        {
            jobs.Set(clash.Stay.Way.Index, true);
            jobs.Set(clash.Other.Way.Index, true);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public sealed override void RaiseWeights()
    {
        foreach (var (row, stay, otherRow, other) in clashes)
        {
            Raise(row, stay, Blocked(row, stay.Way, other));
            Raise(otherRow, other, Blocked(otherRow, other.Way, stay));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public sealed override void Decay(float kept) => Lanes.DecayToOne(Weights, kept);

    /// <summary>The times in which a job cannot be in a row because of another's stay.</summary>
    protected abstract PeriodSpan Blocked(int row, Job way, Stay other);

    /// <summary>Whether a stay may go with another all the same.</summary>
    protected virtual bool IsExempt(int row, Stay stay, Stay other) => false;

    protected ReadOnlySpan<Stay> StaysIn(int row) => CollectionsMarshal.AsSpan(stays[row]);

    /// <param name="against">The rows whose stays it must keep clear of.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected void Add(int row, Stay stay, params ReadOnlySpan<int> against)
    {
        foreach (var otherRow in against)
        {
            foreach (var other in StaysIn(otherRow))
            {
                if (other.Way.Index != stay.Way.Index && stay.Overlaps(Blocked(row, stay.Way, other)) && !IsExempt(row, stay, other))
                {
                    clashes.Add(new Clash(row, stay, otherRow, other));
                    Count(clashes[^1], 1);
                }
            }
        }

        stays[row].Add(stay);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected void Remove(int row, Stay stay)
    {
        var own = stays[row];
        var position = own.Count - 1;
        while (!IsSame(own[position], stay))
        {
            position--;
        }

        own[position] = own[^1];
        own.RemoveAt(own.Count - 1);
        for (var at = clashes.Count - 1; at >= 0 && clashCounts[stay.Way.Index] > 0; at--)
        {
            var clash = clashes[at];
            if ((clash.Row == row && IsSame(clash.Stay, stay)) || (clash.OtherRow == row && IsSame(clash.Other, stay)))
            {
                Count(clash, -1);
                clashes[at] = clashes[^1];
                clashes.RemoveAt(clashes.Count - 1);
            }
        }
    }

    /// <summary>Adds a row's weights in some times to a row of costs.</summary>
    /// <param name="offset">Where period 0 is among the costs.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Charge(int row, PeriodSpan times, Prices prices, float[] costs, int offset = 0)
    {
        var end = Math.Min(times.End, prices.To);
        for (var period = Math.Max(times.Start, prices.From); period < end; period += Lanes.Count)
        {
            var weights = Lanes.Read(Weights, (row * prices.Stride) + period) * arena.Strictness;
            Lanes.Add(weights & Lanes.Between(0, end - period - 1), costs, offset + period);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsSame(Stay one, Stay other) => one.Way.Index == other.Way.Index && one.Start == other.Start;

    private void Count(Clash clash, int change)
    {
        clashCounts[clash.Stay.Way.Index] += change;
        clashCounts[clash.Other.Way.Index] += change;
    }

    private void Raise(int row, Stay stay, PeriodSpan blocked)
    {
        for (var period = Math.Max(stay.Start, blocked.Start); period < Math.Min(stay.End, blocked.End); period++)
        {
            Weights[(row * arena.Stride) + period] += Step;
        }
    }

    private readonly record struct Clash(int Row, Stay Stay, int OtherRow, Stay Other);
}
