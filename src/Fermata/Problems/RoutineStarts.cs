namespace Fermata.Problems;

/// <summary>
/// Holds the first run of a routine to its latest start. For work of a fixed length that is a deadline, which the compiler sets.
/// The end of work with pauses or modes says nothing of its start, so a milestone at period 0 stands in for the routine's last run.
/// </summary>
internal static class RoutineStarts
{
    public static bool NeedsStandIn(Activity activity) =>
        activity.Routine?.LatestStart < Limits.Periods && (activity.Preemption != Preemption.None || activity.Modes.Count > 1);

    /// <summary>The same problem, with the stand-ins that it lacks after its other activities.</summary>
    public static Problem WithRoutineStandIns(this Problem problem)
    {
        if (!problem.Activities.Any(NeedsStandIn))
        {
            return problem;
        }

        var taken = problem.Activities.Select(activity => activity.Id).ToHashSet();
        var held = problem.Activities.Where(IsStandIn).Select(activity => activity.PastEvent?.Activity).ToHashSet();
        var runs = problem.Activities.Where(activity => NeedsStandIn(activity) && !held.Contains(activity.Id)).ToList();
        return runs.Count == 0 ? problem : problem.With([.. problem.Activities, .. runs.Select(run => StandIn(run, taken))]);
    }

    public static bool IsStandIn(Activity activity) => activity.PastEvent is { IsRoutinesLastRun: true };

    /// <summary>Whether a link between two activities is the interval of a routine.</summary>
    public static bool IsInterval(Activity before, Activity activity) => activity.Routine is { } run && before.Routine?.Routine == run.Routine;

    private static Activity StandIn(Activity run, HashSet<string> taken)
    {
        var id = $"{run.Id}, interval";
        while (!taken.Add(id))
        {
            id += "'";
        }

        // The link leads from the run to the milestone, so that it does not make an optional run required.
        var latest = Math.Max(run.Routine?.LatestStart ?? 0, -1);
        return new Activity(id, 0)
        {
            After = [new Link(run.Id, -latest) { Type = LinkType.StartToStart }],
            Pin = new Pin { Start = 0 },
            PastEvent = new PastEvent(run.Id, IsEnd: false, Now: 0) { IsRoutinesLastRun = true },
        };
    }
}
