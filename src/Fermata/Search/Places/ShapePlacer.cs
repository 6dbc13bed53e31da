using System.Runtime.Intrinsics;
using Fermata.Rules;

namespace Fermata.Search.Places;

/// <summary>Finds the cheapest periods and crews, at given prices, for work that pauses in one way.</summary>
internal abstract class ShapePlacer(Prices prices, CrewPricer crews, Arena arena)
{
    /// <summary>The most that chance adds to a start or a period, which settles ties.</summary>
    public const float Noise = 0.1f;

    // Each period from a partial job's start to its end costs this, so that it does not hold equipment for nothing.
    private const float HoldCost = 0.06f;

    // Noise is read from a random place in a table, which is cheaper than drawing it.
    private const int NoiseLength = 4096;

    private readonly float[] noise = [.. Enumerable.Range(0, NoiseLength + Lanes.Count).Select(_ => Noise * (float)arena.Rng.NextDouble())];
    private int noiseAt;

    protected Prices Prices { get; } = prices;

    protected CrewPricer Crews { get; } = crews;

    protected ulong[] Crew { get; } = new ulong[arena.Instance.Staff.Words];

    /// <summary>What it costs to hold from the first priced period up to each time.</summary>
    protected float[] Holding { get; } = new float[prices.Stride];

    /// <summary>Charges partial work for every period in which it holds.</summary>
    public static void AddHoldCost(Prices prices) => prices.Add(prices.Hold, prices.From, prices.To, HoldCost);

    /// <summary>
    /// Replaces <paramref name="found"/> with the cheapest place, if that costs less than the ceiling.
    /// Returns its cost, or the ceiling.
    /// </summary>
    /// <param name="groups">Those that may have a place in the priced periods, the earliest first.</param>
    public abstract float Place(Job way, ReadOnlySpan<TimeGroup> groups, float ceiling, Booking found);

    protected void ShuffleNoise() => noiseAt = arena.Rng.Next(NoiseLength);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected Vector256<float> NextNoise() => Lanes.Read(noise, noiseAt = (noiseAt + Lanes.Count) % NoiseLength);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected void SumHoldingCosts()
    {
        var sum = Holding[Prices.From] = 0;
        for (var period = Prices.From; period < Prices.To; period++)
        {
            Holding[period + 1] = sum += Prices.Hold[period];
        }
    }

    /// <summary>Rules out the lanes of a group that are closed, or lie outside some times.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static Vector256<float> Within(TimeGroup group, int first, int last) =>
        Vector256.ConditionalSelect(Lanes.Between(first - group.First, last - group.First), group.Closed, Vector256.Create(Prices.Forbidden));
}
