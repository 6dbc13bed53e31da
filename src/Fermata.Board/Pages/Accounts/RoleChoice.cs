using Fermata.Board.Access;

namespace Fermata.Board.Pages.Accounts;

/// <summary>The role that a form has picked.</summary>
public sealed class RoleChoice
{
    /// <summary>Null for no access.</summary>
    internal Role? Role { get; set; } = Access.Role.Viewer;

    internal bool OffersNone { get; init; }

    internal string Help => Role switch
    {
        Access.Role.Viewer => "Reads plans, without other people's doses, costs and reasons for absence.",
        Access.Role.Planner => "Reads and changes every plan.",
        Access.Role.Administrator => "Does what a planner does, and manages accounts and keys.",
        _ => "Cannot sign in.",
    };
}
