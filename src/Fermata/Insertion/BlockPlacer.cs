namespace Fermata.Insertion;

/// <summary>Finds periods and crews for a job from a time on, as <see cref="Placer.Find"/> does.</summary>
internal delegate bool FindWork(Job job, int from, int pricing, Booking found);

/// <summary>
/// Puts lifted jobs back under time lags and kept equipment: serial placing with unscheduling (Franck, Neumann and Schwindt, 2001).
/// A job that comes too late for one that is already placed pushes that one out, and it is placed again later. One for each thread.
/// </summary>
internal sealed class BlockPlacer(Instance instance, WorkingSolution working, Placer placer, Rng rng)
{
    private const double BasePricingChance = 0.3;

    private readonly LagPropagation times = new(instance, working);
    private readonly Blocks blocks = instance.Blocks;
    private readonly Booking placed = new(instance.Staff.Words, 16);
    private readonly Booking other = new(instance.Staff.Words, 16);
    private readonly double[] noise = new double[instance.Jobs.Length];
    private readonly int[] noiseDrawnIn = new int[instance.Jobs.Length];
    private readonly SitePlacer? site = working.Timeline.Surroundings is { } around ? new(working.Timeline, around, placer) : null;
    private FindWork? findInWindow;
    private FindWork? findInRows;
    private FindWork? findEarliest;
    private int move;

    /// <summary>Null unless the instance has choices.</summary>
    public ModePicker? Modes { get; } = instance.HasChoices ? new(instance, working, placer, rng) : null;

    /// <summary>For each job, a bias on its turn within its block: lower goes first. By default the jobs go by their earliest starts.</summary>
    public long[]? Ranks { get; set; }

    /// <summary>How far, in typical durations, chance may move a job's turn within its block. At 0 crews are not left to chance either.</summary>
    public double Disorder { get; set; } = 1;

    public void Begin()
    {
        times.Clear();
        move++;
    }

    /// <summary>Lifts a job, with its block unless that is large.</summary>
    public void LiftWithBlock(Job job)
    {
        var block = blocks.Of(job.Index);
        Lift(block.Length <= Blocks.LargestLifted ? block : [job.Index]);
    }

    public void Lift(ReadOnlySpan<int> jobs)
    {
        foreach (var job in jobs)
        {
            if (!working.IsLifted(job))
            {
                times.Lift(instance.Jobs[job]);
            }
        }
    }

    /// <summary>Keeps a lifted job from starting before a time.</summary>
    public void Delay(Job job, int time) => times.Raise(job, false, time);

    /// <summary>Places all that is lifted. If it returns false, the caller undoes the move.</summary>
    /// <param name="turns">Jobs whose blocks are placed first, in this order.</param>
    /// <param name="mostSteps">How many placings to allow.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool PlaceAll(ReadOnlySpan<int> turns, FindWork find, long mostSteps, Budget? budget = null)
    {
        for (var at = 0; at < times.Lifted.Count; at++)
        {
            times.Pull(instance.Jobs[times.Lifted[at]]);
        }

        for (var turn = 0; times.Propagate();)
        {
            if (times.Lifted.Count == 0)
            {
                return true;
            }

            Job? job = null;
            while (turn < turns.Length && (job = NextBeside(turns[turn])) is null)
            {
                turn++;
            }

            if (--mostSteps < 0 || budget?.Spent == true || !Place(FirstToPlace(job ?? instance.Jobs[times.Lifted[0]]), find))
            {
                return false;
            }
        }

        return false;
    }

    // In a large block that is only partly lifted, each job that was chosen has a turn of its own.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Job? NextBeside(int member)
    {
        if (Ranks is null && blocks.Of(member).Length > Blocks.LargestLifted)
        {
            return working.IsLifted(member) ? instance.Jobs[member] : null;
        }

        var next = -1;
        var least = double.MaxValue;
        foreach (var job in times.Lifted)
        {
            if (blocks.AreTogether(job, member) && times.Starts[job] + (Ranks?[job] ?? 0) + Noise(job) is var key && key < least)
            {
                next = job;
                least = key;
            }
        }

        return next < 0 ? null : instance.Jobs[next];
    }

