namespace Fermata.Formats.Documents;

/// <summary>Leaves a problem only its links, calendars and dates.</summary>
internal static class ResourceRemoval
{
    public static ProblemDocument WithoutResources(this ProblemDocument document) => document with
    {
        IgnoresResources = true,
        Objective = Objective.Makespan,
        Allowance = 0,
        Technicians = [],
        Equipment = [],
        Supplies = [],
        Travel = [],
        Activities = [.. document.Activities.Select(activity => activity with
        {
            Skills = Frozen.NoAmounts,
            Levels = Frozen.NoAmounts,
            MinTechnicians = 0,
            Equipment = Frozen.NoAmounts,
            Held = [],
            Consumes = Frozen.NoAmounts,
            Dose = 0,
            PinnedTechnicians = [],
            DoneBy = [],
            Prefer = [],
            Runs = [.. activity.Runs.Select(run => run with { PinnedTechnicians = [], DoneBy = [] })],
            Modes = [.. activity.Modes.Select(mode =>
                new ModeEntry(mode.Id)
                { Origin = mode.Origin, Name = mode.Name, Duration = mode.Duration, Range = mode.Range, Cost = mode.Cost })],
            After = [.. activity.After.Select(link => link with { Keep = [], Crew = CrewRule.Any })],
        })],
    };
}
