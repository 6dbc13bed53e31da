namespace Fermata.Simulation;

/// <summary>
/// Plays a schedule once with given durations, placing each step as early as what comes before it allows. Where a later step turns out
/// to bind an earlier one, the run is wound back to that, which then starts later. One thread uses one of these for all its runs.
/// </summary>
internal sealed class Playback
{
    // A step that is put off more often than this is in a ring that no delay resolves.
    private const int MostDelays = 24;
    private const int DaysInWeek = 7;

    private readonly OrderGraph graph;
    private readonly StartPolicy policy;
    private readonly StepPlacer placer;
    private readonly int[] times;
    private readonly int[] leftAfter;
    private readonly StepDelay[] delays;
    private readonly bool[] isLoose;
    private int[] durations = [];

    public Playback(OrderGraph graph, StartPolicy policy)
    {
        (this.graph, this.policy, State) = (graph, policy, new RunState(graph));
        (placer, times) = (new StepPlacer(State, DaysInWeek * OrderGraphBuilder.PeriodsInDay(graph.Problem.Settings)), State.Times);
        (leftAfter, delays, isLoose) = (new int[graph.Steps.Length], new StepDelay[graph.Steps.Length], new bool[graph.Steps.Length]);
        Blockers = new WorkStep?[graph.Steps.Length];
    }

    public RunState State { get; }

    /// <summary>By the order of the steps, any work that held one up otherwise than through its waits.</summary>
    public WorkStep?[] Blockers { get; }

    public int Makespan { get; private set; }

    /// <param name="lengths">By <see cref="PlayedJob.Index"/>, the periods of work to come.</param>
    public void Run(int[] lengths)
    {
        durations = lengths;
        Array.Clear(isLoose);
        for (var order = Restart(); order < graph.Steps.Length;)
        {
            var step = graph.Steps[order];
            State.Begin(step);
            Place(step);
            order = Review(step);
        }

        Makespan = 0;
        foreach (var job in graph.Jobs)
        {
            Makespan = Math.Max(Makespan, times[job.EndTime]);
        }
    }

    /// <summary>The time before which a step may not start, whatever it waits for.</summary>
    public int FloorOf(WorkStep step) => policy == StartPolicy.Planned && step.Job is not null ? step.PlannedStart : step.Floor;

    private int Restart()
    {
        Array.Clear(delays);
        State.WindBack(0);
        return 0;
    }

    private void Place(WorkStep step)
    {
        var delay = delays[step.Order];
        var (ready, leastEnd) = (Math.Max(step.Floor, delay.Start), delay.End);
        foreach (var wait in step.Waits)
        {
            var time = EndOf(wait);
            (ready, leastEnd) = wait.IsForEnd ? (ready, Math.Max(leastEnd, time)) : (Math.Max(ready, time), leastEnd);
        }

        placer.Begin();
        var left = LeftFor(step);
        var from = Math.Max(ready, FloorOf(step));
        if (step.Kind == StepKind.Past)
        {
            State.Work(step, step.PlannedStart, step.PlannedEnd);
        }
        else if (step.Kind == StepKind.Point)
        {
            ready = Math.Max(from, leastEnd);
        }
        else if (left > 0)
        {
            State.Strain |= step.IsGoingOn && Math.Max(ready, leastEnd - left) > step.PlannedStart ? Strain.Tied : 0;
            from = step.IsGoingOn ? step.PlannedStart : placer.WithRoomForGood(step, from);
            ready = step.Takes.Exists(claim => claim.StaysOpen) ? from : ready;
            PlaceWork(step, from, left, leastEnd);
        }

        Record(step, ready, left);
        Blockers[step.Order] = placer.Blocker ?? delay.Cause;
        delays[step.Order].UnmetEnd = step.Job is { } job && step.Next is null ? leastEnd - times[job.EndTime] : 0;
    }

    private int EndOf(StepWait wait)
    {
        var time = wait.Gap.After(times[wait.Since.Number]);
        State.Strain |= wait.Gap.Periods != 0 && time > wait.Gap.Calendar?.End ? Strain.PastStatedHours : 0;
        return time;
    }

