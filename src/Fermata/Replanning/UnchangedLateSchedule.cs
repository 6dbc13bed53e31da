using Fermata.Conflicts;
using Fermata.Schedules;

namespace Fermata.Replanning;

/// <summary>Keeps a late schedule unless the repair is less late, so that re-planning it again does not reshuffle it for nothing.</summary>
internal static class UnchangedLateSchedule
{
    /// <summary>The earlier schedule as a result, if it breaks only deadlines and by no more than <paramref name="repair"/>; otherwise null.</summary>
    public static SolveResult? Keep(Problem problem, Schedule earlier, History history, int now, SolveResult repair)
    {
        var kept = new Schedule(earlier.Activities) { Now = now };
        var broken = Checker.Check(problem, kept);
        if (broken.Count == 0 || broken.Any(violation => violation.Rule != Rule.Deadline))
        {
            return null;
        }

        var (late, work) = (broken.Select(violation => violation.Activities[0]).ToHashSet(), Change.ById(kept));
        var missed = problem.Activities.Where(activity => late.Contains(activity.Id)).Select(activity => new MissedDeadline(activity.Id, activity.Deadline ?? 0, work[activity.Id].End)).ToList();
        if (repair.Schedule is not null && Total(repair.MissedDeadlines) < Total(missed))
        {
            return null;
        }

        // The repair's bound may rest on other deadlines than those that this schedule keeps.
        var loose = Presolve.Run(history.Rest.With(history.Rest.Activities.Select(activity => activity with { Deadline = null })), kept.Makespan);
        return new SolveResult
        {
            Status = SolveStatus.Late,
            Schedule = new Schedule(problem.Activities.Select(activity => work[activity.Id])) { Now = now },
            LowerBound = Math.Max(history.End, loose.Incumbent.LowerBound),
            MissedDeadlines = Frozen.Copy(missed),
            Cost = problem.HasCosts ? Costs.Of(problem, kept).Total : null,
            CostBound = problem.Settings.Objective == Objective.Cost ? 0 : null,
            Changes = [],
            Warning = repair.Warning,
            Elapsed = repair.Elapsed,
        };
    }

    private static long Total(IEnumerable<MissedDeadline> missed) => missed.Sum(each => (long)each.End - each.Deadline);
}
