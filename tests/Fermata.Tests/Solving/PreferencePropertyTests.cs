using Fermata.Construction;
using Fermata.Model;
using Fermata.Objectives;
using Fermata.Preferences;
using Fermata.Primitives;
using Fermata.Schedules;
using Fermata.Solving;

namespace Fermata.Tests.Solving;

/// <summary>The search for the preferences, on seeded problems with all the rules at once.</summary>
[Trait("Speed", "Slow")]
public class PreferencePropertyTests
{
    private static readonly int Seeds = 16 * int.Parse(Environment.GetEnvironmentVariable("FERMATA_TEST_SCALE") ?? "1", null);
    private static readonly Lazy<List<Untidy>> All = new(() => [.. Enumerable.Range(0, Seeds).Select(FirstAnswer).OfType<Untidy>()]);

    [Theory]
    [InlineData(0)]
    [InlineData(10)]
    public void Tidying_keeps_every_rule_and_takes_no_more_than_the_allowance(int allowance)
    {
        var gains = All.Value.ConvertAll(start =>
        {
            var stated = start.Problem;
            var problem = new Problem(stated.Activities, stated.Technicians, stated.Equipment, stated.Settings with { Allowance = allowance });
            var finalist = new Finalist(problem, start.Instance, start.Solution);
            new PreferenceRun(finalist, Runs.Options(Method.Search, 10_000), null).Run(Budget.Unlimited);
            var (before, after) = (start.Solution.ToSchedule(problem, start.Instance), finalist.Best.ToSchedule(problem, start.Instance));
            var factor = 1 + (allowance / 100m);
            Assert.Empty(Checker.Check(problem, after));
            Assert.InRange(after.Makespan, 0, factor * before.Makespan);
            Assert.InRange(Costs.Of(problem, after).Total, 0, (factor * Costs.Of(problem, before).Total) + 0.001m);
            return PointsOf(start, start.Solution, after.Makespan) - PointsOf(start, finalist.Best, after.Makespan);
        });
        Assert.InRange(gains.Count(gain => gain > 0), Seeds / 2, Seeds);
    }

    [Fact]
    public void A_total_that_follows_the_moves_is_the_full_total() => Assert.All(All.Value, start =>
    {
        var (instance, week) = (start.Instance, WeekOf(start, start.Solution.Makespan));
        var rule = new ObjectiveRule(instance, PreferenceTerms.For(week, week.End));
        var placed = instance.Jobs.Zip(start.Solution.Bookings, (job, booking) => (Way: job.In(booking), Booking: booking)).ToList();
        placed.ForEach(each => rule.Put(each.Way, each.Booking));
        var moved = placed.Where((_, index) => index % 3 != 1).ToList();
        moved.ForEach(each => rule.Lift(each.Way, each.Booking));
        Enumerable.Reverse(moved).ToList().ForEach(each => rule.Put(each.Way, each.Booking));

        // The balances round their sums of squares.
        Assert.InRange(rule.Total - PointsOf(start, start.Solution, week.End), -instance.Jobs.Length, instance.Jobs.Length);
    });

    private static long PointsOf(Untidy start, Solution solution, int end)
    {
        var week = WeekOf(start, Math.Max(end, start.Solution.Makespan));
        return Term.TotalOf(PreferenceTerms.For(week, week.End), start.Instance, solution);
    }

    private static Week WeekOf(Untidy start, int end) =>
        new(start.Problem, Assert.IsType<TimeWindows>(TimeWindows.For(start.Instance, end, new Placer(start.Instance))), end);

    private static Untidy? FirstAnswer(int seed)
    {
        var rng = new Rng(seed, 103);
        var plain = Selection.RequiredPart(CostProblems.Medium(seed));
        var problem = plain.With(plain.Activities.Select(activity => activity with
        {
            WorkOrder = rng.Chance(0.7) ? $"order {rng.Next(6)}" : null,
            Priority = rng.Between(1, 5),
            Prefer = [.. plain.Technicians.Where(_ => rng.Chance(0.1)).Select(person => person.Id)],
        }));
        var state = new SolveState(problem, Runs.Options(Method.Search, 1_000));
        state.Solve(Budget.Unlimited);
        return state.Incumbent.Best is { } best ? new Untidy(problem, state.Instance, best) : null;
    }

    private sealed record Untidy(Problem Problem, Instance Instance, Solution Solution);
}
