using Fermata.Board.Access;
using Fermata.Board.Editing;
using Fermata.Board.Meetings;
using Fermata.Board.Plans;
using Fermata.Board.Privacy;
using Fermata.Board.Running;
using Fermata.Board.Storage;
using Fermata.Formats.Json;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Fermata.Board.Api;

/// <summary>The calls on the board's own plans: making one, publishing it, and fetching what is published.</summary>
internal sealed class PlanCalls(PlanStore store, OpenMeetings meetings)
{
    private const int MostFaults = 10;

    private const string ApartFromSite = "The plan that this one follows belongs to a site. This one shares its links, but is a plan by itself: "
        + "it does not have the site's data, and its doses and hours do not count there. Plan the site's next week on the board.";

    public static string[] ForCreating { get; } = [.. ApiQuery.ForReading, "name", "follows"];

    public static string[] ForPublishing { get; } = ["timeLimit", "allowLate", "takeIn"];

    public static string[] ForCalendar { get; } = ["technician"];

    public IResult List() => Results.Json(store.List().Select(Describe));

    public IResult Show(HttpContext context) => Results.Json(Describe(Find(context)));

    public Meeting Open(HttpContext context) => meetings.Open(Find(context).Id) ?? throw new RequestException(StatusCodes.Status404NotFound, "The plan is no longer in the database.");

    /// <summary>The plan as its caller may see it.</summary>
    public PlanState Seen(HttpContext context) => Redaction.For(Caller.Of(context), Open(context).State.Plan);

    public async Task<IResult> Create(HttpContext context, ArraySegment<byte> bytes)
    {
        var (query, plans) = (new ApiQuery(context.Request.Query, ForCreating), store.List());
        var follows = (int?)query["follows"].Whole(1, int.MaxValue, "the id of a plan");
        if (follows is not null && !plans.Exists(plan => plan.Id == follows))
        {
            throw query["follows"].Refusal("the id of a plan", " /api/plans lists them.");
        }

        var body = await ApiBody.Read(bytes, context.Request, query);
        var file = ProblemFile.Read(body.Problem, query["now"].Text);
        var document = query["name"].Text is { } name && !string.IsNullOrWhiteSpace(name) ? file.Document with { Name = name.Trim() } : NewPlans.Named(file, body.Problem.Name, plans.Select(plan => plan.Name));
        var (bare, schedule) = (Snapshot.Of(document), body.Schedule is { } given ? ScheduleJsonReader.Read(given, file.Clock) : null);
        var by = Author.Of(Caller.Of(context));
        var id = store.Create(schedule is null ? bare : bare.With(Valid(bare.Problem, schedule)), by, follows: follows);
        store.Sources.Keep(id, document.Source, by);
        store.Exports.Keep(id, document.SourceTable, by);
        var answer = Describe(store.List().First(plan => plan.Id == id));
        string[] apart = plans.Exists(plan => plan.Id == follows && plan.SiteId is not null) ? [ApartFromSite] : [];
        if (file.Warnings.Concat(schedule?.Warnings ?? []).Concat(apart).ToList() is [_, ..] warnings)
        {
            answer["warnings"] = warnings;
        }

        if (file.Notes.Count > 0)
        {
            answer["importNotes"] = file.Notes;
        }

        return Results.Created(FormattableString.Invariant($"{context.Request.PathBase.ToUriComponent()}/api/plans/{id}"), answer);
    }

    public async Task<IResult> Publish(HttpContext context, CancellationToken stopping)
    {
        var (query, meeting) = (new ApiQuery(context.Request.Query, ForPublishing), Open(context));
        var options = query.Options();

        // Unlike a solve that stores nothing, it goes on without its client, which would otherwise leave a proposal behind.
        var seat = meeting.As(Author.Of(Caller.Of(context)));
        await seat.PublishUnattended(options.TimeLimit, options.AllowLate, query.Flag("takeIn"), stopping);
        return Published(context);
    }

