using System.Text;
using ClosedXML.Excel;
using Fermata.Formats;
using Fermata.Formats.Files;

namespace Fermata.Tests.Formats;

/// <summary>An export goes back with the schedule in it, in its own form.</summary>
public class HandBackTests : ImportTest
{
    private const string Plain = "column Job = Id | column Hours = Duration | column Craft = Trade";

    private IReadOnlyList<string> warnings = [];

    [Fact]
    public void Each_kind_of_job_gets_what_a_loader_needs()
    {
        const string Old = "1/4/27 7:00 AM,1/4/27 8:00 AM";
        var file = Import(
            "WONUM,STATUS,WORKTYPE,LEADCRAFT,CREWSIZE,ESTDUR,TARGCOMPDATE,SCHEDSTART,SCHEDFINISH,LEAD"
                + $" | 007,APPR,CM,MECH,2,6,1/15/27 3:00 PM,{Old},M2"
                + $" | 8,WMATL,CM,ELEC,1,1,,{Old},E1 | 9,CAN,CM,ELEC,1,1,,{Old}, | 10,COMP,CM,ELEC,1,1,,{Old},"
                + $" | 11,APPR,CAP,ELEC,1,1,,{Old}, | 12,APPR,CM,MECH,3,1,,{Old},",
            "code WORKTYPE: CAP = leave out",
            "Horizon,2027-01-15");

        Assert.Equal(
            [
                "WONUM,STATUS,WORKTYPE,LEADCRAFT,CREWSIZE,ESTDUR,TARGCOMPDATE,SCHEDSTART,SCHEDFINISH,LEAD,Scheduled people",
                "007,APPR,CM,MECH,2,6,1/15/27 3:00 PM,1/11/27 7:00 AM,1/11/27 1:00 PM,M2,\"M1;M2\"",
                "8,WMATL,CM,ELEC,1,1,,,,E1,",
                "9,CAN,CM,ELEC,1,1,,,,,",
                $"10,COMP,CM,ELEC,1,1,,{Old},,",
                "12,APPR,CM,MECH,3,1,,,,,",
            ],
            HandedBack(file));
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("12/28/26 3:00 PM", "1/11/27 7:00 AM")]
    [InlineData("12/14/2026 09:10", "01/11/2027 07:00")]
    [InlineData("14/12/2026 09:10:33", "11/01/2027 07:00:00")]
    [InlineData("04.01.2027", "11.01.2027 07:00")]
    [InlineData("13/Jan/27 9:00 am", "11/Jan/27 7:00 am")]
    [InlineData("13-JAN-2027 09:00", "11-JAN-2027 07:00")]
    [InlineData("Wed 1/13/27", "Mon 1/11/27 07:00")]
    [InlineData("2027-01-13T17:00:00+00:00", "2027-01-11T07:00:00+00:00")]
    [InlineData("2027-01-13T17:00:00.000Z", "2027-01-11T07:00:00.000Z")]
    [InlineData("", "2027-01-11 07:00")]
    public void New_dates_are_written_as_the_export_s_own(string own, string start) =>
        Assert.Equal(start, HandedBack(Import($"Job,Hours,Craft,Raised | A,1,ELEC,{own}", Plain))[1].Split(',')[4]);

    [Theory]
    [InlineData("2027-01-13T17:00:00Z", "2027-01-11T13:00:00Z")]
    [InlineData("2027-01-13T17:00:00-0600", "2027-01-11T07:00:00-0600")]
    public void An_offset_keeps_its_form_and_the_moment(string own, string start)
    {
        var file = Import($"Job,Hours,Craft,Raised | A,1,ELEC,{own}", Plain).InZone("America/Chicago");
        Assert.Equal(start, HandedBack(file)[1].Split(',')[4]);
        Assert.NotEmpty(file.Notes);
    }

    [Fact]
    public void An_order_of_day_and_month_is_never_guessed()
    {
        Assert.Contains(",2027-01-11 07:00,", HandedBack(Import("Job,Hours,Craft,Raised | A,1,ELEC,03/04/2026", Plain))[1]);
        Assert.Contains("date order = day first", Assert.Single(warnings));
        var stated = Import("Job,Hours,Craft,Raised | A,1,ELEC,03/04/2026", $"{Plain} | date order = day first");
        Assert.Contains(",11/01/2027 07:00,", HandedBack(stated)[1]);
    }

