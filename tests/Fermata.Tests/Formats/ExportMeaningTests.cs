using Fermata.Formats;

namespace Fermata.Tests.Formats;

/// <summary>What other systems mean by their statuses, crews, assets, links and dates.</summary>
public class ExportMeaningTests : ImportTest
{
    private const string Maximo = "WONUM,DESCRIPTION,STATUS,LEADCRAFT,CREWSIZE,ESTDUR";

    /// <summary>A sample; each job's minutes and state, with what it follows; and part of its one warning.</summary>
    public static TheoryData<string, string, string?> Samples { get; } = new()
    {
        { "asset-in-equipment", "7001 60, 7002 120", "each of these takes one job at a time" },
        { "begin-end-no-duration", "Strip 240, Clean 120", "as long as from 'Begin date' to 'End date'" },
        { "eam-backlog", "7001 240, 7002 30, 7003 120 held, 7004 180 held", null },
        { "eam-statuses", "7001 60, 7002 120 held, 7003 120 held", null },
        { "ganttproject-lag", "1 960, 2 960 after 1-480, 3 480 after 1 after 2+480", null },
        { "jira-export", "LAB-1 120, LAB-2 60 after LAB-1, LAB-3 30 after LAB-1", null },
        { "lone-backlog.csv", "WO-1 90 done, WO-2 240 after WO-1, WO-3 30, WO-4 150 after WO-2", "taken to start on Monday" },
        { "maximo-fields", "9001 240, 9002 360", null },
        { "sap-status-string", "A 30, B 120, C 30 done", null },
        { "sap-system-status-heading", "A 30, B 120, C 30 done", null },
    };

    [Theory]
    [MemberData(nameof(Samples))]
    public void A_sample_is_read_and_solved(string name, string work, string? warning)
    {
        var file = ProblemFile.Read(Bundled($"Formats/Samples/exports/{name}"));
        Assert.Equal(work, Work(file));
        Assert.Equal(warning is null ? 0 : 1, file.Warnings.Count);
        Assert.All(file.Warnings, text => Assert.Contains(warning ?? "", text));
        Solved(file);
    }

    [Fact]
    public void Operations_are_known_by_their_order_and_number_and_follow_each_other() => Assert.Equal(
        "4000101-0010 30, 4000101-0020 120 after 4000101-0010, 4000102-0010 60, 4000099-0010 15 done",
        Work(ProblemFile.Read(Bundled("Formats/Samples/exports/sap-operation-list.xls"))));

    [Fact]
    public void Predecessors_beside_outline_numbers_may_count_rows() => Assert.Equal(
        "1.1 480, 1.2 240 after 1.1, 2 120 after 1.2, 3 60", Work(ProblemFile.Read(Bundled("Formats/Samples/exports/row-numbers-with-wbs"))));

    [Fact]
    public void A_head_count_is_made_up_of_that_trade()
    {
        var file = Import($"{Maximo} | 1,Seal,APPR,MECH,2,4 | 2,Fan,APPR,MECH,2,4");
        Assert.Empty(file.Warnings);
        Assert.All(Solved(file).Activities.SelectMany(work => work.Segments), segment =>
            Assert.Equal(["M1", "M2"], segment.Technicians.Order()));
    }

    [Theory]
    [InlineData("")]
    [InlineData("Horizon,2027-01-15")]
    public void Work_on_hold_is_left_out_with_its_reason_and_so_is_what_waits_for_it(string settings)
    {
        var file = Import("Id,Duration,Status,After | a,2h,Awaiting Parts, | b,2h,,a | c,2h,Ready, | m,0,On hold,", settings: settings);
        var reasons = Solved(file).LeftOut.ToDictionary(left => left.Id, left => left.Reason);

        Assert.Equal(["a", "b", "m"], reasons.Keys);
        Assert.Equal(("'a' is on hold: Awaiting Parts.", "'b' is on hold: it waits for 'a'."), (reasons["a"], reasons["b"]));
    }

    [Theory]
    [InlineData("p.json")]
    [InlineData("p.xlsx")]
    public void A_hold_outlasts_conversion(string name)
    {
        Import("Id,Duration,Status | a,2h,Awaiting Parts").Write(PathOf(name));
        Assert.Equal("Awaiting Parts", Job(ProblemFile.Read(PathOf(name)), "a").HoldReason);
    }

    [Fact]
    public void An_order_that_has_begun_goes_on_without_its_step_on_hold() => Assert.Equal(
        ["b"],
        Solved(Import("Id,Duration,Status,Work order,After | a,1h,done,7, | b,1h,on hold,7,a | c,1h,ready,7,a")).LeftOut.Select(left =>
            left.Id));

    [Fact]
    public void Cancelled_work_goes_and_the_order_through_it_stays() => Assert.Equal(
        "a 60, d 60 after a", Work(Import("Id,Duration,Status,After | a,1h,, | b,,Cancelled,a | c,1h,CAN,b | d,1h,,c | e,1h,Cancelled,d")));

