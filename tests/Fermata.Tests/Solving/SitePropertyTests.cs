using Fermata.Primitives;
using Fermata.Problems;
using Xunit.Abstractions;

namespace Fermata.Tests.Solving;

public class SitePropertyTests(ITestOutputHelper output) : RulePropertyTests(output)
{
    private static readonly int Scale = int.Parse(Environment.GetEnvironmentVariable("FERMATA_TEST_SCALE") ?? "1", null);
    private static readonly Lazy<List<Known>> All = new(() => WithOptima(Tiny, 30 * Scale));

    private protected override List<Known> Problems => All.Value;

    private protected override AdjustmentKind[] Remedies => [AdjustmentKind.AddPerson];

    [Fact]
    public void Crews_whose_members_take_over_a_skill_from_each_other_are_proven()
    {
        var relays = 0;
        foreach (var known in WithOptima(SiteProblems.Relay, 30 * Scale))
        {
            var result = Solver.Solve(known.Problem, Runs.Options(Method.Exact, 200_000));
            var status = known.Optimum is null ? SolveStatus.Infeasible : SolveStatus.Optimal;
            Assert.Equal((known.Seed, status, known.Optimum), (known.Seed, result.Status, result.Schedule?.Makespan));
            relays += result.Schedule?.Activities[0].Segments[0].Technicians.Count > known.Problem.Activities[0].Skills.Count ? 1 : 0;
        }

        Assert.InRange(relays, 3, int.MaxValue);
    }

    [Fact]
    public void The_least_cost_is_proven() => Assert.All(Enumerable.Range(0, 12 * Scale), seed =>
    {
        var problem = SiteProblems.AddTo(CostProblems.Tiny(seed), seed);
        var truth = new Enumeration(problem);
        if (truth.Optimum() is { } makespan && !truth.GaveUp)
        {
            var result = Solver.Solve(problem, Runs.Options(Method.Exact, 200_000));
            Assert.Equal((seed, SolveStatus.Optimal, truth.Cost, makespan), (seed, result.Status, result.Cost, result.Schedule?.Makespan));
        }
    });

    private protected override Problem Medium(int seed) => SiteProblems.Medium(seed);

    // Now and then an activity is the first run of a routine.
    private static Problem Tiny(int seed)
    {
        var (problem, rng) = (SiteProblems.Tiny(seed), new Rng(seed, 103));
        return problem.With(problem.Activities.Select(
            activity => rng.Chance(0.1) ? activity with { Routine = new RoutineRun(activity.Id, rng.Between(1, 5)) } : activity));
    }
}
