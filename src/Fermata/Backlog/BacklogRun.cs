using Fermata.Conflicts;
using Fermata.Objectives;
using Fermata.Paper;
using Fermata.Proof.Bounds;
using Fermata.Replanning;
using Fermata.Schedules;
using Fermata.Solving;

namespace Fermata.Backlog;

/// <summary>
/// The steps for work with a penalty. The required work is solved alone, which gives a first schedule or the conflict. Then the penalty is
/// minimised. Last, the chosen work is an ordinary problem again, for the makespan or for the fewest changes.
/// </summary>
/// <param name="work">What is left to do.</param>
/// <param name="history">The earlier schedule, in a re-plan.</param>
internal sealed class BacklogRun(SolveRequest request, Problem work, SolveOptions options, History? history, Preference preference)
{
    private const double LeastShareOfTime = 0.3;
    private const double ShareForRequiredWork = 0.5;
    private const double ShareForPenalty = 0.9;
    private const double ShareForPenaltyInRepair = 0.6;
    private const double ShareForMakespan = 0.7;
    private const double StableStickiness = 0.5;
    private const double BalancedStickiness = 0.3;

    private readonly int earlierEnd = history?.EarlierEnd ?? 0;
    private volatile Candidates? candidates;
    private volatile PenaltySearch? search;
    private volatile Schedule? required;
    private volatile Finalist? finalist;
    private volatile bool isFull;
    private volatile int makespanBound;

    /// <summary>Whether the earlier schedule is valid and stays as it is, apart from work that fits into its free hours.</summary>
    public bool OnlyAdds { get; init; }

    /// <summary>The answer so far. It can be asked for at any time.</summary>
    public Outcome Outcome()
    {
        var (known, finished, hasTriedAll) = (candidates, finalist, isFull);
        if (known is null || search is not { Best: { } best } chooser)
        {
            return new Outcome(required is { } schedule ? WithReasons(schedule, known, null) : null, makespanBound, known?.CertainPenalty ?? 0);
        }

        return Solving.Outcome.Of(finished ?? FinalistOf(known, chooser, best), Describe);

        Schedule Describe(Solution solution) =>
            WithReasons(solution.ToSchedule(known.Problem, known.Instance), known, hasTriedAll ? solution : null);
    }

    /// <summary>Returns what the later steps may improve, and <see cref="Outcome"/> then follows; null if there is no schedule.</summary>
    public Finalist? Run(Budget budget)
    {
        if (PaperScope.Refusal(work, options.Method) is { } refusal)
        {
            request.Refusal = refusal;
            return null;
        }

        if (SolveRequiredWork(request.Budget) is not var (part, first))
        {
            return null;
        }

        // The required work may have taken this step's time, and choosing the work matters more than the steps that follow.
        if (budget.SecondsLeft < LeastShareOfTime * request.Budget.SecondsLeft)
        {
            budget = request.Budget.Share(LeastShareOfTime);
        }

        // Where lateness is allowed, the required work's deadlines may have moved.
        var moved = part.Activities.ToDictionary(activity => activity.Id, activity => activity.Deadline);
        var known = candidates = new Candidates(work.With(work.Activities.Select(activity => activity with { Deadline = moved.GetValueOrDefault(activity.Id, activity.Deadline) })), earlierEnd);
        var chooser = search = new PenaltySearch(known, options, solution => Report(known, solution));
        var earlier = history?.Bookings(known.Problem, known.Instance);
        var start = OnlyAdds && earlier is not null ? known.Widen(earlier) : known.Widen(part, first);
        chooser.Take(chooser.Fill(start, budget, earlier));
        chooser.RaiseBound(budget);
        if (earlier is not null && !OnlyAdds)
        {
            var stickiness = preference == Preference.Stable ? StableStickiness : BalancedStickiness;
            chooser.Repair(earlier, stickiness, RepairSearch.SecondsFor(known.Instance), Part(budget, preference == Preference.Shortest ? 0.2 : ShareForPenaltyInRepair));
        }

        if (earlier is null || preference == Preference.Shortest)
        {
            request.Refusal = chooser.Run(Part(budget, earlier is null ? ShareForPenalty : ShareForPenaltyInRepair));
        }

        if (request.Refusal is not null)
        {
            return null;
        }

        Polish(known, chooser, budget);
        return finalist = chooser.Best is { } best ? FinalistOf(known, chooser, best) : null;
    }

