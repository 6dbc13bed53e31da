using System.Text.Json.Nodes;

namespace Fermata.Tests.Cli;

public class StaffCommandTests : CommandTest
{
    internal const string Shop = """
        {'version': 3, 'time': {'start': '2027-05-03T08:00', 'zone': 'UTC', 'periodMinutes': 60}, 'horizon': '2027-05-07T16:00',
         'shifts': {'day': [{'days': 'Mon-Fri', 'from': '08:00', 'to': '16:00'}]},
         'technicians': [{'id': 'fitter', 'count': 2, 'skills': ['fitter'], 'shift': 'day'}],
         'activities': [{'id': 'a', 'duration': '8h', 'skills': {'fitter': 1}}, {'id': 'b', 'duration': '8h', 'skills': {'fitter': 1}},
                        {'id': 'c', 'duration': '8h', 'skills': {'fitter': 1}}]}
        """;

    private string Plan => Save("p.json", Json(Shop));

    [Fact]
    public void The_answer_comes_with_a_schedule_for_the_problem_that_it_writes()
    {
        var (exit, output, error) = Run(Limited("staff", Plan, "--by", "2027-05-03", "--json", "--write-problem", PathOf("q.json")));
        var answer = JsonNode.Parse(output)?.AsObject() ?? [];
        Assert.Equal((0, ""), (exit, error));
        Assert.Equal(["status", "added", "lowerBound", "schedule"], answer.Select(field => field.Key));
        Assert.Equal(("optimal", 1), ((string?)answer["status"], (int?)answer["lowerBound"]));
        Assert.Equal("""[{"like":"fitter-1","newId":"fitter-3"}]""", answer["added"]?.ToJsonString());
        Assert.Equal(0, Run("check", PathOf("q.json"), Save("s.json", answer["schedule"]?.ToJsonString() ?? "")).Exit);
    }

    [Fact]
    public void Without_a_time_it_gives_the_curve()
    {
        var (exit, output, _) = Run(Limited("staff", Plan, "--people", "2", "-o", PathOf("s.json")));
        Assert.Equal(0, exit);
        Assert.Contains("1            Mon 3 May 16:00   24h         1 × fitter (day)\n", output);
        Assert.Contains("no further gain was found", output);
        Assert.Contains("fitter-3", File.ReadAllText(PathOf("s.json")));
    }

    [Fact]
    public void A_time_that_no_number_would_meet_is_a_failure_with_its_cause()
    {
        var (exit, output, error) = Run(Limited("staff", Plan, "--by", "2027-05-03T12:30"));
        Assert.Equal(1, exit);
        Assert.Contains("No number of people would do.", output);
        Assert.Contains("cannot end before Mon 3 May 16:00", output);
        Assert.Contains("rounded down to Mon 3 May 12:00", error);
    }

    [Theory]
    [InlineData("--by soon", "neither a period number nor a local time")]
    [InlineData("--by 2027-04-01", "before the plan starts")]
    [InlineData("--priority 6", "a priority from 1 to 5")]
    [InlineData("--by 8 --people 2", "does not go with --by")]
    [InlineData("--allow-late", "does not go with staff")]
    [InlineData("--write-problem q.txt", "must be a .json or .xlsx file")]
    public void A_wrong_option_is_refused(string options, string words)
    {
        var (exit, _, error) = Run(["staff", Plan, .. options.Split(' ')]);
        Assert.Equal(2, exit);
        Assert.Contains(words, error);
    }
}
