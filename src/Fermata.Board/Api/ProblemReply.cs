using Microsoft.AspNetCore.Http;

namespace Fermata.Board.Api;

/// <summary>A request that is turned away, with the status and the words for it.</summary>
internal sealed class RequestException(int status, string message) : Exception(message)
{
    public int Status => status;
}

/// <summary>Errors as problem details (RFC 9457).</summary>
internal static class ProblemReply
{
    private static readonly TimeSpan UsualWait = TimeSpan.FromSeconds(10);

    public static void AskToWait(HttpResponse response, TimeSpan wait) =>
        response.Headers.RetryAfter = Math.Ceiling(wait.TotalSeconds).ToString(CultureInfo.InvariantCulture);

    public static Task Write(HttpContext context, int status, string detail, TimeSpan? wait = null) => Write(context, status, [detail], [], wait);

    /// <summary>The detail holds all the errors, for a client that shows nothing else.</summary>
    public static Task Write(HttpContext context, int status, IReadOnlyList<string> errors, IReadOnlyList<string> warnings, TimeSpan? wait = null)
    {
        var more = new Dictionary<string, object?> { ["errors"] = errors };
        if (warnings.Count > 0)
        {
            more["warnings"] = warnings;
        }

        if (status is StatusCodes.Status429TooManyRequests or StatusCodes.Status503ServiceUnavailable)
        {
            AskToWait(context.Response, wait ?? UsualWait);
        }

        var title = Microsoft.AspNetCore.WebUtilities.ReasonPhrases.GetReasonPhrase(status);
        return Results.Problem(string.Join('\n', errors), statusCode: status, title: title, type: "about:blank", extensions: more).ExecuteAsync(context);
    }
}
