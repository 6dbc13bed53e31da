using Fermata.Schedules;

namespace Fermata.Board.Plans;

/// <summary>A valid schedule that the board keeps through an edit or a solve, and what can be claimed for it.</summary>
internal static class KeptSchedule
{
    /// <summary>The schedule as a result, with the bounds that hold for it.</summary>
    /// <param name="solved">A result for the same problem and the same past.</param>
    /// <param name="known">Bounds that are known to hold for the schedule already.</param>
    public static SolveResult Judged(
        Problem problem, Schedule schedule, SolveResult solved, SolveResult? known = null, IReadOnlyList<string>? notes = null)
    {
        long? penalty = problem.HasPenalty ? Penalties.Of(problem, schedule) : null;
        long? least = penalty is null ? null : Math.Min(penalty.Value, Math.Max(solved.PenaltyBound ?? 0, known?.PenaltyBound ?? 0));
        var cost = CostOf(problem, schedule);
        var minimisesCost = problem.Settings.Objective == Objective.Cost;

        // A bound says nothing of schedules that are worse in what comes first: with a greater penalty, they may do less work.
        var hasMorePenalty = solved.Penalty < penalty;
        var isBehind = hasMorePenalty || (minimisesCost && solved.Cost < cost);
        var bound = Math.Min(schedule.Makespan, Math.Max(known?.LowerBound ?? 0, isBehind ? 0 : solved.LowerBound));
        var costBound = Math.Min(cost ?? 0, Math.Max(known?.CostBound ?? 0, hasMorePenalty ? 0 : solved.CostBound ?? 0));
        var isProven = bound == schedule.Makespan && least == penalty && (!minimisesCost || costBound == cost);
        return new SolveResult
        {
            Status = isProven ? SolveStatus.Optimal : SolveStatus.Feasible,
            Schedule = schedule,
            LowerBound = bound,
            Penalty = penalty,
            PenaltyBound = least,
            Cost = cost,
            CostBound = minimisesCost ? costBound : null,
            Notes = [.. notes ?? [], .. PastFaults.Of(problem, schedule, schedule)],
        };
    }

    /// <summary>One that misses deadlines, for which nothing is claimed.</summary>
    public static SolveResult Late(
        Problem problem, Schedule schedule, IReadOnlyList<MissedDeadline> missed, IReadOnlyList<string>? notes = null) => new()
        {
            Status = SolveStatus.Late,
            Schedule = schedule,
            MissedDeadlines = missed,
            Notes = notes ?? [],
            Penalty = problem.HasPenalty ? Penalties.Of(problem, schedule) : null,
            PenaltyBound = problem.HasPenalty ? 0 : null,
            Cost = CostOf(problem, schedule),
            CostBound = problem.Settings.Objective == Objective.Cost ? 0 : null,
        };

    private static decimal? CostOf(Problem problem, Schedule schedule) => problem.HasCosts ? Costs.Of(problem, schedule).Total : null;
}
