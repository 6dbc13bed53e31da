namespace Fermata.Conflicts;

/// <summary>The words for the supplies, limits and crew links in a conflict.</summary>
internal static class ChoiceWords
{
    private const int MostPeopleNamed = 4;

    /// <summary>Sentences for the supplies and limits that are to blame.</summary>
    public static IEnumerable<string> Budgets(Problem conflict, ContendedResources contended)
    {
        var settings = conflict.Settings;
        foreach (var supply in contended.Supplies)
        {
            var least = conflict.Activities.Sum(activity => activity.Ways().Where(way => (activity.Pin?.Mode ?? way.ChosenMode) == way.ChosenMode).Min(way => (long)way.Consumes.GetValueOrDefault(supply.Id)));
            var there = $"There is only {Phrases.Number(supply.Left)} of {supply.Label()}{(supply.Used > 0 ? " left" : "")}";
            yield return least > supply.Left ? $"{there}, and the work needs at least {Phrases.Number(least)}." : $"{there}, which is too little for the modes that would fit.";
        }

        if (contended.DoseLimited.Count > 0)
        {
            var limits = contended.DoseLimited.Select(person => $"{person.Label()} ({settings.DoseText(person.MaxDose ?? 0)}"
                + (person.PastDosePeriods > 0 ? $", with {settings.DoseText(settings.DoseOf(person.PastDosePeriods))} already taken)" : ")"));
            yield return $"The dose would pass the limit of {Phrases.List(limits, MostPeopleNamed)}.";
        }

        if (contended.WorkLimited.Count > 0)
        {
            var limits = contended.WorkLimited.Select(person => $"{person.Label()} ({settings.Labels.Length(person.MaxWork ?? 0)}"
                + (person.PastWork > 0 ? $", with {settings.Labels.Length((int)Math.Min(person.PastWork, int.MaxValue))} already worked)" : ")"));
            yield return $"The work would pass the limit of {Phrases.List(limits, MostPeopleNamed)}.";
        }
    }

    public static IEnumerable<string> Rules(Problem conflict, Activity activity)
    {
        foreach (var link in activity.After.Where(link => link.Crew != CrewRule.Any))
        {
            var before = conflict.Activities.First(other => other.Id == link.Id).Label();
            yield return link.Crew == CrewRule.Same ? $"{activity.Label()} may be done only by those who work on {before}" : $"{before} and {activity.Label()} need different people";
        }

        foreach (var past in activity.PastCrews)
        {
            yield return $"{activity.Label()} {past.InWords(conflict)}";
        }

        if (activity.Pin?.Mode is { } mode)
        {
            yield return $"{activity.Label()} is pinned to mode {Phrases.Quote(mode)}";
        }
    }
}
