using static Fermata.Tests.Solving.Runs;

namespace Fermata.Tests.Solving;

/// <summary>The cost and its bound in repairs, and in plans that are under way.</summary>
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

    [Theory]
    [InlineData(6)]
    [InlineData(62)]
    [InlineData(130)]
    public void Cheap_hours_that_have_passed_do_not_lower_the_bound(int now)
    {
        var problem = new Problem([Fit, Fit with { Id = "b" }], Staff, settings: Cheapest with { Now = now, Horizon = now + 4 });
        var result = Solver.Solve(problem, Options(Method.Search, 2000));
        Assert.Equal((16m, 16m), (result.Cost, result.CostBound));
    }

    [Fact]
    public void The_past_counts_in_the_bound_at_what_it_cost()
    {
        var problem = new Problem([Fit, Fit with { Id = "b" }], Staff, settings: Cheapest);
        var result = Replanner.Replan(problem, Parse("a 0-4 hired; b 4-8 own"), new() { Now = 4, Solve = Options(Method.Auto, 2000) });
        Assert.Equal((SolveStatus.Optimal, 16m, 16m), (result.Status, result.Cost, result.CostBound));
    }
}
