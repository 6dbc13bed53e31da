using Fermata.Board.Access;
using Fermata.Board.Assets;
using Fermata.Board.Meetings;
using Fermata.Board.Plans;
using Fermata.Board.Running;
using Fermata.Board.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Fermata.Board.Api;

/// <summary>The HTTP API. openapi.json describes it, and the tests hold every answer against that.</summary>
internal sealed class ApiEndpoints(SolveQueue queue, PlanCalls plans, CancellationToken stopping)
{
    /// <summary>
    /// Solves at once, and as many checks. It bounds the problems in memory, and leaves places in the queue for a meeting.
    /// A request counts only once its body has arrived, so one that stalls takes nobody's place.
    /// </summary>
    public const int MostAtOnce = 8;

    private const string JsonType = "application/json";

    private readonly ArrivingBodies bodies = new();
    private int solving;
    private int checking;

    public static byte[] OpenApi => EmbeddedFiles.Read("openapi.json");

    public static void Map(IEndpointRouteBuilder routes)
    {
        var services = routes.ServiceProvider;
        new ApiEndpoints(
            services.GetRequiredService<SolveQueue>(),
            new PlanCalls(services.GetRequiredService<PlanStore>(), services.GetRequiredService<OpenMeetings>()),
            services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping).AddTo(routes);
    }

    private static RequestException Busy() => new(StatusCodes.Status429TooManyRequests, "Too many requests are waiting. Try again when one has finished.");

    private void AddTo(IEndpointRouteBuilder routes)
    {
        var paths = new Dictionary<string, Dictionary<string, Func<HttpContext, Task<IResult>>>>();
        var mapped = new Dictionary<string, IEndpointConventionBuilder>();
        Add("/api/solve", HttpMethods.Post, Role.Planner, context => Queued(context, ApiQuery.ForSolving, SolverCalls.Solve));
        Add("/api/replan", HttpMethods.Post, Role.Planner, context => Queued(context, ApiQuery.ForReplanning, SolverCalls.Replan));
        Add("/api/explain", HttpMethods.Post, Role.Planner, context => Queued(context, ApiQuery.ForExplaining, SolverCalls.Explain));
        Add("/api/fit", HttpMethods.Post, Role.Planner, context => Queued(context, ApiQuery.ForFitting, SolverCalls.Fit));
        Add("/api/risk", HttpMethods.Post, Role.Planner, context => Queued(context, ApiQuery.ForRisk, RiskCalls.Risk));
        Add("/api/staff", HttpMethods.Post, Role.Planner, context => Queued(context, ApiQuery.ForStaffing, StaffCalls.Staff));
        Add("/api/check", HttpMethods.Post, Role.Planner, Check);
        Add("/api/audit", HttpMethods.Get, Role.Planner, context => Task.FromResult(AuditCalls.List(context)));
        Add("/api/audit.csv", HttpMethods.Get, Role.Planner, context => Task.FromResult(AuditCalls.Csv(context)));
        Add("/api/plans", HttpMethods.Get, Role.Viewer, _ => Task.FromResult(plans.List()));
        Add("/api/plans", HttpMethods.Post, Role.Planner, Create);
        Add("/api/plans/{id}", HttpMethods.Get, Role.Viewer, context => Task.FromResult(plans.Show(context)));
        Add("/api/plans/{id}/progress", HttpMethods.Get, Role.Viewer,
            context => Task.FromResult(ProgressCalls.List(plans.Seen(context).Saved.Record)));
        Add("/api/plans/{id}/jobs", HttpMethods.Get, Role.Viewer, context => Task.FromResult(ProgressCalls.Jobs(plans.Seen(context).Week)));
        Add("/api/plans/{id}/progress", HttpMethods.Post, Role.Planner, Report);
        Add("/api/plans/{id}/publish", HttpMethods.Post, Role.Planner, context => plans.Publish(context, stopping));
        Add("/api/plans/{id}/published", HttpMethods.Get, Role.Viewer, context => Task.FromResult(plans.Published(context)));
        Add("/api/plans/{id}/scorecard", HttpMethods.Get, Role.Planner, context => Task.FromResult(plans.Scorecard(context)));
        Add("/api/plans/{id}/risk", HttpMethods.Get, Role.Planner, context => InTurn(context, () => Task.FromResult(plans.Risk(context))));
        Add("/api/plans/{id}/published.ics", HttpMethods.Get, Role.Viewer, context => Task.FromResult(plans.Calendar(context)));
        Add("/api/plans/{id}/published.xml", HttpMethods.Get, Role.Planner,
            context => Bounded(() => Task.FromResult(plans.ForPlannersTool(context, ".xml"))));
        Add("/api/plans/{id}/published.xer", HttpMethods.Get, Role.Planner,
            context => Bounded(() => Task.FromResult(plans.ForPlannersTool(context, ".xer"))));
        Add("/api/plans/{id}/hand-back", HttpMethods.Get, Role.Planner, context => Bounded(() => Task.FromResult(plans.HandBack(context))));
        Add("/openapi/v1.json", HttpMethods.Get, Role.Viewer, _ => Task.FromResult(Results.Bytes(OpenApi, JsonType)));
        routes.Map("/api/{**rest}", context =>
            ProblemReply.Write(context, StatusCodes.Status404NotFound, "The API has no such path. /openapi/v1.json lists them."))
            .OpenTo(Role.Viewer);

        void Add(string path, string method, Role least, Func<HttpContext, Task<IResult>> handle)
        {
            if (paths.TryAdd(path, new(StringComparer.OrdinalIgnoreCase)))
            {
                mapped[path] = routes.Map(path, context => Dispatch(context, paths[path]));
            }

            paths[path][method] = handle;
            mapped[path].OpenTo(least, method);
        }
    }

