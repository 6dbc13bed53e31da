namespace Fermata.Model;

/// <summary>
/// Something countable that jobs take from while they are worked on: a machine's units, or the people in a group of people.
/// Any schedule keeps each pool within its capacity, so pools give bounds without choosing crews.
/// </summary>
/// <param name="Demands">The jobs that draw on it, and at least how much.</param>
/// <param name="People">The group, or null for equipment.</param>
/// <param name="Equipment">The equipment, if there is no group.</param>
/// <param name="UnitSize">The equipment's units that make one of the pool's.</param>
internal sealed record ResourcePool(PoolDemand[] Demands, ulong[]? People, int Equipment = -1, int UnitSize = 1)
{
    private const int MostPlainGroups = 200;
    private const int MostUnions = 26;
    private const int MostDrawsLookedAt = 60_000;

    private int Small { get; init; }

    /// <summary>Further pieces whose units count as one pool with the equipment's.</summary>
    private int[] Alternatives { get; init; } = [];

    /// <summary>Each machine, and the groups of people that some need must be met from.</summary>
    public static List<ResourcePool> Of(Instance instance, Job[] jobs)
    {
        var demands = new List<PoolDemand>[instance.Profile.EquipmentCount];
        foreach (var job in jobs)
        {
            foreach (var use in job.Uses)
            {
                (demands[use.Equipment] ??= []).Add(new PoolDemand(job.Index, use.Units, use.Held, job.Mode));
            }
        }

        var pools = new List<ResourcePool>();
        for (var equipment = 0; equipment < demands.Length; equipment++)
        {
            pools.Add(new ResourcePool([.. demands[equipment] ?? []], null, equipment));
        }

        var plain = PlainGroups(instance).Distinct(SequenceComparer<ulong>.Instance).Take(MostPlainGroups).ToList();
        pools.AddRange(plain.Select(group => OfPeople(instance, jobs, group)));
        pools.AddRange(instance.Staff.Exclusive ? BusiestUnions(instance, jobs, plain) : []);
        pools.RemoveAll(pool => pool.Demands.Length == 0);
        return pools;
    }

    /// <summary>
    /// The sets of machines among which some job chooses, and all of them together, with the jobs that
    /// use one of a set in every mode.
    /// </summary>
    public static IEnumerable<ResourcePool> OfAlternatives(Instance instance)
    {
        int[] PiecesOf(IEnumerable<Job> ways) => [.. ways.SelectMany(way => way.Uses).Select(use => use.Equipment).Distinct().Order()];
        var choosing = instance.Jobs.Where(job => job.OpenModes.Length > 1).ToList();
        var sets = choosing.Select(job => PiecesOf(job.Ways)).Prepend(PiecesOf(choosing.SelectMany(job => job.Ways)));
        foreach (var set in sets.Where(set => set.Length > 1).Distinct(SequenceComparer<int>.Instance).Take(MostUnions))
        {
            int UnitsOf(Job way) => (int)Math.Min(int.MaxValue, way.Uses.Where(use => set.Contains(use.Equipment)).Sum(use => (long)use.Units));
            int LeastUnitsOf(Job job) => job.Ways.Select(UnitsOf).DefaultIfEmpty().Min();
            var demands = instance.Jobs.Select(job => new PoolDemand(job.Index, LeastUnitsOf(job), false, job.Mode));
            yield return new ResourcePool([.. demands.Where(demand => demand.Units > 0)], null, set[0]) { Alternatives = set[1..] };
        }
    }

    /// <summary>The jobs so large that at most <paramref name="together"/> fit on the machine at once, counted as one each.</summary>
    public ResourcePool? LargeJobs(ResourceProfile profile, int together)
    {
        var large = People is null ? Array.FindAll(Demands, demand => demand.Units * (together + 1) > profile.FullCapacity(Equipment)) : [];
        return large.Length <= together || large.Max(demand => demand.Units) == 1
            ? null
            : new ResourcePool(Array.ConvertAll(large, demand => demand with { Units = 1 }), null, Equipment, large.Min(demand => demand.Units));
    }

