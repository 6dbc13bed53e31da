using Fermata.Formats.Json;
using Microsoft.AspNetCore.Http;

namespace Fermata.Board.Api;

/// <summary>The commands as calls. Each reads all its input first, so that a mistake is told at once, and gives the work for the queue.</summary>
internal static class SolverCalls
{
    public static Func<CancellationToken, IResult> Solve(ApiQuery query, ApiBody body)
    {
        if (body.Schedule is not null)
        {
            throw Wrong("Solving takes no schedule. To repair one, use /api/replan.");
        }

        var (options, file) = (query.Options(), ProblemFile.Read(body.Problem, query["now"].Text));
        if (options.Confidence is not null && !file.Problem.IsUncertain)
        {
            throw Wrong($"confidence: {RiskSettings.NothingVaries(RiskCalls.SpreadExample)}");
        }

        var reply = new ScheduleReply(query, file);
        return stop =>
        {
            var result = Solver.Solve(file.Problem, options, null, stop);
            return reply.Of(result, Warnings(file, [], result));
        };
    }

    public static Func<CancellationToken, IResult> Replan(ApiQuery query, ApiBody body)
    {
        var (options, schedule, file) = (new ReplanOptions { Prefer = query.Prefer, Solve = query.Options() }, body.RequiredSchedule(), ProblemFile.Read(body.Problem));
        var earlier = EarlierSchedule.Read(schedule, file, query["now"].Text, "now");
        var reply = new ScheduleReply(query, file);
        return stop =>
        {
            var result = Replanner.Replan(file.Problem, earlier.Schedule, options with { Now = earlier.Now }, null, stop);
            return reply.Of(result, Warnings(file, earlier.Warnings, result));
        };
    }

    public static Func<CancellationToken, IResult> Explain(ApiQuery query, ApiBody body)
    {
        var (options, file) = (query.Options(), ProblemFile.Read(body.Problem, query["now"].Text));
        var document = body.Schedule is { } schedule ? ScheduleJsonReader.Read(schedule, file.Clock) : null;
        var given = document is null ? null : ExplainResult.Accept(file.Problem, document);
        return stop =>
        {
            var diagnosis = given is null ? ExplainResult.Of(file.Problem, options, null, stop) : ExplainResult.Of(file.Problem, given, options, stop);
            var warnings = Warnings(file, document?.Warnings ?? [], diagnosis.Result);
            return ScheduleReply.Json(ExplanationJsonWriter.ToText(diagnosis, warnings, file.Notes));
        };
    }

    public static Func<CancellationToken, IResult> Fit(ApiQuery query, ApiBody body)
    {
        var (options, schedule, file) = (query.Options(), body.RequiredSchedule(), ProblemFile.Read(body.Problem, query["now"].Text));
        var (id, ids) = (query["activity"].Text ?? throw Wrong("Say which activity to fit in: add activity=ID to the query."), file.Problem.Activities.Select(activity => activity.Id));
        if (!ids.Contains(id))
        {
            throw Wrong($"No activity has the id {Phrases.Quote(id)}.{Phrases.DidYouMean(id, ids)}");
        }

        return ExplainResult.Accept(file.Problem, ScheduleJsonReader.Read(schedule, file.Clock)) is { Schedule: { } earlier } given
            ? stop => ScheduleReply.Json(FittingJsonWriter.ToText(file.Problem, id, Explainer.FitIn(ExplainResult.Kept(file.Problem, given), earlier, id, options, stop)))
            : throw Wrong("The schedule file holds no schedule to fit the activity into.");
    }

    /// <summary>A check is quick, and does not wait behind solvers.</summary>
    public static string Check(ApiQuery query, ApiBody body)
    {
        var (schedule, file) = (body.RequiredSchedule(), ProblemFile.Read(body.Problem, query["now"].Text));
        var document = ScheduleJsonReader.Read(schedule, file.Clock);
        string[] warnings = [.. file.Warnings, .. document.Warnings];
        return CheckJsonWriter.ToText(file.Problem, document, warnings, query.Flag("scorecard"), file.Notes);
    }

    private static RequestException Wrong(string message) => new(StatusCodes.Status400BadRequest, message);

    private static List<string> Warnings(ProblemFile file, IReadOnlyList<string> ofSchedule, SolveResult result) =>
        [.. file.Warnings, .. ofSchedule, .. new[] { result.Message, result.Warning }.OfType<string>()];
}
