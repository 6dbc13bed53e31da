using System.Net;
using System.Text.Json.Nodes;
using Fermata.Tests.Board;

namespace Fermata.Tests.Api;

public class ScorecardApiTests(OpenServer server) : ApiTest(server), IClassFixture<OpenServer>
{
    private const string Limits = "iterations=2000&threads=1&timeLimit=300";

    [Fact]
    public async Task A_solve_a_check_and_a_repair_give_the_same_scorecard_when_asked()
    {
        Assert.Null((await Post($"/api/solve?{Limits}", new StringContent(Pumps.WithOvertime))).Json["scorecard"]);
        var solved = await Post($"/api/solve?{Limits}&scorecard=true", new StringContent(Pumps.WithOvertime));
        var card = solved.Json["scorecard"];
        Assert.Equal((319, "2h (Ann)"), ((int?)Row(card, "cost")?["value"], (string?)Row(card, "overtime")?["text"]));
        Assert.Equal("""{"id":"A","work":10,"duty":10,"overtime":2,"nightWork":0,"weekendWork":0,"dose":0}""", card?["people"]?[0]?.ToJsonString());
        foreach (var call in (string[])["check?scorecard", $"replan?{Limits}&scorecard"])
        {
            var answer = await Post($"/api/{call}", Both(Pumps.WithOvertime, solved.Text));
            Assert.Equal((card?.ToJsonString(), null), (answer.Json["scorecard"]?.ToJsonString(), answer.Json["warnings"]));
        }

        var broken = await Post("/api/check?scorecard", Both(Pumps.Json, solved.Text));
        Assert.Equal((false, null), ((bool?)broken.Json["valid"], broken.Json["scorecard"]));
        var forProject = await Post("/api/solve?scorecard&output=xml", new StringContent(Pumps.Json));
        Assert.Equal("output=xml cannot hold a scorecard.", forProject.Refusal(HttpStatusCode.BadRequest));
    }

    [Fact]
    public async Task A_plan_has_the_scorecard_of_what_is_published_and_takes_no_cost_on_trust()
    {
        var stale = Pumps.Solved().ScheduleText?.Replace("\"cost\": 245", "\"cost\": 1") ?? "";
        var path = $"/api/plans/{(await Post("/api/plans", Both(Pumps.Json, stale))).Json["id"]}";
        Assert.Contains("has not been published", (await Get($"{path}/scorecard")).Refusal(HttpStatusCode.NotFound));
        Assert.Equal(245, (int?)(await Post($"{path}/publish", new StringContent(""))).Json["cost"]);
        Assert.Equal("245 (people 240, fixed 5)", (string?)Row((await Get($"{path}/scorecard")).Json, "cost")?["text"]);
    }

    private static StringContent Both(string problem, string schedule) => new($$"""{"problem": {{problem}}, "schedule": {{schedule}}}""");

    private static JsonNode? Row(JsonNode? card, string key) => card?["rows"]?.AsArray().Single(row => (string?)row?["key"] == key);
}
