using Fermata.Primitives;
using Fermata.Tests.Explaining;
using Fermata.Tests.Solving;
using static Fermata.Tests.Solving.Runs;

namespace Fermata.Tests.Replanning;

/// <summary>Weeks with every rule at once, taken through one event and repair after another.</summary>
[Trait("Speed", "Slow")]
public class RepairChainTests
{
    private const int Events = 6;

    // More weeks can be run once, after a change to repairs.
    private static readonly int Scale = int.Parse(Environment.GetEnvironmentVariable("FERMATA_TEST_SCALE") ?? "1", null);

    private readonly Dictionary<string, int> counts = [];

    [Theory]
    [InlineData(8, 18, false)]
    [InlineData(16, 6, false)]
    [InlineData(40, 3, false)]
    [InlineData(8, 6, true)]
    [InlineData(16, 2, true)]
    public void The_past_never_changes_and_an_unchanged_plan_stays_as_it_is(int size, int weeks, bool hasSiteRules)
    {
        Assert.All(Enumerable.Range(0, weeks * Scale), seed =>
        {
            var week = new PlantedWeek(size, seed);
            Live(hasSiteRules ? new PlantedSite(week.Problem, week.Schedule, seed).Problem : week.Problem, week.Schedule, new Rng(seed, 1));
        });

        var tally = string.Join(", ", counts);
        Assert.True(counts.GetValueOrDefault("repaired") >= weeks * Scale * 2, tally);
        Assert.True(counts.GetValueOrDefault("undecided") <= weeks * Scale * Events / 3, tally);
    }

    // In the first, tidying makes room for work after the schedule's end. In the second, work changes hands close to a dose limit.
    [Theory]
    [InlineData(206)]
    [InlineData(247)]
    public void Weeks_that_once_went_wrong_are_repaired(int seed)
    {
        var week = new PlantedWeek(8, seed);
        Live(new PlantedSite(week.Problem, week.Schedule, seed).Problem, week.Schedule, new Rng(seed, 1));
        Assert.InRange(counts.GetValueOrDefault("repaired"), 2, Events);
    }

    private static SolveResult Repair(Problem problem, Schedule earlier, Preference prefer = Preference.Stable, int seed = 0) =>
        Replanner.Replan(problem, earlier, new() { Prefer = prefer, Solve = Options(Method.Search, 600) with { Seed = seed } });

    private static string Before(int now, Schedule schedule) => Describe(new Schedule(schedule.Activities
        .Where(work => work.Start < now && work.End > work.Start).OrderBy(work => work.Id, StringComparer.Ordinal)
        .Select(work => new ScheduledActivity(
            $"{work.Id}({work.Mode})",
            work.Segments.Where(segment => segment.Start < now).Select(segment => new Segment(segment.Start, Math.Min(segment.End, now), segment.Technicians.Order()))))));

    private static void Same(string expected, string actual, string what) =>
        Assert.True(expected == actual, $"{what}\n{string.Join("; ", expected.Split("; ").Except(actual.Split("; ")))}\n{string.Join("; ", actual.Split("; ").Except(expected.Split("; ")))}");

    private void Live(Problem problem, Schedule schedule, Rng rng)
    {
        var length = schedule.Makespan;
        Assert.Empty(Checker.Check(problem, schedule));
        var events = new WeekEvents(rng);
        for (var step = 0; step < Events; step++)
        {
            var now = schedule.Now + rng.Between(1, 1 + (length / 4));
            var changed = events.Until(now, problem, schedule);
            var result = Repair(changed, schedule, (Preference)rng.Next(3));
            Assert.All(result.Conflict?.Remedies ?? [], each => SafetyRules.AssertKept(changed, each.Adjustment.ApplyTo(changed), each.Adjustment));
            if (result.Conflict?.Remedies.FirstOrDefault(remedy => remedy.Suffices && remedy.Adjustment.Kind != AdjustmentKind.StartAgain) is { } remedy)
            {
                changed = remedy.Adjustment.ApplyTo(changed);
                result = Repair(changed, schedule);
                Assert.True(result.Conflict is null, $"'{remedy.Adjustment}' should suffice, but: {result.Conflict?.Message}");
            }

            var outcome = result.Status switch
            {
                SolveStatus.Infeasible => "impossible",
                SolveStatus.Unknown => "undecided",
                _ => "repaired",
            };
            counts[outcome] = counts.GetValueOrDefault(outcome) + 1;
            if (result.Schedule is { } repaired)
            {
                Verify(changed, schedule, repaired, step);
                (problem, schedule) = (changed, repaired);
            }
        }
    }

    private static void Verify(Problem problem, Schedule earlier, Schedule repaired, int step)
    {
        Assert.Empty(Checker.Check(problem, repaired));
        Same(Before(earlier.Now, earlier), Before(earlier.Now, repaired), $"Event {step} changed the past before {earlier.Now}.");

        var again = Repair(problem, repaired, seed: 1);
        Same(Describe(repaired), Describe(again.Schedule), $"After event {step}, a second repair at {repaired.Now} changed the plan. {again.Conflict?.Message}");
        Assert.Empty(again.Changes ?? []);

        foreach (var whatIf in Explainer.Explain(problem, repaired, Options(Method.Search, 50)).WhatIfs)
        {
            Same(Before(repaired.Now, repaired), Before(repaired.Now, whatIf.Schedule), $"'{whatIf.Adjustment}' changed the past.");
            SafetyRules.AssertKept(problem, whatIf.Adjustment.ApplyTo(problem), whatIf.Adjustment);
        }
    }
}
