using Fermata.Schedules;

namespace Fermata.Explaining;

/// <summary>Who could not take an activity over, because of a limit of their own or a crew link, while all other work stays as it is.</summary>
/// <param name="problem">With its activities as their chosen modes make them.</param>
internal sealed class CrewBars(Problem problem, Schedule schedule, Dictionary<string, ScheduledActivity> work)
{
    private readonly Dictionary<string, Activity> activities = problem.Activities.ToDictionary(activity => activity.Id);
    private readonly List<Technician> limited = [.. problem.Technicians.Where(person => person is not { MaxDose: null, MaxWork: null })];

    private readonly ILookup<string, Activity> checkedBy =
        problem.Activities.SelectMany(next => next.After.Where(link => link.Crew == CrewRule.Different), (next, link) => (link.Id, Next: next)).ToLookup(pair => pair.Id, pair => pair.Next);

    public Usage Usage { get; } = Usage.Of(problem, schedule);

    /// <summary>The bars that depend on when the work is done.</summary>
    public DatedBars Dated { get; } = new(problem, work);

    /// <summary>What follows each one's name, by their id. Nobody in the present crew is among them, unless the work is done in another way.</summary>
    /// <param name="way">A scheduled activity, in its chosen mode or another.</param>
    public Dictionary<string, string> On(Activity way)
    {
        var bars = new Dictionary<string, string>();
        foreach (var (id, reason) in way.Duration == 0 ? [] : OfLinks(way).Concat(OfLimits(way)))
        {
            bars.TryAdd(id, reason);
        }

        // A pin overrules everything, and history may have broken a rule.
        var crew = way.ChosenMode == activities[way.Id].ChosenMode ? work[way.Id].People() : [];
        foreach (var id in crew.Concat(way.Pin?.Technicians ?? []))
        {
            bars.Remove(id);
        }

        return bars;
    }

    private IEnumerable<(string Id, string Reason)> OfLinks(Activity way)
    {
        var apart =
            from other in way.After.Where(link => link.Crew == CrewRule.Different).Select(link => activities[link.Id]).Concat(checkedBy[way.Id])
            from id in work[other.Id].People()
            select (id, $"works on {other.Label()}, which needs different people");
        var together =
            from link in way.After
            where link.Crew == CrewRule.Same && !work[link.Id].HasUnknownCrew(schedule.Now)
            from id in problem.Technicians.Select(person => person.Id).Except(work[link.Id].People())
            select (id, $"does not work on {activities[link.Id].Label()}, whose crew must do this too");
        return apart.Concat(together);
    }

    private IEnumerable<(string Id, string Reason)> OfLimits(Activity way)
    {
        // Work that can be handed over bars only those who cannot take a single period of it.
        var periods = way.Preemption is Preemption.Partial or Preemption.Full ? 1 : way.Duration;
        foreach (var person in limited)
        {
            var own = work[way.Id].Segments.Where(segment => segment.Technicians.Contains(person.Id)).Sum(segment => segment.End - segment.Start);
            var dosePeriods = Usage.DosePeriods(person.Id) - (own * activities[way.Id].Dose) + (periods * way.Dose);
            if (way.Dose > 0 && dosePeriods * problem.Settings.DoseMinutes > person.MaxDose * 60)
            {
                yield return (person.Id, $"would exceed their dose limit of {problem.Settings.DoseText(person.MaxDose ?? 0)}");
            }
            else if (Usage.Work(person.Id) - own + periods > person.MaxWork)
            {
                yield return (person.Id, $"may work for {problem.Settings.Labels.Length(person.MaxWork ?? 0)} at most");
            }
        }
    }
}
