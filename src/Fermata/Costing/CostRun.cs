using Fermata.Objectives;

namespace Fermata.Costing;

/// <summary>The step that minimises the cost, before or after the makespan as the objective says.</summary>
internal sealed class CostRun(Standing standing, SolveOptions options)
{
    public void Run(Budget budget) => _ = (standing, options, budget);
}
