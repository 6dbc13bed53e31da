using System.Net;
using System.Net.WebSockets;
using Fermata.Board.Crew;
using Fermata.Board.Running;
using Fermata.Board.Storage;
using Fermata.Tests.Api;

namespace Fermata.Tests.Crew;

/// <summary>On a board with a token, a link opens what it is for and nothing else.</summary>
public class LinkScopeTests(LockedServer server) : ApiTest(server), IClassFixture<LockedServer>
{
    private const string Planner = $"Authorization: Bearer {LockedServer.Token}";

    private readonly Garage garage = new(server.Host);

    [Fact]
    public async Task A_link_is_no_token_for_any_other_door()
    {
        (HttpMethod, string)[] doors = [.. AccessTests.Doors, (HttpMethod.Get, $"/plans/{garage.Id}/print/rosters"), (HttpMethod.Get, $"/api/plans/{garage.Id}/published.ics"), (HttpMethod.Post, $"/api/plans/{garage.Id}/progress")];
        foreach (var link in new[] { garage.Day("A"), garage.Wall(), garage.Calendar() })
        {
            var (page, secret) = (await Get(link), link.Split('/')[2]);
            Assert.Equal((HttpStatusCode.OK, "", "same-origin"), (page.Status, page.Header("Set-Cookie"), page.Header("Referrer-Policy")));
            Assert.DoesNotContain("blazor", page.Text, StringComparison.OrdinalIgnoreCase);
            foreach (var (method, path) in doors)
            {
                string[] headers = [$"Authorization: Bearer {secret}", $"Cookie: fermata-{Board.Host.Address.Port}={secret}", $"Referer: {Board.Host.Address}{link[1..]}"];
                Assert.Equal(HttpStatusCode.Unauthorized, (await Send(new(method, $"{path}{(path.Contains('?') ? '&' : '?')}token={secret}"), headers)).Status);
                Assert.Equal(HttpStatusCode.Unauthorized, (await Send(new(method, link + path), $"X-Forwarded-Prefix: {link}")).Status);
                Assert.Equal(HttpStatusCode.NotFound, (await Send(new(method, $"/crew/{secret}/x{path}"))).Status);
            }
        }
    }

    [Fact]
    public async Task A_link_opens_no_live_connection()
    {
        var link = garage.Day("A");
        var secret = link.Split('/')[2];
        Assert.Equal(HttpStatusCode.SwitchingProtocols, await Connect("/_blazor", LockedServer.Token));
        Assert.Equal(HttpStatusCode.Unauthorized, await Connect("/_blazor", secret));
        Assert.Equal(HttpStatusCode.Unauthorized, await Connect($"/_blazor?token={secret}", secret));
        Assert.Equal(HttpStatusCode.Unauthorized, await Connect($"{link}/%2e%2e/%2e%2e/_blazor", secret));
        Assert.Equal(HttpStatusCode.NotFound, await Connect($"{link}/_blazor", secret));
    }

    [Fact]
    public async Task A_person_sees_and_reports_on_only_their_own_work()
    {
        var (bob, other) = (garage.Day("B"), new Garage(Board.Host));
        var page = (await Get(bob)).Text;
        Assert.Contains("Weld the casing", page);
        Assert.All(["Strip the pump", "Paint the casing", "Cyril", "Bob <b>", garage.Link(LinkScope.Day, "A").Secret], text => Assert.DoesNotContain(text, page));

        Assert.Equal(HttpStatusCode.Forbidden, (await Post(bob, garage.Form("strip", "done"))).Status);
        Assert.Equal(HttpStatusCode.Forbidden, (await Post(bob, other.Form("weld", "done"))).Status);
        Assert.Equal(HttpStatusCode.Forbidden, (await Post(bob, garage.Form("weld", "done"), "Origin: http://other.example")).Status);
        Assert.Empty(garage.Meeting.Record.Reports.Concat(other.Meeting.Record.Reports));

        await Post(garage.Day("A"), garage.Form("weld", "started"));
        Assert.Equal(HttpStatusCode.Forbidden, (await Post(bob, garage.Form("weld", "", "page", ("withdraw", $"{garage.Meeting.Record.Reports.First().Id}")))).Status);
        Assert.Equal("A", Assert.Single(garage.Meeting.Record.Pending).Sender);
    }

