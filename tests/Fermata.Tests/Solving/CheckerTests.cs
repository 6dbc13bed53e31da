using Fermata.Primitives;
using static Fermata.Tests.Solving.Runs;

namespace Fermata.Tests.Solving;

public class CheckerTests
{
    private static readonly Problem Shop = new(
        [
            new("a", 2) { Skills = Amounts("weld"), Release = 1, Deadline = 12 },
            new("b", 2) { Preemption = Preemption.Partial, Equipment = Amounts("cell"), Held = ["cell"], MinTechnicians = 1, After = [new("a", 1)] },
            new("c", 1) { Equipment = Amounts("cell"), Pin = new() { Technicians = ["U"] } },
        ],
        [Person("T", "weld"), Person("U", "", 0, 25), Person("V", "weld")],
        [new("cell")],
        new() { Horizon = 30 });

    [Theory]
    [InlineData("a 1-3 T; b 4-5 T, 6-7 U; c 0-1 U", null)]
    [InlineData("a 1-3 T; b 4-6 T", Rule.Completeness)]
    [InlineData("a 1-2 T; b 4-6 T; c 0-1 U", Rule.Duration)]
    [InlineData("a 0-2 T; b 4-6 T; c 0-1 U", Rule.Release)]
    [InlineData("a 11-13 T; b 14-16 T; c 0-1 U", Rule.Deadline)]
    [InlineData("a 1-3 T; b 29-31 T; c 0-1 U", Rule.Horizon)]
    [InlineData("a 1-3 T; b 3-5 T; c 0-1 U", Rule.Precedence)]
    [InlineData("a 1-3 T; b 4-6; c 0-1 U", Rule.Crew)]
    [InlineData("a 1-3 U; b 4-6 T; c 0-1 U", Rule.Skills)]
    [InlineData("a 1-3 T; b 4-6 T; c 25-26 U", Rule.Duty)]
    [InlineData("a 1-3 T+U; b 4-6 T; c 2-3 U", Rule.DoubleBooking)]
    [InlineData("a 1-3 T; b 4-5 T, 6-7 T; c 5-6 U", Rule.Capacity)]
    [InlineData("a 1-2 T, 3-4 T; b 5-7 T; c 0-1 U", Rule.Preemption)]
    [InlineData("a 1-2 T, 2-3 V; b 4-6 T; c 0-1 U", Rule.Preemption)]
    [InlineData("a 1-3 T; b 4-6 T; c 0-1 T", Rule.Pin)]
    public void NamesTheOneRuleThatIsBroken(string schedule, Rule? rule) =>
        Assert.Equal(rule is { } broken ? [broken] : [], Checker.Check(Shop, Parse(schedule)).Select(violation => violation.Rule).Distinct());

    [Fact]
    public void NamesEveryBrokenRuleAtOnce() => Assert.Equal(
        [Rule.Release, Rule.Precedence, Rule.Skills, Rule.Capacity, Rule.Pin],
        Checker.Check(Shop, Parse("a 0-2 U; b 2-4 T; c 3-4 V")).Select(violation => violation.Rule).Order());

    [Fact]
    public void CatchesDamageToValidSchedules()
    {
        var damaged = 0;
        for (var seed = 0; seed < 60; seed++)
        {
            var problem = TinyProblems.Medium(seed);
            if (Solver.Solve(problem, Options(Method.Search, 0)).Schedule is not { } schedule)
            {
                continue;
            }

            var rng = new Rng(seed);
            foreach (var activity in schedule.Activities.Where(activity => activity.End > activity.Start))
            {
                var hit = activity.Segments[rng.Next(activity.Segments.Count)];
                var rival = schedule.Activities.SelectMany(other => other.Segments).Where(other => other != hit && other.Start < hit.End && hit.Start < other.End && other.End > other.Start);
                Segment?[] damages =
                [
                    new(hit.Start, hit.End + 1, hit.Technicians),
                    new(hit.Start + 1, hit.End, hit.Technicians),
                    new(hit.Start + 900, hit.End + 900, hit.Technicians),
                    new(hit.Start, hit.End, hit.Technicians.Append("nobody")),

                    // No crew has anyone to spare.
                    hit.Technicians.Count == 0 ? null : new(hit.Start, hit.End, hit.Technicians.Skip(1)),
                    rival.SelectMany(other => other.Technicians).FirstOrDefault() is { } busy ? new(hit.Start, hit.End, hit.Technicians.Append(busy)) : null,
                ];
                foreach (var damage in damages.OfType<Segment>())
                {
                    var changed = new ScheduledActivity(activity.Id, activity.Segments.Select(segment => segment == hit ? damage : segment));
                    Assert.NotEmpty(Checker.Check(problem, new Schedule(schedule.Activities.Select(other => other == activity ? changed : other))));
                    damaged++;
                }
            }
        }

        Assert.True(damaged > 1000, $"{damaged} damaged");
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void PassesNoScheduleThatBeatsBruteForce()
    {
        var tried = 0;
        for (var seed = 0; seed < 80; seed++)
        {
            // With one rule dropped the solver often does better, and the checker must then object.
            var problem = TinyProblems.Tiny(seed);
            var optimum = BruteForce.Optimum(problem) ?? int.MaxValue;
            Func<Activity, Activity>[] loosenings =
            [
                activity => activity with { Preemption = Preemption.Full, Held = [] }, activity => activity with { After = [] },
                activity => activity with { Release = 0, Deadline = null }, activity => activity with { Pin = null },
                activity => activity with { Equipment = Amounts(), Held = [] }, activity => activity with { Skills = Amounts() },
            ];
            foreach (var loosen in loosenings)
            {
                var looser = new Problem(problem.Activities.Select(loosen), problem.Technicians, problem.Equipment, problem.Settings);
                if (Solver.Solve(looser, Options(Method.Greedy, 0)).Schedule is { } schedule && schedule.Makespan < optimum)
                {
                    Assert.NotEmpty(Checker.Check(problem, schedule));
                    tried++;
                }
            }
        }

        Assert.True(tried > 50, $"{tried} tried");
    }
}
