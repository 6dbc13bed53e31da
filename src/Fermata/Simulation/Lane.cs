namespace Fermata.Simulation;

/// <summary>
/// Something that work takes in turn, such as a person or a machine, while the graph is built in the order of planned starts.
/// </summary>
/// <param name="newPoint">Makes a step without length at a planned time.</param>
internal sealed class Lane(Func<int, WorkStep> newPoint)
{
    private readonly List<(WorkStep First, RunTime End, RunTime? Followed)> pending = [];
    private RunTime? latest;
    private WorkStep? lastToWait;

    /// <summary>Adds work that those after it will wait for.</summary>
    public void Add(WorkStep first, RunTime end) => pending.Add((first, end, lastToWait == first ? latest : null));

    /// <summary>Makes a step wait for all that is planned to end before it, and keep clear of work in whose pause it is planned.</summary>
    /// <param name="after">The gap from that work to the step.</param>
    /// <param name="before">The gap from the step to that work, where that goes on afterwards.</param>
    public void Hold(WorkStep step, LeastGap after = default, LeastGap before = default)
    {
        if (!step.IsWork || step.IsGoingOn)
        {
            return;
        }

        foreach (var (_, end, followed) in pending.Where(work => work.End.Planned <= step.PlannedStart))
        {
            latest = latest is { } earlier && followed != earlier ? Later(earlier, end) : end;
        }

        pending.RemoveAll(work => work.End.Planned <= step.PlannedStart);
        var around = pending.Where(work => work.First.Kind == StepKind.Breaks && work.First != step);
        step.Avoids.AddRange(around.Select(work => new AvoidedWork(work.First, before, after)));
        if (latest is { } since && after.After(since.Planned) <= step.PlannedStart)
        {
            step.Waits.Add(new StepWait(since, after));
            lastToWait = step;
        }
    }

    private RunTime Later(RunTime one, RunTime other)
    {
        var point = newPoint(Math.Max(one.Planned, other.Planned));
        point.Waits.AddRange(new StepWait(one), new StepWait(other));
        return RunTime.EndOf(point);
    }
}
