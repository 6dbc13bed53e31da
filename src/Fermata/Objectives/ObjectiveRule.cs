using Fermata.Rules;

namespace Fermata.Objectives;

/// <summary>Keeps the total of some terms for a search, and charges each job for its part at one weight. One for each thread.</summary>
internal sealed class ObjectiveRule : WeightedRule
{
    private readonly Term[] terms;
    private readonly SharedTerm[] shared;
    private readonly long[] leastValues;
    private readonly long[] valuesLeftOut;
    private readonly long[] excesses;

    public ObjectiveRule(Instance instance, Term[] terms)
    {
        var empty = new Booking(instance.Staff.Words);
        this.terms = terms;
        shared = [.. terms.OfType<SharedTerm>()];
        leastValues = Array.ConvertAll(instance.Jobs, job => terms.Sum(term => term.Factor * term.LeastValue(job)));
        valuesLeftOut = Array.ConvertAll(instance.Jobs, job => ValueOf(job, empty));
        excesses = new long[leastValues.Length];
        Improvable = new IndexSet(leastValues.Length);
        Total = leastValues.Sum() + shared.Sum(term => term.Factor * term.Shared);
        Array.ForEach(instance.Jobs, job => Set(job.Index, valuesLeftOut[job.Index]));
    }

    public long Total { get; private set; }

    /// <summary>What one unit of the total costs, beside the weights of the clashes.</summary>
    public float Weight { get; set; }

    /// <summary>The jobs that add more than they must.</summary>
    public IndexSet Improvable { get; }

    /// <summary>How much more a job adds than it must.</summary>
    public long ExcessOf(int job) => excesses[job];

    /// <summary>The same with the shared parts that it has a hand in.</summary>
    public long BlameOf(Job job)
    {
        var blame = excesses[job.Index];
        foreach (var term in shared)
        {
            blame += term.Factor * term.SharedBy(job);
        }

        return blame;
    }

    /// <summary>How much more a job adds than it must, if it is left out.</summary>
    public long ExcessLeftOut(int job) => valuesLeftOut[job] - leastValues[job];

    public override bool Concerns(Job job) => true;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Price(Job way, Prices prices)
    {
        foreach (var term in terms)
        {
            term.Price(way, prices, Weight * term.Factor);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Put(Job way, Booking booking)
    {
        Set(way.Index, ValueOf(way, booking));
        foreach (var term in shared)
        {
            var before = term.Shared;
            term.Put(way, booking);
            Total += term.Factor * (term.Shared - before);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Lift(Job way, Booking booking)
    {
        Set(way.Index, valuesLeftOut[way.Index]);
        foreach (var term in shared)
        {
            var before = term.Shared;
            term.Lift(way, booking);
            Total += term.Factor * (term.Shared - before);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long ValueOf(Job job, Booking booking)
    {
        var value = 0L;
        foreach (var term in terms)
        {
            value += term.Factor * term.ValueOf(job, booking);
        }

        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Set(int job, long value)
    {
        Total += value - leastValues[job] - excesses[job];
        excesses[job] = value - leastValues[job];
        Improvable.Set(job, excesses[job] > 0);
    }
}