    private int LeftFor(WorkStep step) => step switch
    {
        { Job: { Steps: [var first, ..] } job } when first == step => durations[job.Index],
        { Job: { } job } => leftAfter[job.Steps[job.Steps.IndexOf(step) - 1].Order],
        _ => 0,
    };

    private void PlaceWork(WorkStep step, int ready, int left, int leastEnd)
    {
        // Work that must not end before some time starts so much later.
        if (leastEnd > ready && !step.IsGoingOn)
        {
            var open = step.Hours.Open;
            ready = Math.Max(ready, step.Kind == StepKind.Whole
                ? leastEnd - left
                : open.Before(open.StretchFrom(leastEnd - 1).Start + 1, left));
        }

        switch (step.Kind)
        {
            case StepKind.Whole:
                placer.PlaceWhole(step, ready, left);
                break;
            case StepKind.Breaks:
                placer.PlaceWithBreaks(step, ready, left);
                break;
            case StepKind.Part:
                PlacePart(step, ready, left);
                break;
            default:
                PlaceAll(step, ready, left, left);
                break;
        }
    }

    private void PlacePart(WorkStep step, int ready, int left)
    {
        var (reserved, planned) = (0, 0);
        for (var later = step.Next; later is not null; later = later.Next)
        {
            reserved += later.MustWork ? LeastStretch(step) : 0;
            planned += later.PlannedLength;
        }

        var most = Math.Min(step.PlannedLength, left - reserved);
        if (step.TakesOverrun && most > 0)
        {
            PlaceAll(step, ready, left, Math.Max(most, left - planned));
            return;
        }

        if (most <= 0 && !step.MustWork)
        {
            return;
        }

        // A crew that has gone home by the time the work is ready leaves its part to the next.
        var (start, length) = Stretch(step, ready, left, Math.Max(1, most));
        var isOvertaken = step.Next is { } next && next.Hours.Open.StretchFrom(Math.Max(ready, FloorOf(next))).Start < start;
        if (step.MustWork || start <= step.PlannedStart || (!isOvertaken && start < step.Hours.StatedUntil))
        {
            placer.Work(step, start, start + length);
        }
    }

    /// <summary>Does some of what is left, in as many stretches as that takes.</summary>
    private void PlaceAll(WorkStep step, int ready, int left, int amount)
    {
        for (var after = left - amount; left > after;)
        {
            placer.Resume();
            var (start, length) = Stretch(step, ready, left, left - after);
            placer.Work(step, start, start + length);
            (ready, left) = (start + length, left - length);
        }
    }

    /// <summary>A stretch that is long enough itself, and leaves either nothing or enough for another.</summary>
    private (int Start, int Length) Stretch(WorkStep step, int ready, int left, int most)
    {
        var least = Math.Min(LeastStretch(step), left);
        least = left < 2 * least ? left : least;
        var (start, length) = placer.NextStretch(step, ready, least, Math.Max(least, most));
        return (start, length < left ? Math.Min(length, left - least) : length);
    }

    private int LeastStretch(WorkStep step) => step.Job is { } job && (!job.HasShortParts || delays[job.Steps[0].Order].KeepsStretches)
        ? Math.Max(1, job.Activity.MinStretch)
        : 1;

    // A step without work passes on the time at which it was ready, so that what waits for it still waits for all before it.
    private void Record(WorkStep step, int ready, int left)
    {
        var stretches = State.StretchesOf(step);
        var (start, end) = stretches.IsEmpty ? (ready, ready) : (stretches[0].Start, stretches[^1].End);
        (times[step.StartTime], times[step.EndTime]) = (start, end);
        if (step.Job is not { } job)
        {
            return;
        }

        foreach (var stretch in step.IsWork ? stretches : [])
        {
            left -= stretch.End - stretch.Start;
        }

        leftAfter[step.Order] = left;
        if (step.Next is null)
        {
            var (first, last) = job.Steps.Count == 1 ? (step, step) : (job.Steps.Find(HasWork) ?? step, job.Steps.FindLast(HasWork) ?? step);
            (times[job.StartTime], times[job.EndTime]) = (times[first.StartTime], times[last.EndTime]);
        }
    }

