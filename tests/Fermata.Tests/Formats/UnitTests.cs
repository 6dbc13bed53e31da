namespace Fermata.Tests.Formats;

public class UnitTests : TableTest
{
    private const string EightHours = "settings: Hours per day;8";

    [Theory]
    [InlineData("Duration (days)", "2", 16)]
    [InlineData("Duration [d]", "0,5", 4)]
    [InlineData("Duration in days", "2", 16)]
    [InlineData("Duration_hrs", "2", 2)]
    [InlineData("Original Duration(d)", "2", 16)]
    [InlineData("Duration (working days)", "2", 16)]
    [InlineData("Duration (calendar days)", "2", 48)]
    [InlineData("Duration (Tage)", "2", 16)]
    [InlineData("Duration (est. min)", "120", 2)]
    [InlineData("Duration (days)", "3h", 3)]
    [InlineData("Duration (hh:mm)", "2:00", 2)]
    [InlineData("Duration", "2 days?", 16)]
    [InlineData("Duration", "1d 4h", 12)]
    [InlineData("Duration", "1 eday", 24)]
    [InlineData("Duration", "2 Std.", 2)]
    [InlineData("Duration", "PT6H0M0S", 6)]
    [InlineData("Duration;Unit", "120;MIN", 2)]
    public void A_unit_is_used(string heading, string cell, int hours)
    {
        var file = Tables($"Id;{heading} | a;{cell}", EightHours);
        Assert.Equal($"a:{hours}", Work(file));
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData("Duration (wks)", "2", "'wks'")]
    [InlineData("Duration (shifts)", "2", "'shifts'")]
    [InlineData("Duration in weeks", "2", "'weeks'")]
    [InlineData("Duration (half days)", "2", "'half days'")]
    [InlineData("Duration (15 min)", "2", "'15 min'")]
    [InlineData("Duration", "2 mons", "'mons'")]
    [InlineData("Duration;Duration unit", "2;fortnight", "'fortnight'")]
    public void Or_refused_by_name(string heading, string cell, string name) => Assert.Contains($"is in {name}, which is not a unit", Refusal($"Id;{heading} | a;{cell}", EightHours));

    [Theory]
    [InlineData("Id;Duration (ticks) | a;2 | b;3", "'Duration (ticks)' names no unit")]
    [InlineData("Id;Duration (min) | a;2:00", "are read as hours and minutes")]
    [InlineData("Id;Duration;After | a;2h | b;3h;a + 2", "Waits without a unit are read as hours")]
    [InlineData("Id;Duration;Unit | a;2h;Boiler 2", "The column 'Unit' is ignored")]
    [InlineData("Id;Duration;Deadline (UTC) | a;2h;2027-01-12 08:00", "its 'UTC' is not used")]
    public void A_guess_gets_one_warning(string activities, string warning) => Assert.Contains(warning, Assert.Single(Tables(activities).Warnings));

    [Fact]
    public void A_settings_name_may_give_its_unit() => Assert.Equal("a:4", Work(Tables("Id;Duration | a;2h", "settings: Period (hours);0,5")));

    [Fact]
    public void Json_counts_days_in_the_same_way()
    {
        const string Activities = "'activities': [{'id': 'a', 'duration': '2d'}, {'id': 'b', 'duration': '1ed', 'after': [{'id': 'a', 'lag': '1d'}]}]";
        Assert.Equal("a:15; b:24 after a+8", Work(ReadJson($"{{'version': 2, 'time': {{'start': '2027-01-11', 'zone': 'UTC', 'hoursPerDay': 7.5}}, {Activities}}}")));
        Assert.All(JsonErrors($"{{'time': {{'start': '2027-01-11', 'zone': 'UTC'}}, {Activities}}}"), error => Assert.Contains("hoursPerDay", error));
        Assert.Contains("at most 24", Assert.Single(JsonErrors("{'time': {'start': '2027-01-11', 'zone': 'UTC', 'hoursPerDay': 25}, 'activities': []}")));
    }
}
