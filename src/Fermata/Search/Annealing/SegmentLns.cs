using Fermata.Objectives;

namespace Fermata.Search.Annealing;

/// <summary>Large neighbourhood search for fewer pauses and hand-overs at the same makespan, and then for less waiting.</summary>
/// <param name="windows">The windows for the schedule's makespan.</param>
internal sealed class SegmentLns(SegmentObjective objective, TimeWindows windows, Placer placer, Rng rng) : RuinAndRecreate(objective, new MakespanTarget(windows), placer, rng)
{
    private const double LastTemperature = 0.08;
    private const int MovesBetweenChecks = 32;

    private readonly RunFinder runs = new(placer, windows.Instance.Staff);
    private readonly Booking other = new(windows.Instance.Staff.Words, 16);
    private readonly int[] counted = new int[windows.Instance.Jobs.Length];
    private readonly IndexSet split = new(windows.Instance.Jobs.Length);
    private int segments;

    public override void Load(Booking[] bookings)
    {
        Overspending.Forbid();
        base.Load(bookings);
    }

    /// <summary>Anneals for the fewest segments, and returns the best schedule met on the way.</summary>
    public Solution MergeSegments(Solution start, WorkClock clock)
    {
        Load(start.Bookings);
        var best = start;
        for (; !clock.Spent && split.Count > 0; clock.Count(MovesBetweenChecks))
        {
            var done = clock.Used / clock.Total;
            var temperature = objective.Temperature * Math.Pow(LastTemperature / objective.Temperature, done);
            for (var moves = 0; moves < MovesBetweenChecks && split.Count > 0; moves++)
            {
                var seed = Rng.Chance(0.5) ? split[Rng.Next(split.Count)] : Rng.Next(counted.Length);
                Try(Instance.Jobs[seed], temperature * Rng.Exponential(), 0);
            }

            // Copying a schedule is slow, so it waits until the search has cooled and gains are likely to last.
            best = segments < best.Segments && done > 0.7 && counted.Length <= 1000 ? new Solution(Bookings) : best;
        }

        return segments <= best.Segments ? new Solution(Bookings) : best;
    }

    /// <summary>Moves each job as early as it can go with no more segments, until none can.</summary>
    public Solution ShiftLeft(Solution start, Budget budget)
    {
        Load(start.Bookings);
        var found = new Booking(Instance.Staff.Words);
        for (var moved = true; moved && !budget.Spent;)
        {
            moved = false;
            foreach (var index in Instance.OrderBy(Array.ConvertAll(Bookings, booking => (long)booking.Start)).TakeWhile(_ => !budget.Spent))
            {
                var job = Instance.Jobs[index];
                moved |= Instance.NeedsBlocks ? TryAlone(job, false) | (Instance.Blocks.Of(index) is [var first, _, ..] && first == index && TryAlone(job, true)) : ShiftLeft(job, found);
            }
        }

        return new Solution(Bookings);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override bool Find(Job job, int from, int pricing, Booking kept, Booking found)
    {
        var (timeline, due) = (Working.Timeline, Target.Due[job.Index]);
        found.Clear();
        if (job.IsWhole || job is { PausesForBreaks: true, IsPaused: true })
        {
            return Placer.Find(timeline, job, from, due, pricing, found);
        }

        // One run is best, unless it comes so late that it pushes out other work.
        var limit = Rng.Chance(0.7) ? Math.Min(due, BeforeSuccessors(job)) : due;
        if (Rng.Chance(0.9) && Placer.AppendRun(timeline, job, from, job.HasFixedStart ? Math.Min(limit, from + job.Duration) : limit, job.Duration, pricing, found))
        {
            timeline.HoldFromPin(job, found);
            return true;
        }

        if (!Placer.Find(timeline, job, from, due, pricing, found))
        {
            return false;
        }

        for (var tries = 0; tries < 2 && found.Count > 2; tries++)
        {
            if (runs.Find(timeline, job, from, Math.Max(limit, found.End), Rng.Between(1, job.Duration - 1), Rng.Between(2, job.Duration), pricing, other)
                && other.Count < found.Count)
            {
                found.CopyFrom(other);
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void OnAccepted(Job job)
    {
        base.OnAccepted(job);
        segments += Bookings[job.Index].Count - counted[job.Index];
        counted[job.Index] = Bookings[job.Index].Count;
        split.Set(job.Index, counted[job.Index] > 1);
    }

    private int BeforeSuccessors(Job job)
    {
        var limit = job.Deadline;
        foreach (var arc in job.After)
        {
            limit = Bookings[arc.Job].Count > 0 ? Math.Min(limit, Bookings[arc.Job].FirstWork - arc.Lag) : limit;
        }

        return limit;
    }

    private bool ShiftLeft(Job job, Booking found)
    {
        var (timeline, from, limit) = (Working.Timeline, job.ReadyAt(Bookings), Math.Min(Target.Due[job.Index], BeforeSuccessors(job)));
        Working.Lift(job);
        found.CopyFrom(Working.Previous(job.Index));
        var moved = Placer.Find(timeline, job, from, limit, 0, other) && TakeIfBetter();
        for (var least = job.Duration; !job.IsWhole && least > 1; least /= 2)
        {
            moved |= runs.Find(timeline, job, from, limit, least, least, 0, other) && TakeIfBetter();
        }

        Working.Put(job, found);
        Working.Keep();
        return moved;

        bool TakeIfBetter()
        {
            var better = job.Lateness(other) == 0 && (other.Count, other.TimeOfWork()).CompareTo((found.Count, found.TimeOfWork())) < 0;
            if (better)
            {
                found.CopyFrom(other);
            }

            return better;
        }
    }
}