    private Finalist FinalistOf(Candidates known, PenaltySearch chooser, Solution best) =>
        new(known.Problem, known.Instance, best) { LeastPenalty = chooser.Bound, LeastMakespan = makespanBound, CertainPenalty = known.CertainPenalty };

    private Schedule WithReasons(Schedule schedule, Candidates? known, Solution? full) =>
        new(schedule.Activities) { LeftOut = new LeftOutReasons(work, known, full).For(schedule) };

    private (Problem Part, Solution Schedule)? SolveRequiredWork(Budget budget)
    {
        var state = request.Begin(Selection.RequiredPart(work), earlierEnd, reports: false);
        Solution? first;
        if (history is null)
        {
            state.Incumbent.StopsAtFirstSchedule = true;
            state.Solve(budget);
            first = state.Incumbent.Best;
        }
        else
        {
            var repair = new RepairSearch(history, state, options);
            repair.Run(Preference.Stable, Part(budget, ShareForRequiredWork));
            first = repair.Best;
        }

        required = first?.ToSchedule(state.Problem, state.Instance);
        return first is null || state.Refusal is not null ? null : (state.Problem, first);
    }

    private void Polish(Candidates known, PenaltySearch chooser, Budget budget)
    {
        if (chooser.Best is not { } best)
        {
            return;
        }

        // With no penalty at all, every schedule that is as good does the same work by the same times, so a bound on this work's makespan holds for all.
        var isForced = chooser.Penalty == 0;
        var shortens = history is null || preference == Preference.Shortest || (preference == Preference.Balanced && best.Bookings.All(booking => booking.Count > 0));
        makespanBound = Math.Max(chooser.MakespanBound, isForced && shortens ? 0 : BoundFromDearWork(known, chooser.Penalty, Part(budget, 0.1)));
        if (shortens)
        {
            var bound = Shorten(known, chooser, best, Part(budget, isForced ? 0.97 : ShareForMakespan));
            makespanBound = isForced ? bound : makespanBound;
        }

        // Closing up may have made room. A bound that held for the old penalty holds for a smaller one too.
        var last = budget.Token.IsCancellationRequested ? new Budget(0.1, CancellationToken.None) : budget;
        chooser.Take(chooser.Fill(chooser.Best ?? best, last));
        isFull = !last.Spent;
    }

    // Returns a bound on the makespan of the chosen work.
    private int Shorten(Candidates known, PenaltySearch chooser, Solution best, Budget budget)
    {
        var state = new SolveState(known.Problem.AsScheduled(best.ToSchedule(known.Problem, known.Instance)), options, Math.Max(earlierEnd, best.Makespan));
        state.Incumbent.Offer(new Solution(best.Bookings.Where(booking => booking.Count > 0)));
        state.Incumbent.RaiseBound(makespanBound);
        Solution? shorter;
        if (history is null)
        {
            state.Solve(budget);
            shorter = state.Incumbent.Best;
        }
        else
        {
            var repair = new RepairSearch(history, state, options);
            repair.Run(preference, budget);
            shorter = repair.Best;
        }

        chooser.Take(shorter is null ? best : known.Widen(state.Problem, shorter));
        return state.Incumbent.LowerBound;
    }

    // Work that costs more to leave out than the whole penalty is in every schedule that is as good.
    private static int BoundFromDearWork(Candidates known, long penalty, Budget budget)
    {
        var selection = known.Selection;
        var costs = Array.ConvertAll(selection.Bundles, jobs => jobs.Sum(selection.CostOfLeavingOut));
        var certain = selection.Reach(job => selection.IsRequired[selection.BundleOf[job]] || costs[selection.BundleOf[job]] > penalty, selection.Needs);
        var (instance, incumbent, _) = Presolve.Run(selection.Part(known.Problem, certain));
        new WorkContent(instance).RaiseBound(incumbent, budget);
        return incumbent.LowerBound;
    }

    private void Report(Candidates known, Solution solution) =>
        request.Report(solution, makespanBound, known.Problem, known.Instance, known.CertainPenalty + known.Selection.PenaltyOf(solution));

    private Budget Part(Budget budget, double share) => budget.Share(share, options.Iterations);
}
