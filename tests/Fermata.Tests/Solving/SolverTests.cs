using Fermata.Construction;
using Fermata.Generating;
using Fermata.Model;
using Fermata.Primitives;
using static Fermata.Tests.Solving.Runs;

namespace Fermata.Tests.Solving;

public class SolverTests
{
    private static readonly Problem Large = Generator.Generate(GeneratorOptions.Preset("d1") with { WindowShare = 0 }, seed: 3);

    [Theory]
    [InlineData(Method.Auto)]
    [InlineData(Method.Search)]
    [InlineData(Method.Exact)]
    [InlineData(Method.Greedy)]
    [InlineData(Method.Tree)]
    [Trait("Speed", "Slow")]
    public void SchedulesKeepEveryRuleAndHoldNoNeedlessPerson(Method method)
    {
        var solved = 0;
        for (var seed = 0; seed < (method == Method.Exact ? 12 : 60); seed++)
        {
            var problem = TinyProblems.Medium(seed);
            if (Solver.Solve(problem, Options(method, method == Method.Tree ? 300 : 6000)).Schedule is not { } schedule)
            {
                continue;
            }

            solved++;
            Assert.Empty(Checker.Check(problem, schedule));
            foreach (var (activity, segment) in problem.Activities.Zip(schedule.Activities).SelectMany(pair => pair.Second.Segments.Select(segment => (pair.First, segment))))
            {
                var crew = problem.Technicians.Where(person => segment.Technicians.Contains(person.Id)).ToList();
                Assert.DoesNotContain(crew, spare => BruteForce.Covers(problem, activity, [.. crew.Where(other => other != spare)]));
            }
        }

        Assert.True(solved >= (method == Method.Exact ? 5 : 30), $"{solved} solved");
    }

    [Theory]
    [InlineData(Method.Auto, 2, 500_000)]
    [InlineData(Method.Search, 3, 30_000)]
    [InlineData(Method.Tree, 1, 2000)]
    [Trait("Speed", "Slow")]
    public void TheSameSeedThreadsAndIterationsGiveTheSameSchedule(Method method, int threads, long iterations)
    {
        var options = Options(method, iterations) with { Threads = threads, Seed = 5 };
        Assert.Equal(Describe(Schedule(Large, options)), Describe(Schedule(Large, options)));
    }

    [Fact]
    public void AnotherSeedGivesAnotherSchedule() =>
        Assert.NotEqual(Describe(Schedule(Large, Options(Method.Search, 5000))), Describe(Schedule(Large, Options(Method.Search, 5000) with { Seed = 2 })));

    [Fact]
    public void TheSearchIsNeverWorseThanGreedy() => Assert.All(Enumerable.Range(0, 40).Select(TinyProblems.Medium), problem => Assert.True(
        (Solver.Solve(problem, Options(Method.Search, 0)).Schedule?.Makespan ?? int.MaxValue)
        <= (Solver.Solve(problem, Options(Method.Greedy, 0)).Schedule?.Makespan ?? int.MaxValue)));

    [Fact]
    public void TheSearchRecoversWhereEveryGreedyPassMissesADeadline()
    {
        var hard = Enumerable.Range(1, 30)
            .Select(number => Generator.Generate(GeneratorOptions.Preset("tight"), 1, number))
            .Where(problem => Solver.Solve(problem, Options(Method.Greedy, 0)).Schedule is null).Take(3).ToList();
        Assert.NotEmpty(hard);
        Assert.All(hard, problem => Assert.NotNull(Solver.Solve(problem, Options(Method.Search, 100_000)).Schedule));
    }

    [Theory]
    [InlineData(Method.Auto)]
    [InlineData(Method.Search)]
    [InlineData(Method.Exact)]
    public void CancellingKeepsTheBestSoFar(Method method)
    {
        using var stop = new CancellationTokenSource();
        var reports = new List<SolveProgress>();
        var listener = new Listener(report =>
        {
            reports.Add(report);
            if (reports.Select(seen => seen.Makespan).OfType<int>().Distinct().Count() == 3)
            {
                stop.Cancel();
            }
        });
        var result = Solver.Solve(Large, new SolveOptions { Method = method, TimeLimit = Timeout.InfiniteTimeSpan }, listener, stop.Token);
        Assert.Equal((SolveStatus.Feasible, reports[^1].Makespan, reports[^1].LowerBound), (result.Status, result.Schedule?.Makespan, result.LowerBound));
        Assert.All(reports.Zip(reports.Skip(1)), pair => Assert.True(pair.Second.LowerBound >= pair.First.LowerBound && !(pair.Second.Makespan > pair.First.Makespan)));
    }

