using System.Net;
using System.Security.Claims;
using System.Security.Cryptography;
using Fermata.Board.Hosting;
using Microsoft.AspNetCore;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.IdentityModel.Tokens;
using OpenIddict.Abstractions;
using OpenIddict.Server.AspNetCore;
using static OpenIddict.Abstractions.OpenIddictConstants;
using static OpenIddict.Server.OpenIddictServerEvents;

namespace Fermata.Tests.Accounts;

/// <summary>A real OpenID Connect provider on loopback, which demands PKCE and the client's secret. Its page believes whatever is typed.</summary>
internal sealed class TestProvider : IAsyncDisposable
{
    private const string Client = "fermata";
    private const string Secret = "the-client-s-secret";
    private const string Scheme = OpenIddictServerAspNetCoreDefaults.AuthenticationScheme;

    private static readonly RsaSecurityKey SigningKey = new(RSA.Create(2048));

    private readonly WebApplication app;

    private TestProvider()
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        builder.Services.AddRouting().AddAuthentication();
        builder.Services.AddDataProtection().UseEphemeralDataProtectionProvider();
        builder.Services.AddOpenIddict().AddServer(server =>
        {
            // Without a database, the one client is checked by the handlers below.
            server.EnableDegradedMode().AllowAuthorizationCodeFlow().RequireProofKeyForCodeExchange().RegisterScopes(Scopes.Profile);
            server.SetAuthorizationEndpointUris("authorize").SetTokenEndpointUris("token");
            server.AddSigningKey(SigningKey).AddEncryptionKey(new SymmetricSecurityKey(RandomNumberGenerator.GetBytes(32)));
            server.UseAspNetCore().EnableAuthorizationEndpointPassthrough().DisableTransportSecurityRequirement();
            server.AddEventHandler<ValidateAuthorizationRequestContext>(handler =>
                handler.UseInlineHandler(request => Require(request, request.ClientId == Client)));
            server.AddEventHandler<ValidateTokenRequestContext>(handler =>
                handler.UseInlineHandler(request => Require(request, request is { ClientId: Client, Request.ClientSecret: Secret })));
        });
        app = builder.Build();
        app.UseAuthentication();
        app.MapGet("/authorize", context => Form(context).ExecuteAsync(context));
        app.MapPost("/authorize", context => Verdict(context).ExecuteAsync(context));
    }

    public ProviderOptions Options => new(new Uri(app.Urls.First()), Client, Secret);

    public static async Task<TestProvider> Start()
    {
        var provider = new TestProvider();
        await provider.app.StartAsync();
        return provider;
    }

    public Task Stop() => app.StopAsync();

    public ValueTask DisposeAsync() => app.DisposeAsync();

    private static ValueTask Require(BaseValidatingContext request, bool isClient)
    {
        if (!isClient)
        {
            request.Reject(Errors.InvalidClient);
        }

        return ValueTask.CompletedTask;
    }

    private static IResult Form(HttpContext context)
    {
        var carried = context.Request.Query
            .Select(pair => $"""<input type="hidden" name="{pair.Key}" value="{WebUtility.HtmlEncode(pair.Value)}">""");
        return Results.Content($"""
            <!DOCTYPE html><link rel="icon" href="data:,">
            <form method="post" action="/authorize">{string.Concat(carried)}
            <label>Subject <input name="subject"></label><label>Called <input name="called"></label><button>Continue</button></form>
            """, "text/html");
    }

    // Whoever gives no subject is refused.
    private static IResult Verdict(HttpContext context)
    {
        var request = context.GetOpenIddictServerRequest() ?? throw new InvalidOperationException("This is no OpenID Connect request.");
        if ((string?)request["subject"] is not { Length: > 0 } subject)
        {
            var refusal = new AuthenticationProperties { Items = { [OpenIddictServerAspNetCoreConstants.Properties.Error] = Errors.AccessDenied } };
            return Results.Forbid(refusal, [Scheme]);
        }

        var identity = new ClaimsIdentity(Scheme).SetClaim(Claims.Subject, subject).SetClaim(Claims.PreferredUsername, (string?)request["called"]);
        identity.SetClaim(Claims.Role, "Administrator").SetScopes(request.GetScopes()).SetDestinations(_ => [Destinations.IdentityToken]);
        return Results.SignIn(new ClaimsPrincipal(identity), authenticationScheme: Scheme);
    }
}