    private double Noise(int job)
    {
        if (noiseDrawnIn[job] != move)
        {
            noiseDrawnIn[job] = move;
            noise[job] = Disorder * instance.TypicalDuration * rng.NextDouble();
        }

        return noise[job];
    }

    // Predecessors go first, as they would only push the job out again. Arcs have no cycles, but lags do, so those must lead back in time.
    private Job FirstToPlace(Job job)
    {
        for (Job? before = job; before is not null; before = LiftedPredecessor(job))
        {
            job = before;
        }

        return job;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Job? LiftedPredecessor(Job job)
    {
        foreach (var arc in job.Before)
        {
            if (working.IsLifted(arc.Job))
            {
                return instance.Jobs[arc.Job];
            }
        }

        foreach (var lag in job.LagsIn)
        {
            if (lag.Lag >= 0 && working.IsLifted(lag.From) && times.Starts[lag.From] < times.Starts[job.Index])
            {
                return instance.Jobs[lag.From];
            }
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Place(Job job, FindWork find)
    {
        var from = times.Starts[job.Index];
        var pricing = Disorder == 0 || rng.Chance(BasePricingChance) ? 0 : rng.Next(CrewCosts.Count);
        findEarliest = find;
        if (!(Modes?.Find(job, from, times.Ends[job.Index], pricing, Disorder > 0, findInWindow ??= FindInWindow, placed) ?? FindInWindow(job, from, pricing, placed)))
        {
            return false;
        }

        times.Place(job, placed);
        if (!KeepCouplings(job) || !times.Propagate())
        {
            return false;
        }

        foreach (var keep in job.Keeps)
        {
            // The equipment is wanted elsewhere during the wait, so the job that leaves it loaded must come after that.
            if (working.BookWait(keep) is { } blocked)
            {
                times.Raise(instance.Jobs[keep.From], false, blocked + 1);
            }
        }

        return true;
    }

    private bool FindInWindow(Job way, int from, int pricing, Booking found) =>
        site?.Find(way, from, pricing, findInRows ??= FindInRows, found) ?? FindInRows(way, from, pricing, found);

    private bool FindInRows(Job way, int from, int pricing, Booking found) =>
        findEarliest?.Invoke(way, from, pricing, found) == true
        && (found.FirstWork >= from || placer.Find(working.Timeline, way, from, instance.SearchLimit, pricing, found))
        && (found.End >= times.Ends[way.Index] || EndLater(way, times.Ends[way.Index], pricing, found));

    // A successor whose mode or crew no longer goes with the job is placed again.
    private bool KeepCouplings(Job job)
    {
        foreach (var coupling in job.Couplings)
        {
            if (working.Bookings[coupling.From].Count > 0 && working.Bookings[coupling.To].Count > 0 && Modes?.Holds(coupling) == false)
            {
                if (coupling.To == job.Index)
                {
                    return false;
                }

                times.PushOut(instance.Jobs[coupling.To]);
            }
        }

        return true;
    }

    // Split work ends later if it is drawn out, or if it starts later. Halving finds the first start that is late enough.
    private bool EndLater(Job job, int end, int pricing, Booking found)
    {
        var timeline = working.Timeline;
        var tooEarly = found.FirstWork;
        if ((job.IsPinned || rng.Chance(0.4)) && placer.FindDrawnOut(timeline, job, tooEarly, end, instance.SearchLimit, pricing, found))
        {
            return true;
        }

        var lateEnough = end - job.Duration;
        if (!placer.Find(timeline, job, lateEnough, instance.SearchLimit, pricing, found))
        {
            return false;
        }

        while (lateEnough - tooEarly > 1)
        {
            var middle = (tooEarly + lateEnough) / 2;
            if (placer.Find(timeline, job, middle, instance.SearchLimit, pricing, other) && other.End >= end)
            {
                found.CopyFrom(other);
                lateEnough = middle;
            }
            else
            {
                tooEarly = middle;
            }
        }

        return true;
    }
}
