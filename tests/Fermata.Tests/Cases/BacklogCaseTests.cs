namespace Fermata.Tests.Cases;

/// <summary>Optional work, priorities, due times and work orders.</summary>
public class BacklogCaseTests() : RuleCaseTest("backlog")
{
    public static TheoryData<string, int, string, string> Expected() => ExpectedIn("backlog");

    [Fact]
    [Trait("Speed", "Slow")]
    public void Each_random_case_is_proven() => AssertEachRandomCaseIsProven();

    [Theory]
    [MemberData(nameof(Expected))]
    public void A_case_gets_its_answer_from_each_method(string name, int exit, string makespan, string named) => AssertAnswerFromEachMethod(name, exit, makespan, named);
}
