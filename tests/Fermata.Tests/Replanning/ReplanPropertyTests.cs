using System.Collections.Concurrent;
using Fermata.Primitives;
using Fermata.Tests.Solving;
using static Fermata.Tests.Solving.Runs;

namespace Fermata.Tests.Replanning;

[Trait("Speed", "Slow")]
public class ReplanPropertyTests
{
    private static readonly ConcurrentDictionary<int, int?> OptimaAfterChanges = [];
    private static readonly ConcurrentDictionary<int, int?> OptimaAfterOverruns = [];

    [Theory]
    [InlineData(Preference.Stable, Method.Auto)]
    [InlineData(Preference.Shortest, Method.Auto)]
    [InlineData(Preference.Shortest, Method.Exact)]
    public void AgreesWithBruteForceOnWhatIsStillPossible(Preference prefer, Method method)
    {
        var (repaired, impossible) = (0, 0);
        foreach (var (seed, changed, earlier, now) in Cases(TinyProblems.Tiny, 200))
        {
            var optimum = OptimaAfterChanges.GetOrAdd(seed, _ => BruteForce.Optimum(changed, earlier, now));
            var result = Replan(changed, earlier, now, prefer, method);
            Assert.Equal((seed, optimum is null), (seed, result.Status == SolveStatus.Infeasible));
            if (result.Schedule is null)
            {
                impossible++;
                continue;
            }

            repaired++;
            Assert.True(result.LowerBound <= optimum, $"seed {seed}");
            Assert.True(prefer == Preference.Stable || (result.Status, result.Schedule.Makespan) == (SolveStatus.Optimal, optimum), $"seed {seed}");
        }

        Assert.True(repaired > 30 && impossible > 5, $"{repaired}, {impossible}");
    }

    [Theory]
    [InlineData(Preference.Stable, Method.Auto)]
    [InlineData(Preference.Shortest, Method.Search)]
    [InlineData(Preference.Shortest, Method.Tree)]
    public void ThePastNeverChangesAndTheRestKeepsEveryRule(Preference prefer, Method method)
    {
        var repaired = 0;
        foreach (var (_, changed, earlier, now) in Cases(TinyProblems.Medium, 70))
        {
            if (Replanner.Replan(changed, earlier, new() { Now = now, Prefer = prefer, Solve = Options(method, 2000) }).Schedule is { } schedule)
            {
                repaired++;
                Assert.Empty(Checker.Check(changed, schedule));
                Assert.Equal(Past(earlier, changed, now), Past(schedule, changed, now));
            }
        }

        Assert.True(repaired > 25, $"{repaired} repaired");
    }

    [Theory]
    [InlineData(Preference.Stable, Method.Auto)]
    [InlineData(Preference.Shortest, Method.Auto)]
    [InlineData(Preference.Shortest, Method.Exact)]
    public void WorkThatHasBegunWaitsForAPredecessorThatOverran(Preference prefer, Method method)
    {
        var (waiting, holding, impossible) = (0, 0, 0);
        foreach (var (seed, changed, earlier, now, successor) in Overruns(1000))
        {
            var optimum = OptimaAfterOverruns.GetOrAdd(seed, _ => BruteForce.Optimum(changed, earlier, now));
            var result = Replan(changed, earlier, now, prefer, method);
            Assert.Equal((seed, optimum is null), (seed, result.Status == SolveStatus.Infeasible));
            Assert.True(optimum is null || result.LowerBound <= optimum, $"seed {seed}");
            Assert.True(prefer == Preference.Stable || result.Schedule?.Makespan == optimum, $"seed {seed}");
            impossible += optimum is null ? 1 : 0;
            waiting += optimum is null ? 0 : 1;
            holding += optimum is not null && successor.Held.Count > 0 ? 1 : 0;
        }

        Assert.True(waiting > 20 && holding > 3 && impossible > 5, $"{waiting}, {holding}, {impossible}");
    }

    [Fact]
    public void NothingChangesIfTheProblemHasNot() => Assert.All(Cases(TinyProblems.Medium, 50), sample =>
    {
        var result = Replanner.Replan(TinyProblems.Medium(sample.Seed), sample.Earlier, new() { Now = sample.Now, Solve = Options(Method.Auto, 2000) });
        Assert.Equal((Describe(sample.Earlier), 0), (Describe(result.Schedule), result.Changes?.Count));
    });

