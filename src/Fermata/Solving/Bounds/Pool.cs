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
    private const int MostPlainGroups = 200;
    private const int MostUnions = 26;
    private const int MostDrawsLookedAt = 60_000;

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

        var plain = PlainGroups(instance).Distinct(SequenceComparer<ulong>.Instance).Take(MostPlainGroups).ToList();
        pools.AddRange(plain.Select(group => OfPeople(instance, group)));
        pools.AddRange(instance.Staff.Exclusive ? BusiestUnions(instance, plain) : []);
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

    // With exclusive skills, the holders of any few skills must meet all needs for those skills between them (Hall's condition).
    private static IEnumerable<Pool> BusiestUnions(Instance instance, List<ulong[]> plain)
    {
        var (unions, seen) = (new List<ulong[]>(plain), new HashSet<ulong[]>(plain, SequenceComparer<ulong>.Instance));
        var most = plain.Count + Math.Max(MostUnions, MostDrawsLookedAt / (instance.Jobs.Length + instance.Staff.Anyone + 20));
        for (var next = 0; next < unions.Count && unions.Count < most; next++)
        {
            var group = unions[next];
            unions.AddRange(instance.Staff.Holders.Select(holders => group.Zip(holders, (a, b) => a | b).ToArray()).Where(seen.Add).Take(most - unions.Count));
        }

        return unions.Skip(plain.Count)
            .Select(group => (Pool: OfPeople(instance, group), Size: Math.Max(1.0, Bits.Count(group))))
            .OrderByDescending(union => union.Pool.Draws.Sum(draw => (long)draw.Units * instance.Jobs[draw.Job].Duration) / union.Size)
            .Take(MostUnions).Select(union => union.Pool);
    }

    private static IEnumerable<ulong[]> PlainGroups(Instance instance)
    {
        var staff = instance.Staff;
        IEnumerable<ulong[]> groups = [staff.Holders[staff.Anyone], .. staff.Holders.OrderBy(holders => Bits.Count(holders))];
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
