using System.Runtime.CompilerServices;

namespace Fermata.Solving;

/// <summary>
/// Ruin and recreate under annealing. A move lifts a few jobs that compete for some hours and puts them back in another order,
/// with other crews. The rest of the schedule stays, so a move costs the same at any size of problem.
/// </summary>
internal sealed class Repacker
{
    private static readonly double Temperature = Knob.Get("T", 0.3), Pull = Knob.Get("PULL", 0.02), LateSeed = Knob.Get("LATE", 0.3), Part = Knob.Get("PART", 0.5),
        Delay = Knob.Get("DELAY", 0.1), Plain = Knob.Get("PLAIN", 0.3), Raise = Knob.Get("RAISE", 0.1), Decay = Knob.Get("DECAY", 0.02), Second = Knob.Get("SECOND", 0.5), Wide = Knob.Get("WIDE", 1.5);
    private static readonly int Most = (int)Knob.Get("MOST", 5), Every = (int)Knob.Get("EVERY", 10);

    private readonly Instance instance;
    private readonly Placer placer;
    private readonly Rng rng;
    private readonly Draft draft;
    private readonly Neighbours neighbours;
    private readonly Booking found;
    private readonly double[] sizes;
    private readonly double[] weights;
    private readonly double[] costs;
    private readonly double[] trialCosts;
    private readonly IndexSet late;
    private readonly List<int> queue = [];
    private readonly int typicalDuration;
    private Goal goal;
    private int movesToReweigh;
    private double room;

    public Repacker(Instance instance, Placer placer, double[] sizes, Rng rng, Goal goal, Booking[] start)
    {
        (this.instance, this.placer, this.sizes, this.rng, this.goal) = (instance, placer, sizes, rng, goal);
        draft = new Draft(instance);
        neighbours = new Neighbours(instance, rng);
        found = new Booking(instance.Staff.Words, 16);
        weights = [.. sizes];
        (costs, trialCosts) = (new double[sizes.Length], new double[sizes.Length]);
        late = new IndexSet(sizes.Length);
        typicalDuration = (int)Math.Ceiling(instance.Jobs.Average(job => job.Duration));
        Load(start);
    }

    public Booking[] Bookings => draft.Bookings;

    public bool MeetsGoal => late.Count == 0;

    public void Load(Booking[] bookings)
    {
        draft.Load(bookings);
        Aim(goal);
    }

