using System.Net;
using Fermata.Board.Api;
using Fermata.Board.Auditing;
using Fermata.Board.Editing;
using Fermata.Board.Running;
using Fermata.Tests.Crew;

namespace Fermata.Tests.Api;

public class AuditApiTests(OpenServer server) : ApiTest(server), IClassFixture<OpenServer>
{
    [Fact]
    public async Task The_entries_come_in_pages_the_newest_first()
    {
        var garage = new Garage(Board.Host);
        await garage.Move("paint", 26);
        await Post($"/api/plans/{garage.Id}/progress", Text("{'id': 'strip', 'start': '2027-01-11T08:00'}"));
        var first = (await Get($"/api/audit?plan={garage.Id}&count=3")).Json;
        var second = (await Get($"/api/audit?plan={garage.Id}&count=2&before={first["next"]}")).Json;
        Assert.Equal(("Report progress", "Another system"), ($"{first["entries"]?[0]?["action"]}", $"{first["entries"]?[0]?["author"]}"));
        Assert.Equal(["Publish 'Agreed 1'", "Start the plan"], second["entries"]?.AsArray().Select(entry => $"{entry?["action"]}"));
        Assert.Null(second["next"]);

        var change = Assert.Single((await Get($"/api/audit?plan={garage.Id}&person=Cyril")).Json["entries"]?[0]?["changes"]?.AsArray() ?? []);
        Assert.Equal(
            ["job", "paint", "Paint the casing", "Planned time", "Tue 12 Jan 2027, 08:00 – 10:00", "Tue 12 Jan 2027, 10:00 – 12:00"],
            change?.AsObject().Select(field => $"{field.Value}"));
    }

    [Fact]
    public async Task The_download_has_a_row_for_each_change_and_no_formula()
    {
        var garage = new Garage(Board.Host);
        var renamed = garage.Plan.Current.Document with { Name = "=1+1, \"two\"" };
        garage.Meeting.As(new Author("@Eve", "")).Edit(garage.Plan, new Edit("+Rename", renamed));
        var bytes = await Board.Client.GetByteArrayAsync(new Uri($"/api/audit.csv?plan={garage.Id}", UriKind.Relative));
        var rows = System.Text.Encoding.UTF8.GetString(bytes).Split("\r\n");
        const string Name = "\"'=1+1, \"\"two\"\"\"";
        Assert.Equal(("\uFEFFEntry,Time,Author,Known,Action,Plan id,Plan,Site id,Kind,Id,Name,Field,From,To", 6), (rows[0], rows.Length));
        Assert.EndsWith(
            $",2020-01-01 00:00:00+00:00,'@Eve,\"at the board's computer, not signed in\","
                + $"'+Rename,{garage.Id},{Name},,Plan,,{Name},Name,Garage,{Name}",
            rows[1]);
    }

    [Theory]
    [InlineData("/api/audit?from=yesterday", "from must be a date such as 2027-01-12, not 'yesterday'.")]
    [InlineData("/api/audit?to=9999-12-31", "to must be a date such as 2027-01-12, not '9999-12-31'.")]
    [InlineData("/api/audit?from=2027-01-12&to=2027-01-11", "to must be 2027-01-12 or a later day, not '2027-01-11'.")]
    [InlineData("/api/audit?count=0", "count must be a number of entries from 1 to 1,000, not '0'.")]
    [InlineData("/api/audit.csv?plan=first", "plan must be the id of a plan, not 'first'.")]
    [InlineData("/api/audit.csv?persn=A", "'persn' is not understood here. Did you mean 'person'?")]
    public async Task A_wrong_option_is_named(string path, string message) =>
        Assert.Equal(message, (await Get(path)).Refusal(HttpStatusCode.BadRequest));

    [Fact]
    public void Every_option_and_every_word_is_described()
    {
        var document = Contract.Document;
        IEnumerable<string>? Options(string path) =>
            document["paths"]?[path]?["get"]?["parameters"]?.AsArray().Select(option => $"{Contract.Resolve(option)?["name"]}");
        IEnumerable<string> Words(string schema, string field) =>
            document["components"]?["schemas"]?[schema]?["properties"]?[field]?["enum"]?.AsArray().Select(word => $"{word}") ?? [];
        Assert.Equal(AuditCalls.ForListing, Options("/api/audit"));
        Assert.Equal(AuditFilter.Options, Options("/api/audit.csv"));
        Assert.Equal(Enum.GetNames<AuditKind>(), Words("AuditChange", "kind"), StringComparer.OrdinalIgnoreCase);
        Assert.Equal(Enum.GetNames<Fermata.Board.Access.Credential>(), Words("AuditEntry", "knownBy"), StringComparer.OrdinalIgnoreCase);
    }
}
