using System.IO.Compression;
using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Fermata.Board.Access;
using Fermata.Board.Crew;
using Fermata.Board.Pages.Session;
using Fermata.Board.Storage;

namespace Fermata.Tests.Roles;

/// <summary>Reads all that a viewer or a crew link can, and looks in it for the private values of the <see cref="CanaryBoard"/>.</summary>
[Trait("Speed", "Slow")]
public class PrivacyTests(CanaryBoard board) : IClassFixture<CanaryBoard>
{
    private static readonly string[] OfAnn = ["8317", "4219", "93.17", "29.24", "krank"];
    private static readonly string[] OfBob = ["5923", "57.41", "7.89", "vacaciones"];
    private static readonly string[] OfWork = ["7.31", "2.63", "19.43", "9137", "3571", "6173"];
    private static readonly string[] OfTrial = ["Only a thought", "Cy is ill"];
    private static readonly string[] All = [.. OfAnn, .. OfBob, .. OfWork, .. OfTrial, "mSv"];

    private static readonly string[] Tabs =
        ["schedule", .. PlanTab.Tables.SelectMany(tab => tab.Pages), "versions", "share", "morning", "staffing", "mine", "download"];

    [Fact]
    public async Task No_route_that_a_viewer_may_read_has_them_though_a_planner_finds_them_there()
    {
        var version = board.Meeting.State.Plan.Published?.Id;
        var paths = AccessTable.Of(Kind.Route).Where(row => row.Least == Role.Viewer && row.Name.Contains("plans", StringComparison.Ordinal))
            .Where(row => !row.Name.EndsWith("{file}", StringComparison.Ordinal)).Select(row => board.PathOf(row.Name.Split(' ')[1]))
            .SelectMany(path => path.Contains("/files/", StringComparison.Ordinal) ? [path, $"{path}?version={version}"] : (string[])[path]).ToList();
        foreach (var path in paths)
        {
            var text = await Fetch(path, "Viewer account");
            Assert.Equal($"{path}: ", $"{path}: {Found(text)}{Regex.Match(text, @"(?i)\b(dose|cost)\b")}");
        }

        Assert.Contains("29.24", Found(await Fetch($"/plans/{board.PlanId}/files/report.html?version={version}", "Planner account")));
        Assert.Contains("29.24", Found(await Fetch($"/plans/{board.PlanId}/files/schedule.xlsx?version={version}", "Planner account")));
        Assert.Matches("(?s)\"cost\".*dose|dose.*\"cost\"", await Fetch($"/api/plans/{board.PlanId}/published", "Planner account"));
        var whole = await Fetch($"/plans/{board.PlanId}/files/plan.xlsx", "Planner account");
        Assert.Equal(["29.24", "7.89", "Cy is ill"], All.Except(Found(whole).Split('|')));
    }

    [Fact]
    public async Task No_page_of_a_viewer_has_them_though_a_planners_pages_do()
    {
        var seen = await Pages(new Caller("Vi", Role.Viewer));
        Assert.All(["Cut the rod", "Flush the cell", "Ann", "Under way", "Done"], word => Assert.Contains(word, seen));
        Assert.Equal("", Found(seen));
        Assert.All(board.Links, link => Assert.DoesNotContain(link.Secret, seen));

        var planners = await Pages(Caller.Unnamed);
        Assert.Subset(Found(planners).Split('|').ToHashSet(), new HashSet<string> { "7.31", "29.24", "93.17", "9137", "mSv", "Cy is ill" });
        Assert.Contains(board.Links[0].Secret, planners);
    }

    [Fact]
    public async Task A_viewer_finds_their_own_figures_and_nobody_elses() =>
        Assert.Equal(string.Join('|', [.. OfAnn, "mSv"]), Found(await Pages(new Caller("Ann", Role.Viewer) { Technician = "ann" })));

    [Fact]
    public async Task A_crew_link_shows_no_more_than_the_dose_of_its_own_jobs()
    {
        foreach (var link in board.Links)
        {
            var path = $"/crew/{link.Secret}{LinkAddresses.Ending(link.Scope)}";
            var days = await Task.WhenAll(Enumerable.Range(11, 5).Select(day => Fetch($"{path}?day=2027-01-{day}", "nobody")));
            var own = (link.Scope, link.Technician) switch
            {
                (LinkScope.Day, "ann") => "29.24|7.31|mSv",
                (LinkScope.Day, "bob") => "7.89|2.63|mSv",
                _ => "",
            };
            Assert.Equal((link.Scope, link.Technician, own), (link.Scope, link.Technician, Found(string.Concat(days))));
        }
    }

    // A number counts only by itself, and not as part of a coordinate, an id or a time.
    private static string Found(string text)
    {
        var plain = Regex.Replace(
            WebUtility.HtmlDecode(text), @"(?s)<style.*?</style>| (d|style|points|transform|[xy][12]?|width|height)=""[^""]*""", "");
        plain = Regex.Replace(plain, @"(?<=\d),(?=\d{3}\b)", "");
        return string.Join('|', All.Where(value => Regex.IsMatch(plain, $@"(?<![\w.-]){Regex.Escape(value)}0*(?![\w%-])")));
    }

    private async Task<string> Fetch(string path, string visitor)
    {
        using var response = await board.Send(HttpMethod.Get, path, board.Visitors.Single(each => each.Name == visitor));
        Assert.Equal((path, HttpStatusCode.OK), (path, response.StatusCode));
        var bytes = await response.Content.ReadAsByteArrayAsync();
        if (bytes is not [(byte)'P', (byte)'K', ..])
        {
            return Encoding.UTF8.GetString(bytes);
        }

        using var workbook = new ZipArchive(new MemoryStream(bytes));
        return string.Concat(workbook.Entries.Select(part => new StreamReader(part.Open()).ReadToEnd()));
    }

    private async Task<string> Pages(Caller caller)
    {
        var all = new StringBuilder();
        var paths = AccessTable.Of(Kind.Page).Select(row => board.PathOf(row.Name))
            .Concat(Tabs.Select(tab => $"/plans/{board.PlanId}/{tab}"))
            .Concat(PlanTab.Tables.SelectMany(tab => tab.Pages).Select(tab => $"/plans/{board.SiteId}/{tab}"));
        foreach (var path in paths)
        {
            await using var page = new LivePage(board.Host, caller, path);
            all.Append(await page.Draw());
            if (path.EndsWith("/schedule", StringComparison.Ordinal))
            {
                all.Append(await page.Select("cut")).Append(await page.Select("coat"));
            }
        }

        Assert.DoesNotContain("This page cannot be shown", all.ToString());
        return all.ToString();
    }
}