    public void Aim(Goal next)
    {
        goal = next;
        foreach (var job in instance.Jobs)
        {
            Settle(job);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move()
    {
        if (--movesToReweigh < 0)
        {
            Reweigh();
        }

        room = Temperature * rng.Tolerance();
        queue.Clear();
        Ruin();
        if (Recreate())
        {
            foreach (var job in draft.Touched)
            {
                Settle(instance.Jobs[job]);
            }

            draft.Keep();
        }
        else
        {
            draft.Undo();
        }
    }

    // Jobs that stay late grow heavier, until others give way to them.
    private void Reweigh()
    {
        movesToReweigh = Every * sizes.Length;
        foreach (var job in instance.Jobs)
        {
            var index = job.Index;
            weights[index] += late.Has(index) ? Raise * sizes[index] : Decay * (sizes[index] - weights[index]);
            Settle(job);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Settle(Job job)
    {
        var booking = draft.Bookings[job.Index];
        costs[job.Index] = Cost(job, booking);
        late.Set(job.Index, goal.Overrun(job, booking) > 0);
    }

    // The pull towards early work fills holes everywhere, and so carries free time to where the late jobs are.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Cost(Job job, Booking booking) =>
        (weights[job.Index] * goal.Overrun(job, booking)) + (Pull * sizes[job.Index] * booking.TimeOfWork() / (2 * Math.Max(1, typicalDuration)));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Ruin()
    {
        var seed = instance.Jobs[late.Count > 0 && rng.Chance(LateSeed) ? late[rng.Next(late.Count)] : rng.Next(sizes.Length)];
        var booking = draft.Bookings[seed.Index];
        var (start, end) = (booking.Start, booking.End);
        var earliest = rng.Chance(0.8) ? Math.Min(seed.ReadyAt(draft.Bookings), goal.Windows.LatestStart[seed.Index]) : goal.Windows.EarliestStart[seed.Index];
        var width = 1 + rng.Next((int)(Wide * Math.Max(seed.Duration, 1)));
        var from = TimeFor(seed, earliest);
        if (seed.Preemption == Preemption.Full && rng.Chance(Part))
        {
            var cut = rng.Between(start - width + 1, end - 1);
            (start, end) = (cut, cut + width);
            Lift(seed, start, end);
        }
        else
        {
            Lift(seed, 0, int.MaxValue);
        }

        LiftAround(seed, from, from + width, rng.Between(1, Most));
        if (rng.Chance(Second))
        {
            LiftAround(seed, start, end, rng.Between(1, Most) / 2 + 1);
        }

        rng.Shuffle(System.Runtime.InteropServices.CollectionsMarshal.AsSpan(queue)[(rng.Chance(0.7) ? 1 : 0)..]);
    }

    // A time in the job's window, if possible one at which its people are on duty.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int TimeFor(Job job, int earliest)
    {
        var time = 0;
        for (var tries = 0; tries < 4; tries++)
        {
            time = rng.Between(earliest, Math.Max(earliest, Math.Min(goal.Windows.LatestStart[job.Index], last)));
            if (((placer.MayWork(instance.Calendar.Word(time >> 6), job) >> time) & 1) != 0)
            {
                break;
            }
        }

        return time;
    }
    private readonly int last = int.MaxValue;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void LiftAround(Job seed, int from, int to, int most)
    {
        foreach (var index in neighbours.Around(seed, draft.Bookings, from, to, most))
        {
            if (!draft.IsLifted(index))
            {
                var whole = !rng.Chance(Part);
                Lift(instance.Jobs[index], whole ? 0 : from, whole ? int.MaxValue : to);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Lift(Job job, int from, int to)
    {
        if (job.Preemption == Preemption.Full && to != int.MaxValue)
        {
            draft.LiftPart(job, from, to, goal.Due[job.Index]);
        }
        else
        {
            draft.Lift(job);
        }

        // No placement costs less than the earliest, so a hopeless move is seen before all its jobs are back.
        trialCosts[job.Index] = Pull * sizes[job.Index] * Math.Max(1, job.Duration) * ((2 * goal.Windows.EarliestStart[job.Index]) + job.Duration) / (2 * Math.Max(1, typicalDuration));
        room += costs[job.Index] - trialCosts[job.Index];
        queue.Add(job.Index);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Recreate()
    {
        for (var next = 0; next < queue.Count; next++)
        {
            if (queue.Count > 6 * Most || (draft.IsLifted(queue[next]) && !PutBack(instance.Jobs[queue[next]])))
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool PutBack(Job job)
    {
        foreach (var arc in job.Before)
        {
            if (draft.IsLifted(arc.Job) && !PutBack(instance.Jobs[arc.Job]))
            {
                return false;
            }
        }

        // Putting back one predecessor may have pushed out another.
        foreach (var arc in job.Before)
        {
            if (draft.IsLifted(arc.Job))
            {
                return false;
            }
        }

        var from = job.ReadyAt(draft.Bookings);
        if (!job.IsPinned && rng.Chance(Delay))
        {
            from = rng.Between(from, Math.Max(from, goal.Windows.LatestStart[job.Index]));
        }

        var kept = draft.Bookings[job.Index];
        var taste = rng.Chance(Plain) ? 0 : rng.Next(Tastes.Count);
        if (kept.Count == 0
            ? !placer.Find(draft.Timeline, job, from, instance.Reach, taste, found)
            : kept.Worked < job.Duration && !placer.FindSplit(draft.Timeline, job, from, instance.Reach, job.Duration - kept.Worked, taste, kept, found))
        {
            return false;
        }

        if (kept.Count > 0 && kept.Worked == job.Duration)
        {
            found.Clear();
        }

        draft.Put(job, found);
        var cost = Cost(job, draft.Bookings[job.Index]);
        room -= cost - trialCosts[job.Index];
        trialCosts[job.Index] = cost;
        PushSuccessors(job);
        return room >= 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PushSuccessors(Job job)
    {
        foreach (var arc in job.After)
        {
            var booking = draft.Bookings[arc.Job];
            if (booking.Count > 0 && booking.Start < draft.Bookings[job.Index].End + arc.Lag)
            {
                room -= draft.IsTouched(arc.Job) ? costs[arc.Job] - trialCosts[arc.Job] : 0;
                Lift(instance.Jobs[arc.Job], 0, int.MaxValue);
            }
        }
    }
}
