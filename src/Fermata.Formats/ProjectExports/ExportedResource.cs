using Fermata.Formats.Exports;
using Fermata.Formats.Projects;

namespace Fermata.Formats.ProjectExports;

/// <summary>A technician, a piece of equipment or a supply, as a row of MS Project's resource sheet.</summary>
/// <param name="Calendar">Null for a supply, which is a material there.</param>
internal sealed record ExportedResource(int Uid, string Id, string Name, ExportedCalendar? Calendar)
{
    public bool IsEquipment { get; init; }

    public int Capacity { get; init; } = 1;

    /// <summary>How many of our units make 100%.</summary>
    public int UnitsInAWhole { get; init; } = 1;

    /// <summary>Each minute from which the capacity is another than before, in order.</summary>
    public IReadOnlyList<(int From, int Capacity)> CapacityChanges { get; init; } = [];

    public IReadOnlyList<string> Notes { get; init; } = [];
}

/// <summary>The resources of an export. A technician and a machine may share an id, so each kind has its own index.</summary>
internal sealed class ExportedResources
{
    private readonly List<ExportedResource> all = [];

    public ExportedResources(Timetable timetable, ProjectSource? source, ExportedCalendars calendars, WallClock clock)
    {
        var problem = timetable.Problem;

        // History may name people who have left.
        foreach (var person in problem.Technicians.Concat(timetable.Activities.SelectMany(work => work.Crew)).DistinctBy(person => person.Id))
        {
            Add(Technicians, new(all.Count + 1, person.Id, Names.Name(person), calendars.WithHours(person.Duty, Names.Name(person)))
            {
                Notes = [.. SkillsInPlan(person, timetable.Makespan).Select(skill => NotedRules.Skill + skill)],
            });
        }

        foreach (var item in problem.Equipment)
        {
            Add(Equipment, new(all.Count + 1, item.Id, Names.Name(item), calendars.WithHours(item.Available, Names.Name(item)))
            {
                IsEquipment = true,
                Capacity = item.Capacity,
                UnitsInAWhole = 100 / (source?.PercentOfAUnit.GetValueOrDefault(item.Id, 100) ?? 100),
                CapacityChanges = CapacityChanges(item, clock),
            });
        }

        foreach (var supply in problem.Settings.Supplies)
        {
            Add(Supplies, new(all.Count + 1, supply.Id, Names.Name(supply), null) { Notes = [NotedRules.Stock + Names.Number(supply.Amount)] });
        }
    }

    public IReadOnlyList<ExportedResource> All => all;

    public Dictionary<string, ExportedResource> Technicians { get; } = [];

    public Dictionary<string, ExportedResource> Equipment { get; } = [];

    public Dictionary<string, ExportedResource> Supplies { get; } = [];

    // Reading the file again must not bring back a qualification that counts nowhere in the plan.
    private static IEnumerable<string> SkillsInPlan(Technician person, int end) =>
        person.Skills.Union(person.Qualifications.Where(held => !(held.Until <= 0) && !(held.From >= end)).Select(held => held.Skill));

    // Outages may overlap, and Project's periods of availability may not.
    private static List<(int From, int Capacity)> CapacityChanges(Equipment item, WallClock clock)
    {
        var changes = new List<(int From, int Capacity)>();
        var starting = item.Outages.ToLookup(outage => clock.Minute(outage.From), outage => (End: clock.Minute(outage.To), outage.Capacity));
        var begun = new PriorityQueue<int, int>();
        foreach (var minute in starting.SelectMany(outages => outages.Select(outage => outage.End).Append(outages.Key)).Distinct().Order())
        {
            begun.EnqueueRange(starting[minute]);
            while (begun.TryPeek(out var end, out _) && end <= minute)
            {
                begun.Dequeue();
            }

            var capacity = begun.TryPeek(out _, out var lowest) ? Math.Min(lowest, item.Capacity) : item.Capacity;
            if (capacity != (changes.Count > 0 ? changes[^1].Capacity : item.Capacity))
            {
                changes.Add((minute, capacity));
            }
        }

        return changes;
    }

    private void Add(Dictionary<string, ExportedResource> index, ExportedResource resource)
    {
        index[resource.Id] = resource;
        all.Add(resource);
    }
}
