using static Fermata.Tests.Solving.Runs;

namespace Fermata.Tests.Explaining;

public class ShortfallTests
{
    private static readonly Activity[] Cold = [.. Enumerable.Range(0, 20).Select(number => new Activity($"cold{number}", 2) { Skills = Amounts("fit") })];

    [Theory]
    [InlineData(6, 7, 5, "This work needs a dose of at least 15 mSv, and they have 14 mSv left. The whole plan needs a dose of at least 18 mSv.")]
    [InlineData(3, 4, 3, "This work needs a dose of at least 9 mSv, and they have 8 mSv left. Without")]
    [InlineData(3, 5, 3, "This work needs a dose of at least 9 mSv, and they have 10 mSv left, but it cannot be shared out so that each stays within their limit.")]
    public void A_shortfall_of_dose_gives_both_sums_and_names_only_work_that_takes_some(int jobs, int limit, int named, string sums)
    {
        var conflict = ConflictOf(jobs, Person("", "rad fit") with { MaxDose = limit });
        Assert.Contains(sums, conflict.Message);
        Assert.Equal(named, conflict.Activities.Count);
        Assert.All(conflict.Activities, id => Assert.StartsWith("hot", id, StringComparison.Ordinal));
    }

    [Fact]
    public void A_shortfall_of_hours_counts_only_the_work_that_others_cannot_take()
    {
        var conflict = ConflictOf(6, Person("", "rad fit") with { MaxWork = 7 });
        Assert.Contains("This work needs at least 15 periods of their time, and they have 14 periods left. The whole plan needs at least 18 periods", conflict.Message);
        Assert.All(conflict.Activities, id => Assert.StartsWith("hot", id, StringComparison.Ordinal));
    }

    private static Conflict ConflictOf(int jobs, Technician limited)
    {
        var hot = Enumerable.Range(0, jobs).Select(number => new Activity($"hot{number}", 3) { Skills = Amounts("rad"), Dose = 1 });
        var problem = new Problem([.. Cold, .. hot], [limited with { Id = "A" }, limited with { Id = "B" }, Person("C", "fit")], null, new() { DoseUnit = "mSv" });
        return Assert.IsType<Conflict>(Solver.Solve(problem, Options(Method.Auto, 2000)).Conflict);
    }
}
