using Fermata.Board.Meetings;
using Fermata.Board.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace Fermata.Board.Api;

/// <summary>Answers any request that fails through no fault of its own: a call, a download or a roster.</summary>
internal static class FaultReply
{
    private const string OwnFault = "Fermata ran into a fault of its own. The terminal in which it runs names a file with the details.";

    public static void UseFaultReplies(this IApplicationBuilder app, Action<string> log) => app.Use(async (context, next) =>
    {
        try
        {
            await next(context);
        }
        catch (Exception error)
            when (error is not BadHttpRequestException && !context.Response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            // The line may name the server's files, so only the server's own terminal gets it.
            log($"{context.Request.Path}: {ErrorMessages.ForLog(error)}");
            context.Response.Clear();
            await (StorageFaults.CauseOf(error) is { } cause
                ? ProblemReply.Write(context, StatusCodes.Status503ServiceUnavailable, cause)
                : ProblemReply.Write(context, StatusCodes.Status500InternalServerError, OwnFault));
        }
    });
}
