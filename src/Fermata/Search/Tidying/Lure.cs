using Fermata.Rules;

namespace Fermata.Search.Tidying;

/// <summary>Draws the job that is placed next to some people and to an early end, for reasons that the terms' prices cannot see.</summary>
internal sealed class Lure(Instance instance) : WeightedRule
{
    public ulong[] People { get; } = new ulong[instance.Staff.Words];

    /// <summary>For a period of work by anyone else.</summary>
    public float CostOfOthers { get; set; }

    /// <summary>For each period by which it ends later.</summary>
    public float Haste { get; set; }

    public override bool Concerns(Job job) => true;

    public override void Price(Job way, Prices prices)
    {
        if (CostOfOthers > 0)
        {
            prices.AddToOthers(People, CostOfOthers);
        }

        if (Haste > 0)
        {
            prices.AddRising(prices.End, prices.From, Haste);
        }
    }
}
