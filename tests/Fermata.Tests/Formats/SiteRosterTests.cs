using Fermata.Formats;

namespace Fermata.Tests.Formats;

/// <summary>Rosters as sites keep them.</summary>
public sealed class SiteRosterTests : PeopleTest
{
    private const string People = "technicians: Id;Name;Skills | 501;Jo Reed;mech | 502;Al Stone;mech";

    [Theory]
    [InlineData("January 2027 | Name;11;12;13 | Jo Reed;off;D;N | Al Stone;D;;")]
    [InlineData("Name;Emp ID;11;12;13 | ;;MON;TUE;WED | J. Reed;00501;off;D;N | A. Stone;502;D;;")]
    [InlineData("Name;M;T;W | ;11;12;13 | Jo Reed;off;D;N | Al Stone;D;;")]
    [InlineData("Name;Mon 11;Tue 12;Wed 13 | Jo Reed;off;D;N | Al Stone;D;;")]
    [InlineData(";11-Jan;12-Jan;13-Jan | Jo Reed;off;D;N | Al Stone;D;;")]
    [InlineData("Shift list 01/2027 | Last name;First name;11.01.;12.01.;13.01. | Reed;Jo;;D;N | Stone;Al;D;;")]
    [InlineData(";December;;January | Name;30;31;1;11;12;13 | ;We;Th;Fr;Mo;Tu;We | 501;D;D;D;;D;N | 502;;;;D;;")]
    [InlineData("Name;11;12;13 | ;Mo;Di;Mi | Jo Reed;;D;N | Al Stone;D;; | Total on duty;1;1;1")]
    [InlineData("Shift;2027-01-11;2027-01-12;2027-01-13 | D;Al Stone;Jo Reed; | N;-;;Reed, Jo | Leave;;502;")]
    [InlineData("Jan 2027 | ;11;12;13 | D;502;; | ;;501; | N;;;501")]
    [InlineData("Employee ID;Date;Shift code | 501;2027-01-12;D | 501;2027-01-13;N | 502;2027-01-11;D")]
    public void Each_form_gives_the_same_duty_without_a_warning(string roster)
    {
        var file = Tables(Job, Shifts, People, $"roster: {roster}");
        Assert.Equal(("32-40 70-78", "8-16"), (Duty(file), Duty(file, 1)));
        Assert.Empty(file.Warnings);
    }

    [Fact]
    public void Weekdays_settle_the_order_of_full_dates_and_warn_where_they_contradict_them()
    {
        Assert.Equal("32-40", Duty(Tables(Job, Shifts, People, "roster: Shift;Mon;Tue | ;11/01/2027;12/01/2027 | D;502;501")));
        var file = Tables(Job, Shifts, People, "roster: Name;2027-01-11;2027-01-12 | ;Wed;Thu | 501;;D | 502;D;D");
        Assert.Contains("2027-01-11 is a Monday", Assert.Single(file.Warnings));
    }

    [Fact]
    public void A_cell_may_name_several_people()
    {
        var file = Tables(Job, Shifts, People, "roster: Shift;2027-01-11;2027-01-12 | D;Jo Reed, Al Stone;501 / 502");
        Assert.Equal(("8-16 32-40", "8-16 32-40"), (Duty(file), Duty(file, 1)));
    }

    [Fact]
    public void Bare_day_numbers_go_by_the_start_with_a_warning_and_roll_over_the_end_of_a_month()
    {
        var file = Tables(Job, Shifts, People, "roster: Name;9;10;11;12 | 501;;;;D | 502;;;D;");
        Assert.Contains("Saturday 9 January 2027 to Tuesday 12 January 2027, going by the plan's start", Assert.Single(file.Warnings));
        var later = With("setting Horizon = 2027-02-05", Shifts, People, "x: Jan-Feb 2027 | Name;30;31;1;2 | 501;D;;;N | 502;D;;;");
        Assert.Equal(["2027-01-30", "2027-02-02"], later.Document.Technicians[0].Roster.Select(day => $"{day.Date}"));
    }

