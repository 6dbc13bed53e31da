using Fermata.Insertion;

namespace Fermata.Search.Annealing;

/// <summary>What it costs a search to spend more of a supply, or of someone's dose or hours, than there is. The price grows while that lasts.</summary>
internal sealed class Overspending(Instance instance, WorkingSolution working, double temperature, Rng rng)
{
    // In temperatures, for one job's worth.
    private const double LeastWeight = 3;
    private const double MostWeight = 1e6;

    private const double Growth = 1.5;
    private const double Decay = 0.9;
    private const int TriesToFindSpender = 8;

    private readonly Ledger ledger = working.Ledger;
    private double weight = LeastWeight;

    /// <summary>The present cost. Even the least excess has one, as it spoils the schedule.</summary>
    public double Cost => ledger.IsOverspent ? weight * temperature * (0.1 + ledger.Excess) : 0;

    /// <summary>For a search that starts within the budgets and must stay there.</summary>
    public void Forbid() => weight = double.PositiveInfinity;

    public void UpdateWeight() => weight = Math.Clamp(weight * (ledger.IsOverspent ? Growth : Decay), LeastWeight, MostWeight);

    /// <summary>A random job; if the schedule overspends, mostly one that adds to that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int AnyJob()
    {
        var job = rng.Next(instance.Jobs.Length);
        for (var tries = ledger.IsOverspent ? rng.Next(TriesToFindSpender) : 0; tries > 0 && !ledger.AddsToExcess(instance.Jobs[job], working.Bookings[job]); tries--)
        {
            job = rng.Next(instance.Jobs.Length);
        }

        return job;
    }
}
