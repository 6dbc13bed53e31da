using Fermata.Insertion;
using Fermata.Objectives;
using Fermata.Preferences;
using Fermata.Search;
using Fermata.Search.Tidying;

namespace Fermata.Solving;

/// <summary>The last step of a solve: the preferences, within the penalty, makespan and cost that were found, and the allowance on those.</summary>
/// <param name="earlier">In a repair, what each job had. Only jobs that have changed anyway may then move, and there is no allowance.</param>
internal sealed class PreferenceRun(Finalist finalist, SolveOptions options, Booking?[]? earlier)
{
    private readonly Instance instance = finalist.Instance;
    private readonly Solution start = finalist.Best;
    private readonly decimal allowance = earlier is null ? finalist.Problem.Settings.Allowance / 100 : 0;

    private Tariff? Tariff => finalist.Problem.HasCosts ? finalist.Tariff : null;

    public void Run(Budget budget)
    {
        var kept = earlier?.Zip(start.Bookings, (before, now) => now.Count == 0 || before?.IsSameAs(now) == true ? now : null).ToArray();
        if (start.Makespan == 0 || kept?.Contains(null) == false)
        {
            return;
        }

        var end = LatestEnd();
        if (budget.SecondsLeft == 0 || !BreakoutSearch.Suits(instance, end) || WindowsUntil(end) is not { } windows)
        {
            finalist.WasCutShort = instance.Staff.Count > 0;
            return;
        }

        Rank?[] ranks = [PenaltyRank(windows), ChangeRank(), CostRank(end)];
        var hasRoomAfterEnd = false;
        var run = new TidyingRun(new Week(finalist.Problem, windows, end), windows, [.. ranks.OfType<Rank>()], options)
        {
            Kept = kept,
            Fill = FillUntilEnd,
            Improved = Take,
        };
        finalist.WasCutShort = run.Run(start, budget);
        if (hasRoomAfterEnd)
        {
            Take(Fill(finalist.Best, budget));
        }

        // The search has no periods after its end, so work that fits only there is added once it is over.
        Solution FillUntilEnd(Solution solution)
        {
            var full = Fill(solution, budget);
            if (full.Makespan <= end)
            {
                return full;
            }

            hasRoomAfterEnd = true;
            return solution;
        }
    }

    private long Allowed(long best) => best + (long)(allowance * best);

    private TimeWindows? WindowsUntil(int end) => instance.Selection is null
        ? TimeWindows.For(instance, end, new Placer(instance))
        : TimeWindows.ForAnySelection(instance, new Placer(instance));

    // Where time has a cost, a later end may use half of the allowance on the cost.
    private int LatestEnd()
    {
        var end = Math.Min(instance.Horizon, Allowed(start.Makespan));
        if (Tariff is { Time: > 0 } tariff)
        {
            var cost = tariff.CostOf(start);
            end = Math.Min(end, start.Makespan + ((Allowed(cost) - cost) / 2 / tariff.Time));
        }

        return (int)Math.Max(end, start.Makespan);
    }

    private Rank? PenaltyRank(TimeWindows windows)
    {
        if (instance.Selection is not { } selection)
        {
            return null;
        }

        var penalty = selection.PenaltyOf(start);
        Term[] terms = [new LeftOutTerm(selection), new LatenessTerm(selection.Due, selection.Weights, windows.EarliestEnd)];
        return new Rank(() => terms, penalty, Allowed(penalty), selection.Weights.Average() * instance.TypicalDuration);
    }

    private Rank? ChangeRank()
    {
        if (earlier is null)
        {
            return null;
        }

        Term[] terms = [new ChangeTerm(instance, earlier) { SettlesTies = false }];
        var changes = Term.TotalOf(terms, instance, start);
        return new Rank(() => terms, changes, changes, ChangeTerm.UsualCostOfMove);
    }

    private Rank? CostRank(int end)
    {
        if (Tariff is not { } tariff)
        {
            return null;
        }

        var work = tariff.CostOfWork(start);
        var most = Allowed(tariff.CostOf(start)) - (tariff.Time * end);
        return new Rank(() => [new CostTerm(tariff)], work, most, (double)work / instance.Jobs.Length);
    }

    // Whatever is left out is said to have found no room, so that must stay true.
    private Solution Fill(Solution solution, Budget budget)
    {
        if (instance.Selection is not { } selection || selection.PenaltyOf(solution) == 0)
        {
            return solution;
        }

        var full = BacklogFill.Of(instance, selection, solution, earlier, new Rng(options.Seed), budget);
        return selection.PenaltyOf(full) < selection.PenaltyOf(solution) ? full : solution;
    }

    private void Take(Solution tidier)
    {
        // The bound on the makespan may rest on a penalty that this schedule no longer has.
        if (instance.Selection?.PenaltyOf(tidier) > instance.Selection?.PenaltyOf(start))
        {
            finalist.LeastMakespan = 0;
        }

        finalist.Best = tidier;
    }
}
