using System.Runtime.InteropServices;
using Fermata.Insertion;
using Fermata.Objectives;

namespace Fermata.Search.Annealing;

/// <summary>
/// The move of every large neighbourhood search (LNS) here. It lifts a few jobs that compete for some hours off the schedule, and puts them
/// back in another order, with other crews. The rest of the schedule stays, so a move costs the same at any size of problem.
/// </summary>
internal abstract class RuinAndRecreate(AnnealingObjective objective, MakespanTarget target, Placer placer, Rng rng)
{
    private const int MostNeighbours = 7;

    // The seed is the job around which a move is made. This is the longest time that is cleared for it, as a multiple of its duration.
    private const double WidestRuin = 1.5;
    private const double ClearOldPlaceChance = 0.7;

    // Some jobs go back later than they could, which leaves the early place to others.
    private const double DelayChance = 0.1;
    private const double BasePricingChance = 0.3;

    // A job that ends later pushes out its successors, and those theirs; past this many the move is given up.
    private const int MostLifted = 40;

    // Under the time rules each neighbour brings its block, and a job may be placed several times.
    private const int MostNeighbourBlocks = 4;
    private const int StepsPerLiftedJob = 12;

    private readonly RelatedJobs neighbours = new(objective.Instance, rng);
    private readonly Booking found = new(objective.Instance.Staff.Words, 16);
    private readonly double[] costs = new double[objective.Instance.Jobs.Length];
    private readonly double[] trialCosts = new double[objective.Instance.Jobs.Length];
    private readonly List<int> queue = [];
    private readonly double tiedShare = objective.Instance.HasChoices ? 1 : Math.Sqrt(objective.Instance.Jobs.Count(job => job.IsTied) / (double)objective.Instance.Jobs.Length);
    private BlockPlacer? blockPlacer;
    private FindWork? findWhole;

    // The block placer, if this move uses it. A move without it is faster and can split work more finely, but leaves tied jobs where they are.
    private BlockPlacer? movesBlocks;

    // How much more the move may still cost, if the jobs that are lifted cost their least.
    private double allowance;

    public Booking[] Bookings => Working.Bookings;

    protected Instance Instance { get; } = objective.Instance;

    protected Placer Placer { get; } = placer;

    protected Rng Rng { get; } = rng;

    protected WorkingSolution Working { get; } = new(objective.Instance);

    protected MakespanTarget Target { get; private set; } = target;

    protected Overspending Overspending => field ??= new(Instance, Working, objective.Temperature, Rng);

    public virtual void Load(Booking[] bookings)
    {
        blockPlacer ??= Instance.NeedsBlocks ? new BlockPlacer(Instance, Working, Placer, Rng) : null;
        Working.Load(bookings);
        Reprice(Target);
    }

    /// <summary>Takes a new target, or new weights, and prices every job again.</summary>
    public void Reprice(MakespanTarget next)
    {
        Target = next;
        foreach (var job in Instance.Jobs)
        {
            OnAccepted(job);
        }
    }

    /// <summary>Finds the work that a lifted job lacks, from a period on.</summary>
    protected abstract bool Find(Job job, int from, int pricing, Booking kept, Booking found);

    /// <summary>Takes note of a job's booking once a move is accepted.</summary>
    protected virtual void OnAccepted(Job job) => costs[job.Index] = objective.Cost(job, Working.Bookings[job.Index]);

    /// <summary>One move around a job.</summary>
    /// <param name="seed">The job to make room for.</param>
    /// <param name="tolerance">The move is kept unless it costs more than this.</param>
    /// <param name="partChance">How likely a fully preemptive job is to lose only its work in the hours at stake.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected void Try(Job seed, double tolerance, double partChance)
    {
        allowance = tolerance + Overspending.Cost;
        queue.Clear();
        movesBlocks = blockPlacer is not null && (seed.IsTied || Instance.HasSiteRules || Rng.Chance(tiedShare)) ? blockPlacer : null;
        movesBlocks?.Begin();
        Ruin(seed, partChance);
        Finish(movesBlocks is null ? Recreate() : RecreateBlocks(movesBlocks, DelayChance));
    }

