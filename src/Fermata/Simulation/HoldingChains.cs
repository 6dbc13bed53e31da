namespace Fermata.Simulation;

/// <summary>Finds the jobs on the chains that hold a run's end, by following from its last work what each step waited for longest.</summary>
internal sealed class HoldingChains(OrderGraph graph, Playback playback)
{
    private readonly bool[] isOnChain = new bool[graph.Steps.Length];
    private readonly Stack<WorkStep> waiting = new();
    private readonly int[] times = playback.State.Times;

    /// <summary>Adds one to the count of each such job in the last run.</summary>
    /// <param name="counts">By <see cref="PlayedJob.Index"/>.</param>
    public void Count(int[] counts)
    {
        Array.Clear(isOnChain);
        foreach (var job in graph.Jobs)
        {
            Reach(times[job.EndTime] == playback.Makespan ? LastWorked(job) : null);
        }

        while (waiting.TryPop(out var step))
        {
            Follow(step);
        }

        foreach (var job in graph.Jobs)
        {
            var isHolding = false;
            foreach (var step in job.Steps)
            {
                isHolding |= isOnChain[step.Order] && step.Kind != StepKind.Past && (!step.IsWork || HasWork(step));
            }

            counts[job.Index] += isHolding ? 1 : 0;
        }
    }

    private bool HasWork(WorkStep step) => times[step.EndTime] > times[step.StartTime];

    private WorkStep LastWorked(PlayedJob job) => job.Steps is [var only] ? only : job.Steps.FindLast(HasWork) ?? job.Steps[^1];

    private void Reach(WorkStep? step)
    {
        if (step is not null && !isOnChain[step.Order])
        {
            isOnChain[step.Order] = true;
            waiting.Push(step);
        }
    }

    private void Follow(WorkStep step)
    {
        if (playback.Blockers[step.Order] is { } blocker)
        {
            Reach(blocker);
            return;
        }

        var latest = HasWork(step) || step.Kind == StepKind.Point ? playback.FloorOf(step) : step.Floor;
        foreach (var wait in step.Waits)
        {
            latest = wait.IsForEnd ? latest : Math.Max(latest, wait.Gap.After(times[wait.Since.Number]));
        }

        // Work that ends with the shift holds what begins with the next, though the night lies between.
        var open = step.Hours.Open;
        foreach (var wait in step.Waits)
        {
            var time = wait.Gap.After(times[wait.Since.Number]);
            var isTight = wait.IsForEnd ? time >= times[step.EndTime] : time >= latest || open.CountBefore(time) == open.CountBefore(latest);
            var owner = wait.Since.Owner;
            if (isTight)
            {
                Reach(owner.Job is { } job && wait.Since.Number == job.EndTime ? LastWorked(job) : owner);
            }
        }

        // Units that came free just in time hold it too, though it did not have to wait for them.
        foreach (var claim in step.Takes)
        {
            var (pool, start) = (playback.State.Pools[claim.Pool], times[step.StartTime]);
            Reach(start > 0 && pool.FirstShort(start - 1, start, claim.Units, 0).Start < start ? pool.LeftAt(start) : null);
        }
    }
}
