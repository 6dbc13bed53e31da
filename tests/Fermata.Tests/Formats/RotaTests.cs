using Fermata.Formats;

namespace Fermata.Tests.Formats;

/// <summary>Rotations, the roster, calendars and equipment shifts. Period 0 is the midnight that begins Monday 11 January 2027.</summary>
public class RotaTests : TableTest
{
    private const string Job = "Id;Duration | a;1h";
    private const string Shifts = "shifts: Shift;Days;From;To | early;Daily;06:00;14:00 | night;Daily;22:00;06:00 | day;Mon-Fri;08:00;16:00 | odd;Mon;08:00;16:00 | odd;Tue;08:00;12:00";
    private const string Early = "technicians: Id;Shift | T1;early";

    [Theory]
    [InlineData("2027-01-11", "early x2, off", "6-14 30-38 78-86")]
    [InlineData("2027-01-14", "2 x Early, -", "6-14 30-38 78-86")]
    [InlineData("2020-01-01", "early", "6-14 30-38 54-62 78-86")]
    [InlineData("2027-01-12", "early, night, rest, off", "30-38 70-78")]
    [InlineData("2027-01-10", "night, off x2", "0-6 70-78")]
    public void A_rotation_repeats_both_ways_from_its_start(string start, string days, string duty)
    {
        var file = Tables(Job, Shifts, $"technicians: Id;Rotation start;Rotation | T1;{start};{days}");
        Assert.Equal(duty, Duty(file));
        Assert.Empty(file.Warnings);
        Assert.True(file.Problem.Technicians[0].Available?[^1].End > 99_900);
    }

    [Fact]
    public void A_rotating_night_is_longer_when_the_clocks_go_back() => Assert.Equal("22-31 71-79", Duty(ReadJson("""
        { 'time': {'start': '2027-10-30', 'zone': 'Europe/Paris'}, 'shifts': {'night': [{'days': 'Mon-Sun', 'from': '22:00', 'to': '06:00'}]},
          'technicians': [{'id': 'T1', 'rotation': {'start': '2027-01-11', 'days': ['night', null]}}], 'activities': [] }
        """)));

    [Fact]
    public void A_rotation_works_a_shift_outside_its_weekdays_with_a_warning()
    {
        var file = Tables(Job, Shifts, "technicians: Id;Rotation start;Rotation | T1;2027-01-16;day, off x6");
        Assert.Equal("128-136", Spans(file.Problem.Technicians[0].Available, 168));
        Assert.Contains("on a Saturday, which is not among its days", Assert.Single(file.Warnings));
    }

    [Theory]
    [InlineData(";;early", "cell C2: Technician 'T1': the rotation needs a start")]
    [InlineData(";2027-01-11;", "the rotation has a start, but no days")]
    [InlineData("early;2027-01-11;early", "both a weekly shift and a rotation")]
    [InlineData(";2027-01-11 06:00;early", "must be a date without a time")]
    [InlineData(";2027-01-11;erly x2", "cell D2: Technician 'T1': works unknown shift 'erly'")]
    [InlineData(";2027-01-11;early,,night", "Write 'off' for a day off")]
    [InlineData(";2027-01-11;early x0", "'early x0' must be a shift")]
    [InlineData(";2027-01-11;early x999999999", "at most 3,660 days")]
    [InlineData(";2027-01-11;odd", "for which it has no hours, and its other days differ")]
    public void A_faulty_rotation_is_refused(string cells, string message) => Assert.Contains(message, Refusal(Job, Shifts, $"technicians: Id;Shift;Rotation start;Rotation | T1;{cells}"));

