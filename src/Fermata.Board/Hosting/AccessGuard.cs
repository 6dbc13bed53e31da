using Fermata.Board.Api;
using Fermata.Board.Crew;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace Fermata.Board.Hosting;

/// <summary>
/// The first thing that every request meets, whether for a page, the circuit, a download or the API. <see cref="SignInDesk"/> is next.
/// </summary>
internal static class AccessGuard
{
    public static void UseAccessGuard(this IApplicationBuilder app, AccessPolicy policy, CrewSite crew) => app.Use((context, next) => Admit(context, next, policy, crew));

    private static Task Admit(HttpContext context, RequestDelegate next, AccessPolicy policy, CrewSite crew)
    {
        var request = context.Request;
        ForwardedRequest.Restore(request);
        var ownHost = policy.IsOwnHost(request.Host);

        // At the last moment, because error pages clear the headers and Blazor sets laxer ones.
        context.Response.OnStarting(() => Protect(context.Response.Headers, ownHost ? $" ws://{request.Host} wss://{request.Host}" : ""));
        if (!ownHost)
        {
            return ProblemReply.Write(
                context, StatusCodes.Status403Forbidden, $"The board does not answer to the name {Phrases.Quote(request.Host.Value ?? "")}. Use its address, or start it with --allow-host.");
        }

        if (request.Headers.Origin is { Count: > 0 } origin && !AccessPolicy.IsOwnOrigin(origin.ToString(), request.Host))
        {
            return ProblemReply.Write(
                context, StatusCodes.Status403Forbidden, "The board does not answer requests from the pages of other sites. A proxy must pass on its port in X-Forwarded-Host.");
        }

        // The crew's pages need no sign-in, so a request for one is never passed on.
        return request.Path.StartsWithSegments(CrewSite.Folder) ? crew.Answer(context) : next(context);
    }

    // MudBlazor needs inline styles, and not every browser counts a WebSocket as 'self'.
    private static Task Protect(IHeaderDictionary headers, string sockets)
    {
        headers.ContentSecurityPolicy = $"default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; connect-src 'self'{sockets}; "
            + "object-src 'none'; base-uri 'self'; form-action 'self'; frame-ancestors 'none'";
        headers.XContentTypeOptions = "nosniff";
        headers.XFrameOptions = "DENY";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";

        // With no-referrer, browsers would send the sign-in form from the origin "null".
        headers["Referrer-Policy"] = "same-origin";
        headers.TryAdd("Cache-Control", "no-store");
        return Task.CompletedTask;
    }
}
