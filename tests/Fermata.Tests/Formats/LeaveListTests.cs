using ClosedXML.Excel;
using Fermata.Formats;

namespace Fermata.Tests.Formats;

/// <summary>Leave as personnel systems list it.</summary>
public sealed class LeaveListTests : PeopleTest
{
    private const string People = "technicians: Id;Name;Skills;Shift | 501;Jo Reed;mech;D | 502;Al Stone;mech;N";
    private const string Away = "8-16 56-64 80-88";
    private const string Morning = "8-16 36-40 56-64 80-88";
    private const string Afternoon = "8-16 32-36 56-64 80-88";
    private const string Hours = "8-16 32-33 35-40 56-64 80-88";

    [Theory]
    [InlineData("Technician;From;To;Status | 501;2027-01-11;;Withdrawn | 501;2027-01-12;;Approved | 501;2027-01-13;;draft", Away)]
    [InlineData("ID;Employee;Date from;Date to;Reason | 502;Reed, Jo;2027-01-12;2027-01-12;x", Away)]
    [InlineData("Name;Employee no;From;To | J. Reed;0501;2027-01-12;2027-01-12", Away)]
    [InlineData("First name;Last name;From;To | Jo;Reed;1/12/2027 12:00 AM;1/12/2027 12:00 AM | Jo;Reed;12/24/2026;12/27/2026", Away)]
    [InlineData("Employee;Date;Hours | Jo Reed (501);2027-01-12;8", Away)]
    [InlineData("Technician;From;To | 501;2027-01-12 AM;", Morning)]
    [InlineData("Technician;From;To;Half day | 501;2027-01-12;2027-01-12;PM", Afternoon)]
    [InlineData("Employee;From;To;Days;Session | 501;2027-01-12;2027-01-12;0,5;First half", Morning)]
    [InlineData("Employee;From;To;Duration (hours);AM/PM | 501;2027-01-12;2027-01-12;4;pm", Afternoon)]
    [InlineData("Employee;From;To;Half day;Half day date;Session | 501;2027-01-12;2027-01-13;1;2027-01-12;PM", "8-16 32-36 80-88")]
    [InlineData("Employee;From;To;From session;To session | 501;2027-01-11;2027-01-13;Session 2;Session 1", "8-12 60-64 80-88")]
    [InlineData("Employee;Start date;Start time;End date;End time | 501;2027-01-12;09:00;2027-01-12;11:00", Hours)]
    [InlineData("Employee;Start time;Start date;End time;End date | 501;9:00 AM;2027-01-12;11:00:00;2027-01-12", Hours)]
    [InlineData("Employee;Start date;Start time;End time | 501;2027-01-12;09:00;11:00", Hours)]
    [InlineData("Employee;Date;From;To;Hours | 501;2027-01-12;09:00;11:00;2", Hours)]
    [InlineData("Employee;Date;From;To | 501;2027-01-11;23:00;12:00", Morning)]
    [InlineData("Employee;Date;From time;Hours | 501;2027-01-12;09:00;2", Hours)]
    public void Each_form_takes_its_time_without_a_warning(string leave, string duty)
    {
        var file = Tables(Job, Shifts, People, $"absences: {leave}");
        Assert.Equal((duty, "0-6 22-30 46-54 70-78 94-102"), (Duty(file), Duty(file, 1)));
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData("Frappe HR leave", "ID;Employee;Employee Name;Leave Type;From Date;To Date;Half Day;Total Leave Days;Status"
        + " | LAP-1;EMP-9;Jo Reed;Casual;2027-01-12;2027-01-12;0;1;Approved"
        + " | LAP-2;EMP-9;Jo Reed;Casual;2027-01-13;2027-01-13;0;1;Cancelled", Away)]
    [InlineData("Odoo time off", "Employee;Time Off Type;Start Date;End Date;Duration (Days);Status"
        + " | Jo Reed;Paid;2027-01-12 08:00:00;2027-01-12 12:00:00;0.5;Approved"
        + " | Jo Reed;Paid;2027-01-13 08:00:00;2027-01-13 16:00:00;1;Refused", Morning)]
    [InlineData("Odoo time off", "Employee;Time Off Type;Request Start Date;Request End Date;Half Day;Date Period Start"
        + " | Jo Reed;Paid;2027-01-12;2027-01-12;;Morning", Away)]
    [InlineData("OrangeHRM leave", "Date;Employee Name;Leave Type;Leave Balance (Days);Number of Days;Status"
        + " | 2027-01-12 (12:00 - 16:00) Half Day;Jo Reed;Annual;3.00;0.50;Scheduled (0.50)"
        + " | 2027-01-14 to 2027-01-15;Jo Reed;Annual;3.00;2.00;Scheduled (2.00)"
        + " | 2027-01-11;Jo Reed;Annual;3.00;1.00;Rejected (1.00)", "8-16 32-36 56-64")]
    public void A_known_layout_is_named_and_needs_no_profile(string layout, string leave, string duty)
    {
        var file = With("", Shifts, People, $"export: {leave}");
        Assert.Equal(duty, Duty(file));
        Assert.Contains(file.Notes, note => note.Contains($"'{layout}'", StringComparison.Ordinal));
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData("AM", "0-6 26-30 46-54")]
    [InlineData("PM", "0-6 22-26 46-54")]
    public void Half_a_day_is_half_of_that_person_s_shift(string half, string duty) =>
        Assert.StartsWith(duty, Duty(Tables(Job, Shifts, People, $"absences: Technician;Date;Half day | 502;2027-01-11;{half}"), 1));

