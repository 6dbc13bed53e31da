using Fermata.Model;
using Fermata.Primitives;
using Fermata.Rescaling;
using Fermata.Search.Genetic;
using Fermata.Search.MachineOrder;

namespace Fermata.Tests.Solving;

/// <summary>
/// The engines and timescales that suit only some problems, each on its own against the optimum
/// that CP-SAT proves without them.
/// </summary>
[Trait("Speed", "Slow")]
public class SpecialistTests
{
    private const int Seeds = 30;

    [Fact]
    public void The_tabu_search_reaches_the_optimum_of_small_shops_with_a_choice_of_machines() => Assert.All(Enumerable.Range(0, Seeds), seed =>
    {
        var problem = Shop(new Rng(seed));
        Assert.True(MachineOrders.Suit(Compiler.Compile(problem)));
        Assert.Equal(Optimum(problem), With(Engines.MachineOrder, problem).Schedule?.Makespan);
    });

    [Fact]
    public void The_tabu_search_declines_a_shop_with_any_other_rule()
    {
        var shop = Shop(new Rng(1));
        Func<Activity, Activity>[] rules =
        [
            job => job with { After = [new Link("0.0") { Crew = CrewRule.Different }] },
            job => job with { Modes = [], Duration = 4, Equipment = Runs.Amounts("m0", "m1") },
            job => job with { Modes = [], Duration = 4, Preemption = Preemption.Full },
        ];
        Assert.All(rules, rule => Assert.False(MachineOrders.Suit(Compiler.Compile(shop.With([.. shop.Activities.SkipLast(1), rule(shop.Activities[^1])])))));
    }

    [Fact]
    public void The_genetic_search_keeps_overlaps_and_a_maximum_lag_and_nearly_always_reaches_the_optimum()
    {
        var problems = Enumerable.Range(0, Seeds).Select(seed => Project(new Rng(seed), step: 1, calendar: null)).ToList();
        Assert.All(problems, problem => Assert.NotNull(LagRelaxation.Of(Compiler.Compile(problem))));
        Assert.InRange(problems.Count(problem => With(Engines.Genetic, problem).Schedule?.Makespan == Optimum(problem)), Seeds - 3, Seeds);
    }

    [Fact]
    public void A_project_on_one_calendar_is_solved_in_working_time_and_its_bound_holds()
    {
        var reached = 0;
        foreach (var problem in Enumerable.Range(0, Seeds).Select(seed => Project(new Rng(seed), step: 1, calendar: "site")))
        {
            var scale = Assert.IsType<OpenTime>(OpenTime.Of(problem));
            var (optimum, result) = (Optimum(problem), With(Engines.Rescaling | Engines.Genetic, problem));
            Assert.InRange(scale.EndOf(Optimum(scale.Apply(problem))), 1, optimum);
            Assert.InRange(result.LowerBound, 1, optimum);
            reached += result.Schedule?.Makespan == optimum ? 1 : 0;
        }

        Assert.InRange(reached, Seeds * 3 / 4, Seeds);
    }

    [Fact]
    public void Working_time_is_not_used_where_a_rule_counts_the_closed_hours()
    {
        var project = Project(new Rng(1), step: 1, calendar: "site");
        Func<Activity, Activity>[] rules =
        [
            job => job with { After = [new Link("a1", 3)] },
            job => job with { Preemption = Preemption.None, Duration = 3 },
            job => job with { Preemption = Preemption.Full, Duration = 4, MinStretch = 2 },
            job => job with { During = null, Duration = 3 },
        ];
        Assert.All(rules, rule => Assert.Null(OpenTime.Of(project.With([.. project.Activities.SkipLast(1), rule(project.Activities[^1])]))));
    }

    [Fact]
    public void Longer_periods_give_valid_schedules_and_no_bound() => Assert.All(Enumerable.Range(0, Seeds), seed =>
    {
        var even = Project(new Rng(seed), step: 4, calendar: null);
        var problem = even.With([.. even.Activities, new Activity("odd", 5) { Equipment = Runs.Amounts("crane") }]);
        Assert.Equal(4, CommonStep.Of(problem)?.Step);
        var result = With(Engines.Rescaling | Engines.Genetic, problem);
        Assert.InRange(Optimum(problem), result.LowerBound, result.Schedule?.Makespan ?? 0);
    });

    private static SolveResult With(Engines engines, Problem problem) =>
        Solver.Solve(problem, Runs.Options(Method.Search, 20_000) with { SwitchedOff = ~engines });

    private static int Optimum(Problem problem)
    {
        var exact = Solver.Solve(problem, Runs.Options(Method.Exact, 4_000_000));
        Assert.Equal(SolveStatus.Optimal, exact.Status);
        return exact.LowerBound;
    }

    // One step has a deadline and one a maximum lag. Some need no machine, and some may be done in two ways on the same one.
    private static Problem Shop(Rng rng) => new(
        Enumerable.Range(0, 12).Select(step => new Activity($"{step / 3}.{step % 3}", 1)
        {
            Release = rng.Next(4),
            Deadline = step == 3 ? 24 : null,
            After = step % 3 == 0 ? [] : [new Link($"{step / 3}.{(step % 3) - 1}", rng.Next(3)) { MaxLag = step == 1 ? 40 : null }],
            Modes = [.. Enumerable.Range(0, rng.Between(1, 3)).Select(mode => new Mode($"way{mode}")
            {
                Duration = rng.Between(3, 20),
                Equipment = rng.Chance(0.05) ? null : Runs.Amounts($"m{rng.Next(3)}"),
            })],
        }),
        null,
        Enumerable.Range(0, 3).Select(machine => new Equipment($"m{machine}")));

    // Links of all four types, milestones, and a maximum lag into the second activity.
    private static Problem Project(Rng rng, int step, string? calendar) => new(
        Enumerable.Range(0, 11).Select(number => new Activity($"a{number}", number == 5 ? 0 : step * rng.Between(1, 5))
        {
            Preemption = calendar is null ? Preemption.None : Preemption.Breaks,
            During = calendar,
            Release = rng.Chance(0.2) ? step * rng.Next(12) : 0,
            Equipment = new Dictionary<string, int> { ["crane"] = rng.Between(1, 3) },
            After = number switch
            {
                1 => [new Link("a0") { MaxLag = step * 14, During = calendar }],
                > 1 when rng.Chance(0.7) => [new Link($"a{rng.Next(number)}", step * rng.Next(3)) { Type = (LinkType)rng.Next(4), During = calendar }],
                _ => [],
            },
        }),
        null,
        [new Equipment("crane", 4)],
        new() { Calendars = calendar is null ? [] : [new(calendar) { Available = [.. Enumerable.Range(0, 20).Select(day => new PeriodSpan((9 * day) + 1, (9 * day) + 7))] }] });
}
