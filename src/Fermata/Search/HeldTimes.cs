using Fermata.Rules;

namespace Fermata.Search;

/// <summary>Keeps some jobs in given periods for a while, by making all others dear. Their crews may still change.</summary>
internal sealed class HeldTimes(int jobs) : WeightedRule
{
    private const float CostElsewhere = 1e4f;

    private readonly int[]?[] held = new int[jobs][];

    /// <param name="periods">Its periods of work, or the time of a milestone.</param>
    public void Hold(Job job, int[] periods) => held[job.Index] = periods;

    public void Release() => Array.Clear(held);

    public override bool Concerns(Job job) => true;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Price(Job way, Prices prices)
    {
        if (held[way.Index] is not { } periods)
        {
            return;
        }

        prices.Add(prices.Start, prices.From, periods[0] - 1, CostElsewhere);
        prices.Add(prices.Start, periods[0] + 1, prices.To, CostElsewhere);
        if (way.IsWhole || way.PausesForBreaks)
        {
            return;
        }

        prices.Add(prices.End, periods[^1] + 2, prices.To, CostElsewhere);
        for (var step = 1; step < periods.Length; step++)
        {
            prices.Add(prices.Work, periods[step - 1] + 1, periods[step] - 1, CostElsewhere);
        }
    }
}
