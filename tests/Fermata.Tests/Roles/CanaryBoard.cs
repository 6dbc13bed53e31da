using System.Text.RegularExpressions;
using Fermata.Board.Access;
using Fermata.Board.Editing;
using Fermata.Board.Meetings;
using Fermata.Board.Plans;
using Fermata.Board.Records;
using Fermata.Board.Running;
using Fermata.Board.Storage;
using Fermata.Formats.Documents;
using Fermata.Tests.Api;
using Fermata.Tests.Board;
using Microsoft.Extensions.DependencyInjection;

namespace Fermata.Tests.Roles;

/// <summary>A board with a token, accounts and a site in the middle of a published week, whose private values cannot be mistaken.</summary>
public sealed class CanaryBoard() : TestBoard(LockedServer.Token), IAsyncLifetime
{
    /// <summary>Ann takes 4 h at 7.31. She has too little dose left for the flush, so the reason for leaving that out speaks of doses.</summary>
    public const string Json = """
        {"version": 3, "name": "Hot week", "horizon": "2027-01-15", "doseUnit": "mSv", "timeCost": 6173,
         "time": {"start": "2027-01-11T08:00", "zone": "UTC", "periodMinutes": 60},
         "shifts": {"day": [{"days": "Mon-Fri", "from": "08:00", "to": "16:00"}]},
         "technicians": [
          {"id": "ann", "name": "Ann", "skills": ["hot"], "shift": "day", "cost": 8317, "overtimeCost": 4219,
           "limits": [{"dose": 93.17, "per": "year"}], "roster": {"2027-01-14": "krank"}},
          {"id": "bob", "name": "Bob", "skills": ["weld"], "shift": "day", "cost": 5923, "roster": {"2027-01-15": "vacaciones"},
           "limits": [{"dose": 57.41, "per": "year"}]},
          {"id": "cy", "name": "Cy", "skills": ["paint"], "shift": "day"}],
         "equipment": [{"id": "cell", "capacity": 1, "cost": 3571}],
         "activities": [
          {"id": "cut", "name": "Cut the rod", "duration": "4h", "skills": {"hot": 1}, "dose": 7.31, "cost": 9137, "equipment": {"cell": 1}},
          {"id": "seal", "name": "Seal the can", "duration": "3h", "skills": {"weld": 1}, "dose": 2.63, "after": ["cut"]},
          {"id": "coat", "name": "Coat the floor", "duration": "30h", "preemption": "full", "skills": {"paint": 1}},
          {"id": "flush", "name": "Flush the cell", "duration": "8h", "skills": {"hot": 1}, "dose": 19.43, "optional": true}]}
        """;

    public static readonly DateTimeOffset Monday = new(2027, 1, 11, 8, 0, 0, TimeSpan.Zero);

    public int PlanId { get; private set; }

    public int SiteId { get; private set; }

    internal List<LinkRow> Links { get; private set; } = [];

    internal List<Visitor> Visitors { get; } = [];

    internal Meeting Meeting => Assert.IsType<Meeting>(Host.Meetings.Open(PlanId));

    async Task IAsyncLifetime.InitializeAsync()
    {
        await InitializeAsync();
        (PlanId, SiteId) = await Fill(Host.Services, Clock);
        var links = Services.GetRequiredService<LinkStore>();
        links.MakeFor(PlanId, ["ann", "bob", "cy"], Author.Planner);
        links.Make(PlanId, LinkScope.Wall, Author.Planner);
        links.Make(PlanId, LinkScope.Calendar, Author.Planner);
        Links = links.Of(PlanId);

        Visitors.Add(new("nobody", null, "Accept: */*"));
        Visitors.Add(new("a crew link", null, $"Authorization: Bearer {Links[0].Secret}"));
        Visitors.Add(new("the token", Role.Planner, $"Authorization: Bearer {LockedServer.Token}"));
        foreach (var role in Enum.GetValues<Role>())
        {
            Visitors.Add(new($"{role} account", role, await Host.CookieHeader(role)));
            Visitors.Add(new($"{role} key", role, await Host.KeyHeader(role)));
        }
    }

    /// <summary>Makes the site and publishes its week. On its Tuesday one job is recorded as done, and a change is being tried.</summary>
    internal static async Task<(int Plan, int Site)> Fill(IServiceProvider services, FixedClock clock)
    {
        clock.Now = Monday.AddDays(-3);
        var meetings = services.GetRequiredService<OpenMeetings>();
        var id = meetings.Start(Snapshot.Read(Json, null).Document, Author.Planner);
        var founder = new SiteFounder(services.GetRequiredService<PlanStore>(), meetings, clock);
        var adoption = founder.Prepare(id);
        var site = founder.Found(adoption, adoption.Site(null), "Hot shop", Author.Planner);
        var meeting = Assert.IsType<Meeting>(meetings.Open(id));
        await meeting.Planner().PublishUnattended(TimeSpan.Zero, allowLate: false, takesIn: true, CancellationToken.None);
        await meeting.Idle();

        clock.Now = Monday.AddDays(1);
        meeting.Planner().Say(meeting.State.Plan, "cut", EntryKind.Done, repairs: false);
        var plan = meeting.State.Plan;
        var renamed = plan.Current.Document.Activities.Select(job => job.Id == "flush" ? job with { Name = "Only a thought" } : job);
        var edit = new Edit("Cy is ill", plan.Current.Document with { Activities = [.. renamed] });
        meeting.Planner().Try(plan, edit with { Document = edit.Document.ChangeTechnician("cy", cy => cy with { Absences = [Wednesday()] }) });
        await meeting.Idle();
        return (id, site);
    }

    private static SpanEntry Wednesday() => new(Sites.TestSite.Time("2027-01-13"), Sites.TestSite.Time("2027-01-13"));

    internal async Task<HttpResponseMessage> Send(HttpMethod method, string path, Visitor visitor)
    {
        using var request = new HttpRequestMessage(method, path);
        var header = visitor.Header.Split(": ", 2);
        request.Headers.Add(header[0], header[1]);
        return await Client.SendAsync(request);
    }

    /// <summary>An address that a row of the <see cref="AccessTable"/> answers.</summary>
    internal string PathOf(string pattern) => Regex.Replace(pattern, @"\{[^}]*\}|\*$", part => part.Value switch
    {
        "{id}" or "{id:int}" or "{Id:int}" => $"{(pattern.StartsWith("/sites", StringComparison.Ordinal) ? SiteId : PlanId)}",
        "{Tab?}" => "",
        "*" => "board.css",
        _ => "no-such-thing",
    });
}

/// <summary>One kind of caller, with the header that it sends.</summary>
/// <param name="Role">Null for one that is not let in.</param>
internal sealed record Visitor(string Name, Role? Role, string Header);
