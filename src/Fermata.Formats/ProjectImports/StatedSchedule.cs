using Fermata.Formats.Projects;

namespace Fermata.Formats.ProjectImports;

/// <summary>Measures the schedule that the file itself has, for a summary to compare ours with.</summary>
internal static class StatedSchedule
{
    // Units such as a third are written with few digits.
    private const double Tolerance = 0.005;

    public static ProjectSource Of(IReadOnlyCollection<ImportedTask> tasks, IReadOnlyList<ImportedResource> resources, int from)
    {
        var dates = new Dictionary<string, StatedDates>();
        foreach (var task in tasks.Where(task => !task.IsDone))
        {
            if (task.Source.Finish is { } finish)
            {
                dates[task.Id] = new(ProjectTime.At(finish), ProjectTime.At(task.Calendar.Add(finish, 0)), ProjectTime.At(task.Calendar.NextOpen(finish)));
            }
        }

        var isScheduled = dates.Count > 0 || tasks.All(task => task.IsDone);
        var loads = tasks.SelectMany(task => task.AssignmentsToCome.SelectMany(assignment => LoadsOf(task, assignment)));
        return new ProjectSource
        {
            Keys = tasks.ToDictionary(task => task.Id, task => task.Source.Key),
            End = isScheduled && tasks.Max(task => task.Source.Finish) is { } end ? ProjectTime.At(end) : null,
            Dates = dates,
            EarlyDates = (ProjectTime.At(from), ProjectTime.At(tasks.Select(task => task.EarlyFinish).Append(from).Max())),
            Assignments = tasks.Sum(task => task.AssignmentsToCome.Count()),
            OverCapacity = loads.Where(load => load.From < load.To).GroupBy(load => load.Assignment.Resource).Sum(alike => OverCapacity(alike.Key, [.. alike])),
            People = resources.OrderBy(resource => !resource.IsTechnician).DistinctBy(resource => resource.Id)
                .ToDictionary(resource => resource.Id, resource => resource.Source.Key),
            PercentOfAUnit = resources.Where(resource => !resource.IsTechnician).ToDictionary(resource => resource.Id, resource => resource.Percent),
        };
    }

    private static IEnumerable<Load> LoadsOf(ImportedTask task, ProjectAssignment assignment)
    {
        var source = task.Source;
        var from = task.IsUnderWay ? new[] { source.Resume ?? source.Start, assignment.IsTurn ? assignment.Start : null }.Max() : assignment.Start ?? source.Start;
        return assignment.Runs?.Select(run => new Load(assignment, task.Calendar, run.Start, run.End)) ?? [new(assignment, task.Calendar, from, assignment.Finish ?? source.Finish)];
    }

    /// <summary>Sweeps through the times at which the resource's work or availability changes.</summary>
    private static int OverCapacity(ProjectResource resource, List<Load> loads)
    {
        var (starting, ending) = (loads.ToLookup(load => load.From ?? 0), loads.ToLookup(load => load.To ?? 0));
        var changes = resource.Availability.ToLookup(step => step.From, step => step.Units);
        List<int> times = [.. starting.Concat(ending).Select(alike => alike.Key).Union(changes.Select(alike => alike.Key)).Order()];
        var units = new Dictionary<WorkTime, double>();
        var (uncounted, limit) = (new HashSet<Load>(ReferenceEqualityComparer.Instance), double.PositiveInfinity);
        var over = new HashSet<ProjectAssignment>(ReferenceEqualityComparer.Instance);
        foreach (var (time, next) in times.Zip(times.Skip(1)))
        {
            limit = changes[time].LastOrDefault(limit);
            uncounted.UnionWith(starting[time]);
            uncounted.ExceptWith(ending[time]);
            foreach (var load in starting[time].Concat(ending[time]))
            {
                units[load.Calendar] = units.GetValueOrDefault(load.Calendar) + (load.From == time ? load.Assignment.Units : -load.Assignment.Units);
            }

            if (units.Where(each => each.Value > 0 && each.Key.Between(time, next) > 0).Sum(each => each.Value) > limit + Tolerance)
            {
                var atWork = uncounted.Where(load => load.Calendar.Between(time, next) > 0).ToList();
                over.UnionWith(atWork.Select(load => load.Assignment));
                uncounted.ExceptWith(atWork);
            }
        }

        return over.Count;
    }

    private sealed record Load(ProjectAssignment Assignment, WorkTime Calendar, int? From, int? To);
}
