using Fermata.Board.Accounts;
using Fermata.Board.Api;
using Fermata.Board.Plans;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace Fermata.Board.Hosting;

/// <summary>
/// Finds out who sends a request. It exchanges a password or the token for a cookie, and turns away whoever shows nothing that holds.
/// </summary>
internal sealed class SignInDesk(
    AccessPolicy policy, BoardAccounts accounts, SignIns signIns, Guesses guesses,
    SignInCookies cookies, SignInPage page, SingleSignOn? provider = null)
{
    private const string Bearer = "Bearer ";
    private const int MostFormBytes = 16 << 10;

    public async Task Admit(HttpContext context, RequestDelegate next)
    {
        Ticket? ticket = null;
        try
        {
            if (!await Serve(context))
            {
                ticket = await Identify(context);
            }
        }
        catch (ThrottledException throttled) when (!IsFromPerson(context.Request))
        {
            await ProblemReply.Write(context, StatusCodes.Status429TooManyRequests, throttled.Message, throttled.Wait);
        }
        catch (ThrottledException throttled)
        {
            await page.Refuse(context, SignInTarget.Of(context.Request), throttled);
        }

        if (ticket is not null)
        {
            context.User = ticket.ToPrincipal();
            await next(context);
        }
    }

    private static bool IsFromPerson(HttpRequest request) =>
        HttpMethods.IsGet(request.Method) && request.Headers.Accept.ToString().Contains("text/html", StringComparison.OrdinalIgnoreCase);

    private static string? BearerOf(HttpRequest request) =>
        request.Headers.Authorization.ToString() is var header && header.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase)
            ? header[Bearer.Length..].Trim()
            : null;

    private static async Task<IFormCollection> ReadForm(HttpContext context)
    {
        if (context.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } limit)
        {
            limit.MaxRequestBodySize = MostFormBytes;
        }

        try
        {
            return context.Request.HasFormContentType ? await context.Request.ReadFormAsync(context.RequestAborted) : FormCollection.Empty;
        }
        catch (Exception error) when (error is IOException or InvalidDataException or NotSupportedException)
        {
            return FormCollection.Empty;
        }
    }

    /// <summary>Answers a request that is about signing in, and says whether it was one.</summary>
    private async Task<bool> Serve(HttpContext context)
    {
        var request = context.Request;
        var answer = (IsGet: HttpMethods.IsGet(request.Method), IsForm: request.Path == SignInPage.Path) switch
        {
            _ when !policy.HasToken && !accounts.AreInUse => null,
            (false, true) when HttpMethods.IsPost(request.Method) => TakeForm(context),
            (true, _) when provider is not null && SingleSignOn.Owns(request) => provider.Answer(context),
            (true, _) when policy.HasToken && request.Query.ContainsKey(SignInPage.TokenField) && !request.Path.StartsWithSegments("/api") =>
                TakeToken(context, request.Query[SignInPage.TokenField].ToString(), SignInTarget.Of(request)),
            (true, true) => page.Offer(context),
            _ => null,
        };
        await (answer ?? Task.CompletedTask);
        return answer is not null;
    }

    /// <summary>Null if the request has been turned away.</summary>
    private async Task<Ticket?> Identify(HttpContext context)
    {
        var bearer = BearerOf(context.Request);
        Ticket?[] shown = [policy.HasToken ? null : Ticket.None, bearer is null ? null : Ticket.OfKey(bearer), cookies.SignInOf(context)];
        if (shown.OfType<Ticket>().FirstOrDefault(ticket => Holds(context, ticket)) is { } holding)
        {
            return holding;
        }

        // The pass is worked out from the token, so a wrong one may be a guess at that too.
        var pass = SignInCookies.PassOf(context);
        var isRight = policy.IsToken(bearer) || policy.IsPass(pass);
        if (bearer is not null || (pass is not null && policy.HasToken))
        {
            await Count(context, $"{bearer} {pass}", isRight);
        }

        if (isRight && Holds(context, Ticket.Token))
        {
            return Ticket.Token;
        }

        await TurnAway(context);
        return null;
    }

    private bool Holds(HttpContext context, Ticket ticket)
    {
        var caller = accounts.CallerOf(ticket);
        context.Features.Set(caller);
        return caller is not null;
    }

    private Task Count(HttpContext context, string given, bool isRight)
    {
        if (policy.HasShortToken)
        {
            return guesses.TryShortToken(ClientAddress.OfConnection(context), given, isRight);
        }

        return isRight ? Task.CompletedTask : guesses.CountWrongSecret(ClientAddress.Of(context), given);
    }

    // A person gets the form, and a program the reason.
    private Task TurnAway(HttpContext context)
    {
        if (IsFromPerson(context.Request))
        {
            return page.Ask(context, SignInTarget.Of(context.Request), hasEnded: cookies.DropSignIn(context));
        }

        context.Response.Headers.WWWAuthenticate = "Bearer";
        return ProblemReply.Write(context, StatusCodes.Status401Unauthorized, accounts.AreInUse
            ? "The key is missing, wrong or revoked. Send it in the header 'Authorization: Bearer KEY'."
            : "The access token is missing or wrong. Send it in the header 'Authorization: Bearer TOKEN'.");
    }

    private async Task TakeForm(HttpContext context)
    {
        var form = await ReadForm(context);
        var target = form[SignInTarget.Field].ToString();
        if (!accounts.AreInUse || form.ContainsKey(SignInPage.TokenField))
        {
            await TakeToken(context, form[SignInPage.TokenField].ToString(), target);
            return;
        }

        var (name, password) = (form[SignInPage.NameField].ToString(), form[SignInPage.PasswordField].ToString());
        try
        {
            var signedIn = await signIns.ByPassword(name, password, ClientAddress.Of(context), cookies.MarkOf(context));
            await cookies.KeepSignIn(context, signedIn.Cookie);
            cookies.KeepMark(context, signedIn.Mark);
            SignInTarget.Go(context, target);
        }
        catch (RefusedException refusal)
        {
            await page.Refuse(context, target, refusal, name);
        }
    }

    private async Task TakeToken(HttpContext context, string token, string target)
    {
        try
        {
            var isRight = policy.IsToken(token.Trim());
            await Count(context, token, isRight);
            await cookies.KeepPass(context, isRight && policy.Pass is { } pass ? pass : throw new RefusedException("That is not the access token."));
            SignInTarget.Go(context, target);
        }
        catch (RefusedException refusal)
        {
            await page.Refuse(context, target, refusal);
        }
    }
}
