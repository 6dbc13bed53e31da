using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Http;

namespace Fermata.Board.Accounts;

/// <summary>Where a request comes from, for counting its guesses.</summary>
internal static class ClientAddress
{
    private const int NetworkBytes = 8;

    /// <summary>A proxy on this computer is believed. It puts the address that it saw last; any before that are the client's own words.</summary>
    public static string Of(HttpContext context)
    {
        var isLocal = Plain(context.Connection.RemoteIpAddress) is { } peer && IPAddress.IsLoopback(peer);
        var forwarded = context.Request.Headers["X-Forwarded-For"].ToString().Split(',')[^1].Trim();
        return isLocal && IPAddress.TryParse(forwarded, out var client) ? Written(client) : OfConnection(context);
    }

    /// <summary>No header changes it, so behind a proxy it is the same for everyone.</summary>
    public static string OfConnection(HttpContext context) => Written(context.Connection.RemoteIpAddress);

    private static IPAddress? Plain(IPAddress? address) => address is { IsIPv4MappedToIPv6: true } ? address.MapToIPv4() : address;

    // One IPv6 computer can take any address in its network.
    private static string Written(IPAddress? address) => Plain(address) switch
    {
        null => "unknown",
        { AddressFamily: AddressFamily.InterNetworkV6 } wide when !IPAddress.IsLoopback(wide) =>
            $"{new IPAddress([.. wide.GetAddressBytes()[..NetworkBytes], .. new byte[NetworkBytes]])}/64",
        var plain => plain.ToString(),
    };
}
