namespace Fermata.Schedules;

/// <summary>The checker's rules about totals over the whole plan: doses, hours and supplies. History counts, but only work that is to come can break them.</summary>
internal static class LimitChecks
{
    private const int MostNamed = 20;

    public static IEnumerable<Violation> Check(Problem problem, List<(Activity Activity, ScheduledActivity Work)> placed, int now)
    {
        if (problem.Settings.Supplies.Count == 0 && problem.Technicians.All(person => person is { MaxDose: null, MaxWork: null }))
        {
            yield break;
        }

        var usage = new Usage(problem.Settings, placed);
        var labels = problem.Settings.Labels;
        var toCome = placed.SelectMany(entry => entry.Work.People(now), (entry, id) => (Id: id, entry.Activity)).ToLookup(pair => pair.Id, pair => pair.Activity);
        foreach (var person in problem.Technicians)
        {
            if (usage.Work(person.Id) > person.MaxWork && Ids(toCome[person.Id]) is [_, ..] worked)
            {
                var length = labels.Length((int)Math.Min(usage.Work(person.Id), int.MaxValue));
                yield return new(Rule.MaxWork, worked, $"{person.Label()} works for {length}, but may work for {labels.Length(person.MaxWork ?? 0)} at most.");
            }

            if (usage.IsOverDose(person) && Ids(toCome[person.Id].Where(activity => activity.Dose > 0)) is [_, ..] dosed)
            {
                var (taken, allowed) = (problem.Settings.DoseText(usage.Dose(person.Id)), problem.Settings.DoseText(person.MaxDose ?? 0));
                yield return new(Rule.MaxDose, dosed, $"{person.Label()} takes a dose of {taken}, above their limit of {allowed}.");
            }
        }

        foreach (var supply in problem.Settings.Supplies.Where(supply => usage.Consumed(supply.Id) > supply.Amount))
        {
            if (Ids(placed.Where(entry => !entry.Work.HasBegun(now) && entry.Activity.Consumes.GetValueOrDefault(supply.Id) > 0).Select(entry => entry.Activity)) is [_, ..] users)
            {
                yield return new(Rule.Supply, users, $"The plan uses {Phrases.Number(usage.Consumed(supply.Id))} of {supply.Label()}, but there is only {Phrases.Number(supply.Amount)}.");
            }
        }
    }

    private static List<string> Ids(IEnumerable<Activity> activities) => [.. activities.Take(MostNamed).Select(activity => activity.Id)];
}
