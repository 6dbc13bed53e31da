using Xunit.Abstractions;

namespace Fermata.Tests.Solving;

public class ChoicePropertyTests(ITestOutputHelper output) : RulePropertyTests(output)
{
    private static readonly Lazy<List<Known>> All = new(() => WithOptima(ChoiceProblems.Tiny));

    private protected override List<Known> Problems => All.Value;

    private protected override AdjustmentKind[] Remedies => [AdjustmentKind.AddSupply, AdjustmentKind.RaiseMaxWork, AdjustmentKind.AddPerson, AdjustmentKind.DropSameCrew, AdjustmentKind.Train];

    private protected override IEnumerable<Problem> MoreConflicts => Enumerable.Range(Problems[^1].Seed + 1, 100).Select(ChoiceProblems.Tiny)
        .Where(problem => Solver.Solve(problem, Runs.Options(Method.Exact, 20_000)).Status == SolveStatus.Infeasible);

    private protected override Problem Medium(int seed) => ChoiceProblems.Medium(seed);
}
