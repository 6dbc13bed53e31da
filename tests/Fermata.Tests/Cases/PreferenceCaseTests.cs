using Fermata.Formats;
using Fermata.Schedules;
using Fermata.Tests.Cli;
using Fermata.Tests.Solving;

namespace Fermata.Tests.Cases;

/// <summary>Problems where any supervisor would see what to do, without a setting.</summary>
public class PreferenceCaseTests : CommandTest
{
    public static TheoryData<string, int, string> Expected()
    {
        var data = new TheoryData<string, int, string>();
        foreach (var cells in File.ReadLines(Case("preferences/expected.csv")).Skip(1).Select(line => line.Split(',')))
        {
            data.Add(cells[0], int.Parse(cells[1], null), cells[2]);
        }

        return data;
    }

    [Theory]
    [MemberData(nameof(Expected))]
    public void A_case_gets_the_schedule_that_a_supervisor_would_issue(string name, int makespan, string limits)
    {
        var problem = ProblemFile.Read(Case($"preferences/{name}")).Problem;
        foreach (var (method, seed) in new[] { (Method.Auto, 1), (Method.Search, 2), (Method.Search, 3), (Method.Exact, 4) })
        {
            var result = Solver.Solve(problem, Runs.Options(method, 200_000) with { Seed = seed });
            var schedule = Assert.IsType<Schedule>(result.Schedule);
            Assert.Equal((makespan, false), (schedule.Makespan, result.TidyingWasCutShort));
            var scores = Scorecard.Of(problem, schedule);
            Assert.All(limits.Split(' ').Select(limit => limit.Split('=')), limit =>
                Assert.InRange(Figure(scores, limit[0]), 0, decimal.Parse(limit[1], null)));
        }
    }

    private static decimal Figure(Scorecard scores, string name) => name switch
    {
        "loadSpread" => scores.LoadSpread,
        "dose" => scores.Dose,
        "highestDose" => scores.HighestDose,
        "labour" => scores.Labour,
        "overtime" => scores.Overtime,
        "urgentEnds" => scores.UrgentEnds,
        "orderSpan" => scores.OrderSpan,
        "orderPeople" => scores.OrderPeople,
        "crewChanges" => scores.HandOvers,
        "segments" => scores.Segments,
        "notPreferred" => scores.NotPreferred,
        _ => throw new ArgumentException($"There is no figure '{name}'.", nameof(name)),
    };
}
