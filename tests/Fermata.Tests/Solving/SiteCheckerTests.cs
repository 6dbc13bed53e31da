using Fermata.Problems;
using Fermata.Schedules;
using static Fermata.Tests.Solving.Runs;

namespace Fermata.Tests.Solving;

/// <summary>The checker on a regulated site's rules, against answers worked out by hand.</summary>
public class SiteCheckerTests
{
    private static readonly Problem Paints = new(
        [Paint("red", 2), Paint("blue", 1), Paint("white", 1), Paint("plain", 1) with { Family = null }],
        null,
        [new("line") { Family = "white", Changeovers = [new("red", "white", 5), new("red", "*", 2), new("*", "blue", 1)] }]);

    private static readonly Problem Errands = new(
        [Errand("a", 2, "north"), Errand("b", 1, "south"), Errand("c", 1, "yard")],
        [Person("T", ""), Person("U", "")],
        settings: new() { Travel = [new("north", "south", 3), new("north", "yard", 1), new("yard", "north", 2)] });

    private static readonly Problem Loads = new(
        [Load("a", 3, "red"), Load("b", 2, "red"), Load("c", 1, null)],
        null,
        [new("oven", 3) { Batch = true, Changeovers = [new("red", "red", 1)] }]);

    [Theory]
    [InlineData("white 0-1; red 1-3; blue 5-6; plain 3-4", null)]
    [InlineData("white 0-1; red 1-3; blue 4-5; plain 3-4", Rule.Changeover)]
    [InlineData("red 0-2; blue 4-5; white 7-8; plain 8-9", null)]
    [InlineData("red 0-2; blue 4-5; white 6-7; plain 8-9", Rule.Changeover)]
    [InlineData("blue 1-2; white 2-3; red 3-5; plain 0-1", null)]
    [InlineData("blue 0-1; white 2-3; red 3-5; plain 1-2", Rule.Changeover)]
    [InlineData("white 0-1; red 1-2, 5-6; blue 4-5; plain 3-4", null)]
    [InlineData("white 0-1; red 1-2, 4-5; blue 3-4; plain 2-3", Rule.Changeover)]
    public void A_changeover_lies_between_any_two_jobs_and_after_the_first_family(string schedule, Rule? broken) =>
        AssertBroken(broken, Paints, schedule);

    [Theory]
    [InlineData("heat 0-2; unload 3-4; next 9-10", null)]
    [InlineData("heat 0-2; unload 3-4; next 8-9", Rule.Changeover)]
    [InlineData("heat 0-2; unload 2-3; next 4-5", null)]
    public void A_changeover_counts_working_hours_from_the_end_of_kept_time(string schedule, Rule? broken) => AssertBroken(broken, new(
        [Paint("heat", 2), new("unload", 1) { After = [new("heat") { Keep = ["line"] }] }, Paint("next", 1)],
        null,
        [new("line") { Changeovers = [new("*", "*", 2) { During = "day" }] }],
        new() { Calendars = [new("day") { Available = [new(0, 4), new(8, 12)] }] }), schedule);

    [Theory]
    [InlineData("a 0-2 T; b 5-6 T; c 6-7 T", null)]
    [InlineData("a 0-2 T; c 3-4 T; b 4-5 T", Rule.Travel)]
    [InlineData("b 0-1 T; a 3-5 T; c 0-1 U", Rule.Travel)]
    [InlineData("c 0-1 T; a 2-4 T; b 0-1 U", Rule.Travel)]
    [InlineData("c 0-1 T; a 1-3 U; b 1-2 T", null)]
    public void A_journey_holds_both_ways_unless_the_reverse_has_its_own(string schedule, Rule? broken) =>
        AssertBroken(broken, Errands, schedule);

