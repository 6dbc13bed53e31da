using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;

namespace Fermata.Board.Hosting;

/// <summary>
/// Gives a request back the port and the folder that a reverse proxy took from it. Its host name is never taken from these headers, so they open
/// the board to no other name. A page on another port cannot send them either: its browser would ask the guard first, and be refused.
/// </summary>
internal static partial class ForwardedRequest
{
    public static void Restore(HttpRequest request)
    {
        if (request.Host is { HasValue: true, Port: null } host && PortOf(request) is > 0 and <= ushort.MaxValue and not (80 or 443) and var port)
        {
            request.Host = new HostString(host.Host, port);
        }

        if (First(request, "X-Forwarded-Prefix").TrimEnd('/') is var prefix && Folder().IsMatch(prefix))
        {
            request.PathBase = prefix;

            // Some proxies take the folder off the path, and some leave it on.
            if (request.Path.StartsWithSegments(request.PathBase, out var rest))
            {
                request.Path = rest.HasValue ? rest : "/";
            }
        }
    }

    /// <summary>Whether the browser speaks HTTPS. Each proxy adds its scheme to the list, so the first is the browser's.</summary>
    public static bool IsOverTls(HttpRequest request) => request.IsHttps
        || First(request, "X-Forwarded-Proto").Equals("https", StringComparison.OrdinalIgnoreCase)
        || ForwardedHttps().IsMatch(First(request, "Forwarded"))
        || First(request, "Origin").StartsWith("https://", StringComparison.OrdinalIgnoreCase);

    // Only a browser can send Sec-Fetch-Site, and with same-origin it vouches that its page has the port that it asked for.
    private static int? PortOf(HttpRequest request) => PortIn($"http://{First(request, "X-Forwarded-Host")}", request.Host)
        ?? (int.TryParse(First(request, "X-Forwarded-Port"), NumberStyles.None, CultureInfo.InvariantCulture, out var port) ? port
            : First(request, "Sec-Fetch-Site") == "same-origin" ? PortIn(First(request, "Origin"), request.Host)
            : null);

    private static int? PortIn(string address, HostString host) =>
        Uri.TryCreate(address, UriKind.Absolute, out var url) && !url.IsDefaultPort && url.Host.Equals(host.Host, StringComparison.OrdinalIgnoreCase) ? url.Port : null;

    private static string First(HttpRequest request, string header) => request.Headers[header].ToString().Split(',')[0].Trim();

    // Nothing that a browser could take for another site, such as //host.
    [GeneratedRegex(@"^(?:/[A-Za-z0-9_~-][A-Za-z0-9._~-]*)+\z")]
    private static partial Regex Folder();

    [GeneratedRegex("""(?:^|;) *proto="?https"? *(?:;|$)""", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex ForwardedHttps();
}
