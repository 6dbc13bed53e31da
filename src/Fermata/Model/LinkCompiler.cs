namespace Fermata.Model;

/// <summary>
/// Splits the links into three. Arcs say that one job ends before another starts, and form no cycle. Time lags say the rest,
/// and kept uses say what stays taken in between. A problem with plain links has only arcs.
/// </summary>
internal sealed class LinkCompiler
{
    private readonly List<TimeLag> lags = [];
    private readonly List<KeptUse> keeps = [];

    /// <param name="useOf">Gives the rows for units of a piece of equipment.</param>
    public LinkCompiler(Problem problem, Way[][] ways, CalendarCompiler calendars, Func<string, int, Use> useOf)
    {
        var numbers = problem.Activities.Index().ToDictionary(entry => entry.Item.Id, entry => entry.Index);
        Before = [.. problem.Activities.Select(activity => activity.After.Where(IsArc).GroupBy(link => link.Id)
            .Select(links => new Arc(numbers[links.Key], links.Max(link => link.Lag))).ToArray())];
        After = Array.ConvertAll(Before, _ => new List<Arc>());
        foreach (var (to, activity) in problem.Activities.Index())
        {
            Array.ForEach(Before[to], arc => After[arc.Job].Add(arc with { Job = to }));
            foreach (var link in activity.After.Where(link => !link.IsPlain && link.CrewSoFar is null))
            {
                var from = numbers[link.Id];
                AddLags(link, from, to, calendars.WorkingTimeOf(link.During));
                foreach (var (mode, (way, _)) in ways[from].Index())
                {
                    foreach (var id in link.Keep.Distinct().Where(way.Uses))
                    {
                        keeps.Add(new KeptUse(keeps.Count, from, to, useOf(id, way.Equipment[id]), way.PastEvent?.Now ?? 0, mode));
                    }
                }
            }
        }

        LagsIn = lags.ToLookup(lag => lag.To);
        LagsOut = lags.ToLookup(lag => lag.From);
        Keeps = keeps.Select(keep => (Job: keep.From, Keep: keep)).Concat(keeps.Select(keep => (Job: keep.To, Keep: keep))).ToLookup(end => end.Job, end => end.Keep);
    }

    public Arc[][] Before { get; }

    public List<Arc>[] After { get; }

    public ILookup<int, TimeLag> LagsIn { get; }

    public ILookup<int, TimeLag> LagsOut { get; }

    /// <summary>Each kept use under both of its jobs.</summary>
    public ILookup<int, KeptUse> Keeps { get; }

    // A lag in working time takes at least as long in elapsed time, so it makes an arc as well.
    private static bool IsArc(Link link) => link is { Type: LinkType.FinishToStart, Lag: >= 0, CrewSoFar: null };

    private void AddLags(Link link, int from, int to, WorkingTime? calendar)
    {
        // With a lag of 0 it is the elapsed gap that must not be negative.
        var counted = link.Lag == 0 ? null : calendar;
        if (!IsArc(link) || counted is not null)
        {
            lags.Add(new TimeLag(from, !link.IsFromStart, to, !link.IsToStart, link.Lag, counted));
        }

        if (link.MaxLag is { } most)
        {
            lags.Add(new TimeLag(to, !link.IsToStart, from, !link.IsFromStart, -most, calendar));
        }
    }
}
