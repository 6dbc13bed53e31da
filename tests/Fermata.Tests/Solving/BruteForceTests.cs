using Fermata.Conflicts;
using Fermata.Construction;
using Fermata.Model;
using Fermata.Objectives;
using Fermata.Primitives;
using Fermata.Proof.Bounds;
using Fermata.Proof.ClauseLearning;
using Fermata.Proof.CpSat;

namespace Fermata.Tests.Solving;

/// <summary>Every claim of a proof, against the truth on tiny problems.</summary>
[Trait("Speed", "Slow")]
public class BruteForceTests
{
    private const int Seeds = 300;

    private static readonly Lazy<List<Known>> Problems = new(
        () => [.. Enumerable.Range(0, Seeds).Select(seed => new Known(seed, TinyProblems.Tiny(seed), BruteForce.Optimum(TinyProblems.Tiny(seed))))]);

    [Fact]
    public void TheProblemsHaveBothKindsOfAnswer()
    {
        Assert.InRange(Problems.Value.Count(known => known.Optimum is not null), Seeds / 3, Seeds * 5 / 6);
        Assert.Contains(Compiled(), pair => pair.Known.Optimum is null);
    }

    [Fact]
    public void APlainCauseIsNeverFoundInAFeasibleProblem() => Assert.All(Problems.Value, known =>
    {
        var causes = new TrivialInfeasibility(known.Problem, Compiler.Compile(known.Problem));
        Assert.True(causes.Find() is null ? !(causes.CriticalPath > known.Optimum) : known.Optimum is null, $"seed {known.Seed}");
    });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void EachExactModelFindsTheOptimumOrProvesThatThereIsNone(bool timeIndexed) => Assert.All(Compiled(), pair =>
    {
        var incumbent = new Incumbent(pair.Instance.Horizon);
        new ExactSolver(pair.Instance, incumbent) { TimeIndexed = timeIndexed }.Solve(pair.Instance.Horizon, new CpSatSettings(1, 1, 60, CpSatSettings.Light), Budget.Unlimited);
        Assert.Equal((pair.Known.Seed, pair.Known.Optimum, pair.Known.Optimum ?? pair.Instance.Horizon + 1), (pair.Known.Seed, incumbent.Best?.Makespan, incumbent.LowerBound));
        if (incumbent.Best is { } best)
        {
            Assert.Empty(Checker.Check(pair.Known.Problem, best.ToSchedule(pair.Known.Problem, Compiler.Compile(pair.Known.Problem))));
        }
    });

    [Fact]
    public void TheTimeIndexedModelKeepsTheOptimumWhenThereIsNothingToSpare() => Assert.All(Compiled().Where(pair => pair.Known.Optimum is not null), pair =>
    {
        var incumbent = new Incumbent(pair.Instance.Horizon);
        new ExactSolver(pair.Instance, incumbent) { TimeIndexed = true }.Solve(pair.Known.Optimum ?? 0, new CpSatSettings(1, 1, 60, CpSatSettings.Light), Budget.Unlimited);
        Assert.Equal((pair.Known.Seed, pair.Known.Optimum), (pair.Known.Seed, incumbent.Best?.Makespan));
    });

    [Fact]
    public void NoBoundRefutesATargetThatCanBeMet()
    {
        var (byWork, bySetsAlone) = (0, 0);
        foreach (var (known, instance) in Compiled())
        {
            var (work, sets) = (new WorkContent(instance), new CompatibleSets(instance, new WorkClock(Budget.Unlimited, long.MaxValue)));
            for (var target = 0; target <= instance.Horizon; target++)
            {
                var refuted = (Work: work.Refutes(target, Budget.Unlimited), Sets: sets.Refutes(target, 60));
                Assert.False(target >= known.Optimum && (refuted.Work || refuted.Sets), $"seed {known.Seed}, target {target}: {refuted}");
                byWork += refuted.Work && TimeWindows.For(instance, target, new Placer(instance)) is not null ? 1 : 0;
                bySetsAlone += refuted.Sets && !refuted.Work ? 1 : 0;
            }
        }

        // A bound that never refuted anything would pass too.
        Assert.True(byWork > 50 && bySetsAlone > 10, $"{byWork}, {bySetsAlone}");
    }

    [Fact]
    public void ShortTurnsOfTheLinearProgrammeAddUpToWhatOneLongOneProves()
    {
        const double Turn = 500 / WorkClock.MovesPerSecond;
        var resumed = 0;
        foreach (var (known, instance, windows) in Targets())
        {
            var sets = new CompatibleSets(instance, new WorkClock(Budget.Unlimited, long.MaxValue));
            var isRefutable = new CompatibleSets(instance, new WorkClock(Budget.Unlimited, long.MaxValue)).Refutes(windows.Target, 60);
            var turns = Enumerable.Range(1, isRefutable ? 50 : 3).FirstOrDefault(_ => sets.Refutes(windows.Target, Turn));
            Assert.True(turns > 0 ? !(windows.Target >= known.Optimum) : !isRefutable, $"seed {known.Seed}, target {windows.Target}");
            resumed += turns > 1 ? 1 : 0;
        }

        Assert.InRange(resumed, 5, int.MaxValue);
    }

    [Fact]
    public void ClauseLearningRefutesNoTargetThatCanBeMet() =>
        Assert.InRange(Compiled().Sum(pair => Refutations.AssertSound(pair.Known.Seed, pair.Instance, pair.Known.Optimum)), 30, int.MaxValue);

