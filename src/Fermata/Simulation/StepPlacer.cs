namespace Fermata.Simulation;

/// <summary>Finds when one step's work is done, once it is known from when it may begin.</summary>
/// <param name="week">The periods in a week.</param>
internal sealed class StepPlacer(RunState state, int week)
{
    // Work that is longer than a day's limit would wait for ever.
    private const int MostWaitsForLimits = 20;

    private int waitsForLimits;

    /// <summary>The last work whose equipment or pause the step had to wait for.</summary>
    public WorkStep? Blocker { get; private set; }

    public void Begin() => (waitsForLimits, Blocker) = (0, null);

    /// <summary>Work that goes on in a further stretch may wait for further limits.</summary>
    public void Resume() => waitsForLimits = 0;

    /// <summary>Makes a claim whose end is not known yet wait until all that came before it has let go of enough units.</summary>
    public int WithRoomForGood(WorkStep step, int ready)
    {
        foreach (var claim in step.Takes)
        {
            if (claim.WaitsForGood && state.Pools[claim.Pool].FreeForGood(ready, claim.Units + claim.Reserved) is var free && free > ready)
            {
                (ready, Blocker) = (free, state.Pools[claim.Pool].LeftAt(free));
            }
        }

        return ready;
    }

    public void PlaceWhole(WorkStep step, int ready, int length)
    {
        var start = step.IsGoingOn ? ready : FirstFit(step, ready, length);
        Work(step, start, start + length);
    }

    /// <summary>The start fixes all its periods, so it starts only where none of them is in the way.</summary>
    public void PlaceWithBreaks(WorkStep step, int ready, int length)
    {
        var start = ready;
        while (WalkFrom(step, start, length) is { } later)
        {
            state.WindBack(step.Order);
            start = later;
        }
    }

    /// <summary>
    /// The first stretch of work that a part could have: at most <paramref name="most"/> long, and at least <paramref name="least"/>.
    /// </summary>
    public (int Start, int Length) NextStretch(WorkStep step, int ready, int least, int most)
    {
        var start = FirstFit(step, ready, least);
        var end = Math.Max(start + least, Math.Min(start + most, step.Hours.Open.StretchFrom(start).End));
        return (start, FirstBar(step, start, end).Start - start);
    }

    public void Work(WorkStep step, int from, int to)
    {
        var (start, end) = step.Hours.Open.StretchFrom(from);
        state.Strain |= start > from || end < to ? Strain.StayedOn : 0;
        state.Work(step, from, to);
    }

    private int FirstFit(WorkStep step, int ready, int length)
    {
        for (var time = ready; ;)
        {
            var start = NextShift(step, time, length);
            var waits = waitsForLimits;
            var bar = FirstBar(step, start, start + length);
            if (bar.Start == start + length)
            {
                return start;
            }

            time = waits < waitsForLimits && waitsForLimits == MostWaitsForLimits ? ready : bar.End;
        }
    }

    // Where no stretch of duty within a week is long enough, the crew begins in one that the plan would have fitted, and stays on.
    private int NextShift(WorkStep step, int time, int length)
    {
        var open = step.Hours.Open;
        var fit = open.NextFit(time, length);
        if (fit == time)
        {
            return fit;
        }

        var asPlanned = open.NextFit(time, Math.Min(length, step.PlannedLength));
        if (asPlanned < 0)
        {
            return open.StretchFrom(time).Start;
        }

        return fit >= 0 && fit - asPlanned <= week && fit < step.Hours.StatedUntil ? fit : asPlanned;
    }

    /// <summary>Works from a time on through the breaks. Returns a later start to try if something is in the way.</summary>
    private int? WalkFrom(WorkStep step, int time, int length)
    {
        var first = step.Hours.Open.StretchFrom(time).Start;
        for (var left = length; left > 0;)
        {
            var (start, end) = step.Hours.Open.StretchFrom(time);
            end = Math.Min(end, start + left);
            var bar = step.IsGoingOn ? (Start: end, End: end) : FirstBar(step, start, end, pausedAt: left < length ? time : start);
            if (bar.Start < end)
            {
                return Math.Max(first + 1, bar.End);
            }

            state.Work(step, start, end);
            (time, left) = (end, left - (end - start));
        }

        return null;
    }

    /// <summary>
    /// The first run of periods between two times in which the step cannot be worked on; one that starts at the second if there is none.
    /// </summary>
    /// <param name="pausedAt">Since when it has held its equipment.</param>
    private (int Start, int End) FirstBar(WorkStep step, int from, int to, int? pausedAt = null)
    {
        var (first, blocker) = ((Start: to, End: to), default(WorkStep));
        foreach (var claim in step.Takes)
        {
            var since = claim.LastsThroughPauses ? pausedAt ?? from : from;
            if (state.Pools[claim.Pool].FirstShort(since, first.Start, claim.Units, claim.Reserved) is var full && full.Start < first.Start)
            {
                (first, blocker) = (full, state.Pools[claim.Pool].LeftAt(full.End));
            }
        }

        foreach (var avoided in step.Avoids)
        {
            if (state.FirstNear(avoided, from, first.Start) is { } near)
            {
                (first, blocker) = (near, avoided.Other);
            }
        }

        if (step.Hours.Qualified is { } qualified && FirstLapse(qualified, from) is var lapse && lapse.Start < first.Start)
        {
            (first, blocker) = (lapse, null);
        }

        if (waitsForLimits < MostWaitsForLimits && FirstAtLimit(step, from, first.Start) is { } spent)
        {
            (first, blocker, waitsForLimits) = (spent, null, waitsForLimits + 1);
        }

        Blocker = blocker ?? Blocker;
        return first;
    }

    // Only a lapse with a renewal after it can be waited out.
    private static (int Start, int End) FirstLapse(StatedHours qualified, int from)
    {
        var (start, end) = qualified.StretchFrom(from);
        if (start > from)
        {
            return (from, start);
        }

        return end < qualified.End ? (end, qualified.StretchFrom(end).Start) : (StatedHours.Far, StatedHours.Far);
    }

    private (int Start, int End)? FirstAtLimit(WorkStep step, int from, int to)
    {
        (int Start, int End)? first = null;
        foreach (var (limit, rate) in step.Limits)
        {
            if (limit.IsWaitedOut && limit.To > from && limit.From < to)
            {
                var spent = Math.Max(from, limit.From) + (int)Math.Clamp(state.RoomIn(limit) / rate, 0, Limits.Periods);
                first = spent < Math.Min(limit.To, first?.Start ?? to) ? (spent, limit.To) : first;
            }
        }

        return first;
    }
}
