namespace Fermata.Construction;

/// <summary>
/// Picks a cheap crew from the people who are free, fast enough for the search's inner loop. It finds a crew whenever there is one,
/// and the crew holds nobody whom it could do without. One for each thread.
/// </summary>
internal abstract class CrewPicker(Instance instance)
{
    // Most pickers are asked only a few questions, and making a large cache for each would take longer than answering those.
    private const int SmallCache = 1 << 8;
    private const int LargeCache = 1 << 14;
    private const int MissesBeforeGrowing = 4000;

    // A search meets the same few sets of free people again and again. With up to 64 people, a set is one word and makes a cheap key.
    private CacheEntry[] cache = new CacheEntry[instance.Staff.Words == 1 && instance.Staff.Count > 0 ? SmallCache : 0];
    private int misses;

    protected Staff Staff { get; } = instance.Staff;

    protected CrewCosts CrewCosts { get; } = instance.CrewCosts;

    public static CrewPicker For(Instance instance) => instance.Staff.Exclusive ? new ExclusiveCrewPicker(instance) : new SharedCrewPicker(instance);

    /// <param name="pricing">Which of the <see cref="CrewCosts"/> prices them.</param>
    /// <param name="crew">Receives the crew, if there is one.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Pick(Job job, ulong[] free, int pricing, ulong[] crew) => Pick(job.Crew, free, pricing, crew);

    /// <inheritdoc cref="Pick(Job, ulong[], int, ulong[])"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Pick(CrewNeed need, ulong[] free, int pricing, ulong[] crew)
    {
        if (!need.QuotasAreMetBy(free))
        {
            return false;
        }

        if (cache.Length == 0 || !need.IsAttended)
        {
            return Choose(need, free, pricing, crew);
        }

        var question = (need.Id * CrewCosts.Count) + pricing;
        var hash = (int)(((free[0] * 0x9E3779B97F4A7C15) + ((ulong)question * 0xBF58476D1CE4E5B9)) >> 50);
        ref var slot = ref cache[hash & (cache.Length - 1)];
        if (slot.Free != free[0] || slot.Question != question)
        {
            slot = new CacheEntry(free[0], question, Choose(need, free, pricing, crew) ? crew[0] : 0);
            cache = cache.Length == SmallCache && ++misses > MissesBeforeGrowing ? new CacheEntry[LargeCache] : cache;
        }

        crew[0] = slot.Crew;
        return slot.Crew != 0;
    }

    /// <summary>Picks from people who meet the need's quotas.</summary>
    protected abstract bool Choose(CrewNeed need, ulong[] free, int pricing, ulong[] crew);

    private readonly record struct CacheEntry(ulong Free, long Question, ulong Crew);
}
