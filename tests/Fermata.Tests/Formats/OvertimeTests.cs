using Fermata.Formats;
using Fermata.Problems;

namespace Fermata.Tests.Formats;

/// <summary>Periods are hours from midnight on Monday 11 January 2027.</summary>
public class OvertimeTests : FileTest
{
    private const string Day = "{'days': 'Mon-Fri', 'from': '08:00', 'to': '16:00'}";

    [Fact]
    public void Absences_and_closures_cut_overtime()
    {
        var file = Read(Day, "'shift': 's', 'overtime': [[14, 18], [40, 42], [64, 68]], 'absences': [['2027-01-12', '2027-01-12']]", "'closures': [[66, 70]],");
        Assert.Equal("16-18 64-66", Text(file.Problem.Technicians[0].Overtime));
        Assert.Equal("8-16 56-64 80-88 104-112", Text(file.Problem.Technicians[0].Available));
    }

    [Fact]
    public void Overtime_carries_on_from_a_shift_that_ends_within_a_period()
    {
        var person = Read("{'days': 'Mon', 'from': '08:00', 'to': '14:30'}", "'shift': 's', 'overtime': [['2027-01-11T14:30', '2027-01-11T17:00']]")
            .Problem.Technicians[0];
        Assert.Equal(("8-14", "14-17"), (Text(person.Available), Text(person.Overtime)));
    }

    [Fact]
    public void A_later_horizon_adds_shifts_and_keeps_the_overtime()
    {
        var person = Read(Day, "'shift': 's', 'overtime': [[16, 18], [184, 186]]").Problem.WithHorizon(200).Technicians[0];
        Assert.Equal("16-18 184-186", Text(person.Overtime, before: 200));
        Assert.Contains(new PeriodSpan(176, 184), person.Available ?? []);
    }

    [Fact]
    public void Overtime_without_a_shift_gets_a_warning() =>
        Assert.Contains("the overtime has no effect", Assert.Single(Read(Day, "'overtime': [[16, 18]]").Warnings));

    [Theory]
    [InlineData(Day, "'shift': 's', 'available': [[14, 18], [128, 132]]", "16-18 128-132", "", "128-132")]
    [InlineData(Day, "'available': [[4, 12]]", "", "4-6", "")]
    [InlineData(Day, "'available': [[0, 48]]", "", "0-6 22-30 46-48", "")]
    [InlineData(Day, "'absences': [[0, 8]]", "", "", "")]
    [InlineData("{'days': 'Mon', 'from': '16:00', 'to': '24:00'}", "'shift': 's'", "", "22-24", "")]
    [InlineData("{'days': 'Fri', 'from': '18:00', 'to': '21:00'}, {'days': 'Fri', 'from': '22:00', 'to': '07:00'}", "'shift': 's'", "", "114-117 118-127", "120-127")]
    public void Unsocial_hours_go_by_the_local_clock(string shift, string duty, string extra, string nights, string weekends)
    {
        var hours = Read(shift, duty).Problem.Technicians[0].Unsocial;
        Assert.Equal((extra, nights, weekends), (Text(hours.Extra), Text(hours.Nights), Text(hours.Weekends)));
    }

    // Shifts are written out beyond the horizon.
    private static string Text(IEnumerable<PeriodSpan>? spans, int before = 168) =>
        string.Join(' ', (spans ?? []).Where(span => span.Start < before).Select(span => $"{span.Start}-{span.End}"));

    private ProblemFile Read(string shift, string duty, string more = "") => ReadJson($$"""
        {'time': {'start': '2027-01-11T00:00', 'zone': 'America/Chicago'}, 'horizon': 168, 'shifts': {'s': [{{shift}}]}, {{more}}
         'technicians': [{'id': 't', {{duty}}}], 'activities': []}
        """);
}
