namespace Fermata.Simulation;

/// <summary>Keeps the order of each person's work, with their journeys and limits, and that of work which must be apart.</summary>
internal sealed class PeopleOrder(Problem problem, SiteHours hours, Func<int, WorkStep> newPoint)
{
    // A limit of up to a week, and the hour that a change of the clocks may add.
    private const int LongestWaitInDays = 8;

    private readonly Transitions<Journey> travel = Transitions.Of(problem.Settings.Travel);
    private readonly Dictionary<string, Person> people = [];
    private readonly Dictionary<(int Rule, string Tag, string? Place), Lane> tagged = [];

    public List<WorkLimit> Limits { get; } = [];

    /// <summary>Takes the steps in the order of their planned starts.</summary>
    public void Add(WorkStep step)
    {
        if (step.Job?.Activity is not { } activity)
        {
            return;
        }

        foreach (var person in step.Crew.Distinct().Where(hours.Knows).Select(PersonOf))
        {
            if (step.IsWork)
            {
                person.Work.Hold(step);
                person.Work.Add(step, RunTime.EndOf(step));
            }

            if (activity.Place is { } place && problem.Settings.Travel.Count > 0)
            {
                person.Places.Take(step, RunTime.EndOf(step), place);
            }

            var rates = person.Limits.Select(each => (each.Limit, Rate: each.IsOnDose ? (double)activity.Dose : 1));
            step.Limits.AddRange(rates.Where(each => each.Rate > 0));
        }

        if (step.IsWork && activity.Tags.Count > 0)
        {
            KeepApart(step, activity);
        }
    }

    private void KeepApart(WorkStep step, Activity activity)
    {
        foreach (var (index, rule) in problem.Settings.Apart.Index().Where(each => !each.Item.SamePlace || activity.Place is not null))
        {
            Lane LaneOf(string tag)
            {
                var key = (index, tag, rule.SamePlace ? activity.Place : null);
                return tagged.TryGetValue(key, out var lane) ? lane : tagged[key] = new Lane(newPoint);
            }

            var own = new[] { rule.Tag, rule.OtherTag }.Distinct().Where(activity.Tags.Contains).ToList();
            own.ForEach(tag => LaneOf(tag == rule.Tag ? rule.OtherTag : rule.Tag).Hold(step));
            own.ForEach(tag => LaneOf(tag).Add(step, RunTime.EndOf(step)));
        }
    }

    private Person PersonOf(string id) => people.TryGetValue(id, out var known) ? known : people[id] = new Person(
        new Lane(newPoint), new LabelledLanes((from, to) => new LeastGap(travel.Between(from, to)?.Duration ?? 0), newPoint),
            LimitsOf(hours.Person(id)));

    private List<(WorkLimit Limit, bool IsOnDose)> LimitsOf(Technician person)
    {
        PersonalLimit[] totals = [new(0, StatedHours.Far) { Dose = person.MaxDose }, new(0, StatedHours.Far) { Work = person.MaxWork }];
        var (settings, own) = (problem.Settings, new List<(WorkLimit, bool)>());
        foreach (var limit in person.Limits.Concat(totals).Where(limit => (limit.Dose ?? limit.Work) is not null))
        {
            var room = limit.Dose is { } dose ? (dose - limit.Used) * 60 / settings.DoseMinutes : (limit.Work ?? 0) - limit.Used;
            var isShort = limit.To - limit.From <= LongestWaitInDays * OrderGraphBuilder.PeriodsInDay(settings);
            Limits.Add(new WorkLimit(Limits.Count, limit.From, limit.To, (double)room, isShort));
            own.Add((Limits[^1], limit.Dose is not null));
        }

        return own;
    }

    private sealed record Person(Lane Work, LabelledLanes Places, List<(WorkLimit Limit, bool IsOnDose)> Limits);
}
