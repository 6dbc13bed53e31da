using System.Net;
using Fermata.Board.Meetings;
using Fermata.Board.Plans;
using Fermata.Board.Storage;
using Fermata.Formats;
using Fermata.Tests.Board;
using Fermata.Tests.Solving;
using Microsoft.Extensions.DependencyInjection;

namespace Fermata.Tests.Api;

public class PlanApiTests(OpenServer server) : ApiTest(server), IClassFixture<OpenServer>
{
    [Fact]
    public async Task Only_the_published_schedule_is_handed_out()
    {
        var store = Board.Services.GetRequiredService<PlanStore>();
        var bare = Snapshot.Of(ProblemFile.Read(Case("cooling-lag.json")).Document);
        var solved = bare.With(Solver.Solve(bare.Problem, Runs.Options(Method.Search, 100)));
        var id = store.Create(solved);
        Assert.Contains("has not been published", (await Get($"/api/plans/{id}/published")).Refusal(HttpStatusCode.NotFound));

        var meeting = Assert.IsType<Meeting>(Board.Host.Meetings.Open(id));
        meeting.Planner().Keep(meeting.State.Plan, "Agreed", publish: true);
        meeting.Planner().Edit(meeting.State.Plan, new("Start again", bare.Document with { Activities = [] }));
        var listed = (await Get("/api/plans")).Json[0];
        Assert.Equal((id, true), ((int?)listed?["id"], (bool?)listed?["published"]));
        Assert.Equal(solved.ScheduleText, (await Get($"/api/plans/{id}/published")).Text);
    }

    [Theory]
    [InlineData("999")]
    [InlineData("week")]
    public async Task An_unknown_plan_is_not_found(string id) => Assert.Contains("There is no plan", (await Get($"/api/plans/{id}/published")).Refusal(HttpStatusCode.NotFound));
}
