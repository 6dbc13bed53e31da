namespace Fermata.Conflicts;

/// <summary>The words for the crew links and pinned modes in a conflict.</summary>
internal static class ChoiceWords
{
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
