using Fermata.Primitives;
using Fermata.Tests.Solving;

namespace Fermata.Tests.Staffing;

public class StaffingPropertyTests
{
    private const int MostAdded = 3;
    private static readonly int Scale = int.Parse(Environment.GetEnvironmentVariable("FERMATA_TEST_SCALE") ?? "1", null);
    private static readonly StaffingOptions Options = new() { Solve = Runs.Options(Method.Auto, 3_000), MostPeople = 2 };

    [Fact]
    public void The_fewest_and_the_cheapest_are_those_of_brute_force()
    {
        var (helped, hopeless) = (0, 0);
        foreach (var seed in Enumerable.Range(0, 24 * Scale))
        {
            var problem = Plain(seed, withRates: seed % 2 == 0);
            var ends = Copies(problem, MostAdded)
                .Select(copies => (Copies: copies, End: BruteForce.Optimum(With(problem, copies)))).ToList();

            // The time is one that needs more people if any does, and now and then one that none can meet.
            var by = Math.Max(0, (ends.Min(each => each.End) ?? 5) - (seed % 5 == 0 ? 1 : 0));
            var enough = ends.Where(each => each.End <= by).Select(each => (Price(each.Copies, by), each.Copies.Count)).Order().ToList();
            var answer = StaffPlanner.Meet(problem, by, Options);
            AssertSound(problem, answer, seed);
            var outlay = (answer.Cost ?? 0, answer.Added.Count);
            if (answer.Status == SolveStatus.Infeasible)
            {
                Assert.Equal((seed, 0), (seed, enough.Count));
                hopeless++;
            }
            else if (answer.Added.Count <= MostAdded)
            {
                Assert.Equal((seed, SolveStatus.Optimal, enough[0]), (seed, answer.Status, outlay));
                helped += Math.Sign(answer.Added.Count);
            }
            else
            {
                Assert.All(enough, each => Assert.True(outlay.CompareTo(each) < 0, $"seed {seed}"));
            }
        }

        Assert.True(helped >= 6 && hopeless >= 2, $"{helped} needed people, and {hopeless} were hopeless.");
    }

    // Brute force does not know these rules, but the solver is held to them by its own tests.
    [Fact]
    public void No_claim_is_untrue_under_any_rule() => Assert.All(Enumerable.Range(0, 15 * Scale), seed =>
    {
        var problem = Rich(seed);
        var by = Math.Max(problem.Now, new Rng(seed, 5).Between(3, 8));
        var answer = StaffPlanner.Meet(problem, by, Options);
        AssertSound(problem, answer, seed);
        var ruledOut = answer.Status == SolveStatus.Infeasible ? 2 : Math.Min(2, answer.LowerBound - 1);
        var dated = new Problem(
            problem.Activities, problem.Technicians, problem.Equipment,
            problem.Settings with { Horizon = Math.Min(by, problem.Settings.Horizon ?? by) });
        foreach (var copies in Copies(problem, ruledOut).Where(copies => copies.Count == ruledOut))
        {
            Assert.Equal((seed, null), (seed, Solver.Solve(With(dated, copies), Runs.Options(Method.Search, 500)).Schedule?.Makespan));
        }
    });

    [Fact]
    public void Each_point_of_a_curve_is_that_of_brute_force() => Assert.All(Enumerable.Range(0, 6 * Scale), seed =>
    {
        var problem = Plain(seed, withRates: false);
        var curve = StaffPlanner.Curve(problem, Options);
        var least = curve.Points.Select(point => Copies(problem, point.People).Min(copies => BruteForce.Optimum(With(problem, copies))));
        Assert.Equal(least, curve.Points.Select(point => point.End));
    });

