using Fermata.Board.Access;
using Fermata.Board.Api;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Components.Endpoints;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Fermata.Board.Hosting;

/// <summary>Holds each request to the rule of its route, once <see cref="SignInDesk"/> has found out who sends it.</summary>
internal static class RoleGuard
{
    /// <summary>Opens the routes of Blazor's live connection to every role. The pages keep their own rules.</summary>
    public static void OpenConnection(EndpointBuilder route)
    {
        if (!route.Metadata.OfType<ComponentTypeMetadata>().Any())
        {
            route.Metadata.Add(new OpenToAttribute(Role.Viewer));
        }
    }

    public static Task Admit(HttpContext context, RequestDelegate next)
    {
        // Routing itself answers that there is no such path or method.
        if (context.GetEndpoint() is not RouteEndpoint route)
        {
            return next(context);
        }

        var caller = Caller.Of(context);
        if (route.Metadata.GetMetadata<ComponentTypeMetadata>() is { Type: var page })
        {
            // Every page is sent as the same empty frame. Its live connection then draws it, or says why not.
            context.Response.StatusCode = ComponentRules.PageFor(caller, page) is null ? StatusCodes.Status403Forbidden : StatusCodes.Status200OK;
            return next(context);
        }

        var least = route.LeastRole(context.Request.Method);
        return caller.Is(least) ? next(context) : ProblemReply.Write(context, StatusCodes.Status403Forbidden, caller.Lacks(least));
    }
}
