namespace Fermata.Board.Editing;

/// <summary>
/// Changes which resources of a plan from MS Project or P6 are levelled, and at what limits. The plan holds no assignment above a limit,
/// and none of a resource that is not levelled, so those come from the file.
/// </summary>
/// <param name="file">The plan's file, read with all its resources.</param>
internal sealed class LevellingEdits(ProblemDocument plan, ProblemDocument file)
{
    private const int Whole = 100;

    /// <summary>The limit that the plan has for a resource now; null if it is not levelled.</summary>
    public double? LimitOf(StatedResource resource) =>
        Person(plan, resource) is not null ? 1 : Pool(plan, resource)?.Capacity * resource.Percent / (double)Whole;

    /// <summary>Whether it is a person with skills, whom activities may need without naming them.</summary>
    public bool IsFixed(StatedResource resource) => Person(plan, resource)?.AllSkills.Any() == true;

    /// <param name="limits">The resources that change, each with its new limit, or null if it is not to be levelled.</param>
    public Edit Set(IReadOnlyList<(StatedResource Resource, double? Limit)> limits)
    {
        var description = limits switch
        {
            [(var only, { } limit)] => $"Level {only.Label} at {LevellingDelay.Units(limit)}",
            [(var only, null)] => $"Stop levelling {only.Label}",
            _ => $"Change the levelling of {Phrases.Count(limits.Count, "resource")}",
        };
        return new Edit(description, limits.Aggregate(plan, (document, change) => With(document, change.Resource, change.Limit)))
        {
            FormerTechnicians = [.. limits.Select(change => Person(plan, change.Resource)?.Id).OfType<string>()],
        };
    }

    private static TechnicianEntry? Person(ProblemDocument document, StatedResource resource) =>
        document.Technicians.FirstOrDefault(person => person.Id == resource.TechnicianId);

    private static EquipmentEntry? Pool(ProblemDocument document, StatedResource resource) =>
        document.Equipment.FirstOrDefault(pool => pool.Id == resource.PoolId);

    /// <summary>The times at which it is not there at all, which outlast a change of its limit.</summary>
    private static List<OutageEntry>? TimesAway(ProblemDocument document, StatedResource resource) =>
        Person(document, resource)?.Absences.Select(span => new OutageEntry(span)).ToList()
            ?? Pool(document, resource)?.Outages.Where(outage => outage.Capacity == 0).ToList();

    private static ActivityEntry Without(ActivityEntry activity, StatedResource resource) => activity.WithoutPeople(id => id == resource.TechnicianId) with
    {
        Equipment = activity.Equipment.Where(use => use.Key != resource.PoolId).ToDictionary(),
    };

    /// <summary>The units of the pool that each activity asks for. Where the planner has changed an assignment, that stands.</summary>
    private static Dictionary<string, int> Asked(ProblemDocument document, StatedResource resource)
    {
        var stated = resource.Demands.ToDictionary(demand => demand.Activity, demand => Math.Max(1, UnitsOf(demand.Units, resource)));
        if (Person(document, resource) is { } person)
        {
            return document.Activities.Where(activity => activity.PinnedTechnicians.Contains(person.Id))
                .ToDictionary(activity => activity.Id, _ => UnitsOf(1, resource));
        }

        if (Pool(document, resource) is not { } pool)
        {
            return stated;
        }

        int Uncut(string activity, int units) => units == pool.Capacity ? Math.Max(units, stated.GetValueOrDefault(activity)) : units;
        return document.Activities.Where(activity => activity.Equipment.ContainsKey(pool.Id))
            .ToDictionary(activity => activity.Id, activity => Uncut(activity.Id, activity.Equipment[pool.Id]));
    }

    private static int UnitsOf(double units, StatedResource resource) =>
        (int)Math.Min(Math.Round(units * Whole) / resource.Percent, Limits.Amount);

    private static bool IsUnderWay(ActivityEntry activity) => activity is { ActualStart: not null, ActualEnd: null };

    private ProblemDocument With(ProblemDocument document, StatedResource resource, double? limit)
    {
        var rest = document with
        {
            Technicians = [.. document.Technicians.Where(person => person.Id != resource.TechnicianId)],
            Equipment = [.. document.Equipment.Where(pool => pool.Id != resource.PoolId)],
            Activities = [.. document.Activities.Select(activity => Without(activity, resource))],
        };
        if (limit is not { } units)
        {
            var released = rest.Activities.Select(activity => activity with { Held = [.. activity.Held.Where(id => id != resource.PoolId)] });
            return rest with { Activities = [.. released] };
        }

        var (capacity, asked) = (Math.Max(1, UnitsOf(units, resource)), Asked(document, resource));
        var away = TimesAway(document, resource) ?? TimesAway(file, resource) ?? [];
        var pool = Pool(document, resource)
            ?? new EquipmentEntry(resource.PoolId) { Name = resource.Name == resource.PoolId ? null : resource.Name };
        var isCrowded = document.Activities.Where(IsUnderWay)
            .Sum(activity => (long)Math.Min(asked.GetValueOrDefault(activity.Id), capacity)) > capacity;
        return rest with
        {
            Equipment = [.. rest.Equipment, pool with { Capacity = capacity, Outages = away }],
            Activities = [.. rest.Activities.Select(activity =>
                asked.TryGetValue(activity.Id, out var need) ? Using(activity, need) : activity)],
        };

        // As in an import, begun work may wait where there is not enough for all of it to go on.
        ActivityEntry Using(ActivityEntry activity, int need) => activity with
        {
            Equipment = new Dictionary<string, int>(activity.Equipment) { [pool.Id] = Math.Min(need, capacity) },
            Preemption = isCrowded && IsUnderWay(activity) && activity.Held.Count == 0 ? Preemption.Full : activity.Preemption,
        };
    }
}
