namespace Fermata.Proof.Bounds;

/// <summary>
/// The bound from batches and changeovers. Jobs of two families never share a batch, so each family fills its own, and a machine must
/// change over to each of its families at least once. It is tried for each such machine, and for all of them together.
/// </summary>
internal sealed class SequenceBound
{
    private const int MostFamiliesForTour = 10;
    private const int MostFamiliesToCompare = 100;

    private readonly List<Load> loads = [];

    public SequenceBound(Instance instance)
    {
        var site = instance.Site;

        // Work that is under way may have been put together against the rules.
        var users = instance.Jobs.Where(job => job.BatchKind != Job.RunningBatch && job.Ways.Any()).ToList();
        var byPiece = users.SelectMany(job => job.Uses, (job, use) => (use.Equipment, Job: job))
            .ToLookup(each => each.Equipment, each => each.Job);
        int[] pieces = [.. Enumerable.Range(0, instance.Profile.EquipmentCount).Where(site.HasSequence)];
        Array.ForEach(pieces, piece => Add(instance, [piece], [.. byPiece[piece]]));
        if (pieces.Length > 1 && instance.HasModes)
        {
            Add(instance, pieces, users.FindAll(job => job.Ways.All(way => Array.Exists(way.Uses, use => site.HasSequence(use.Equipment)))));
        }
    }

    /// <summary>False only where no schedule keeps within the windows.</summary>
    public bool Fits(TimeWindows windows) => loads.TrueForAll(load =>
    {
        var end = load.Families.SelectMany(jobs => jobs).Max(job => windows.LatestEnd[job.Index]);
        var starts = Array.ConvertAll(load.Families, jobs => jobs.Min(job => windows.EarliestStart[job.Index]));
        return starts.Zip(load.Changeovers).Any(first => load.Work + first.Second <= (long)load.Machines * (end - first.First));
    });

    // Each period of a batch's length holds no more than the capacity of the jobs that last so long.
    private static long LeastTime(IEnumerable<(int Duration, int Units)> jobs, int capacity)
    {
        var (time, units, batches) = (0L, 0L, 0L);
        foreach (var job in jobs.OrderByDescending(job => job.Duration))
        {
            units += job.Units;
            var needed = (units + capacity - 1) / capacity;
            (time, batches) = (time + ((needed - batches) * job.Duration), needed);
        }

        return time;
    }

    // For each first family, the shortest way through all of them, where a detour through another is allowed (Held and Karp, 1962).
    private static long[] ShortestTours(long[][] gaps)
    {
        var all = Enumerable.Range(0, gaps.Length).ToList();
        foreach (var (via, from, to) in from via in all from first in all from next in all select (via, first, next))
        {
            gaps[from][to] = Math.Min(gaps[from][to], gaps[from][via] + gaps[via][to]);
        }

        var tours = new long[1 << gaps.Length][];
        for (var set = 1; set < tours.Length; set++)
        {
            var members = Bits.Members([(ulong)set]);
            tours[set] = new long[gaps.Length];
            foreach (var first in members.Length > 1 ? members : [])
            {
                tours[set][first] = members.Where(next => next != first).Min(next => gaps[first][next] + tours[set ^ (1 << first)][next]);
            }
        }

        return tours[^1];
    }

    // Every family is changed over to, except the first on each machine.
    private static long[] LeastChangeovers(SiteRules site, int[] pieces, int[] families)
    {
        long Gap(int from, int to) => from == to ? 0 : pieces.Min(piece => site.ChangeoversOf(piece)?.Between(from, to).Periods ?? 0);
        if (pieces.Length == 1 && families.Length <= MostFamiliesForTour)
        {
            return ShortestTours(Array.ConvertAll(families, from => Array.ConvertAll(families, to => Gap(from, to))));
        }

        var compared = families.Length <= MostFamiliesToCompare ? families : [];
        var entries = compared.Select(to => families.Where(from => from != to).Select(from => Gap(from, to)).DefaultIfEmpty().Min());
        var least = entries.OrderDescending().Skip(pieces.Length).Sum();
        return Array.ConvertAll(families, _ => least);
    }

    // Work without a family can be done during a changeover, so it counts in a load of its own, with the others but without changeovers.
    private void Add(Instance instance, int[] pieces, List<Job> jobs)
    {
        var capacity = pieces.Max(piece => Math.Max(1, instance.Profile.FullCapacity(piece)));
        int UnitsOf(Job job) => job.Ways.Min(way => way.Uses.Where(use => pieces.Contains(use.Equipment)).Min(use => use.Units));
        long TimeOf(Job[] family) => LeastTime(family.Select(job => (job.Duration, UnitsOf(job))), capacity);
        Job[][] all = [.. jobs.GroupBy(job => job.Family).Select(family => family.ToArray())];
        var named = Array.FindAll(all, family => family[0].Family != Job.NoLabel);
        if (named.Length > 0)
        {
            var changeovers = LeastChangeovers(instance.Site, pieces, Array.ConvertAll(named, family => family[0].Family));
            loads.Add(new Load(named, pieces.Length, named.Sum(TimeOf), changeovers));
        }

        if (named.Length < all.Length)
        {
            loads.Add(new Load(all, pieces.Length, all.Sum(TimeOf), new long[all.Length]));
        }
    }

    /// <param name="Work">The least time for which the jobs take the machines.</param>
    /// <param name="Changeovers">The least time for those, if each family were the first to start.</param>
    private sealed record Load(Job[][] Families, int Machines, long Work, long[] Changeovers);
}
