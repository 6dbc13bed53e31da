namespace Fermata.Rules;

/// <summary>A list of conditions on two jobs each. One holds while either of its jobs is not placed.</summary>
internal abstract class PairRule<TPair> : ListRule
    where TPair : IJobPair
{
    private readonly Arena arena;
    private readonly int[][] pairsOf;

    protected PairRule(Arena arena, TPair[] pairs, float step)
        : base(pairs.Length, step)
    {
        this.arena = arena;
        Placed = arena.Placed;
        Pairs = pairs;
        var ends = pairs.SelectMany((pair, index) => new[] { (Job: pair.From, index), (Job: pair.To, index) }).Distinct();
        var byJob = ends.ToLookup(end => end.Job, end => end.index);
        pairsOf = Array.ConvertAll(arena.Instance.Jobs, job => byJob[job.Index].ToArray());
    }

    protected TPair[] Pairs { get; }

    protected Booking?[] Placed { get; }

    public sealed override bool Concerns(Job job) => pairsOf[job.Index].Length > 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public sealed override void Price(Job way, Prices prices)
    {
        foreach (var index in pairsOf[way.Index])
        {
            var (pair, weight) = (Pairs[index], arena.Strictness * Weights[index]);
            if (Placed[pair.To] is { } second)
            {
                PriceFirst(pair, weight, way, second, prices);
            }
            else if (Placed[pair.From] is { } first)
            {
                PriceSecond(pair, weight, first, way, prices);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public sealed override void Put(Job way, Booking booking)
    {
        foreach (var index in pairsOf[way.Index])
        {
            var pair = Pairs[index];
            Broken.Set(index, Placed[pair.From] is { } first && Placed[pair.To] is { } second && !Holds(pair, first, second));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public sealed override void Lift(Job way, Booking booking)
    {
        foreach (var index in pairsOf[way.Index])
        {
            Broken.Set(index, false);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public sealed override bool IsBrokenBy(Job way, Booking booking)
    {
        foreach (var index in pairsOf[way.Index])
        {
            if (Broken.Has(index))
            {
                return true;
            }
        }

        return false;
    }

    protected sealed override void Blame(int condition, IndexSet jobs)
    {
        jobs.Set(Pairs[condition].From, true);
        jobs.Set(Pairs[condition].To, true);
    }

    protected abstract bool Holds(TPair pair, Booking first, Booking second);

    /// <summary>Adds the costs for a pair's first job, given where the second is.</summary>
    protected abstract void PriceFirst(TPair pair, float weight, Job way, Booking second, Prices prices);

    /// <summary>Adds the costs for a pair's second job, given where the first is.</summary>
    protected abstract void PriceSecond(TPair pair, float weight, Booking first, Job way, Prices prices);
}
