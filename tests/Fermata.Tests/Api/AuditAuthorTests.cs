using Fermata.Board.Access;
using Fermata.Tests.Board;

namespace Fermata.Tests.Api;

public class AuditAuthorTests(LockedServer server) : ApiTest(server), IClassFixture<LockedServer>
{
    [Fact]
    public async Task An_entry_says_how_its_author_was_known_and_those_about_keys_are_for_administrators()
    {
        var token = $"Authorization: Bearer {LockedServer.Token}";
        var (planner, administrator) = (await Board.Host.KeyHeader(Role.Planner, "Maximo"), await Board.Host.KeyHeader(Role.Administrator));
        await Post("/api/plans", new StringContent(Workshop.Json), token);
        await Post("/api/plans/1/progress", Text("{'id': 'cut', 'start': '2027-01-11T08:00'}"), planner);
        Assert.Equal(
            ["Report progress, Maximo, key", "Start the plan, Another system, token"],
            (await Get("/api/audit", planner)).Json["entries"]?.AsArray()
                .Select(entry => $"{entry?["action"]}, {entry?["author"]}, {entry?["knownBy"]}"));
        foreach (var path in (string[])["/api/audit", "/api/audit.csv"])
        {
            Assert.DoesNotContain("Make a key", (await Get(path, planner)).Text);
            var all = (await Get(path, administrator)).Text;
            Assert.Contains("Make a key", all);
            Assert.DoesNotContain(planner.Split(' ')[^1], all);
        }
    }
}
