namespace Fermata.Board.Hosting;

/// <summary>The OpenID Connect provider for single sign-on.</summary>
/// <param name="Authority">The address under which it has its <c>.well-known</c> folder.</param>
internal sealed record ProviderOptions(Uri Authority, string Client, string Secret)
{
    public const string AuthorityVariable = "FERMATA_OIDC_AUTHORITY";

    private const string ClientVariable = "FERMATA_OIDC_CLIENT";
    private const string SecretVariable = "FERMATA_OIDC_SECRET";
    private const string NewcomersVariable = "FERMATA_OIDC_NEWCOMERS";

    /// <summary>Whether someone new is a viewer at once. Otherwise they have no access until an administrator gives them a role.</summary>
    public bool NewcomersView { get; init; }

    /// <summary>Null if the environment names none.</summary>
    /// <exception cref="AccessException">A variable is missing or malformed.</exception>
    public static ProviderOptions? From(Func<string, string?> environment)
    {
        string[] needed = [AuthorityVariable, ClientVariable, SecretVariable];
        var missing = Array.FindAll(needed, name => Value(name).Length == 0);
        if (missing.Length == needed.Length)
        {
            return null;
        }

        if (missing.Length > 0)
        {
            throw new AccessException($"Single sign-on also needs {string.Join(" and ", missing)}.");
        }

        // Over plain HTTP, anyone on the way could read the secret and pose as the provider.
        if (!Uri.TryCreate(Value(AuthorityVariable), UriKind.Absolute, out var authority)
            || authority is not ({ Scheme: "https" } or { Scheme: "http", IsLoopback: true }))
        {
            throw new AccessException(
                $"{AuthorityVariable} must be an address that begins with https://, not {Phrases.Quote(Value(AuthorityVariable))}.");
        }

        return new(authority, Value(ClientVariable), Value(SecretVariable))
        {
            NewcomersView = Value(NewcomersVariable).ToUpperInvariant() switch
            {
                "" or "NONE" => false,
                "VIEWER" => true,
                _ => throw new AccessException($"{NewcomersVariable} must be none or viewer, not {Phrases.Quote(Value(NewcomersVariable))}."),
            },
        };

        string Value(string name) => environment(name)?.Trim() ?? "";
    }

    /// <summary>Without the secret.</summary>
    public override string ToString() => Authority.ToString();
}
