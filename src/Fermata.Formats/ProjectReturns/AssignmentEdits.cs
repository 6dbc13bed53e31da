using Fermata.Formats.Exports;
using Fermata.Formats.Projects;

namespace Fermata.Formats.ProjectReturns;

/// <summary>Moves the assignments of MS Project XML with their tasks, and gives work to other people where the schedule does.</summary>
internal sealed class AssignmentEdits
{
    private const string Nobody = "-65535";

    private readonly MspdiRow project;
    private readonly ReturnedPlan plan;
    private readonly Dictionary<string, ProjectResource> resources;
    private readonly ILookup<string?, MspdiRow> byTask;
    private readonly Dictionary<string, WorkChange> changesByResource = [];
    private MspdiRow? lastRow;
    private long lastUid;

    public AssignmentEdits(MspdiRow project, IReadOnlyList<ProjectResource> resources, ReturnedPlan plan)
    {
        (this.project, this.plan) = (project, plan);
        this.resources = resources.ToDictionary(resource => resource.Key);
        var rows = project.All("Assignments", "Assignment").ToList();
        byTask = rows.ToLookup(row => row["TaskUID"]);
        lastRow = rows.LastOrDefault();
        lastUid = (long)(rows.Max(row => row.Number("UID")) ?? 0);
    }

    /// <summary>Whether the schedule has other people work on a task than the file does, or has them take turns.</summary>
    public bool HasOtherCrew(ReturnedTask task)
    {
        var assigned = OpenRows(task).Select(PersonOf).OfType<string>().ToHashSet();
        return CrewOf(task).Any(person => !assigned.Contains(person))
            || assigned.Any(person => task.RunsOf(person).Length() < task.Runs.Length());
    }

    /// <returns>The change in the task's hours of work.</returns>
    public WorkChange Move(ReturnedTask task)
    {
        var rows = OpenRows(task).ToList();
        var changesCrew = HasOtherCrew(task) && CanNameCrew(task);
        if (changesCrew)
        {
            var newcomers = CrewOf(task).Except(rows.Select(PersonOf).OfType<string>()).ToList();
            rows.AddRange(newcomers.Select(person => Reopen(task, plan.Source.People[person])));
        }
        else if (rows.Count == 0 && task.Pauses)
        {
            // Project keeps the splits of a task without resources in an assignment to nobody.
            rows.Add(Add(task, Nobody));
        }

        var total = default(WorkChange);
        var leavers = new List<MspdiRow>();
        foreach (var row in rows)
        {
            var resource = resources.GetValueOrDefault(row["ResourceUID"] ?? "");
            var turns = changesCrew && PersonOf(row) is { } person ? task.RunsOf(person) : null;
            var change = new ReturnedAssignment(row, resource, task, turns).Write();
            if (resource is not null)
            {
                changesByResource[resource.Key] = changesByResource.GetValueOrDefault(resource.Key).Plus(change);
            }

            total = resource?.Kind == ResourceKind.Material ? total : total.Plus(change);
            if (turns is [] && row["ActualStart"] is null)
            {
                leavers.Add(row);
            }
        }

        leavers.ForEach(Remove);
        return total;
    }

    /// <summary>Brings the dates and totals of the resources whose assignments have changed up to date.</summary>
    public void RefreshResources()
    {
        var byResource = project.All("Assignments", "Assignment").ToLookup(row => row["ResourceUID"]);
        foreach (var row in project.All("Resources", "Resource"))
        {
            if (row["UID"] is not { } uid || !changesByResource.TryGetValue(uid, out var change))
            {
                continue;
            }

            change.AddTo(row);
            if (byResource[uid].Min(each => each.Time("Start")) is { } start && byResource[uid].Max(each => each.Time("Finish")) is { } finish)
            {
                row.RefreshTime("Start", start);
                row.RefreshTime("Finish", finish);
            }
        }
    }

    private static IEnumerable<string> CrewOf(ReturnedTask task) => task.Work.Segments
        .Where(task.Covers).SelectMany(segment => segment.Crew, (_, member) => member.Id).Distinct();

    private IEnumerable<MspdiRow> OpenRows(ReturnedTask task) => byTask[task.Source.Key].Where(row => row.Time("ActualFinish") is null);

    private string? PersonOf(MspdiRow row) => row.Number("Units") == 0 ? null : plan.PeopleByKey.GetValueOrDefault(row["ResourceUID"] ?? "");

    private bool CanNameCrew(ReturnedTask task)
    {
        var areKnown = CrewOf(task).All(plan.Source.People.ContainsKey);
        if (!areKnown)
        {
            plan.Remarks.Add("These have people whom the file lacks, so they keep their old assignments", task.Source.Label);
        }

        return areKnown;
    }

    // A resource has one assignment to a task, so someone who comes back to it goes on with their old one.
    private MspdiRow Reopen(ReturnedTask task, string resource)
    {
        if (byTask[task.Source.Key].FirstOrDefault(row => row["ResourceUID"] == resource) is not { } earlier)
        {
            return Add(task, resource);
        }

        earlier.Remove("ActualFinish");
        earlier.Set("Units", 1);
        return earlier;
    }

    private MspdiRow Add(ReturnedTask task, string resource)
    {
        var row = lastRow?.AddNext() ?? (project.All("Assignments").FirstOrDefault() ?? project.Add("Assignments")).Add("Assignment");
        row.Set("UID", ++lastUid);
        row.Set("TaskUID", task.Source.Key);
        row.Set("ResourceUID", resource);
        row.Set("Units", 1);
        row.SetMinutes("Work", 0);
        return lastRow = row;
    }

    private void Remove(MspdiRow row)
    {
        lastRow = row == lastRow ? null : lastRow;
        row.Remove();
    }
}
