using Fermata.Board.Accounts;
using Microsoft.AspNetCore.Http;

namespace Fermata.Board.Hosting;

/// <summary>What a browser keeps: a sign-in or the token's pass, but never both, so that signing out leaves it with neither.</summary>
internal sealed class SignInCookies(BoardOptions options, SignIns signIns)
{
    private const int NameDigits = 8;

    private static readonly TimeSpan MarkLasts = TimeSpan.FromDays(365);

    // Cookies know nothing of ports, and two boards may share a computer. Their folders tell them apart, on whichever port they start next.
    private readonly string board = Secrets.Hash(Path.TrimEndingDirectorySeparator(Path.GetFullPath(options.DataFolder)))[..NameDigits];

    public string SignInName => $"fermata-account-{board}";

    private string MarkName => $"fermata-browser-{board}";

    /// <summary>Lax, so that a link in an e-mail opens a plan. Changes come only from the board's own origin.</summary>
    public static CookieOptions OptionsFor(HttpRequest request) => new()
    {
        HttpOnly = true,
        SameSite = SameSiteMode.Lax,
        Secure = ForwardedRequest.IsOverTls(request),
        Path = request.PathBase.HasValue ? request.PathBase.ToUriComponent() : "/",
    };

    public static string? PassOf(HttpContext context) => context.Request.Cookies[PassName(context)];

    public Ticket? SignInOf(HttpContext context) => context.Request.Cookies[SignInName] is { } cookie ? Ticket.OfSignIn(cookie) : null;

    public string? MarkOf(HttpContext context) => context.Request.Cookies[MarkName];

    public async Task KeepSignIn(HttpContext context, string cookie)
    {
        await signIns.End(SignInOf(context) ?? Ticket.None);
        Drop(context, PassName(context));
        context.Response.Cookies.Append(SignInName, cookie, OptionsFor(context.Request));
    }

    public async Task KeepPass(HttpContext context, string pass)
    {
        await signIns.End(SignInOf(context) ?? Ticket.None);
        DropSignIn(context);
        context.Response.Cookies.Append(PassName(context), pass, OptionsFor(context.Request));
    }

    /// <summary>It lets nobody in, so it may outlast the browser's closing.</summary>
    public void KeepMark(HttpContext context, string mark) =>
        context.Response.Cookies.Append(MarkName, mark, new CookieOptions(OptionsFor(context.Request)) { MaxAge = MarkLasts });

    /// <summary>Says whether the browser had one.</summary>
    public bool DropSignIn(HttpContext context) => Drop(context, SignInName);

    private static string PassName(HttpContext context) => $"fermata-{context.Connection.LocalPort}";

    private static bool Drop(HttpContext context, string name)
    {
        var isKept = context.Request.Cookies.ContainsKey(name);
        if (isKept)
        {
            context.Response.Cookies.Delete(name, OptionsFor(context.Request));
        }

        return isKept;
    }
}
