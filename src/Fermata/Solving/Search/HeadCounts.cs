using System.Globalization;

namespace Fermata.Solving;

/// <summary>
/// The problem with its people replaced by head counts, one for each <see cref="Pool"/>. Good times are far easier to find there,
/// since no early choice of crew can spoil them. <see cref="CrewMender"/> then looks for crews to go with them.
/// </summary>
internal static class HeadCounts
{
    private const int MostJobs = 200;

    /// <summary>Whether head counts say nearly all about crews, and <see cref="CrewMender"/> can do the rest.</summary>
    public static bool Suit(Instance instance) =>
        instance.Staff is { Exclusive: true, Count: > 1 and <= 64 }
        && instance.Jobs.Length <= MostJobs
        && instance.Jobs.All(job => job.IsWhole && !job.IsPinned)
        && !instance.Calendar.Changes(instance.Horizon)
        && Enumerable.Range(0, instance.Staff.Count).All(technician => instance.Calendar.OnDuty(technician, 0));

    public static Instance Of(Instance instance)
    {
        var everyone = instance.Staff.Holders[instance.Staff.Anyone];
        var pools = instance.Pools.Select(pool => (pool.Draws, Capacity: pool.Capacity(instance.Calendar, 0, everyone))).ToList();
        var draws = pools.SelectMany((pool, index) => pool.Draws.Select(draw => (draw.Job, Pool: Id(index), draw.Units))).ToLookup(draw => draw.Job);
        var activities = instance.Jobs.Select(job => new Activity(Id(job.Index), job.Duration)
        {
            Equipment = draws[job.Index].ToDictionary(draw => draw.Pool, draw => draw.Units),
            After = [.. job.Before.Select(arc => new Link(Id(arc.Job), arc.Lag))],
            Release = job.Release,
            Deadline = job.Deadline,
        });
        return Compiler.Compile(new Problem(activities, null, pools.Select((pool, index) => new Equipment(Id(index), pool.Capacity))));
    }

    private static string Id(int number) => number.ToString(CultureInfo.InvariantCulture);
}
