using System.Security.Claims;
using Fermata.Board.Accounts;
using Fermata.Board.Plans;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;

namespace Fermata.Board.Hosting;

/// <summary>The provider of single sign-on does not answer as it should.</summary>
internal sealed class ProviderDownException()
    : RefusedException("The provider of single sign-on cannot be reached. Try again later, or tell an administrator.");

/// <summary>Signs people in through OpenID Connect, by the code flow with PKCE.</summary>
internal sealed class SingleSignOn(ProviderOptions provider, BoardOptions board, SignIns signIns, SignInCookies cookies, SignInPage page)
{
    public const string StartPath = "/sign-in/oidc";
    public const string ReturnPath = "/sign-in/oidc/callback";

    private static readonly AuthenticationScheme Scheme = new("oidc", displayName: null, typeof(OpenIdConnectHandler));
    private static readonly string[] NameClaims = ["preferred_username", "name", "email"];

    /// <summary>With AddAuthentication, the host would put the handler before the guard, where a request has not yet got back its folder.</summary>
    public static void AddTo(IServiceCollection services, ProviderOptions provider)
    {
        services.AddSingleton(provider).AddSingleton<SingleSignOn>().AddWebEncoders().AddTransient<OpenIdConnectHandler>();
        services.AddSingleton<IPostConfigureOptions<OpenIdConnectOptions>, OpenIdConnectPostConfigureOptions>();
        services.AddOptions<OpenIdConnectOptions>(Scheme.Name).Configure<SingleSignOn>((options, self) => self.Configure(options));
    }

    public static bool Owns(HttpRequest request) => request.Path == StartPath || request.Path == ReturnPath;

    public async Task Answer(HttpContext context)
    {
        // The address to come back to is made from the request.
        var request = context.Request;
        request.IsHttps = ForwardedRequest.IsOverTls(request);
        var handler = context.RequestServices.GetRequiredService<OpenIdConnectHandler>();
        await handler.InitializeAsync(Scheme, context);
        if (request.Path == ReturnPath)
        {
            await handler.HandleRequestAsync();
            return;
        }

        var target = request.Query[SignInTarget.Field].ToString();
        try
        {
            await handler.ChallengeAsync(new AuthenticationProperties { RedirectUri = target.Length > 0 ? target : "/" });
        }
        catch (Exception error) when (error is InvalidOperationException or HttpRequestException or OperationCanceledException)
        {
            Tell(error);
            await page.Refuse(context, target, new ProviderDownException());
        }
    }

    private static ProvidedIdentity? IdentityOf(ClaimsPrincipal? user) => user?.FindFirst("sub") is { Value.Length: > 0 } subject
        ? new(subject.Issuer, subject.Value, NameClaims.Select(user.FindFirstValue).FirstOrDefault(name => !string.IsNullOrWhiteSpace(name)) ?? "")
        : null;

    private void Configure(OpenIdConnectOptions options)
    {
        (options.Authority, options.ClientId, options.ClientSecret) = (provider.Authority.AbsoluteUri, provider.Client, provider.Secret);
        options.RequireHttpsMetadata = provider.Authority.Scheme == Uri.UriSchemeHttps;
        options.CallbackPath = ReturnPath;
        options.ResponseType = OpenIdConnectResponseType.Code;
        options.UsePkce = true;
        options.MapInboundClaims = false;
        options.DisableTelemetry = true;
        options.BackchannelTimeout = TimeSpan.FromSeconds(15);

        // The provider's tokens go by the real time, whatever clock the plans keep.
        options.TimeProvider = TimeProvider.System;

        // A form posted from the provider's page would have its origin, which the guard refuses, and would come without Lax cookies.
        options.ResponseMode = OpenIdConnectResponseMode.Query;
        options.CorrelationCookie.SameSite = options.NonceCookie.SameSite = SameSiteMode.Lax;
        options.CorrelationCookie.SecurePolicy = options.NonceCookie.SecurePolicy = CookieSecurePolicy.SameAsRequest;
        options.Events.OnTicketReceived = Admit;
        options.Events.OnAccessDenied = denied =>
        {
            denied.HandleResponse();
            var refusal = new RefusedException("The provider of single sign-on did not let you in.");
            return page.Refuse(denied.HttpContext, denied.ReturnUrl ?? "/", refusal);
        };
        options.Events.OnRemoteFailure = Fail;
    }

    private async Task Admit(TicketReceivedContext ticket)
    {
        ticket.HandleResponse();
        var (context, target) = (ticket.HttpContext, ticket.ReturnUri ?? "/");
        try
        {
            var identity = IdentityOf(ticket.Principal) ?? throw new RefusedException("The provider of single sign-on did not say who you are.");
            await cookies.KeepSignIn(context, await signIns.ByProvider(identity, provider.NewcomersView, ClientAddress.Of(context)));
            SignInTarget.Go(context, target);
        }
        catch (RefusedException refusal)
        {
            await page.Refuse(context, target, refusal);
        }
    }

    private Task Fail(RemoteFailureContext failure)
    {
        failure.HandleResponse();

        // Without properties, it answers no sign-in that the board began, and anyone could fill the log with those.
        if (failure is { Properties: not null, Failure: { } error })
        {
            Tell(error);
        }

        var refusal = failure.Failure is HttpRequestException or OperationCanceledException
            ? new ProviderDownException()
            : new RefusedException("Single sign-on did not finish. Try again, and tell an administrator if it still fails.");
        return page.Refuse(failure.HttpContext, failure.Properties?.RedirectUri ?? "/", refusal);
    }

    private void Tell(Exception error) => board.Log($"Single sign-on through {provider.Authority} failed: {error.GetBaseException().Message}");
}
