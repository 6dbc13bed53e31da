using Fermata.Search;

namespace Fermata.Weighting;

/// <summary>
/// Keeps every job within a target makespan, and lets people, equipment and links clash instead. Each job in a clash moves to its
/// cheapest place, and a clash that stays gains weight (Morris's breakout method). So the weights learn which hours of what are scarce.
/// </summary>
internal sealed class BreakoutSearch
{
    private const long MostTableWords = 6_000_000;
    private const int MovesBetweenChecks = 64;

    // After this many moves for each job, every weight keeps this share of what it had gained.
    private const int MovesPerJobBetweenDecays = 2;
    private const float KeptInDecay = 0.993f;

    // Now and then a job that is in no clash moves too, which takes it out of hours that have become dear.
    private const double AnyJobChance = 0.03;

    // The wage rises while crews that are larger than they need be use more than this share of the staff's spare hours.
    private const double MostWastedShare = 0.5;
    private const float LeastWage = 1;
    private const float MostWage = 20;

    private readonly SearchContext context;
    private readonly Job[] jobs;
    private readonly RelaxedSchedule schedule;
    private readonly JobOptions options;
    private readonly CheapestPlacer placer;
    private readonly int[] queue;
    private readonly long[] clashCounts;
    private readonly TimeGroup[]?[] fixedTimes;
    private readonly long leastLabour;
    private long hoursOnDuty;
    private int movesUntilDecay;

    /// <param name="periods">The longest target that it must have room for.</param>
    public BreakoutSearch(SearchContext context, TimeWindows first, int periods)
    {
        var instance = context.Instance;
        this.context = context;
        Windows = first;
        Periods = periods;
        jobs = instance.Jobs;
        schedule = new RelaxedSchedule(instance, periods);
        options = new JobOptions(instance, context.Placer);
        placer = new CheapestPlacer(instance, schedule.Loads, schedule.Links, context.Rng);
        queue = new int[jobs.Length];
        clashCounts = new long[jobs.Length];
        fixedTimes = new TimeGroup[jobs.Length][];
        leastLabour = jobs.Sum(job => (long)job.Duration * SmallestCrew.SizeOf(job.Crew, instance.Staff));
    }

    public int Periods { get; }

    /// <summary>The target that it is trying for.</summary>
    public TimeWindows Windows { get; private set; }

    /// <inheritdoc cref="CheapestPlacer.SegmentCost"/>
    public float SegmentCost { get => placer.SegmentCost; set => placer.SegmentCost = value; }

    /// <summary>Whether it knows all of a problem's rules, and its tables are of a size that it can work through.</summary>
    public static bool Suits(Instance instance, int periods) => instance is { NeedsBlocks: false, Staff.Count: < CrewPricer.MostPeople }
        && (long)(instance.Staff.Count + instance.Profile.EquipmentCount + 8) * periods * (4 + (instance.Jobs.Length >> 6)) <= MostTableWords
        && instance.Jobs.All(job => CrewPatterns.Suit(job.Crew, instance.Staff) && (long)job.Duration * periods <= MostTableWords / 16);

    /// <summary>The jobs that have clashed most often since its last schedule, in ascending order.</summary>
    public int[] MostClashing(int count) => [.. Enumerable.Range(0, jobs.Length).OrderByDescending(job => clashCounts[job]).Take(count).Order()];

    /// <summary>A job's periods of work, or the time of a milestone.</summary>
    public int[] TimesOf(int job) => jobs[job].Duration > 0 ? schedule.Placements[job].Periods : [schedule.Placements[job].Start];

    /// <summary>Takes the schedule to start from. Returns false if some job has no place within the target.</summary>
    public bool Load(Booking[] start)
    {
        foreach (var job in jobs)
        {
            if (schedule.Placements[job.Index].CopyFrom(start[job.Index]) && IsInWindow(job))
            {
                schedule.Put(job);
            }
        }

        return Aim(Windows);
    }

