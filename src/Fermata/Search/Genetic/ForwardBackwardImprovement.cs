namespace Fermata.Search.Genetic;

/// <summary>
/// Forward-backward improvement: builds a schedule backwards from the target, the job that should end last first,
/// and then builds what that gives forwards again. Each pass closes gaps that the one before left.
/// </summary>
internal sealed class ForwardBackwardImprovement
{
    private readonly Instance instance;
    private readonly Placer placer;
    private readonly ModeImprovement? modes;
    private readonly ListDecoder forward;
    private readonly int[] backwardsOrder;
    private readonly int[] order;
    private readonly int[] ranks;
    private readonly bool dependsOnEnd;

    // Whether a job may start before its predecessor does.
    private readonly bool hasOverlaps;
    private int[] counts = [];
    private ListDecoder backward;

    public ForwardBackwardImprovement(Instance instance, Placer placer, int target, ModeImprovement? modes = null)
    {
        (this.instance, this.placer, this.modes) = (instance, placer, modes);
        forward = ListDecoder.For(instance, placer, modes);
        backward = ListDecoder.For(instance.Reversed(target), placer, modes);
        dependsOnEnd = forward is not PackedScheduleBuilder || instance.Jobs.Any(job => job.Deadline < instance.Horizon);
        hasOverlaps = instance.Jobs.Any(job => job.Before.Any(arc => arc.Lag < 0));
        backwardsOrder = [.. Enumerable.Reverse(instance.Order)];
        (order, ranks) = (new int[instance.Jobs.Length], new int[instance.Jobs.Length]);
    }

    /// <summary>The schedule built last.</summary>
    public ListDecoder Built => forward;

    /// <summary>The end matters only where something is tied to a time.</summary>
    public void SetTarget(int target) => backward = dependsOnEnd ? ListDecoder.For(instance.Reversed(target), placer, modes) : backward;

    /// <summary>Builds a schedule in the order of some wanted ends. They are at least 0, and need not respect links.</summary>
    /// <param name="longest">It gives up if the backward pass shows a longer makespan than this.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Build(int[] ends, int[] pricings, int longest, Budget budget)
    {
        foreach (var index in backwardsOrder)
        {
            var rank = ends[index];
            foreach (var arc in instance.Jobs[index].After)
            {
                var later = ranks[arc.Job] - rank;
                rank += later & (later >> 31);
            }

            ranks[index] = rank;
        }

        SortHighestFirst(backwardsOrder);
        if (!backward.Build(order, pricings, budget) || (!dependsOnEnd && backward.Ends.Max() > longest))
        {
            return false;
        }

        backward.Ends.CopyTo(ranks, 0);
        foreach (var index in hasOverlaps ? instance.Order : [])
        {
            foreach (var arc in instance.Jobs[index].Before)
            {
                ranks[index] = Math.Min(ranks[index], ranks[arc.Job]);
            }
        }

        SortHighestFirst(instance.Order);
        return forward.Build(order, pricings, budget);
    }

    // A counting sort. It is stable, so jobs of equal rank stay in an order that respects their links.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SortHighestFirst(int[] jobs)
    {
        var highest = 0;
        foreach (var rank in ranks)
        {
            highest = Math.Max(highest, rank);
        }

        if (counts.Length < highest + 2)
        {
            counts = new int[(2 * highest) + 2];
        }

        Array.Clear(counts, 0, highest + 2);
        foreach (var rank in ranks)
        {
            counts[highest - rank + 1]++;
        }

        for (var at = 1; at <= highest; at++)
        {
            counts[at] += counts[at - 1];
        }

        foreach (var job in jobs)
        {
            order[counts[highest - ranks[job]]++] = job;
        }
    }
}
