namespace Fermata.Simulation;

/// <summary>
/// The backward pass of the critical path method, over links and over the order of work on each person and machine. A job's float is how
/// much later it could start, with what follows it giving way, before the end moves or a deadline, a maximum lag or a pin is broken.
/// </summary>
internal sealed class TotalFloats
{
    // Only rings of waits need more than one pass.
    private const int MostPasses = 50;

    private readonly OrderGraph graph;
    private readonly int[] latest;
    private readonly ILookup<WorkStep, RunTime> unitsFrom;
    private bool isChanged;

    private TotalFloats(OrderGraph graph)
    {
        (this.graph, latest) = (graph, new int[graph.TimeCount]);
        Array.Fill(latest, graph.Jobs.Select(job => job.Work.End).Append(0).Max());
        unitsFrom = graph.Steps.SelectMany(step => step.Takes).GroupBy(claim => claim.Pool).SelectMany(UnitChains)
            .ToLookup(link => link.Taker, link => link.Until);
    }

    /// <summary>By id, the float in elapsed periods of each activity that has work to come.</summary>
    /// <param name="schedule">A valid one, though it may be late.</param>
    public static Dictionary<string, int> Of(Problem problem, Schedule schedule)
    {
        var graph = OrderGraphBuilder.Build(problem, schedule, reach: schedule.Makespan);
        var floats = new TotalFloats(graph);
        floats.KeepLimits();
        var (passes, isMoving) = (0, true);
        while (isMoving && passes++ < MostPasses)
        {
            isMoving = floats.Pass();
        }

        var firsts = graph.Jobs.Select(job => job.FirstToCome).OfType<WorkStep>();
        return firsts.ToDictionary(step => step.Job?.Activity.Id ?? "", step =>
            Math.Max(0, floats.latest[step.StartTime] - step.PlannedStart));
    }

    /// <summary>
    /// Hands each counted unit from claim to claim, those that have been free longest first. An outage is a claim that cannot move.
    /// </summary>
    private List<(WorkStep Taker, RunTime Until)> UnitChains(IGrouping<int, UnitClaim> claims)
    {
        var (piece, links) = (graph.Pools[claims.Key], new List<(WorkStep, RunTime)>());
        var holders = new PriorityQueue<(int Units, RunTime? Until), int>([((piece.Capacity, null), -1)]);
        var outages = piece.Outages.Select(outage =>
            (Start: outage.From, End: outage.To, Units: piece.Capacity - outage.Capacity, Claim: default(UnitClaim)));
        var takings = claims.Select(claim =>
            (Start: claim.First.PlannedStart, End: claim.Until.Planned, claim.Units, Claim: (UnitClaim?)claim));
        foreach (var (start, end, units, claim) in takings.Concat(outages).OrderBy(each => each.Start))
        {
            var taken = 0;
            while (taken < units && holders.TryPeek(out var free, out var since) && since <= start)
            {
                var share = Math.Min(free.Units, units - taken);
                holders.Dequeue();
                holders.EnqueueRange(share < free.Units ? [(free with { Units = free.Units - share }, since)] : []);
                taken += share;
                if (free.Until is { } until && claim is not null)
                {
                    links.Add((claim.First, until));
                }
                else if (free.Until is { } beforeOutage)
                {
                    Bound(beforeOutage, start);
                }
            }

            holders.EnqueueRange(taken > 0 ? [((taken, claim?.Until), end)] : []);
        }

        return links;
    }

    // A maximum lag counts from where its predecessor is planned, since that need not slip too.
    private void KeepLimits()
    {
        foreach (var limit in WatchedLimit.Of(graph).Where(limit => limit.Kind != TimeLimitKind.Due))
        {
            Bound(limit.Time == limit.Job.EndTime ? limit.Job.End : limit.Job.Start, limit.LatestAsPlanned);
        }

        foreach (var step in graph.Steps)
        {
            var isFixed = step.IsGoingOn || (step.Job is { Activity.Pin.Start: not null } job && job.Steps[0] == step);
            Bound(RunTime.StartOf(step), isFixed ? step.PlannedStart : int.MaxValue);

            // A run may go on in hours that are only assumed, but a float must not promise them.
            Bound(RunTime.EndOf(step), step.Hours.StatedUntil);
            Bound(RunTime.EndOf(step), step.Hours.Qualified?.StretchFrom(step.PlannedStart).End ?? int.MaxValue);
            foreach (var (other, before, _) in step.Avoids)
            {
                var resumes = other.Planned.Where(span => span.Start >= step.PlannedEnd).Select(span => before.Before(span.Start));
                Bound(RunTime.EndOf(step), resumes.FirstOrDefault(int.MaxValue));
            }
        }
    }

    /// <summary>Returns whether any time moved.</summary>
    private bool Pass()
    {
        isChanged = false;
        foreach (var step in graph.Steps.Reverse())
        {
            if (step is { Next: null, Job: { } job })
            {
                Bound(RunTime.EndOf(step), latest[job.EndTime]);
            }

            Bound(RunTime.StartOf(step), LatestStart(step, latest[step.EndTime]));
            step.Waits.ForEach(wait => Hold(step, wait));
            step.WaitsOnIt.ForEach(each => Hold(each.Waiting, each.Wait));
            foreach (var until in unitsFrom[step])
            {
                Bound(until, latest[step.StartTime]);
            }
        }

        return isChanged;
    }

    private int LatestStart(WorkStep step, int end)
    {
        var (open, length, limit) = (step.Hours.Open, step.PlannedLength, latest[step.StartTime]);
        return step.Kind switch
        {
            StepKind.Past => step.PlannedStart,
            StepKind.Point => end,
            StepKind.Breaks => open.LastFit(Math.Min(open.Before(Math.Min(end, open.End), length), limit) + 1, 1),
            _ => open.LastFit(Math.Min(end, limit + length), length),
        };
    }

    private void Hold(WorkStep step, StepWait wait)
    {
        var end = Math.Min(latest[step.EndTime], step.Kind == StepKind.Breaks ? int.MaxValue : latest[step.StartTime] + step.PlannedLength);
        Bound(wait.Since, wait.Gap.Before(wait.IsForEnd ? end : latest[step.StartTime]));
    }

    private void Bound(RunTime time, int most)
    {
        most = Math.Max(most, time.Planned);
        isChanged |= most < latest[time.Number];
        latest[time.Number] = Math.Min(latest[time.Number], most);
    }
}