    [Fact]
    public async Task A_wall_and_a_calendar_only_read()
    {
        foreach (var link in new[] { garage.Wall(), garage.Calendar(), garage.Calendar("A") })
        {
            var bare = link[..link.LastIndexOf('/')];
            Assert.Equal(HttpStatusCode.MethodNotAllowed, (await Post(link, garage.Form("strip", "done"))).Status);
            Assert.Equal((HttpStatusCode.NotFound, HttpStatusCode.NotFound), ((await Post(bare, garage.Form("strip", "done"))).Status, (await Get(bare)).Status));
        }

        Assert.Equal(HttpStatusCode.NotFound, (await Get($"{garage.Day("A")}/wall")).Status);
        Assert.Empty(garage.Meeting.Record.Reports);
        Assert.Equal([3, 1], new[] { await Get(garage.Calendar()), await Get(garage.Calendar("C")) }.Select(answer => answer.Text.Split("BEGIN:VEVENT").Length - 1));
    }

    [Fact]
    public async Task A_revoked_link_is_like_one_that_never_was()
    {
        var (ann, calendar, bob, wall, everyone) = (garage.Day("A"), garage.Calendar("A"), garage.Day("B"), garage.Wall(), garage.Calendar());
        garage.Links.Revoke(garage.Id, garage.Link(LinkScope.Day, "A"), Author.Planner);
        garage.Links.Revoke(garage.Id, garage.Link(LinkScope.Wall), Author.Planner);
        Assert.NotEqual(ann, garage.Day("A"));
        Assert.Matches("^/crew/[a-z2-9]{26}$", ann);

        var unknown = await Get("/crew/nothing");
        foreach (var answer in new[] { await Get(ann), await Post(ann, garage.Form("strip", "done")), await Get(calendar), await Get(wall), await Get("/crew") })
        {
            Assert.Equal((HttpStatusCode.NotFound, unknown.Text), (answer.Status, answer.Text));
        }

        Assert.Equal((HttpStatusCode.OK, HttpStatusCode.OK), ((await Get(bob)).Status, (await Get(everyone)).Status));
    }

    [Fact]
    public async Task Only_the_rosters_hold_links()
    {
        var secret = garage.Link(LinkScope.Day, "A").Secret;
        Assert.Contains(secret, (await Get($"/plans/{garage.Id}/print/rosters", Planner)).Text);
        Assert.DoesNotContain(secret, (await Get($"/plans/{garage.Id}/print/rosters?technician=B", Planner)).Text);
        Assert.DoesNotContain(secret, (await Get($"/plans/{garage.Id}/files/report.html", Planner)).Text + (await Get(garage.Wall())).Text + (await Get(garage.Calendar("A"))).Text);
    }

    [Theory]
    [InlineData("127.0.0.1", "http://127.0.0.1:5280/", "http://127.0.0.1:5280/", "--address 0.0.0.0")]
    [InlineData("0.0.0.0", "http://localhost:5280/", "http://192.0.2.7:5280/", null)]
    [InlineData("0.0.0.0", "http://0.0.0.0:5280/", "http://192.0.2.7:5280/", null)]
    [InlineData("127.0.0.1", "https://plans.example.org/fermata/", "https://plans.example.org/fermata/", null)]
    public void Links_get_an_address_that_a_phone_can_reach_or_a_warning(string listening, string seen, string expected, string? advice)
    {
        var addresses = new LinkAddresses(IPAddress.Parse(listening), [], () => [IPAddress.Loopback, IPAddress.IPv6Loopback, IPAddress.Parse("192.0.2.7")]);
        var board = Assert.Single(addresses.For(new Uri(seen)));
        Assert.Equal((expected, advice is null), (board.AbsoluteUri, addresses.Warning(board) is null));
        Assert.Contains(advice ?? "", addresses.Warning(board) ?? "");
    }

    private async Task<HttpStatusCode> Connect(string path, string bearer)
    {
        using var socket = new ClientWebSocket { Options = { CollectHttpResponseDetails = true, Proxy = null } };
        socket.Options.SetRequestHeader("Authorization", $"Bearer {bearer}");
        var address = new Uri($"ws://{Board.Host.Address.Authority}{path}", new UriCreationOptions { DangerousDisablePathAndQueryCanonicalization = true });
        await socket.ConnectAsync(address, CancellationToken.None).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return socket.HttpStatusCode;
    }
}
