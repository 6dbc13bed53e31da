using System.Net;
using Fermata.Board.Editing;
using Fermata.Board.Meetings;
using Fermata.Tests.Board;
using Fermata.Tests.Crew;

namespace Fermata.Tests.Api;

/// <summary>Another system makes a plan, publishes it and reports on it.</summary>
public class PlanLifeTests(OpenServer server) : ApiTest(server), IClassFixture<OpenServer>
{
    [Fact]
    public async Task A_plan_goes_from_a_file_to_a_repaired_calendar_without_a_planner()
    {
        var made = await Post("/api/plans?name=Week 2", new StringContent(Garage.Json));
        var plan = made.Header("Location");
        Assert.Equal((HttpStatusCode.Created, $"/api/plans/{made.Json["id"]}", "Week 2"), (made.Status, plan, (string?)(await Get(plan)).Json["name"]));
        Assert.Contains("/publish", (await Get($"{plan}/published.ics")).Refusal(HttpStatusCode.NotFound));
        Assert.Equal(26, (int?)(await Post($"{plan}/publish", Text(""))).Json["makespan"]);

        var late = "{'now': '2027-01-11T10:00', 'activities': [{'id': 'strip', 'progress': {'start': '2027-01-11T08:00', 'remaining': '1h'}}]}";
        Assert.Equal(Json("{'stored':1,'repeated':0,'pending':1}"), (await Post($"{plan}/progress", Text(late))).Text);
        Assert.Equal(Json("{'stored':0,'repeated':1,'pending':1}"), (await Post($"{plan}/progress", Text(late))).Text);
        Assert.Equal(26, (int?)(await Post($"{plan}/publish", Text(""))).Json["makespan"]);

        // The welding no longer fits into Monday.
        Assert.Equal(32, (int?)(await Post($"{plan}/publish?takeIn=true", Text(""))).Json["makespan"]);
        Assert.Equal("takenIn", (string?)(await Get($"{plan}/progress")).Json[0]?["state"]);
        var calendar = await Get($"{plan}/published.ics?technician=C");
        Assert.Equal(("text/calendar", 2), (calendar.Type, calendar.Text.Split("BEGIN:VEVENT").Length));
        Assert.Contains("DTSTART:20270112T130000Z", calendar.Text);
    }

    [Fact]
    public async Task A_plan_can_start_with_its_schedule_but_only_a_valid_one()
    {
        var (schedule, before) = (Garage.Solved().ScheduleText, (await Get("/api/plans")).Text);
        var longer = Garage.Json.Replace("6h", "7h");
        Assert.Contains("only with a valid schedule", (await Post("/api/plans", new StringContent($$"""{"problem": {{longer}}, "schedule": {{schedule}}}"""))).Refusal(HttpStatusCode.BadRequest));
        Assert.Contains("'duration' is missing", (await Post("/api/plans", Text("{'activities': [{'id': 'a'}]}"))).Refusal(HttpStatusCode.BadRequest));
        Assert.Contains("the id of a plan", (await Post("/api/plans?follows=999", new StringContent(Garage.Json))).Refusal(HttpStatusCode.BadRequest));
        Assert.Equal(before, (await Get("/api/plans")).Text);

        var made = await Post("/api/plans", new StringContent($$"""{"problem": {{Garage.Json}}, "schedule": {{schedule}}}"""));
        Assert.True(Board.Host.Meetings.Open((int?)made.Json["id"] ?? 0)?.State.Plan.IsSettled);
    }

