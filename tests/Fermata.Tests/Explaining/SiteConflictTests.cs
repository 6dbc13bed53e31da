using Fermata.Problems;
using Fermata.Tests.Solving;
using static Fermata.Tests.Solving.Runs;

namespace Fermata.Tests.Explaining;

/// <summary>Conflicts that come from a site's rules name the rule, and their remedies leave it in force.</summary>
public class SiteConflictTests
{
    private static readonly SolveOptions Usual = Options(Method.Auto, 5_000);
    private static readonly Equipment Cell = new("cell") { Changeovers = [new("*", "*", 3)] };
    private static readonly Activity Red = new("red", 2) { Equipment = Amounts("cell"), Family = "red", Deadline = 5 };
    private static readonly Activity Lift = new("lift", 3) { Skills = Amounts("crane"), Release = 2 };

    [Fact]
    public void A_level_that_nobody_has_is_met_by_training_that_lasts_no_longer_than_the_ticket()
    {
        var staff = new[] { Person("U", ""), new("T") { Qualifications = [new("crane") { Level = 2, Until = 50 }] } };
        var conflict = ConflictOf(new([Lift with { Levels = new Dictionary<string, int> { ["crane"] = 3 } }], staff));
        Assert.Equal("'lift' needs 1 person with skill 'crane' at level 3, but nobody has it above level 2.", conflict.Message);
        var training = Assert.Single(conflict.Remedies).Adjustment;
        Assert.Equal(("Train 'T' in 'crane' to level 3.", 3, 50), (training.Message, training.Level, training.Time));
    }

    [Theory]
    [InlineData(4, "runs out at period 4", 4)]
    [InlineData(-9, "ran out before the plan begins", 2)]
    public void The_only_ticket_runs_out(int until, string state, int renewBy)
    {
        var conflict = ConflictOf(new([Lift], [new("T") { Qualifications = [new("crane") { Until = until }] }]));
        Assert.Equal(
            $"'lift' needs 1 person with skill 'crane' for 3 periods without a pause from period 2 on, but the qualification 'crane' of 'T' {state}.",
            conflict.Message);
        Assert.Equal([$"Renew the qualification 'crane' of 'T' by period {renewBy}, to last until period 5 at least."], Remedies(conflict));
    }

    [Fact]
    public void A_ticket_that_runs_out_between_two_jobs_is_named()
    {
        var conflict = ConflictOf(new([Lift, Lift with { Id = "more" }], [new("T") { Qualifications = [new("crane") { Until = 6 }] }]));
        Assert.Contains("The qualification 'crane' of 'T' runs out at period 6.", conflict.Message);
        Assert.Contains("Renew the qualification 'crane' of 'T' by period 6, to last until period 8 at least.", Remedies(conflict));
    }

    [Fact]
    public void An_unbreakable_job_passes_everyones_daily_limit()
    {
        var person = Person("T", "", 0, 8, 24, 32) with { Limits = [new(0, 24) { Dose = 3 }, new(24, 48) { Dose = 3 }] };
        var conflict = ConflictOf(new([new("hot", 4) { MinTechnicians = 1, Dose = 1 }], [person], null, new() { Horizon = 48 }));
        Assert.Equal(
            "'hot' needs 1 person on duty for 4 periods without a pause between period 0 and period 48, "
                + "but its dose of 4 would pass the limit of 'T' (3 from period 0 to period 24).",
            conflict.Message);
        Assert.Equal(["Allow 'hot' to pause."], Remedies(conflict));
    }

    [Fact]
    public void A_newcomer_has_used_none_of_their_limits()
    {
        var person = new Technician("T") { Limits = [new(0, 24) { Dose = 5, Used = 4 }] };
        var conflict = ConflictOf(new([new("hot", 4) { MinTechnicians = 1, Dose = 1, Deadline = 9 }], [person]));
        Assert.Contains("(5 from period 0 to period 24, with 4 already taken)", conflict.Message);
        Assert.Equal(
            ["Move the deadline of 'hot' to period 27.", "Add a person with the skills, hours and limits of 'T', none of them used."],
            Remedies(conflict));
    }

    [Fact]
    public void A_pin_lies_before_the_first_changeover()
    {
        var conflict = ConflictOf(new([Red with { Pin = new() { Start = 1 } }], equipment: [Cell with { Family = "blue" }]));
        Assert.Equal(
            "'red' is pinned to start at period 1, but cannot start before period 3, as 'cell' first needs a changeover of 3 periods from 'blue' to 'red'.",
            conflict.Message);
        Assert.Equal(["Pin 'red' to period 3 instead.", "Release the pin on 'red'."], Remedies(conflict));
    }

