using Fermata.Board.Plans;
using Fermata.Formats.Json;
using Microsoft.AspNetCore.Http;

namespace Fermata.Board.Api;

/// <summary>The calls that play a schedule with drawn durations. Each reads its input first, and gives the work for the queue.</summary>
internal static class RiskCalls
{
    public const string SpreadExample = "spread=-10,50";

    public static Func<CancellationToken, IResult> Risk(ApiQuery query, ApiBody body)
    {
        var (options, given, file) = (query.RiskOptions(), body.RequiredSchedule(), ProblemFile.Read(body.Problem, query["now"].Text));
        var document = ScheduleJsonReader.Read(given, file.Clock);
        var schedule = PlayableSchedule.Of(file.Problem, document);
        return Playing(file.Problem, schedule, options, [.. file.Warnings, .. document.Warnings], file.Notes);
    }

    public static Func<CancellationToken, IResult> OfPlan(ApiQuery query, Snapshot plan)
    {
        var (options, problem) = (query.RiskOptions(), plan.Problem);
        if (query.Spread is { } spread)
        {
            problem = new Problem(problem.Activities, problem.Technicians, problem.Equipment, problem.Settings with { Spread = spread });
        }

        var document = new ScheduleDocument(plan.Schedule, "unknown", null, null);
        return Playing(problem, PlayableSchedule.Of(problem, document), options, [], []);
    }

    private static Func<CancellationToken, IResult> Playing(
        Problem problem, Schedule schedule, RiskOptions options, List<string> warnings, IReadOnlyList<string> notes)
    {
        warnings.AddRange(problem.IsUncertain ? [] : [RiskSettings.NothingVaries(SpreadExample)]);
        return stop =>
        {
            using var limit = CancellationTokenSource.CreateLinkedTokenSource(stop);
            limit.CancelAfter(TimeSpan.FromSeconds(ApiQuery.MostSeconds));
            try
            {
                var risk = Simulator.Play(problem, schedule, options, limit.Token);
                return ScheduleReply.Json(new RiskJson(problem).ToText(risk, warnings, notes));
            }
            catch (OperationCanceledException) when (!stop.IsCancellationRequested)
            {
                throw new RequestException(
                    StatusCodes.Status400BadRequest,
                    $"So many runs of this plan take more than {ApiQuery.MostSeconds} seconds. Ask for fewer.");
            }
        };
    }
}
