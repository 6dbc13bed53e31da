using System.Net;
using Fermata.Tests.Cli;

namespace Fermata.Tests.Api;

public class StaffApiTests(OpenServer server) : ApiTest(server), IClassFixture<OpenServer>
{
    private const string Route = "/api/staff?iterations=2000&threads=1&timeLimit=300";

    [Fact]
    public async Task A_time_gets_its_people_or_its_cause_and_no_time_gets_the_curve()
    {
        Task<Answer> Ask(string query) => Post($"{Route}&{query}", Text(StaffCommandTests.Shop));
        Assert.Equal("fitter-3", (string?)(await Ask("by=2027-05-03")).Json["added"]?[0]?["newId"]);
        Assert.Contains("cannot end before", (string?)(await Ask("by=4")).Json["conflict"]?["message"]);
        Assert.Equal([32, 8], (await Ask("people=1")).Json["curve"]?.AsArray().Select(point => (int?)point?["end"]));
        Assert.Contains("a priority from 1 to 5", (await Ask("priority=0")).Refusal(HttpStatusCode.BadRequest));
    }
}