    [Fact]
    public void A_changeover_is_named_and_its_piece_gets_no_second_unit()
    {
        var conflict = ConflictOf(new([Red, Red with { Id = "blue", Family = "blue" }], equipment: [Cell]));
        Assert.Contains("A changeover of 'cell' takes 3 periods from 'red' to 'blue' and 3 periods from 'blue' to 'red'.", conflict.Message);
        Assert.Equal(["Move the deadline of 'red' to period 7.", "Move the deadline of 'blue' to period 7."], Remedies(conflict));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Fixed_equipment_gets_no_second_unit(bool isFixed)
    {
        var problem = new Problem([Red, Red with { Id = "long", Duration = 4 }], equipment: [new("cell") { Fixed = isFixed }]);
        Assert.Equal(!isFixed, Remedies(ConflictOf(problem)).Contains("Add one unit of 'cell'."));
    }

    [Fact]
    public void A_batch_is_named()
    {
        var conflict = ConflictOf(new([Red, Red with { Id = "blue", Family = "blue", Duration = 4 }], equipment: [new("cell", 2) { Batch = true }]));
        Assert.Contains("'cell' runs in batches, so work shares it only if it is of one family and starts together.", conflict.Message);
        Assert.All(conflict.Remedies, remedy => Assert.Equal(AdjustmentKind.MoveDeadline, remedy.Adjustment.Kind));
    }

    [Fact]
    public void A_journey_is_named_and_a_second_person_proposed()
    {
        var north = new Activity("a", 2) { MinTechnicians = 1, Place = "north", Deadline = 5 };
        var conflict = ConflictOf(new([north, north with { Id = "b", Place = "south" }], [new("T")], null, new() { Travel = [new("*", "*", 2)] }));
        Assert.Contains("A journey takes 2 periods from 'north' to 'south'.", conflict.Message);
        Assert.Contains("Add a person with the skills, hours and limits of 'T'.", Remedies(conflict));
    }

    [Fact]
    public void A_routines_interval_is_not_widened_and_no_run_is_moved_or_dropped()
    {
        var first = new Activity("test#1", 1) { MinTechnicians = 1, Priority = 5, Routine = new RoutineRun("test", 1) };
        var link = new Link("test#1", 3) { Type = LinkType.StartToStart, MaxLag = 6 };
        var second = first with { Id = "test#2", Release = 6, After = [link], Routine = new RoutineRun("test") };
        var outage = new Activity("outage", 6) { MinTechnicians = 1, Pin = new() { Start = 4 } };
        var conflict = ConflictOf(new([first, second, outage], [new("T")], null, new() { Horizon = 12 }));
        Assert.Contains("after 'test#1' starts, which is its routine's interval", conflict.Message);
        Assert.Contains("Add a person with the skills, hours and limits of 'T'.", Remedies(conflict));
        Assert.DoesNotContain(conflict.Remedies, remedy => remedy.Adjustment.Subject is "test#1" or "test#2");
    }

    [Theory]
    [InlineData(Preemption.None)]
    [InlineData(Preemption.Full)]
    public void A_routine_that_nobody_can_begin_in_time_says_so(Preemption kind)
    {
        var test = new Activity("test#1", 2) { MinTechnicians = 1, Preemption = kind, Routine = new RoutineRun("test", 3) };
        var conflict = ConflictOf(new([test], [Person("T", "", 8, 16)]));
        Assert.Equal("'test#1' must start by period 3 to keep its routine's interval, but cannot start before period 8.", conflict.Message);
        Assert.Empty(conflict.Remedies);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Every_remedy_for_a_random_conflict_works_and_lifts_no_safety_rule()
    {
        var kinds = new HashSet<AdjustmentKind>();
        foreach (var problem in Enumerable.Range(0, 120).Select(SiteProblems.Tiny))
        {
            var options = Options(Method.Search, 500);
            foreach (var remedy in Solver.Solve(problem, options).Conflict?.Remedies.Where(remedy => remedy.Suffices) ?? [])
            {
                var changed = remedy.Adjustment.ApplyTo(problem);
                SafetyRules.AssertKept(problem, changed, remedy.Adjustment);
                Assert.NotNull(Solver.Solve(changed, options).Schedule);
                kinds.Add(remedy.Adjustment.Kind);
            }
        }

        Assert.Superset(new HashSet<AdjustmentKind> { AdjustmentKind.Renew, AdjustmentKind.Train, AdjustmentKind.AddPerson }, kinds);
    }

    private static Conflict ConflictOf(Problem problem) => Assert.IsType<Conflict>(Solver.Solve(problem, Usual).Conflict);

    private static List<string> Remedies(Conflict conflict) => [.. conflict.Remedies.Select(remedy => remedy.Adjustment.Message)];
}
