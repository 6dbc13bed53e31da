using Fermata.Schedules;

namespace Fermata.Board.Plans;

/// <summary>A valid schedule that the board keeps through an edit or a solve, and what can be claimed for it.</summary>
internal static class KeptSchedule
{
    /// <summary>The schedule as a result, with the bounds that hold for it.</summary>
    /// <param name="solved">A result for the same problem and the same past.</param>
    /// <param name="lowerBound">A bound that is known to hold for the schedule already.</param>
    /// <param name="penaltyBound">The same for its penalty.</param>
    public static SolveResult Judged(
        Problem problem, Schedule schedule, SolveResult solved,
        int lowerBound = 0, long? penaltyBound = null, IReadOnlyList<string>? notes = null)
    {
        long? penalty = problem.HasPenalty ? Penalties.Of(problem, schedule) : null;
        long? least = penalty is null ? null : Math.Min(penalty.Value, Math.Max(solved.PenaltyBound ?? 0, penaltyBound ?? 0));

        // A bound on the end says nothing of schedules with a greater penalty, which may do less work.
        var bound = Math.Min(schedule.Makespan, Math.Max(lowerBound, solved.Penalty < penalty ? 0 : solved.LowerBound));
        return new SolveResult
        {
            Status = bound == schedule.Makespan && least == penalty ? SolveStatus.Optimal : SolveStatus.Feasible,
            Schedule = schedule,
            LowerBound = bound,
            Penalty = penalty,
            PenaltyBound = least,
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
        };
}
