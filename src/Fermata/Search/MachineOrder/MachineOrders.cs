namespace Fermata.Search.MachineOrder;

/// <summary>
/// A schedule as a machine for each job and an order on each machine: the disjunctive graph of a flexible job shop.
/// Every job starts as early as that allows, so nothing here depends on the length of a period. One for each thread.
/// </summary>
internal sealed class MachineOrders
{
    public const int None = -1;

    // The tabu search keeps a number for each pair of jobs.
    private const int MostJobs = 2000;
    private const double MostLagsPerJob = 0.1;

    private readonly Instance instance;
    private readonly Job[] jobs;
    private readonly int[] waitingFor;
    private readonly int[] order;
    private readonly int[] deadlines;

    public MachineOrders(Instance instance)
    {
        this.instance = instance;
        jobs = instance.Jobs;
        int[] Row() => new int[jobs.Length];
        (waitingFor, order, deadlines, Modes, Machines, Durations) = (Row(), Row(), Row(), Row(), Row(), Row());
        (Previous, Next, Heads, Tails, Ready, Rest) = (Row(), Row(), Row(), Row(), Row(), Row());
        First = new int[instance.Profile.EquipmentCount];
    }

    public int[] Modes { get; }

    /// <summary>Each job's machine, or <see cref="None"/>.</summary>
    public int[] Machines { get; }

    public int[] Durations { get; }

    /// <summary>The first job on each machine.</summary>
    public int[] First { get; }

    /// <summary>The job before each on its machine.</summary>
    public int[] Previous { get; }

    public int[] Next { get; }

    /// <summary>Each job's earliest start.</summary>
    public int[] Heads { get; }

    /// <summary>The least time from each job's start to the end of all work.</summary>
    public int[] Tails { get; }

    /// <summary>The earliest start that each job's links allow, whatever its machine.</summary>
    public int[] Ready { get; }

    /// <summary>The least time that its links and its deadline need after each job's end.</summary>
    public int[] Rest { get; }

    /// <summary>The makespan to reach. A job with an earlier deadline counts as followed by a wait from that deadline until then.</summary>
    public int Target { get; private set; }

    /// <summary>The longest path. It is within <see cref="Target"/> just if the makespan is, and no job is late.</summary>
    public int Length { get; private set; }

    /// <summary>
    /// Whether that says all, or nearly: each job has one machine to itself or none, and nothing else binds but links and time windows.
    /// A few time lags are only checked afterwards.
    /// </summary>
    public static bool Suit(Instance instance) => instance.HasOnly(RuleKinds.Modes | RuleKinds.Lags)
        && instance.Jobs.Length <= MostJobs
        && instance.Jobs.Sum(job => job.LagsOut.Length) <= MostLagsPerJob * instance.Jobs.Length
        && !instance.Profile.Changes(instance.Horizon)
        && instance.Jobs.SelectMany(job => job.Ways).All(way =>
            way is { IsWhole: true, Crew.IsAttended: false, CalendarRow: Job.AlwaysOpen }
            && (way.Uses is [] || (way.Uses is [var only] && only.Units == instance.Profile.Capacity(only.Equipment, 0))));

    public static int MachineOf(Job way) => way.Uses.Length == 0 ? None : way.Uses[0].Equipment;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int EndOf(int job) => job == None ? 0 : Heads[job] + Durations[job];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TailOf(int job) => job == None ? 0 : Tails[job];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int WaitAfter(int job) => Math.Max(0, Target - deadlines[job]);

    public void Aim(int target)
    {
        Target = target;
        Update();
    }

    public bool KeepsLags() => jobs.SelectMany(job => job.LagsOut).All(lag =>
        lag.Earliest(lag.FromEnd ? EndOf(lag.From) : Heads[lag.From]) <= (lag.ToEnd ? EndOf(lag.To) : Heads[lag.To]));

    public void Load(Booking[] bookings)
    {
        Array.Fill(First, None);
        foreach (var job in jobs.OrderByDescending(job => bookings[job.Index].Start))
        {
            Insert(job.In(bookings[job.Index]), None);
        }

        Update();
    }

    /// <summary>Gives a job a mode, and puts it after another on that mode's machine. That must close no cycle.</summary>
    public void Move(Job way, int after)
    {
        var job = way.Index;
        if (Machines[job] != None)
        {
            Join(Machines[job], Previous[job], Next[job]);
        }

        Insert(way, after);
        Update();
    }

    public Booking[] Bookings()
    {
        var (bookings, nobody) = (Booking.ForEach(instance), new ulong[instance.Staff.Words]);
        foreach (var (job, booking) in bookings.Index())
        {
            booking.Mode = Modes[job];
            booking.Append(Heads[job], EndOf(job), nobody);
        }

        return bookings;
    }

    private void Insert(Job way, int after)
    {
        var (job, machine) = (way.Index, MachineOf(way));
        (Modes[job], Machines[job], Durations[job]) = (way.Mode, machine, way.Duration);
        deadlines[job] = way.Deadline;
        Previous[job] = Next[job] = None;
        if (machine != None)
        {
            Join(machine, job, after == None ? First[machine] : Next[after]);
            Join(machine, after, job);
        }
    }

    private void Join(int machine, int before, int after)
    {
        (before == None ? ref First[machine] : ref Next[before]) = after;
        if (after != None)
        {
            Previous[after] = before;
        }
    }

    // Longest paths, forwards in a topological order that is found on the way, and then backwards.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Update()
    {
        var count = 0;
        for (var job = 0; job < jobs.Length; job++)
        {
            Ready[job] = jobs[job].Release;
            waitingFor[job] = jobs[job].Before.Length + (Previous[job] == None ? 0 : 1) + 1;
            Free(job, ref count);
        }

        Length = 0;
        for (var at = 0; at < jobs.Length; at++)
        {
            var job = order[at];
            Heads[job] = Math.Max(Ready[job], EndOf(Previous[job]));
            var end = EndOf(job);
            Length = Math.Max(Length, end + WaitAfter(job));
            foreach (var arc in jobs[job].After)
            {
                Ready[arc.Job] = Math.Max(Ready[arc.Job], end + arc.Lag);
                Free(arc.Job, ref count);
            }

            Free(Next[job], ref count);
        }

        for (var at = jobs.Length - 1; at >= 0; at--)
        {
            var job = order[at];
            var rest = WaitAfter(job);
            foreach (var arc in jobs[job].After)
            {
                rest = Math.Max(rest, arc.Lag + Tails[arc.Job]);
            }

            Rest[job] = rest;
            Tails[job] = Durations[job] + Math.Max(rest, TailOf(Next[job]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Free(int job, ref int count)
    {
        if (job != None && --waitingFor[job] == 0)
        {
            order[count++] = job;
        }
    }
}
