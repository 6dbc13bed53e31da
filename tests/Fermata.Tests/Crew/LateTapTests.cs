using System.Net;
using Fermata.Tests.Api;

namespace Fermata.Tests.Crew;

public class LateTapTests(LockedServer server) : PhoneTest(server)
{
    [Theory]
    [InlineData("4380", "09:47")]
    [InlineData("-600", "11:00")]
    [InlineData("9223372036854775807", "08:00")]
    public async Task A_tap_has_its_own_time_between_the_plans_start_and_now(string age, string expected)
    {
        Board.Clock.Now = Garage.Monday(11);
        await Tap("A", "strip", "started", ("age", age));
        await Tap("A", "strip", "started", ("age", "5"));
        Assert.Equal([$"Started 2027-01-11T{expected}"], Reports);
    }

    [Fact]
    public async Task A_phone_whose_clock_was_set_reports_nothing_before_its_page_or_its_last_tap()
    {
        Board.Clock.Now = Garage.Monday(11);
        Assert.Equal(HttpStatusCode.BadRequest, await Tap("A", "strip", "started", ("age", "soon")));
        await Tap("A", "strip", "started", Age(170), ("drawn", $"{Garage.Monday(9).ToUnixTimeSeconds()}"));
        await Tap("A", "strip", "done", Age(150));
        Assert.Equal(["Started 2027-01-11T09:00", "Done 2027-01-11T09:00"], Reports);
    }

    [Fact]
    public async Task A_late_tap_counts_if_the_job_was_its_senders_then()
    {
        Board.Clock.Now = Garage.Monday(9);
        Garage.Publish(Garage.Exchanged);
        Board.Clock.Now = Garage.Monday(11);
        Assert.Equal(HttpStatusCode.Forbidden, await Tap("A", "strip", "started", Age(60)));
        Assert.Equal(HttpStatusCode.Forbidden, await Tap("B", "strip", "started", Age(170)));
        await Tap("A", "strip", "started", Age(170));
        await Tap("A", "strip", "done", Age(60));
        Assert.Equal(["Started 2027-01-11T08:10", "Done 2027-01-11T10:00"], Reports);
        Assert.Equal(["A"], Garage.Meeting.Record.Latest("strip").People);
    }

    [Fact]
    public async Task The_first_start_counts_whichever_arrives_first()
    {
        Board.Clock.Now = Garage.Monday(11);
        await Tap("B", "weld", "started");
        await Tap("A", "weld", "started", Age(55));
        Assert.Equal("2027-01-11T10:05", $"{Garage.Meeting.Record.Latest("weld").Start?.Time}");
    }

    private static (string, string) Age(int minutes) => ("age", $"{minutes * 60}");
}