    [Fact]
    public void ExactDeclinesAModelTooLargeForMemory()
    {
        var problem = new Problem(
            Enumerable.Range(0, 40).Select(index => new Activity($"A{index}", 1000) { Preemption = Preemption.Full, MinTechnicians = 1 }),
            Enumerable.Range(0, 20).Select(index => Person($"T{index}", "", index, 50_000)));
        var result = Solver.Solve(problem, Options(Method.Exact, 1));
        Assert.Equal(SolveStatus.Unknown, result.Status);
        Assert.Contains("may not fit in memory", result.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void TidyingTakesOneLongRunOverScatteredPeriods()
    {
        // The other activity sets the makespan, so there is time to wait for the long shift.
        var problem = new Problem(
            [new("weld", 3) { Preemption = Preemption.Full, Skills = Amounts("weld") }, new("cure", 12)], [Person("T", "weld", 0, 1, 2, 3, 4, 5, 6, 20)]);
        Assert.Equal("weld 0-1 T, 2-3 T, 4-5 T; cure 0-12", Describe(Schedule(problem, Options(Method.Greedy, 0))));
        Assert.Equal("weld 6-9 T; cure 0-12", Describe(Schedule(problem, Options(Method.Auto, 1000))));
    }

    [Theory]
    [InlineData(null, SolveStatus.Optimal, (19 * 24) + 5)]
    [InlineData(19 * 24, SolveStatus.Infeasible, null)]
    public void HoursTooFewForAnotherWholeJobAreProvenLost(int? horizon, SolveStatus status, int? makespan)
    {
        var person = Person("T", "", [.. Enumerable.Range(0, 30).SelectMany(day => new[] { 24 * day, (24 * day) + 8 })]);
        var jobs = Enumerable.Range(0, 20).Select(number => new Activity($"a{number}", 5) { MinTechnicians = 1 });
        var result = Solver.Solve(new Problem(jobs, [person], [], new() { Horizon = horizon }), Options(Method.Search, 100));
        Assert.Equal((status, makespan), (result.Status, result.Schedule?.Makespan));
    }

    [Fact]
    public void ACapacityTooLargeForClauseLearningIsStillKept()
    {
        var work = Enumerable.Range(0, 25).Select(index => new Activity($"a{index}", 3 + (index * index % 7)) { Equipment = new Dictionary<string, int> { ["p"] = 2100 + (index * 1370 % 4000) } });
        var problem = new Problem(work, null, [new Equipment("p", 10_000)]);
        Assert.Empty(Checker.Check(problem, Runs.Schedule(problem, Options(Method.Auto, 100_000))));
    }

    [Fact]
    public void TheBuilderAllocatesNothingOnceWarm()
    {
        var instance = Compiler.Compile(Large);
        var (builder, tastes, budget) = (new ScheduleBuilder(instance, new Placer(instance)), new int[instance.Jobs.Length], Budget.Unlimited);
        builder.Build(instance.Order, tastes, budget);
        var before = GC.GetAllocatedBytesForCurrentThread();
        var built = builder.Build(instance.Order, tastes, budget);
        Assert.Equal((true, before), (built, GC.GetAllocatedBytesForCurrentThread()));
    }

    [Fact]
    public void OptionsOutOfRangeAreRefused() => Assert.All(
        new SolveOptions[] { new() { Threads = 0 }, new() { Iterations = -1 }, new() { Probability = double.NaN }, new() { TimeLimit = TimeSpan.FromSeconds(-2) }, new() { Method = (Method)9 } },
        options => Assert.Throws<ArgumentOutOfRangeException>(() => Solver.Solve(Large, options)));

    private sealed class Listener(Action<SolveProgress> heard) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value) => heard(value);
    }
}
