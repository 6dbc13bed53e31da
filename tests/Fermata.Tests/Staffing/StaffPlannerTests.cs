using Fermata.Tests.Solving;
using static Fermata.Tests.Solving.Runs;

namespace Fermata.Tests.Staffing;

public class StaffPlannerTests
{
    private static readonly StaffingOptions Limits = new() { Solve = Runs.Options(Method.Auto, 2_000), MostPeople = 2 };

    [Fact]
    public void Two_who_help_only_together_are_found()
    {
        var problem = new Problem(Jobs(2, 4, "fitter", "rigger"), [Person("fitter-1", "fitter"), Person("rigger-1", "rigger")]);
        var answer = StaffPlanner.Meet(problem, 4, Limits);
        Assert.Equal((SolveStatus.Optimal, 2, "fitter-2 rigger-2"), (answer.Status, answer.LowerBound, NewIds(answer.Added)));

        var points = StaffPlanner.Curve(problem, Limits).Points;
        Assert.Equal([(8, ""), (8, ""), (4, "fitter-2 rigger-2")], points.Select(point => (point.End ?? 0, NewIds(point.Added))));
    }

    [Fact]
    public void Two_cheap_people_beat_one_who_is_dear()
    {
        Technician[] staff =
        [
            Person("ann", "cut") with { Cost = 10 }, Person("bob", "weld") with { Cost = 10 }, Person("cy", "cut weld") with { Cost = 50 },
        ];
        var problem = new Problem(Jobs(3, 4, "cut", "weld"), staff);
        var answer = StaffPlanner.Meet(problem, 4, Limits);
        Assert.Equal((SolveStatus.Optimal, 80m, 80m, 2), (answer.Status, answer.Cost, answer.CostBound, answer.LowerBound));
        Assert.Equal([("ann", "extra-1"), ("bob", "extra-2")], answer.Added.Select(person => (person.Like, person.NewId)));

        var free = new Problem(problem.Activities, staff.Select(person => person with { Cost = null }));
        Assert.Equal("cy", Assert.Single(StaffPlanner.Meet(free, 4, Limits).Added).Like);
    }

    [Fact]
    public void A_night_pair_who_lack_a_third_are_named_and_given_one()
    {
        var days = Enumerable.Range(1, 3).Select(number => Person($"day{number}", "scaffold", 0, 4, 8, 12, 16, 20));
        var nights = Enumerable.Range(1, 2).Select(number => Person($"night{number}", "scaffold", 4, 8, 12, 16));
        var curve = StaffPlanner.Curve(new Problem(Jobs(3, 4, "scaffold", "scaffold", "scaffold"), days.Concat(nights)), Limits);
        var lone = Assert.Single(curve.Unpartnered);
        Assert.Equal(["night1", "night2"], lone.Technicians);
        Assert.Contains("it needs 3 with the skill 'scaffold', and only 2 are there", lone.Message);
        Assert.Equal(["night1", "night2"], curve.Spare);
        Assert.Equal((20, 12, "night1"), (curve.Points[0].End, curve.Points[1].End, Assert.Single(curve.Points[1].Added).Like));
    }

    [Fact]
    public void Someone_with_work_is_spared_if_a_colleague_can_take_it()
    {
        var problem = new Problem([.. Jobs(2, 2, "fit"), new Activity("cure", 6)], [Person("ann", "fit"), Person("bob", "fit")]);
        Assert.Single(StaffPlanner.Curve(problem, Limits).Spare);
    }

    [Fact]
    public void What_no_number_of_people_would_mend_is_named()
    {
        string Cause(Problem problem, int by) => StaffPlanner.Meet(problem, by, Limits).Cause?.Message ?? "";
        var (jobs, staff) = (Jobs(2, 4, "fit"), new[] { Person("ann", "fit", 0, 4, 8, 12) });
        var onRig = jobs.Select(job => job with { Equipment = Amounts("rig") });
        Assert.Contains("they compete for 'rig'", Cause(new Problem(onRig, staff, [new Equipment("rig", 1)]), 7));
        Assert.Contains("cannot end before period 12", Cause(new Problem([jobs[0], jobs[1] with { After = [new("job1")] }], staff), 9));
        Assert.Contains("'weld', which nobody in the plan has", Cause(new Problem(Jobs(1, 1, "weld"), staff), 9));
        Assert.Contains("'job1'", Cause(new Problem(Jobs(1, 6, "fit"), [.. staff, Person("bob", "fit", 4, 8)]), 12));
    }

    [Fact]
    public void The_backlog_is_cleared_down_to_a_priority()
    {
        var backlog = Jobs(4, 4, "fit").Select((job, at) => job with { Optional = true, Priority = at + 1 });
        var problem = new Problem(backlog, [Person("ann", "fit")], settings: new() { Horizon = 4 });
        var answer = StaffPlanner.Meet(problem, 4, Limits with { Priority = 3 });
        Assert.Equal((SolveStatus.Optimal, 2, "job4"), (answer.Status, answer.Added.Count, answer.Result?.Schedule?.LeftOut.Single().Id));
        Assert.Empty(StaffPlanner.Meet(problem, 4, Limits).Added);
    }

    [Fact]
    public void The_history_of_the_schedule_in_force_stays()
    {
        var problem = new Problem(Jobs(3, 4, "fit"), [Person("ann", "fit")]);
        var inForce = new Schedule(Parse("job1 0-4 ann; job2 4-8 ann; job3 8-12 ann").Activities) { Now = 5 };
        var options = Limits with { Schedule = inForce };
        Assert.Equal("job1 0-4 ann; job2 4-8 ann; job3 5-9 extra-1", Describe(StaffPlanner.Meet(problem, 9, options).Result?.Schedule));
        Assert.Equal([12, 9, 9], StaffPlanner.Curve(problem, options).Points.Select(point => point.End));
        Assert.Equal(SolveStatus.Infeasible, StaffPlanner.Meet(problem, 3, options).Status);
        Assert.Empty(StaffPlanner.Meet(problem, 12, options).Added);
    }

    [Fact]
    public void A_cancelled_call_claims_nothing()
    {
        var problem = new Problem(Jobs(3, 4, "fit"), [Person("ann", "fit")]);
        Assert.Equal(SolveStatus.Unknown, StaffPlanner.Meet(problem, 4, Limits, new CancellationToken(true)).Status);
        Assert.Equal(3, StaffPlanner.Curve(problem, Limits, new CancellationToken(true)).Points.Count);
    }

    private static List<Activity> Jobs(int count, int duration, params string[] skills) =>
        [.. Enumerable.Range(1, count).Select(number => new Activity($"job{number}", duration) { Skills = Amounts(skills) })];

    private static string NewIds(IEnumerable<AddedPerson> people) => string.Join(' ', people.Select(person => person.NewId));
}