    private bool HasWork(WorkStep step) => !State.StretchesOf(step).IsEmpty;

    /// <summary>Looks at what the step just placed means for earlier ones. Returns the order of the step to place next.</summary>
    private int Review(WorkStep step)
    {
        foreach (var (waiting, wait) in step.WaitsOnIt)
        {
            var time = EndOf(wait);
            var actual = times[wait.IsForEnd && waiting.Job is { } job ? job.EndTime : waiting.StartTime];
            if (actual < time && Delay(waiting, wait.IsForEnd ? 0 : time, wait.IsForEnd ? time : 0, step) is { } next)
            {
                return next;
            }
        }

        return ReviewJob(step) ?? Settle(step) ?? step.Order + 1;
    }

    private int? ReviewJob(WorkStep step)
    {
        if (step is not { Next: null, Job: { } job })
        {
            return null;
        }

        // An earlier crew has finished it, and sooner than a link to its end allows.
        if (delays[step.Order].UnmetEnd is > 0 and var unmet && job.Steps.FindLast(HasWork) is { } last)
        {
            return Delay(last, times[last.StartTime] + unmet, 0, step);
        }

        var first = job.Steps[0].Order;
        if (!job.HasShortParts || delays[first].KeepsStretches || Stretches.AreLongEnough(job, State, graph.Now))
        {
            return null;
        }

        delays[first].KeepsStretches = true;
        State.WindBack(first);
        return first;
    }

    private int? Settle(WorkStep step)
    {
        foreach (var claim in step.Settles)
        {
            ReadOnlySpan<PeriodSpan> whole = [new PeriodSpan(times[claim.First.StartTime], times[claim.Until.Number])];
            foreach (var span in claim.LastsThroughPauses ? whole : State.StretchesOf(step))
            {
                var from = Math.Max(graph.Now, span.Start);
                var isUnchecked = claim.LastsThroughPauses || step.IsGoingOn;
                if (isUnchecked && EndOfClash(claim, from, span.End) is { } clear && Delay(claim.First, clear, 0, null) is { } next)
                {
                    return next;
                }

                State.Take(claim, from, span.End);
            }
        }

        return null;
    }

    // What would be held into an outage, or into other work, must not be taken before that is over.
    private int? EndOfClash(UnitClaim claim, int from, int to)
    {
        for (var at = 0; at < claim.Avoids.Count; at++)
        {
            if (State.FirstNear(claim.Avoids[at], from, to) is { } near)
            {
                return near.End;
            }
        }

        var full = State.Pools[claim.Pool].FirstShort(from, to, claim.Units, 0);
        return full.Start < to ? full.End : null;
    }

    /// <summary>Winds the run back so that a step starts or ends later. Null if it cannot, and the run goes on without.</summary>
    private int? Delay(WorkStep step, int start, int end, WorkStep? cause)
    {
        if (isLoose[step.Order] || step.IsGoingOn || step.Kind == StepKind.Past)
        {
            State.Strain |= Strain.Tied;
            return null;
        }

        ref var delay = ref delays[step.Order];
        if (++delay.Count > MostDelays)
        {
            isLoose[step.Order] = true;
            return Restart();
        }

        (delay.Start, delay.End, delay.Cause) = (Math.Max(delay.Start, start), Math.Max(delay.End, end), cause);
        State.WindBack(step.Order);
        return step.Order;
    }

    private struct StepDelay
    {
        public int Start;
        public int End;
        public int Count;
        public WorkStep? Cause;

        /// <summary>By how much its job ends sooner than it may.</summary>
        public int UnmetEnd;

        /// <summary>On a job's first step: whether its short parts did not join up, so that each must be a whole stretch.</summary>
        public bool KeepsStretches;
    }
}
