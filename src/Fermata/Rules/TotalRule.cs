namespace Fermata.Rules;

/// <summary>A list of totals that jobs add to, each with a limit.</summary>
/// <param name="typicalUses">For each total, about what one job adds, so that all weigh alike whatever their units.</param>
internal abstract class TotalRule(Arena arena, long[] limits, double[] typicalUses) : ListRule(limits.Length, Step)
{
    private const float Step = 1;

    // In weights: what any excess costs, besides one for each typical use of it.
    private const float LeastExcess = 0.5f;

    // As for a free cell of a LoadTable: what has been scarce is left to the work that cannot do without it.
    private const float FreeShare = 0.3f;

    // Many jobs add to a total, and one or two that move are mostly enough.
    private const int JobsBlamed = 2;

    private readonly long[] spent = new long[limits.Length];
    private readonly IndexSet?[] spenders = new IndexSet[limits.Length];

    protected long Left(int total) => limits[total] - spent[total];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected float CostOf(int total, long amount)
    {
        var excess = Math.Clamp(amount - Left(total), 0, amount);
        var (weight, unit) = (Weights[total], (float)typicalUses[total]);
        var broken = excess > 0 ? arena.Strictness * weight * (LeastExcess + (excess / unit)) : 0;
        return broken + (FreeShare * (weight - 1) * amount / unit);
    }

    /// <param name="amount">Negative when the job is lifted.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Spend(int total, int job, long amount)
    {
        spent[total] += amount;
        (spenders[total] ??= new IndexSet(arena.Placed.Length)).Set(job, amount > 0);
        Broken.Set(total, spent[total] > limits[total]);
    }

    protected sealed override void Blame(int condition, IndexSet jobs)
    {
        for (var drawn = 0; drawn < JobsBlamed && spenders[condition] is { Count: > 0 } all; drawn++)
        {
            jobs.Set(all[arena.Rng.Next(all.Count)], true);
        }
    }
}
