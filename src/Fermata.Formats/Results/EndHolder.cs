namespace Fermata.Formats.Results;

/// <summary>A job by its name, with the share of runs in which it is on the chain of work that decides the end.</summary>
internal sealed record EndHolder(string Job, double Share)
{
    /// <summary>The id of the job.</summary>
    public string Id { get; init; } = "";

    /// <summary>Those first that most often hold the end.</summary>
    public static List<EndHolder> Of(Problem problem, RiskResult risk)
    {
        var activities = problem.Activities.ToDictionary(activity => activity.Id);
        int Longest(ActivityRisk each) => activities[each.Id].Ways().Max(way => way.Duration);

        // A milestone takes no time that could be saved. Among equals, a long job has most to give.
        return [.. risk.Activities.Where(each => each.Criticality > 0 && Longest(each) > 0)
            .OrderByDescending(each => each.Criticality).ThenByDescending(Longest)
            .Select(each => new EndHolder(Names.Name(activities[each.Id]), each.Criticality) { Id = each.Id })];
    }
}
