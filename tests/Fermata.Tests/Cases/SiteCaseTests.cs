namespace Fermata.Tests.Cases;

/// <summary>Changeovers, travel, batches, separations, qualifications, limits for spans of time, and routines.</summary>
public class SiteCaseTests() : RuleCaseTest("site")
{
    public static TheoryData<string, int, string, string> Expected() => ExpectedIn("site");

    [Fact]
    [Trait("Speed", "Slow")]
    public void Each_random_case_is_proven() => AssertEachRandomCaseIsProven();

    [Theory]
    [MemberData(nameof(Expected))]
    public void A_case_gets_its_answer_from_each_method(string name, int exit, string makespan, string named) =>
        AssertAnswerFromEachMethod(name, exit, makespan, named);

    [Theory]
    [InlineData("greedy", "one-changeover.json", "(changeovers)")]
    [InlineData("tree", "one-walk.json", "(travel)")]
    [InlineData("greedy", "wait-for-a-full-load.json", "(batch)")]
    [InlineData("tree", "no-sparks-near-solvent.json", "(apart)")]
    [InlineData("greedy", "ticket-runs-out.json", "until)")]
    [InlineData("tree", "daily-dose.json", "(limits)")]
    [InlineData("greedy", "weekly-test.json", "(every)")]
    public void The_papers_methods_refuse_a_rule_by_name(string method, string name, string rule) => AssertRefusedByName(method, name, rule);

    [Theory]
    [InlineData("greedy")]
    [InlineData("tree")]
    public void The_papers_methods_honour_levels(string method) =>
        Assert.Contains("\"makespan\": 6", Run(Solve(CaseFile("needs-a-master.json"), "--json", "--method", method)).Out);
}
