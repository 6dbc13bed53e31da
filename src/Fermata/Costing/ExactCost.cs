using Fermata.Objectives;
using Fermata.Proof.CpSat;

namespace Fermata.Costing;

/// <summary>CP-SAT on the cost, with what comes before it held to the best so far, and then on the makespan if that comes after.</summary>
internal sealed class ExactCost(Finalist finalist, Cheapest cheapest, CpSatSettings settings, long largestSize)
{
    // Overtime adds about as many variables again.
    private const int SizeWithOvertime = 2;

    // The sum of all jobs' largest costs must stay within CP-SAT's 64 bits.
    private const double LargestSum = 1L << 60;

    private readonly Tariff tariff = finalist.Tariff;

    /// <summary>Overrides the choice of model.</summary>
    public bool? TimeIndexed { get; init; }

    /// <summary>The size of the model that was not built, if it was too large.</summary>
    public long? DeclinedSize { get; private set; }

    /// <summary>Returns whether no schedule is better in the cost or in what follows it.</summary>
    /// <param name="latestEnd">No schedule that ends later is as good as the best.</param>
    public bool Run(int latestEnd, Budget budget)
    {
        var (before, least) = (cheapest.Figures, 0L);
        if (Build(latestEnd, budget) is var (model, cost))
        {
            model.Model.Minimise(cost);
            least = Solve(model, budget);
        }

        // A smaller penalty or makespan may have turned up, and then that was no search for the least cost that goes with it.
        var after = cheapest.Figures;
        if (cheapest.CostComesFirst)
        {
            finalist.CostProof = new CostProof(before.Penalty, Math.Max(least, finalist.CostProof?.LeastCost ?? 0));
        }

        if (after.Penalty < before.Penalty || (!cheapest.CostComesFirst && after.Makespan < before.Makespan))
        {
            return Run(cheapest.CostComesFirst ? finalist.Instance.Horizon : after.Makespan, budget);
        }

        return least == after.Cost && (!cheapest.CostComesFirst || Shorten(budget));
    }

    private bool Shorten(Budget budget)
    {
        var (best, least) = (cheapest.Figures, finalist.LeastMakespan);
        if (least < best.Makespan && Build(best.Makespan, budget) is var (model, _))
        {
            least = (int)Solve(model, budget);
            finalist.CostProof = new CostProof(best.Penalty, best.Cost, least);
        }

        return least == cheapest.Figures.Makespan;
    }

    // A model of the schedules that are no worse than the best, with the terms of their cost.
    private (ExactModel Model, List<LinearTerm> Cost)? Build(int latestEnd, Budget budget)
    {
        var (instance, best) = (finalist.Instance, cheapest.Figures);
        var placer = new Placer(instance);
        var windows = instance.Selection is null ? TimeWindows.For(instance, latestEnd, placer) : TimeWindows.ForAnySelection(instance, placer);
        if (windows is null || budget.Spent || (double)tariff.Most * instance.Jobs.Length > LargestSum)
        {
            return null;
        }

        var choice = new ModelChoice(windows, TimeIndexed, tariff);
        var size = choice.Size * (tariff.HasOvertime && !choice.TimeIndexed ? SizeWithOvertime : 1);
        DeclinedSize = size > largestSize ? size : null;
        if (DeclinedSize is not null || choice.Build(finalist.LeastMakespan, cheapest.Best.Bookings, budget) is not { } model)
        {
            return null;
        }

        try
        {
            var cost = model.Cost(tariff);
            model.Model.AtMost(model.Penalty(), best.Penalty);
            model.Model.AtMost([new(model.Makespan)], latestEnd);
            model.Model.AtMost(cost, best.Cost);
            return (model, cost);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    private long Solve(ExactModel model, Budget budget)
    {
        var run = new CpSatRun(model, settings) { Found = bookings => cheapest.Offer(new Solution(bookings)) };
        run.Solve(budget);
        return run.Bound;
    }
}