    [Fact]
    public void A_curve_is_valid_and_never_gets_worse_under_any_rule() => Assert.All(Enumerable.Range(0, 5 * Scale), seed =>
    {
        var problem = Rich(seed);
        var curve = StaffPlanner.Curve(problem, Options with { Solve = Runs.Options(Method.Search, 500) });
        var ranks = curve.Points.Select(point => (point.End is null, point.Result.Penalty, point.End)).ToList();
        Assert.Equal(ranks.OrderDescending(), ranks);
        Assert.All(curve.Points.Where(point => point.End is not null), point =>
            Assert.Empty(Checker.Check(With(problem, point.Added), point.Result.Schedule ?? new([]))));
        if (curve.WithoutSpare is { } lean)
        {
            var ahead = lean.Activities.SelectMany(entry => entry.Segments)
                .Where(segment => segment.End > Math.Max(segment.Start, problem.Now));
            Assert.Empty(ahead.SelectMany(segment => segment.Technicians).Intersect(curve.Spare));
            Assert.Empty(Checker.Check(problem, lean));
            Assert.InRange(lean.Makespan, 0, curve.Points[0].End ?? 0);
        }
    });

    private static void AssertSound(Problem problem, StaffingAnswer answer, int seed)
    {
        Assert.Equal((seed, answer.Status == SolveStatus.Infeasible), (seed, answer.Cause?.Message.Length > 0));
        Assert.Equal((seed, answer.Status is SolveStatus.Optimal or SolveStatus.Feasible), (seed, answer.Result is not null));
        if (answer.Result?.Schedule is { } schedule)
        {
            Assert.Empty(Checker.Check(With(problem, answer.Added), schedule));
            var required = problem.Activities.Where(activity => !activity.Optional).Select(activity => activity.Id);
            Assert.All(schedule.Activities.IntersectBy(required, entry => entry.Id), entry => Assert.InRange(entry.End, 0, answer.By));
            Assert.InRange(answer.LowerBound, 0, answer.Added.Count);
        }
    }

    private static Problem Plain(int seed, bool withRates)
    {
        var (made, rng) =
            (TinyProblems.Make(seed, activities: 3, technicians: 2, longest: 2, horizon: 7, strictness: 0.3), new Rng(seed, 9));
        return new Problem(
            made.Activities.Select(activity => activity with { MinTechnicians = Math.Max(1, activity.MinTechnicians), Release = 0 }),
            made.Technicians.Select(person => person with { Cost = withRates ? rng.Between(1, 9) : null }),
            made.Equipment.Select(piece => piece with { Capacity = 2 * piece.Capacity }),
            made.Settings);
    }

    private static Problem Rich(int seed)
    {
        var problem = SiteProblems.Tiny(seed);
        return seed % 3 == 0 && Solver.Solve(problem, Runs.Options(Method.Search, 200)).Schedule is { } earlier
            ? BacklogProblems.WithProgress(problem, earlier, 2, new Rng(seed, 3))
            : problem;
    }

    private static decimal Price(List<Technician> copies, int by) => copies.Sum(person =>
        (person.Cost ?? 0) * Enumerable.Range(0, by)
            .Count(period => person.Available?.Any(span => span.Start <= period && period < span.End) ?? true));

    /// <summary>Every choice of up to so many copies.</summary>
    private static IEnumerable<List<Technician>> Copies(Problem problem, int most, int from = 0) => most <= 0 ? [[]] : Enumerable
        .Range(from, problem.Technicians.Count - from)
        .SelectMany(at => Copies(problem, most - 1, at)
            .Select(others => others.Append(problem.Technicians[at] with { Id = $"copy{most}" }).ToList()))
        .Prepend([]);

    private static Problem With(Problem problem, IEnumerable<Technician> copies) =>
        new(problem.Activities, problem.Technicians.Concat(copies), problem.Equipment, problem.Settings);

    private static Problem With(Problem problem, IEnumerable<AddedPerson> added) =>
        With(problem, added.Select(each => problem.Technicians.First(person => person.Id == each.Like) with { Id = each.NewId }));
}