    [Theory]
    [InlineData("a 0-3; b 0-2; c 3-4", null)]
    [InlineData("a 0-3; b 1-3; c 3-4", Rule.Batch)]
    [InlineData("a 0-3; b 0-2; c 2-3", Rule.Batch)]
    [InlineData("a 0-3; b 0-2; c 0-1", Rule.Batch)]
    [InlineData("a 0-3; b 3-5; c 5-6", Rule.Changeover)]
    [InlineData("a 0-3; b 4-6; c 3-4", null)]
    public void A_batch_starts_together_and_is_of_one_family(string schedule, Rule? broken) => AssertBroken(broken, Loads, schedule);

    [Theory]
    [InlineData(false, "weld 0-1, 2-3; paint 1-2; wash 3-4", null)]
    [InlineData(false, "weld 0-2; paint 2-3; wash 1-2", Rule.Apart)]
    [InlineData(true, "weld 0-2; paint 2-3; wash 1-2", null)]
    [InlineData(true, "weld 0-2; paint 1-2; wash 3-4", Rule.Apart)]
    public void Tagged_work_is_kept_apart_while_it_is_worked_on(bool samePlace, string schedule, Rule? broken) => AssertBroken(broken, new(
        [
            new("weld", 2) { Preemption = Preemption.Full, Tags = ["hot", "wet"], Place = "bay" },
            new("paint", 1) { Tags = ["wet"], Place = "bay" },
            new("wash", 1) { Tags = ["wet"] },
        ],
        settings: new() { Apart = [new("wet", "hot") { SamePlace = samePlace }] }), schedule);

    [Theory]
    [InlineData(Preemption.None, "lift 1-4 T", null)]
    [InlineData(Preemption.None, "lift 2-5 T", Rule.Qualification)]
    [InlineData(Preemption.None, "lift 6-9 T", null)]
    [InlineData(Preemption.None, "lift 2-5 U", Rule.Qualification)]
    [InlineData(Preemption.None, "lift 0-3 V", Rule.Qualification)]
    [InlineData(Preemption.None, "lift 0-3 W", Rule.Skills)]
    [InlineData(Preemption.Breaks, "lift 2-5 T+U", null)]
    [InlineData(Preemption.Breaks, "lift 1-4 T+U", Rule.Crew)]
    public void A_crew_is_qualified_in_every_period(Preemption preemption, string schedule, Rule? broken) =>
        AssertBroken(broken, Lift(preemption), schedule);

    [Theory]
    [InlineData("scan 3-6 T", null)]
    [InlineData("scan 2-5 T", Rule.MaxDose)]
    [InlineData("scan 4-7 T", Rule.MaxWork)]
    [InlineData("scan 8-11 T", Rule.MaxDose)]
    public void A_limit_holds_within_its_span_less_what_is_used(string schedule, Rule? broken) => AssertBroken(broken, Scan(), schedule);

    [Theory]
    [InlineData("test 4-6", null)]
    [InlineData("test 5-7", Rule.Routine)]
    public void A_routine_starts_within_its_interval(string schedule, Rule? broken) =>
        AssertBroken(broken, new([new("test", 2) { Routine = new RoutineRun("test", 4) }]), schedule);

    [Fact]
    public void The_past_breaks_no_rule_but_new_work_counts_from_it()
    {
        AssertBroken(null, Paints, "red 0-2; blue 2-3; white 7-8; plain 3-4", now: 3);
        AssertBroken(Rule.Changeover, Paints, "red 0-2; blue 2-3; white 6-7; plain 3-4", now: 3);
        AssertBroken(null, Errands, "b 0-1 T; a 1-3 T; c 4-5 T", now: 2);
        AssertBroken(Rule.Travel, Errands, "a 0-2 T; b 4-5 T; c 0-1 U", now: 3);
        AssertBroken(null, Loads, "a 0-3; b 1-3; c 3-4", now: 2);
        AssertBroken(Rule.Batch, Loads, "a 0-3; b 1-3; c 3-4", now: 1);
        AssertBroken(null, Scan(), "scan 2-5 T", now: 4);
        AssertBroken(Rule.MaxDose, Scan(), "scan 2-5 T", now: 3);
    }