    /// <summary>Takes another target, of no more than <see cref="Periods"/>. Returns false, and is of no further use, if some job has no place within it.</summary>
    public bool Aim(TimeWindows next)
    {
        Release();
        Windows = next;
        hoursOnDuty = context.Instance.Profile.OnDuty(context.Instance.Staff, next.Target).Sum(people => (long)Bits.Count(people));
        Array.ForEach(Array.FindAll(jobs, job => !IsInWindow(job)), schedule.Lift);
        context.Clock.Count(jobs.Length);
        return jobs.Where(job => !schedule.IsPlaced(job)).All(job => !context.Clock.Budget.Spent && Move(job));
    }

    /// <summary>Moves a job to given periods, and keeps it there until <see cref="Release"/> or the next target. Its crews may still change.</summary>
    public void Fix(Job job, int[] periods)
    {
        fixedTimes[job.Index] = options.At(job, job.IsWhole ? periods[..1] : periods);
        Move(job);
    }

    public void Release() => Array.Clear(fixedTimes);

    public void ForgetWeights()
    {
        schedule.Loads.Decay(0);
        schedule.Links.Decay(0);
    }

    /// <summary>Searches until the target is met, here or on another thread, or the clock reaches <paramref name="until"/>. Says whether it is met.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Run(double until)
    {
        while (context.Incumbent.Target >= Windows.Target && !context.Incumbent.Settled && context.Clock.Before(until))
        {
            var moves = 0;
            while (moves < MovesBetweenChecks && schedule.HasClashes)
            {
                moves += Round();
            }

            // One of these moves takes about as long as two of the kind that the clock counts.
            context.Clock.Count((2 * moves) + 1);
            if (!schedule.HasClashes)
            {
                Offer();
            }
        }

        return context.Incumbent.Target < Windows.Target;
    }

    private bool IsInWindow(Job job) => schedule.Placements[job.Index].End <= Windows.LatestEnd[job.Index] && schedule.Placements[job.Index].Start <= Windows.LatestStart[job.Index];

    private void Offer()
    {
        var (bookings, picker) = (Booking.ForEach(context.Instance), options.Picker);
        Array.ForEach(jobs, job => schedule.Placements[job.Index].CopyTo(bookings[job.Index], picker, context.Instance.Staff.Words));
        context.Offer(bookings);
        Array.Clear(clashCounts);
    }

    // Every job in a clash gets one move, and then the clashes that are left gain weight. Returns the moves made.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Round()
    {
        var (rng, moves) = (context.Rng, 0);
        var clashing = queue.AsSpan(0, schedule.WriteClashing(queue));
        rng.Shuffle(clashing);
        foreach (var job in clashing)
        {
            if (schedule.Clashes(job))
            {
                clashCounts[job]++;
                Move(jobs[job]);
                moves += rng.Chance(AnyJobChance) && Move(jobs[rng.Next(jobs.Length)]) ? 2 : 1;
            }
        }

        schedule.Loads.RaiseWeights();
        schedule.Links.RaiseWeights();
        if ((movesUntilDecay -= moves) < 0)
        {
            movesUntilDecay += MovesPerJobBetweenDecays * jobs.Length;
            var wastesTooMuch = schedule.Labour - leastLabour > MostWastedShare * (hoursOnDuty - leastLabour);
            schedule.Loads.BaseWage = Math.Clamp(schedule.Loads.BaseWage * (wastesTooMuch ? 1.2f : 0.9f), LeastWage, MostWage);
            schedule.Loads.Decay(KeptInDecay);
            schedule.Links.Decay(KeptInDecay);
        }

        return moves;
    }

    // A job that was placed goes back to where it was if no place is found.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Move(Job job)
    {
        var wasPlaced = schedule.IsPlaced(job);
        schedule.Lift(job);
        var found = placer.Place(job, fixedTimes[job.Index] ?? options.Of(job, Windows), schedule.Placements[job.Index]);
        if (found || wasPlaced)
        {
            schedule.Put(job);
        }

        return found;
    }
}