    [Theory]
    [InlineData("Employee;From;To;Status | 501;2027-01-12;2027-01-12;Pending", "not yet approved", "8-16 32-40 56-64 80-88")]
    [InlineData("Employee;From;To;Status | 501;2027-01-12;2027-01-12;L2 | 501;2027-01-13;;Denied", "not known ('L2')", Away)]
    [InlineData("Employee;From;To;Half day | 501;2027-01-12;2027-01-12;yes", "does not say which", Afternoon)]
    [InlineData("Employee;From;To;Amount;Unit | 501;2027-01-12;2027-01-12;3;hours", "does not say which", Afternoon)]
    public void A_doubt_keeps_the_day_free_with_a_warning_whose_line_settles_it(string leave, string warning, string settled)
    {
        var file = With("", Shifts, People, $"hr: {leave}");
        Assert.Equal(Away, Duty(file));
        Assert.Contains(warning, Assert.Single(file.Warnings));
        var again = With(file.Warnings[0].Split("(--profile): ")[1], Shifts, People, $"hr: {leave}");
        Assert.Equal(settled, Duty(again));
        Assert.Empty(again.Warnings);
    }

    [Fact]
    public void A_whole_company_s_year_gets_one_warning()
    {
        var rows = Enumerable.Range(0, 300).Select(index => $"{500 + (index % 30)};{new DateTime(2026, 9, 1).AddDays(index):yyyy-MM-dd}");
        var file = With("setting Horizon = 2027-01-17", Shifts, People, $"holidays: Employee ID;Date | {string.Join(" | ", rows)}");
        Assert.Contains("28 people who are not among the technicians", Assert.Single(file.Warnings));
        Assert.Contains(file.Notes, note => note.Contains("131 absences end before the plan starts", StringComparison.Ordinal));
    }

    [Fact]
    public void A_name_that_two_people_have_is_refused() => Assert.Contains(
        "'Jo Reed' is the name of more than one technician",
        Refusal(Job, "technicians: Id;Name;Skills | 1;Jo Reed;mech | 2;Jo Reed;mech", "absences: Employee;Date | Jo Reed;2027-01-12"));

    [Fact]
    public void Workbooks_of_a_site_a_roster_and_leave_are_read_together()
    {
        string Book(string name, string sheet, params object[][] rows)
        {
            using var book = new XLWorkbook();
            book.AddWorksheet(sheet).FirstCell().InsertData(rows);
            book.AddWorksheet("Sheet2");
            book.SaveAs(PathOf(name));
            return PathOf(name);
        }

        Tables(Job, Shifts, People, "absences: Technician;From;To | 501;2027-01-11;2027-01-11").Write(PathOf("site.xlsx"));
        var (day, nine, eleven) = (new DateTime(2027, 1, 12), TimeSpan.FromHours(9), TimeSpan.FromHours(11));
        var roster = Book("r.xlsx", "Jan 2027", ["Name", 12, 13, 14], ["Jo Reed", "D", "N", "off"]);
        var leave = Book("l.xlsx", "Sheet1", ["Emp No", "Start time", "Start date", "End time", "End date"], [501, nine, day, eleven, day]);
        var file = ProblemFile.Import(PathOf("site.xlsx"), new ImportOptions { With = [roster, leave] });
        Assert.Equal("32-33 35-40 70-78", Duty(file));
        Assert.Empty(file.Warnings);
    }

    [Fact]
    public void A_site_s_absences_and_an_export_add_up() => Assert.Equal(
        "8-16 80-88",
        Duty(With("", Shifts, People, "absences: Technician;From;To | 501;2027-01-12;2027-01-12", "hr: Employee;Date | 501;2027-01-13")));
}
