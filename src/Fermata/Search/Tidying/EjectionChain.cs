using System.Runtime.InteropServices;
using Fermata.Objectives;
using Fermata.Preferences;
using Fermata.Rules;

namespace Fermata.Search.Tidying;

/// <summary>
/// One try at a tidier schedule. A job is lifted, perhaps with its work order and with the work of a few people in some hours.
/// What is put back may take another's place, and that is then lifted in turn. It knows no rule by name. One for each thread.
/// </summary>
internal sealed class EjectionChain
{
    /// <summary>The arena's strictness that goes with the weights here.</summary>
    public const float Strictness = 1e4f;

    // What a point of the preferences costs in a place: where no clash is worth it, and at most for the job that goes first.
    private const double UsualWeight = 30;
    private const double BoldestWeight = 1e4;

    private const double OrderChance = 0.9;
    private const double DropChance = 0.3;
    private const double MostPointsForHaste = 0.3;
    private const double MeanEjections = 6;
    private const int LongestReach = 200;
    private const int AdmissionsAfterDrop = 3;

    private readonly Week week;
    private readonly BreakoutSearch search;
    private readonly Action<float> weigh;
    private readonly Lure lure;
    private readonly LiftedWork lifted;
    private readonly CrewNeighbours neighbours;
    private readonly Booking[] bookings;
    private readonly Rng rng;
    private readonly List<Job> batch = [];
    private readonly IndexSet leftOut;
    private readonly Predicate<Job> mayMove;
    private PeriodSpan hours;
    private bool liftsOrders;
    private int reach;
    private double ejectionsLeft;

    /// <param name="weigh">Sets what one unit of the preferences costs in a place.</param>
    /// <param name="mayMove">In a repair, whether a job has changed anyway.</param>
    public EjectionChain(
        Week week, Arena arena, BreakoutSearch search, ObjectiveRule objective, Lure lure, Action<float> weigh, Predicate<Job> mayMove)
    {
        (this.week, this.search, this.lure, this.weigh, this.mayMove) = (week, search, lure, weigh, mayMove);
        (bookings, rng) = (search.Schedule.Bookings, arena.Rng);
        lifted = new LiftedWork(week, search);
        neighbours = new CrewNeighbours(week.Instance, bookings, rng);
        leftOut = new IndexSet(bookings.Length);
        Placer = new OrderPlacer(week, arena, search, objective, lure, lifted.Waiting);
    }

    public OrderPlacer Placer { get; }

    /// <summary>How many jobs the last try lifted.</summary>
    public int Effort => lifted.Count;

    /// <summary>Whether optional work may go out and come in.</summary>
    public bool MayChooseWork { get; set; }

    /// <summary>To be told of each job whose place has changed for good.</summary>
    public void Update(int job)
    {
        neighbours.Update(job);
        leftOut.Set(job, bookings[job].Count == 0);
    }

    /// <summary>Says whether the schedule is valid afterwards. The caller keeps it or goes back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Try(Job seed, Tactics tactics)
    {
        var usual = week.Instance.TypicalDuration;
        var (isBold, jumps, clears) = (tactics.HasFlag(Tactics.Bold), tactics.HasFlag(Tactics.Jump), tactics.HasFlag(Tactics.Clear));
        liftsOrders = tactics.HasFlag(Tactics.WholeOrders);
        reach = (int)Between(2 * usual, Math.Max(4 * usual, LongestReach));
        ejectionsLeft = MeanEjections * rng.Exponential();
        lifted.Clear();
        if (!LiftSeed(seed))
        {
            return false;
        }

        var was = lifted.Batches[0].Was;
        var target = jumps ? RandomHours(seed) : was;
        hours = new PeriodSpan(Math.Min(was.Start, target.Start), Math.Max(was.End, target.End));
        if (clears)
        {
            Clear(seed, target, keepsCrew: !jumps);
            Reorder(jumps || isBold ? 1 : 0);
        }

        var haste = clears && rng.Chance(0.5) ? MostPointsForHaste * rng.NextDouble() / usual : 0;
        var isValid = true;
        for (var next = 0; next < lifted.Batches.Length && isValid; next++)
        {
            var weight = next == 0 && isBold ? Between(10 * UsualWeight, BoldestWeight) : Between(UsualWeight / 5, 5 * UsualWeight);
            weigh((float)(weight / Week.Point));
            lure.Haste = (float)(haste * weight);
            isValid = PutBack(lifted.Batches[next], next == 0 && jumps ? target : null, next == 0 && isBold);
        }

        lure.Haste = 0;
        return isValid;
    }

    // Evenly on a logarithmic scale.
    private double Between(double least, double most) => least * Math.Pow(most / least, rng.NextDouble());

