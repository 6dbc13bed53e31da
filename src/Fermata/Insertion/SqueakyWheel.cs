namespace Fermata.Insertion;

/// <summary>
/// Squeaky wheel optimisation (Joslin and Clements, 1999) for a first schedule under the time rules: the blocks that came too late go earlier in the next build.
/// On a large problem a few builds cost far less than waiting for a local search to have all work on time at once.
/// </summary>
internal sealed class SqueakyWheel(Instance instance, long[] ranks, Placer placer, Rng rng)
{
    private const int TriesToBeOnTime = 30;

    // Deadlines that cannot all be kept must leave time to find the conflict.
    private const int MostRoundsWithoutGain = 6;

    private readonly long[] turns = [.. ranks];

    /// <summary>The build with the fewest late jobs, or null if the first one failed.</summary>
    /// <param name="shareForRebuilds">How much of the time that the first build leaves may go to the others.</param>
    public Booking[]? Build(int triesPerBlock, double shareForRebuilds, Budget budget)
    {
        Booking[]? best = null;
        var (fewest, bestRound) = (int.MaxValue, 0);
        for (var round = 0; fewest > 0 && round - bestRound <= (shareForRebuilds > 0 ? MostRoundsWithoutGain : 0); round++)
        {
            budget = round == 1 ? budget.Share(shareForRebuilds) : budget;
            var builder = new BlockScheduleBuilder(instance, placer, rng) { TriesToBeOnTime = round == 0 ? 0 : TriesToBeOnTime };
            if (!builder.Build(ranks, turns, triesPerBlock, budget))
            {
                break;
            }

            var late = Array.FindAll(instance.Jobs, job => job.Lateness(builder.Bookings[job.Index]) > 0);
            if (late.Length < fewest)
            {
                (best, fewest, bestRound) = (builder.Bookings, late.Length, round);
            }

            foreach (var job in late)
            {
                Promote(job.Index, job.Lateness(builder.Bookings[job.Index]) + (long)(instance.TypicalDuration * (1 + round) * rng.NextDouble()));
            }
        }

        return best;
    }

    // A block's turn comes only after its predecessors', so they go earlier with it.
    private void Promote(int job, long periods)
    {
        foreach (var earlier in instance.Blocks.LeadingTo(job))
        {
            turns[earlier] -= periods;
        }
    }
}
