namespace Fermata.Solving;

/// <summary>
/// Something countable that jobs draw on while they are worked on: a machine's units, or the heads in a group of people.
/// Any schedule keeps each pool within its capacity, so pools give bounds without choosing crews.
/// </summary>
/// <param name="Draws">The jobs that draw on it, and at least how much.</param>
/// <param name="People">The group, or null for equipment.</param>
/// <param name="Equipment">The equipment, if there is no group.</param>
/// <param name="Lot">The equipment's units that make one of the pool's.</param>
internal sealed record Pool(Draw[] Draws, ulong[]? People, int Equipment = -1, int Lot = 1)
{
    private const int MostSkillsForAllSubsets = 5;
    private const int MostGroups = 200;

    /// <summary>Each machine, and the groups of people that some need must be met from.</summary>
    public static List<Pool> Of(Instance instance)
    {
        var draws = new List<Draw>[instance.Calendar.EquipmentCount];
        foreach (var job in instance.Jobs)
        {
            foreach (var use in job.Uses)
            {
                (draws[use.Equipment] ??= []).Add(new Draw(job.Index, use.Units, use.Held));
            }
        }

        var pools = new List<Pool>();
        for (var equipment = 0; equipment < draws.Length; equipment++)
        {
            pools.Add(new Pool([.. draws[equipment] ?? []], null, equipment));
        }

        pools.AddRange(Groups(instance).Distinct(SequenceComparer<ulong>.Instance).Take(MostGroups).Select(group => OfPeople(instance, group)));
        pools.RemoveAll(pool => pool.Draws.Length == 0);
        return pools;
    }

    /// <summary>The jobs so large that at most <paramref name="together"/> fit on the machine at once, counted as one each.</summary>
    public Pool? LargeJobs(Calendar calendar, int together)
    {
        var large = People is null ? Array.FindAll(Draws, draw => draw.Units * (together + 1) > calendar.FullCapacity(Equipment)) : [];
        return large.Length <= together || large.Max(draw => draw.Units) == 1
            ? null
            : new Pool(Array.ConvertAll(large, draw => draw with { Units = 1 }), null, Equipment, large.Min(draw => draw.Units));
    }

    /// <param name="calendar">Gives the equipment's capacity.</param>
    /// <param name="period">The period.</param>
    /// <param name="onDuty">The people on duty in it.</param>
    public int Capacity(Calendar calendar, int period, ulong[] onDuty) =>
        People is null ? calendar.Capacity(Equipment, period) / Lot : Bits.CountCommon(People, onDuty);

    private static IEnumerable<ulong[]> Groups(Instance instance)
    {
        var staff = instance.Staff;
        IEnumerable<ulong[]> groups = [staff.Holders[staff.Anyone], .. staff.Holders.OrderBy(holders => Bits.Count(holders))];
        if (staff.Exclusive)
        {
            groups = groups.Concat(staff.Anyone <= MostSkillsForAllSubsets
                ? Enumerable.Range(1, (1 << staff.Anyone) - 1).Select(subset => staff.HoldersOfAny(Bits.Members([(ulong)subset])))
                : instance.Jobs.SelectMany(job => job.Crew.Quotas).Select(quota => quota.People));
        }

        return groups.Concat(instance.Jobs.SelectMany(job => job.Crew.Pinned).Distinct().Select(technician =>
        {
            var alone = new ulong[staff.Words];
            Bits.Add(alone, technician);
            return alone;
        }));
    }

    private static Pool OfPeople(Instance instance, ulong[] group)
    {
        var staff = instance.Staff;
        var within = Array.ConvertAll(staff.Holders, holders => Bits.CountCommon(holders, group) == Bits.Count(holders));
        var draws = new List<Draw>();
        foreach (var job in instance.Jobs)
        {
            var (heads, pinned) = (0, 0);
            foreach (var need in job.Crew.Needs)
            {
                heads = !within[need.Skill] ? heads : staff.Exclusive ? heads + need.Count : Math.Max(heads, need.Count);
            }

            foreach (var technician in job.Crew.Pinned)
            {
                pinned += Bits.Has(group, technician) ? 1 : 0;
            }

            if (heads + pinned > 0)
            {
                draws.Add(new Draw(job.Index, Math.Max(heads, pinned), false));
            }
        }

        return new Pool([.. draws], group);
    }
}

/// <summary>What one job takes from a pool, and whether it keeps it through pauses.</summary>
internal readonly record struct Draw(int Job, int Units, bool Held);
