using Fermata.Construction;
using Fermata.Generating;
using Fermata.Insertion;
using Fermata.Model;
using Fermata.Objectives;
using Fermata.Portfolio;
using Fermata.Primitives;
using Fermata.Proof.ClauseLearning;
using Fermata.Search;

namespace Fermata.Tests.Solving;

/// <summary>The breakout search and the proofs that go with it, on problems too large for brute force.</summary>
public class BreakoutTests
{
    [Fact]
    public void It_shortens_first_schedules_and_breaks_no_rule()
    {
        var shortened = 0;
        foreach (var problem in Enumerable.Range(0, 60).Select(Crowded))
        {
            if (Begin(problem, 4000) is ({ } context, { } first) && BreakoutSearch.Suits(context.Instance, context.Instance.Horizon))
            {
                var before = context.Incumbent.Target;
                new CoreGuidedSearch(context, first, usesLinearProgramme: false).Run(1);
                shortened += context.Incumbent.Target < before ? 1 : 0;
                Assert.Empty(context.Incumbent.Best is { } best ? Checker.Check(problem, best.ToSchedule(problem, context.Instance)) : []);
            }
        }

        Assert.InRange(shortened, 15, 60);
    }

    // The smallest crew needs three people on the early shift and four on the late one, and only the late one has the cell free.
    [Fact]
    public void A_job_may_take_the_larger_crew_of_another_shift()
    {
        Technician[] people = [.. "abc abc abc".Split(' ').Select((skills, at) => Runs.Person($"early{at}", string.Join(' ', skills.ToCharArray()), 0, 5)),
            .. "a a b b c c".Split(' ').Select((skill, at) => Runs.Person($"late{at}", skill, 4, 9))];
        Activity[] work = [
            new("first", 5) { Equipment = Runs.Amounts("cell"), Deadline = 5 },
            new("second", 2) { Preemption = Preemption.Full, Equipment = Runs.Amounts("cell"), Skills = Runs.Amounts("a", "a", "b", "b", "c", "c") }];
        var instance = Compiler.Compile(new Problem(work, people, [new Equipment("cell")], new() { Horizon = 9 }));
        var context = Context(instance, new Incumbent(instance.Horizon), 2000);
        new CoreGuidedSearch(context, FirstSchedule.Build(instance, [1, 0], context.Placer, context.Rng, Budget.Unlimited), usesLinearProgramme: false).Run(1);
        Assert.Equal(7, context.Incumbent.Best?.Makespan);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void A_week_ends_as_soon_with_each_kind_of_rule_that_its_schedule_keeps()
    {
        var plain = Generator.Generate(GeneratorOptions.Preset("week") with { Activities = 60 }, 1);
        var week = new DressedWeek(plain, Runs.Schedule(plain, Runs.Options(Method.Search, 20_000)), 1);
        Assert.All(DressedWeek.Rules, rule =>
        {
            var (problem, makespan) = week.With(rule);
            var result = Solver.Solve(problem, Runs.Options(Method.Search, 60_000));
            Assert.Equal((rule, 0), (rule, result.Penalty ?? 0));
            Assert.True(result.Schedule?.Makespan <= 1.04 * makespan, $"{rule}: {result.Schedule?.Makespan} for {makespan}");
        });
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void From_nothing_it_finds_a_schedule_under_all_rules_at_once() => Assert.All(Enumerable.Range(0, 12), seed =>
    {
        var problem = Selection.RequiredPart(new PlantedWeek(60, seed).Problem);
        var (instance, incumbent, _) = Conflicts.Presolve.Run(problem);
        incumbent.StopsAtFirstSchedule = true;
        new CoreGuidedSearch(Context(instance, incumbent, 400_000), null, usesLinearProgramme: false).Run(1);
        Assert.Empty(Checker.Check(problem, Assert.IsType<Solution>(incumbent.Best).ToSchedule(problem, instance)));
    });

    // A model that lost a schedule would prove something false, and brute force cannot reach these sizes.
    [Theory]
    [InlineData("b1")]
    [InlineData("c1")]
    [InlineData("tight")]
    [Trait("Speed", "Slow")]
    public void No_core_refutes_a_makespan_that_a_schedule_has(string preset)
    {
        for (var seed = 0; seed < 4; seed++)
        {
            var problem = Generator.Generate(GeneratorOptions.Preset(preset), seed);
            var makespan = Runs.Schedule(problem, Runs.Options(Method.Search, 20_000)).Makespan;
            var (instance, rng) = (Compiler.Compile(problem), new Rng(seed));
            var windows = Assert.IsType<TimeWindows>(TimeWindows.For(instance, makespan, new Placer(instance)));
            foreach (var share in new[] { 0.3, 0.7, 1 })
            {
                var subset = JobSubset.Of(windows, [.. Enumerable.Range(0, instance.Jobs.Length).Where(_ => rng.Chance(share))]);
                var model = new SatModel(Assert.IsType<TimeWindows>(TimeWindows.For(subset, makespan, new Placer(subset))));
                Assert.NotEqual(false, model.Solver.Solve(new WorkClock(Budget.Unlimited, 20_000), 1));
            }
        }
    }

    [Theory]
    [InlineData("week", 100)]
    [InlineData("shutdown", 300)]
    [Trait("Speed", "Slow")]
    public void Weeks_end_close_to_their_bounds(string preset, int activities)
    {
        var results = Enumerable.Range(1, 3).Select(seed => Solver.Solve(Generator.Generate(GeneratorOptions.Preset(preset) with { Activities = activities }, seed), Runs.Options(Method.Search, 150_000)));
        Assert.InRange(results.Average(result => Assert.IsType<Schedule>(result.Schedule).Makespan / (double)result.LowerBound), 1, 1.05);
    }

    // Late releases and pins would decide the end by themselves, so only early ones stay.
    private static Problem Crowded(int seed)
    {
        var problem = TinyProblems.Make(seed, activities: 30, technicians: seed % 5 == 0 ? 70 : 8, longest: seed % 4 == 0 ? 40 : 9, horizon: 1500, strictness: 0.3);
        return problem.With(problem.Activities.Select(activity => activity with { Release = activity.Release / 20, Pin = activity.Pin is { } pin ? pin with { Start = pin.Start / 20 } : null }));
    }

    private static SearchContext Context(Instance instance, Incumbent incumbent, long iterations) => new(
        instance,
        Bottlenecks.SizesOfJobs(instance),
        Assert.IsType<TimeWindows>(TimeWindows.For(instance, instance.Horizon, new Placer(instance))),
        incumbent,
        new WorkClock(Budget.Unlimited, iterations),
        new Rng(1));

    private static (SearchContext?, Booking[]?) Begin(Problem problem, long iterations)
    {
        var (instance, incumbent, conflict) = Conflicts.Presolve.Run(problem);
        if (conflict is not null || TimeWindows.For(instance, instance.Horizon, new Placer(instance)) is null)
        {
            return default;
        }

        var first = new MethodRunner(problem, instance, incumbent, Runs.Options(Method.Search, iterations)).BuildFirstSchedule(Budget.Unlimited);
        return (Context(instance, incumbent, iterations), first);
    }
}
