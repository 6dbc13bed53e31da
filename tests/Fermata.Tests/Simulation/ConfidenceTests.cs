using Fermata.Tests.Solving;
using static Fermata.Tests.Solving.Runs;

namespace Fermata.Tests.Simulation;

/// <summary>Solving for the earliest date that is met in most runs.</summary>
public class ConfidenceTests
{
    private static readonly SolveOptions Sure = Options(Method.Search, 100) with { Confidence = 80 };

    [Fact]
    public void A_quick_way_that_may_overrun_gives_way_to_a_sure_one()
    {
        Mode[] modes = [new("quick") { Duration = 10, Range = new(10, 60) }, new("sure") { Duration = 14 }];
        var result = Solver.Solve(new Problem([new Activity("strip", 10) { Modes = modes }]), Sure);

        Assert.NotNull(result.Confidence);
        Assert.Equal(("sure", SolveStatus.Feasible, 10), (result.Schedule?.Activities[0].Mode, result.Status, result.LowerBound));
        Assert.Equal(14, result.Confidence.Risk.Percentile(80));
        Assert.InRange(result.Confidence.Shortest.Percentile(80), 36, 39);
    }

    [Fact]
    public void Unbreakable_work_gets_room_before_the_end_of_its_shift()
    {
        // Packed into the first day, the second job loses a weekend whenever either overruns, and takes its long cure with it.
        Activity Fit(string id, int hours) => new(id, hours) { Skills = Amounts("fit") };
        Activity[] work = [Fit("a", 4), Fit("b", 4), new("cure a", 30) { After = [new("a")] }, new("cure b", 30) { After = [new("b")] }];
        Technician[] people = [Person("early", "fit", 0, 8, 48, 56, 72, 80), Person("late", "fit", 6, 14, 54, 62, 78, 86)];
        var result = Solver.Solve(new Problem(work, people, settings: new ProblemSettings { Spread = new(-10, 50) }), Sure);

        Assert.NotNull(result.Confidence);
        Assert.Equal((38, 40), (result.Confidence.Shortest.Planned, result.Confidence.Risk.Planned));
        Assert.True(result.Confidence.Risk.Percentile(80) < 55 && result.Confidence.Shortest.Percentile(80) > 80);
    }

    [Fact]
    public void A_plan_without_ranges_is_solved_as_ever() => Assert.Null(Solver.Solve(new Problem([new Activity("a", 2)]), Sure).Confidence);

    [Fact]
    public void The_schedule_is_valid_and_leaves_out_what_the_shortest_does()
    {
        var solved = 0;
        foreach (var seed in Enumerable.Range(1, 10))
        {
            var plain = seed % 2 == 0 ? BacklogProblems.Tiny(seed) : SiteProblems.Tiny(seed);
            var problem = new Problem(plain.Activities, plain.Technicians, plain.Equipment, plain.Settings with { Spread = new(-10, 80) });
            if (Solver.Solve(problem, Sure with { Confidence = null }).Schedule is { } shortest)
            {
                var schedule = Schedule(problem, Sure);
                Assert.Empty(Checker.Check(problem, schedule));
                Assert.Equal(shortest.LeftOut, schedule.LeftOut);
                solved++;
            }
        }

        Assert.InRange(solved, 3, 10);
    }
}
