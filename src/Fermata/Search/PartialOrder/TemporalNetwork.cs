namespace Fermata.Search.PartialOrder;

/// <summary>
/// An instance as least gaps between starts, and claims on equipment. The nodes are the jobs, then time 0 and the makespan.
/// This says everything only where work is whole and unattended and nothing changes over time. Immutable.
/// </summary>
internal sealed class TemporalNetwork
{
    // The distance matrix grows with the square of this.
    private const int MostJobs = 500;

    // Parting claims on a shared machine takes far more branches, and at 500 jobs the search on the timeline does better.
    private const int MostJobsOnSharedMachines = 300;

    public TemporalNetwork(Instance instance)
    {
        var jobs = instance.Jobs;
        Origin = jobs.Length;
        Arcs = [
            .. jobs.Select(job => (Arc[])[
                new(Finish, job.Duration),
                .. job.Deadline < instance.Horizon ? [new Arc(Origin, job.Duration - job.Deadline)] : Array.Empty<Arc>(),
                .. job.After.Select(arc => arc with { Lag = job.Duration + arc.Lag }),
                .. job.LagsOut.Select(lag => new Arc(lag.To, lag.Lag + (lag.FromEnd ? job.Duration : 0) - (lag.ToEnd ? jobs[lag.To].Duration : 0)))]),
            [.. jobs.Select(job => new Arc(job.Index, job.Release))],
            []];
        Machines = [.. jobs.SelectMany(job => job.Uses, (job, use) => (use.Equipment, Claim: ClaimOf(job, use)))
            .GroupBy(each => each.Equipment, each => each.Claim)
            .Select(claims => new MachineClaims(instance.Profile.FullCapacity(claims.Key), [.. claims]))];
    }

    public int Origin { get; }

    public int Finish => Origin + 1;

    /// <summary>For each node, the least gaps from it to others.</summary>
    public Arc[][] Arcs { get; }

    public MachineClaims[] Machines { get; }

    public static bool Suits(Instance instance) =>
        instance.HasOnly(RuleKinds.Lags | RuleKinds.Keeps | RuleKinds.Supplies | RuleKinds.PauseRules)
        && instance.Jobs.Length <= (instance.Jobs.All(job => job.Uses.All(use => instance.Profile.FullCapacity(use.Equipment) == 1)) ? MostJobs : MostJobsOnSharedMachines)
        && instance.Jobs.All(job => job is { IsWhole: true, Crew.IsAttended: false, CalendarRow: Job.AlwaysOpen }
            && job.LagsIn.All(lag => lag.Calendar is null) && job.Keeps.All(keep => instance.Jobs[keep.From].Duration > 0))
        && !instance.Profile.Changes(instance.Horizon)
        && Enumerable.Range(0, instance.Profile.EquipmentCount).All(machine => instance.Profile.Capacity(machine, 0) == instance.Profile.FullCapacity(machine));

    private static Claim ClaimOf(Job job, Use use) => job.Keeps.FirstOrDefault(keep => keep.From == job.Index && keep.Use.Equipment == use.Equipment) is { } kept
        ? new Claim(job.Index, kept.To, 0, use.Units)
        : new Claim(job.Index, job.Index, job.Duration, use.Units);
}

/// <summary>Units that are taken from a job's start until some time after the start of <paramref name="Until"/>: itself, or the job for which they are kept.</summary>
internal readonly record struct Claim(int Job, int Until, int After, int Units);

internal sealed record MachineClaims(int Capacity, Claim[] Claims)
{
    /// <summary>Whether some claims fit side by side, so that ordering those that do not is not enough.</summary>
    public bool IsShared { get; } = Claims.Select(claim => (long)claim.Units).Order().Take(2).Sum() <= Capacity;
}
