namespace Fermata.Formats.Results;

/// <summary>A deadline, due time or maximum lag in words, with its chance of being missed.</summary>
/// <param name="Kind">Such as "deadline".</param>
/// <param name="Terms">Such as "deadline Tue 12 Jan 14:00".</param>
internal sealed record LimitChance(string Job, string Kind, string Terms, double Missed)
{
    /// <summary>The id of the job.</summary>
    public string Id { get; init; } = "";

    /// <summary>Those first that are most often missed.</summary>
    public static List<LimitChance> Of(Problem problem, RiskResult risk)
    {
        var (activities, labels) = (problem.Activities.ToDictionary(activity => activity.Id), problem.Settings.Labels);
        return [.. risk.TimeLimits.OrderByDescending(limit => limit.ChanceMissed).Select(limit =>
        {
            var activity = activities[limit.Activity];
            var (kind, terms) = limit.Kind switch
            {
                TimeLimitKind.Deadline => ("deadline", $"deadline {Moment(activity.Deadline ?? problem.Settings.Horizon)}"),
                TimeLimitKind.Due => ("due time", $"due {Moment(activity.Due)}"),
                _ => Lag(activity.After.FirstOrDefault(link => link.Id == limit.Predecessor && link.MaxLag is not null)),
            };
            return new LimitChance(Names.Name(activity), kind, terms.TrimEnd(), limit.ChanceMissed) { Id = activity.Id };
        })];

        // A due time may lie before the plan's start.
        string Moment(int? period) => period is { } known ? (labels as PlanClock)?.Date(known) ?? labels.Moment(known) : "";

        (string, string) Lag(Link? link) => link is { MaxLag: { } lag }
            ? ("maximum lag", $"within {labels.SignedLength(lag)} of {Names.Name(activities[link.Id])}")
            : ("interval", "the interval of its routine");
    }
}
