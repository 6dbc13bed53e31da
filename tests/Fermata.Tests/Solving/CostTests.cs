using static Fermata.Tests.Solving.Runs;

namespace Fermata.Tests.Solving;

/// <summary>The cost in results that do not come from its own search.</summary>
public class CostTests
{
    private static readonly Activity Fit = new("a", 4) { Skills = Amounts("fit") };

    private static readonly Technician[] Staff = [Person("own", "fit") with { Cost = 1 }, Person("hired", "fit") with { Cost = 3 }];

    private static readonly ProblemSettings Cheapest = new() { Objective = Objective.Cost };

    [Fact]
    public void A_late_schedule_that_is_kept_still_has_its_cost_and_a_bound()
    {
        var problem = new Problem([Fit with { Deadline = 3 }, Fit with { Id = "b", Deadline = 3 }], Staff[..1], settings: Cheapest);
        var options = new ReplanOptions { Solve = Options(Method.Auto, 2000) with { AllowLate = true } };
        Assert.All(["a 0-4 own; b 4-8 own", "a 4-8 own; b 0-4 own"], earlier =>
        {
            var result = Replanner.Replan(problem, Parse(earlier), options);
            Assert.Equal((SolveStatus.Late, 0, 8m), (result.Status, result.Changes?.Count, result.Cost));
            Assert.InRange(Assert.NotNull(result.CostBound), 0, 8);
        });
    }

    [Fact]
    public void A_repair_that_keeps_a_dear_schedule_is_not_called_optimal()
    {
        var problem = new Problem([Fit, Fit with { Id = "b" }], Staff, settings: Cheapest);
        var result = Replanner.Replan(problem, Parse("a 0-4 own; b 0-4 hired"), new() { Solve = Options(Method.Auto, 2000) });
        Assert.Equal((SolveStatus.Feasible, 4, 16m, 8m), (result.Status, result.LowerBound, result.Cost, result.CostBound));
    }

    [Fact]
    public void The_past_counts_in_the_bound_at_what_it_cost()
    {
        var problem = new Problem([Fit, Fit with { Id = "b" }], Staff, settings: Cheapest);
        var result = Replanner.Replan(problem, Parse("a 0-4 hired; b 4-8 own"), new() { Now = 4, Solve = Options(Method.Auto, 2000) });
        Assert.Equal((SolveStatus.Optimal, 16m, 16m), (result.Status, result.Cost, result.CostBound));
    }
}
