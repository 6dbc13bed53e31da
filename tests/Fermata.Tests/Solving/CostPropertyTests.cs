using Fermata.Costing;
using Fermata.Model;
using Fermata.Objectives;
using Fermata.Primitives;
using Fermata.Problems;
using Fermata.Schedules;

namespace Fermata.Tests.Solving;

/// <summary>The cost and its bound, against the truth on tiny problems.</summary>
[Trait("Speed", "Slow")]
public class CostPropertyTests
{
    private const int Enough = 200_000;

    private static readonly int Seeds = 80 * int.Parse(Environment.GetEnvironmentVariable("FERMATA_TEST_SCALE") ?? "1", null);
    private static readonly Lazy<List<Known>> All = new(() => [.. Enumerable.Range(0, Seeds).Select(seed => Truth(seed, CostProblems.Tiny(seed))).OfType<Known>()]);

    [Fact]
    public void Brute_force_finds_a_schedule_for_many_that_are_drawn() => Assert.InRange(All.Value.Count, Seeds / 3, Seeds);

    [Theory]
    [InlineData(Method.Auto)]
    [InlineData(Method.Exact)]
    public void Complete_methods_prove_the_answer(Method method) =>
        Assert.All(All.Value, known => AssertProven(known, Solver.Solve(known.Problem, Runs.Options(method, Enough))));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Each_exact_model_knows_the_costs(bool timeIndexed) => Assert.All(All.Value.Where(known => !known.Problem.HasPenalty), known =>
    {
        var finalist = FinalistOf(known.Problem);
        new CostRun(finalist, Runs.Options(Method.Exact, Enough)) { TimeIndexed = timeIndexed }.Run(Budget.Unlimited);
        var schedule = finalist.Best.ToSchedule(known.Problem, finalist.Instance);
        Assert.Empty(Checker.Check(known.Problem, schedule));
        Assert.Equal((known.Seed, known.Cost, known.Makespan), (known.Seed, Costs.Of(known.Problem, schedule).Total, schedule.Makespan));
    });

    [Fact]
    public void The_search_alone_claims_nothing_untrue_and_reaches_nearly_every_optimum()
    {
        var results = All.Value.ConvertAll(known => (Known: known, Result: Solver.Solve(known.Problem, Runs.Options(Method.Search, 20_000))));
        results.ForEach(each => AssertTrue(each.Known, each.Result));
        var missed = results.Where(each => each.Result.Cost != each.Known.Cost).Select(each => each.Known.Seed).ToList();
        Assert.True(missed.Count <= All.Value.Count / 20, string.Join(" ", missed));
    }

    [Fact]
    public void Work_under_way_gets_a_proven_answer_and_a_repair_gets_a_true_bound()
    {
        var tried = 0;
        foreach (var known in All.Value.Where(known => known.Makespan > 1))
        {
            var rng = new Rng(known.Seed, 101);
            var earlier = Runs.Schedule(known.Problem, Runs.Options(Method.Search, 200));
            var now = rng.Between(1, Math.Max(1, earlier.Makespan - 1));

            // A passed milestone may be taken back, which the enumeration does not try.
            if (known.Problem.Activities.Any(activity => activity.Ways().Any(way => way.Duration == 0)))
            {
                continue;
            }

            if (Truth(known.Seed, known.Problem, earlier, now) is { } repaired)
            {
                AssertTrue(repaired, Replanner.Replan(known.Problem, earlier, new() { Now = now, Solve = Runs.Options(Method.Auto, 2000) }));
            }

            if (Truth(known.Seed, BacklogProblems.WithProgress(known.Problem, earlier, now, rng), null, now) is { } underWay)
            {
                AssertProven(underWay, Solver.Solve(underWay.Problem, Runs.Options(Method.Auto, Enough)));
                tried++;
            }
        }

        Assert.InRange(tried, Seeds / 10, Seeds);
    }

