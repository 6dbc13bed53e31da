using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Fermata.Rules;

/// <summary>
/// A row for each person or piece of equipment, with a cell for each period: what is left of it, which may be less than nothing,
/// and the weight of overloading it. Every weight starts at 1.
/// </summary>
internal sealed class LoadTable
{
    // Even a free cell costs this share of the weight that it has gained, so that work which can go elsewhere leaves it to work which cannot.
    private const float FreeShare = 0.3f;

    private readonly int stride;
    private readonly float[] left;
    private readonly float[] weights;
    private readonly List<Taking>[] takings;

    /// <param name="capacity">Of a row in a period.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LoadTable(int rows, int stride, Func<int, int, int> capacity)
    {
        this.stride = stride;
        left = new float[rows * stride];
        weights = new float[left.Length];
        takings = [.. Enumerable.Range(0, rows).Select(_ => new List<Taking>())];
        Overloaded = new IndexSet(left.Length);
        Array.Fill(weights, 1);
        for (var cell = 0; cell < left.Length; cell++)
        {
            left[cell] = capacity(cell / stride, cell % stride);
        }
    }

    public IndexSet Overloaded { get; }

    /// <summary>What it costs to take units of eight cells.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<float> Costs(int cell, float units, float strictness)
    {
        var (wanted, weight) = (Vector256.Create(units), Lanes.Read(weights, cell));
        var lacking = Vector256.MinNative(Vector256.MaxNative(wanted - Lanes.Read(left, cell), Vector256<float>.Zero), wanted);
        return (weight * strictness * lacking) + ((weight - Vector256<float>.One) * (FreeShare * units));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Take(int row, Taking taking, int units)
    {
        takings[row].Add(taking);
        Change(row, taking, units);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void GiveBack(int row, Taking taking, int units)
    {
        var all = CollectionsMarshal.AsSpan(takings[row]);
        var at = all.Length - 1;
        while (all[at] != taking)
        {
            at--;
        }

        all[at] = all[^1];
        takings[row].RemoveAt(all.Length - 1);
        Change(row, taking, -units);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsOverloaded(int row, int start, int end)
    {
        foreach (var rest in left.AsSpan((row * stride) + start, end - start))
        {
            if (rest < 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Adds the jobs that take an overloaded cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Blame(IndexSet jobs)
    {
        for (var at = 0; at < Overloaded.Count; at++)
        {
            var (row, period) = Math.DivRem(Overloaded[at], stride);
            foreach (ref readonly var taking in CollectionsMarshal.AsSpan(takings[row]))
            {
                if ((uint)(period - taking.Start) < (uint)(taking.End - taking.Start))
                {
                    jobs.Set(taking.Job, true);
                    jobs.Set(taking.Partner, true);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RaiseWeights(float step)
    {
        for (var at = 0; at < Overloaded.Count; at++)
        {
            weights[Overloaded[at]] += step;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Decay(float kept) => Lanes.DecayToOne(weights, kept);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Change(int row, Taking taking, float units)
    {
        var end = (row * stride) + taking.End;
        for (var cell = (row * stride) + taking.Start; cell < end; cell += Lanes.Count)
        {
            var before = Lanes.Read(left, cell);
            var after = before - (Vector256.Create(units) & Lanes.Between(0, end - cell - 1));
            Lanes.Write(after, left, cell);
            for (var changed = Lanes.Below(before, 0) ^ Lanes.Below(after, 0); changed != 0; changed &= changed - 1)
            {
                Overloaded.Set(cell + Bits.Lowest(changed), units > 0);
            }
        }
    }
}

/// <summary>Some periods of a row, and who takes them.</summary>
/// <param name="Partner">A second job that has a part in it, or else the same one.</param>
internal readonly record struct Taking(int Job, int Partner, int Start, int End);
