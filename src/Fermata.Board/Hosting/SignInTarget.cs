using Microsoft.AspNetCore.Http;

namespace Fermata.Board.Hosting;

/// <summary>The page of the board that someone was on their way to when they had to sign in.</summary>
internal static class SignInTarget
{
    public const string Field = "target";

    public static string Of(HttpRequest request) => request.Path.ToUriComponent()
        + QueryString.Create(request.Query.Where(pair => !pair.Key.Equals(SignInPage.TokenField, StringComparison.OrdinalIgnoreCase)));

    /// <summary>Sends the browser there, or to the first page if the target is not on the board.</summary>
    public static void Go(HttpContext context, string? target)
    {
        context.Response.StatusCode = StatusCodes.Status303SeeOther;
        context.Response.Headers.Location = context.Request.PathBase.ToUriComponent() + (IsLocal(target) ? target : "/");
    }

    // Browsers read //host and /\host as another site, and skip tabs and line ends.
    private static bool IsLocal(string? target) => target is ['/', not ('/' or '\\'), ..]
        && !target.StartsWith(SignInPage.Path, StringComparison.OrdinalIgnoreCase)
        && !target.AsSpan().ContainsAnyExceptInRange('!', '~');
}
