using Fermata.Board.Accounts;
using Fermata.Board.Api;
using Fermata.Board.Plans;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Fermata.Board.Hosting;

/// <summary>What <see cref="SignInForm"/> shows.</summary>
/// <param name="Folder">The board's own, behind a proxy.</param>
public sealed record SignInContent(string Folder, string Target, bool HasAccounts, bool HasToken, bool HasProvider)
{
    public string Name { get; init; } = "";

    public string? Error { get; init; }

    public bool HasEnded { get; init; }
}

/// <summary>Answers with the sign-in page, and the status that fits.</summary>
internal sealed class SignInPage(AccessPolicy policy, BoardAccounts accounts, BoardOptions options)
{
    public const string Path = "/sign-in";
    public const string TokenField = "token";
    public const string NameField = "name";
    public const string PasswordField = "password";

    /// <summary>To someone who came for it.</summary>
    public Task Offer(HttpContext context) => Write(context, StatusCodes.Status200OK, Content(context, "/"));

    /// <summary>To someone who came for another page.</summary>
    public Task Ask(HttpContext context, string target, bool hasEnded) =>
        Write(context, StatusCodes.Status401Unauthorized, Content(context, target) with { HasEnded = hasEnded });

    public Task Refuse(HttpContext context, string target, RefusedException refusal, string name = "")
    {
        if (refusal is ThrottledException throttled)
        {
            ProblemReply.AskToWait(context.Response, throttled.Wait);
        }

        var status = refusal switch
        {
            ThrottledException => StatusCodes.Status429TooManyRequests,
            NoAccessException => StatusCodes.Status403Forbidden,
            ProviderDownException => StatusCodes.Status502BadGateway,
            _ => StatusCodes.Status401Unauthorized,
        };
        return Write(context, status, Content(context, target) with { Error = refusal.Message, Name = name });
    }

    private static Task Write(HttpContext context, int status, SignInContent content)
    {
        if (status == StatusCodes.Status401Unauthorized)
        {
            context.Response.Headers.WWWAuthenticate = "Bearer";
        }

        var parameters = new Dictionary<string, object?> { [nameof(SignInForm.Content)] = content };
        return new RazorComponentResult<SignInForm>(parameters) { StatusCode = status }.ExecuteAsync(context);
    }

    private SignInContent Content(HttpContext context, string target) =>
        new(context.Request.PathBase.ToUriComponent(), target, accounts.AreInUse, policy.HasToken, options.Provider is not null);
}