    [Theory]
    [InlineData("red 0-1; white 1-3", Rule.Changeover)]
    [InlineData("red 0-1; white 1-2, 6-7", null)]
    public void Work_that_came_too_soon_and_can_stop_waits_out_the_rest(string schedule, Rule? broken) =>
        AssertBroken(broken, Paints.With([Paint("red", 1), Paint("white", 2)]), schedule, now: 2);

    [Fact]
    public void A_fault_in_recorded_work_is_a_note()
    {
        var lift = Lift(Preemption.None);
        var problem = lift.With([lift.Activities[0] with { Progress = new() { Start = 2, End = 5, Technicians = ["T"] } }]);
        var schedule = new Schedule(Parse("lift 2-5 T").Activities) { Now = 5 };
        Assert.Empty(Checker.Check(problem, schedule));
        Assert.Contains("runs out at period 4", Assert.Single(PastFaults.Of(problem, schedule, null)));
    }

    [Fact]
    public void A_message_says_who_when_and_what() => Assert.Equal(
        [
            "'white' takes 'line' at period 6, but 'red' has it until period 2. " +
                "The changeover from 'red' to 'white' takes 5 periods, and has only 4 periods.",
            "'T' works on 'c' until period 1, and on 'a' from period 1. The journey from 'yard' to 'north' takes 2 periods, and has no time.",
            "'b' goes into 'oven' at period 1, in the middle of the batch with 'a', which runs from period 0 to period 3.",
            "The crew of 'lift' at period 4 has 0 people qualified for 'crane' at level 2, but needs 1: " +
                "the 'crane' qualification of 'T' runs out at period 4.",
            "'T' takes a dose of 0.4 from period 0 to period 4, but their limit is 0.5, with 0.2 used already.",
        ],
        new (Problem Problem, string Schedule)[]
        {
            (Paints, "red 0-2; blue 4-5; white 6-7; plain 8-9"),
            (Errands, "c 0-1 T; a 1-3 T; b 0-1 U"),
            (Loads, "a 0-3; b 1-3; c 3-4"),
            (Lift(Preemption.None), "lift 2-5 T"),
            (Scan(), "scan 2-5 T"),
        }.Select(each => Assert.Single(Checker.Check(each.Problem, Parse(each.Schedule))).Message));

    private static Activity Paint(string id, int duration) =>
        new(id, duration) { Family = id, Preemption = Preemption.Full, Equipment = Amounts("line") };

    private static Activity Errand(string id, int duration, string place) => new(id, duration) { Place = place, MinTechnicians = 1 };

    private static Activity Load(string id, int duration, string? family) => new(id, duration) { Family = family, Equipment = Amounts("oven") };

    private static Problem Lift(Preemption preemption) => new(
        [new("lift", 3) { Preemption = preemption, Skills = Amounts("crane"), Levels = Amounts("crane", "crane") }],
        [
            new("T") { Qualifications = [new("crane") { Level = 2, Until = 4 }, new("crane") { Level = 3, From = 6 }] },
            new("U") { Qualifications = [new("crane") { Level = 2, From = 4 }] },
            Person("V", "crane"),
            Person("W", ""),
        ]);

    private static Problem Scan() => new(
        [new("scan", 3) { MinTechnicians = 1, Dose = 0.2m }],
        [new("T") { Limits = [new(0, 4) { Dose = 0.5m, Used = 0.2m }, new(4, 8) { Work = 2 }, new(10, 12) { Dose = 1, Used = 2 }] }]);

    private static void AssertBroken(Rule? rule, Problem problem, string schedule, int now = 0) => Assert.Equal(
        rule is { } broken ? [broken] : [],
        Checker.Check(problem, new Schedule(Parse(schedule).Activities) { Now = now }).Select(violation => violation.Rule));
}
