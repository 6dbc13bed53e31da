using System.Globalization;

namespace Fermata.Search.Genetic;

/// <summary>
/// The problem with its people replaced by head counts, one for each <see cref="ResourcePool"/>. Good times are far easier to find there,
/// since no early choice of crew can spoil them. <see cref="MinConflictsCrews"/> then looks for crews to go with them.
/// </summary>
internal static class HeadCountRelaxation
{
    private const int MostJobs = 200;

    /// <summary>Whether head counts say nearly all about crews, and <see cref="MinConflictsCrews"/> can do the rest.</summary>
    public static bool Suit(Instance instance) =>
        instance.Staff is { Exclusive: true, Count: > 1 and <= 64 }
        && !instance.HasModes && instance.Jobs.Length <= MostJobs
        && instance.Jobs.All(job => job.IsWhole && !job.IsPinned)
        && !instance.Profile.Changes(instance.Horizon)
        && Enumerable.Range(0, instance.Staff.Count).All(technician => instance.Profile.OnDuty(technician, 0));

    public static Instance Of(Instance instance)
    {
        var everyone = instance.Staff.Holders[instance.Staff.Anyone];
        var pools = instance.Pools.Select(pool => (pool.Demands, Capacity: pool.Capacity(instance.Profile, 0, everyone))).ToList();
        var demands = pools.SelectMany((pool, index) => pool.Demands.Select(demand => (demand.Job, Pool: Id(index), demand.Units))).ToLookup(demand => demand.Job);
        var activities = instance.Jobs.Select(job => new Activity(Id(job.Index), job.Duration)
        {
            Equipment = demands[job.Index].ToDictionary(demand => demand.Pool, demand => demand.Units),
            After = [.. job.Before.Select(arc => new Link(Id(arc.Job), arc.Lag))],
            Release = job.Release,
            Deadline = job.Deadline,
        });
        return Compiler.Compile(new Problem(activities, null, pools.Select((pool, index) => new Equipment(Id(index), pool.Capacity))));
    }

    private static string Id(int number) => number.ToString(CultureInfo.InvariantCulture);
}