    [Theory]
    [InlineData("Technician;2027-01-11;2027-01-12;2027-01-13 | T1;;Night;sick")]
    [InlineData("Week of 2027-01-11 | ;12/01/2027;13/01/2027;14/01/2027 | T1;night;-; | Left;;;")]
    [InlineData("Technician;Name;Tue 12 Jan 2027;Wed 13 Jan 2027 | ;;Tue;Wed | t1;Ann;night;A/L")]
    [InlineData("Technician\tid;2027-01-12;2027-01-13 | T1;night;off")]
    [InlineData("Technician;Date;Shift | T1;2027-01-13;off | T1;2027-01-12;night")]
    public void The_roster_overrides_the_pattern_and_a_day_off_leaves_the_night_before(string roster)
    {
        var file = Tables(Job, Shifts, Early, $"roster: {roster}");
        Assert.Equal("6-14 46-54 78-86", Duty(file));
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData("early", "30-38")]
    [InlineData("leave", "0-24 48-100000")]
    public void Without_a_pattern_rostered_shifts_are_all_the_duty_there_is(string cell, string duty) =>
        Assert.Equal(duty, Duty(Tables(Job, Shifts, "technicians: Id | T1", $"roster: Technician;2027-01-12 | T1;{cell}")));

    [Theory]
    [InlineData("Technician;2027-01-12 | T1;x", "cell B2: Technician 'T1': the roster's 'x' on 2027-01-12 is neither a shift nor a mark of absence")]
    [InlineData("Technician;2027-01-12 | T2;early", "cell A2: Unknown technician 'T2'")]
    [InlineData("Technician;2027-01-12;2027-01-12 | T1;early;night", "cell C2: Technician 'T1': the roster gives 2027-01-12 twice")]
    [InlineData("Technician;Wed 12 | T1;early", "cell B1: Going by the plan's start, this column is Tuesday 12 January 2027")]
    [InlineData("Technician;Tuesday | T1;early", "cell B1: Date must be a real date with its year")]
    [InlineData("Technician;01/02/2027 | T1;early", "cell B1: '01/02/2027' is ambiguous")]
    public void A_faulty_roster_is_refused_at_its_cell(string roster, string message) => Assert.Contains($"roster.csv, {message}", Refusal(Job, Shifts, Early, $"roster: {roster}"));

    [Theory]
    [InlineData("all its dates lie outside the plan", "roster: Technician;2026-01-12 | T1;night")]
    [InlineData("the roster gives them that day off", "roster: Technician;2027-01-12 | T1;off", "availability: Technician;From;To | T1;2027-01-12 15:00;2027-01-12 18:00")]
    [InlineData("Row 2 has nothing in the columns that are read", "roster: ;2027-01-12 | ;early")]
    [InlineData("always open and has no effect", "calendars: Id | office")]
    [InlineData("its dates into Calendar windows", "calendars: Id;Shift;From | office;day;2027-01-12")]
    public void What_has_no_effect_gets_a_warning(string warning, params string[] tables) => Assert.Contains(warning, Assert.Single(Tables(Job, [Shifts, Early, .. tables]).Warnings));

    [Fact]
    public void Calendars_and_equipment_shifts_lose_whole_shifts_to_a_closure()
    {
        var file = Tables(
            "Id;Duration;During;Equipment | a;1h;Dark;oven, rack",
            Shifts,
            "closures: Date | 2027-01-12",
            "equipment: Id;Shift | oven;day | rack;",
            "calendars: Id;Shift | dark;night",
            "calendar-windows: Calendar;From;To;State | dark;2027-01-11 12:00;2027-01-11 14:00;open | dark;2027-01-14;;closed");
        Assert.Equal("0-6 12-14 22-30 70-78", Spans(file.Problem.Settings.Calendars[0].Available));
        Assert.Equal("8-16 56-64 80-88", Spans(file.Problem.Equipment[0].Available));
        Assert.Null(file.Problem.Equipment[1].Available);
        Assert.Empty(file.Warnings);
        Assert.Equal(2, Checker.Check(file.Problem, new Schedule([new("a", [new(40, 41, [])])])).Count);
        Assert.Empty(Checker.Check(file.Problem, new Schedule([new("a", [new(12, 13, [])])])));
    }

    private static string Duty(ProblemFile file) => Spans(file.Problem.Technicians[0].Available);

    private static string Spans(IReadOnlyList<PeriodSpan>? spans, int before = 96) => string.Join(' ', (spans ?? []).Where(span => span.Start < before).Select(span => $"{span.Start}-{span.End}"));
}
