using Fermata.Formats;
using Fermata.Tests.Cli;

namespace Fermata.Tests.Formats;

/// <summary>Files that release 0.1.0 wrote, with every rule of version 2. They are never written again: they stand for what users have.</summary>
public class SecondVersionTests : CommandTest
{
    [Theory]
    [InlineData("plan.json")]
    [InlineData("plan.xlsx")]
    [InlineData("tables")]
    public void A_problem_opens_whole_and_without_a_warning(string name)
    {
        var file = ProblemFile.Read(Sample(name));
        Assert.Equal(File.ReadAllText(Sample("plan.json")), AsJson(file));
        Assert.Empty(file.Warnings);
    }

    [Fact]
    public void The_schedule_is_still_valid_at_the_same_penalty()
    {
        var check = Run("check", Sample("plan.json"), Sample("schedule.json"));
        Assert.Equal((0, ""), (check.Exit, check.Error));
        Assert.Contains("to Tue 12 Jan 17:00. Penalty: 2,300, with 1 job late and 2 left out.", check.Out);
    }

    private static string Sample(string name) => Bundled($"Formats/Samples/version-2/{name}");
}