    private bool LiftSeed(Job seed)
    {
        if (bookings[seed.Index].Count > 0)
        {
            lifted.Lift(seed, GoesWithOrder(seed));
            return true;
        }

        var earliest = search.Windows.EarliestStart[seed.Index];
        var time = rng.Between(earliest, Math.Max(week.End, earliest));
        return MayChooseWork && lifted.Admit(seed, new PeriodSpan(time, time + seed.Duration));
    }

    private bool GoesWithOrder(Job job) => liftsOrders && rng.Chance(OrderChance) && Array.TrueForAll(week.Orders.Of(job).Jobs, mayMove);

    // Some hours near the seed's own, a little longer than it needs, and if possible with someone on duty.
    private PeriodSpan RandomHours(Job seed)
    {
        var (was, length) = (lifted.Batches[0].Was, 0);
        foreach (var job in lifted.JobsOf(lifted.Batches[0]))
        {
            length += job.Duration;
        }

        var first = lifted.JobsOf(lifted.Batches[0])[0];
        var range = Placer.WindowOf(first, new PeriodSpan(was.Start - reach, was.End + reach), heedsLinks: rng.Chance(0.8));
        var start = 0;
        for (var tries = 0; tries == 0 || (tries < 6 && week.Instance.Profile.IsIdle(week.Instance.Staff, start)); tries++)
        {
            start = rng.Between(range.Start, Math.Max(range.Start, range.End - seed.Duration));
        }

        return new PeriodSpan(start - rng.Next(1 + (length / 2)), start + length + rng.Next(1 + length));
    }

    private void Clear(Job seed, PeriodSpan around, bool keepsCrew)
    {
        var before = search.Checkpoint.Before(seed);
        var crew = keepsCrew && before.Count > 0 ? before.CrewOf(rng.Next(before.Count)) : [];
        var margin = (int)(week.Instance.TypicalDuration * rng.Exponential());
        var time = Math.Clamp(around.Start + (seed.Duration / 2), 0, week.End);
        foreach (var index in neighbours.Around(seed.In(before), crew, time, around.Start - margin, around.End + margin))
        {
            var job = week.Instance.Jobs[index];
            if (bookings[index].Count > 0 && mayMove(job))
            {
                lifted.Lift(job, GoesWithOrder(job));
            }
        }
    }

    // At random, the longest first, or as they were.
    private void Reorder(int from)
    {
        var batches = lifted.Batches[from..];
        rng.Shuffle(batches);
        switch (rng.Next(3))
        {
            case 0:
                batches.Sort((one, other) => one.Was.Start - other.Was.Start);
                break;
            case 1:
                batches.Sort((one, other) => other.Was.End - other.Was.Start - (one.Was.End - one.Was.Start));
                break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool PutBack(Batch next, PeriodSpan? target, bool isBold)
    {
        batch.Clear();
        foreach (var job in lifted.JobsOf(next))
        {
            if (lifted.Waiting.Has(job.Index))
            {
                batch.Add(job);
            }
        }

        if (batch.Count == 0)
        {
            return true;
        }

        var near = new PeriodSpan(Math.Min(next.Was.Start - reach, hours.Start), Math.Max(next.Was.End + reach, hours.End));
        var isPlaced = Placer.Place(CollectionsMarshal.AsSpan(batch), target ?? near, heedsLinks: !isBold || rng.Chance(0.5));
        if (isPlaced && !search.Schedule.HasClashes)
        {
            return true;
        }

        var givesUp = !isPlaced || ejectionsLeft <= 0 || (next.First > 0 && rng.Chance(DropChance));
        if (givesUp && MayChooseWork && lifted.Drop(batch[0]))
        {
            AdmitOthers(next.Was);
            return !search.Schedule.HasClashes;
        }

        return isPlaced && (ejectionsLeft > 0 || next.First == 0) && Eject();
    }

    private void AdmitOthers(PeriodSpan room)
    {
        for (var tries = 0; tries < AdmissionsAfterDrop && leftOut.Count > 0 && ejectionsLeft > -AdmissionsAfterDrop; tries++)
        {
            lifted.Admit(week.Instance.Jobs[leftOut[rng.Next(leftOut.Count)]], room);
        }

        ejectionsLeft--;
    }

    // Lifts whatever clashes with the batch that was just placed. The clashes gain weight first, so that two jobs do not push
    // each other out for ever.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Eject()
    {
        search.RaiseWeights();
        var blamed = search.Blamed();
        rng.Shuffle(blamed);
        foreach (var index in blamed)
        {
            var job = week.Instance.Jobs[index];
            if (search.Schedule.Clashes(job) && mayMove(job) && !IsInBatch(job))
            {
                lifted.Lift(job, GoesWithOrder(job) && week.Orders.NumberOf(job) != week.Orders.NumberOf(batch[0]));
                ejectionsLeft--;
            }
        }

        return !search.Schedule.HasClashes;
    }

    private bool IsInBatch(Job job)
    {
        foreach (var own in batch)
        {
            if (own.Index == job.Index)
            {
                return true;
            }
        }

        return false;
    }
}
