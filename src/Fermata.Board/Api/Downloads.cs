using Fermata.Board.Access;
using Fermata.Board.Meetings;
using Fermata.Board.Plans;
using Fermata.Board.Privacy;
using Fermata.Board.Reports;
using Fermata.Board.Running;
using Fermata.Board.Storage;
using Fermata.Formats.Spreadsheets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Fermata.Board.Api;

/// <summary>The files that a meeting hands out, of a plan as it is or of one of its versions.</summary>
internal static class Downloads
{
    /// <summary>In place of a file's name: the plan's export, which has a name of its own.</summary>
    public const string HandBack = "hand-back";

    private const string Workbook = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    // A file that can be opened as a plan is for planners: redacted, it would be solved without its limits.
    // So is a file that is handed back, which holds whatever its source did.
    private static readonly (string Name, Role Least)[] Files =
    [
        ("report.html", Role.Viewer), ("schedule.xlsx", Role.Viewer), ("schedule.csv", Role.Viewer), ("schedule.json", Role.Viewer),
        ("calendar.ics", Role.Viewer), ("plan.xlsx", Role.Planner), ("plan.json", Role.Planner), ("project.xml", Role.Planner),
        ("project.xer", Role.Planner), ("new-project.xml", Role.Planner), (HandBack, Role.Planner),
    ];

    public static string Link(int plan, string file, int? version = null, string? technician = null) =>
        FormattableString.Invariant($"plans/{plan}/files/{file}") + QueryString.Create(
            new Dictionary<string, string?> { ["version"] = version is { } id ? Names.Number(id) : null, ["technician"] = technician }.Where(pair => pair.Value is not null));

    public static void MapDownloads(this IEndpointRouteBuilder routes, string dataFolder)
    {
        const string Folder = "/plans/{id:int}/files/";
        foreach (var (file, least) in Files)
        {
            routes.MapGet(
                Folder + file,
                (HttpContext context, int id, int? version, string? technician, OpenMeetings meetings, PlanStore store, TimeProvider time) =>
                    Get(Caller.Of(context), id, file, version, technician, meetings, store, dataFolder, time))
                .OpenTo(least).ExcludeFromDescription();
        }

        routes.MapGet(Folder + "{file}", NoSuchFile).OpenTo(Role.Viewer).ExcludeFromDescription();
    }

    /// <exception cref="RefusedException">The plan has no valid schedule.</exception>
    public static Timetable Valid(Snapshot plan) => plan is { Fits: true, View: { } view } ? view.Timetable : throw Unscheduled();

    private static IResult Get(
        Caller caller, int id, string file, int? version, string? technician,
        OpenMeetings meetings, PlanStore store, string dataFolder, TimeProvider time)
    {
        PlanState? Seen() => meetings.Open(id) is { } meeting ? Redaction.For(caller, meeting.State.Plan) : null;
        Snapshot? Kept(int kept) => store.Version(id, kept) is { } plan ? Redaction.For(caller, plan) : null;
        try
        {
            if ((version is { } kept ? Kept(kept) : Seen()?.Current) is not { } plan)
            {
                return Results.Problem("There is no such plan or version.", statusCode: StatusCodes.Status404NotFound);
            }

            if (file is "project.xml" or "project.xer" or "new-project.xml" && plan.File.Clock is not null)
            {
                var download = ProjectDownload.Of(plan, Path.GetExtension(file), file == "new-project.xml" ? null : store.Sources.Find(id));
                download.FileName = FileName(plan.Name, file);
                return download;
            }

            if (file == HandBack)
            {
                return ProjectDownload.OfExport(plan, store.Exports.Find(id));
            }

            var planKey = FormattableString.Invariant($"{dataFolder}#{id}");
            return Write(plan, file, technician, planKey, () => Seen()?.Saved.PublishedPlan, time);
        }
        catch (Exception error) when (error is RefusedException or (IOException and not StorageException) or InvalidFileException)
        {
            return Results.Problem(error.Message, statusCode: StatusCodes.Status409Conflict);
        }
    }

    private static IResult Write(Snapshot plan, string file, string? technician, string source, Func<Snapshot?> published, TimeProvider time)
    {
        var person = plan.Problem.Technicians.FirstOrDefault(each => each.Id == technician);
        (string Type, Action<Stream> Write)? format = file switch
        {
            "report.html" => ("text/html", stream => ReportWriter.WriteHtml(stream, Valid(plan), plan.ComplianceWith(published()))),
            "schedule.xlsx" => (Workbook, stream => ScheduleWorkbook.Write(stream, Valid(plan))),
            "schedule.csv" => ("text/csv", stream => ScheduleCsv.Write(stream, Valid(plan))),
            "schedule.json" => ("application/json", stream => stream.Write(Encoding.UTF8.GetBytes(plan is { Fits: true, ScheduleText: { } text } ? text : throw Unscheduled()))),
            "calendar.ics" when plan.File.Clock is not null && (technician is null || person is not null) =>
                ("text/calendar", stream => ScheduleCalendar.Write(stream, Valid(plan), person, time.GetUtcNow(), source)),
            "plan.xlsx" => (Workbook, stream => WorkbookWriter.Write(stream, TablesWriter.Fill(plan.Document, "The plan"))),
            "plan.json" => ("application/json", stream => stream.Write(Encoding.UTF8.GetBytes(plan.ProblemText))),
            _ => null,
        };
        if (format is not var (type, write))
        {
            return NoSuchFile();
        }

        using var bytes = new MemoryStream();
        write(bytes);
        var words = person is null ? plan.Name : $"{plan.Name} {Names.Name(person)}";
        return Results.File(bytes.ToArray(), type, FileName(words, file));
    }

    private static IResult NoSuchFile() => Results.Problem("This plan has no such file.", statusCode: StatusCodes.Status404NotFound);

    private static string FileName(string words, string file)
    {
        var letters = new string([.. words.Take(100).Select(letter => char.IsLetterOrDigit(letter) ? letter : ' ')]);
        return string.Join('-', letters.Split(' ', StringSplitOptions.RemoveEmptyEntries).Append(file));
    }

    private static RefusedException Unscheduled() => new("The plan has no valid schedule. Solve or repair it first.");
}
