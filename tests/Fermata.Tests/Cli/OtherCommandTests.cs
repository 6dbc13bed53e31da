using Fermata.Formats;

namespace Fermata.Tests.Cli;

public class OtherCommandTests : CommandTest
{
    private const string Heat = "{'id': 'heat', 'segments': [{'start': 0, 'end': 3}]}";
    private const string Cut = "{'id': 'cut', 'segments': [{'start': 8, 'end': 10, 'technicians': []}]}";

    [Theory]
    [InlineData($"'activities': [{Heat}, {Cut}], 'solver': 'other'", 0, "The schedule is valid. Makespan: 10 periods.")]
    [InlineData($"'activities': [{Heat}, {{'id': 'cut', 'segments': [{{'start': 4, 'end': 5}}]}}]", 1, "2 faults")]
    [InlineData($"'activities': [{Heat}]", 1, "'cut' is not scheduled")]
    [InlineData($"'makespan': 9, 'activities': [{Heat}, {Cut}]", 1, "states a makespan of 9")]
    [InlineData($"'status': 'optimal', 'lowerBound': 8, 'activities': [{Heat}, {Cut}]", 1, "The status is optimal, but")]
    [InlineData("'status': 'unknown'", 1, "holds no schedule")]
    [InlineData("'activities': [{'id': 'heat', 'segments': [{'start': 0}]}]", 2, "line 1: Activity 'heat': 'end' is missing.")]
    [InlineData("'activities': [{'id': 'heat', 'segments': [{'start': 0, 'end': 2000000000}]}]", 2, "limit")]
    [InlineData("'version': 4", 2, "Update Fermata")]
    [InlineData("'technicians': [], 'activities': []", 2, "a problem file")]
    public void Check_judges_a_schedule_file(string fields, int exit, string text)
    {
        var run = Run("check", Case("cooling-lag.json"), Save("s.json", Json($"{{{fields}}}")));
        Assert.Equal(exit, run.Exit);
        Assert.Contains(text, exit == 2 ? run.Error : run.Out);
    }

    [Fact]
    public void Check_asks_for_the_JSON_schedule() => Assert.Contains("from its .json file", Run("check", Case("cooling-lag.json"), Save("s.xlsx", "")).Error);

    [Fact]
    public void Check_warns_of_a_time_that_was_edited_without_its_period()
    {
        var schedule = "{'activities': [{'id': 'job', 'segments': [{'start': 10, 'end': 14, 'technicians': ['T1'], 'startTime': '2027-01-11T23:00:00+01:00'}]}]}";
        Assert.Contains("disagrees with 'start', which is Mon 11 Jan 22:00", Run("check", Case("shift-over-midnight.json"), Save("s.json", Json(schedule))).Error);
    }

    [Fact]
    public void Convert_goes_through_every_format_and_back()
    {
        string[] paths = [Bundled("examples/hot-cell-week.json"), PathOf("a.xlsx"), PathOf("b/"), PathOf("c.json"), PathOf("d"), PathOf("e.xlsx"), PathOf("f.json")];
        Assert.All(paths.Zip(paths.Skip(1)), step => Assert.Equal((0, ""), Run("convert", step.First, step.Second) is var run ? (run.Exit, run.Error) : default));
        Assert.Equal(File.ReadAllText(paths[0]), File.ReadAllText(paths[^1]));
    }

    [Theory]
    [InlineData("cooling-lag.json", "p.csv", "a folder for CSV files")]
    [InlineData("cooling-lag.json", "no/such", "its parent does not exist")]
    [InlineData("cycle.json", "tables", "cycle")]
    public void A_refused_conversion_writes_nothing(string problem, string output, string cause)
    {
        var (exit, _, error) = Run("convert", Case(problem), PathOf(output));
        Assert.Equal(2, exit);
        Assert.Contains(cause, error);
        Assert.Empty(Directory.GetFileSystemEntries(Folder));
    }

    [Fact]
    public void No_output_replaces_a_table_of_its_own_problem()
    {
        var table = Save("t/activities.csv", "Id,Duration,Notes\na,1,keep");
        Assert.Contains("the problem itself", Run("convert", table, PathOf("t/")).Error);
        Assert.Contains("the problem itself", Run("solve", PathOf("t"), "-o", table).Error);
        Assert.EndsWith("keep", File.ReadAllText(table), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("plan.xlsx")]
    [InlineData("plan.json")]
    [InlineData("tables")]
    public void New_writes_a_starter_that_solves_and_is_never_overwritten(string name)
    {
        Assert.Equal(0, Run("new", PathOf(name)).Exit);
        Assert.Empty(ProblemFile.Read(PathOf(name)).Warnings);
        Assert.Equal(0, Run(Solve(PathOf(name), "--method", "greedy")).Exit);
        Assert.Equal(2, Run("new", PathOf(name)).Exit);
    }

    [Theory]
    [InlineData("solve")]
    [InlineData("check")]
    [InlineData("replan")]
    [InlineData("explain")]
    [InlineData("staff")]
    [InlineData("convert")]
    [InlineData("new")]
    public void Help_has_examples(string command)
    {
        Assert.Contains($"Examples:\n  fermata {command} ", Run(command, "--help").Out);
        Assert.Contains($"\n  fermata {command} ", Run().Out);
        Assert.Equal(2, Run(command).Exit);
    }

    [Fact]
    public void A_misspelt_command_gets_a_suggestion() =>
        Assert.Equal((2, "", "error: 'slove' is not understood here. Did you mean 'solve'?\nSee 'fermata --help'.\n"), Run("slove", "plan.json"));
}
