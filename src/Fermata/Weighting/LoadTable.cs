using System.Runtime.Intrinsics;

namespace Fermata.Weighting;

/// <summary>
/// A cell for each person and each piece of equipment in each period: what is left of it, which may be less than nothing, who takes it,
/// and the weight of overloading it. People's rows come first. Every weight starts at 1.
/// </summary>
internal sealed class LoadTable
{
    /// <summary>The cost of what cannot be. Sums of it stay finite, and far above any true cost.</summary>
    public const float Forbidden = 1e20f;

    // Even a free cell costs this share of the weight that it has gained, so that work which can go elsewhere leaves it to work which cannot.
    private const float FreeShare = 0.3f;

    // What an overload adds in each round.
    private const float PersonStep = 0.5f;
    private const float EquipmentStep = 1;
    private const float WageStep = 0.02f;

    private readonly float[] left;
    private readonly float[] weights;
    private readonly ulong[] takers;
    private readonly int jobWords;

    /// <param name="periods">No work ends later than this.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LoadTable(Instance instance, int periods)
    {
        var people = instance.Staff.Count;
        Stride = (periods + (3 * Lanes.Count)) & -Lanes.Count;
        jobWords = (instance.Jobs.Length + 63) >> 6;
        left = new float[(people + instance.Profile.EquipmentCount) * Stride];
        weights = new float[left.Length];
        takers = new ulong[left.Length * jobWords];
        PersonCosts = new float[people * Stride];
        Wages = new float[Stride];
        Overloaded = new IndexSet(left.Length);
        for (var cell = 0; cell < left.Length; cell++)
        {
            var (row, period) = Math.DivRem(cell, Stride);
            left[cell] = row >= people ? instance.Profile.Capacity(row - people, period) : instance.Profile.OnDuty(row, period) ? 1 : 0;
        }

        for (var cell = 0; cell < PersonCosts.Length; cell++)
        {
            PersonCosts[cell] = left[cell] > 0 ? 0 : Forbidden;
        }

        Decay(0);
    }

    /// <summary>The cells in a row. Vectors may be read a little past the last period.</summary>
    public int Stride { get; }

    /// <summary>What it costs to take a person's cell.</summary>
    public float[] PersonCosts { get; }

    /// <summary>What anyone costs for any period of work.</summary>
    public float BaseWage { get; set; } = 1;

    /// <summary>What anyone costs besides in each period. It rises where people clash, so that all crews there shrink and all work is drawn elsewhere.</summary>
    public float[] Wages { get; }

    public IndexSet Overloaded { get; }

    public ReadOnlySpan<ulong> TakersOf(int cell) => takers.AsSpan(cell * jobWords, jobWords);

    public int EquipmentRow(int equipment) => PersonCosts.Length + (equipment * Stride);

    /// <summary>A job takes units of a cell, or gives them back if they are negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Take(int cell, int job, int units)
    {
        var before = left[cell];
        var after = left[cell] = before - units;
        takers[(cell * jobWords) + (job >> 6)] ^= 1UL << job;
        if (float.MinNative(before, after) < 0)
        {
            Overloaded.Set(cell, after < 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void TakePerson(int cell, int job, int units)
    {
        Take(cell, job, units);
        Reprice(cell);
    }

    /// <summary>What it costs to take units of eight cells of equipment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<float> EquipmentCosts(int cell, float units)
    {
        var (wanted, weight) = (Vector256.Create(units), Lanes.Read(weights, cell));
        var lacking = Vector256.MinNative(Vector256.MaxNative(wanted - Lanes.Read(left, cell), Vector256<float>.Zero), wanted);
        return (weight * lacking) + ((weight - Vector256<float>.One) * (FreeShare * units));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void RaiseWeights()
    {
        for (var at = 0; at < Overloaded.Count; at++)
        {
            var cell = Overloaded[at];
            weights[cell] += cell < PersonCosts.Length ? PersonStep : EquipmentStep;
            if (cell < PersonCosts.Length)
            {
                Wages[cell % Stride] += WageStep;
                Reprice(cell);
            }
        }
    }

    /// <summary>Every weight keeps this share of what it has gained.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Decay(float kept)
    {
        for (var period = 0; period < Wages.Length; period += Lanes.Count)
        {
            // A wage that only shrank would end among the tiny numbers on which processors are very slow.
            Lanes.Write(Vector256.MaxNative(Lanes.Read(Wages, period) * kept, Vector256.Create(1e-6f)), Wages, period);
        }

        var one = Vector256<float>.One;
        for (var cell = 0; cell < weights.Length; cell += Lanes.Count)
        {
            var weight = one + ((Lanes.Read(weights, cell) - one) * kept);
            Lanes.Write(weight, weights, cell);
            if (cell < PersonCosts.Length)
            {
                var (before, isFree) = (Lanes.Read(PersonCosts, cell), Vector256.GreaterThan(Lanes.Read(left, cell), Vector256<float>.Zero));
                var cost = Vector256.AndNot(weight, isFree) + ((weight - one) * FreeShare);
                Lanes.Write(Vector256.ConditionalSelect(Vector256.Equals(before, Vector256.Create(Forbidden)), before, cost), PersonCosts, cell);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reprice(int cell) => PersonCosts[cell] = (weights[cell] * (1 - float.MaxNative(left[cell], 0))) + ((weights[cell] - 1) * FreeShare);
}