    /// <summary>
    /// The same machine with jobs under <paramref name="small"/> units not counted, and those that leave less than that counted as taking all of it.
    /// Nothing that is counted fits beside one of the second kind, so the sums still hold (a dual feasible function; Fekete and Schepers, 2001).
    /// </summary>
    public ResourcePool? Rounded(ResourceProfile profile, int small)
    {
        var full = People is null ? profile.FullCapacity(Equipment) : 0;
        return small < 2 || 2 * small > full || !Demands.Any(demand => demand.Units < full && demand.Units > full - small) ? null
            : this with { Demands = [.. Demands.Where(demand => demand.Units >= small).Select(demand => demand with { Units = Round(demand.Units, small, full) })], Small = small };
    }

    /// <param name="onDuty">The people on duty in it.</param>
    public int Capacity(ResourceProfile profile, int period, ulong[] onDuty)
    {
        if (People is not null)
        {
            return Bits.CountCommon(People, onDuty);
        }

        long units = profile.Capacity(Equipment, period);
        foreach (var piece in Alternatives)
        {
            units += profile.Capacity(piece, period);
        }

        var capacity = (int)Math.Min(units, int.MaxValue);
        return Small > 0 ? Round(capacity, Small, profile.FullCapacity(Equipment)) : capacity / UnitSize;
    }

    /// <summary>Its capacity with everyone on duty and everything in service.</summary>
    public int FullCapacity(Instance instance) => Capacity(instance.Profile, -1, instance.Staff.Holders[instance.Staff.Anyone]);

    private static int Round(int units, int small, int full) => units < small ? 0 : units > full - small ? Math.Max(units, full) : units;

    // With exclusive skills, the holders of any few skills must meet all needs for those skills between them (Hall's condition).
    private static IEnumerable<ResourcePool> BusiestUnions(Instance instance, Job[] jobs, List<ulong[]> plain)
    {
        var (unions, seen) = (new List<ulong[]>(plain), new HashSet<ulong[]>(plain, SequenceComparer<ulong>.Instance));
        var most = plain.Count + Math.Max(MostUnions, MostDrawsLookedAt / (jobs.Length + instance.Staff.Anyone + 20));
        for (var next = 0; next < unions.Count && unions.Count < most; next++)
        {
            var group = unions[next];
            unions.AddRange(instance.Staff.Holders.Select(holders => group.Zip(holders, (a, b) => a | b).ToArray()).Where(seen.Add).Take(most - unions.Count));
        }

        return unions.Skip(plain.Count)
            .Select(group => (Pool: OfPeople(instance, jobs, group), Size: Math.Max(1.0, Bits.Count(group))))
            .OrderByDescending(union => union.Pool.Demands.Sum(demand => (long)demand.Units * instance.Jobs[demand.Job].Duration) / union.Size)
            .Take(MostUnions).Select(union => union.Pool);
    }

    private static IEnumerable<ulong[]> PlainGroups(Instance instance)
    {
        var staff = instance.Staff;
        IEnumerable<ulong[]> groups = [staff.Holders[staff.Anyone], .. staff.Holders.OrderBy(holders => Bits.Count(holders))];
        return groups.Concat(instance.Jobs.SelectMany(job => job.Crew.Pinned).Distinct().Select(technician => Bits.Of(staff.Words, technician)));
    }

    private static ResourcePool OfPeople(Instance instance, Job[] jobs, ulong[] group)
    {
        var staff = instance.Staff;
        var within = Array.ConvertAll(staff.Holders, holders => Bits.CountCommon(holders, group) == Bits.Count(holders));
        var isEveryone = Bits.Count(group) == staff.Count;
        var demands = new List<PoolDemand>();
        foreach (var job in jobs)
        {
            var (heads, pinned) = (0, 0);
            foreach (var need in job.Crew.Needs)
            {
                heads = !within[need.Skill] ? heads : staff.Exclusive ? heads + need.Count : Math.Max(heads, need.Count);
            }

            heads = isEveryone ? Math.Max(heads, SmallestCrew.SizeOf(job.Crew, staff)) : heads;
            foreach (var technician in job.Crew.Pinned)
            {
                pinned += Bits.Has(group, technician) ? 1 : 0;
            }

            if (heads + pinned > 0)
            {
                demands.Add(new PoolDemand(job.Index, Math.Max(heads, pinned), false, job.Mode));
            }
        }

        return new ResourcePool([.. demands], group);
    }
}

/// <summary>What one job takes from a pool, and whether it keeps it through pauses.</summary>
internal readonly record struct PoolDemand(int Job, int Units, bool Held, int Mode);
