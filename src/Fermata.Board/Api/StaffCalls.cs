using Fermata.Formats.Json;
using Microsoft.AspNetCore.Http;

namespace Fermata.Board.Api;

/// <summary><c>fermata staff</c> as a call.</summary>
internal static class StaffCalls
{
    public static Func<CancellationToken, IResult> Staff(ApiQuery query, ApiBody body)
    {
        if (body.Schedule is not null)
        {
            throw new RequestException(
                StatusCodes.Status400BadRequest, "Staffing takes no schedule. Put what has been done into the problem.");
        }

        var (limits, file) = (query.Options(), ProblemFile.Read(body.Problem, query["now"].Text));
        var question = StaffingQuestion.Read(file.Problem, query["by"], query["priority"], query["people"], limits);
        string[] warnings = [.. file.Warnings, .. question.Warnings];
        return stop => ScheduleReply.Json(question.By is { } by
            ? StaffingJsonWriter.ToText(StaffPlanner.Meet(file.Problem, by, question.Options, stop), warnings, file.Notes)
            : StaffingJsonWriter.ToText(StaffPlanner.Curve(file.Problem, question.Options, stop), warnings, file.Notes));
    }
}
