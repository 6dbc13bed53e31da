using Fermata.Board.Access;
using Microsoft.AspNetCore.Identity;

namespace Fermata.Board.Storage;

/// <summary>A person who can sign in. One who comes through single sign-on has no password.</summary>
internal sealed class AccountRow : IdentityUser
{
    /// <summary>Null for no access.</summary>
    public Role? Role { get; set; }

    /// <summary>The id of the technician whom the account belongs to, if it belongs to one.</summary>
    public string? Technician { get; set; }

    public string Name => UserName ?? "";
}

/// <summary>One browser's sign-in. Only the hash of its cookie is kept, so a backup lets nobody in.</summary>
internal sealed class SignInRow
{
    public required string Hash { get; init; }

    public required string AccountId { get; init; }

    public DateTime EndsAt { get; init; }
}

/// <summary>A program's key, of which only the hash is kept.</summary>
internal sealed class KeyRow
{
    public required string Hash { get; init; }

    public required string Name { get; init; }

    public Role Role { get; init; }

    public DateTime MadeAt { get; init; }
}
