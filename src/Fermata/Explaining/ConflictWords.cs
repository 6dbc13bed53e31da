using Fermata.Solving;

namespace Fermata.Explaining;

/// <summary>Puts a conflict into a planner's words.</summary>
internal static class ConflictWords
{
    private const int MostDetailed = 4;

    /// <param name="conflict">The conflicting activities alone.</param>
    /// <param name="rivalry">What they compete for, if that is known yet.</param>
    /// <param name="minimal">Whether all of them are needed for the conflict.</param>
    public static string Describe(Problem conflict, Rivalry? rivalry, bool minimal)
    {
        if (new PlainCauses(conflict, Compiler.Compile(conflict)).Find() is { } plain)
        {
            return plain.Message;
        }

        var (activities, labels) = (conflict.Activities, conflict.Settings.Labels);
        var limits = activities.Count > MostDetailed ? [] : activities.Select(activity => Limit(activity, labels)).OfType<string>().ToList();
        var text = $"{Words.List(activities.Select(activity => activity.Label()))} cannot {(activities.Count == 2 ? "both" : "all")} be done {When(conflict)}";
        text += Stakes(conflict, rivalry) is [_, ..] stakes ? $": they compete for {Words.List(stakes)}." : ".";
        text += limits.Count > 0 ? $" {string.Join("; ", limits)}." : "";
        return text + (minimal ? " Without any one of them, the others fit." : " The time ran out before this set was minimal: fewer of them may conflict.");
    }

    private static string When(Problem conflict) =>
        conflict.Activities.All(activity => activity.Pin?.Start is not null) ? "as pinned"
        : conflict.Activities.Any(activity => activity.Deadline is not null || activity.Pin?.Start is not null) ? "in time"
        : conflict.Settings.Horizon is { } horizon ? $"before the horizon at {conflict.Settings.Labels.Moment(horizon)}"
        : conflict.Technicians.Any(person => person.Available is not null) ? "in the hours on duty"
        : $"before {conflict.Settings.Labels.Moment(Limits.Periods)}, which is as far as a plan can reach";

    private static List<string> Stakes(Problem conflict, Rivalry? rivalry)
    {
        var stakes = rivalry?.Equipment.ConvertAll(machine => $"{machine.Label()} ({Words.Count(machine.Capacity, "unit")})") ?? [];
        if (rivalry is { People.Count: > 0 })
        {
            var names = Words.List(rivalry.People.Select(person => person.Label()), 4);
            stakes.Add(rivalry.Skills.Count > 0 ? $"people skilled in {Words.List(rivalry.Skills.Select(Words.Quote), 4)} ({names})"
                : rivalry.People.Count == conflict.Technicians.Count && rivalry.People.Count > 2 ? "the people on duty"
                : names);
        }

        return stakes;
    }

    private static string? Limit(Activity activity, ITimeLabels labels) => activity switch
    {
        { IsUnderWay: true } => $"{activity.Label()} is under way{(activity.Preemption == Preemption.Partial ? " and keeps its equipment" : "")}, with {labels.Length(activity.Duration)} to go",
        { Pin.Start: { } start } => $"{activity.Label()} takes {labels.Length(activity.Duration)} from its pin at {labels.Moment(start)}",
        { Deadline: { } deadline } => $"{activity.Label()} needs {labels.Length(activity.Duration)} between {labels.Moment(activity.Release)} and {labels.Moment(deadline)}",
        _ => null,
    };
}
