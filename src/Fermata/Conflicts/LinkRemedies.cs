namespace Fermata.Conflicts;

/// <summary>
/// The remedies that change a link: more time between two steps, a shorter lag, or equipment that is not kept. A routine's interval
/// stays.
/// </summary>
internal sealed class LinkRemedies(Problem conflict, SmallestChange smallest)
{
    private const int MostLinksTried = 6;

    private readonly ITimeLabels labels = conflict.Settings.Labels;
    private readonly Dictionary<string, Activity> activities = conflict.Activities.ToDictionary(activity => activity.Id);

    public IEnumerable<Func<Remedy?>> Candidates()
    {
        var links = conflict.Activities.Where(activity => activity.PastEvent is null)
            .SelectMany(activity => activity.After, (activity, link) => (activity, link, before: activities[link.Id]))
            .Where(each => !RoutineStarts.IsInterval(each.before, each.activity)).ToList();
        foreach (var (activity, link, before) in links.Where(each => each.link.MaxLag is not null).Take(MostLinksTried))
        {
            var most = link.MaxLag ?? 0;
            yield return () => smallest.UpTo(Limits.Periods - Math.Max(0, most), more => Adjustment.WidenMaxLag(activity, link, before, most + more, labels));
        }

        foreach (var (activity, link, before) in links.Where(each => each.link.Keep.Count > 0).Take(MostLinksTried))
        {
            yield return () => smallest.UpTo(1, _ => Adjustment.DropKeep(activity, link, before));
        }

        // A negative lag is a maximum lag in the other direction. A plain lag is a cooling or curing time, which is not ours to cut.
        foreach (var (activity, link, before) in links.Where(each => (each.link.Lag < 0 || (each.link.Lag > 0 && each.link.Type != LinkType.FinishToStart)) && each.link.CrewSoFar is null).Take(MostLinksTried))
        {
            yield return () => smallest.UpTo(link.Lag > 0 ? link.Lag : Limits.Periods + link.Lag, less => Adjustment.ShortenLag(activity, link, before, link.Lag - less, labels));
        }
    }
}
