using Fermata.Formats.Projects;

namespace Fermata.Formats.ProjectImports;

/// <summary>Writes imported tasks as activities, with every time a whole period.</summary>
/// <param name="from">The time before which no new work goes in any case.</param>
internal sealed class ActivityEntries(IReadOnlyDictionary<ProjectTask, ImportedTask> tasks, IReadOnlyList<ImportedResource> resources, PeriodGrid grid, DutyEntries duty, int from, bool ignoresResources)
{
    private readonly ILookup<ImportedTask, (ImportedResource Resource, int Units)> demands =
        resources.SelectMany(resource => resource.Demands, (resource, demand) => (resource, demand)).ToLookup(pair => pair.demand.Key, pair => (pair.resource, pair.demand.Value));

    private readonly Dictionary<ProjectResource, string> technicians = resources.Where(resource => resource.IsTechnician).ToDictionary(resource => resource.Source, resource => resource.Id);

    public ActivityEntry Of(ImportedTask task, Origin origin)
    {
        var source = task.Source;
        var duration = DurationOf(task);
        List<string> crew = [.. demands[task].Where(demand => demand.Resource.IsTechnician).Select(demand => demand.Resource.Id)];
        var pools = demands[task].Where(demand => !demand.Resource.IsTechnician).ToDictionary(demand => demand.Resource.Id, demand => demand.Units);
        var preemption = duration == 0 ? Preemption.None : PreemptionOf(task);
        return new ActivityEntry(task.Id, grid.LengthOf(duration))
        {
            Origin = origin,
            Name = source.Name,
            Group = source.Group,
            Priority = source.Priority == ActivityEntry.UsualPriority ? null : source.Priority,
            WorkOrder = source.Rules?.WorkOrder,
            Preemption = preemption,
            Skills = source.Rules?.Skills ?? Frozen.NoAmounts,
            MinTechnicians = source.Rules?.MinTechnicians ?? 0,
            During = duration == 0 ? null : duty.IdOf(task.Calendar),
            PinnedTechnicians = crew,
            Equipment = pools,
            Held = preemption is Preemption.Partial or Preemption.Breaks ? [.. source.Rules?.Held.Where(pools.ContainsKey) ?? []] : [],
            After = [.. task.Links.Select(Link).Distinct()],
            Release = task.Pin is null && task.Release > Opening(task) ? Up(task.Release) : null,
            PinnedStart = Up(task.Pin),
            Deadline = Down(task.Deadline),
            Due = Down(task.Due),
            ActualStart = duration == 0 && task.IsDone ? Up(task.ActualFinish) : Down(task.ActualStart),
            ActualEnd = Up(task.ActualFinish),
            Remaining = task.IsUnderWay ? grid.LengthOf(task.Remaining) : default(Length?),
            DoneBy = task.IsDone ? [.. source.Assignments.Select(assignment => technicians.GetValueOrDefault(assignment.Resource)).OfType<string>().Distinct()] : task.IsUnderWay ? crew : [],
        };
    }

    // The original duration of begun work decides no date. One that no plan could hold gives way to the time that the work really takes.
    private int DurationOf(ImportedTask task)
    {
        if (task.ActualStart is not { } start)
        {
            return task.Remaining;
        }

        if (task.Source.Duration <= grid.End - grid.Start)
        {
            return Math.Max(task.Source.Duration, task.Remaining);
        }

        return (int)Math.Max(1, task.Calendar.Between(start, task.ActualFinish ?? from) + task.Remaining);
    }

    private Preemption PreemptionOf(ImportedTask task) => (ignoresResources ? null : task.Source.Rules) switch
    {
        { MayPause: true } rules => rules.Preemption,
        _ when task.MayWait => Preemption.Full,

        // A planner may since have made it longer than any stretch of working time.
        { Preemption: Preemption.None } when task.IsDone || task.Source.Finish - (task.IsUnderWay ? from : task.Source.Start) == task.Remaining => Preemption.None,
        _ => Preemption.Breaks,
    };

    private int Opening(ImportedTask task) => task.Remaining > 0 ? task.Calendar.NextOpen(from) : from;

    private LinkEntry Link(ProjectLink link) => new(tasks[link.Predecessor].Id, link.Lag == 0 ? default : grid.LengthOf(link.Lag))
    {
        Type = link.Type,
        During = grid.Up(link.Lag) == 0 ? null : duty.IdOf(link.Calendar),
    };

    private TimeValue? Up(int? time) => time is { } minute ? ProjectTime.Value(grid.Up(minute)) : default(TimeValue?);

    private TimeValue? Down(int? time) => time is { } minute ? ProjectTime.Value(grid.Down(minute)) : default(TimeValue?);
}
