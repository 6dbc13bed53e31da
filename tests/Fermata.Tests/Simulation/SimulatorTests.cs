namespace Fermata.Tests.Simulation;

/// <summary>Figures that can be worked out by hand, held within sampling error.</summary>
public class SimulatorTests
{
    private static readonly RiskOptions Many = new() { Runs = 20_000 };
    private static readonly Activity Job = new("a", 30) { Range = new DurationRange(20, 70) };
    private static readonly Technician Fitter =
        new("T1") { Skills = ["fit"], Available = [new(0, 8), new(24, 32), new(48, 56), new(72, 80)] };
    private static readonly Dictionary<string, int> Fitting = new() { ["fit"] = 1 };

    [Fact]
    public void Of_two_jobs_side_by_side_each_holds_the_end_half_the_time() =>
        Assert.All(Play(new Problem([Job, Job with { Id = "b" }])).Activities, each => Assert.InRange(each.Criticality, 0.49, 0.53));

    [Fact]
    public void A_job_holds_the_end_only_where_it_delays_the_next()
    {
        var problem = new Problem([Job, Job with { Id = "b", After = [new("a")] }, new("c", 5)]);
        var (planned, early) = (Play(problem), Play(problem, Many with { Start = StartPolicy.Early }));

        // The first takes 30 or more in 82% of the draws.
        Assert.InRange(planned.Activities[0].Criticality, 0.81, 0.83);
        Assert.Equal([1, 1, 0], early.Activities.Select(each => each.Criticality));
    }

    [Fact]
    public void A_job_takes_whichever_unit_is_free()
    {
        var bay = new Dictionary<string, int> { ["bay"] = 1 };
        Activity[] work =
            [new("a", 4) { Range = new(4, 40), Equipment = bay }, new("b", 6) { Equipment = bay }, new("c", 50) { Equipment = bay }];
        ScheduledActivity At(string id, int start, int end) => new(id, [new Segment(start, end, [])]);
        var result = Simulator.Play(new Problem(work, [], [new Equipment("bay", 2)]),
            new Schedule([At("a", 0, 4), At("b", 0, 6), At("c", 4, 54)]));
        Assert.Equal(56, result.Percentile(100));
    }

    [Fact]
    public void Deadlines_and_shelf_lives_are_counted_and_not_enforced()
    {
        Activity[] work =
        [
            Job with { Deadline = 50 },
            new("sample", 1) { Pin = new Pin { Start = 29 } },
            new("assay", 1) { After = [new("a"), new("sample") { MaxLag = 10 }] },
        ];
        var result = Play(new Problem(work));

        // Above 50.5 and 40.5, the triangle has 19.5 and 29.5 squared, over 2,000.
        Assert.Equal([TimeLimitKind.Deadline, TimeLimitKind.MaxLag], result.TimeLimits.Select(limit => limit.Kind));
        Assert.InRange(result.Activities[0].ChanceLate, 0.18, 0.20);
        Assert.InRange(result.Activities[2].ChanceLate, 0.425, 0.445);
    }

    [Fact]
    public void Unbreakable_work_waits_for_a_shift_that_is_long_enough()
    {
        var weld = new Activity("weld", 3) { Range = new(3, 8), Skills = Fitting, Release = 5 };
        Assert.Equal([8, 28, 29, 30, 31, 32], Play(new Problem([weld], [Fitter])).Ends);
    }

    [Fact]
    public void Where_no_shift_is_long_enough_the_crew_stays_on_and_that_is_said()
    {
        var result = Play(new Problem([new Activity("weld", 8) { Range = new(8, 12), Skills = Fitting }], [Fitter]));
        Assert.Equal(12, result.Percentile(100));
        Assert.Contains(result.Assumptions, sentence =>
            sentence.Contains("stays on to finish it. That happened in 7", StringComparison.Ordinal));
    }

    [Fact]
    public void What_remains_of_work_under_way_varies_in_proportion()
    {
        var begun = Job with { Progress = new Progress { Start = 0, Remaining = 3 } };
        var result = Play(new Problem([begun], settings: new ProblemSettings { Now = 40 }));
        Assert.Equal((42, 47), (result.Percentile(0), result.Percentile(100)));
    }

    [Fact]
    public void A_mode_without_a_range_scales_the_activity_s()
    {
        var result = Play(new Problem([Job with { Modes = [new Mode("fast") { Duration = 3 }] }]));
        Assert.Equal((2, 7), (result.Percentile(0), result.Percentile(100)));
    }

    [Fact]
    public void The_figures_are_the_same_on_any_number_of_threads()
    {
        var problem = new Problem([Job with { Due = 40 }, Job with { Id = "b" }]);
        var (one, three) = (Play(problem, new RiskOptions { Threads = 1 }), Play(problem, new RiskOptions { Threads = 3 }));

        Assert.Equal((one.Mean, one.Percentile(80)), (three.Mean, three.Percentile(80)));
        Assert.Equal(one.Activities, three.Activities);
        Assert.NotEqual(one.Mean, Play(problem, new RiskOptions { Seed = 2 }).Mean);
    }

    [Fact]
    public void A_schedule_that_breaks_a_rule_is_refused() =>
        Assert.Contains("is not scheduled", Assert.Throws<ArgumentException>(() =>
            Simulator.Play(new Problem([Job]), new Schedule([]))).Message);

    private static RiskResult Play(Problem problem, RiskOptions? options = null)
    {
        var schedule = Solver.Solve(problem, new SolveOptions { Method = Method.Search, Iterations = 50, Threads = 1 }).Schedule;
        Assert.NotNull(schedule);
        return Simulator.Play(problem, schedule, options ?? Many);
    }
}
