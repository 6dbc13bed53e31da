using System.Text.Json.Nodes;
using ClosedXML.Excel;
using Fermata.Cli.Display;
using Fermata.Formats;

namespace Fermata.Tests.Cli;

public class CostCommandTests : CommandTest
{
    private static readonly string Plan = Bundled("Formats/Samples/version-3/plan.json");
    private static readonly string Week = Bundled("Formats/Samples/version-3/schedule.json");

    [Fact]
    public void Check_gives_the_scorecard()
    {
        var run = Run("check", Plan, Week);
        Assert.Equal((0, ""), (run.Exit, run.Error));
        Assert.Contains("Cost         3,213.50 (people 453, overtime 40, equipment 320, fixed 1,200.50, time 1,200)\nOvertime     2h (ann)\n", run.Out);
    }

    [Theory]
    [InlineData("3213.5", "3213", "Cost: The file states a cost of 3,213, but its work costs 3,213.5.")]
    [InlineData("3000", "4000", "Bound: The file states a cost bound of 4,000, above its cost")]
    [InlineData("feasible", "optimal", "Bound: The status is optimal, but the cost bound of 3,000 is below")]
    public void Check_finds_a_false_claim(string from, string to, string fault)
    {
        var run = Run("check", Plan, Save("s.json", File.ReadAllText(Week).Replace(from, to, StringComparison.Ordinal)));
        Assert.Equal(1, run.Exit);
        Assert.Contains(fault, run.Out);
    }

    [Fact]
    public void The_cost_leads_the_summary_and_is_in_every_file()
    {
        var run = Run(Solve(Plan, "-o", PathOf("s.json"), "-o", PathOf("s.xlsx"), "-o", PathOf("s.xml")));
        Assert.Matches(@"\nStatus .*\nCost +[0-9,.]+.*\nMakespan .*\n(?!Lower bound)", run.Out);
        Assert.Contains("costs (8), overtime", run.Error);
        var file = JsonNode.Parse(File.ReadAllText(PathOf("s.json")));
        Assert.Equal(3, (int?)file?["version"]);
        Assert.True((decimal?)file?["costBound"] <= (decimal?)file?["cost"]);
        Assert.Equal(0, Run("check", Plan, PathOf("s.json")).Exit);
        using var book = new XLWorkbook(PathOf("s.xlsx"));
        var labels = book.Worksheet("Scorecard").Column(1).CellsUsed().Select(cell => cell.GetString()).ToHashSet();
        Assert.Superset(new HashSet<string> { "Cost", "Overtime", "ann" }, labels);
    }

    [Fact]
    public void A_repair_says_how_the_scorecard_changed()
    {
        var plan = Save("p.json", File.ReadAllText(Plan).Replace("T18:00", "T17:00", StringComparison.Ordinal));
        var run = Run(Limited("replan", plan, Week, "-o", PathOf("s.xlsx")));
        Assert.Contains("Longest open 25h (P-1); 15h longer than before\n", run.Out);
        Assert.Matches(@"\nSpent on .*; in all [0-9,.]+ more than before\n", run.Out);
        using var book = new XLWorkbook(PathOf("s.xlsx"));
        Assert.Contains("15h longer", book.Worksheet("Scorecard").Column(4).CellsUsed().Select(cell => cell.GetString()));
    }

    [Theory]
    [InlineData("bob", "cy")]
    [InlineData("old seal", "any seal")]
    [InlineData("strip", "open")]
    public void A_repair_is_scored_when_the_earlier_schedule_names_what_is_gone(string from, string to)
    {
        var plan = Save("p.json", File.ReadAllText(Plan).Replace(from, to, StringComparison.Ordinal));
        var run = Run(Limited("replan", plan, Week));
        Assert.Equal(0, run.Exit);
        Assert.Contains("\nSpent on ", run.Out);
    }

    [Theory]
    [InlineData(3200, "the cost is within the allowance of 1.5% of the least possible")]
    [InlineData(3000, "a cheaper schedule may exist")]
    public void The_summary_says_what_is_open(int bound, string status)
    {
        var schedule = ScheduleFile.Read(Week);
        var result = new SolveResult
        {
            Status = SolveStatus.Feasible,
            Schedule = schedule,
            LowerBound = 20,
            Cost = 3213.5m,
            CostBound = bound,
            TidyingWasCutShort = true,
        };
        var rows = Summary.Rows(ProblemFile.Read(Plan), "", result).ToList();
        Assert.EndsWith(status, rows.Single(row => row.Label == "Status").Text);
        Assert.Contains("a tidier schedule", rows.Single(row => row.Label == "Tidying").Text);
    }

    [Theory]
    [InlineData(4, true)]
    [InlineData(3, false)]
    public void An_earlier_end_is_not_held_out_while_work_is_left_out(int horizon, bool hasBound)
    {
        var plan = Save("p.json", Json($$"""
            {'horizon': {{horizon}}, 'technicians': [{'id': 't'}], 'activities': [
              {'id': 'a', 'duration': 2, 'minTechnicians': 1}, {'id': 'b', 'duration': 2, 'minTechnicians': 1, 'optional': true}]}
            """));
        Assert.Equal(hasBound, Run(Solve(plan)).Out.Contains("Lower bound", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("'objective': 'cost',", "", "problem,lower,best\np.json,30,30", "best cost")]
    [InlineData("", ", 'due': 4", "problem,lower,best\np.json,3,3", "best")]
    [InlineData("", ", 'due': 2, 'priority': 5", "problem,lower,best,measure\np.json,1,1,penalty", "best penalty")]
    public void Bench_compares_in_the_measure_of_the_reference(string plan, string activity, string references, string kind)
    {
        Save("set/p.json", Json($"{{{plan} 'activities': [{{'id': 'a', 'duration': 3, 'cost': 30{activity}}}]}}"));
        Save("set/references.csv", references);
        var run = Run("bench", PathOf("set"), "--iterations", "200", "-o", PathOf("out"));
        Assert.Equal(0, run.Exit);
        Assert.Matches($@"auto +{kind} +[0-9]+ +1 +0 +[01] +0\.00 ", run.Out);
    }
}