    // An allowance, or too short a search, leaves a greater penalty or cost than the least, and the bounds then speak of more schedules.
    [Theory]
    [InlineData(Method.Auto, 20_000, 60)]
    [InlineData(Method.Search, 1, 0)]
    public void The_bounds_hold_for_all_that_are_as_good_as_the_result(Method method, int iterations, int allowance) => Assert.All(All.Value, known =>
    {
        var (stated, settings) = (known.Problem, known.Problem.Settings with { Allowance = allowance });
        var problem = new Problem(stated.Activities, stated.Technicians, stated.Equipment, settings);
        var result = Solver.Solve(problem, Runs.Options(method, iterations));
        AssertTrue(known, result);
        var (penalty, cost) = (result.Penalty ?? 0, result.Cost ?? 0);
        if (penalty > known.Penalty && Truth(known.Seed, new Enumeration(problem) { GoodEnough = (penalty, 0) }, problem) is { } cheapest)
        {
            Assert.False(result.CostBound > cheapest.Cost, $"Seed {known.Seed}");
        }

        var isWorse = penalty > known.Penalty || cost > known.Cost;
        if (isWorse && Truth(known.Seed, new Enumeration(problem) { GoodEnough = (penalty, cost) }, problem) is { } shortest)
        {
            Assert.False(result.LowerBound > shortest.Makespan, $"Seed {known.Seed}");
        }
    });

    [Fact]
    public void A_total_that_follows_the_moves_is_the_full_total_and_the_schedules_cost()
    {
        var problems = Enumerable.Range(0, 6).Select(CostProblems.Medium).Concat(All.Value.Select(known => known.Problem));
        Assert.All(problems.Select(Selection.RequiredPart), problem =>
        {
            if (Solver.Solve(problem, Runs.Options(Method.Search, 2000)).Schedule is not { } schedule)
            {
                return;
            }

            var instance = Compiler.Compile(problem, schedule.Makespan);
            var solution = new Solution(ScheduleBookings.Of(problem, instance, Change.ById(schedule), 0).OfType<Booking>());
            var tariff = new Tariff(problem, instance);
            var rule = new ObjectiveRule(instance, [new CostTerm(tariff)]);
            var placed = instance.Jobs.Zip(solution.Bookings, (job, booking) => (Way: job.In(booking), Booking: booking)).ToList();
            placed.ForEach(each => rule.Put(each.Way, each.Booking));
            var moved = placed.Where((_, index) => index % 3 != 1).ToList();
            moved.ForEach(each => rule.Lift(each.Way, each.Booking));
            Enumerable.Reverse(moved).ToList().ForEach(each => rule.Put(each.Way, each.Booking));

            Assert.Equal(new CostTerm(tariff).TotalOf(instance, solution), rule.Total);
            Assert.Equal(tariff.CostOfWork(solution), rule.Total);
            Assert.Equal(Costs.Of(problem, schedule).Total, decimal.Round(tariff.Amount(tariff.CostOf(solution)), Costs.Places));
        });
    }

    // The shortest schedule whatever it costs, as the earlier steps leave it.
    private static Finalist FinalistOf(Problem problem)
    {
        var state = new Fermata.Solving.SolveState(problem, Runs.Options(Method.Auto, Enough));
        state.Solve(Budget.Unlimited);
        return new Finalist(problem, state.Instance, Assert.IsType<Solution>(state.Incumbent.Best)) { LeastMakespan = state.Incumbent.LowerBound };
    }

    private static Known? Truth(int seed, Problem problem, Schedule? earlier = null, int now = 0) =>
        Truth(seed, new Enumeration(problem, earlier, now), problem);

    private static Known? Truth(int seed, Enumeration enumeration, Problem problem) =>
        enumeration.Optimum() is { } makespan && !enumeration.GaveUp
            ? new Known(seed, problem, enumeration.Penalty ?? 0, enumeration.Cost ?? 0, makespan)
            : null;

    private static void AssertProven(Known known, SolveResult result)
    {
        Assert.Equal(
            (known.Seed, SolveStatus.Optimal, known.Penalty, known.Cost, known.Makespan),
            (known.Seed, result.Status, result.Penalty ?? 0, result.Cost ?? -1, result.Schedule?.Makespan ?? -1));
        Assert.Equal(known.Problem.Settings.Objective == Objective.Cost ? known.Cost : null, result.CostBound);
    }

    // The optimum has no greater penalty than any result, and is as good in all that comes before the makespan, so every bound holds for it.
    private static void AssertTrue(Known known, SolveResult result)
    {
        Assert.False(result.CostBound > known.Cost || result.LowerBound > known.Makespan || result.PenaltyBound > known.Penalty, $"Seed {known.Seed}");
        Assert.Equal(known.Problem.Settings.Objective == Objective.Cost && result.Schedule is not null, result.CostBound is not null);
        if (result is { Status: SolveStatus.Optimal, CostBound: not null })
        {
            AssertProven(known, result);
        }
    }

    private sealed record Known(int Seed, Problem Problem, long Penalty, decimal Cost, int Makespan);
}
