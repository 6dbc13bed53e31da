using Fermata.Primitives;

namespace Fermata.Formats.ProjectExports;

/// <summary>A link as MS Project holds it.</summary>
/// <param name="Lag">In minutes: elapsed, or else open ones of the successor's calendar.</param>
/// <param name="Slack">By how many such minutes the schedule's gap is wider than the problem asks.</param>
internal sealed record ExportedLink(ExportedTask From, ExportedTask To, LinkType Type, long Lag, bool IsElapsed, long Slack);

/// <summary>The links that MS Project accepts, and that leave every task where it is: one for each pair of tasks, and no cycle.</summary>
internal sealed class WrittenLinks
{
    // LinkLag is a 32-bit number of tenths of a minute.
    private const long LongestLag = int.MaxValue / 10;

    private readonly ILookup<ExportedTask, ExportedLink> into;

    public WrittenLinks(IReadOnlyList<ExportedTask> tasks, ExportedCalendars calendars, WallClock clock)
    {
        var byId = tasks.ToDictionary(task => task.Activity.Id);
        var all = tasks.SelectMany(task => task.Activity.After, (task, link) => (Given: link, Link: Convert(link, byId[link.Id], task, clock))).ToList();
        var tightest = all.GroupBy(each => (each.Link.From, each.Link.To)).Select(pair => pair.MinBy(each => each.Link.Slack)).ToList();
        var isKept = BreakCycles(tasks, tightest.ConvertAll(each => each.Link));
        var kept = tightest.FindAll(each => isKept(each.Link));
        into = kept.ToLookup(each => each.Link.To, each => each.Link);
        Repeated = all.Count - tightest.Count;
        Circular = tightest.Count - kept.Count;
        Changed = kept.Count(each => each.Link.Lag != (long)each.Given.Lag * clock.PeriodMinutes
            || (each.Given is { Lag: not 0, During: { } calendar } && !calendars.AreAlike(calendars.Named(calendar), each.Link.To.Calendar)));
    }

    /// <summary>How many are dropped because a tighter one joins the same two tasks.</summary>
    public int Repeated { get; }

    /// <summary>How many are dropped because they close a cycle.</summary>
    public int Circular { get; }

    /// <summary>How many have a shorter lag than in the problem, or one in another calendar.</summary>
    public int Changed { get; }

    public IEnumerable<ExportedLink> Into(ExportedTask task) => into[task];

    private static ExportedLink Convert(Link link, ExportedTask from, ExportedTask to, WallClock clock)
    {
        var isElapsed = link.During is null && link.Lag != 0;
        var lag = Math.Clamp((long)link.Lag * clock.PeriodMinutes, -LongestLag, LongestLag);
        if (from.Work is null || to.Work is null)
        {
            return new(from, to, link.Type, lag, isElapsed, Slack: -lag);
        }

        var since = link.IsFromStart ? from.Span.Start : from.Span.End;
        var until = link.IsToStart ? to.Span.Start : to.Span.End;
        var gap = isElapsed ? until - since : to.Calendar.Between(since, until);

        // The gap can be too narrow in another calendar, or in the night when the clocks go back. What has happened stays where it is in any case.
        var hasHappened = link.IsToStart ? to.Status != ProgressStatus.NotStarted : to.Status == ProgressStatus.Done;
        return new(from, to, link.Type, hasHappened ? lag : Math.Min(lag, gap), isElapsed, gap - lag);
    }

    /// <summary>Within each set of tasks that reach one another, only the links that lead forward in time are kept.</summary>
    private static Func<ExportedLink, bool> BreakCycles(IReadOnlyList<ExportedTask> tasks, List<ExportedLink> links)
    {
        var inOrder = tasks.OrderBy(task => task.Span.Start).ThenBy(task => task.Span.End).ToList();
        var rank = inOrder.Index().ToDictionary(each => each.Item, each => each.Index);
        var successors = links.ToLookup(link => rank[link.From], link => rank[link.To]);
        var predecessors = links.ToLookup(link => rank[link.To], link => rank[link.From]);
        var component = StrongComponents.Of(tasks.Count, node => successors[node], node => predecessors[node]).Index()
            .SelectMany(each => each.Item, (each, node) => (Node: node, each.Index)).ToDictionary(each => each.Node, each => each.Index);
        return link => rank[link.From] < rank[link.To] || component[rank[link.From]] != component[rank[link.To]];
    }
}
