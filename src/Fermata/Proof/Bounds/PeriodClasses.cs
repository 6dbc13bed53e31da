namespace Fermata.Proof.Bounds;

/// <summary>Groups the periods before a target by who is on duty, what is in service and which jobs' windows are open.</summary>
internal sealed class PeriodClasses
{
    private readonly Instance instance;
    private readonly ulong[][] linked;
    private readonly Dictionary<ulong[], Compatibility> known = new(SequenceComparer<ulong>.Instance);

    public PeriodClasses(Instance instance)
    {
        this.instance = instance;
        var words = (instance.Jobs.Length + 63) >> 6;
        var before = Array.ConvertAll(instance.Jobs, _ => new ulong[words]);
        linked = Array.ConvertAll(instance.Jobs, _ => new ulong[words]);
        foreach (var job in instance.Order)
        {
            foreach (var earlier in instance.Jobs[job].Before.SelectMany(arc => Bits.Members(before[arc.Job]).Append(arc.Job)))
            {
                Bits.Add(before[job], earlier);
                Bits.Add(linked[job], earlier);
                Bits.Add(linked[earlier], job);
            }
        }

        foreach (var job in instance.HasSiteRules ? instance.Jobs : [])
        {
            foreach (var other in instance.Jobs.Where(other => other.Index != job.Index && NeverMeet(instance.Site, job, other)))
            {
                Bits.Add(linked[job.Index], other.Index);
            }
        }
    }

    /// <summary>The classes in which any work is possible, or null if it gave up.</summary>
    public List<PeriodClass>? For(TimeWindows windows, Func<bool> giveUp)
    {
        var open = Array.ConvertAll(instance.Jobs, windows.Open);
        var onDuty = instance.Profile.OnDuty(instance.Staff, windows.Target);
        var classes = new Dictionary<ulong[], PeriodClass>(SequenceComparer<ulong>.Instance);
        for (var period = 0; period < windows.Target; period++)
        {
            if (giveUp())
            {
                return null;
            }

            var jobs = new ulong[linked[0].Length];
            for (var job = 0; job < open.Length; job++)
            {
                jobs[job >> 6] |= Bits.Has(open[job], period) ? 1UL << job : 0;
            }

            if (Bits.Count(jobs) == 0)
            {
                continue;
            }

            int[] capacities = [.. instance.Pools.Select(pool => pool.Capacity(instance.Profile, period, onDuty[period]))];
            ulong[] means = [.. onDuty[period], .. capacities.Select(capacity => (ulong)capacity)];
            if (!known.TryGetValue(means, out var compatibility))
            {
                known[means] = compatibility = new Compatibility(instance, linked, onDuty[period], capacities);
            }

            ulong[] traits = [.. means, .. jobs];
            classes.TryAdd(traits, new PeriodClass(compatibility, jobs, []));
            classes[traits].Periods.Add(period);
        }

        return [.. classes.Values];
    }

    private static bool NeverMeet(SiteRules site, Job one, Job other) =>
        (one.Hazard != Job.NoLabel && one.Hazard < site.Foes.Length && site.Foes[one.Hazard].Contains(other.Hazard))
        || (one.BatchKind != other.BatchKind
            && one.Uses.Any(use => site.IsBatch(use.Equipment) && other.Uses.Any(same => same.Equipment == use.Equipment)));
}

/// <summary>Periods in which the same sets of jobs can run.</summary>
/// <param name="Open">The jobs that may be worked on in them.</param>
internal sealed record PeriodClass(Compatibility Compatibility, ulong[] Open, List<int> Periods);
