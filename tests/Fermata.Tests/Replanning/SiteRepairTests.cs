using Fermata.Problems;
using static Fermata.Tests.Solving.Runs;

namespace Fermata.Tests.Replanning;

/// <summary>Changeovers, journeys, batches, qualifications, limits and routines count from the work that was really done.</summary>
public class SiteRepairTests
{
    private static readonly Equipment Cell = new("cell") { Changeovers = [new("*", "*", 3)] };
    private static readonly Activity Red = new("red", 2) { Equipment = Amounts("cell"), Family = "red" };
    private static readonly Activity Blue = Red with { Id = "blue", Family = "blue" };
    private static readonly Activity Lift = new("lift", 4) { Skills = Amounts("crane") };
    private static readonly ProblemSettings Walks = new() { Travel = [new("*", "*", 3)] };

    [Fact]
    public void A_changeover_counts_from_the_recorded_end() => Assert.Equal(
        "red 0-4; blue 7-9",
        Describe(Replan(new([Red with { Progress = new() { Start = 0, End = 4 } }, Blue], equipment: [Cell]), "red 0-2; blue 5-7", 5).Schedule));

    [Fact]
    public void The_first_family_still_counts_after_other_work()
    {
        var cell = Cell with { Family = "white", Changeovers = [new("white", "blue", 9)] };
        Assert.Equal("red 0-2; blue 9-11", Describe(Replan(new([Red, Blue], equipment: [cell]), "red 0-2", 3).Schedule));
    }

    [Theory]
    [InlineData(3, "red 0-2; unload 6-7; blue 9-11")]
    [InlineData(7, "red 0-2; unload 6-7; blue 9-11")]
    public void Kept_time_is_the_predecessors(int now, string expected)
    {
        var unload = new Activity("unload", 1) { After = [new("red") { Keep = ["cell"] }], Release = 6 };
        Assert.Equal(expected, Describe(Replan(new([Red, unload, Blue], equipment: [Cell]), "red 0-2; unload 6-7", now).Schedule));
    }

    [Theory]
    [InlineData(Preemption.None, "red 0-2; blue 2-6")]
    [InlineData(Preemption.Breaks, "red 0-2; blue 2-6")]
    [InlineData(Preemption.Full, "red 0-2; blue 2-3, 5-8")]
    public void Work_that_began_too_soon_goes_on_unless_it_can_wait(Preemption kind, string expected) => Assert.Equal(
        expected, Describe(Replan(new([Red, Blue with { Duration = 4, Preemption = kind }], equipment: [Cell]), "red 0-2; blue 2-6", 3).Schedule));

    [Fact]
    public void A_journey_counts_from_where_someone_really_was()
    {
        var north = new Activity("north", 2) { MinTechnicians = 1, Place = "north", Progress = new() { Start = 0, End = 2, Technicians = ["T"] } };
        var south = new Activity("south", 1) { Skills = Amounts("weld"), Place = "south" };
        var problem = new Problem([north, south], [Person("T", "weld"), Person("U", "")], null, Walks with { Now = 2 });
        Assert.Equal("north 0-2 T; south 5-6 T", Describe(Schedule(problem, Options(Method.Auto, 2_000))));
    }

    [Fact]
    public void Nothing_joins_a_batch_that_is_running()
    {
        var load = new Activity("a", 4) { Equipment = Amounts("oven") };
        var problem = new Problem([load, load with { Id = "b" }, load with { Id = "c" }], equipment: [new("oven", 3) { Batch = true }]);
        Assert.Equal("a 0-4; b 0-4; c 4-8", Describe(Replan(problem, "a 0-4; b 0-4", 1).Schedule));
    }

    [Fact]
    public void Past_dose_counts_towards_the_limit_of_its_own_day_only()
    {
        var hot = new Activity("a", 4) { MinTechnicians = 1, Dose = 1 };
        var person = new Technician("T") { Limits = [new(0, 10) { Dose = 4 }, new(10, 20) { Dose = 4 }, new(20, 30) { Dose = 4 }] };
        var problem = new Problem([hot, hot with { Id = "b", Duration = 2 }, hot with { Id = "c", Duration = 1, After = [new("b")] }], [person]);
        Assert.Equal("a 8-12 T; b 12-14 T; c 20-21 T", Describe(Replan(problem, "a 8-12 T", 12).Schedule));
    }

