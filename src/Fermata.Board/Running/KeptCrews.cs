namespace Fermata.Board.Running;

/// <summary>
/// Solves so that those who have a job in hand keep it. The rules let work that may pause change hands at any time, so the board pins its
/// people. Where that leaves no schedule, the pins go, and the proposal shows the new crew.
/// </summary>
internal sealed class KeptCrews(WeekState week)
{
    private readonly Problem problem = week.Current.Problem;

    public SolveResult Solve(Func<Problem, SolveResult> solve)
    {
        var planned = Change.ById(week.Current.Schedule ?? new Schedule([]));
        var open = problem.Activities.Where(activity => week.Keepers.ContainsKey(activity.Id) && !KeepsItsCrewAnyway(activity))
            .Select(activity => activity.Id).ToList();

        // A pin would undo the hand-overs of work that runs round the clock, so that gets one only if it would otherwise change hands at once.
        var pinned = open.FindAll(id => !IsHandedOverLater(id, planned.GetValueOrDefault(id)));
        var result = Pinning(pinned, solve);
        if (result.Schedule is null)
        {
            return pinned.Count == 0 ? result : solve(problem);
        }

        var work = Change.ById(result.Schedule);
        var taken = open.Except(pinned).Where(id => !GoesOnWithKeepers(id, work.GetValueOrDefault(id))).ToList();
        return taken.Count > 0 && Pinning([.. pinned, .. taken], solve) is { Schedule: not null } kept ? kept : result;
    }

    private static bool KeepsItsCrewAnyway(Activity activity) =>
        activity is { Preemption: Preemption.None or Preemption.Breaks, Progress.Status: ProgressStatus.UnderWay };

    private bool IsHandedOverLater(string id, ScheduledActivity? work) =>
        Stints.From(week.Now, work?.Segments ?? []).Exists(segment => Leaving(id, segment).Any(person => !IsOnShift(person, segment.Start)))
        && week.Job(id).Status == ProgressStatus.UnderWay;

    // Someone whose shift is over hands the job over.
    private bool GoesOnWithKeepers(string id, ScheduledActivity? work) => Stints.From(week.Now, work?.Segments ?? []) is not [var next, ..]
        || !Leaving(id, next).Any(person => IsOnShift(person, week.Now));

    private IEnumerable<Technician> Leaving(string id, Segment segment) =>
        problem.Technicians.Where(person => week.Keepers[id].Contains(person.Id) && !segment.Technicians.Contains(person.Id));

    // Overtime does not count: a pin would make someone stay on where the plan hands over at the end of their shift.
    private static bool IsOnShift(Technician person, int period) =>
        person.Available?.Any(span => span.Start <= period && period < span.End) != false;

    private SolveResult Pinning(List<string> ids, Func<Problem, SolveResult> solve)
    {
        if (ids.Count == 0)
        {
            return solve(problem);
        }

        var result = solve(problem.With(problem.Activities.Select(activity => !ids.Contains(activity.Id) ? activity : activity with
        {
            Pin = (activity.Pin ?? new Pin()) with { Technicians = [.. (activity.Pin?.Technicians ?? []).Union(week.Keepers[activity.Id])] },
        })));

        // Its bounds hold only with the pins, which the plan's files do not have.
        var unproven = result.Schedule is null ? result : new SolveResult
        {
            Status = result.Status == SolveStatus.Optimal ? SolveStatus.Feasible : result.Status,
            Schedule = result.Schedule,
            MissedDeadlines = result.MissedDeadlines,
            Penalty = result.Penalty,
            PenaltyBound = result.Penalty is null ? null : 0,
            Cost = result.Cost,
            CostBound = result.CostBound is null ? null : 0,
            TidyingWasCutShort = result.TidyingWasCutShort,
            Notes = result.Notes,
            Changes = result.Changes,
        };
        return result.Confidence is { } confidence ? unproven.With(confidence, result.Elapsed) : unproven;
    }
}
