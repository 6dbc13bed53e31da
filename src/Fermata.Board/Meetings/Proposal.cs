using Fermata.Board.Plans;

namespace Fermata.Board.Meetings;

/// <summary>A schedule that awaits the planner's decision.</summary>
internal sealed record Proposal(SolveResult Result, ScheduleView View)
{
    public IReadOnlyList<Change> Changes => View.Changes;

    public static Proposal? Of(Problem problem, Schedule earlier, SolveResult result) => Create(problem, earlier, result, result.Changes ?? []);

    /// <summary>For a result that is no repair, and so does not list its changes.</summary>
    public static Proposal? Afresh(Problem problem, Schedule? earlier, SolveResult result) =>
        Create(problem, earlier, result, earlier is not null && result.Schedule is { } later ? Change.Between(earlier, later) : []);

    private static Proposal? Create(Problem problem, Schedule? earlier, SolveResult result, IReadOnlyList<Change> changes)
    {
        if (result.Schedule is not { } schedule)
        {
            return null;
        }

        return new(result, new ScheduleView(problem, schedule, result.LowerBound, result.PenaltyBound, result.Notes, result.CostBound)
        {
            Earlier = earlier,
            Changes = ChangeMessages.EarliestFirst(changes),
            Marked = [.. result.MissedDeadlines.Select(missed => missed.Activity)],
        });
    }
}
