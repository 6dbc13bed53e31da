using System.Reflection;
using Microsoft.AspNetCore.Components;

namespace Fermata.Board.Access;

/// <summary>Who may be shown which of the board's components.</summary>
internal static class ComponentRules
{
    /// <summary>Without a rule of its own, a page is for nobody and any other component for planners.</summary>
    public static Role? LeastRole(Type component) => component.GetCustomAttribute<OpenToAttribute>()?.Least
        ?? (component.IsDefined(typeof(RouteAttribute), inherit: false) ? null : Role.Planner);

    /// <summary>What a caller gets at a page's address: that page, the one that stands in for it, or null.</summary>
    public static Type? PageFor(Caller caller, Type page) =>
        new[] { page, page.GetCustomAttribute<OpenToAttribute>()?.Otherwise }.FirstOrDefault(each => each is not null && caller.Is(LeastRole(each)));
}
