namespace Fermata.Tests.Cases;

/// <summary>Modes, supplies, crew links and personal limits.</summary>
public class ChoiceCaseTests() : RuleCaseTest("choices")
{
    public static TheoryData<string, int, string, string> Expected() => ExpectedIn("choices");

    [Fact]
    [Trait("Speed", "Slow")]
    public void Each_random_case_is_proven() => AssertEachRandomCaseIsProven();

    [Theory]
    [MemberData(nameof(Expected))]
    public void A_case_gets_its_answer_from_each_method(string name, int exit, string makespan, string named) => AssertAnswerFromEachMethod(name, exit, makespan, named);

    [Theory]
    [InlineData("greedy", "either-furnace.json", "modes")]
    [InlineData("tree", "four-eyes.json", "crew")]
    [InlineData("greedy", "share-the-dose.json", "maxDose")]
    [InlineData("tree", "part-timer.json", "maxWork")]
    public void The_papers_methods_refuse_a_rule_by_name(string method, string name, string rule) => AssertRefusedByName(method, name, rule);
}