    [Theory]
    [InlineData(Preemption.None, false)]
    [InlineData(Preemption.None, true)]
    [InlineData(Preemption.Breaks, false)]
    [InlineData(Preemption.Breaks, true)]
    public void A_qualification_that_runs_out_in_mid_job_is_a_conflict_that_a_renewal_ends(Preemption kind, bool isRecorded)
    {
        var lift = Lift with { Preemption = kind, Progress = isRecorded ? new() { Start = 0, Technicians = ["T"] } : null };
        var problem = new Problem([lift], [new("T") { Qualifications = [new("crane") { Until = 3 }] }, Person("U", "crane")]);
        var conflict = Assert.IsType<Conflict>(Replan(problem, "lift 0-4 T", 2).Conflict);
        Assert.Contains("'T'", conflict.Message);
        Assert.Contains("period 3", conflict.Message);
        var renewal = Assert.Single(conflict.Remedies, remedy => remedy is { Suffices: true, Adjustment.Kind: AdjustmentKind.Renew }).Adjustment;
        Assert.Equal(("T", "crane", 3, 4), (renewal.Subject, renewal.Skill, renewal.From, renewal.Time));
        Assert.Equal("lift 0-4 T", Describe(Replan(renewal.ApplyTo(problem), "lift 0-4 T", 2).Schedule));
    }

    [Fact]
    public void Work_that_may_change_hands_does_so_when_a_qualification_runs_out()
    {
        var staff = new[] { new("T") { Qualifications = [new("crane") { Until = 3 }] }, Person("U", "crane", 3, 9) };
        Assert.Equal("lift 0-3 T, 3-4 U", Describe(Replan(new([Lift with { Preemption = Preemption.Full }], staff), "lift 0-4 T", 2).Schedule));
    }

    [Fact]
    public void Running_work_that_must_be_apart_is_a_conflict_and_a_batch_is_not_asked_to_pause()
    {
        var problem = new Problem(
            [new("bake", 4) { Equipment = Amounts("oven"), Tags = ["hot"] }, new("paint", 4) { Tags = ["solvent"] }],
            equipment: [new("oven", 2) { Batch = true }],
            settings: new() { Apart = [new("hot", "solvent")] });
        var conflict = Assert.IsType<Conflict>(Replan(problem, "bake 0-4; paint 0-4", 2).Conflict);
        Assert.Contains("Work tagged 'hot' ('bake') must be kept apart from work tagged 'solvent' ('paint').", conflict.Message);
        Assert.Equal(
            ["Start 'bake' again from the beginning.", "Allow 'paint' to pause.", "Start 'paint' again from the beginning."],
            conflict.Remedies.Select(remedy => remedy.Adjustment.Message));
    }

    [Theory]
    [InlineData(Preemption.None)]
    [InlineData(Preemption.Breaks)]
    [InlineData(Preemption.Partial)]
    [InlineData(Preemption.Full)]
    public void A_routines_first_run_starts_in_time_even_if_a_deadline_is_missed_for_it(Preemption kind)
    {
        var test = new Activity("test#1", 3) { MinTechnicians = 1, Preemption = kind, MinStretch = 3, Routine = new RoutineRun("test", 1) };
        var problem = new Problem([new("rush", 4) { MinTechnicians = 1, Deadline = 4 }, test], [new("T")], null, new() { Horizon = 20 });
        var options = Options(Method.Auto, 5_000);
        Assert.Equal("rush 3-7 T; test#1 0-3 T", Describe(Schedule(problem, options with { AllowLate = true })));

        var conflict = Assert.IsType<Conflict>(Solver.Solve(problem, options).Conflict);
        Assert.Equal(["rush", "test#1"], conflict.Activities);
        Assert.Contains("'test#1' must start by period 1 to keep its routine's interval", conflict.Message);
        Assert.NotEmpty(conflict.Remedies);
        Assert.All(conflict.Remedies, remedy => Assert.InRange(Schedule(remedy.Adjustment.ApplyTo(problem), options).Activities[1].Start, 0, 1));
    }

    [Fact]
    public void A_shorter_mode_does_not_let_a_run_start_later()
    {
        var test = new Activity("test#1", 1) { MinTechnicians = 1, Modes = [new("quick"), new("slow") { Duration = 6 }], Routine = new("test", 1) };
        var problem = new Problem([new("rush", 4) { MinTechnicians = 1 }, new("cool", 5) { After = [new("rush")] }, test], [new("T")]);
        Assert.Equal("rush 1-5 T; cool 5-10; test#1 0-1 T", Describe(Schedule(problem, Options(Method.Search, 5_000))));
    }

    [Fact]
    public void A_run_that_began_in_time_may_go_on_after_its_latest_start()
    {
        var test = new Activity("test#1", 3) { MinTechnicians = 1, Preemption = Preemption.Full, Routine = new RoutineRun("test", 1) };
        Assert.Equal("test#1 0-2 T, 8-9 T", Describe(Replan(new([test], [Person("T", "", 0, 2, 8, 20)]), "test#1 0-3 T", 2).Schedule));
    }

    private static SolveResult Replan(Problem problem, string earlier, int now) =>
        Replanner.Replan(problem, Parse(earlier), new() { Now = now, Solve = Options(Method.Auto, 5_000) });
}
