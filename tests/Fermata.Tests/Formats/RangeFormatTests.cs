using ClosedXML.Excel;
using Fermata.Formats;
using Fermata.Formats.Documents;
using Fermata.Formats.Json;
using Fermata.Formats.ProjectExports;
using Fermata.Formats.Time;

namespace Fermata.Tests.Formats;

public class RangeFormatTests : TableTest
{
    private const string Third = "settings: Version;3 | Period minutes;30";

    private const string Plan = """
        {'version': 3, 'time': {'start': '2027-01-11T08:00', 'zone': 'UTC', 'periodMinutes': 30}, 'spread': [-7.5, 50],
         'equipment': [{'id': 'oven-1'}, {'id': 'oven-2'}],
         'activities': [
          {'id': 'a', 'duration': '6h', 'range': ['4h', '10h30']},
          {'id': 'b', 'duration': 3, 'range': [0, 8]},
          {'id': 'c', 'duration': 3, 'range': [2, '4h']},
          {'id': 'd', 'duration': '2h', 'modes': [
           {'id': 'oven-1', 'equipment': {'oven-1': 1}, 'range': ['1h', '3h']}, {'id': 'oven-2', 'equipment': {'oven-2': 1}}]}]}
        """;

    [Theory]
    [InlineData("Duration", "4-6-10h", 8, 12, 20)]
    [InlineData("Duration", "4-8h", 8, 12, 16)]
    [InlineData("Duration", "4 – 6 – 10 hours", 8, 12, 20)]
    [InlineData("Duration", "4h—8h", 8, 12, 16)]
    [InlineData("Duration", "1,5-2-2,5 h", 3, 4, 5)]
    [InlineData("Duration", "30m-2h30", 1, 3, 5)]
    [InlineData("Duration", "1:00-2:00", 2, 3, 4)]
    [InlineData("Duration", "30 to 90 min", 1, 2, 3)]
    [InlineData("Duration", "3-8 periods", 3, 6, 8)]
    [InlineData("Duration (hours)", "4-6-10", 8, 12, 20)]
    [InlineData("Duration (minutes)", "1-2h", 2, 3, 4)]
    public void A_duration_cell_may_hold_a_range_in_any_version(string heading, string cell, int low, int likeliest, int high)
    {
        var file = Tables($"Id;{heading} | a;{cell}", "settings: Period minutes;30");
        Assert.Equal((likeliest, new DurationRange(low, high)), (file.Problem.Activities[0].Duration, file.Problem.Activities[0].Range));
        Assert.Equal((3, 0), (file.Document.Version, file.Warnings.Count));
    }

    [Theory]
    [InlineData("Id;Duration;Range | a;6h;4-10h")]
    [InlineData("Id;Duration (hours);Range | a;6;4 to 10")]
    [InlineData("Id;Duration (hours);Range (minutes) | a;6;240-600")]
    public void A_range_has_its_own_unit_or_else_the_durations(string table)
    {
        var file = Tables(table, Third);
        Assert.Equal(new DurationRange(8, 20), file.Problem.Activities[0].Range);
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData("10-4h;", "B2", "must go from the least duration")]
    [InlineData("4-12-10h;", "B2", "through the likeliest")]
    [InlineData("4-8;", "B2", "is ambiguous")]
    [InlineData("4-8 weeks;", "B2", "not a unit that can be used")]
    [InlineData("04-06-2010;", "B2", "makes a date of a range")]
    [InlineData("08-Apr;", "B2", "makes a date of a range")]
    [InlineData("soon;4-8h", "B2", "Duration must be")]
    [InlineData("6h;2027-04-08", "C2", "makes a date of a range")]
    [InlineData("6h;wide", "C2", "the least and the greatest duration")]
    [InlineData("6h;1-2h", "C2", "the range 1h to 2h does not hold the duration 6h")]
    public void A_wrong_cell_gives_one_error_at_its_place(string cells, string place, string cause)
    {
        var error = Refusal($"Id;Duration;Range | a;{cells}", Third);
        Assert.Contains(place, error);
        Assert.Contains(cause, error);
    }

    [Theory]
    [InlineData("4-6-10h;1-20h", "has a range of its own")]
    [InlineData("2h;100-200 min", "is rounded, and runs from 1h30 to 3h30")]
    [InlineData("0;0-2h", "a milestone has no work")]
    public void A_range_that_is_not_taken_as_written_gets_a_warning(string cells, string warning) =>
        Assert.Contains(warning, Assert.Single(Tables($"Id;Duration;Range | a;{cells}", Third).Warnings));