    public IResult Published(HttpContext context) =>
        Results.Text(PublishedPlan(context).ScheduleText, "application/json; charset=utf-8");

    public IResult Scorecard(HttpContext context) => PublishedPlan(context) is { Schedule: { } schedule } plan
        ? ScheduleReply.Json(ScorecardJson.ToText(plan.Problem, schedule))
        : throw Unpublished(context);

    public Func<CancellationToken, IResult> Risk(HttpContext context) =>
        RiskCalls.OfPlan(new ApiQuery(context.Request.Query, ApiQuery.ForPlaying), PublishedPlan(context));

    public IResult Calendar(HttpContext context)
    {
        var (row, id) = (Find(context), new ApiQuery(context.Request.Query, ForCalendar)["technician"].Text);
        var timetable = PublishedPlan(context).View?.Timetable ?? throw Unpublished(context);
        var people = timetable.Problem.Technicians;
        var person = id is null ? null : people.FirstOrDefault(each => each.Id == id)
            ?? throw new RequestException(StatusCodes.Status404NotFound, $"The published plan has no technician {Phrases.Quote(id)}.{Phrases.DidYouMean(id, people.Select(each => each.Id))}");
        if (timetable.Clock is null)
        {
            throw new RequestException(StatusCodes.Status409Conflict, $"Plan {row.Id} counts periods and has no dates, so it has no calendar. Give its problem a \"time\" block.");
        }

        using var text = new MemoryStream();
        ScheduleCalendar.Write(text, timetable, person, row.PublishedTime(), FormattableString.Invariant($"plan {row.Id}"));
        return Results.Bytes(text.ToArray(), "text/calendar; charset=utf-8");
    }

    /// <summary>The published schedule for MS Project or P6, in the plan's own file if it came from that program.</summary>
    public IResult ForPlannersTool(HttpContext context, string extension)
    {
        var id = Find(context).Id;
        return ProjectDownload.Of(PublishedPlan(context), extension, store.Sources.Find(id));
    }

    /// <summary>The plan's export with the published schedule in it.</summary>
    public IResult HandBack(HttpContext context) => ProjectDownload.OfExport(PublishedPlan(context), store.Exports.Find(Find(context).Id));

    private static Dictionary<string, object> Describe(PlanRow plan) => new()
    {
        ["id"] = plan.Id,
        ["name"] = plan.Name,
        ["published"] = plan.PublishedId is not null,
        ["archived"] = plan.IsArchived,
        ["changedAt"] = DateTime.SpecifyKind(plan.ChangedAt, DateTimeKind.Utc),
    };

    private static SolveResult Valid(Problem problem, ScheduleDocument document)
    {
        var (faults, _) = ScheduleCheck.Of(problem, document.WithoutClaims());
        return faults.Count == 0 && ExplainResult.Accept(problem, document) is { Schedule: { } schedule } result
            ? result.MissedDeadlines.Count > 0 ? KeptSchedule.Late(problem, schedule, result.MissedDeadlines) : KeptSchedule.Judged(problem, schedule, result)
            : throw new InvalidFileException(
                [.. faults.Take(MostFaults).Select(fault => $"{document.Name}: {fault.Message}"), $"{document.Name}: A plan can start only with a valid schedule. Repair it with /api/replan, or send the problem alone."], []);
    }

    private Snapshot PublishedPlan(HttpContext context) => Seen(context).Saved.PublishedPlan ?? throw Unpublished(context);

    private RequestException Unpublished(HttpContext context) => new(StatusCodes.Status404NotFound, $"Plan {Find(context).Id} has not been published. Publish it on the board, or with POST /api/plans/{{id}}/publish.");

    private PlanRow Find(HttpContext context)
    {
        var text = $"{context.GetRouteValue("id")}";
        return (int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var id) ? store.List().Find(plan => plan.Id == id) : null)
            ?? throw new RequestException(StatusCodes.Status404NotFound, $"There is no plan {Phrases.Quote(text)}. /api/plans lists them.");
    }
}
