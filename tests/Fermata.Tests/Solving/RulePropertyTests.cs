using Fermata.Conflicts;
using Fermata.Primitives;
using Xunit.Abstractions;

namespace Fermata.Tests.Solving;

/// <summary>Every method, repair and remedy under a family of rules, against the truth on tiny problems.</summary>
[Trait("Speed", "Slow")]
public abstract class RulePropertyTests(ITestOutputHelper output)
{
    private const int Seeds = 92;

    // Brute force gives up on a few problems. More than this share would leave the hard ones untested.
    private const double MostGivenUp = 0.3;

    // Work for CP-SAT is limited with the iterations too, and this leaves it room for every proof.
    private const int Enough = 200_000;

    private readonly List<Enumeration> enumerations = [];

    private protected abstract List<Known> Problems { get; }

    /// <summary>The remedies that these rules should bring about.</summary>
    private protected abstract AdjustmentKind[] Remedies { get; }

    /// <summary>Further problems without a schedule, where a remedy is rare.</summary>
    private protected virtual IEnumerable<Problem> MoreConflicts => [];

    [Fact]
    public void The_problems_have_both_kinds_of_answer() => Assert.InRange(Problems.Count(known => known.Optimum is not null), Problems.Count / 4, Problems.Count * 19 / 20);

    [Fact]
    public void Brute_force_answers_nearly_all_that_are_drawn() => Count(Problems[^1].Seed + 1 - Problems.Count, Problems[^1].Seed + 1);

    [Theory]
    [InlineData(Method.Auto)]
    [InlineData(Method.Exact)]
    public void Complete_methods_prove_the_answer(Method method) => Assert.All(Problems, known =>
    {
        var result = Proven(method, options => Solver.Solve(known.Problem, options));
        Assert.Equal((known.Seed, known.Optimum is null ? SolveStatus.Infeasible : SolveStatus.Optimal, known.Penalty, known.Optimum), (known.Seed, result.Status, result.Penalty, result.Schedule?.Makespan));
    });

    // What is found depends on the machine, but no result may ever be untrue.
    [Fact]
    public void Two_threads_against_the_clock_claim_nothing_untrue() => Assert.All(Problems.Where(known => known.Seed % 2 == 0), known =>
        AssertTrue(known, Solver.Solve(known.Problem, new SolveOptions { Threads = 2, TimeLimit = TimeSpan.FromSeconds(1.3) })));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_search_alone_claims_nothing_untrue_and_reaches_nearly_every_optimum(bool isBreakoutAlone)
    {
        var options = Runs.Options(Method.Search, 5000) with { SwitchedOff = isBreakoutAlone ? ~Engines.Breakout : Engines.None };
        var results = Problems.ConvertAll(known => (Known: known, Result: Solver.Solve(known.Problem, options)));
        results.ForEach(each => AssertTrue(each.Known, each.Result));
        var missed = results.Where(each => (each.Result.Penalty, each.Result.Schedule?.Makespan) != (each.Known.Penalty, each.Known.Optimum)).Select(each => each.Known.Seed).ToList();
        Assert.True(missed.Count <= Problems.Count / 50, string.Join(" ", missed));
    }

    // The bounds see only required work, so where some is optional the truth is worked out for all of it.
    [Fact]
    public void No_bound_refutes_a_target_that_can_be_met()
    {
        var (byLearningAlone, shaved, givenUp) = (0, 0, 0);
        foreach (var known in Problems)
        {
            var problem = known.Problem.With(known.Problem.Activities.Select(activity => activity with { Optional = false, Due = null }));
            var enumeration = new Enumeration(problem);
            var optimum = known.Penalty is null ? known.Optimum : enumeration.Optimum();
            givenUp += enumeration.GaveUp ? 1 : 0;
            if (!enumeration.GaveUp && Presolve.Run(problem) is (var instance, _, null))
            {
                byLearningAlone += Refutations.AssertSound(known.Seed, instance, optimum);
                if (optimum is { } makespan)
                {
                    Refutations.AssertCoresKeep(known.Seed, instance, makespan);
                    shaved += Refutations.AssertShavingKeeps(known.Seed, instance, makespan) ? 1 : 0;
                }
            }
        }

        Count(givenUp, Problems.Count);
        Assert.InRange(byLearningAlone, Problems.Count / 28, int.MaxValue);
        Assert.InRange(shaved, Problems.Count / 46, int.MaxValue);
    }