    [Fact]
    public async Task Publishing_gives_way_to_a_planner_and_tells_of_a_conflict()
    {
        var garage = new Garage(Board.Host);
        garage.Meeting.Planner().Try(garage.Plan, new Edits(garage.Plan.Current).PinStart("paint", 27));
        await garage.Meeting.Idle();
        Assert.Contains("awaits a decision", (await Post($"/api/plans/{garage.Id}/publish", Text(""))).Refusal(HttpStatusCode.Conflict));
        Assert.IsType<Proposal>(garage.Meeting.State.Run?.Balanced);

        var plan = (await Post("/api/plans", Text("{'activities': [{'id': 'a', 'duration': 5, 'deadline': 2}]}"))).Header("Location");
        Assert.Contains("'a'", (await Post($"{plan}/publish", Text(""))).Refusal(HttpStatusCode.Conflict));
        Assert.Equal("late", (string?)(await Post($"{plan}/publish?allowLate=true", Text(""))).Json["status"]);
        Assert.Contains("no dates", (await Get($"{plan}/published.ics")).Refusal(HttpStatusCode.Conflict));
    }

    [Theory]
    [InlineData("{'now': 4, 'activities': [{'id': 'strip', 'progress': {'start': 1, 'end': 3}}]}", "Done 1 3  now 4")]
    [InlineData("{'now': 4, 'progress': {'strip': {'start': '2027-01-11T09:10', 'remaining': '2h'}}}", "UnderWay 1  2 now 4")]
    [InlineData("{'now': 4, 'reports': [{'activity': 'strip', 'remaining': 5}]}", "NotStarted   5 now 4")]
    [InlineData("[{'id': 'strip', 'status': 'started', 'at': 1}, {'id': 'strip', 'kind': 'done', 'at': '2027-01-11T11:00'}]", "Done 1 3  now 3")]
    [InlineData("{'activity': 'strip', 'status': 'done'}", "Done 0 2  now 2")]
    [InlineData("{'activity': 'strip', 'status': 'needsLonger', 'remaining': '90m', 'now': 1}", "UnderWay 0  2 now 1")]
    [InlineData("{'version': 2, 'name': 'x', 'now': 2, 'activities': [{'id': 'weld', 'duration': 6}, {'id': 'strip', 'duration': 2, 'progress': {'end': 2}}]}", "Done 0 2  now 2")]
    [Trait("Speed", "Slow")]
    public async Task Each_shape_of_report_is_recorded_as_it_is_meant(string body, string expected)
    {
        var garage = new Garage(Board.Host);
        Assert.Equal(1, (int?)(await Post($"/api/plans/{garage.Id}/progress", Text(body))).Json["stored"]);
        garage.Meeting.Planner().TakeIn(garage.Meeting.Record.Pending);
        await garage.Meeting.Idle();
        var progress = garage.Plan.Current.Activity("strip").Progress;
        Assert.Equal(expected, $"{progress?.Status} {progress?.Start} {progress?.End} {progress?.Remaining} now {garage.Plan.Current.Now}");
    }

    [Theory]
    [InlineData("", "no body. Send {\"now\"")]
    [InlineData("{'now': 3}", "reports on no activity. Send {\"now\"")]
    [InlineData("[{'id': 'weld', 'status': 'done'},\n{'id': 'stripp', 'status': 'done'}]", "progress, line 2: Activity 'stripp': the plan has no activity with this id. Did you mean 'strip'?")]
    [InlineData("{'now': 1, 'progress': {'strip': {'end': 2}}}", "is after now")]
    [InlineData("{'progress': {'strip': {'status': 'finished'}}}", "notStarted, underWay, done, started or needsLonger")]
    [InlineData("{'progress': {'strip': {'end': 2, 'technicians': ['Z']}}}", "unknown technician 'Z'")]
    [InlineData("{'progress': {'strip': {'ned': 2}}}", "unknown field 'ned'")]
    [InlineData("{'id': 'strip', 'status': 'needsLonger'}", "'remaining' is missing")]
    [InlineData("[{'id': 'strip'}]", "nothing is reported")]
    [Trait("Speed", "Slow")]
    public async Task A_wrong_report_says_what_is_expected_and_stores_nothing(string body, string message)
    {
        var garage = new Garage(Board.Host);
        Assert.Contains(message, (await Post($"/api/plans/{garage.Id}/progress", Text(body))).Refusal(HttpStatusCode.BadRequest));
        Assert.Empty(garage.Meeting.Record.Reports);
    }
}
