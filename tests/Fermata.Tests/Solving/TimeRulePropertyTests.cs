using Xunit.Abstractions;

namespace Fermata.Tests.Solving;

public class TimeRulePropertyTests(ITestOutputHelper output) : RulePropertyTests(output)
{
    private static readonly Lazy<List<Known>> All = new(() => WithOptima(TimeRuleProblems.Tiny, 140));

    private protected override List<Known> Problems => All.Value;

    private protected override AdjustmentKind[] Remedies => [AdjustmentKind.WidenMaxLag, AdjustmentKind.ShortenLag, AdjustmentKind.DropKeep, AdjustmentKind.DropCalendar];

    [Fact]
    public void Where_nobody_attends_the_search_on_orders_reaches_the_proven_optimum()
    {
        var compared = 0;
        foreach (var problem in Enumerable.Range(0, 40).Select(TimeRuleProblems.Unattended))
        {
            var exact = Solver.Solve(problem, Runs.Options(Method.Exact, 4_000_000));
            Assert.Contains(exact.Status, new[] { SolveStatus.Optimal, SolveStatus.Infeasible });
            if (exact.Schedule is { } shortest)
            {
                compared++;
                Assert.Equal(shortest.Makespan, Runs.Schedule(problem, Runs.Options(Method.Search, 60_000)).Makespan);
            }
        }

        Assert.InRange(compared, 20, 40);
    }

    private protected override Problem Medium(int seed) => TimeRuleProblems.Medium(seed);
}
