using Fermata.Board.Plans;
using Fermata.Schedules;

namespace Fermata.Board.Editing;

/// <summary>An old plan as its recorded progress makes it, for working out what a new plan takes over.</summary>
internal sealed class CarriedProgress
{
    public CarriedProgress(Snapshot plan)
    {
        var actuals = new Actuals(plan.Problem, plan.Schedule ?? new Schedule([]), plan.Now);
        (Problem, Work) = (actuals.Problem.InModesOf(actuals.Schedule), Change.ById(actuals.Schedule));

        // Work that was missed has no place in the schedule until it is repaired.
        var notBegun = plan.Problem.Activities.Where(activity => activity.Progress?.Status == ProgressStatus.NotStarted)
            .Select(activity => activity.Id);
        var passed = (plan.Schedule?.Activities ?? []).Where(work => work.Start < plan.Now).Select(work => work.Id).Intersect(notBegun);
        foreach (var id in Work.Values.Where(work => work.Segments.Count == 0).Select(work => work.Id).Union(passed).Union(plan.Missed).ToList())
        {
            Work.Remove(id);
        }

        // Until it is repaired, a schedule may lack the rest of work that has overrun, which would then seem to be finished.
        foreach (var activity in Problem.Activities.Where(activity => activity.Progress is { IsDone: false }))
        {
            if (Work.GetValueOrDefault(activity.Id) is { } begun && begun.End <= plan.Now)
            {
                Work[activity.Id] = new ScheduledActivity(activity.Id, [.. begun.Segments, new Segment(plan.Now, plan.Now + 1, [])]) { Mode = begun.Mode };
            }
        }
    }

    /// <summary>With each activity in its mode, and as long as its past and its remaining work together.</summary>
    public Problem Problem { get; }

    /// <summary>The schedule, with recorded work at its actual times.</summary>
    public Dictionary<string, ScheduledActivity> Work { get; }
}
