using System.Security.Claims;
using Fermata.Board.Access;

namespace Fermata.Board.Accounts;

/// <summary>What a request was let in by. A live page keeps it, to ask again whether it still holds.</summary>
/// <param name="Hash">Of the sign-in's cookie or of the key.</param>
internal sealed record Ticket(Credential Kind, string Hash = "")
{
    private const string Scheme = "Fermata";

    /// <summary>Enough only on a board without a token or accounts.</summary>
    public static Ticket None { get; } = new(Credential.Computer);

    public static Ticket Token { get; } = new(Credential.Token);

    public static Ticket OfSignIn(string cookie) => new(Credential.Account, Secrets.Hash(cookie));

    public static Ticket OfKey(string key) => new(Credential.Key, Secrets.Hash(key));

    /// <summary>Null unless the guard made the principal.</summary>
    public static Ticket? In(ClaimsPrincipal user) =>
        user.Identity?.AuthenticationType == Scheme && user.Claims.FirstOrDefault() is { } claim
            ? new(Enum.Parse<Credential>(claim.Type), claim.Value)
            : null;

    /// <summary>A request's user is all that Blazor hands on to its circuit.</summary>
    public ClaimsPrincipal ToPrincipal() => new(new ClaimsIdentity([new Claim(Kind.ToString(), Hash)], Scheme));
}
