using System.Net;
using Fermata.Board.Crew;
using Fermata.Board.Editing;
using Fermata.Board.Meetings;
using Fermata.Board.Plans;
using Fermata.Formats;
using Fermata.Tests.Api;
using Fermata.Tests.Board;
using Microsoft.Extensions.DependencyInjection;
using static Fermata.Tests.ProjectFiles.ProjectXml;

namespace Fermata.Tests.ProjectFiles;

/// <summary>A planner's file states no time zone, so its times float until someone names one.</summary>
public class TimeZoneTests(OpenServer server) : ApiTest(server), IClassFixture<OpenServer>
{
    // The second task lies after Europe's clocks have gone forward.
    private static readonly string Plan = File(
        Job(1, 4) + Job(3, 2, links: After(1)) + Job(2, 4, "ConstraintType=4 ConstraintDate=2027-04-05T08:00:00"), Resource(1, "Ann"), Assign(1, 1));

    [Theory]
    [InlineData(null, "DTSTART:20270405T080000\r", "2027-04-05T08:00:00+00:00")]
    [InlineData("europe/paris", "DTSTART:20270405T060000Z", "2027-04-05T08:00:00+02:00")]
    public void A_calendar_floats_unless_the_zone_is_known(string? zone, string inCalendar, string inSchedule)
    {
        var run = Run(Solve(Save("p.xml", Plan), ["-o", PathOf("p.ics"), "-o", PathOf("s.json"), "-o", PathOf("p.html"), .. Zone(zone)]));
        Assert.DoesNotContain("zone", run.Error);
        Assert.Contains(inCalendar, System.IO.File.ReadAllText(PathOf("p.ics")));
        Assert.Contains(inSchedule, System.IO.File.ReadAllText(PathOf("s.json")));
        Assert.DoesNotContain("(UTC)", System.IO.File.ReadAllText(PathOf("p.html")));
    }

    [Theory]
    [InlineData(null, "Europe/London")]
    [InlineData(null, "America/Chicago")]
    [InlineData("Europe/Paris", null)]
    [InlineData("UTC", "Europe/Paris")]
    public void A_schedule_from_before_the_zone_was_set_is_replanned_at_its_local_times(string? before, string? after)
    {
        Run(Solve(Save("p.xml", Plan), ["-o", PathOf("s.json"), .. Zone(before)]));
        var run = Run(Limited(["replan", PathOf("p.xml"), PathOf("s.json"), "-o", PathOf("again.json"), .. Zone(after)]));
        Assert.Contains("Its local times are kept", run.Error);
        Assert.Contains("\"changes\": []", System.IO.File.ReadAllText(PathOf("again.json")));
    }

    [Fact]
    public async Task An_unknown_zone_is_refused_and_an_offset_without_a_zone_is_doubted()
    {
        Assert.Contains("--zone must be a time zone, not 'PST'. Did you mean 'America/Los_Angeles'?", Run(Solve(Save("p.xml", Plan), "--zone", "PST")).Error);
        Assert.Contains("zone must be a time zone", (await Post("/api/solve?zone=Mars", new StringContent(Plan))).Refusal(HttpStatusCode.BadRequest));
        Assert.Contains("so it counts as 09:00", Run(Solve(PathOf("p.xml"), "--now", "2027-01-11T10:00+01:00")).Error);
        Assert.Equal(TimeSpan.FromHours(1), ProblemFile.Read(PathOf("p.xml")).InZone("Europe/Paris").TimeOf(0)?.Offset);
    }

    [Fact]
    public async Task The_board_goes_by_its_own_clock_until_the_zone_is_set_which_keeps_the_schedule()
    {
        var meeting = await Published("");
        Board.Clock.Zone = TimeZoneInfo.CreateCustomTimeZone("West", TimeSpan.FromHours(-6), "West", "West");
        Board.Clock.Now = new DateTimeOffset(2027, 1, 11, 16, 0, 0, TimeSpan.Zero);
        var before = meeting.State.Plan.Current;
        Assert.Equal("Mon 11 Jan 10:00", before.Problem.Settings.Labels.Moment(meeting.State.Plan.Week.Now));

        var week = WeekOf(meeting);
        Assert.Equal((2.0, 10), (week.Elapsed, week.Local(week.RequestedAt).Hour));

        meeting.Planner().Edit(meeting.State.Plan, new Edit("Set the zone", before.Document.InZone("Europe/Paris")));
        var after = meeting.State.Plan.Current;
        Assert.True(after.Fits);
        Assert.Equal(LocalTimes(before), LocalTimes(after));
        Assert.Equal("Mon 11 Jan 17:00", after.Problem.Settings.Labels.Moment(meeting.State.Plan.Week.Now));
        Board.Clock.Now = new DateTimeOffset(2020, 1, 1, 0, 0, 0, TimeSpan.Zero);
    }

    [Theory]
    [InlineData("", "DTSTART:20270111T080000\r")]
    [InlineData("zone=Asia/Tokyo", "DTSTART:20270110T230000Z")]
    public async Task The_api_takes_the_zone_of_a_new_plan(string query, string expected) =>
        Assert.Contains(expected, (await Get($"/api/plans/{(await Published(query)).State.Plan.Id}/published.ics")).Text);

    private static string[] Zone(string? zone) => zone is null ? [] : ["--zone", zone];

    private static IEnumerable<string> LocalTimes(Snapshot plan) =>
        Assert.IsType<Schedule>(plan.Schedule).Activities.Select(work => $"{work.Id} {plan.File.TimeOf(work.Start):s} {plan.File.TimeOf(work.End):s}");

    private CrewWeek WeekOf(Meeting meeting) => Assert.Single(Board.Services.GetRequiredService<PublishedWeeks>().Of(meeting.State.Plan.Id));

    private async Task<Meeting> Published(string query)
    {
        var id = (int?)(await Post($"/api/plans?{query}", new StringContent(Plan))).Json["id"] ?? 0;
        await Post($"/api/plans/{id}/publish?timeLimit=300", new StringContent(""));
        return Board.Host.Meetings.Open(id) ?? throw new InvalidOperationException("The plan was not made.");
    }
}
