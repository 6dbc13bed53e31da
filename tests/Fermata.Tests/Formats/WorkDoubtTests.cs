namespace Fermata.Tests.Formats;

public sealed class WorkDoubtTests : ImportTest
{
    private const string Foreign = "column Job = Id | column Takes = Duration";

    [Theory]
    [InlineData("Id,Duration,After | a,1d, | b,1d,a + 2d | c,1d,a + 1 day",
        "here 16h, which nights and weekends use up. The same goes for 1 more")]
    [InlineData("Id,Duration,Skills | a,0,MECH | b,0h,ELEC | c,0,", "'a' and 'b' need a skill but have an estimate of 0")]
    [InlineData("Id,Duration,Priority | a,1h,4 | b,1h,1", "setting Priorities = 4 is first")]
    [InlineData("Id,Duration,Skills,Min technicians | a,1h,MECH,2 | b,1h,MECH,2", "write 'MECH: 2' under Skills")]
    public void A_doubt_gets_one_warning(string export, string words) =>
        Assert.Contains(words, Assert.Single(Import(export).Warnings), StringComparison.Ordinal);

    [Theory]
    [InlineData("Id,Duration,After | a,1d, | b,1d,a + 2ed | c,1d,a + 16h")]
    [InlineData("Id,Duration,Skills,Status | a,,MECH,on hold | b,1h,MECH,")]
    [InlineData("Id,Duration,Priority | a,1h,4 | b,1h,1 | c,1h,5")]
    [InlineData("Id,Duration,Priority | a,1h,4 - Low | b,1h,1 - Emergency")]
    [InlineData("Id,Duration,Priority,Due | a,1h,4,2027-02-01 | b,1h,1,2027-01-12")]
    [InlineData("Id,Duration,Skills,Min technicians | a,1h,MECH: 2,2")]
    public void What_is_plain_gets_none(string export) => Assert.Empty(Import(export).Warnings);

    [Theory]
    [InlineData(1, 4, 1)]
    [InlineData(4, 1, 4)]
    [InlineData(5, 2, 5)]
    public void A_setting_says_which_priority_is_first(int first, int ofFour, int ofOne)
    {
        var file = Import("Id,Duration,Priority | a,1h,4 | b,1h,1", $"setting Priorities = {first} is first");
        Assert.Equal((ofFour, ofOne), (Job(file, "a").Priority, Job(file, "b").Priority));
        Assert.Empty(file.Warnings);
    }

    [Fact]
    public void The_line_for_a_head_count_asks_for_so_many_of_the_trade()
    {
        var file = Import("Id,Duration,Skills,Min technicians | a,1h,MECH,2", "column Min technicians = Head count");
        Assert.Equal(2, Job(file, "a").Skills["MECH"]);
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData("1FS +2d", 3)]
    [InlineData("1-FS=P2D", 3)]
    [InlineData("1-FS=P-1D", 0)]
    public void An_exports_lag_in_days_counts_working_time(string link, int day)
    {
        var file = Import($"Job,Takes,After,Skills | 1,1d,,MECH | 2,1d,{link},MECH", Foreign);
        var solved = Solved(file);
        Assert.Equal((day * 48) + 16, solved.Makespan);
        Assert.Contains(file.Notes, note => note.Contains("hours of the shift 'day'", StringComparison.Ordinal));
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData("")]
    [InlineData(" | heading row = 1")]
    public void Units_and_indents_hold_under_foreign_headings(string more)
    {
        var file = Import("Job,What,Takes | -,-,min | 1,Pump,90 | 2,  Strip,30 | 3,  Build,60", $"{Foreign} | column What = Name{more}");
        Assert.Equal([("2", 1), ("3", 2)], file.Problem.Activities.Select(job => (job.Id, job.Duration)));
    }
}
