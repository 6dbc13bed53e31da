namespace Fermata.Search.Annealing;

/// <summary>Large neighbourhood search for the makespan. Each time no job is late, the target moves one period closer.</summary>
internal sealed class MakespanLns(SearchContext context, MakespanObjective objective) : RuinAndRecreate(objective, context.Target, context.Placer, context.Rng)
{
    private const double LateSeedChance = 0.3;
    private const double PartChance = 0.5;
    private const int MovesPerJobBetweenUpdates = 10;
    private const int MovesBetweenChecks = 16;

    // Blocks need heat to change places, and cold to pack tightly. So the temperature falls over this many updates, the further the larger they are, and then starts again.
    private const int UpdatesInCooling = 20;
    private const double CoolingExponent = -1.5;

    private readonly IndexSet late = new(context.Instance.Jobs.Length);
    private readonly double coldestShare = Math.Pow(context.Instance.MeanBlockSize, CoolingExponent);
    private int movesUntilUpdate;
    private int coolingStep;
    private double temperatureShare = 1;

    private bool MeetsTarget => late.Count == 0 && !Working.Ledger.IsOverspent;

    public override void Load(Booking[] bookings)
    {
        objective.ResetWeights();
        base.Load(bookings);
    }

    /// <summary>Searches until the thread's clock reaches <paramref name="until"/>. Returns true if it stops sooner, after <paramref name="patience"/> seconds without a gain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Run(double patience, double until)
    {
        var clock = context.Clock;
        var giveUpAt = clock.Used + patience;
        while (clock.Before(Math.Min(giveUpAt, until)) && context.UpdateTarget())
        {
            if (Target != context.Target)
            {
                objective.Target = context.Target;
                Reprice(context.Target);
            }

            for (var moves = 0; moves < MovesBetweenChecks && !MeetsTarget; moves++)
            {
                Move();
            }

            if (MeetsTarget)
            {
                context.Offer(Bookings);
                giveUpAt = clock.Used + patience;
            }

            clock.Count(MovesBetweenChecks);
        }

        return giveUpAt <= until;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override bool Find(Job job, int from, int pricing, Booking kept, Booking found)
    {
        if (Rng.Chance(objective.SmallestCrewChance))
        {
            Placer.LargestCrew = objective.SmallestCrews[job.Index];
            var fits = Find(job, from, Target.Due[job.Index], pricing, kept, found);
            Placer.LargestCrew = int.MaxValue;
            if (fits)
            {
                return true;
            }
        }

        return Find(job, from, Instance.SearchLimit, pricing, kept, found);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void OnAccepted(Job job)
    {
        base.OnAccepted(job);
        objective.SmallestCrews[job.Index] = Math.Min(objective.SmallestCrews[job.Index], Bits.Count(Bookings[job.Index].CrewOf(0)));
        late.Set(job.Index, Target.Overrun(job, Bookings[job.Index]) > 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Find(Job job, int from, int limit, int pricing, Booking kept, Booking found) => kept.Count == 0
        ? Placer.Find(Working.Timeline, job, from, limit, pricing, found)
        : Placer.FindSplit(Working.Timeline, job, from, limit, job.Duration - kept.Worked, pricing, kept, found);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Move()
    {
        var seed = Rng.Chance(LateSeedChance) && late.Count > 0 ? late[Rng.Next(late.Count)] : Overspending.AnyJob();
        Try(Instance.Jobs[seed], temperatureShare * objective.Temperature * Rng.Exponential(), PartChance);
        if (--movesUntilUpdate < 0)
        {
            movesUntilUpdate = MovesPerJobBetweenUpdates * Instance.Jobs.Length;
            coolingStep = (coolingStep + 1) % UpdatesInCooling;
            temperatureShare = Math.Pow(coldestShare, coolingStep / (UpdatesInCooling - 1.0));
            objective.UpdateWeights(late);
            Overspending.UpdateWeight();
            Reprice(Target);
        }
    }
}
