using System.Text.Json.Nodes;
using Fermata.Formats;
using Fermata.Schedules;
using Fermata.Tests.Formats;

namespace Fermata.Tests.Explaining;

/// <summary>Explanations of schedules with left-out work, due times and progress, on the random backlog cases.</summary>
[Trait("Speed", "Slow")]
public class BacklogExplanationTests : FileTest
{
    private static readonly SolveOptions Quick = new() { Iterations = 300, Threads = 1, Method = Method.Search, TimeLimit = TimeSpan.FromMinutes(5) };

    [Fact]
    public void Every_what_if_is_valid_and_costs_no_more() => Assert.All(Solved(), each => AssertExplained(each.Problem, each.Schedule));

    [Fact]
    public void A_schedule_with_a_recorded_past_is_explained() => Assert.All(Solved(), each =>
    {
        var (now, work) = (3, Change.ById(each.Schedule));
        var problem = each.Problem.With(each.Problem.Activities.Select((activity, index) => work.TryGetValue(activity.Id, out var planned) && planned.Start < now
            ? activity with { Progress = index % 2 == 0 ? new() { Status = ProgressStatus.Done } : new() { Start = planned.Start, Remaining = 1 } }
            : activity)).At(now);
        foreach (var result in new[] { Solver.Solve(problem, Quick), Replanner.Replan(problem, each.Schedule, new() { Solve = Quick }) })
        {
            if (result.Schedule is { } schedule)
            {
                AssertExplained(problem, schedule);
            }
        }
    });

    [Fact]
    public void A_job_that_fits_is_in_a_valid_schedule() => Assert.All(Solved(), each => Assert.All(each.Schedule.LeftOut.Take(2), job =>
    {
        var fitting = Explainer.FitIn(each.Problem, each.Schedule, job.Id, Quick);
        Assert.Equal(fitting.Verdict == FitVerdict.CannotFit, fitting.Conflict is not null);
        if (fitting.Schedule is { } schedule)
        {
            Assert.Empty(Checker.Check(each.Problem, schedule));
            Assert.Contains(schedule.Activities, work => work.Id == job.Id);
            Assert.All(fitting.Displaced, id => Assert.Contains(schedule.LeftOut, other => other.Id == id));
        }
    }));

    private static void AssertExplained(Problem problem, Schedule schedule) => Assert.All(Explainer.Explain(problem, schedule, Quick).WhatIfs, whatIf =>
    {
        Assert.Empty(Checker.Check(whatIf.Adjustment.ApplyTo(problem), whatIf.Schedule));
        Assert.InRange(Penalties.Of(problem, whatIf.Schedule), 0, Penalties.Of(problem, schedule));
    });

    private IEnumerable<(Problem Problem, Schedule Schedule)> Solved()
    {
        foreach (var line in File.ReadLines(Bundled("Cases/Problems/backlog/random.jsonl")).Take(60))
        {
            var problem = ProblemFile.Read(Save("p.json", JsonNode.Parse(line)?["problem"]?.ToJsonString() ?? "")).Problem;
            if (Solver.Solve(problem, Quick).Schedule is { } schedule)
            {
                yield return (problem, schedule);
            }
        }
    }
}
