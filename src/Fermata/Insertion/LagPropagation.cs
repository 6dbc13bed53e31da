namespace Fermata.Insertion;

/// <summary>
/// The earliest start and end of each lifted job, given the jobs that are placed. The times only rise, and a placed job that they
/// overtake is lifted too. Jobs that are neither placed nor lifted, as in a schedule that is still being built, are passed over.
/// </summary>
internal sealed class LagPropagation(Instance instance, WorkingSolution working)
{
    private readonly bool[] queued = new bool[instance.Jobs.Length];
    private readonly Queue<int> queue = [];

    public int[] Starts { get; } = new int[instance.Jobs.Length];

    public int[] Ends { get; } = new int[instance.Jobs.Length];

    /// <summary>The jobs that are waiting to be placed.</summary>
    public List<int> Lifted { get; } = [];

    public void Clear()
    {
        Lifted.Clear();
        while (queue.TryDequeue(out var job))
        {
            queued[job] = false;
        }
    }

    public void Lift(Job job)
    {
        working.Lift(job);
        Lifted.Add(job.Index);
        Starts[job.Index] = job.Release;
        Ends[job.Index] = job.Release + job.Duration;
    }

    /// <summary>Takes account of a lifted job's predecessors. It comes apart from lifting, so that those lifted with it do not hold it back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Pull(Job job)
    {
        Enqueue(job.Index);
        foreach (var arc in job.Before)
        {
            if (IsPresent(arc.Job))
            {
                Raise(job, false, TimeOf(arc.Job, true) + arc.Lag);
            }
        }

        foreach (var lag in job.LagsIn)
        {
            if (IsPresent(lag.From))
            {
                Raise(job, lag.ToEnd, lag.Earliest(TimeOf(lag.From, lag.FromEnd)));
            }
        }
    }

    /// <summary>Takes note of where a job has been put.</summary>
    public void Place(Job job, Booking booking)
    {
        Lifted.Remove(job.Index);
        working.Put(job, booking);
        Enqueue(job.Index);
    }

    /// <summary>Demands that a job starts, or ends, no sooner than a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Raise(Job job, bool isEnd, int time)
    {
        var index = job.Index;
        if (!IsPresent(index) || TimeOf(index, isEnd) >= time)
        {
            return;
        }

        PushOut(job);

        var start = job switch
        {
            _ when !isEnd => time,
            { IsWhole: true, Duration: > 0 } => time - job.Duration - job.LongerBy,
            { HasFixedLength: true } => time,
            _ => 0,
        };
        Starts[index] = Math.Max(Starts[index], start);
        Ends[index] = Math.Max(Ends[index], isEnd ? time : time + job.Duration);
        Enqueue(index);
    }

    /// <summary>Lifts a job in the middle of a move, unless it is lifted already.</summary>
    public void PushOut(Job job)
    {
        var index = job.Index;
        if (!working.IsLifted(index))
        {
            // A job never moves back within one move, or two jobs could push each other out for ever.
            var start = working.IsTouched(index) ? Starts[index] : job.Release;
            var end = working.IsTouched(index) ? Ends[index] : 0;
            Lift(job);
            Starts[index] = start;
            Ends[index] = Math.Max(end, start + job.Duration);
            Pull(job);
        }
    }

    /// <summary>Passes every change on to the successors. Returns false if that runs off the end of the timeline.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Propagate()
    {
        while (queue.TryDequeue(out var index))
        {
            queued[index] = false;
            var job = instance.Jobs[index];
            if (TimeOf(index, true) > instance.SearchLimit)
            {
                return false;
            }

            foreach (var arc in job.After)
            {
                Raise(instance.Jobs[arc.Job], false, TimeOf(index, true) + arc.Lag);
            }

            foreach (var lag in job.LagsOut)
            {
                Raise(instance.Jobs[lag.To], lag.ToEnd, lag.Earliest(TimeOf(index, lag.FromEnd)));
            }
        }

        return true;
    }

    private bool IsPresent(int job) => working.IsLifted(job) || working.Bookings[job].Count > 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int TimeOf(int job, bool isEnd) => (working.IsLifted(job), isEnd) switch
    {
        (true, true) => Ends[job],
        (true, false) => Starts[job],
        (false, true) => working.Bookings[job].End,
        (false, false) => working.Bookings[job].FirstWork,
    };

    private void Enqueue(int job)
    {
        if (!queued[job])
        {
            queued[job] = true;
            queue.Enqueue(job);
        }
    }
}
