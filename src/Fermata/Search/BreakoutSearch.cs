using Fermata.Rules;
using Fermata.Search.Places;

namespace Fermata.Search;

/// <summary>
/// Keeps every job within its time window, and lets the rules between jobs be broken instead. Each job in a clash moves to its cheapest
/// place, and a clash that stays gains weight (Morris's breakout method). So the weights learn which hours of what are scarce. It knows
/// no rule by name.
/// </summary>
internal sealed class BreakoutSearch
{
    private const long MostCells = 4_000_000;
    private const int MovesBetweenChecks = 64;

    // After this many moves for each job, every weight keeps this share of what it had gained.
    private const int MovesPerJobBetweenDecays = 2;
    private const float KeptInDecay = 0.993f;

    // Now and then a job that is in no clash moves too, which takes it out of hours that have become dear.
    private const double AnyJobChance = 0.03;

    // Alone, a job cannot take its batch to another time, since it would clash with the rest.
    private const double CompanionsChance = 0.2;

    private readonly Arena arena;
    private readonly Job[] jobs;
    private readonly WorkClock clock;
    private readonly CheapestPlacer placer;
    private readonly IndexSet blamed;
    private readonly int[] queue;
    private readonly IndexSet together;
    private readonly bool hasBatches;
    private int movesUntilDecay;
    private int movesUntilCheck;

    /// <param name="more">Rules besides the problem's own.</param>
    public BreakoutSearch(Arena arena, JobOptions options, TimeWindows windows, WorkClock clock, params WeightedRule[] more)
    {
        (this.arena, this.clock, jobs) = (arena, clock, arena.Instance.Jobs);
        Windows = windows;
        Schedule = new RelaxedSchedule(arena, more);
        Checkpoint = new Checkpoint(arena.Instance, Schedule);
        placer = new CheapestPlacer(arena, Schedule, options);
        blamed = new IndexSet(jobs.Length);
        together = new IndexSet(jobs.Length);
        hasBatches = arena.Instance.Site.Batches.Contains(true);
        queue = new int[jobs.Length];
        ClashCounts = new long[jobs.Length];
        Costs = new float[jobs.Length];
    }

    public RelaxedSchedule Schedule { get; }

    public Checkpoint Checkpoint { get; }

    public int Periods => arena.Periods;

    /// <summary>The target that it is trying for.</summary>
    public TimeWindows Windows { get; private set; }

    /// <summary>How often each job has moved out of a clash.</summary>
    public long[] ClashCounts { get; }

    /// <summary>What each job's place cost when it last moved.</summary>
    public float[] Costs { get; }

    /// <inheritdoc cref="CheapestPlacer.SegmentCost"/>
    public float SegmentCost { get => placer.SegmentCost; set => placer.SegmentCost = value; }

    /// <summary>Told of a job that is still in a clash at its cheapest place.</summary>
    public Action<Job>? StillClashes { get; set; }

    /// <summary>Whether its tables are of a size that it can work through.</summary>
    public static bool Suits(Instance instance, int periods) => instance.Staff.Count < CrewPricer.MostPeople
        && (long)(instance.Staff.Count + instance.Profile.EquipmentCount + Lanes.Count) * periods <= MostCells;

    /// <summary>Takes the places to start from. Each is one that its job could have alone, though perhaps late, or else is empty.</summary>
    public void Load(IReadOnlyList<Booking?> start)
    {
        foreach (var job in jobs)
        {
            LeaveOut(job);
            if (start[job.Index] is { Count: > 0 } booking && IsInWindow(job, booking))
            {
                Schedule.Bookings[job.Index].CopyFrom(booking);
                Schedule.Put(job);
            }
        }
    }

    /// <summary>
    /// Takes another target, of no more than <see cref="Periods"/>, and places every job within it.
    /// Returns false if one has no place.
    /// </summary>
    public bool Aim(TimeWindows next)
    {
        Windows = next;
        arena.End = Math.Min(next.Target, Periods);
        foreach (var job in jobs.Where(job => Schedule.IsPlaced(job) && !IsInWindow(job, Schedule.Bookings[job.Index])))
        {
            LeaveOut(job);
        }

        clock.Count(jobs.Length);
        return arena.Instance.Order.All(job => Schedule.IsPlaced(jobs[job]) || (!clock.Budget.Spent && Move(jobs[job]) is not null));
    }

