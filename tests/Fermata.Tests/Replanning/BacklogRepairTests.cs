using static Fermata.Tests.Solving.Runs;

namespace Fermata.Tests.Replanning;

/// <summary>One person's eight hours are full with three jobs, and a fourth waits in the backlog.</summary>
public class BacklogRepairTests
{
    private static readonly Activity[] Work = [Job("pump", 3, 2), Job("paint", 2, 5), Job("valve", 3, 3), Job("sweep", 3, 5)];
    private static readonly Schedule Earlier = new(Parse("pump 0-3 A; paint 3-5 A; valve 5-8 A").Activities) { LeftOut = [new("sweep", "")] };

    [Theory]
    [InlineData(Preference.Stable)]
    [InlineData(Preference.Balanced)]
    public void An_urgent_job_takes_the_place_of_the_least(Preference prefer) =>
        Assert.Equal("pump 0-3 A; valve 5-8 A; leak 3-5 A", Describe(Replan([.. Work, Job("leak", 2, 1)], prefer).Schedule));

    [Fact]
    public void Freed_hours_are_filled_from_the_backlog() => Assert.Equal("pump 0-3 A; paint 3-5 A; sweep 5-8 A", Describe(Replan(Work.Where(job => job.Id != "valve")).Schedule));

    [Fact]
    public void A_plan_that_has_not_changed_stays() => Assert.Equal(0, Replan(Work).Changes?.Count);

    [Fact]
    public void Work_that_has_begun_is_not_dropped()
    {
        var result = Replan([.. Work, Job("leak", 3, 1)], now: 4);
        Assert.Equal("pump 0-3 A; paint 3-5 A; leak 5-8 A", Describe(result.Schedule));
        Assert.Equal(303, result.Penalty);
    }

    [Fact]
    public void Each_job_that_is_left_out_has_its_own_reason()
    {
        Activity[] work =
        [
            Job("pump", 8, 1), Job("weld", 1, 1) with { Skills = Amounts("welding"), WorkOrder = "W" }, Job("grind", 1, 1) with { WorkOrder = "W" },
            Job("sweep", 1, 5), Job("mop", 1, 5) with { After = [new("sweep")] },
        ];
        Assert.Equal(
            [
                "'weld' needs 1 person with skill 'welding', but nobody has it.",
                "It is done only with the rest of work order 'W', and 'weld' cannot be done.",
                "It lost to other work: the staff is fully booked.",
                "It comes after 'sweep', which is left out.",
            ],
            Schedule(Plan(work), Options(Method.Search, 1000)).LeftOut.Select(job => job.Reason));
    }

    [Fact]
    public void A_balanced_repair_moves_one_more_job_to_end_before_the_weekend()
    {
        var problem = new Problem([Job("a", 2, 3), Job("b", 2, 3), Job("new", 4, 3)], [Person("A", "", 0, 8, 48, 56)], null, new() { Horizon = 56 });
        problem = problem.With(problem.Activities.Select(activity => activity with { Optional = false }));
        (int?, int?) Repair(Preference prefer) => Replanner.Replan(problem, Parse("a 0-2 A; b 4-6 A"), new() { Prefer = prefer, Solve = Options(Method.Auto, 5000) }) is var result
            ? (result.Schedule?.Makespan, result.Changes?.Count)
            : default;
        Assert.Equal([(52, 1), (8, 2)], new[] { Repair(Preference.Stable), Repair(Preference.Balanced) });
    }

    private static Activity Job(string id, int hours, int priority) => new(id, hours) { MinTechnicians = 1, Optional = true, Priority = priority };

    private static Problem Plan(IEnumerable<Activity> work) => new(work, [new("A")], null, new() { Horizon = 8 });

    private static SolveResult Replan(IEnumerable<Activity> work, Preference prefer = Preference.Stable, int now = 0) =>
        Replanner.Replan(Plan(work), Earlier, new() { Now = now, Prefer = prefer, Solve = Options(Method.Auto, 5000) });
}
