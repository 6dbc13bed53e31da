using Fermata.Construction;
using Fermata.Objectives;
using Fermata.Preferences;
using Fermata.Primitives;
using Fermata.Schedules;
using Fermata.Solving;
using static Fermata.Tests.Solving.Runs;

namespace Fermata.Tests.Solving;

/// <summary>An even load over this plan and the weeks before it.</summary>
public class EarlierWeeksTests
{
    private const int Length = 24;

    private static readonly SolveOptions Brief = Options(Method.Search, 20_000);

    // It sets the end, so that the other work can go to anyone.
    private static readonly Activity Cure = new("cure", Length);

    private static readonly Activity[] SixJobs = [Cure, .. Enumerable.Range(0, 6).Select(number => Fitting($"j{number}", 4))];

    [Theory]
    [InlineData(0, 0, 12)]
    [InlineData(48, 40, 8)]
    [InlineData(40, 48, 16)]
    [InlineData(90, 10, 0)]
    public void Whoever_worked_more_lately_gets_less_now(int ann, int bob, int annNow)
    {
        var problem = new Problem(SixJobs, [Fitter("ann", ann, 96), Fitter("bob", bob, 96)]);
        Assert.Equal([annNow, 24 - annNow], Scorecard.Of(problem, Schedule(problem, Brief)).People.Select(score => score.Work));
    }

    [Fact]
    public void Shares_are_compared_and_not_hours()
    {
        // Ann was away for half of the time: (24 + 12) / (48 + 24) is (48 + 12) / (96 + 24).
        var problem = new Problem(SixJobs, [Fitter("ann", 24, 48), Fitter("bob", 48, 96)]);
        var card = Scorecard.Of(problem, Schedule(problem, Brief));
        Assert.Equal([(12, 50), (12, 50)], card.People.Select(score => (score.Work, score.OverallLoad)));
    }

    [Fact]
    public void A_repair_counts_earlier_weeks_besides_the_past_of_the_plan()
    {
        string Added(int ann)
        {
            var problem = new Problem([Cure, Fitting("old", 8), Fitting("new", 4)], [Fitter("ann", ann, 96), Fitter("bob", 40, 96)]);
            var result = Replanner.Replan(problem, Parse("cure 0-24; old 0-8 bob"), new() { Now = 8, Solve = Brief });
            return Assert.IsType<Schedule>(result.Schedule).Activities[2].Segments[0].Technicians[0];
        }

        Assert.Equal(("ann", "bob"), (Added(ann: 44), Added(ann: 52)));
    }

    [Fact]
    public void Work_beyond_the_duty_counts_as_duty_and_a_newcomer_has_no_earlier_weeks()
    {
        var ann = Fitter("ann", 30, 20);
        Assert.Equal((30, 30), ann.Earlier);
        Assert.Equal((0, 0), new AddedPerson(ann, "new").Person.Earlier);
    }

    [Fact]
    public void The_search_shares_the_work_nearly_as_well_as_brute_force()
    {
        // A point is as bad as an hour of needless work, so this is three minutes' worth.
        const double Slack = 0.05;
        var problems = Enumerable.Range(0, 30).Select(Drawn).ToList();
        Assert.All(problems, problem => Assert.InRange(Excess(problem, solved: problem), 0, Slack));

        Problem Forgetful(Problem problem) =>
            new(problem.Activities, problem.Technicians.Select(person => person.Alike(person.Id)), [], problem.Settings);
        Assert.InRange(problems.Count(problem => Excess(problem, Forgetful(problem)) > Slack), 20, 30);
    }

    [Fact]
    public void The_term_and_the_scorecard_agree_with_a_plain_sum() => Assert.All(Enumerable.Range(100, 60), seed =>
    {
        var problem = Drawn(seed);
        var state = new SolveState(problem, Options(Method.Search, 100));
        state.Solve(Budget.Unlimited);
        var (instance, solution) = (state.Instance, Assert.IsType<Fermata.Model.Solution>(state.Incumbent.Best));
        var schedule = solution.ToSchedule(problem, instance);
        var stints = schedule.Activities.SelectMany(work => work.Segments).ToList();
        long WorkOf(Technician person) => stints.Where(stint => stint.Technicians.Contains(person.Id)).Sum(stint => stint.End - stint.Start);
        var worked = problem.Technicians.Select(WorkOf).ToArray();

        var week = new Week(problem, Assert.IsType<TimeWindows>(TimeWindows.For(instance, Length, new Placer(instance))), Length);
        var total = Term.TotalOf([Assert.IsType<BalanceTerm>(Balances.OfLoad(week))], instance, solution);
        Assert.Equal(Unevenness(problem, worked), (double)total / Week.Point, 1e-3);

        var shares = problem.Technicians.Zip(worked, (person, work) => 100.0 * ((person.EarlierWork ?? 0) + work) / DutyOf(person)).ToList();
        Assert.Equal((int)Math.Round(shares.Max() - shares.Min()), Scorecard.Of(problem, schedule).LoadSpread);
    });

    private static Activity Fitting(string id, int duration) => new(id, duration) { Skills = Amounts("fit") };

    private static Technician Fitter(string id, int work, int duty) => new(id) { Skills = ["fit"], EarlierWork = work, EarlierDuty = duty };

    // How much less even the search's schedule is than the best of all ways to share the work.
    private static double Excess(Problem problem, Problem solved)
    {
        var worked = Scorecard.Of(solved, Schedule(solved, Brief)).People.Select(score => score.Work).ToArray();
        long[][] sharings = [new long[worked.Length]];
        foreach (var job in problem.Activities.Skip(1))
        {
            sharings = [.. sharings.SelectMany(_ => Enumerable.Range(0, worked.Length), (work, person) => With(work, person, job.Duration))];
        }

        return Unevenness(problem, worked) - sharings.Min(work => Unevenness(problem, work));
    }

    private static long[] With(long[] work, int person, int more) => [.. work.Select((own, index) => index == person ? own + more : own)];

    private static int DutyOf(Technician person) => (person.EarlierDuty ?? 0) + Length;

    // All the work fits into one person's duty, so every way to share it is a schedule.
    private static Problem Drawn(int seed)
    {
        var rng = new Rng(seed, 211);
        Technician Someone(int number)
        {
            var duty = rng.Between(10, 100);
            return rng.Chance(0.2) ? Person($"T{number}", "fit") : Fitter($"T{number}", duty * rng.Between(30, 60) / 100, duty);
        }

        return new Problem(
            [Cure, .. Enumerable.Range(0, rng.Between(3, 6)).Select(number => Fitting($"j{number}", rng.Between(1, 4)))],
            [.. Enumerable.Range(0, rng.Between(2, 3)).Select(Someone)],
            [],
            new() { Preferences = new() { UrgentFirst = 0 } });
    }

    // The variance of the shares, with each weighed by its duty.
    private static double Unevenness(Problem problem, long[] worked)
    {
        var people = problem.Technicians
            .Zip(worked, (person, work) => (Work: (double)(person.EarlierWork ?? 0) + work, Duty: DutyOf(person))).ToList();
        var mean = people.Sum(each => each.Work) / people.Sum(each => each.Duty);
        return people.Sum(each => each.Duty * Math.Pow((each.Work / each.Duty) - mean, 2));
    }
}