    /// <summary>Makes some moves, and says whether no rule is broken then.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Mend()
    {
        for (movesUntilCheck = MovesBetweenChecks; movesUntilCheck > 0 && Schedule.HasClashes; movesUntilCheck--)
        {
            Round();
        }

        clock.Count(1);
        return !Schedule.HasClashes;
    }

    /// <summary>Every job in a clash gets one move, and then the clashes that are left gain weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Round()
    {
        var rng = arena.Rng;
        var clashing = Blamed();
        rng.Shuffle(clashing);
        for (var at = 0; at < clashing.Length && ((at + 1) % MovesBetweenChecks != 0 || !clock.Spent); at++)
        {
            var job = jobs[clashing[at]];
            if (Schedule.Clashes(job))
            {
                ClashCounts[job.Index]++;
                MoveOutOfClash(job);
                if (StillClashes is not null && Schedule.Clashes(job))
                {
                    StillClashes(job);
                }

                if (rng.Chance(AnyJobChance) && jobs[rng.Next(jobs.Length)] is var other && Schedule.IsPlaced(other))
                {
                    Move(other);
                }
            }
        }

        RaiseWeights();
    }

    /// <summary>The clashes gain weight, and now and then all weights decay.</summary>
    public void RaiseWeights()
    {
        Schedule.RaiseWeights();
        if (movesUntilDecay < 0)
        {
            movesUntilDecay += MovesPerJobBetweenDecays * jobs.Length;
            Schedule.Decay(KeptInDecay);
        }
    }

    /// <summary>Puts a job at its cheapest place, and returns the cost. It is null if the job has no place at all.</summary>
    /// <param name="within">The part of its window to look in; all of it if null.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float? Move(Job job, PeriodSpan? within = null)
    {
        // One of these moves takes about as long as two of the kind that the clock counts.
        clock.Count(2);
        movesUntilDecay--;
        movesUntilCheck--;
        Checkpoint.Note(job);
        Schedule.Lift(job);
        var booking = Schedule.Bookings[job.Index];
        var cost = within is { } part ? placer.Place(job, part.Start, part.End, booking) : placer.Place(job, Windows, booking);
        Costs[job.Index] = cost ?? 0;
        if (booking.Count > 0)
        {
            Schedule.Put(job);
        }

        return cost;
    }

    /// <summary>Puts a job at a place that it could have alone.</summary>
    public void Move(Job job, Booking place)
    {
        LeaveOut(job);
        Schedule.Bookings[job.Index].CopyFrom(place);
        Schedule.Put(job);
    }

    public void LeaveOut(Job job)
    {
        Checkpoint.Note(job);
        Schedule.Lift(job);
        Schedule.Bookings[job.Index].Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MoveOutOfClash(Job job)
    {
        if (!hasBatches || !arena.Rng.Chance(CompanionsChance))
        {
            Move(job);
            return;
        }

        together.Clear();
        together.Set(job.Index, true);
        Schedule.AddCompanions(job, together);
        Span<int> group = stackalloc int[together.Count];
        for (var at = 0; at < group.Length; at++)
        {
            group[at] = together[at];
            Checkpoint.Note(jobs[group[at]]);
            Schedule.Lift(jobs[group[at]]);
        }

        arena.Rng.Shuffle(group);
        foreach (var index in group)
        {
            Move(jobs[index]);
        }
    }

    private bool IsInWindow(Job job, Booking booking) => job.In(booking).Lateness(booking) == 0
        && booking.FirstWork >= job.In(booking).Release
        && booking.Start >= Windows.EarliestStart[job.Index]
        && booking.End <= Math.Min(Windows.LatestEnd[job.Index], arena.End)
        && booking.Start <= Windows.LatestStart[job.Index];

    /// <summary>The jobs that are in a clash. The next call overwrites them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<int> Blamed()
    {
        blamed.Clear();
        Schedule.Blame(blamed);
        for (var at = 0; at < blamed.Count; at++)
        {
            queue[at] = blamed[at];
        }

        return queue.AsSpan(0, blamed.Count);
    }
}
