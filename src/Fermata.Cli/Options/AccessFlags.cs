using System.Net;
using Fermata.Board.Hosting;

namespace Fermata.Cli.Options;

/// <summary>The options that say who can reach the board.</summary>
internal sealed class AccessFlags
{
    private readonly Option<string> address = new("--address")
    {
        HelpName = "IP",
        Description = "Where to listen. Default: 127.0.0.1, which is this computer only. Any other needs a token or accounts.",
    };
    private readonly Option<string> token = new("--token") { HelpName = "TOKEN", Description = $"What browsers and programs must show. Safer in {AccessPolicy.TokenVariable}, which other users cannot see." };
    private readonly Option<string[]> hosts = new("--allow-host")
    {
        HelpName = "NAME",
        Description = "Another name under which the board is reached. It needs a token or accounts, and may be repeated.",
    };

    public void AddTo(Command command)
    {
        command.Options.Add(address);
        command.Options.Add(token);
        command.Options.Add(hosts);
    }

    /// <exception cref="UsageException">The address is malformed.</exception>
    /// <exception cref="AccessException">The variables for single sign-on are.</exception>
    public BoardOptions Apply(ParseResult parsed, BoardOptions options)
    {
        return options with
        {
            Address = parsed.GetValue(address) switch
            {
                null or "localhost" => IPAddress.Loopback,

                // The parser alone would take a stray port number for an address.
                var text when text.AsSpan().ContainsAny('.', ':') && IPAddress.TryParse(text, out var known) => known,
                var text => throw new UsageException($"--address must be an IP address, such as 0.0.0.0 for all of this computer's, not {Phrases.Quote(text)}."),
            },
            Token = parsed.GetValue(token) ?? (Environment.GetEnvironmentVariable(AccessPolicy.TokenVariable) is { Length: > 0 } variable ? variable : null),
            Hosts = parsed.GetValue(hosts) ?? [],
            Provider = ProviderOptions.From(Environment.GetEnvironmentVariable),
        };
    }
}
