using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace Fermata.Board.Access;

/// <summary>Gives routes their rules, and reads them back.</summary>
internal static class RouteRules
{
    public static TBuilder OpenTo<TBuilder>(this TBuilder route, Role least, string? method = null)
        where TBuilder : IEndpointConventionBuilder => route.WithMetadata(new OpenToAttribute(least) { Method = method });

    /// <summary>The least role that may call a route; null if it has no rule.</summary>
    public static Role? LeastRole(this Endpoint route, string method)
    {
        var rules = route.Metadata.GetOrderedMetadata<OpenToAttribute>();

        // A path answers a method that it lacks only by saying which ones it has.
        return rules.FirstOrDefault(rule => method.Equals(rule.Method, StringComparison.OrdinalIgnoreCase))?.Least
            ?? rules.Min(rule => (Role?)rule.Least);
    }
}
