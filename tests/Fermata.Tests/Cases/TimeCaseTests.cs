namespace Fermata.Tests.Cases;

/// <summary>Links, calendars and pauses.</summary>
public class TimeCaseTests() : RuleCaseTest("time")
{
    public static TheoryData<string, int, string, string> Expected() => ExpectedIn("time");

    [Fact]
    [Trait("Speed", "Slow")]
    public void Each_random_case_is_proven() => AssertEachRandomCaseIsProven();

    [Theory]
    [MemberData(nameof(Expected))]
    public void A_case_gets_its_answer_from_each_method(string name, int exit, string makespan, string named) => AssertAnswerFromEachMethod(name, exit, makespan, named);

    [Theory]
    [InlineData("greedy", "furnace-stays-loaded.json", "kept equipment (keep)")]
    [InlineData("tree", "sample-goes-stale.json", "a maximum lag (maxLag)")]
    [InlineData("greedy", "goes-on-after-lunch.json", "preemption: breaks")]
    [InlineData("greedy", "lag-in-working-time.json", "(during)")]
    [InlineData("tree", "no-slivers.json", "minStretch")]
    [InlineData("tree", "start-together.json", "start-to-start")]
    public void The_papers_methods_refuse_a_rule_by_name(string method, string name, string rule) => AssertRefusedByName(method, name, rule);

    [Fact]
    public void A_sample_that_goes_stale_gets_more_time_as_a_remedy() => Assert.Contains("more between 'draw' and 'assay'", Run(Solve(CaseFile("too-stale.json"), "--json")).Out);
}
