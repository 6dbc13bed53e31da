using Fermata.Formats.Json;
using Fermata.Formats.ProjectReturns;
using Microsoft.AspNetCore.Http;

namespace Fermata.Board.Api;

/// <summary>The answer to a solve or a re-plan, in the format that the query's <c>output</c> asks for.</summary>
internal sealed class ScheduleReply
{
    private readonly ProblemFile file;
    private readonly string extension;
    private readonly bool withScorecard;

    /// <exception cref="RequestException">The format does not suit the problem.</exception>
    public ScheduleReply(ApiQuery query, ProblemFile file)
    {
        (this.file, extension, withScorecard) = (file, query.Output, query.Flag("scorecard"));
        if (extension != ".json" && withScorecard)
        {
            throw new RequestException(StatusCodes.Status400BadRequest, $"output={extension[1..]} cannot hold a scorecard.");
        }

        if (extension != ".json" && ProjectExport.Refusal(extension, file.Document, file.Problem) is { } refusal)
        {
            throw new RequestException(StatusCodes.Status400BadRequest, $"output={extension[1..]}: {refusal}");
        }
    }

    public static IResult Json(string text) => Results.Text(text, "application/json; charset=utf-8");

    /// <exception cref="RequestException">There is no schedule, and the format cannot say so.</exception>
    public IResult Of(SolveResult result, List<string> warnings)
    {
        if (extension == ".json")
        {
            return Json(ScheduleJsonWriter.ToText(file.Problem, result, warnings, withScorecard));
        }

        if (result.Schedule is null)
        {
            throw new RequestException(StatusCodes.Status409Conflict, $"There is no schedule to write. {result.Conflict?.Message ?? result.Message}".TrimEnd());
        }

        var download = new ProjectDownload(extension, file.Document, Timetable.Of(file.Problem, result));
        download.Warnings.AddRange(warnings);
        return download;
    }
}
