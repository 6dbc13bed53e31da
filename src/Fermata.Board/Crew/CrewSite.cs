using Fermata.Board.Accounts;
using Fermata.Board.Assets;
using Fermata.Board.Meetings;
using Fermata.Board.Storage;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Net.Http.Headers;

namespace Fermata.Board.Crew;

/// <summary>
/// Everything under /crew, where a link's secret stands in for the token. It answers each request itself and sets no cookie,
/// so nothing that comes this way reaches the board's pages, their live connection or the API.
/// </summary>
internal sealed class CrewSite(LinkStore links, PublishedWeeks published, Guesses guesses, Action<string> log)
{
    public const string Folder = "/crew";

    private const int MostFormBytes = 16 << 10;
    private const string NoLink = "This link does not work";
    private const string NotSent = "Your report was not sent";

    public async Task Answer(HttpContext context)
    {
        context.Response.Headers["X-Robots-Tag"] = "noindex";
        IResult answer;
        try
        {
            answer = await Route(context.Request);
        }
        catch (CrewRefusalException refusal)
        {
            answer = CrewPages.Notice(context.Request, refusal.Status, NotSent, refusal.Message, back: "?");
        }
        catch (ThrottledException throttled)
        {
            context.Response.GetTypedHeaders().Set(HeaderNames.RetryAfter, (int)Math.Ceiling(throttled.Wait.TotalSeconds));
            answer = CrewPages.Notice(context.Request, StatusCodes.Status429TooManyRequests, NoLink, throttled.Message);
        }
        catch (Exception error) when (!context.RequestAborted.IsCancellationRequested)
        {
            // The path is a secret, and the message may name the server's files.
            log($"A crew's page: {ErrorMessages.ForLog(error)}");
            var heading = HttpMethods.IsPost(context.Request.Method) ? NotSent : "This page cannot be shown";
            var (status, words) = StorageFaults.CauseOf(error) is { } cause
                ? (StatusCodes.Status503ServiceUnavailable, $"Tell the planner this: {cause}")
                : (StatusCodes.Status500InternalServerError, "Something went wrong in Fermata. Try again, or tell the planner.");
            answer = CrewPages.Notice(context.Request, status, heading, words, back: "?");
        }

        await answer.ExecuteAsync(context);
    }

    private static async Task<IFormCollection> FormOf(HttpRequest request)
    {
        request.HttpContext.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = MostFormBytes;
        try
        {
            return await request.ReadFormAsync(request.HttpContext.RequestAborted);
        }
        catch (Exception error) when (error is IOException or InvalidDataException or InvalidOperationException or NotSupportedException)
        {
            throw new CrewRefusalException(StatusCodes.Status400BadRequest, "The form did not arrive whole. Go back and try again.");
        }
    }

    private static DateOnly? DayOf(HttpRequest request) =>
        DateOnly.TryParseExact(request.Query["day"], "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day) && day.Year is >= TimeValue.FirstYear and <= TimeValue.LastYear ? day : null;

    private static IResult Wall(HttpRequest request, List<CrewWeek> weeks) => weeks.Count == 0
        ? CrewPages.Notice(request, StatusCodes.Status200OK, "Nothing is published yet", "The plan appears here as soon as it is.", kind: "wall")
        : CrewPages.Draw<WallPage>(request, new WallContent(weeks, int.TryParse(request.Query["turn"], NumberStyles.None, CultureInfo.InvariantCulture, out var turn) ? turn : 0));

    private async Task<IResult> Route(HttpRequest request)
    {
        var path = (request.Path.Value ?? "")[Folder.Length..].Trim('/');
        var secret = path.Split('/')[0];
        var isReading = HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method);
        if (path is "crew.js" or "crew-outbox.js" && isReading)
        {
            return Results.Bytes(EmbeddedFiles.Read(path), "text/javascript; charset=utf-8");
        }

        if (links.Find(secret) is not { } link || path != secret + LinkAddresses.Ending(link.Scope))
        {
            await guesses.CountWrongSecret(ClientAddress.Of(request.HttpContext), secret);
            return CrewPages.Notice(
                request, StatusCodes.Status404NotFound, NoLink, "It is mistyped, or has been revoked. Ask the planner for a new one.");
        }

        if (link.Scope == LinkScope.Day && HttpMethods.IsPost(request.Method))
        {
            var anchor = Take(await FormOf(request), link);
            var query = DayOf(request) is { } day ? FormattableString.Invariant($"?day={day:yyyy-MM-dd}") : "";
            request.HttpContext.Response.Headers.Location = $"{request.PathBase.ToUriComponent()}{Folder}/{secret}{query}#{anchor}";
            return Results.StatusCode(StatusCodes.Status303SeeOther);
        }

        if (!isReading)
        {
            request.HttpContext.Response.Headers.Allow = link.Scope == LinkScope.Day ? "GET, HEAD, POST" : "GET, HEAD";
            return CrewPages.Notice(request, StatusCodes.Status405MethodNotAllowed, "This link cannot do that", "Nothing was changed.");
        }

        var weeks = published.Of(link.PlanId);
        return link.Scope switch
        {
            LinkScope.Day => Day(request, link, weeks),
            LinkScope.Wall => Wall(request, weeks),
            _ => Calendar(link, weeks),
        };
    }

    /// <returns>The place on the page to go back to.</returns>
    private string Take(IFormCollection form, LinkRow link)
    {
        var weeks = published.Of(link.PlanId);
        if (!form.ContainsKey(CrewChanges.Seen))
        {
            return PhoneReports.Take(form, weeks, link.Technician);
        }

        CrewChanges.Acknowledge(form[CrewChanges.Seen], weeks, link.Technician);
        return "";
    }

    private IResult Day(HttpRequest request, LinkRow link, List<CrewWeek> weeks)
    {
        var technician = weeks.SelectMany(week => week.Plan.Problem.Technicians).LastOrDefault(person => person.Id == link.Technician)
            ?? JobsInHand.InRecord(weeks, link.Technician);
        if (technician is null)
        {
            return CrewPages.Notice(request, StatusCodes.Status200OK, "Nothing is published for you yet", "Keep this link. Your work appears here once the planner has published it.");
        }

        var calendar = links.Of(link.PlanId).Find(other => other.Scope == LinkScope.Calendar && other.Technician == link.Technician && weeks[0].Clock is not null);
        return CrewPages.Draw<DayPage>(request, new MyDay(weeks, technician, DayOf(request)) { CalendarAddress = calendar is null ? null : LinkAddresses.Of(calendar, CrewPages.Board(request)) });
    }

    // A calendar program drops a subscription that fails, so one with nothing to show is empty.
    private static IResult Calendar(LinkRow link, List<CrewWeek> weeks)
    {
        var person = weeks.SelectMany(week => week.Plan.Problem.Technicians).LastOrDefault(each => each.Id == link.Technician);
        var parts = weeks.Where(week => week.Clock is not null).Select(week => new CalendarPart(
            week.Timetable,
            link.Technician.Length == 0 ? week.Timetable.Segments.Where(stint => week.Holds(stint.Start)) : week.WorkOf(link.Technician),
            week.PublishedAt,
            FormattableString.Invariant($"plan {week.PlanId}")));
        using var text = new MemoryStream();
        ScheduleCalendar.Write(text, person is null ? "Fermata" : $"Fermata: {Names.Name(person)}", parts);
        return Results.Bytes(text.ToArray(), "text/calendar; charset=utf-8");
    }
}
