using Fermata.Formats;
using Fermata.Tests.Cli;

namespace Fermata.Tests.Solving;

public class LargeFirstScheduleTests : CommandTest
{
    [Theory]
    [InlineData("chains")]
    [InlineData("choices")]
    public void A_thousand_steps_with_tight_deadlines_get_a_schedule_with_little_search(string preset)
    {
        Assert.Equal(0, Run("generate", "--preset", preset, "--activities", "1000", "--count", "2", "--seed", "5", "-o", PathOf("large")).Exit);
        Assert.Collection(Directory.GetFiles(PathOf("large")), IsSolved, IsSolved);

        static void IsSolved(string path)
        {
            var problem = ProblemFile.Read(path).Problem;
            Assert.Empty(Checker.Check(problem, Assert.IsType<Schedule>(Solver.Solve(problem, Runs.Options(Method.Search, 20_000)).Schedule)));
        }
    }
}
