using System.Runtime.CompilerServices;

namespace Fermata.Solving;

/// <summary>
/// Works towards a goal by ruin and recreate, with the work done after it is due as the cost.
/// Jobs that stay late grow heavier, until others give way to them.
/// </summary>
internal sealed class Repacker : RuinAndRecreate
{
    private static readonly double Temperature = Knob.Get("T", 0.45), Pull = Knob.Get("PULL", 0.02), LateSeed = Knob.Get("LATE", 0.3), Part = Knob.Get("PART", 0.5),
        Thrift = Knob.Get("THRIFT", 0.8), Frugal = Knob.Get("FRUGAL", 0.5), Raise = Knob.Get("RAISE", 0.4), Decay = Knob.Get("DECAY", 0.02);
    private static readonly int Every = (int)Knob.Get("EVERY", 10);

    private const int MovesBetweenChecks = 16;

    private readonly Workshop shop;
    private readonly double[] weights;
    private readonly double[] pulls;
    private readonly int[] fewestHeads;
    private readonly IndexSet late;
    private int movesToReweigh;

    public Repacker(Workshop shop)
        : base(shop.Instance, shop.Placer, shop.Rng, shop.Goal)
    {
        this.shop = shop;
        weights = new double[shop.Sizes.Length];
        fewestHeads = Array.ConvertAll(weights, _ => int.MaxValue);
        late = new IndexSet(weights.Length);
        var typicalDuration = Math.Max(1, Instance.Jobs.Average(job => job.Duration));

        // A longer schedule has more places in which to lose free time, and needs a stronger pull.
        var pull = Pull * Math.Pow(Math.Max(1, weights.Length / 30.0), 0.3);
        pulls = Array.ConvertAll(shop.Sizes, size => pull * size / (2 * typicalDuration));
    }

    public override void Load(Booking[] bookings)
    {
        shop.Sizes.CopyTo(weights, 0);
        base.Load(bookings);
    }

    /// <summary>Goes on until it has met no goal for so long, or the thread's clock reaches <paramref name="until"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Work(double patience, double until)
    {
        var effort = shop.Effort;
        for (var hope = effort.Used + patience; effort.Before(Math.Min(hope, until)) && shop.Aim(); effort.Count(MovesBetweenChecks))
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
    }

    // The pull towards early work fills holes everywhere, and so carries free time to where the late jobs are.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override double Cost(Job job, Booking booking) => (weights[job.Index] * Goal.Overrun(job, booking)) + (pulls[job.Index] * booking.TimeOfWork())
        + (Thrift * booking.Labour());

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override double LeastCost(Job job) =>
        pulls[job.Index] * Math.Max(1, job.Duration) * ((2 * Goal.Windows.EarliestStart[job.Index]) + job.Duration) + (Thrift * job.Duration * fewestHeads[job.Index]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override bool Find(Job job, int from, int taste, Booking kept, Booking found)
    {
        if (Rng.Chance(Frugal))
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
        var seed = Rng.Chance(LateSeed) ? late[Rng.Next(late.Count)] : Rng.Next(weights.Length);
        Try(Instance.Jobs[seed], Temperature * Rng.Tolerance(), Part);
        if (--movesToReweigh < 0)
        {
            Reweigh();
        }
    }

    private void Reweigh()
    {
        movesToReweigh = Every * weights.Length;
        for (var job = 0; job < weights.Length; job++)
        {
            weights[job] += late.Has(job) ? Raise * shop.Sizes[job] : Decay * (shop.Sizes[job] - weights[job]);
        }

        Aim(Goal);
    }
}
