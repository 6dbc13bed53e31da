using Fermata.Schedules;

namespace Fermata.Explaining;

/// <summary>
/// Walks back from the activity that ends last, each time to the one that it had to wait for. Activities can hold each other in a ring, through
/// maximum lags or kept equipment. The walk then backs out, and looks for what holds the ring as a whole.
/// </summary>
internal sealed class CriticalChain
{
    private readonly Problem problem;
    private readonly Schedule schedule;
    private readonly Dictionary<string, ScheduledActivity> work;
    private readonly LinkHolds links;
    private readonly ResourceHolds resources;
    private readonly LimitHolds limits;
    private readonly SiteHolds site;
    private readonly List<(Activity Activity, bool EndMatters, string Reason)> path = [];

    /// <summary>For an activity on the path, its place there. For one that was backed out of, the place of the one that it is tied to.</summary>
    private readonly Dictionary<string, int> places = [];

    public CriticalChain(Problem stated, Schedule schedule)
    {
        (problem, this.schedule, work) = (stated.InModesOf(schedule), schedule, Change.ById(schedule));
        var bars = new CrewBars(problem, schedule, work);
        (links, site) = (new LinkHolds(problem, work), new SiteHolds(problem, work));
        (resources, limits) = (new ResourceHolds(problem, schedule, work, bars, site), new LimitHolds(stated, problem, bars, site, work));
    }

    public List<ChainLink> Find()
    {
        var (activity, endMatters) = (problem.Activities.MaxBy(activity => (work[activity.Id].End, work[activity.Id].Start)), true);
        while (activity is not null)
        {
            places[activity.Id] = path.Count;
            var (cause, tie) = Cause(activity, endMatters);
            if (tie is { } place && place < path.Count)
            {
                places[activity.Id] = place;
                (activity, endMatters, _) = path[^1];
                path.RemoveAt(path.Count - 1);
            }
            else
            {
                path.Add((activity, endMatters, cause.Reason));
                (activity, endMatters) = (cause.By, cause.ByItsEnd);
            }
        }

        return [.. path.Select(step => new ChainLink(step.Activity.Id, step.Reason)).Reverse()];
    }

    /// <summary>Why an activity is not earlier. If only activities that were met before hold it, the tie is the least of their places.</summary>
    private (Hold Cause, int? Tie) Cause(Activity activity, bool endMatters)
    {
        var start = work[activity.Id].Start;
        var isFixed = start < schedule.Now || activity.Pin?.Start is not null;

        // Work that may pause at will can start however late it must end.
        var isElastic = activity.Duration > 1 && activity.Preemption is Preemption.Partial or Preemption.Full;
        var holds = links.On(activity).Where(each => each.Hold.Until <= start && (!isElastic || !each.IsOnEnd || (endMatters && each.Hold.Until == start))).ToList();
        if (isElastic && !work[activity.Id].IsHistory(schedule.Now) && holds.Find(each => each.IsOnEnd && IsNew(each.Hold)).Hold is { } onEnd)
        {
            return (onEnd, null);
        }

        if (isFixed)
        {
            return (new(start, start < schedule.Now ? "has already begun" : "is pinned"), null);
        }

        var (cause, tie) = CauseOfStart(activity, holds.ConvertAll(each => each.Hold));
        var ready = ReadyAt(activity, holds.Select(each => each.Hold));

        // Where it could not start sooner even alone, the cause has named the qualification or the limit already.
        var limit = limits.On(activity, ready) ?? (resources.CouldStartSooner(activity, ready) ? limits.OfDates(activity, ready) : null);
        return (limit is null ? cause : cause with { Reason = $"{cause.Reason}; {limit}" }, tie);
    }

    private int ReadyAt(Activity activity, IEnumerable<Hold> holds) =>
        holds.Concat(resources.OfEquipment(activity)).Select(hold => hold.Until).Append(activity.Release).Append(schedule.Now).Max();

    // Whether something other than its batch keeps it from starting sooner.
    private bool IsHeld(Activity activity)
    {
        var ready = ReadyAt(activity, links.On(activity).Select(each => each.Hold).Where(hold => hold.Until <= work[activity.Id].Start));
        return activity.Pin?.Start is not null
            || resources.Rivals(activity, ready).Select(rival => rival.Until).Prepend(ready)
                .Any(time => !resources.CouldStartSooner(activity, time));
    }

    private (Hold Cause, int? Tie) CauseOfStart(Activity activity, List<Hold> holds)
    {
        var released = activity.Release > 0 && activity.Release >= schedule.Now
            ? new Hold(activity.Release, $"is released at {problem.Settings.Labels.Moment(activity.Release)}")
            : new Hold(schedule.Now, "is ready from the start");
        var ready = holds.Where(IsNew).Append(released).Concat(resources.OfEquipment(activity)).MaxBy(hold => hold.Until) ?? released;
        if (!resources.CouldStartSooner(activity, ready.Until))
        {
            var wait = ready.Until < work[activity.Id].Start ? $", then waits until {resources.Wait(activity, ready.Until)}" : "";
            return (ready with { Reason = ready.Reason + wait }, null);
        }

        var rivals = resources.Rivals(activity, ready.Until).ToList();
        if (!rivals.Exists(IsTight)
            && site.BatchMates(activity).FirstOrDefault(hold => IsNew(hold) && hold.By is { } other && IsHeld(other)) is { } mate)
        {
            return (mate, null);
        }

        var ties = holds.Concat(rivals).Where(hold => !IsNew(hold) && IsTight(hold)).Select(hold => hold.By).OfType<Activity>().Where(other => other.Id != activity.Id).ToList();
        if (rivals.Find(IsNew) is { } rival && (ties.Count == 0 || IsTight(rival)))
        {
            return (rival, null);
        }

        return ties.Count == 0
            ? (ready with { Reason = $"{ready.Reason}, and could start sooner" }, null)
            : (ready with { Reason = $"{ready.Reason}, and can start sooner only together with {Phrases.List(ties.Select(other => other.Label()).Distinct(), 3)}" }, ties.Min(other => places[other.Id]));

        bool IsTight(Hold hold) => hold.Until > ready.Until && !resources.CouldStartSooner(activity, hold.Until);
    }

    private bool IsNew(Hold hold) => hold.By is null || !places.ContainsKey(hold.By.Id);
}