    [Fact]
    public void A_conflict_has_no_schedule_and_its_remedies_give_one()
    {
        var kinds = new HashSet<AdjustmentKind>();
        foreach (var problem in Problems.Where(known => known.Optimum is null).Select(known => known.Problem).Concat(MoreConflicts))
        {
            var conflict = Assert.IsType<Conflict>(Solver.Solve(problem, Runs.Options(Method.Auto, Enough)).Conflict);
            var named = problem.Activities.Where(activity => conflict.Activities.Contains(activity.Id));
            var alone = new Enumeration(problem.With(named.Select(activity => activity with { Optional = false })));
            Assert.Null(alone.Optimum());
            enumerations.Add(alone);
            foreach (var remedy in conflict.Remedies.Where(remedy => remedy.Suffices))
            {
                kinds.Add(remedy.Adjustment.Kind);
                Assert.NotNull(Solver.Solve(remedy.Adjustment.ApplyTo(problem), Runs.Options(Method.Exact, Enough)).Schedule);
            }
        }

        CountEnumerations();
        Assert.Superset(Remedies.ToHashSet(), kinds);
    }

    [Fact]
    public void A_plan_that_has_not_changed_needs_no_repair() => Assert.All(Problems.Where(known => known.Optimum is not null), known =>
    {
        var earlier = Best(known);
        for (var now = 0; now <= earlier.Makespan; now++)
        {
            var result = Replanner.Replan(known.Problem, earlier, new() { Now = now, Solve = Runs.Options(Method.Auto, 5000) });
            Assert.Equal((known.Seed, now, 0), (known.Seed, now, result.Changes?.Count));
        }
    });

    [Fact]
    public void A_plan_that_is_under_way_can_be_explained() => Assert.All(Problems.Where(known => known.Optimum > 1).Take(40), known =>
    {
        var earlier = Best(known);
        var underWay = new Schedule(earlier.Activities) { Now = earlier.Makespan - 1, LeftOut = earlier.LeftOut };
        Assert.Equal(known.Optimum, Explainer.Explain(known.Problem, underWay, Runs.Options(Method.Search, 500)).Baseline);
    });

    [Fact]
    public void The_shortest_repair_after_an_overrun_or_a_breakdown_is_proven() => ForLongerPlans(known =>
    {
        var rng = new Rng(known.Seed, 79);
        var earlier = Best(known);
        var now = rng.Between(1, earlier.Makespan - 1);
        var longer = rng.Next(4);
        var changed = new Problem(
            known.Problem.Activities.Select((activity, index) => index == longer && activity.Duration > 0 ? activity with { Duration = activity.Duration + 1 } : activity),
            known.Problem.Technicians,
            known.Problem.Equipment.Select(machine => rng.Chance(0.25) ? machine with { Outages = [.. machine.Outages, new(now + 1, now + 2)] } : machine),
            known.Problem.Settings);
        var result = Proven(Method.Auto, options => Replanner.Replan(changed, earlier, new() { Now = now, Prefer = Preference.Shortest, Solve = options }));

        // A passed milestone may be taken back, which the enumeration does not try.
        if (!earlier.Activities.Any(work => work.Start == work.End && work.Start < now))
        {
            AssertProven(known.Seed, new Enumeration(changed, earlier, now), result);
        }
    });

