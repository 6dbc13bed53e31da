namespace Fermata.Insertion;

/// <summary>A booked schedule that can be changed on trial: lift some jobs, put them back elsewhere, then keep or undo the change.</summary>
internal sealed class WorkingSolution
{
    private readonly Instance instance;
    private readonly Booking[] previous;
    private readonly bool[] lifted;
    private readonly bool[] touched;
    private readonly int[] touchedJobs;
    private readonly Booking merged;
    private readonly bool[] waitIsBooked;
    private readonly bool hasChoices;
    private int touchedCount;

    public WorkingSolution(Instance instance)
    {
        this.instance = instance;
        Timeline = Timeline.For(instance);
        Ledger = new Ledger(instance);
        hasChoices = instance.HasChoices;
        (Bookings, previous) = (Booking.ForEach(instance), Booking.ForEach(instance));
        (lifted, touched, touchedJobs) = (new bool[previous.Length], new bool[previous.Length], new int[previous.Length]);
        merged = new Booking(instance.Staff.Words, 16);
        waitIsBooked = new bool[instance.Jobs.Sum(job => job.Keeps.Length) / 2];
    }

    public Timeline Timeline { get; }

    public Ledger Ledger { get; }

    /// <summary>What is booked on <see cref="Timeline"/>: for a lifted job, the part that it kept.</summary>
    public Booking[] Bookings { get; }

    /// <summary>The jobs lifted since the last <see cref="Keep"/> or <see cref="Undo"/>.</summary>
    public ReadOnlySpan<int> Touched => touchedJobs.AsSpan(0, touchedCount);

    public bool IsLifted(int job) => lifted[job];

    public bool IsTouched(int job) => touched[job];

    /// <summary>A touched job's booking before the trial.</summary>
    public Booking Previous(int job) => previous[job];

    public void Load(Booking[] bookings)
    {
        Timeline.Clear();
        foreach (var job in instance.Jobs)
        {
            Bookings[job.Index].CopyFrom(bookings[job.Index]);
            Timeline.Book(job, Bookings[job.Index]);
        }

        Ledger.Load(Bookings);
        Array.Clear(waitIsBooked);
        foreach (var job in waitIsBooked.Length > 0 ? instance.Jobs : [])
        {
            SetWaits(job, true);
        }
    }

    /// <summary>Books the wait between two jobs, if both are placed. If something else has the equipment then, it returns the last such period instead.</summary>
    public int? BookWait(KeptUse keep)
    {
        if (waitIsBooked[keep.Index] || !Applies(keep))
        {
            return null;
        }

        var blocked = Timeline.LastWithoutRoom(keep.Use, WaitStart(keep), Bookings[keep.To].Start);
        if (blocked is null && Timeline.Surroundings?.IsTooClose(keep.Use.Equipment, WaitOf(keep)) == true)
        {
            blocked = Bookings[keep.To].Start - 1;
        }

        SetWait(keep, blocked is null);
        return blocked;
    }

    /// <summary>Takes all of a job's work off the timeline.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Lift(Job job)
    {
        var index = job.Index;
        SetWaits(job, false);
        Unbook(job, Bookings[index]);
        if (!touched[index])
        {
            (previous[index], Bookings[index]) = (Bookings[index], previous[index]);
            touched[index] = true;
            touchedJobs[touchedCount++] = index;
        }

        Bookings[index].Clear();
        lifted[index] = true;
    }

    /// <summary>Takes a job off the timeline, and does not wait for it to be put back.</summary>
    public void LeaveOut(Job job)
    {
        Lift(job);
        lifted[job.Index] = false;
        Ledger.SetLeftOut(job, hasChoices);
    }

    /// <summary>Takes off only the work in [from, to) and after <paramref name="due"/> of a fully preemptive job that is not yet touched.</summary>
    public void LiftPart(Job job, int from, int to, int due)
    {
        Lift(job);
        Bookings[job.Index].AppendPart(previous[job.Index], 0, Math.Min(from, due));
        Bookings[job.Index].AppendPart(previous[job.Index], to, due);
        Timeline.Book(job, Bookings[job.Index]);
    }

    /// <summary>Books the work that a lifted job lacks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Put(Job job, Booking work)
    {
        Book(job, work);
        var booking = Bookings[job.Index];
        if (booking.Count > 0)
        {
            merged.Merge(booking, work);
            work = merged;
        }

        booking.CopyFrom(work);
        lifted[job.Index] = false;
    }

    public void Keep()
    {
        foreach (var job in Touched)
        {
            touched[job] = lifted[job] = false;
        }

        touchedCount = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Undo()
    {
        // The order does not matter: people's bits are toggled, and equipment counts wrap round and back.
        foreach (var job in Touched)
        {
            SetWaits(instance.Jobs[job], false);
            Unbook(instance.Jobs[job], Bookings[job]);
            (previous[job], Bookings[job]) = (Bookings[job], previous[job]);
            Book(instance.Jobs[job], Bookings[job]);
        }

        foreach (var job in waitIsBooked.Length > 0 ? Touched : [])
        {
            SetWaits(instance.Jobs[job], true);
        }

        Keep();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Book(Job job, Booking booking)
    {
        Timeline.Book(job, booking);
        if (hasChoices)
        {
            Ledger.Book(job, booking);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Unbook(Job job, Booking booking)
    {
        Timeline.Unbook(job, booking);
        if (hasChoices)
        {
            Ledger.Unbook(job, booking);
        }
    }

    private bool Applies(KeptUse keep) => Bookings[keep.From].Count > 0 && Bookings[keep.To].Count > 0 && Bookings[keep.From].Mode == keep.FromMode;

    private Stay WaitOf(KeptUse keep) => new(instance.Jobs[keep.From].In(Bookings[keep.From]), WaitStart(keep), Bookings[keep.To].Start);

    private int WaitStart(KeptUse keep) => Math.Max(Bookings[keep.From].End, keep.NotBefore);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetWaits(Job job, bool booked)
    {
        foreach (var keep in job.Keeps)
        {
            SetWait(keep, booked && Applies(keep));
        }
    }

    private void SetWait(KeptUse keep, bool booked)
    {
        if (waitIsBooked[keep.Index] != booked)
        {
            waitIsBooked[keep.Index] = booked;
            Timeline.ChangeKept(keep.Use, WaitStart(keep), Bookings[keep.To].Start, booked);
            Timeline.Surroundings?.Change(keep.Use.Equipment, WaitOf(keep), booked);
        }
    }
}
