using System.Net;
using Fermata.Board.Accounts;
using Microsoft.AspNetCore.Http;

namespace Fermata.Board.Hosting;

/// <summary>Who may reach the board: under which host names, from which pages, and with what token.</summary>
internal sealed class AccessPolicy
{
    public const string TokenVariable = "FERMATA_TOKEN";

    private const int LongestToken = 512;
    private const int ShortToken = 16;

    private readonly HashSet<string> names = new(["localhost"], StringComparer.OrdinalIgnoreCase);
    private readonly bool isLoopback;
    private readonly string? token;

    /// <param name="token">Lets in whoever shows it; null for none.</param>
    /// <param name="hosts">More names under which the board is reached, such as a proxy's.</param>
    /// <param name="hasAccounts">Whether people sign in, so that the board can be shared without a token.</param>
    /// <exception cref="AccessException">These would leave the board open, or the token cannot be sent in a header.</exception>
    public AccessPolicy(IPAddress address, string? token = null, IReadOnlyCollection<string>? hosts = null, bool hasAccounts = false)
    {
        (isLoopback, this.token) = (IPAddress.IsLoopback(address), token);
        if (token is null && !hasAccounts && (!isLoopback || hosts is { Count: > 0 }))
        {
            var opening = isLoopback ? "Another host name" : $"Listening on {address}";
            throw new AccessException($"{opening} lets other computers in, so it needs an access token or accounts. "
                + $"Give a long random token in {TokenVariable}, or make the first account with 'fermata accounts add'.");
        }

        if (token is not null && (token.Length is 0 or > LongestToken || token.AsSpan().ContainsAnyExceptInRange('!', '~')))
        {
            throw new AccessException($"The access token must be 1 to {LongestToken} letters, digits or punctuation marks, without spaces or accents.");
        }

        if (hosts?.FirstOrDefault(host => Uri.CheckHostName(host) == UriHostNameType.Unknown) is { } malformed)
        {
            throw new AccessException($"{Phrases.Quote(malformed)} is not a host name. Give it without a scheme or a port, such as plans.example.org.");
        }

        names.UnionWith(hosts ?? []);
        names.UnionWith(isLoopback ? [] : [Environment.MachineName, $"{Environment.MachineName}.local", Dns.GetHostName()]);
        Pass = token is null ? null : Secrets.Derive(token, "fermata browser pass"u8);
    }

    /// <summary>What a browser keeps in place of the token. It outlives a restart, and ends when the token is changed.</summary>
    public string? Pass { get; }

    public bool HasToken => token is not null;

    public bool HasShortToken => token?.Length < ShortToken;

    /// <summary>What whoever starts the board should know.</summary>
    public IReadOnlyList<string> Warnings => [.. new[]
    {
        HasShortToken ? $"The access token is short enough to guess. Use {ShortToken} random characters or more." : null,
        isLoopback ? null : "The board speaks plain HTTP, so passwords, the token and the plans can be read on the network. "
            + "Beyond one that you trust, put an HTTPS proxy in front.",
    }.OfType<string>()];

    /// <summary>Whether a page of this origin is the board itself. Behind a proxy, its scheme may be https.</summary>
    public static bool IsOwnOrigin(string origin, HostString host) =>
        origin.Equals($"http://{host.Value}", StringComparison.OrdinalIgnoreCase) || origin.Equals($"https://{host.Value}", StringComparison.OrdinalIgnoreCase);

    /// <summary>A foreign site can point its own name at this computer, but not an address. The port is free, for tunnels.</summary>
    public bool IsOwnHost(HostString host) => host.HasValue
        && (names.Contains(host.Host) || (IPAddress.TryParse(host.Host, out var address) && (!isLoopback || IPAddress.IsLoopback(address))));

    public bool IsToken(string? given) => Secrets.AreSame(given, token);

    public bool IsPass(string? given) => Secrets.AreSame(given, Pass);
}

/// <summary>The board was asked to start in a way that would let strangers in.</summary>
internal sealed class AccessException(string message) : Exception(message);
