using System.Text.Json.Nodes;

namespace Fermata.Tests.Cases;

/// <summary>Costs, overtime and the objective.</summary>
public class CostCaseTests() : RuleCaseTest("costs")
{
    public static TheoryData<string, int, string, string> Expected() => ExpectedIn("costs");

    [Theory]
    [InlineData("auto")]
    [InlineData("exact")]
    [Trait("Speed", "Slow")]
    public void Each_random_case_is_proven(string method) => AssertEachRandomCaseIsProven(method);

    [Theory]
    [MemberData(nameof(Expected))]
    public void A_case_gets_its_answer_from_each_method(string name, int exit, string makespan, string named) =>
        AssertAnswerFromEachMethod(name, exit, makespan, named);

    [Theory]
    [InlineData("shortest-first.json", null)]
    [InlineData("cheapest-first.json", 8)]
    [InlineData("an-hour-of-outage.json", 36)]
    [InlineData("stay-late.json", null)]
    [InlineData("go-home.json", 10)]
    [InlineData("hired-crane.json", 60)]
    [InlineData("cheaper-mode.json", null)]
    public void A_case_is_proven_and_has_a_cost_bound_if_the_cost_comes_first(string name, int? bound) => Assert.All(["auto", "exact"], method =>
    {
        var result = JsonNode.Parse(Run(Solve(CaseFile(name), "--json", "--method", method)).Out);
        Assert.Equal(("optimal", bound), ((string?)result?["status"], (int?)result?["costBound"]));
    });

    [Theory]
    [InlineData("greedy")]
    [InlineData("tree")]
    public void The_papers_methods_refuse_the_objective_by_name(string method) => AssertRefusedByName(method, "go-home.json", "objective: cost");

    [Fact]
    public void An_explanation_says_that_a_sooner_end_has_its_price()
    {
        var output = string.Join(' ', Run(Limited("explain", CaseFile("go-home.json"))).Out.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries));
        Assert.Contains("until period 5; there is room for it at period 5, but that may cost more.", output);
        Assert.Contains("19 periods sooner, at period 10, if the cost may rise", output);
    }
}
