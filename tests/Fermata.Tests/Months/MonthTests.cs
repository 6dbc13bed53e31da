using Fermata.Tests.Formats;

namespace Fermata.Tests.Months;

public class MonthTests : FileTest
{
    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData(1)]
    [InlineData(208)]
    [InlineData(270)]
    public void The_week_is_true_after_every_step_of_a_month(int seed)
    {
        var tally = SimulatedMonth.Run(seed, Folder);
        Assert.True(tally is { Steps: > 150, Reports: > 30, Publications: > 4, Dosed: > 5 }, $"{tally}");
    }
}
