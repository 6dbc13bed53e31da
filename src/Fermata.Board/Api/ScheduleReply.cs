using Fermata.Formats.Json;
using Fermata.Formats.ProjectReturns;
using Fermata.Formats.TableReturns;
using Microsoft.AspNetCore.Http;

namespace Fermata.Board.Api;

/// <summary>The answer to a solve or a re-plan, in the format that the query's <c>output</c> asks for.</summary>
internal sealed class ScheduleReply
{
    private readonly ProblemFile file;
    private readonly string output;
    private readonly bool withScorecard;

    /// <exception cref="RequestException">The format does not suit the problem.</exception>
    public ScheduleReply(ApiQuery query, ProblemFile file)
    {
        (this.file, output, withScorecard) = (file, query.Output, query.Flag("scorecard"));
        if (output != "json" && withScorecard)
        {
            throw new RequestException(StatusCodes.Status400BadRequest, $"output={output} cannot hold a scorecard.");
        }

        if (output != "json" && Refusal() is { } refusal)
        {
            throw new RequestException(StatusCodes.Status400BadRequest, $"output={output}: {refusal}");
        }
    }

    public static IResult Json(string text) => Results.Text(text, "application/json; charset=utf-8");

    /// <exception cref="RequestException">There is no schedule, and the format cannot say so.</exception>
    public IResult Of(SolveResult result, List<string> warnings)
    {
        if (output == "json")
        {
            return Json(ScheduleJsonWriter.ToText(file.Problem, result, warnings, withScorecard, file.Notes));
        }

        if (result.Schedule is null)
        {
            throw new RequestException(StatusCodes.Status409Conflict, $"There is no schedule to write. {result.Conflict?.Message ?? result.Message}".TrimEnd());
        }

        var timetable = Timetable.Of(file.Problem, result);
        var download = output == Downloads.HandBack && file.Document.SourceTable is { } source
            ? new ProjectDownload(source, timetable)
            : new ProjectDownload($".{output}", file.Document, timetable);
        download.Notes = file.Notes;
        download.Warnings.AddRange(warnings);
        return download;
    }

    private string? Refusal() => output == Downloads.HandBack
        ? TableReturn.Refusal(file.Document.SourceTable, file.Problem)
        : ProjectExport.Refusal($".{output}", file.Document, file.Problem);
}
