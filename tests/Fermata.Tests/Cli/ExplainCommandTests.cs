using System.Text.Json.Nodes;

namespace Fermata.Tests.Cli;

public class ExplainCommandTests : CommandTest
{
    private const string Queue = """
        {'equipment': [{'id': 'rig', 'capacity': 1}],
         'activities': [{'id': 'x', 'duration': 3, 'equipment': {'rig': 1}}, {'id': 'y', 'duration': 2, 'equipment': {'rig': 1}}]}
        """;

    [Fact]
    public void A_conflict_is_told_with_what_it_is_over_and_its_remedies()
    {
        var (exit, output, _) = Run(Limited("explain", Case("two-jobs-one-rig.json")));
        Assert.Equal(1, exit);
        Assert.All(["Activities   'x', 'y'\n", "Minimal      yes", "Equipment    'oven'\n", "- Move the deadline of 'x' to period 6.\n", "--allow-late"], text => Assert.Contains(text, output));

        var conflict = JsonNode.Parse(Run(Limited("explain", Case("two-jobs-one-rig.json"), "--json")).Out)?["conflict"];
        Assert.Equal((true, "oven"), ((bool?)conflict?["minimal"], (string?)conflict?["equipment"]?[0]));
        Assert.Equal(("moveDeadline", "x", 6), conflict?["remedies"]?[0] is var remedy ? ((string?)remedy?["kind"], (string?)remedy?["id"], (int?)remedy?["to"]) : default);
    }

    [Fact]
    public void A_schedule_is_told_with_its_chain_loads_and_what_ifs()
    {
        var (exit, output, _) = Run(Limited("explain", Save("p.json", Json(Queue)), Schedule(4)));
        Assert.Equal(0, exit);
        Assert.All(
            ["period 4: 'y' waits for 'rig', taken by 'x' until period 3.", "'rig' 100%", "1 period sooner, at period 5, with no change at all", "2 periods sooner still, at period 3: Add one unit of 'rig'."],
            text => Assert.Contains(text, output));
        Assert.DoesNotContain("Lower bound", output);
    }

    [Fact]
    public void A_what_if_carries_a_schedule_that_passes_the_check()
    {
        var explanation = JsonNode.Parse(Run(Limited("explain", Save("p.json", Json(Queue)), "--json")).Out);
        var best = explanation?["whatIfs"]?[0];
        Assert.Equal(("optimal", 2, "addUnit", 2), ((string?)explanation?["status"], explanation?["criticalChain"]?.AsArray().Count, (string?)best?["kind"], (int?)best?["gain"]));
        var changed = Save("q.json", Json(Queue.Replace("'capacity': 1", "'capacity': 2", StringComparison.Ordinal)));
        Assert.Contains("is valid. Makespan: 3 periods", Run("check", changed, Save("s.json", best?["schedule"]?.ToJsonString() ?? "")).Out);
    }

    [Fact]
    public void An_invalid_schedule_is_refused_with_its_faults()
    {
        var (exit, output, error) = Run(Limited("explain", Save("p.json", Json(Queue)), Schedule(2), "--json"));
        Assert.Equal((2, ""), (exit, output));
        Assert.All(["'rig'", "has 1 fault, and only a valid one can be explained"], text => Assert.Contains(text, error));
    }

    [Fact]
    public void A_file_without_a_schedule_has_the_problem_solved_again() =>
        Assert.Contains("Cause ", Run(Limited("explain", Case("two-jobs-one-rig.json"), Save("s.json", Json("{'status': 'infeasible'}")))).Out);

    [Fact]
    public void Nothing_to_do_leaves_nothing_to_explain() => Assert.Equal(0, Run(Limited("explain", Case("nothing-to-do.json"))).Exit);

    [Fact]
    public void A_stopped_run_still_explains_what_it_can()
    {
        var (exit, output, error) = RunOn(60, ["explain", Save("p.json", Json(Queue)), Schedule(3)], new CancellationToken(canceled: true));
        Assert.Equal(0, exit);
        Assert.Contains("Stopped early", error);
        Assert.Contains("waits for", output);
        Assert.All(output.Split('\n').Skip(1), line => Assert.InRange(line.Length, 0, 59));
    }

    private string Schedule(int second) =>
        Save("s.json", Json($"{{'activities': [{{'id': 'x', 'segments': [{{'start': 0, 'end': 3}}]}}, {{'id': 'y', 'segments': [{{'start': {second}, 'end': {second + 2}}}]}}]}}"));
}