    // Routing would refuse another method without saying why.
    private Task Dispatch(HttpContext context, Dictionary<string, Func<HttpContext, Task<IResult>>> methods)
    {
        if (methods.TryGetValue(context.Request.Method, out var handle))
        {
            return Answer(context, handle);
        }

        context.Response.Headers.Allow = string.Join(", ", methods.Keys);
        return ProblemReply.Write(context, StatusCodes.Status405MethodNotAllowed, $"This path takes {string.Join(" or ", methods.Keys)}.");
    }

    private async Task Answer(HttpContext context, Func<HttpContext, Task<IResult>> handle)
    {
        try
        {
            await (await handle(context)).ExecuteAsync(context);
        }
        catch (Exception error) when (error is OperationCanceledException or IOException && context.RequestAborted.IsCancellationRequested)
        {
            // Nobody is left to tell.
            context.Abort();
        }
        catch (InvalidFileException invalid)
        {
            await ProblemReply.Write(context, StatusCodes.Status400BadRequest, invalid.Errors, invalid.Warnings);
        }
        catch (Exception error) when (!context.Response.HasStarted && Refusal(error) is { } refusal)
        {
            await ProblemReply.Write(context, refusal.Status, refusal.Message);
        }
    }

    /// <summary>Null for a fault, which <see cref="FaultReply"/> answers.</summary>
    private RequestException? Refusal(Exception error) => error switch
    {
        RequestException refusal => refusal,
        QueueFullException => Busy(),
        RefusedException => new(StatusCodes.Status409Conflict, error.Message),
        OperationCanceledException when stopping.IsCancellationRequested =>
            new(StatusCodes.Status503ServiceUnavailable, "The board is stopping."),
        _ => null,
    };

    private async Task<IResult> Queued(HttpContext context, string[] options, Func<ApiQuery, ApiBody, Func<CancellationToken, IResult>> prepare)
    {
        var query = new ApiQuery(context.Request.Query, options);
        var bytes = await bodies.Read(context.Request);
        return await InTurn(context, async () => prepare(query, await ApiBody.Read(bytes, context.Request, query)));
    }

    private async Task<IResult> InTurn(HttpContext context, Func<Task<Func<CancellationToken, IResult>>> prepare)
    {
        try
        {
            if (Interlocked.Increment(ref solving) > MostAtOnce)
            {
                throw Busy();
            }

            var work = await prepare();
            using var stop = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted, stopping);
            return await queue.RunAsync(() => work(stop.Token), stop.Token);
        }
        finally
        {
            Interlocked.Decrement(ref solving);
        }
    }

    private async Task<IResult> Check(HttpContext context)
    {
        var query = new ApiQuery(context.Request.Query, ApiQuery.ForChecking);
        var bytes = await bodies.Read(context.Request);
        return await Bounded(async () => ScheduleReply.Json(SolverCalls.Check(query, await ApiBody.Read(bytes, context.Request, query))));
    }

    private async Task<IResult> Create(HttpContext context)
    {
        var bytes = await bodies.Read(context.Request);
        return await Bounded(() => plans.Create(context, bytes));
    }

    private async Task<IResult> Report(HttpContext context)
    {
        var meeting = plans.Open(context);
        _ = new ApiQuery(context.Request.Query, []);
        return ProgressCalls.Receive(await bodies.Read(context.Request), meeting, Author.Of(Caller.Of(context)));
    }

    // For the calls that read a whole problem but do not wait for a solver.
    private async Task<IResult> Bounded(Func<Task<IResult>> call)
    {
        try
        {
            return Interlocked.Increment(ref checking) <= MostAtOnce ? await call() : throw Busy();
        }
        finally
        {
            Interlocked.Decrement(ref checking);
        }
    }
}
