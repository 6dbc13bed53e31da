using Fermata.Formats;
using Fermata.Tests.Cli;

namespace Fermata.Tests.Solving;

public class LargeFirstScheduleTests : CommandTest
{
    [Fact]
    public void Large_crews_from_a_large_staff_get_a_schedule_with_no_search()
    {
        var people = Enumerable.Range(0, 600).Select(index => Runs.Person($"T{index}", $"s{index % 7} s{index % 5}"));
        var work = Enumerable.Range(0, 160).Select(index => new Activity($"A{index}", 1 + (index % 8))
        {
            MinTechnicians = 20,
            Preemption = index % 2 == 0 ? Preemption.None : Preemption.Full,
            Skills = new Dictionary<string, int> { [$"s{index % 3}"] = 4, [$"s{3 + (index % 4)}"] = 3 },
        });
        var problem = new Problem(work, people);
        var schedule = Runs.Schedule(problem, Runs.Options(Method.Search, 0));
        Assert.Empty(Checker.Check(problem, schedule));
        Assert.All(schedule.Activities.SelectMany(activity => activity.Segments), segment => Assert.Equal(20, segment.Technicians.Count));
    }

    [Theory]
    [InlineData("chains")]
    [InlineData("choices")]
    [Trait("Speed", "Slow")]
    public void A_thousand_steps_with_tight_deadlines_get_a_schedule_with_little_search(string preset)
    {
        Assert.Equal(0, Run("generate", "--preset", preset, "--activities", "1000", "--count", "1", "--seed", "5", "-o", PathOf("large")).Exit);
        Assert.Collection(Directory.GetFiles(PathOf("large")), IsSolved);

        static void IsSolved(string path)
        {
            var problem = ProblemFile.Read(path).Problem;
            Assert.Empty(Checker.Check(problem, Assert.IsType<Schedule>(Solver.Solve(problem, Runs.Options(Method.Search, 20_000)).Schedule)));
        }
    }
}
