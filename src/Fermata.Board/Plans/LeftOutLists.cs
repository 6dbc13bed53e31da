namespace Fermata.Board.Plans;

/// <summary>Keeps a schedule's list of left-out work in step with its plan, so that editing the backlog calls for no repair.</summary>
internal static class LeftOutLists
{
    public const string NotTried = "It was added after the schedule was made. Solve again to try it.";

    private const string BeforeEdits = "Before the plan was edited: ";

    /// <summary>The schedule with all optional work that it lacks listed as left out, and no activity listed that the problem lacks.</summary>
    /// <param name="reason">For work that was not listed.</param>
    public static Schedule Completed(Problem problem, Schedule schedule, string reason)
    {
        var (work, listed) = (Change.ById(schedule), schedule.LeftOut.DistinctBy(entry => entry.Id).ToDictionary(entry => entry.Id));
        return new Schedule(schedule.Activities)
        {
            Now = schedule.Now,
            LeftOut = [.. problem.Activities.Where(activity => !work.ContainsKey(activity.Id) && (activity.Optional || listed.ContainsKey(activity.Id)))
                .Select(activity => listed.GetValueOrDefault(activity.Id) ?? new LeftOutActivity(activity.Id, reason))],
        };
    }

    /// <summary>The schedule for a problem that was edited. The edit may have ended a reason, so each says that it is older.</summary>
    public static Schedule AfterEdit(Problem problem, Schedule schedule, int now) => Completed(
        problem,
        new Schedule(schedule.Activities)
        {
            Now = now,
            LeftOut = [.. schedule.LeftOut.Select(entry =>
                entry.Reason == NotTried || entry.Reason.StartsWith(BeforeEdits, StringComparison.Ordinal) ? entry : entry with { Reason = BeforeEdits + entry.Reason })],
        },
        NotTried);
}
