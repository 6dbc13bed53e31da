using System.Net;
using Fermata.Board.Api;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace Fermata.Board.Hosting;

/// <summary>Exchanges the token, from a form or a link, for a cookie. The page is plain HTML, because everything else is behind the guard.</summary>
internal static class AccessSignIn
{
    private const string FormPath = "/sign-in";
    private const string Field = "token";
    private const int MostFormBytes = 16 << 10;

    /// <summary>Cookies know nothing of ports, and two boards may share a computer.</summary>
    public static string CookieName(HttpContext context) => $"fermata-{context.Connection.LocalPort}";

    public static bool IsAttempt(HttpRequest request) =>
        HttpMethods.IsPost(request.Method) ? request.Path == FormPath : HttpMethods.IsGet(request.Method) && !IsForPrograms(request) && request.Query.ContainsKey(Field);

    public static async Task Attempt(HttpContext context, AccessPolicy policy)
    {
        var (token, target) = HttpMethods.IsPost(context.Request.Method) ? await ReadForm(context) : (context.Request.Query[Field].ToString(), Target(context.Request));
        target = IsLocal(target) ? target : "/";
        if (!policy.IsToken(token.Trim()) || policy.Pass is not { } pass)
        {
            await Page(context, target, "That is not the access token.");
            return;
        }

        // Lax, so that a link in an e-mail opens a plan. Changes come only from the board's own origin.
        var overTls = ForwardedRequest.IsOverTls(context.Request);
        context.Response.Cookies.Append(CookieName(context), pass, new CookieOptions { HttpOnly = true, SameSite = SameSiteMode.Lax, Secure = overTls, Path = context.Request.PathBase.HasValue ? context.Request.PathBase.ToUriComponent() : "/" });
        context.Response.StatusCode = StatusCodes.Status303SeeOther;
        context.Response.Headers.Location = context.Request.PathBase.ToUriComponent() + target;
    }

    /// <summary>Turns away a request without the token: a person gets the form, and a program the reason.</summary>
    public static Task Ask(HttpContext context)
    {
        var request = context.Request;
        if (HttpMethods.IsGet(request.Method) && request.Headers.Accept.ToString().Contains("text/html", StringComparison.OrdinalIgnoreCase))
        {
            return Page(context, Target(request), error: null);
        }

        context.Response.Headers.WWWAuthenticate = "Bearer";
        return ProblemReply.Write(context, StatusCodes.Status401Unauthorized, "The access token is missing or wrong. Send it in the header 'Authorization: Bearer TOKEN'.");
    }

    private static bool IsForPrograms(HttpRequest request) => request.Path.StartsWithSegments("/api");

    private static string Target(HttpRequest request) => request.Path.ToUriComponent() + QueryString.Create(request.Query.Where(pair => !pair.Key.Equals(Field, StringComparison.OrdinalIgnoreCase)));

    // Browsers read //host and /\host as another site, and skip tabs and line ends.
    private static bool IsLocal(string target) => target is ['/', not ('/' or '\\'), ..] && target != FormPath && !target.AsSpan().ContainsAnyExceptInRange('!', '~');

    private static async Task<(string Token, string Target)> ReadForm(HttpContext context)
    {
        if (context.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } limit)
        {
            limit.MaxRequestBodySize = MostFormBytes;
        }

        try
        {
            var form = context.Request.HasFormContentType ? await context.Request.ReadFormAsync(context.RequestAborted) : FormCollection.Empty;
            return (form[Field].ToString(), form["target"].ToString());
        }
        catch (Exception error) when (error is IOException or InvalidDataException)
        {
            return ("", "/");
        }
    }

    private static Task Page(HttpContext context, string target, string? error)
    {
        context.Response.StatusCode = StatusCodes.Status401Unauthorized;
        context.Response.Headers.WWWAuthenticate = "Bearer";
        context.Response.ContentType = "text/html; charset=utf-8";
        return context.Response.WriteAsync($$"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>Sign in to Fermata</title>
            <link rel="icon" href="data:,">
            <style>
            body { display: grid; min-height: 90vh; margin: 0; place-items: center; background: #eef1f5; color: #1c2633; font: 16px/1.4 system-ui, Arial, sans-serif; }
            main { width: min(22rem, 80vw); padding: 2rem; border-radius: 8px; background: #fff; box-shadow: 0 1px 4px #0003; }
            h1 { margin: 0; font-size: 1.5rem; }
            input, button { box-sizing: border-box; width: 100%; margin-top: 0.4rem; padding: 0.6rem; border: 1px solid #7d8898; border-radius: 4px; font: inherit; }
            button { margin-top: 1rem; border: 0; background: #1d5596; color: #fff; cursor: pointer; }
            [role=alert] { color: #b3261e; }
            </style>
            </head>
            <body>
            <main>
            <h1>Sign in to Fermata</h1>
            <p>Whoever started this planning board has its access token.</p>
            <form method="post" action="{{WebUtility.HtmlEncode(context.Request.PathBase.ToUriComponent() + FormPath)}}">
            <input type="hidden" name="target" value="{{WebUtility.HtmlEncode(target)}}">
            <label>Access token <input type="password" name="{{Field}}" autocomplete="current-password" required autofocus></label>
            {{(error is null ? "" : $"<p role=\"alert\">{error}</p>")}}
            <button>Sign in</button>
            </form>
            </main>
            </body>
            </html>
            """, context.RequestAborted);
    }
}
