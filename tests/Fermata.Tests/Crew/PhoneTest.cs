using System.Net;
using System.Text.RegularExpressions;
using Fermata.Tests.Api;

namespace Fermata.Tests.Crew;

/// <summary>Reads the crew's pages and sends their forms, as a phone without script does.</summary>
public abstract class PhoneTest(LockedServer server) : ApiTest(server), IClassFixture<LockedServer>
{
    private protected Garage Garage => field ??= new(Board.Host);

    private protected IEnumerable<string> Reports => Garage.Meeting.Record.Reports.Select(report => $"{report.Words} {report.At}");

    /// <summary>A page as it reads.</summary>
    protected async Task<string> Words(string path)
    {
        var html = (await Get(path)).Text;
        return WebUtility.HtmlDecode(Regex.Replace(html[html.IndexOf("<body", StringComparison.Ordinal)..], @"(\s|<[^>]*>)+", " "));
    }

    protected async Task<HttpStatusCode> Tap(string person, string job, string says, params (string Name, string Value)[] more) =>
        (await Post(Garage.Day(person), Garage.Form(job, says, "page", more))).Status;
}
