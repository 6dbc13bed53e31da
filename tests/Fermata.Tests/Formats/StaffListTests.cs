using Fermata.Formats;

namespace Fermata.Tests.Formats;

/// <summary>A lone list of people, as a personnel or maintenance system writes it.</summary>
public sealed class StaffListTests : PeopleTest
{
    [Theory]
    [InlineData("Employee ID;Name;Craft;Shift | 501;Jo Reed;mech;D | 502;Al Stone;elec;N | 501;Jo Reed;weld;D")]
    [InlineData("Emp No;First Name;Last Name;Department;Trade;Shift;Hire date;Status | 501;Jo;Reed;Plant;mech, weld;D;2019-03-01;Active"
        + " | 502;Al;Stone;Plant;elec;N;2020-05-04;Active | 503;Cy;Lund;Plant;elec;N;2001-05-04;Terminated")]
    [InlineData("LABORCODE;DISPLAYNAME;CRAFT;SHIFTNUM | 501;Jo Reed;mech;D | 501;Jo Reed;weld; | 502;Al Stone;elec;N")]
    public void Each_form_gives_the_same_people_without_a_warning(string people)
    {
        var file = With("", Shifts, $"report: {people}");
        Assert.Equal(["501 Jo Reed mech+weld D", "502 Al Stone elec N"], Described(file));
        Assert.Empty(file.Warnings);
    }

    [Fact]
    public void A_job_title_stands_in_for_a_trade_with_a_warning()
    {
        var file = With("", Shifts, "report: Employee;Job title;Shift | Jo Reed;mech;D");
        Assert.Equal(["Jo Reed  mech D"], Described(file));
        Assert.Contains("[Technicians] column Job title = Skills", Assert.Single(file.Warnings));
    }

    [Fact]
    public void An_empty_file_gets_a_warning() => Assert.Contains(
        "holds no table", Assert.Single(With("", Shifts, "report: Name;Craft;Shift | Jo Reed;mech;D", "failed: ").Warnings));

    [Fact]
    public void One_number_with_two_names_is_refused() => Assert.Contains(
        "501",
        Assert.Throws<InvalidFileException>(() => With("", Shifts, "report: Emp ID;Name;Craft | 501;Jo;mech | 501;Al;elec")).Message);

    [Fact]
    public void A_plan_s_own_table_still_goes_by_its_names() => Assert.Equal(
        "Jo Reed", Tables(Job, "settings: Version;2", "technicians: Employee ID;Name;Skills | 501;Jo Reed;mech").Problem.Technicians[0].Id);

    [Theory]
    [InlineData("Name;Craft | Jo Reed;mech | Al Stone;mech", "7-15 31-39")]
    [InlineData("Name;Craft;Shift | Jo Reed;mech;Days | Al Stone;mech;2nd shift", "15-23 39-47")]
    public void Without_shifts_one_warning_says_which_hours_are_assumed(string people, string second)
    {
        var file = With("", $"people: {people}");
        Assert.StartsWith("7-15 31-39", Duty(file));
        Assert.StartsWith(second, Duty(file, 1));
        Assert.Contains("Monday to Friday, from 07:00 to 15:00", Assert.Single(file.Warnings));
    }

    private static IEnumerable<string> Described(ProblemFile file) =>
        file.Document.Technicians.Select(entry => $"{entry.Id} {entry.Name} {string.Join('+', entry.Skills)} {entry.Shift}");
}
