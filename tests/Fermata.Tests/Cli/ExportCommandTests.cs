namespace Fermata.Tests.Cli;

/// <summary><c>--profile</c>, <c>--with</c> and <c>--hand-back</c>.</summary>
public class ExportCommandTests : CommandTest
{
    private readonly string export;
    private readonly string[] files;

    public ExportCommandTests()
    {
        export = Save("export.csv", "WONUM,LEADCRAFT,ESTDUR\n1,MECH,2\n");
        var profile = Save("profile.csv", "setting Start = 2027-01-11 07:00\nsetting Horizon = 2027-01-15\n");
        var people = Save("people.json", Json("{'technicians': [{'id': 'M1', 'skills': ['MECH']}], 'activities': []}"));
        files = ["--with", people, "--profile", profile];
    }

    [Fact]
    public void Solve_and_replan_hand_back_and_json_stays_clean()
    {
        var (back, schedule) = (PathOf("back.csv"), PathOf("schedule.json"));
        var solved = Run(Solve(export, [.. files, "--hand-back", back, "-o", schedule, "--json"]));
        Assert.Equal((0, File.ReadAllText(schedule)), (solved.Exit, solved.Out));
        Assert.Contains("note: ", solved.Error);
        Assert.EndsWith("2027-01-11 07:00,2027-01-11 09:00,M1,M1", File.ReadAllLines(back)[1]);
        Assert.Equal(0, Run(["check", export, schedule, .. files]).Exit);

        Save("export.csv", "WONUM,LEADCRAFT,ESTDUR\n1,MECH,3\n");
        Assert.Equal(0, Run(Limited(["replan", export, schedule, .. files, "--hand-back", back])).Exit);
        Assert.EndsWith("2027-01-11 07:00,2027-01-11 10:00,M1,M1", File.ReadAllLines(back)[1]);
    }

    [Theory]
    [InlineData("export.csv", "the problem itself")]
    [InlineData("profile.csv", "the import profile")]
    [InlineData("people.json", "a file of --with")]
    public void No_output_overwrites_a_file_that_is_read(string name, string what)
    {
        var path = PathOf(name);
        string[][] calls = [["solve", export, "--hand-back", path], ["solve", export, "-o", path], ["convert", export, path]];
        Assert.All(calls, call => Assert.Contains($"This is {what}, which would be overwritten", Run([.. call, .. files]).Error));
    }

    [Theory]
    [InlineData("--with", "")]
    [InlineData("--profile", " ")]
    [InlineData("--hand-back", "")]
    public void A_flag_without_its_file_is_refused(string flag, string value) =>
        Assert.Equal((2, "", $"error: {flag} must be followed by a file's name.\n"), Run("solve", export, flag, value));

    [Fact]
    public void One_name_for_two_outputs_and_a_site_without_work_are_refused()
    {
        Assert.Contains("also the file of -o", Run("solve", export, "-o", PathOf("a.csv"), "--hand-back", PathOf("a.csv")).Error);
        Assert.Contains("name the file too", Run(["serve", .. files, "--data", PathOf("data"), "--port", "0"]).Error);
    }
}
