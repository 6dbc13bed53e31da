using static Fermata.Tests.Solving.Runs;

namespace Fermata.Tests.Solving;

/// <summary>Apart from its price, overtime is duty like any other. So a plan must get the same answers as one that has it as ordinary hours.</summary>
[Trait("Speed", "Slow")]
public class OvertimePropertyTests
{
    private const int Seeds = 120;

    [Theory]
    [InlineData(Method.Greedy)]
    [InlineData(Method.Tree)]
    public void The_papers_methods_use_it_and_state_the_cost(Method method)
    {
        var inOvertime = 0;
        foreach (var problem in WithOvertime(Enumerable.Range(0, Seeds).Select(seed => 4 * seed)))
        {
            var result = Solver.Solve(problem, Options(method, 200));
            Assert.Equal(Describe(Solver.Solve(AsOrdinary(problem), Options(method, 200)).Schedule), Describe(result.Schedule));
            if (result.Schedule is { } schedule)
            {
                var costs = Fermata.Schedules.Costs.Of(problem, schedule);
                Assert.Equal(costs.Total, result.Cost);
                inOvertime += costs.Overtime > 0 ? 1 : 0;
            }
        }

        Assert.InRange(inOvertime, 10, Seeds);
    }

    [Fact]
    public void Conflicts_remedies_and_explanations_count_it_as_duty()
    {
        var (remedied, explained, options) = (0, 0, Options(Method.Auto, 2000));
        foreach (var problem in WithOvertime(Enumerable.Range(0, Seeds)))
        {
            var (result, ordinary) = (Solver.Solve(problem, options), AsOrdinary(problem));
            if (result.Schedule is { } schedule)
            {
                Assert.Equal(Words(ordinary, schedule), Words(problem, schedule));
                explained++;
            }
            else if (result.Conflict is { } conflict)
            {
                Assert.Equal(Words(Assert.IsType<Conflict>(Solver.Solve(ordinary, options).Conflict)), Words(conflict));
                var enough = conflict.Remedies.Where(remedy => remedy.Suffices).ToList();
                Assert.All(enough.Take(2), remedy => Assert.NotNull(Solver.Solve(remedy.Adjustment.ApplyTo(problem), options).Schedule));
                remedied += Math.Sign(enough.Count);
            }
        }

        Assert.InRange(remedied, 10, Seeds);
        Assert.InRange(explained, 10, Seeds);
    }

    private static IEnumerable<Problem> WithOvertime(IEnumerable<int> seeds) =>
        from problem in seeds.Select(CostProblems.Tiny)
        where problem.Technicians.Any(person => person.Overtime.Count > 0)
        select new Problem(problem.Activities, problem.Technicians, problem.Equipment, problem.Settings with { Objective = Objective.Makespan });

    private static Problem AsOrdinary(Problem problem) => new(
        problem.Activities,
        problem.Technicians.Select(person => person with
        {
            Available = person.Available is { } hours ? Joined([.. hours, .. person.Overtime]) : null,
            Overtime = [],
        }),
        problem.Equipment,
        problem.Settings);

    private static List<PeriodSpan> Joined(PeriodSpan[] spans)
    {
        List<PeriodSpan> joined = [];
        foreach (var span in spans.OrderBy(span => span.Start))
        {
            if (joined is [.., var last] && span.Start <= last.End)
            {
                joined[^1] = last with { End = Math.Max(last.End, span.End) };
            }
            else
            {
                joined.Add(span);
            }
        }

        return joined;
    }

    private static string Words(Conflict conflict) =>
        string.Join('\n', conflict.Remedies.Select(remedy => $"{remedy.Adjustment} {remedy.Suffices}").Prepend(conflict.Message));

    private static string Words(Problem problem, Schedule schedule)
    {
        var explanation = Explainer.Explain(problem, schedule, Options(Method.Search, 100));
        var whatIfs = explanation.WhatIfs.Select(whatIf => $"{whatIf.Adjustment} {whatIf.Gain}");
        return string.Join('\n', [.. explanation.CriticalChain, .. explanation.Skills, explanation.StaffLoad, explanation.Baseline, .. whatIfs]);
    }
}
