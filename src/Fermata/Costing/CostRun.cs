using Fermata.Insertion;
using Fermata.Objectives;
using Fermata.Proof.CpSat;

namespace Fermata.Costing;

/// <summary>The step that minimises the cost, before or after the makespan as the objective says.</summary>
internal sealed class CostRun(Finalist finalist, SolveOptions options)
{
    private const int MostJobsToProve = 40;
    private const double SecondsPerJobBeforeProving = 0.01;
    private const double ShareBeforeProving = 0.3;
    private const double ShareForProving = 0.5;
    private const double ShareForSearching = 0.98;

    // Where the cost only settles ties, nobody is told of a proof, so it is not worth a long wait.
    private const double SecondsForProvingTies = 1.5;

    private readonly Instance instance = finalist.Instance;
    private readonly Cheapest cheapest = new(finalist);

    /// <summary>Overrides the choice of exact model.</summary>
    public bool? TimeIndexed { get; init; }

    public void Run(Budget budget)
    {
        if (options.Method == Method.Exact)
        {
            RunExact(budget);
        }
        else if (!(IsSmall() && ProveSmall(budget)))
        {
            Search(double.MaxValue, budget);
        }

        cheapest.Close();
    }

    private bool IsSmall() => options.Method == Method.Auto && options.Uses(Engines.CpSat) && instance.Jobs.Length <= MostJobsToProve;

    private void RunExact(Budget budget)
    {
        var exact = new ExactCost(finalist, cheapest, CpSatSettings.OnItsOwn(options), ModelChoice.LargestSize) { TimeIndexed = TimeIndexed };
        if (!IsUnbeatable() && !exact.Run(LatestEnd(), budget) && exact.DeclinedSize is { } size && cheapest.CostComesFirst)
        {
            finalist.Refusal = ExactSolver.TooLarge(size);
        }
    }

    private bool ProveSmall(Budget budget)
    {
        Search(SecondsPerJobBeforeProving * instance.Jobs.Length, budget.Share(ShareBeforeProving, options.Iterations));
        var exact = new ExactCost(finalist, cheapest, CpSatSettings.OnItsOwn(options with { Threads = 1 }), ModelChoice.LargestSize / 4);
        var time = budget.Share(ShareForProving, options.Iterations);
        time = cheapest.CostComesFirst || options.Iterations is not null ? time : time.AtMost(SecondsForProvingTies);
        return IsUnbeatable() || (NativeLibraries.AreAvailable && exact.Run(LatestEnd(), time));
    }

    private void Search(double seconds, Budget budget)
    {
        if (IsUnbeatable() || budget.Spent)
        {
            return;
        }

        var (before, time) = (cheapest.Best, new WorkClock(budget, options.Iterations).Total);
        new CostSearch(finalist, cheapest, options, budget, Math.Min(seconds, ShareForSearching * time)).Run();

        // Moving work may have made room for more, and then that must not be said to have lost its place to other work.
        if (instance.Selection is { } selection && cheapest.Best != before)
        {
            cheapest.Offer(BacklogFill.Of(instance, selection, cheapest.Best, null, new Rng(options.Seed), budget));
        }
    }

    private long LeastOfWork() => new CostFloor(finalist.Tariff).For(cheapest.Figures.Penalty);

    private bool IsUnbeatable() => finalist.Tariff.CostOfWork(cheapest.Best) <= LeastOfWork()
        && (!cheapest.CostComesFirst || cheapest.Figures.Makespan == finalist.LeastMakespan);

    // Where the cost comes first, a schedule may end later by as much as cheaper work could pay for.
    private int LatestEnd()
    {
        var (best, time) = (cheapest.Figures, finalist.Tariff.Time);
        var paidFor = time == 0 ? instance.Horizon : (best.Cost - LeastOfWork()) / time;
        return cheapest.CostComesFirst ? (int)Math.Min(instance.Horizon, paidFor) : best.Makespan;
    }
}
