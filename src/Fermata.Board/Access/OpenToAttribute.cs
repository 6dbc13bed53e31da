namespace Fermata.Board.Access;

/// <summary>The rule of a route or a component: the least role that may use it. A route or a page without one is open to nobody.</summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
internal sealed class OpenToAttribute(Role least) : Attribute
{
    public Role Least => least;

    /// <summary>For a path that has a rule for each of its HTTP methods.</summary>
    public string? Method { get; init; }

    /// <summary>The page that those with a lesser role get at this page's address. It has the same parameters, and a rule of its own.</summary>
    public Type? Otherwise { get; set; }
}
