namespace Fermata.Proof.Bounds;

/// <summary>
/// Which jobs can be worked on together while the same people are on duty and the same equipment is in service.
/// Where it is not exact it errs towards yes, so bounds that rest on it are safe.
/// </summary>
internal sealed class Compatibility
{
    private readonly Job[] jobs;
    private readonly int[] left;
    private readonly (int Pool, int Units)[][] demands;
    private readonly CrewSets? crews;
    private readonly ulong[] states;
    private readonly Stack<int> members = [];

    /// <param name="linked">For each job, those that come before or after it, directly or not, or that a rule keeps from it.</param>
    /// <param name="capacities">The capacity of each of the instance's pools.</param>
    public Compatibility(Instance instance, ulong[][] linked, ulong[] onDuty, int[] capacities)
    {
        jobs = instance.Jobs;
        left = [.. capacities];
        var byJob = instance.Pools.SelectMany((pool, index) => pool.Demands.Select(demand => (demand.Job, Pool: index, demand.Units))).ToLookup(demand => demand.Job);
        demands = Array.ConvertAll(jobs, job => byJob[job.Index].Select(demand => (demand.Pool, demand.Units)).ToArray());
        crews = instance.Staff.Count > 0 && Bits.Count(onDuty) <= CrewSets.MostPeople ? new CrewSets(instance, onDuty) : null;
        states = new ulong[(jobs.Length + 1) * (crews?.Words ?? 1)];
        states[0] = 1;
        Partners = Array.ConvertAll(linked, set => new ulong[set.Length]);
        foreach (var job in jobs.Where(job => job.Duration > 0 && TryAdd(job.Index)))
        {
            for (var other = 0; other < job.Index; other++)
            {
                if (!Bits.Has(linked[job.Index], other) && TryAdd(other))
                {
                    Bits.Add(Partners[job.Index], other);
                    Bits.Add(Partners[other], job.Index);
                    RemoveLast();
                }
            }

            RemoveLast();
        }
    }

    /// <summary>For each job, those that it can run beside.</summary>
    public ulong[][] Partners { get; }

    /// <summary>The set being tried.</summary>
    public IEnumerable<int> Members => members;

    /// <summary>Adds a job to the set being tried, if there are people and equipment for it. Links are not looked at.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryAdd(int job)
    {
        foreach (var (pool, units) in demands[job])
        {
            if (left[pool] < units)
            {
                return false;
            }
        }

        if (crews is { Words: var words } && !CrewSets.Add(states.AsSpan(members.Count * words, words), crews.Of(jobs[job]), states.AsSpan((members.Count + 1) * words, words)))
        {
            return false;
        }

        foreach (var (pool, units) in demands[job])
        {
            left[pool] -= units;
        }

        members.Push(job);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void RemoveLast()
    {
        foreach (var (pool, units) in demands[members.Pop()])
        {
            left[pool] += units;
        }
    }
}
