using Fermata.Costing;
using Fermata.Objectives;

namespace Fermata.Solving;

/// <summary>The steps after the penalty and the makespan, which are the cost and then the preferences, and the time that is kept for them.</summary>
internal sealed class Finishing(Problem work, SolveOptions options)
{
    private const double ShareForCostIfFirst = 0.7;
    private const double ShareForCostBesidePenalty = 0.45;
    private const double ShareForCostIfLast = 0.15;

    private bool Applies => options.Method is not (Method.Greedy or Method.Tree);

    private double ShareForCost => work switch
    {
        { HasCosts: false } => 0,
        { Settings.Objective: Objective.Makespan } => ShareForCostIfLast,
        { HasPenalty: true } => ShareForCostBesidePenalty,
        _ => ShareForCostIfFirst,
    };

    /// <summary>The time for the steps before these.</summary>
    public Budget TimeBefore(Budget budget) => Applies ? budget.Share(1 - ShareForCost, options.Iterations) : budget;

    public void Run(Standing standing, Budget budget)
    {
        if (Applies && work.HasCosts)
        {
            new CostRun(standing, options).Run(budget);
        }
    }
}
