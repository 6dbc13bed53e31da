using Fermata.Formats;

namespace Fermata.Tests.Formats;

/// <summary>Priorities and statuses as maintenance systems export them, and tables of version 1 that have such columns.</summary>
public class BacklogTableTests : TableTest
{
    private const string Second = "settings: Version;2";

    [Theory]
    [InlineData("1/P2/p 3/4.0/Priority 5/-", "", "123453")]
    [InlineData("1 - Emergency/2-Urgent/3: High/4 (Planned)/Low (5)", "", "12345")]
    [InlineData("Critical/HIGH/Medium/low/Very low", "", "12345")]
    [InlineData("Urgent/High", "", "12")]
    [InlineData("Urgent/Emergency/Routine", "", "213")]
    [InlineData("5 - Urgent/1 - Low/2", "5 is first", "154")]
    [InlineData("5 - Urgent", "1 is first", "5")]
    [InlineData("500/1000/Safety/0 - Now/2", "500 = 3, 1000 = 1, safety = 2, 0 = 1", "31212")]
    public void Priorities_are_read(string cells, string setting, string levels)
    {
        var file = Tables(Column("Priority", cells), $"{Second} | Priorities;{setting}");
        Assert.Equal(levels, string.Concat(file.Problem.Activities.Select(activity => activity.Priority)));
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData("1/0/0", "'0 = 3'")]
    [InlineData("1/500", "'500 = 3'")]
    [InlineData("1/Safety", "'Safety = 2'")]
    [InlineData("1/-1", "Priorities")]
    [InlineData("1/2.5", "Priorities")]
    [InlineData("1/5 - Urgent", "'5 is first'")]
    [InlineData("2/1 - Low", "'5 is first'")]
    [InlineData("2 - Medium/3 - High", "'5 is first'")]
    public void A_doubtful_priority_is_an_error_that_says_how_to_settle_it(string cells, string advice)
    {
        var error = Refusal(Column("Priority", cells), Second);
        Assert.Contains("cell C3", error);
        Assert.Contains(advice, error);
    }

    [Fact]
    public void Two_words_for_one_priority_get_a_warning() => Assert.Contains("'Urgent' and 'High'", Assert.Single(Tables(Column("Priority", "Emergency/Urgent/High"), Second).Warnings));

    [Theory]
    [InlineData("Done/Complete/COMP/Closed/TECO", ProgressStatus.Done)]
    [InlineData("In progress/INPRG/under way/In-Progress", ProgressStatus.UnderWay)]
    [InlineData("Not started/Open/WAPPR/APPR", ProgressStatus.NotStarted)]
    public void Statuses_are_read(string cells, ProgressStatus status) =>
        Assert.All(Tables(Column("Status", cells), Second).Problem.Activities, activity => Assert.Equal(status, activity.Progress?.Status));

    [Fact]
    public void Another_status_is_named() =>
        Assert.Contains("'Parked' is not known", Refusal(Column("Status", "Done/Parked/Parked"), Second));

    [Fact]
    public void Open_work_with_an_actual_start_is_under_way()
    {
        var file = Tables("Id;Duration;Status;Actual Start;Actual Finish;Remaining (h) | a;4h;Open;2027-01-11 08:00;NA;3", "settings: Now;2027-01-11 10:00");
        Assert.Equal((ProgressStatus.UnderWay, 8, 3), (file.Problem.Activities[0].Progress?.Status, file.Problem.Activities[0].Progress?.Start, file.Problem.Activities[0].Progress?.Remaining));
    }

    [Fact]
    public void A_record_after_now_is_an_error_at_its_cell() =>
        Assert.Contains("cell D2", Refusal("Id;Duration;Actual start;Actual end | a;4h;2027-01-11 08:00;2027-01-11 12:00", "settings: Now;2027-01-11 10:00"));

    [Theory]
    [InlineData("")]
    [InlineData("Version;1")]
    public void A_table_of_version_1_keeps_its_meaning(string setting)
    {
        var file = Tables("Id;Duration;Priority;Status;Due;Group;Optional;Status | ;;;;;Pumps;; | a;4h;500;Parked;2027-01-12;Pumps;yes;x", $"settings: {setting}");
        var activity = Assert.Single(file.Problem.Activities);
        Assert.Equal((48, null, 3, null, false, 1), (activity.Deadline, activity.Due, activity.Priority, activity.Progress, activity.Optional, file.Document.Version));
        Assert.Equal(6, file.Warnings.Count(warning => warning.Contains("set Version in Settings to 2", StringComparison.Ordinal)));
    }

    [Fact]
    public void Optional_work_with_a_horizon_is_read_with_a_warning()
    {
        var file = Tables("Id;Duration;Optional;Due | a;4h;x;2027-01-12 | b;1h;no;", "settings: Horizon;2027-01-15");
        Assert.Equal([(true, 48), (false, null)], file.Problem.Activities.Select(activity => (activity.Optional, activity.Due)));
        Assert.Contains("'Optional' and 'Due' are read by the rules of version 2", Assert.Single(file.Warnings));
    }

    [Fact]
    public void A_work_order_is_one_in_any_letter_case_unless_it_is_quoted()
    {
        var file = Tables("Id;Duration;Work order | a;1h;WO-1 | b;1h;wo-1 | c;1h;\"\"\"Wo-1\"\"\"", Second);
        Assert.Equal(["WO-1", "WO-1", "Wo-1"], file.Problem.Activities.Select(activity => activity.WorkOrder));
        file.Write(PathOf("back"));
        Assert.Equal(AsJson(file), AsJson(ProblemFile.Read(PathOf("back"))));
    }

    [Fact]
    public void A_summary_row_passes_its_wishes_on()
    {
        var file = Tables("Id;Duration;Outline level;Priority;Work order | job;;1;2;WO-1 | a;1h;2;; | b;1h;2;1;", Second);
        Assert.Equal([(2, "WO-1"), (1, "WO-1")], file.Problem.Activities.Select(activity => (activity.Priority, activity.WorkOrder)));
    }

    private static string Column(string heading, string cells) => $"Id;Duration;{heading}" + string.Concat(cells.Split('/').Select((cell, row) => $" | a{row};1h;{cell}"));
}