    // A repair uses all the moves that it is given, so the many that a proof may need are given only where a few have not settled the case.
    private static SolveResult Replan(Problem problem, Schedule earlier, int now, Preference prefer, Method method)
    {
        SolveResult With(long moves) => Replanner.Replan(problem, earlier, new() { Now = now, Prefer = prefer, Solve = Options(method, moves) });
        var quick = With(5_000);
        return quick.Status is SolveStatus.Optimal or SolveStatus.Infeasible || (quick.Schedule is not null && prefer == Preference.Stable) ? quick : With(400_000);
    }

    private static string Past(Schedule schedule, Problem problem, int now) => Describe(new Schedule(schedule.Activities
        .Where(work => work.Start < now && work.End > work.Start && problem.Activities.Any(activity => activity.Id == work.Id))
        .Select(work => new ScheduledActivity(work.Id, work.Segments.Where(segment => segment.Start < now).Select(segment => new Segment(segment.Start, Math.Min(segment.End, now), segment.Technicians))))));

    private static IEnumerable<(int Seed, Problem Changed, Schedule Earlier, int Now)> Cases(Func<int, Problem> make, int seeds)
    {
        for (var seed = 0; seed < seeds; seed++)
        {
            var (problem, rng) = (make(seed), new Rng(seed, 5));
            if (Solver.Solve(problem, Options(Method.Search, 500)).Schedule is { } earlier)
            {
                var now = rng.Chance(0.2) ? 0 : rng.Next(earlier.Makespan);
                yield return (seed, Disturb(Disturb(problem, earlier, now, rng, "X"), earlier, now, rng, "Y"), earlier, now);
            }
        }
    }

    // Now is just after the start of some successor, whose predecessor then turns out to need longer.
    private static IEnumerable<(int Seed, Problem Changed, Schedule Earlier, int Now, Activity Successor)> Overruns(int seeds)
    {
        for (var seed = 0; seed < seeds; seed++)
        {
            var problem = TinyProblems.Tiny(seed);
            var pausable = problem.Activities.Where(activity => activity is { Preemption: not Preemption.None, Duration: > 0 }).Select(activity => activity.Id).ToHashSet();
            var successor = problem.Activities.FirstOrDefault(activity => activity.Duration != 1 && activity.After.Any(link => pausable.Contains(link.Id)));
            if (successor is not null && Solver.Solve(problem, Options(Method.Greedy, 1)).Schedule is { } earlier)
            {
                var overrun = successor.After.First(link => pausable.Contains(link.Id)).Id;
                var work = problem.Activities.Select(activity => activity.Id == overrun ? activity with { Duration = activity.Duration + 1 + (seed % 2) } : activity);
                var changed = new Problem(work, problem.Technicians, problem.Equipment, problem.Settings with { Horizon = problem.Settings.Horizon + 3 });
                yield return (seed, changed, earlier, Change.ById(earlier)[successor.Id].Start + 1, successor);
            }
        }
    }

    private static Problem Disturb(Problem problem, Schedule earlier, int now, Rng rng, string newId)
    {
        var (work, people, machines) = (problem.Activities.ToList(), problem.Technicians.ToList(), problem.Equipment.ToList());
        var (index, from) = (rng.Next(work.Count), rng.Between(Math.Max(0, now - 1), earlier.Makespan));
        var to = from + 1 + rng.Next(1 + (earlier.Makespan / 4));
        switch (rng.Next(7))
        {
            case 0:
                work.Add(work[index] with { Id = newId, Pin = null, Deadline = null });
                break;
            case 1:
                return problem.With(work.Where((_, at) => at != index));
            case 2:
                work[index] = work[index] with { Duration = Math.Max(0, work[index].Duration + (rng.Chance(0.5) ? 1 : -1)) };
                break;
            case 3:
                var duty = people[0].Available ?? [new(0, 1000)];
                people[0] = people[0] with
                {
                    Available = [.. duty.SelectMany(span => new PeriodSpan[] { new(span.Start, Math.Min(span.End, from)), new(Math.Max(span.Start, to), span.End) }).Where(span => span.End > span.Start)],
                };
                break;
            case 4:
                machines[0] = machines[0] with { Outages = [.. machines[0].Outages, new(from, to)] };
                break;
            case 5:
                work[index] = work[index] with { Release = from };
                break;
            default:
                work[index] = work[index] with { Pin = rng.Chance(0.5) ? new() { Start = from } : new() { Technicians = ["T1"] } };
                break;
        }

        return new Problem(work, people, machines, problem.Settings);
    }
}