    [Theory]
    [InlineData("0", "25", "100")]
    [InlineData("0%", "25%", "100%")]
    [InlineData("0", "0.25", "1")]
    public void A_percentage_complete_is_progress(string none, string quarter, string all)
    {
        var file = Import($"Id,Duration,% Complete | a,4h,{none} | b,4h,{quarter} | c,4h,{all}");
        Assert.Equal("a 240, b 240 begun, c 240 done", Work(file));
        Assert.Equal((6, all == "1" ? 1 : 0), (Job(file, "b").Progress?.Remaining, file.Warnings.Count));
    }

    [Theory]
    [InlineData("Not ready")]
    [InlineData("Not complete")]
    [InlineData("NOT COMP")]
    [InlineData("Off hold")]
    public void A_status_is_not_taken_for_its_opposite(string status) =>
        Assert.Contains("is not known", Assert.Single(Refusals($"Id,Duration,Status | a,1h,{status}")));

    [Fact]
    public void A_status_that_is_read_by_its_words_gets_a_warning()
    {
        var file = Import("Id,Duration,Status | a,1h,Waiting for crane | b,1h,Waiting for crane");
        Assert.Equal("a 60 held, b 60 held", Work(file));
        Assert.Contains("'Waiting for crane' as on hold", Assert.Single(file.Warnings));
    }

    [Theory]
    [InlineData("Due", "1/13/2027 12:00 AM", "2027-01-13")]
    [InlineData("Due", "2027-01-13 00:00", "2027-01-13T00:00")]
    [InlineData("Due", "2027-01-13 00:00:00", "2027-01-13")]
    [InlineData("Due,Time", "2027-01-13,14:30", "2027-01-13T14:30")]
    [InlineData("Due date,Due time", "2027-01-13,14:30", "2027-01-13T14:30")]
    [InlineData("Due date,Due time", "13.01.2027,00:00:00", "2027-01-13")]
    public void A_due_date_keeps_its_day_and_time(string headings, string cells, string due) =>
        Assert.Equal(due, Import($"Id,Duration,{headings} | a,1h,{cells}").Document.Activities[0].Due.ToString());

    [Theory]
    [InlineData("2027-01-11,2027-01-11", 480)]
    [InlineData("2027-01-15,2027-01-18", 960)]
    [InlineData("2027-01-11 22:00,2027-01-12 02:00", 240)]
    [InlineData("2027-01-11 07:00,2027-01-12 11:00", 720)]
    public void A_start_and_a_finish_give_the_working_time_between_them(string cells, int minutes) =>
        Assert.Equal($"a {minutes}", Work(Import($"Id,Start,Finish | a,{cells}")));

    [Fact]
    public void Hours_of_work_are_shared_among_the_crew() => Assert.Equal("a 180", Work(Import("Id,Man hours,Trade,Persons | a,6,MECH,2")));

    [Fact]
    public void Work_without_an_estimate_is_postponed_unless_the_profile_gives_one()
    {
        const string Export = $"{Maximo} | 1,Seal,APPR,MECH,1, | 2,Fan,APPR,MECH,1,";
        Assert.Contains("2 jobs have no estimate", Assert.Single(Import(Export).Warnings));
        Assert.Equal("1 120, 2 120", Work(Import(Export, "default Duration = 2h")));
    }

    [Fact]
    public void More_work_may_be_under_way_than_there_are_people_for()
    {
        var rows = string.Concat(Enumerable.Range(1, 5).Select(number => $" | {number},Seal,INPRG,MECH,2,6,P1,2027-01-0{number} 08:00"));
        var file = Import($"{Maximo},ASSETNUM,ACTSTART{rows}");
        Assert.Empty(file.Warnings);
        Assert.Equal(5, Solved(file).Activities.Count);
    }

    [Fact]
    public void A_system_s_history_is_left_out_and_still_shows_the_order_of_its_dates()
    {
        var closed = string.Concat(Enumerable.Range(1, 300).Select(number => $" | {number},Old,CLOSE,MECH,1,,12/18/2026"));
        var file = Import($"{Maximo},TARGCOMPDATE{closed} | 900,Seal,APPR,MECH,1,2,02/03/2027");

        Assert.Equal(("900 120", "2027-02-03"), (Work(file), file.Document.Activities[0].Due.ToString()));
        Assert.Contains(file.Notes, note => note.Contains("300 finished jobs are left out", StringComparison.Ordinal));
        Assert.Empty(file.Warnings);
    }

    [Fact]
    public void Tables_of_version_1_keep_their_notes_as_notes()
    {
        Save("v1/settings.csv", "Setting,Value\nStart,2027-01-11\nTime zone,UTC\nVersion,1");
        Save("v1/technicians.csv", "Id,Skills\nM1,MECH");
        Save("v1/activities.csv", "Id,Duration,Status,% Complete,Trade\na,2h,Cancelled,100,MECH");
        var file = ProblemFile.Read(PathOf("v1"));

        Assert.Equal(("a 120", 3), (Work(file), file.Warnings.Count));
        Assert.Empty(Job(file, "a").Skills);
    }
}
