namespace Fermata.Rules;

/// <summary>A rule that is a list of conditions, such as one for each link or each supply. Each has a weight, which starts at 1.</summary>
/// <param name="step">What a broken one gains in each round.</param>
internal abstract class ListRule(int count, float step) : WeightedRule
{
    public sealed override bool IsBroken => Broken.Count > 0;

    protected IndexSet Broken { get; } = new(count);

    protected float[] Weights { get; } = [.. Enumerable.Repeat(1f, count)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public sealed override void Blame(IndexSet jobs)
    {
        for (var at = 0; at < Broken.Count; at++)
        {
            Blame(Broken[at], jobs);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public sealed override void RaiseWeights()
    {
        for (var at = 0; at < Broken.Count; at++)
        {
            Weights[Broken[at]] += step;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public sealed override void Decay(float kept)
    {
        foreach (ref var weight in Weights.AsSpan())
        {
            weight = 1 + ((weight - 1) * kept);
        }
    }

    /// <summary>Adds the jobs that should move to mend one broken condition.</summary>
    protected abstract void Blame(int condition, IndexSet jobs);
}
