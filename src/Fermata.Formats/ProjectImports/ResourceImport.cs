using System.Numerics;
using Fermata.Formats.Projects;

namespace Fermata.Formats.ProjectImports;

/// <summary>Reads a person who is always assigned whole as a technician, and any other resource as a pool, in which 50% and 50% can run together.</summary>
internal sealed class ResourceImport(
    IReadOnlyCollection<ImportedTask> tasks, TaskCalendars calendars, ChosenResources chosen, int from, ImportNotes notes)
{
    private const int Whole = 100;
    private const int MostNamed = 200;

    // A company's resource pool may be far larger than a problem allows, with few of it at work in one plan.
    private const int MostWithIdleOnes = 500;

    private readonly ILookup<ProjectResource, (ImportedTask Task, double Units)> work =
        tasks.SelectMany(task => task.OpenAssignments, (task, assignment) => (task, assignment)).ToLookup(pair => pair.assignment.Resource, pair => (pair.task, pair.assignment.Units));

    private readonly UniqueIds technicianIds = new();
    private readonly UniqueIds poolIds = new();

    /// <summary>Says which reading each resource got.</summary>
    public static void Tell(IReadOnlyList<ImportedResource> resources, Place place, DiagnosticBag diagnostics)
    {
        if (resources.Where(resource => resource.IsTechnician).Select(resource => resource.Source.Label).ToList() is [_, ..] people)
        {
            diagnostics.Warn(place, $"Read as technicians, who do one task at a time: {Phrases.List(people, MostNamed)}.");
        }

        if (resources.Where(resource => !resource.IsTechnician).Select(Pool).ToList() is [_, ..] pools)
        {
            diagnostics.Warn(place, $"Read as pools that tasks share, and listed as equipment: {Phrases.List(pools, MostNamed)}.");
        }

        static string Pool(ImportedResource pool) => $"{pool.Source.Label} with {Phrases.Count(pool.Capacity, "unit")}{(pool.Percent == Whole ? "" : $" of {pool.Percent}%")}";
    }

    /// <summary>Lets work that is under way wait where there is not enough for all of it to go on.</summary>
    public static void LetContendersWait(ImportedResource resource)
    {
        var underWay = resource.Demands.Where(demand => demand.Key.IsUnderWay).ToList();
        var until = underWay.Select(demand => demand.Key.EarlyFinish).Append(0).Max();
        var least = resource.Shortages.Where(shortage => shortage.From < until).Select(shortage => shortage.Capacity).Append(resource.Capacity).Min();
        if (underWay.Sum(demand => (long)demand.Value) > least)
        {
            underWay.ForEach(demand => demand.Key.MayWait = true);
        }
    }

    /// <summary>The resources that are levelled, and the load of each that has work to come, levelled or not.</summary>
    public (List<ImportedResource> Levelled, List<StatedResource> Loads) Read(IReadOnlyList<ProjectResource> resources)
    {
        if (resources.Count > 0)
        {
            NotePartialAssignments();
        }

        var read = new OrderedDictionary<ProjectResource, ImportedResource>();
        foreach (var resource in resources.Where(resource => resource.Kind != ResourceKind.Material))
        {
            if (ReasonNotToLevel(resource, isOneOfMany: resources.Count > MostWithIdleOnes) is { } reason)
            {
                notes.Add(reason, resource.Label);
            }
            else
            {
                read[resource] = Read(resource);
            }
        }

        var end = tasks.Select(task => task.EarlyFinish).Append(from).Max();
        var loads = resources.Where(work.Contains).Select(resource => LoadOf(resource, read.GetValueOrDefault(resource), end));
        return ([.. read.Values], [.. loads]);
    }

    private static int Percent(double units) => units <= 0 ? 0 : (int)Math.Clamp(Math.Round(units * Whole), 1, (double)Limits.Amount * Whole);

    private static double? Highest(IEnumerable<(int From, int To, double Units)> stretches) =>
        stretches.Where(stretch => stretch.Units > 0).Max(stretch => (double?)(Percent(stretch.Units) / (double)Whole));

    private string? ReasonNotToLevel(ProjectResource resource, bool isOneOfMany)
    {
        var isLimited = Highest(chosen.Availability(resource, from)) is not null;
        if (isLimited && resource.Skills.Count > 0)
        {
            if (!chosen.IsLevelled(resource))
            {
                notes.Add("people with skills that tasks may need, who are levelled all the same", resource.Label);
            }

            return null;
        }

        if (!work.Contains(resource))
        {
            return isLimited && !isOneOfMany && chosen.IsLevelled(resource) ? null : "resources without work to come, left out";
        }

        if (!chosen.IsLevelled(resource))
        {
            return "resources that are not levelled, by choice";
        }

        return isLimited ? null : "resources with no limit, or none above 0, which are not levelled";
    }

    private Dictionary<ImportedTask, int> Asked(ProjectResource resource) =>
        work[resource].GroupBy(each => each.Task).ToDictionary(alike => alike.Key, alike => Percent(alike.Sum(each => each.Units)));

    // It does not depend on a chosen limit, so that a unit means the same in a plan whose limit is changed later.
    private int UnitOf(ProjectResource resource, IEnumerable<int> asked)
    {
        List<int> stated = [.. resource.AvailableFrom(from).Select(stretch => Percent(stretch.Units))];
        var unit = stated.Concat(asked).Aggregate(Whole, (common, percent) => (int)BigInteger.GreatestCommonDivisor(common, percent));
        return stated.Append(0).Max() / unit > Limits.Amount ? Whole : unit;
    }

    private StatedResource LoadOf(ProjectResource resource, ImportedResource? levelled, int end)
    {
        var (asked, stretches) = (Asked(resource), chosen.Availability(resource, from));
        var poolId = levelled is { IsTechnician: false } ? levelled.Id : poolIds.Take(resource.Id);
        return ResourceLoads.Of(resource, poolId, asked, stretches, end) with
        {
            TechnicianId = levelled is { IsTechnician: true } ? levelled.Id : null,
            FileLimit = Highest(resource.AvailableFrom(from)),
            Limit = levelled is null ? null : Highest(stretches),
            Percent = UnitOf(resource, asked.Values),
        };
    }

    private ImportedResource Read(ProjectResource resource)
    {
        List<(int From, int To, int Percent)> stretches =
            [.. chosen.Availability(resource, from).Select(stretch => (stretch.From, stretch.To, Percent(stretch.Units)))];
        var most = stretches.Max(stretch => stretch.Percent);
        var asked = Asked(resource);
        foreach (var task in asked.Where(demand => demand.Value > most).Select(demand => demand.Key))
        {
            notes.Add("assignments above their resource's own limit, which take all of it for the same duration", $"{resource.Label} on {task.Source.Label}");
        }

        var followsOwnHours = resource.Calendar is not { } own || asked.Keys.All(task => calendars.Covers(own, task));
        if (!followsOwnHours)
        {
            notes.Add("resources with tasks that go on outside their calendar, whose own hours are left out", resource.Label);
        }

        var isTechnician = resource.Kind == ResourceKind.Labour && stretches.TrueForAll(stretch => stretch.Percent is 0 or Whole) && asked.Values.All(percent => percent == Whole);
        if (!isTechnician && resource.Skills.Count > 0)
        {
            notes.Add("people who are read as pools, whose skills are left out", resource.Label);
        }

        var unit = isTechnician ? Whole : UnitOf(resource, asked.Values);
        return new ImportedResource(resource, (isTechnician ? technicianIds : poolIds).Take(resource.Id), isTechnician, Math.Max(1, most / unit))
        {
            Percent = unit,
            Duty = isTechnician && followsOwnHours && resource.Calendar is { } duty ? calendars.Shared(duty) : null,
            Shortages = [.. stretches.Where(stretch => stretch.Percent < most).Select(stretch => (stretch.From, stretch.To, stretch.Percent / unit))],
            Demands = asked.ToDictionary(demand => demand.Key, demand => Math.Max(1, Math.Min(demand.Value, most) / unit)),
        };
    }

    private void NotePartialAssignments()
    {
        foreach (var task in tasks.Where(task => task.ActualStart is null))
        {
            foreach (var assignment in task.OpenAssignments)
            {
                if (assignment is { Start: { } start, Finish: { } finish } && task.Calendar.Between(start, finish) < task.Remaining && task.Source is { Start: { } first, Finish: { } last }
                    && (task.Calendar.Between(first, start) > 0 || task.Calendar.Between(finish, last) > 0))
                {
                    notes.Add("assignments for part of a task, which last for all of it", $"{assignment.Resource.Label} on {task.Source.Label}");
                }
            }
        }
    }
}
