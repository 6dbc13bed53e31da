using Fermata.Schedules;
using static Fermata.Tests.Solving.Runs;

namespace Fermata.Tests.Solving;

public class PreferenceTests
{
    private static readonly SolveOptions Brief = Options(Method.Search, 50_000);
    private static readonly Activity Cure = new("cure", 20);

    [Fact]
    public void A_weight_of_zero_turns_a_preference_off()
    {
        Activity[] work = [Cure, Fitting("a", 4) with { Prefer = ["T1"] }, Fitting("b", 4) with { Prefer = ["T1"] }];
        Technician[] people = [Person("T1", "fit"), Person("T2", "fit")];
        Scorecard With(PreferenceWeights weights) => Solved(new Problem(work, people, [], new() { Preferences = weights }));
        Assert.Equal(0, With(new() { EvenLoad = 0 }).NotPreferred);
        Assert.Equal(0, With(new() { PreferredPeople = 0 }).LoadSpread);
    }

    [Theory]
    [InlineData(0, 10, 1)]
    [InlineData(10, 10, 1)]
    [InlineData(30, 13, 0)]
    public void An_allowance_buys_a_job_in_one_pair_of_hands(int allowance, int makespan, int handOvers)
    {
        var problem = new Problem(
            [Fitting("overhaul", 10) with { Preemption = Preemption.Full }],
            [Person("early", "fit", 0, 3), Person("late", "fit", 3, 40)],
            [],
            new() { Allowance = allowance });
        var result = Solver.Solve(problem, Brief);
        var schedule = Assert.IsType<Schedule>(result.Schedule);
        Assert.Equal((makespan, handOvers), (schedule.Makespan, Scorecard.Of(problem, schedule).HandOvers));
        Assert.Equal((10, makespan == 10), (result.LowerBound, result.Status == SolveStatus.Optimal));
    }

    [Fact]
    public void Work_changes_hands_only_when_the_first_person_leaves()
    {
        var problem = new Problem(
            [Fitting("weld", 12) with { Preemption = Preemption.Full }], [Person("day", "fit", 0, 8), Person("late", "fit", 2, 12)]);
        Assert.Equal("weld 0-8 day, 8-12 late", Describe(Schedule(problem, Brief)));
    }

    [Fact]
    public void A_repair_gives_new_work_to_whoever_began_its_order_and_moves_nothing_else()
    {
        Technician[] people = [Person("T1", "fit"), Person("T2", "fit"), Person("T3", "fit")];
        Activity[] work = [Cure, Fitting("open", 2) with { WorkOrder = "pump" }, Fitting("other", 2)];
        var problem = new Problem([.. work, Fitting("close", 2) with { WorkOrder = "pump", After = [new Link("open")] }], people);
        var result = Replanner.Replan(problem, Parse("cure 0-20; open 0-2 T3; other 15-17 T3"), new() { Now = 2, Solve = Brief });
        Assert.Equal("cure 0-20; open 0-2 T3; other 15-17 T3; close 2-4 T3", Describe(result.Schedule));
    }

    [Fact]
    public void A_solve_says_when_tidying_was_cut_short()
    {
        var steps =
            from order in Enumerable.Range(0, 20)
            from step in Enumerable.Range(0, 3)
            select Fitting($"{order}.{step}", 2) with { WorkOrder = $"{order}", After = step == 0 ? [] : [new Link($"{order}.{step - 1}")] };
        var problem = new Problem([new Activity("cure", 60), .. steps], Enumerable.Range(1, 4).Select(number => Person($"T{number}", "fit")));
        Assert.True(Solver.Solve(problem, Options(Method.Search, 100)).TidyingWasCutShort);
        Assert.False(Solver.Solve(problem, Options(Method.Search, 2_000_000)).TidyingWasCutShort);
    }

    private static Activity Fitting(string id, int duration) => new(id, duration) { Skills = Amounts("fit") };

    private static Scorecard Solved(Problem problem) => Scorecard.Of(problem, Schedule(problem, Brief));
}