    [Theory]
    [InlineData("Name;11;12;13 | ;Thu;Fri;Sat | 501;D;D;D", "cell B1: Going by the plan's start, this column is Monday 11 January 2027")]
    [InlineData("February 2027 | Name;11;12;13 | ;Mon;Tue;Wed | 501;D;D;D", "this column is Thursday 11 February 2027")]
    [InlineData("Name;2027-01-11;2027-01-12 | 501;D;D1 | 502;D1;D1",
        "Did you mean 'D'? In an import profile (--profile): [Roster] code Shift: D1 = D")]
    [InlineData("Name;2027-01-11;2027-01-12 | 501;late;late | 502;D;late", "'late' on 2027-01-11 is neither a shift")]
    [InlineData("Name;2027-01-11;2027-01-12 | 501;D;7-15", "If it is a shift, add it to Shifts")]
    [InlineData("Name;2027-01-11;2027-01-12 | 501;D;D/N", "'D/N' on 2027-01-12 is neither a shift")]
    [InlineData("Shift;2027-01-11;2027-01-12 | D;Jo Reed;Al Ston | N;Al Ston;", "Unknown technician 'Al Ston'. Did you mean 'Al Stone'?")]
    public void What_is_in_doubt_is_one_error(string roster, string message) =>
        Assert.Contains(message, Refusal(Job, Shifts, People, $"roster: {roster}"));

    [Theory]
    [InlineData("Name;2027-01-11;2027-01-12;2027-01-13 | 501;P/L;D;N/O | 502;D;TRG;P/L")]
    [InlineData("Name;Date;Shift | 501;2027-01-11;P/L | 501;2027-01-12;D | 502;2027-01-12;TRG | 501;2027-01-13;N/O | 502;2027-01-11;D")]
    public void Own_codes_are_absences_with_one_warning_whose_line_settles_it(string roster)
    {
        var file = With("", Shifts, People, $"week: {roster}");
        var line = Assert.Single(file.Warnings).Split("(--profile): ")[1];
        Assert.Equal("[Roster] code Shift: P/L, TRG, N/O = leave", line);
        var settled = With($"[Roster] code Shift: N/O = N | {line}", Shifts, People, $"week: {roster}");
        Assert.Equal(("32-40", "32-40 70-78"), (Duty(file), Duty(settled)));
        Assert.Empty(settled.Warnings);
    }

    [Theory]
    [InlineData("leave;off", false)]
    [InlineData("leave;", true)]
    [InlineData(";", true)]
    public void Someone_on_the_roster_without_a_shift_is_not_on_duty(string cells, bool isInDoubt)
    {
        var file = Tables(Job, Shifts, People, $"roster: ;2027-01-12;2027-01-13 | Jo Reed;D;N | Al Stone;{cells}");
        Assert.Equal("", Duty(file, 1));
        Assert.Contains("are not on duty: '502'", Assert.Single(isInDoubt ? file.Warnings : file.Notes));
    }

    [Fact]
    public void Tables_that_Fermata_wrote_keep_someone_always_on_duty()
    {
        ReadJson("""
            {'version': 2, 'time': {'start': '2027-01-11T00:00', 'zone': 'UTC'}, 'activities': [{'id': 'a', 'duration': '1h'}],
             'shifts': {'D': [{'days': 'Mon-Sun', 'from': '08:00', 'to': '16:00'}]},
             'technicians': [{'id': 'T1', 'roster': {'2027-01-12': 'leave'}}, {'id': 'T2', 'roster': {'2027-01-12': 'D'}}]}
            """).Write(PathOf("written"));
        Assert.Equal("0-24 48-100000", Duty(ProblemFile.Read(PathOf("written"))));
    }

    [Fact]
    public void Other_teams_in_a_site_s_roster_get_one_warning()
    {
        var file = With("", Shifts, People,
            "shifts (week): Crew;Name;2027-01-11;2027-01-12 | A;Jo Reed;D; | A;Al Stone;;D | B;Cy Lund;N;N | B;Di Moss;D;D");
        Assert.Contains("2 people who are not among the technicians are left out: 'Cy Lund' and 'Di Moss'", Assert.Single(file.Warnings));
    }
}