    [Fact]
    public void The_best_plan_from_recorded_progress_is_proven() => ForLongerPlans(known =>
    {
        var rng = new Rng(known.Seed, 82);
        var earlier = Best(known);
        var now = rng.Between(1, earlier.Makespan - 1);
        var changed = BacklogProblems.WithProgress(known.Problem, earlier, now, rng);
        if (rng.Chance(0.5))
        {
            AssertProven(known.Seed, new Enumeration(changed, null, now), Proven(Method.Auto, options => Solver.Solve(changed, options)));
        }
        else if (!earlier.Activities.Any(work => work.Start == work.End && work.Start < now))
        {
            AssertProven(known.Seed, new Enumeration(changed, earlier, now), Proven(Method.Auto, options => Replanner.Replan(changed, earlier, new() { Prefer = Preference.Shortest, Solve = options })));
        }
    });

    [Fact]
    public void Larger_problems_get_valid_schedules_that_need_no_repair()
    {
        var solved = 0;
        foreach (var problem in Enumerable.Range(0, 24).Select(Medium))
        {
            if (Solver.Solve(problem, Runs.Options(Method.Search, 3000)).Schedule is { } schedule)
            {
                solved++;
                Assert.Empty(Checker.Check(problem, schedule));
                Assert.Equal(0, Replanner.Replan(problem, schedule, new() { Now = schedule.Makespan / 3, Solve = Runs.Options(Method.Search, 1000) }).Changes?.Count);
            }
        }

        Assert.InRange(solved, 5, 24);
    }

    private protected static List<Known> WithOptima(Func<int, Problem> tiny, int count = Seeds) => [.. (
        from seed in Enumerable.Range(0, 4 * count)
        let problem = tiny(seed)
        let enumeration = new Enumeration(problem)
        let optimum = enumeration.Optimum()
        where !enumeration.GaveUp
        select new Known(seed, problem, optimum, problem.HasPenalty ? enumeration.Penalty : null)).Take(count)];

    private protected abstract Problem Medium(int seed);

    private static Schedule Best(Known known) => known.Best ??= Assert.IsType<Schedule>(Proven(Method.Auto, options => Solver.Solve(known.Problem, options)).Schedule);

    // A search uses its share of the limit before CP-SAT has its turn, so a small limit is much quicker wherever it is enough.
    private static SolveResult Proven(Method method, Func<SolveOptions, SolveResult> solve) =>
        solve(Runs.Options(method, 10_000)) is { Status: SolveStatus.Optimal or SolveStatus.Infeasible } quick ? quick : solve(Runs.Options(method, Enough));

    private static void AssertTrue(Known known, SolveResult result)
    {
        var isAboveOptimum = result.PenaltyBound > known.Penalty || (result.LowerBound > known.Optimum && result.Penalty == known.Penalty);
        Assert.False(isAboveOptimum || (result.Status == SolveStatus.Infeasible && known.Optimum is not null), $"seed {known.Seed}");
    }

    private void ForLongerPlans(Action<Known> check)
    {
        Assert.All(Problems.Where(known => known.Optimum > 1), check);
        CountEnumerations();
    }

    private void CountEnumerations() => Count(enumerations.Count(enumeration => enumeration.GaveUp), enumerations.Count);

    private void Count(int givenUp, int tried)
    {
        var words = $"Brute force gave up on {givenUp} of {tried} problems.";
        output.WriteLine(words);
        Assert.True(givenUp <= MostGivenUp * tried, words);
    }

    private void AssertProven(int seed, Enumeration enumeration, SolveResult result)
    {
        enumerations.Add(enumeration);
        if (enumeration.Optimum() is var optimum && !enumeration.GaveUp)
        {
            Assert.Equal(
                (seed, optimum is null ? SolveStatus.Infeasible : SolveStatus.Optimal, enumeration.Penalty ?? 0, optimum),
                (seed, result.Status, result.Penalty ?? 0, result.Schedule?.Makespan));
        }
    }

    private protected sealed record Known(int Seed, Problem Problem, int? Optimum, long? Penalty)
    {
        public Schedule? Best { get; set; }
    }
}
