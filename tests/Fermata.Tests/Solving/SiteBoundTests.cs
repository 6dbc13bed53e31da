using Fermata.Conflicts;
using Fermata.Construction;
using Fermata.Primitives;
using Fermata.Proof.Bounds;
using Fermata.Proof.CpSat;
using static Fermata.Tests.Solving.Runs;

namespace Fermata.Tests.Solving;

/// <summary>The bounds and the exact model under a regulated site's rules, against answers worked out by hand.</summary>
public class SiteBoundTests
{
    // Red, white and blue is the quickest tour, and the line is set for red.
    [Fact]
    public void A_machine_changes_over_to_each_of_its_families() => AssertBound((12 * 2) + 1 + 2, new(
        Enumerable.Range(0, 12).Select(at => On("line", $"A{at}", 2, new[] { "red", "white", "blue" }[at % 3])),
        null,
        [new("line") { Family = "red", Changeovers = [new("red", "white", 1), new("white", "blue", 2), new("*", "*", 5)] }]));

    // The red loads take 5 and 3, and the blue one 2.
    [Fact]
    public void Each_family_fills_batches_of_its_own() => AssertBound(5 + 3 + 2, new(
        [.. new[] { 5, 4, 4, 3 }.Select((duration, at) => On("oven", $"R{at}", duration, "red")), On("oven", "B", 2, "blue")],
        null,
        [new("oven", 3) { Batch = true }]));

    // Four families of one load each leave two for each oven.
    [Fact]
    public void Ovens_to_choose_from_share_the_batches_and_the_changeovers() => AssertBound(4 + 2 + 4, new(
        Enumerable.Range(0, 4).Select(at => new Activity($"A{at}", 4)
        {
            Family = $"F{at}",
            Modes = [new("left") { Equipment = Amounts("left") }, new("right") { Equipment = Amounts("right") }],
        }),
        null,
        new[] { "left", "right" }.Select(id => new Equipment(id, 8) { Batch = true, Changeovers = [new("*", "*", 2)] })));

    // Two people may each work two periods of a day, so the last two of the ten fall on the third.
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Daily_limits_spread_work_over_days(bool isDose) => AssertBound(48 + 1, new(
        Enumerable.Range(0, 10).Select(at => new Activity($"A{at}", 1) { MinTechnicians = 1, Dose = 0.5m }),
        new[] { "T", "U" }.Select(id => new Technician(id)
        {
            Limits = [.. Enumerable.Range(0, 5).Select(day => new PersonalLimit(24 * day, 24 * (day + 1))
            {
                Dose = isDose ? 1 : null,
                Work = isDose ? null : 2,
            })],
        })));

    [Fact]
    public void Work_that_is_kept_apart_shares_no_period()
    {
        var problem = new Problem(
            [new("weld", 3) { Tags = ["hot"] }, new("paint", 4) { Tags = ["wet"] }], settings: new() { Apart = [new("hot", "wet")] });
        var sets = new CompatibleSets(Presolve.Run(problem).Instance, new WorkClock(Budget.Unlimited, long.MaxValue));
        Assert.Equal((true, false), (sets.Refutes(6, 1), sets.Refutes(7, 1)));
    }

    // Nothing but the waits themselves makes these take longer than their work.
    [Fact]
    public void A_plan_without_a_horizon_has_room_for_every_wait()
    {
        Activity[] work = [On("line", "a", 1, "red") with { Place = "north" }, On("line", "b", 1, "blue") with { Place = "south" }];
        Activity[] attended = Array.ConvertAll(work, activity => activity with { Skills = Amounts("fit") });
        Assert.Equal(
            [102, 52, 72, 91],
            new Problem[]
            {
                new(work, null, [new("line") { Family = "white", Changeovers = [new("*", "*", 50)] }]),
                new(attended, [Person("T", "fit")], [new("line")], new() { Travel = [new("*", "*", 50)] }),
                new(attended, [new("T") { Qualifications = [new("fit") { From = 70 }] }], [new("line")]),
                new(attended, [Person("T", "fit") with { Limits = [new(0, 90) { Work = 1 }] }], [new("line")]),
            }.Select(problem => Schedule(problem, Options(Method.Exact, 100_000)).Makespan));
    }

    // U may come along to the first job only once T cannot do it alone, and only those who came along may do the second.
    [Fact]
    public void A_plan_without_a_horizon_can_wait_for_a_qualification_to_run_out() => Assert.Equal(42, Schedule(
        new(
            [
                new("a", 1) { Preemption = Preemption.Breaks, Skills = Amounts("fit", "weld") },
                new("b", 1) { Skills = Amounts("sign"), After = [new("a") { Crew = CrewRule.Same }] },
            ],
            [Person("T", "fit") with { Qualifications = [new("weld") { Until = 40 }] }, Person("U", "weld sign")]),
        Options(Method.Exact, 100_000)).Makespan);

    [Fact]
    public void A_model_with_too_many_pairs_is_declined()
    {
        var work = Enumerable.Range(0, 1200).Select(at => On("line", $"A{at}", 1, $"F{at % 4}")).ToList();
        long SizeWith(Equipment line)
        {
            var instance = Presolve.Run(new Problem(work, null, [line])).Instance;
            return new ModelChoice(Assert.IsType<TimeWindows>(TimeWindows.For(instance, instance.Horizon, new Placer(instance)))).Size;
        }

        Assert.InRange(SizeWith(new("line")), 0, ModelChoice.LargestSize);
        Assert.InRange(SizeWith(new("line") { Changeovers = [new("*", "*", 1)] }), ModelChoice.LargestSize + 1, long.MaxValue);
    }

    private static Activity On(string piece, string id, int duration, string family) =>
        new(id, duration) { Family = family, Equipment = Amounts(piece) };

    private static void AssertBound(int optimum, Problem problem)
    {
        var bound = new WorkContent(Presolve.Run(problem).Instance);
        Assert.Equal((true, false), (bound.Refutes(optimum - 1, Budget.Unlimited), bound.Refutes(optimum, Budget.Unlimited)));
        Assert.Equal(optimum, Schedule(problem, Options(Method.Auto, 20_000)).Makespan);
    }
}
