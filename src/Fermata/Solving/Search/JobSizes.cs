namespace Fermata.Solving;

/// <summary>How much a period of each job's work takes of what is scarce. The search spends more effort on fitting large jobs.</summary>
internal static class JobSizes
{
    private const int PeriodsSampled = 256;

    /// <summary>Sizes that average about 1.</summary>
    public static double[] Of(Instance instance)
    {
        var onDuty = instance.Calendar.OnDuty(instance.Staff, Math.Clamp(instance.Horizon, 1, PeriodsSampled));
        var staffed = Enumerable.Range(0, onDuty.Length).Where(period => Bits.Count(onDuty[period]) > 0).DefaultIfEmpty().ToList();
        var (equipment, people) = (new double[instance.Jobs.Length], new double[instance.Jobs.Length]);
        foreach (var pool in instance.Pools)
        {
            var capacity = Math.Max(0.5, staffed.Average(period => pool.Capacity(instance.Calendar, period, onDuty[period])));
            var load = pool.Draws.Sum(draw => (double)draw.Units * instance.Jobs[draw.Job].Duration) / capacity;
            foreach (var draw in pool.Draws)
            {
                // The groups of people overlap, so only the tightest counts.
                var share = Math.Pow(load, Knob.Get("POW", 2)) * draw.Units / capacity;
                equipment[draw.Job] += pool.People is null ? share : 0;
                people[draw.Job] = Math.Max(people[draw.Job], pool.People is null ? 0 : share);
            }
        }

        var mean = Math.Max(1e-9, (equipment.Sum() + people.Sum()) / Math.Max(1, people.Length));
        return Array.ConvertAll(instance.Jobs, job => 0.2 + (0.8 * (equipment[job.Index] + people[job.Index]) / mean));
    }
}