    /// <summary>Under the time rules, lifts one job or its block and puts it back. Says whether that cost less, and so was kept.</summary>
    protected bool TryAlone(Job job, bool withBlock)
    {
        if (blockPlacer is null)
        {
            return false;
        }

        allowance = Overspending.Cost - 1e-9;
        queue.Clear();
        queue.Add(job.Index);
        blockPlacer.Begin();
        blockPlacer.Lift(withBlock ? Instance.Blocks.Of(job.Index) : [job.Index]);
        return Finish(RecreateBlocks(blockPlacer, 0));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Finish(bool accepted)
    {
        if (!accepted)
        {
            Working.Undo();
            return false;
        }

        foreach (var job in Working.Touched)
        {
            OnAccepted(Instance.Jobs[job]);
        }

        Working.Keep();
        return true;
    }

    // Clears some hours that the seed could move to, and often those that it leaves, so that others can take them.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Ruin(Job seed, double partChance)
    {
        var booking = Working.Bookings[seed.Index];
        var way = seed.In(booking);
        var (start, end) = (booking.Start, booking.End);
        var width = 1 + Rng.Next((int)(WidestRuin * Math.Max(seed.Duration, 1)));
        var from = RandomTime(seed);
        if (seed.Preemption == Preemption.Full && Rng.Chance(partChance))
        {
            start = Rng.Between(start - width + 1, end - 1);
            end = start + width;
            Lift(seed, start, end);
        }
        else
        {
            Lift(seed);
        }

        var most = movesBlocks is null ? MostNeighbours : MostNeighbourBlocks;
        LiftAround(seed.Modes.Length == 0 ? seed : seed.Modes[seed.OpenModes[Rng.Next(seed.OpenModes.Length)]], from, from + width, Rng.Between(1, most), partChance);
        if (Rng.Chance(ClearOldPlaceChance))
        {
            LiftAround(way, start, end, 1 + (Rng.Between(1, most) / 2), partChance);
        }

        // Usually the seed stays first in the queue, and so gets the first choice of time and crew.
        Rng.Shuffle(CollectionsMarshal.AsSpan(queue)[(Rng.Chance(0.7) ? 1 : 0)..]);
    }

    /// <summary>A time in the job's window, if possible one at which its people are on duty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int RandomTime(Job job)
    {
        var latest = Target.Windows.LatestStart[job.Index];
        var earliest = Rng.Chance(0.8) ? Math.Min(job.ReadyAt(Working.Bookings), latest) : Target.Windows.EarliestStart[job.Index];
        var time = 0;
        for (var tries = 0; tries < 4; tries++)
        {
            time = Rng.Between(earliest, Math.Max(earliest, latest));
            if (((Placer.MayWork(Instance.Profile.Word(time >> 6), job) >> time) & 1) != 0)
            {
                break;
            }
        }

        return time;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayLift(Job job) => !Working.IsLifted(job.Index) && !IsFixedInThisMove(job);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsFixedInThisMove(Job job) => blockPlacer is not null && movesBlocks is null && job.IsTied;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void LiftAround(Job seed, int from, int to, int most, double partChance)
    {
        foreach (var index in neighbours.Around(seed, Working.Bookings, from, to, most))
        {
            if (MayLift(Instance.Jobs[index]))
            {
                Lift(Instance.Jobs[index], from, Rng.Chance(partChance) ? to : null);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Lift(Job job, int from = 0, int? to = null)
    {
        queue.Add(job.Index);
        if (movesBlocks is not null)
        {
            movesBlocks.LiftWithBlock(job);
            return;
        }

        allowance += Working.IsTouched(job.Index) ? trialCosts[job.Index] : costs[job.Index];
        allowance -= trialCosts[job.Index] = objective.LeastCost(job);
        if (job.Preemption == Preemption.Full && to is { } end && !job.HasPauseRules)
        {
            Working.LiftPart(job, from, end, Target.Due[job.Index]);
        }
        else
        {
            Working.Lift(job);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Recreate()
    {
        for (var next = 0; next < queue.Count; next++)
        {
            if (Working.IsLifted(queue[next]) && !PutBack(Instance.Jobs[queue[next]]))
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool RecreateBlocks(BlockPlacer blocks, double delayChance)
    {
        foreach (var index in queue)
        {
            if (Instance.Jobs[index] is { IsPinned: false } job && Rng.Chance(delayChance))
            {
                blocks.Delay(job, Rng.Between(Target.Windows.EarliestStart[index], Rng.Chance(0.5) ? Working.Previous(index).End : Target.Windows.LatestStart[index]));
            }
        }

        findWhole ??= (job, from, pricing, work) => Find(job, from, pricing, Working.Bookings[job.Index], work);
        if (!blocks.PlaceAll(CollectionsMarshal.AsSpan(queue), findWhole, MostLifted + (StepsPerLiftedJob * Working.Touched.Length)))
        {
            return false;
        }

        foreach (var job in Working.Touched)
        {
            allowance += costs[job] - objective.Cost(Instance.Jobs[job], Working.Bookings[job]);
        }

        return allowance >= Overspending.Cost;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool PutBack(Job job)
    {
        // Putting back one predecessor may push out another.
        for (var at = 0; at < job.Before.Length; at++)
        {
            if (Working.IsLifted(job.Before[at].Job))
            {
                if (!PutBack(Instance.Jobs[job.Before[at].Job]))
                {
                    return false;
                }

                at = -1;
            }
        }

        var from = job.ReadyAt(Working.Bookings);
        if (!job.IsPinned && Rng.Chance(DelayChance))
        {
            from = Rng.Between(from, Math.Max(from, Target.Windows.LatestStart[job.Index]));
        }

        var kept = Working.Bookings[job.Index];
        found.Clear();
        if ((kept.Count == 0 || kept.Worked < job.Duration) && !Find(job, from, Rng.Chance(BasePricingChance) ? 0 : Rng.Next(CrewCosts.Count), kept, found))
        {
            return false;
        }

        Working.Put(job, found);
        allowance += trialCosts[job.Index];
        allowance -= trialCosts[job.Index] = objective.Cost(job, Working.Bookings[job.Index]);
        return PushSuccessors(job) && allowance >= 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool PushSuccessors(Job job)
    {
        foreach (var arc in job.After)
        {
            var booking = Working.Bookings[arc.Job];
            if (booking.Count > 0 && booking.FirstWork < Working.Bookings[job.Index].End + arc.Lag)
            {
                if (queue.Count >= MostLifted || IsFixedInThisMove(Instance.Jobs[arc.Job]))
                {
                    return false;
                }

                Lift(Instance.Jobs[arc.Job]);
            }
        }

        return true;
    }
}
