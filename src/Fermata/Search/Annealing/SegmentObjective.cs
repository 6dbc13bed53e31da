namespace Fermata.Search.Annealing;

/// <summary>The number of segments, and then earlier work, at a fixed makespan. Costs are in segments.</summary>
internal sealed class SegmentObjective(TimeWindows windows) : AnnealingObjective(windows.Instance)
{
    private readonly double earlinessWeight = 0.02 / (2 * windows.Instance.TypicalDuration * windows.Instance.TypicalDuration);

    public override double Temperature => 0.35;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Cost(Job job, Booking booking) =>
        (job.IsPinned && booking.Start != job.PinnedStart) || booking.End > windows.LatestEnd[job.Index]
            ? double.PositiveInfinity
            : booking.Count + (earlinessWeight * booking.TimeOfWork());

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double LeastCost(Job job) => 1 + (earlinessWeight * Math.Max(1, job.Duration) * ((2 * windows.EarliestStart[job.Index]) + job.Duration));
}
