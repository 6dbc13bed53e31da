using Fermata.Objectives;

namespace Fermata.Paper;

/// <summary>
/// The two methods of Polo-Mejía, Artigues and Lopez, "A Heuristic Method for the Multi-skill Project Scheduling Problem
/// with Partial Preemption", with one priority rule or as the multi-pass over all six.
/// </summary>
internal sealed class PaperMethods(Problem problem, Instance instance, Incumbent incumbent)
{
    private readonly PriorityLists lists = new(problem, instance);
    private readonly SerialScheme scheme = new(instance);

    /// <summary>A greedy pass for each rule. Returns their lists, the one with the shortest makespan first.</summary>
    public IReadOnlyList<int[]> Greedy(PriorityRule rule, Budget budget)
    {
        var passes = new List<Pass>();
        foreach (var order in PriorityLists.RulesOf(rule).TakeWhile(_ => !budget.Spent).Select(lists.Order))
        {
            var solution = scheme.Run(order, budget);
            passes.Add(new Pass(order, solution?.Makespan ?? int.MaxValue));
            if (solution is not null)
            {
                incumbent.Offer(solution);
            }
        }

        return [.. passes.OrderBy(pass => pass.Makespan).Select(pass => pass.Order)];
    }

    /// <summary>A tree search for each rule, in the order of their greedy results. Each gets an equal share of the time left.</summary>
    public void Tree(SolveOptions options, Budget budget)
    {
        var orders = Greedy(options.Rule, budget);
        var tree = new TreeSearch(instance, scheme, options.Probability, new Rng(options.Seed));
        for (var pass = 0; pass < orders.Count && !incumbent.Settled; pass++)
        {
            var share = options.Iterations is null ? budget.Share(1.0 / (orders.Count - pass)) : budget;
            tree.Run(orders[pass], incumbent, options.Iterations ?? long.MaxValue, share);
        }
    }

    private sealed record Pass(int[] Order, int Makespan);
}