    [Fact]
    public void Below_version_3_the_column_and_the_setting_are_notes()
    {
        var file = Tables("Id;Duration;Range | a;1h;north", "settings: Version;2 | Spread;butter");
        Assert.False(file.Problem.IsUncertain);
        Assert.Equal(2, file.Warnings.Count(warning => warning.Contains("set Version in Settings to 3", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("-10,50", -10, 50)]
    [InlineData("'-10% to +50%", -10, 50)]
    [InlineData("from −10 % to 50 %", -10, 50)]
    [InlineData("-10/+50", -10, 50)]
    [InlineData("-10 - 50", -10, 50)]
    [InlineData("-7,5 to 12,5", -7.5, 12.5)]
    [InlineData("0-30%", 0, 30)]
    [InlineData("±20%", -20, 20)]
    public void A_spread_is_read_as_people_write_it(string cell, decimal low, decimal high) =>
        Assert.Equal(new DurationSpread(low, high), Tables("Id;Duration | a;1h", $"{Third} | Spread;{cell}").Problem.Settings.Spread);

    [Theory]
    [InlineData("-10.5", "two percentages")]
    [InlineData("-10,12,5", "two percentages")]
    [InlineData("10 to 50", "between -100 and 0")]
    public void A_doubtful_spread_is_refused(string cell, string cause) =>
        Assert.Contains(cause, Refusal("Id;Duration | a;1h", $"{Third} | Spread;{cell}"));

    [Theory]
    [InlineData("'spread': [10, 50]", "", "between -100 and 0")]
    [InlineData("'spread': 50", "", "a list of two percentages")]
    [InlineData("'name': 'p'", ", 'range': [4]", "a list of the least and the greatest")]
    [InlineData("'name': 'p'", ", 'range': [4, 'soon']", "a number of periods")]
    [InlineData("'name': 'p'", ", 'range': [8, 4]", "must go from the least")]
    [InlineData("'name': 'p'", ", 'range': [7, 9]", "Activity 'a': the range 7 to 9 does not hold the duration 6")]
    [InlineData("'name': 'p'", ", 'range': ['4h', '9h']", "needs the plan's start")]
    [InlineData("'name': 'p'", ", 'modes': [{'id': 'm', 'range': [1, 2]}]", "in mode 'm', the range 1 to 2 does not hold")]
    public void Wrong_json_gives_one_error(string plan, string activity, string error) =>
        Assert.Contains(
            error, Assert.Single(JsonErrors($"{{'version': 3, {plan}, 'activities': [{{'id': 'a', 'duration': 6{activity}}}]}}")));

    [Theory]
    [InlineData("out.json")]
    [InlineData("out.xlsx")]
    [InlineData("tables/")]
    public void Every_format_keeps_ranges_and_the_spread(string name)
    {
        var file = ReadJson(Plan);
        file.Write(PathOf(name));
        var again = ProblemFile.Read(PathOf(name));
        Assert.Equal(AsJson(file), AsJson(again));
        Assert.Empty(again.Warnings);
        Assert.Equal([new(8, 21), new(0, 8), new(2, 8), null], again.Problem.Activities.Select(activity => activity.Range));
        Assert.Equal(
            (new DurationRange(2, 6), new DurationSpread(-7.5m, 50)),
                (again.Problem.Activities[3].Modes[0].Range, again.Problem.Settings.Spread));
    }

    [Fact]
    public void The_starter_takes_a_spread_and_tells_of_a_range_that_became_a_date()
    {
        var path = PathOf("starter.xlsx");
        Assert.Equal(0, Fermata.Cli.Program.Run(["new", path], new(TextWriter.Null, TextWriter.Null)));
        using var book = new XLWorkbook(path);
        IXLCell Find(string sheet, string text) => book.Worksheet(sheet).CellsUsed().First(cell => cell.GetString() == text);
        Find("Settings", "Spread").CellRight().Value = "from -10% to 50%";
        book.Save();
        Assert.Equal(new DurationSpread(-10, 50), ProblemFile.Read(path).Problem.Settings.Spread);
        Find("Activities", "Duration").CellBelow().Value = new DateTime(2027, 4, 8);
        book.Save();
        Assert.Contains("makes a date of a range", Assert.Single(Errors(path)));
    }

    [Fact]
    public void A_plan_without_a_spread_has_no_row_that_the_last_release_would_refuse()
    {
        ProblemFormats.Write(PathOf("tables/"), ReadJson(Plan).Document with { Spread = null });
        Assert.DoesNotContain("Spread", File.ReadAllText(PathOf("tables/settings.csv")));
    }

    [Fact]
    public void A_problem_whose_duration_widens_its_range_becomes_a_file_that_can_be_read()
    {
        var activity = new Activity("a", 9) { Range = new(2, 6), Modes = [new("m") { Duration = 1, Range = new(2, 3) }] };
        var problem = new Problem([activity], settings: new() { Spread = new(-10, 50) });
        var again = ReadJson(ProblemJsonWriter.ToText(ProblemDocument.From(problem))).Problem;
        Assert.Equal((new DurationRange(2, 9), new DurationRange(1, 3)), (again.Activities[0].Range, again.Activities[0].Modes[0].Range));
        Assert.Equal(problem.Settings.Spread, again.Settings.Spread);
    }

    [Fact]
    public void A_scaled_range_holds_its_duration_between_periods() => Assert.Equal(
        "0h to 1h", new LengthRange(Length.OfMinutes(60), Length.OfMinutes(120)).Scaled(1, Length.OfMinutes(20), 60)?.ToString());

    [Fact]
    public void An_export_for_a_planners_tool_says_that_ranges_are_lost() =>
        Assert.Contains(
            "ranges of durations (4), a spread", Assert.Single(UnheldRules.In("P6", UnheldRules.OfSite(ReadJson(Plan).Problem))));
}
