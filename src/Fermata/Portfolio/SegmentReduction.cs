using Fermata.Insertion;
using Fermata.Objectives;
using Fermata.Search.Annealing;

namespace Fermata.Portfolio;

/// <summary>The last step of a search: every thread looks for fewer pauses and hand-overs in the best schedule, and the best result stays.</summary>
internal sealed class SegmentReduction(Instance instance, Incumbent incumbent, SolveOptions options)
{
    private const double SecondsPerSplitJob = 0.012;
    private const double Share = 0.08;
    private const double SecondsAfterCancelling = 0.15;

    private readonly double secondsToMerge = SecondsPerSplitJob * instance.Jobs.Count(job => !job.IsWhole);

    public double SecondsToKeep(Budget budget) => Math.Min(Share * budget.SecondsLeft, secondsToMerge + 0.02 + (instance.Jobs.Length * 1e-4));

    public void Run(Budget budget)
    {
        // Whole work that waits for nothing leaves nothing to tidy.
        if (incumbent.Best is not { Bookings.Length: > 0 } best || budget.SecondsLeft == 0 || instance.Jobs.All(job => job.HasFixedLength && best.Bookings[job.Index].Start == job.ReadyAt(best.Bookings)))
        {
            return;
        }

        // Whoever stops a search still wants a schedule that they can hand out.
        budget = budget.Token.IsCancellationRequested ? new Budget(Math.Min(budget.SecondsLeft, SecondsAfterCancelling), CancellationToken.None) : budget;
        long? moves = options.Iterations is { } limit ? Math.Min(limit, (long)(secondsToMerge * WorkClock.MovesPerSecond)) : null;
        var joining = moves is null ? budget.Share(0.85).AtMost(secondsToMerge) : budget;
        WorkerThreads.Run(secondsToMerge > 0 ? options.Threads : 1, thread =>
        {
            var placer = new Placer(instance);
            if (instance.HasOnly(FirstSchedule.KnownRules) && TimeWindows.For(instance, best.Makespan, placer) is { } windows)
            {
                var lns = new SegmentLns(new SegmentObjective(windows), windows, placer, new Rng(options.Seed, ~thread));
                incumbent.Offer(lns.ShiftLeft(lns.MergeSegments(best, new WorkClock(joining, moves)), budget));
            }
        });
    }
}