    [Fact]
    public void A_profile_chooses_the_columns_and_dates_stay_apart_from_times()
    {
        var file = Import(
            "Job;Hours;Craft;Plan date;Plan time;Until | A;1,5;ELEC;04.01.2027;09:00:00;05.01.2027",
            $"{Plain} | write Start = Begin, Plan date | write Finish = Until | write People = nowhere | write Lead = Owner");
        Assert.Equal(["Job;Hours;Craft;Plan date;Plan time;Until;Owner", "A;1,5;ELEC;11.01.2027;07:00:00;11.01.2027;E1"], HandedBack(file));
    }

    [Fact]
    public void A_due_date_and_the_dates_that_give_a_duration_are_not_overwritten()
    {
        var due = HandedBack(Import("Job,Hours,Craft,Due | A,1,ELEC,2027-01-15", $"{Plain} | write Finish = Due"));
        Assert.Equal("A,1,ELEC,2027-01-15,2027-01-11 07:00,2027-01-11 08:00,E1", due[1]);
        Assert.Contains("'Due' is not overwritten", Assert.Single(warnings));

        var timed = HandedBack(
            Import("Name,Start,Finish | A,2027-01-12 07:00,2027-01-12 09:00", "write Start = Start | write Finish = Finish"));
        Assert.StartsWith("A,2027-01-12 07:00,2027-01-12 09:00,2027-01-11 07:00,2027-01-11 09:00", timed[1]);
        Assert.Contains("get their durations from them: 'A'", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("write Due = X", "Start, Finish, People or Lead")]
    [InlineData("write People = A + B", "People go into one column")]
    [InlineData("[Technicians] write Start = X", "the work's own table")]
    public void A_wrong_write_line_is_refused(string line, string cause) =>
        Assert.Contains(cause, Assert.Single(Refusals("Id,Duration | A,1h", line)));

    [Fact]
    public void Text_stays_text_and_numbers_stay_numbers()
    {
        var lines = HandedBack(Import("Job,Hours,Craft,a,b,c,d,e,f | A,1,ELEC,=1+1,\"@x, \"\"y\"\"\",-2.5,-, 0042 ,-2+3", Plain));
        Assert.StartsWith("A,1,ELEC,'=1+1,\"'@x, \"\"y\"\"\",-2.5,-, 0042 ,'-2+3,", lines[1]);
        Assert.Contains("before 3 cells", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("utf-8", false, "\n")]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("windows-1251", false, "\r\n")]
    public void The_encoding_stays_and_titles_and_repeated_headings_go(string name, bool hasMark, string end)
    {
        var encoding = TextEncodings.Find(name) ?? Encoding.ASCII;
        byte[] Bytes(params string[] lines) =>
            [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(string.Join(end, lines) + end)];
        const string Headings = "WONUM\tDESCRIPTION\tESTDUR";
        var path = Save("list.xls", Bytes("Weekly list", "", Headings, "1\tНасос\t1", "", Headings, "2\t\"two\nlines\"\t2"));
        var profile = Save("p.txt", "setting Start = 2027-01-11 07:00\nwrite Finish = nowhere");
        var file = ProblemFile.Import(path, new ImportOptions { Profile = profile, Encoding = hasMark ? null : encoding });

        HandedBack(file, "back.xls");
        var expected = Bytes($"{Headings}\tSCHEDSTART", "1\tНасос\t1\t2027-01-11 07:00", "2\t\"two\nlines\"\t2\t2027-01-11 07:00");
        Assert.Equal(expected, File.ReadAllBytes(PathOf("back.xls")));
    }

    [Fact]
    public void Rows_keep_their_places_where_links_count_them()
    {
        const string Profile = "predecessors = row numbers";
        var lines = HandedBack(Import("Our plan | Task Name,Duration,Predecessors | A,1h, | ,, | B,1h, | C,1h,3", Profile));
        Assert.StartsWith("Task Name,", lines[0]);
        Assert.Equal("B", Assert.Single(Job(Import(string.Join('\n', lines), Profile), "C").After).Id);
    }

    [Fact]
    public void A_stated_heading_row_still_suits_the_file_without_its_title()
    {
        const string Profile = $"{Plain} | heading row = 3";
        var file = Import("Report | Week 2 | Job,Hours,Craft | A,1,ELEC | B,2,MECH | C,1,MECH", Profile);
        Assert.Equal(AsJson(file), AsJson(Import(string.Join('\n', HandedBack(file)), Profile)));
    }

    [Fact]
    public void A_workbook_comes_back_as_one_with_its_formats()
    {
        using (var book = new XLWorkbook())
        {
            var sheet = book.AddWorksheet("List of work");
            sheet.Cell("A1").Value = "Weekly list";
            sheet.Cell("A3").InsertData(new object[][]
            {
                ["WONUM", "DESCRIPTION", "ESTDUR", "TARGCOMPDATE", "COST"],
                [7, "=1+1", 1.5, new DateTime(2027, 1, 15, 15, 0, 0), -2],
                ["0080", "''tis", 2],
            });
            sheet.Cell("A4").Style.NumberFormat.Format = "0000";
            sheet.Cell("D4").Style.NumberFormat.Format = "dd.mm.yyyy hh:mm";
            book.AddWorksheet("Notes").Cell("A1").Value = "none";
            book.SaveAs(PathOf("list.xlsx"));
        }

        var options = new ImportOptions { Profile = Save("p.txt", "setting Start = 2027-01-11 07:00") };
        var file = ProblemFile.Import(PathOf("list.xlsx"), options);
        Assert.Contains("end the name in .xlsx", Assert.Throws<IOException>(() => HandedBack(file)).Message);
        HandedBack(file, "back.xlsx");

        using var back = new XLWorkbook(PathOf("back.xlsx"));
        var rows = back.Worksheet("List of work");
        Assert.Equal(["0007", "=1+1", "1.5", "15.01.2027 15:00", "-2", "11.01.2027 07:00", "11.01.2027 08:30"],
            rows.Row(2).CellsUsed().Select(cell => cell.GetFormattedString(System.Globalization.CultureInfo.InvariantCulture)));
        Assert.Equal((false, true, true), (rows.Cell("B2").HasFormula, rows.Cell("E2").Value.IsNumber, rows.Cell("F2").Value.IsDateTime));
        Assert.Equal(AsJson(file), AsJson(ProblemFile.Import(PathOf("back.xlsx"), options)));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_workbook_keeps_its_outline_and_a_summary_spans_its_rows(bool isGrouped)
    {
        using (var book = new XLWorkbook())
        {
            var sheet = book.AddWorksheet("Plan");
            sheet.Cell("A1").InsertData(new string[][]
            {
                ["Task Name", "Duration", "Predecessors", "Assigned To"],
                ["Pump", "3h"], ["Strip", "1h"], ["Fit", "2h", "2"], ["Paint", "1h", "1"],
            });
            sheet.Outline.SummaryVLocation = XLOutlineSummaryVLocation.Top;
            Action indent = isGrouped ? () => sheet.Rows(3, 4).Group() : () => sheet.Range("A3:A4").Style.Alignment.SetIndent(1);
            indent();
            book.SaveAs(PathOf("plan.xlsx"));
        }

        var profile = Save("p.txt", "setting Start = 2027-01-11 07:00\nwrite Start = From\nwrite Finish = Until");
        var file = ProblemFile.Import(PathOf("plan.xlsx"), new ImportOptions { Profile = profile });
        HandedBack(file, "back.xlsx");

        using var back = new XLWorkbook(PathOf("back.xlsx"));
        Assert.Equal(3, (back.Worksheet(1).Cell("F2").GetDateTime() - back.Worksheet(1).Cell("E2").GetDateTime()).TotalHours, 3);
        Assert.Equal(3, file.Problem.Activities.Count);
        Assert.Equal(AsJson(file), AsJson(ProblemFile.Import(PathOf("back.xlsx"), new ImportOptions { Profile = profile })));
    }

    [Fact]
    public void Assumed_people_are_not_handed_back_and_the_export_is_used_as_it_was_read()
    {
        var file = ProblemFile.Read(Save("export.csv", "WONUM,LEADCRAFT,ESTDUR\n1,MECH,1\n"));
        Save("export.csv", "WONUM,LEADCRAFT,ESTDUR\n2,MECH,1\n");
        var lines = HandedBack(file);
        Assert.Equal(("WONUM,LEADCRAFT,ESTDUR,SCHEDSTART,SCHEDFINISH", '1'), (lines[0], lines[1][0]));
        Assert.Contains("only assumed", Assert.Single(warnings));
    }

    [Fact]
    public void A_plan_from_no_table_or_without_dates_is_refused()
    {
        var json = ReadJson("{'activities': [{'id': 'a', 'duration': 1}]}");
        Assert.Contains("CSV file or a workbook", Assert.Throws<IOException>(() => HandedBack(json)).Message);
        var undated = ProblemFile.Read(Save("p.csv", "Id,Duration\na,1\n"));
        Assert.Contains("needs dates", Assert.Throws<IOException>(() => HandedBack(undated)).Message);
    }

    private string[] HandedBack(ProblemFile file, string name = "back.csv")
    {
        var result = Solver.Solve(file.Problem, new SolveOptions { Iterations = 200, Threads = 1 });
        warnings = ScheduleFile.HandBack(PathOf(name), file, result);
        return File.ReadAllLines(PathOf(name));
    }
}
