using System.Runtime.CompilerServices;

namespace Fermata.Solving;

/// <summary>
/// Works towards a goal by ruin and recreate, with the work done after it is due as the cost.
/// Jobs that stay late grow heavier, until others give way to them.
/// </summary>
internal sealed class Repacker : RuinAndRecreate
{
    // Costs are in periods of an average job's work. Those that are not a rate grow with the goal's unit of time.
    private const double Temperature = 0.45;
    private const double Pull = 0.02;

    // Where heads are scarce, each period of each person's work costs this, and often a job waits for its smallest crew.
    private const double Thrift = 0.8;
    private const double FrugalChance = 0.5;
    private const double LateSeedChance = 0.3;
    private const double PartChance = 0.5;

    // After so many moves for each job, late ones gain this share of their size in weight, and the others lose this share of their gain.
    private const int MovesPerWeighing = 10;
    private const double Raise = 0.4;
    private const double Decay = 0.02;
    private const int MovesBetweenChecks = 16;

    private readonly Workshop shop;
    private readonly double[] weights;
    private readonly double[] pulls;
    private readonly int[] fewestHeads;
    private readonly double thrift;
    private readonly IndexSet late;
    private int movesToReweigh;

    public Repacker(Workshop shop)
        : base(shop.Instance, shop.Placer, shop.Rng, shop.Goal)
    {
        this.shop = shop;
        weights = new double[shop.Sizes.Length];
        fewestHeads = Array.ConvertAll(weights, _ => int.MaxValue);
        late = new IndexSet(weights.Length);
        thrift = Thrift * Scarcity.OfHeads(Instance);

        // A longer schedule has more places in which to lose free time, and needs a stronger pull.
        var pull = Pull * Math.Pow(Math.Max(1, weights.Length / 30.0), 0.3);
        pulls = Array.ConvertAll(shop.Sizes, size => pull * size / (2 * Instance.TypicalDuration));
    }

    public override void Load(Booking[] bookings)
    {
        shop.Sizes.CopyTo(weights, 0);
        base.Load(bookings);
    }

    /// <summary>Goes on until it has met no goal for so long, or the thread's clock reaches <paramref name="until"/>. Says whether it was the former.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Work(double patience, double until)
    {
        var effort = shop.Effort;
        var hope = effort.Used + patience;
        for (; effort.Before(Math.Min(hope, until)) && shop.Aim(); effort.Count(MovesBetweenChecks))
        {
            if (Goal != shop.Goal)
            {
                Aim(shop.Goal);
            }

            for (var moves = 0; moves < MovesBetweenChecks && late.Count > 0; moves++)
            {
                Move();
            }

            if (late.Count == 0)
            {
                shop.Offer(Bookings);
                hope = effort.Used + patience;
            }
        }

        return hope <= until;
    }

    // The pull towards early work fills holes everywhere, and so carries free time to where the late jobs are.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override double Cost(Job job, Booking booking) =>
        (weights[job.Index] * Goal.Overrun(job, booking)) + (pulls[job.Index] * booking.TimeOfWork()) + (thrift * booking.Labour());

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override double LeastCost(Job job) =>
        pulls[job.Index] * Math.Max(1, job.Duration) * ((2 * Goal.Windows.EarliestStart[job.Index]) + job.Duration) + (thrift * job.Duration * fewestHeads[job.Index]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override bool Find(Job job, int from, int taste, Booking kept, Booking found)
    {
        if (Rng.Chance(FrugalChance * thrift / Thrift))
        {
            Placer.MostHeads = fewestHeads[job.Index];
            var fits = Find(job, from, Goal.Due[job.Index], taste, kept, found);
            Placer.MostHeads = int.MaxValue;
            if (fits)
            {
                return true;
            }
        }

        return Find(job, from, Instance.Reach, taste, kept, found);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Find(Job job, int from, int limit, int taste, Booking kept, Booking found) => kept.Count == 0
        ? Placer.Find(Draft.Timeline, job, from, limit, taste, found)
        : Placer.FindSplit(Draft.Timeline, job, from, limit, job.Duration - kept.Worked, taste, kept, found);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Settle(Job job)
    {
        base.Settle(job);
        fewestHeads[job.Index] = Math.Min(fewestHeads[job.Index], Bits.Count(Bookings[job.Index].CrewOf(0)));
        late.Set(job.Index, Goal.Overrun(job, Bookings[job.Index]) > 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Move()
    {
        var seed = Rng.Chance(LateSeedChance) ? late[Rng.Next(late.Count)] : Rng.Next(weights.Length);
        Try(Instance.Jobs[seed], Temperature * Goal.Unit * Rng.Tolerance(), PartChance);
        if (--movesToReweigh < 0)
        {
            Reweigh();
        }
    }

    private void Reweigh()
    {
        movesToReweigh = MovesPerWeighing * weights.Length;
        for (var job = 0; job < weights.Length; job++)
        {
            weights[job] += late.Has(job) ? Raise * shop.Sizes[job] : Decay * (shop.Sizes[job] - weights[job]);
        }

        Aim(Goal);
    }
}
