using System.Net;
using System.Text.Json.Nodes;
using Fermata.Tests.Board;
using Fermata.Tests.Cli;

namespace Fermata.Tests.Api;

public class RiskApiTests(OpenServer server) : ApiTest(server), IClassFixture<OpenServer>
{
    private const string Limits = "iterations=2000&threads=1&timeLimit=300";
    private const string Draws = "spread=-10,200&runs=500&seed=3&start=early";

    private static readonly string Planned = Workshop.Solved().ScheduleText ?? "";

    [Fact]
    public async Task A_schedule_a_published_plan_and_the_command_line_give_the_same_risk()
    {
        var risk = await Post($"/api/risk?{Draws}", Both(Workshop.Json, Planned));
        Assert.Equal((500, "scan"), ((int?)risk.Json["runs"], (string?)risk.Json["timeLimits"]?[0]?["id"]));
        string[] flags = ["--spread", "-10,200", "--runs", "500", "--seed", "3", "--start", "early", "--json"];
        Assert.Equal(risk.Text, Run(["risk", Save("plan.json", Workshop.Json), Save("schedule.json", Planned), .. flags]).Out);

        var path = $"/api/plans/{(await Post("/api/plans", Both(Workshop.Json, Planned))).Json["id"]}";
        Assert.Contains("has not been published", (await Get($"{path}/risk")).Refusal(HttpStatusCode.NotFound));
        await Post($"{path}/publish", new StringContent(""));
        Assert.Equal(risk.Text, (await Get($"{path}/risk?{Draws}")).Text);
        Assert.Contains("nothing varies", $"{(await Get($"{path}/risk")).Json["warnings"]?[0]}");
    }

    [Fact]
    public async Task A_broken_schedule_and_confidence_without_a_spread_are_refused()
    {
        var longer = Workshop.Json.Replace("\"8h\"", "\"9h\"", StringComparison.Ordinal);
        var broken = await Post("/api/risk", Both(longer, Planned));
        Assert.Equal(HttpStatusCode.BadRequest, broken.Status);
        Assert.Contains("only a valid one", broken.Text);
        var certain = await Post("/api/solve?confidence=80", new StringContent(Workshop.Json));
        Assert.Contains("try spread=-10,50", certain.Refusal(HttpStatusCode.BadRequest));
    }

    [Fact]
    public async Task A_solve_for_confidence_says_what_it_gained()
    {
        Assert.Empty(Contract.Mismatches(
            JsonNode.Parse(RiskCommandTests.Gamble), Contract.Document["components"]?["schemas"]?["Problem"], "problem"));
        var sure = (await Post($"/api/solve?{Limits}&confidence=80", new StringContent(RiskCommandTests.Gamble))).Json;
        Assert.Equal((6, 4), ((int?)sure["makespan"], (int?)sure["confidence"]?["shortest"]?["makespan"]));
        var dated = (await Post($"/api/solve?{Limits}&confidence=90&spread=-10,50", new StringContent(Workshop.Json))).Json;
        Assert.StartsWith("2027-01-12T", (string?)dated["confidence"]?["sureEndTime"]);
    }

    private static StringContent Both(string problem, string schedule) => new($$"""{"problem": {{problem}}, "schedule": {{schedule}}}""");
}
