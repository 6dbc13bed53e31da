using Fermata.Formats;

namespace Fermata.Tests.Measuring;

public sealed class GenerateCommandTests : IDisposable
{
    private readonly Workbench bench = new();

    public void Dispose() => bench.Dispose();

    [Fact]
    public void A_series_is_written_as_numbered_files_and_the_first_is_the_one_that_is_printed()
    {
        Assert.Equal(0, bench.Run("generate --preset d1 --count 2 --seed 5 -o ~new/problems").Exit);

        Assert.Equal(["d1-001.json", "d1-002.json"], Directory.GetFiles(bench["new/problems"]).Select(Path.GetFileName).Order());
        Assert.Equal(30, ProblemFile.Read(bench["new/problems/d1-002.json"]).Problem.Activities.Count);
        Assert.Equal(bench.Read("new/problems/d1-001.json"), bench.Run("generate --preset d1 --seed 5").Out);
    }

    [Fact]
    public void Options_replace_the_presets_values()
    {
        bench.Run("generate --name own --activities 20 --duration 2-3 --mix 0:0:1 --skills 2 --skills-per-technician 1 --technicians 3 --shifts always "
            + "--equipment 1 --capacity 7 --links 0 --windows 50% -o ~");

        var problem = ProblemFile.Read(bench["own-001.json"]).Problem;
        Assert.All(problem.Activities, activity => Assert.True(activity is { Duration: 2 or 3, Preemption: Preemption.Full, After.Count: 0 }));
        Assert.Equal(10, problem.Activities.Count(activity => activity.Deadline is not null));
        Assert.All(problem.Technicians, technician => Assert.True(technician is { Available: null, Skills: ["S01" or "S02"] }));
        Assert.Equal((3, 7), (problem.Technicians.Count, Assert.Single(problem.Equipment).Capacity));
    }

    [Theory]
    [InlineData("", 32, 26)]
    [InlineData(" --technicians 50", 50, 41)]
    [InlineData(" --technicians 50 --equipment 5", 50, 5)]
    public void A_shutdown_scales_with_its_activities_and_has_dates(string options, int technicians, int equipment)
    {
        bench.Run("generate --preset shutdown --activities 100 -o ~" + options);

        var file = ProblemFile.Read(bench["shutdown-001.json"]);
        Assert.Equal((technicians, equipment), (file.Problem.Technicians.Count, file.Problem.Equipment.Count));
        Assert.Equal(DayOfWeek.Monday, file.TimeOf(0)?.DayOfWeek);
    }

    [Theory]
    [InlineData("--preset e", "There is no preset 'e'")]
    [InlineData("--count 0", "--count must be a whole number from 1")]
    [InlineData("--duration long", "--duration must be a range")]
    [InlineData("--windows 2", "must be from 0 to 1, but is 2")]
    [InlineData("--shifts 1", "--shifts must be always")]
    [InlineData("--preset week --technicians 0", "technicians must be from 1")]
    [InlineData("--name ../up", "cannot be part of a file's name")]
    public void A_bad_option_is_named_and_nothing_is_written(string options, string message)
    {
        var (exit, _, error) = bench.Run($"generate {options} -o ~out");

        Assert.Equal(2, exit);
        Assert.Contains(message, error);
        Assert.False(Directory.Exists(bench["out"]));
    }
}
