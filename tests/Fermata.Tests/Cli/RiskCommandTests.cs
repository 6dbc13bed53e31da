using System.Globalization;
using System.Text.Json.Nodes;
using Fermata.Tests.Board;

namespace Fermata.Tests.Cli;

public class RiskCommandTests : CommandTest
{
    /// <summary>The short way mostly overruns, and the long way hardly does.</summary>
    public const string Gamble = """
        {"version": 3, "activities": [{"id": "weld", "modes": [
          {"id": "quick", "duration": 4, "range": [4, 30]}, {"id": "steady", "duration": 6, "range": [6, 7]}]}]}
        """;

    public static TheoryData<string> ExactCases => [.. File.ReadLines(Case("risk/expected.csv")).Skip(1)];

    [Theory]
    [MemberData(nameof(ExactCases))]
    public void The_figures_are_the_exact_ones_within_sampling_error(string row)
    {
        var cells = row.Split(',');
        double Exact(int column) => double.Parse(cells[column], CultureInfo.InvariantCulture);
        var problem = Case($"risk/{cells[0]}");
        var risk = Parsed(Run("risk", problem, Solved(problem), "--start", cells[1], "--runs", "20000", "--json"));

        // About four standard errors of so many runs.
        Assert.Equal(Exact(2), (double?)risk["makespan"]?["mean"] ?? 0, tolerance: 0.45);
        Assert.Equal(Exact(3), (double?)risk["makespan"]?["p80"] ?? 0, tolerance: 1);
        Assert.Equal(Exact(4), (double?)risk["chanceOnPlan"] ?? 0, tolerance: 0.014);
    }

    [Fact]
    public void The_seed_decides_the_figures_and_the_threads_do_not()
    {
        var problem = Case("risk/one-machine.json");
        string[] command = ["risk", problem, Solved(problem), "--json"];
        var alone = Run([.. command, "--threads", "1"]).Out;
        Assert.Equal(alone, Run([.. command, "--threads", "3"]).Out);
        Assert.NotEqual(alone, Run([.. command, "--seed", "2"]).Out);
    }

    [Fact]
    public void A_manager_gets_dates_what_is_at_risk_and_what_was_assumed()
    {
        var problem = Save("plan.json", Workshop.Json);
        var (exit, text, error) = Run("risk", problem, Solved(problem), "--spread", "-10,200", "-o", PathOf("risk.html"));
        Assert.Equal((0, ""), (exit, error));
        Assert.Matches(@"\nP80 +80% sure to end by \w{3} \d+ Jan \d\d:00, (\d+h|[\d.]+ days) later than planned\n", text);
        Assert.Matches(@"\nDone by .*[#.]{30} +\d+%", text);
        Assert.Matches(@"\d+%  Scan: deadline Mon 11 Jan 12:00\n", text);
        Assert.Contains("100%  Anneal", text);
        Assert.Contains("from 10% less to 200% more", text);
        Assert.Contains("from 10% less to 200% more", File.ReadAllText(PathOf("risk.html")));
    }

    [Fact]
    public void A_plan_without_ranges_is_played_as_it_is_with_a_warning()
    {
        var problem = Save("plan.json", Workshop.Json);
        var run = Run("risk", problem, Solved(problem), "--json");
        Assert.Equal((1, 1), ((int?)Parsed(run)["chanceOnPlan"], Parsed(run)["curve"]?.AsArray().Count));
        Assert.Contains("try --spread -10,50", run.Error);
    }

    [Theory]
    [InlineData("The schedule has 1 fault", "--runs", "10")]
    [InlineData("--runs must be a whole number from 1", "--runs", "0")]
    [InlineData("--start must be one of planned, early", "--start", "late")]
    [InlineData("--spread must be a percentage from -100 to 0", "--spread", "10,50")]
    [InlineData("The report is written as .html", "-o", "risk.json")]
    public void Bad_input_is_refused(string message, string flag, string value)
    {
        var schedule = Save("short.json", Json("{'activities': [{'id': 'a', 'segments': [{'start': 0, 'end': 1}]}]}"));
        var (exit, output, error) =
            Run("risk", Save("plan.json", Json("{'activities': [{'id': 'a', 'duration': 2}]}")), schedule, flag, value);
        Assert.Equal((2, ""), (exit, output));
        Assert.Contains(message, error);
    }

    [Theory]
    [InlineData("80", "nothing varies")]
    [InlineData("100", "a percentage from 50 to 99")]
    public void Confidence_needs_a_percentage_and_something_that_varies(string percent, string message)
    {
        var (exit, _, error) = Run("solve", Save("plan.json", Workshop.Json), "--confidence", percent);
        Assert.Equal(2, exit);
        Assert.Contains(message, error);
    }

    [Fact]
    public void A_later_end_that_is_chosen_for_confidence_reads_as_a_choice()
    {
        var (problem, schedule) = (Save("plan.json", Gamble), PathOf("sure.json"));
        var text = Run(Solve(problem, "--confidence", "80", "-o", schedule, "-o", PathOf("sure.html"))).Out;
        Assert.Contains("A shorter schedule exists, but this one is chosen", File.ReadAllText(PathOf("sure.html")));
        Assert.Contains("this one is chosen for an early end that is 80% sure", text);
        Assert.Matches(@"its P80 is \d+ periods earlier, and its planned end is 2 periods later", text);
        Assert.DoesNotContain("can be saved", text);
        var stated = JsonNode.Parse(File.ReadAllText(schedule))?["confidence"];
        Assert.Equal((80, 7, 4), ((int?)stated?["percent"], (int?)stated?["sureEnd"], (int?)stated?["shortest"]?["makespan"]));
        var check = Run("check", problem, schedule);
        Assert.Equal((0, ""), (check.Exit, check.Error));
    }

    // It runs on a thread of its own at start-up, where a fault would end the process.
    [Fact]
    public void The_rehearsal_has_a_valid_schedule() => Assert.Null(Record.Exception(Fermata.Cli.Commands.RiskCommand.Rehearse));

    private static JsonNode Parsed((int Exit, string Out, string Error) run) => JsonNode.Parse(run.Out) ?? new JsonObject();

    private string Solved(string problem)
    {
        Assert.Equal(0, Run(Solve(problem, "-o", PathOf("schedule.json"))).Exit);
        return PathOf("schedule.json");
    }
}
