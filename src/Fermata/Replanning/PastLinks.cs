using Fermata.Schedules;

namespace Fermata.Replanning;

/// <summary>
/// Restates the links for the work that is left. Where a start or an end has happened, a milestone pinned to that time stands in for it,
/// so that a shelf life still runs and a furnace stays loaded. A link that the past has already broken only makes its successor wait.
/// </summary>
/// <param name="timeOf">When an activity ended (true) or started (false), or null if that is still to come.</param>
/// <param name="workLeft">The periods of work that an activity still needs.</param>
internal sealed class PastLinks(Problem problem, int now, Func<string, bool, int?> timeOf, Func<string, int> workLeft)
{
    private readonly Dictionary<string, Activity> activities = problem.Activities.ToDictionary(activity => activity.Id);
    private readonly Dictionary<string, OpenSpans> calendars = problem.Settings.Calendars.ToDictionary(calendar => calendar.Id, calendar => new OpenSpans(calendar.Available));
    private readonly Dictionary<(string Id, bool IsEnd), Activity> standIns = [];

    /// <summary>The milestones that the links restated so far refer to.</summary>
    public IEnumerable<Activity> StandIns => standIns.Values;

    /// <summary>Whether a link lets a milestone count as passed at a time before now.</summary>
    public bool LetsPass(Link link, int time) => Since(link) is { } since ? IsWideEnough(link, since, time) || IsWideEnough(link, since, now) : CanStillBeKept(link, time);

    /// <summary>The activity's links from now on. It is asked of finished activities too, as their links can limit how late a predecessor comes.</summary>
    public List<Link> Restate(Activity activity)
    {
        var links = new List<Link>();
        foreach (var link in activity.After)
        {
            if (link.IsPlain)
            {
                links.Add(link);
            }
            else if (timeOf(activity.Id, !link.IsToStart) is not { } until)
            {
                links.Add(FromStandIn(link));
            }
            else if (Since(link) is null && CanStillBeKept(link, until))
            {
                var standIn = StandIn(activity.Id, !link.IsToStart, until);
                standIns[(activity.Id, !link.IsToStart)] = standIn with { After = [.. standIn.After, LeastGapOf(link)] };
            }
            else if (timeOf(activity.Id, true) is null && !(Since(link) is { } since && IsWideEnough(link, since, until)))
            {
                links.Add(FromStandIn(LeastGapOf(link)));
            }
        }

        return links;
    }

    private static Link LeastGapOf(Link link) => link with { MaxLag = null, Keep = [], Crew = CrewRule.Any };

    private int? Since(Link link) => timeOf(link.Id, !link.IsFromStart);

    private bool CanStillBeKept(Link link, int until) => IsWideEnough(link, link.IsFromStart ? now : now + workLeft(link.Id), until);

    private bool IsWideEnough(Link link, int since, int until) =>
        (link.During is { } calendar ? calendars[calendar].Between(since, until) : until - since) >= link.Lag && (link.Lag < 0 || until >= since);

    private Link FromStandIn(Link link) => Since(link) is { } since ? link with { Id = StandIn(link.Id, !link.IsFromStart, since).Id } : link;

    private Activity StandIn(string id, bool isEnd, int time)
    {
        if (!standIns.TryGetValue((id, isEnd), out var standIn))
        {
            // An activity that has ended is not among those left, so its id is free.
            var ownId = id;
            while (!isEnd && (activities.ContainsKey(ownId) || standIns.Values.Any(other => other.Id == ownId)))
            {
                ownId += ", start";
            }

            standIns[(id, isEnd)] = standIn = new Activity(ownId, 0)
            {
                Name = activities[id].Name,
                Equipment = activities[id].Equipment,
                Family = activities[id].Family,
                Routine = activities[id].Routine is { } run ? run with { LatestStart = null } : null,
                Pin = new Pin { Start = time },
                PastEvent = new PastEvent(id, isEnd, now),
            };
        }

        return standIn;
    }
}
