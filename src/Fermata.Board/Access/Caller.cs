using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace Fermata.Board.Access;

/// <summary>Whom the guard has let in.</summary>
/// <param name="Name">That of the account or the key; null on one's own computer and with the token, where nobody is known by name.</param>
internal sealed record Caller(string? Name, Role Role)
{
    /// <summary>Someone at the board's own computer, or with its token.</summary>
    public static Caller Unnamed { get; } = new(null, Role.Planner);

    /// <summary>The id of the technician whom the account belongs to, if it belongs to one.</summary>
    public string? Technician { get; init; }

    public Credential KnownBy { get; init; }

    /// <summary>Whether they may change plans, and see everyone's doses, costs and reasons for absence.</summary>
    public bool MayPlan => Is(Role.Planner);

    /// <summary>Of a request that has passed the guard.</summary>
    public static Caller Of(HttpContext context) => context.Features.GetRequiredFeature<Caller>();

    /// <param name="least">Null for what has no rule, which nobody may use.</param>
    public bool Is(Role? least) => Role >= least;

    /// <summary>Why they are refused something.</summary>
    public string Lacks(Role? least) => least is null
        ? "This has no access rule, so it is open to nobody. That is a fault in Fermata."
        : $"This needs the role {$"{least}".ToLowerInvariant()}, and yours is {$"{Role}".ToLowerInvariant()}.";
}
