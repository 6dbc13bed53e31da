using System.Net;
using System.Text.RegularExpressions;
using Fermata.Board.Crew;
using Fermata.Board.Hosting;
using Fermata.Board.Plans;
using Fermata.Board.Storage;
using Fermata.Tests.Api;
using Fermata.Tests.Board;
using Microsoft.Extensions.DependencyInjection;

namespace Fermata.Tests.Crew;

public class NoticeTests(LockedServer server) : PhoneTest(server)
{
    [Fact]
    public async Task A_notice_outlasts_publications_and_fetches_until_its_person_has_got_it()
    {
        Board.Clock.Now = Garage.Monday(7);
        Garage.Publish(Painting("3h"));
        await Words(Garage.Day("C"));
        Garage.Publish(Painting("4h"));
        Garage.Publish(Painting("4h"));
        Assert.Contains("Was Tue 12 Jan 08:00 – 10:00 Now Tue 12 Jan 08:00 – 12:00 Got it", await Words(Garage.Day("C")));

        await Post(Garage.Day("A"), await GotIt("C"));
        Assert.Contains("1 change to your work", await Words(Garage.Day("C")));
        Assert.Equal(HttpStatusCode.SeeOther, (await Post(Garage.Day("C"), await GotIt("C"))).Status);
        Assert.DoesNotContain("to your work", await Words(Garage.Day("C")));

        Garage.Publish(Garage.Json);
        Assert.Contains("Was Tue 12 Jan 08:00 – 12:00 Now Tue 12 Jan 08:00 – 10:00", await Words(Garage.Day("C")));
    }

    [Fact]
    public async Task Got_it_covers_only_what_its_page_showed()
    {
        Board.Clock.Now = Garage.Monday(7);
        Garage.Publish(Painting("3h"));
        var (old, again) = (await GotIt("C"), await GotIt("C"));
        Garage.Publish(Painting("4h"));
        await Post(Garage.Day("C"), old);
        Assert.Contains("Was Tue 12 Jan 08:00 – 11:00 Now Tue 12 Jan 08:00 – 12:00", await Words(Garage.Day("C")));

        await Post(Garage.Day("C"), await GotIt("C"));
        await Post(Garage.Day("C"), again);
        Assert.DoesNotContain("to your work", await Words(Garage.Day("C")));
    }

    [Fact]
    public async Task A_notice_stays_when_the_time_of_its_job_has_passed()
    {
        Board.Clock.Now = Garage.Monday(7);
        Garage.Publish(Garage.Exchanged);
        Board.Clock.Now = Garage.Monday(7).AddDays(2);
        Assert.Contains("No longer yours: Strip the pump", await Words(Garage.Day("A")));
    }

    [Fact]
    public async Task A_released_database_starts_from_the_publication_before_the_last_and_keeps_what_is_acknowledged()
    {
        File.Copy(Bundled("Board/Samples/second-format.db"), PathOf(DataFolder.FileName));
        await WithReleasedWeek(week =>
        {
            var beforeLast = Assert.IsType<Snapshot>(week.Meeting.Store.Version(1, 1));
            Assert.Equivalent(beforeLast.Schedule?.Activities, week.Publications.KnownTo("A")?.Plan.Schedule?.Activities);
            CrewChanges.Acknowledge([CrewChanges.Mark(week)], [week], "A");
        });
        await WithReleasedWeek(week => Assert.Equal((false, true), (week.Publications.KnownTo("A").HasValue, week.Publications.KnownTo("B").HasValue)));
    }

    private static string Painting(string length) => Garage.Json.Replace("\"2h\", \"skills\": {\"painting\"", $"\"{length}\", \"skills\": {{\"painting\"");

    private async Task WithReleasedWeek(Action<CrewWeek> check)
    {
        var clock = new FixedClock();
        await using var host = await BoardHost.StartAsync(new BoardOptions(PathOf("")) { Port = 0, Time = clock });
        var published = new PublishedWeeks(host.Services.GetRequiredService<PlanStore>(), host.Services.GetRequiredService<LinkStore>(), host.Meetings, clock);
        check(published.Of(1)[0]);
    }

    private async Task<FormUrlEncodedContent> GotIt(string person)
    {
        var marks = Regex.Matches((await Get(Garage.Day(person))).Text, "name=\"seen\" value=\"([^\"]*)\"");
        return new(marks.Select(mark => KeyValuePair.Create("seen", mark.Groups[1].Value)));
    }
}