    [Fact]
    public void ShavingCutsOffNoOptimum() =>
        Assert.InRange(Compiled().Count(pair => pair.Known.Optimum is { } optimum && Refutations.AssertShavingKeeps(pair.Known.Seed, pair.Instance, optimum)), 10, int.MaxValue);

    // Rounding needs a capacity of four or more, which the other problems lack.
    [Fact]
    public void OnALargeMachineNoBoundRefutesATargetThatCanBeMet()
    {
        var rounded = 0;
        for (var seed = 0; seed < 150; seed++)
        {
            var rng = new Rng(seed, 91);
            var (capacity, outage) = (rng.Between(4, 7), rng.Next(5));
            Activity[] work = [.. Enumerable.Range(0, 4).Select(index => new Activity($"A{index}", rng.Between(1, 2))
            {
                Preemption = rng.Chance(0.5) ? Preemption.None : Preemption.Full,
                MinTechnicians = rng.Next(2),
                Equipment = new Dictionary<string, int> { ["m"] = rng.Between(1, capacity) },
            })];
            var machine = new Equipment("m", capacity) { Outages = [new(outage, outage + 2, rng.Next(capacity))] };
            var problem = new Problem(work, [Runs.Person("T0", "", 0, 3, 5, 12), Runs.Person("T1", "", 1, 3, 5, 12)], [machine], new() { Horizon = 12 });
            var instance = Compiler.Compile(problem);
            Refutations.AssertSound(seed, instance, BruteForce.Optimum(problem));
            rounded += instance.Pools[0].Rounded(instance.Profile, 2) is null ? 0 : 1;
        }

        Assert.InRange(rounded, 30, 150);
    }

    [Fact]
    public void WithNamedCrewsClauseLearningIsExact()
    {
        var schedules = 0;
        foreach (var (known, instance, windows) in Targets().Where(each => NamedCrews.Suit(each.Windows)))
        {
            var model = new SatModel(windows, namesCrews: true);
            Assert.Equal((known.Seed, windows.Target, windows.Target >= known.Optimum), (known.Seed, windows.Target, Refutations.Solve(model)));
            if (windows.Target >= known.Optimum)
            {
                schedules++;
                Assert.Empty(Checker.Check(known.Problem, new Solution(Assert.IsType<Booking[]>(model.Schedule())).ToSchedule(known.Problem, instance)));
            }
        }

        Assert.InRange(schedules, Seeds, int.MaxValue);
    }

    [Fact]
    public void NoSubsetOfTheJobsRefutesATargetThatCanBeMet()
    {
        var refutations = 0;
        foreach (var (known, instance, windows) in Targets())
        {
            var subset = JobSubset.Of(windows, [.. Enumerable.Range(0, instance.Jobs.Length).Where(job => job != windows.Target % instance.Jobs.Length)]);
            var refuted = TimeWindows.For(subset, windows.Target, new Placer(subset)) is not { } narrow || Refutations.Solve(new SatModel(narrow)) == false
                || new CompatibleSets(subset, new WorkClock(Budget.Unlimited, long.MaxValue)).Refutes(windows.Target, 60);
            Assert.False(refuted && windows.Target >= known.Optimum, $"seed {known.Seed}, target {windows.Target}");
            refutations += refuted ? 1 : 0;
        }

        Assert.InRange(refutations, 50, int.MaxValue);
    }

    [Theory]
    [InlineData(Method.Auto)]
    [InlineData(Method.Exact)]
    public void CompleteMethodsProveTheAnswer(Method method) => Assert.All(Problems.Value, known =>
    {
        var result = Solver.Solve(known.Problem, Runs.Options(method, 1_000_000));
        Assert.Equal(
            (known.Seed, known.Optimum is null ? SolveStatus.Infeasible : SolveStatus.Optimal, known.Optimum), (known.Seed, result.Status, result.Schedule?.Makespan));
    });

    [Theory]
    [InlineData(Method.Search)]
    [InlineData(Method.Greedy)]
    [InlineData(Method.Tree)]
    public void HeuristicsClaimNothingUntrue(Method method) => Assert.All(Problems.Value, known =>
    {
        var result = Solver.Solve(known.Problem, Runs.Options(method, 2000));
        Assert.False(result.LowerBound > known.Optimum, $"seed {known.Seed}");
        Assert.False(result.Status == SolveStatus.Infeasible && known.Optimum is not null, $"seed {known.Seed}");
        Assert.False(result.Status == SolveStatus.Optimal && result.Schedule?.Makespan != known.Optimum, $"seed {known.Seed}");
    });

    [Fact]
    public void TheSearchAloneReachesNearlyEveryOptimum()
    {
        var missed = Problems.Value.Where(known => Solver.Solve(known.Problem, Runs.Options(Method.Search, 5000)).Schedule?.Makespan != known.Optimum);
        Assert.InRange(missed.Count(), 0, Seeds / 100);
    }

    private static IEnumerable<(Known Known, Instance Instance)> Compiled() => Problems.Value
        .Select(known => (Known: known, Instance: Compiler.Compile(known.Problem)))
        .Where(pair => new TrivialInfeasibility(pair.Known.Problem, pair.Instance).Find() is null)
        .Select(pair => (pair.Known, pair.Instance.WithPinsDetached()));

    private static IEnumerable<(Known Known, Instance Instance, TimeWindows Windows)> Targets() =>
        from pair in Compiled()
        from target in Enumerable.Range(0, pair.Instance.Horizon + 1)
        let windows = TimeWindows.For(pair.Instance, target, new Placer(pair.Instance))
        where windows is not null
        select (pair.Known, pair.Instance, windows);

    private sealed record Known(int Seed, Problem Problem, int? Optimum);
}
