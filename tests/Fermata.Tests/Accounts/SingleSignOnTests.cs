using Fermata.Board.Access;
using Fermata.Board.Accounts;
using Fermata.Board.Hosting;
using Fermata.Tests.Api;
using Microsoft.AspNetCore.WebUtilities;
using static System.Net.HttpStatusCode;

namespace Fermata.Tests.Accounts;

public class SingleSignOnTests : AccountsTest
{
    private const string Begin = "/sign-in/oidc?target=/plans/1";

    [Fact]
    public async Task A_newcomer_waits_for_a_role_and_is_then_known_by_their_subject_alone()
    {
        await using var provider = await TestProvider.Start();
        var store = await StartWith(provider.Options);
        var waiting = await SignOn("s-1", "Ana");
        Assert.Equal(Forbidden, waiting.Status);
        Assert.Contains("Your account, 'Ana', has no access to this board.", waiting.Text);
        Assert.DoesNotContain("fermata-account", waiting.Header("Set-Cookie"));

        await store.Change("Ana", Role.Planner, technician: null);
        var admitted = await SignOn("s-1", "Ana Married");
        Assert.Equal((SeeOther, "/plans/1"), (admitted.Status, admitted.Header("Location")));
        Assert.Equal(OK, await StatusWith(CookiesOf(admitted, "fermata-account")));
        Assert.Equal([new("Ana", Role.Planner, null, "s-1"), new Account(Root, Role.Administrator, null, null)], store.List());
        Assert.Equal(
            [
                "Fermata: Add an account for single sign-on: Ana, Role  > No access",
                "Command line: Change an account: Ana, Role No access > Planner",
                "Ana: Sign in by single sign-on: Ana, Address  > 127.0.0.1",
            ],
            Trail()[1..]);

        Assert.Equal(Unauthorized, (await SignIn("Ana", "")).Status);
        Clock.Now += TimeSpan.FromHours(12);
        Assert.Equal(Unauthorized, await StatusWith(CookiesOf(admitted, "fermata-account")));
    }

    [Fact]
    public async Task No_name_role_or_other_issuer_takes_over_an_account()
    {
        await using var provider = await TestProvider.Start();
        var store = await StartWith(provider.Options with { NewcomersView = true });
        Assert.Equal(SeeOther, (await SignOn("s-1", "root")).Status);
        await SignOn("s-2", "Ro\u200Bot\n");
        await SignOn("s-3", "");
        await store.Change("root (2)", Role.Administrator, technician: null);

        await using var another = await TestProvider.Start();
        store = await StartWith(another.Options with { NewcomersView = true });
        await SignOn("s-1", "root");
        Account[] expected =
        [
            new("Newcomer", Role.Viewer, null, "s-3"), new(Root, Role.Administrator, null, null), new("root (2)", Role.Administrator, null, "s-1"),
            new("Root (3)", Role.Viewer, null, "s-2"), new("root (4)", Role.Viewer, null, "s-1"),
        ];
        Assert.Equal(expected, store.List());
    }

    [Fact]
    public async Task A_refusal_a_wrong_secret_and_another_browser_s_answer_sign_nobody_in()
    {
        await using var provider = await TestProvider.Start();
        await StartWith(provider.Options with { NewcomersView = true });
        var refused = await SignOn("", "Ana");
        Assert.Equal(Unauthorized, refused.Status);
        Assert.Contains("did not let you in", refused.Text);
        Assert.Contains("did not finish", (await Get("/sign-in/oidc/callback?code=made-up&state=made-up")).Text);
        Assert.Empty(Log);

        Assert.Contains("did not finish", (await Get(await AnswerTo(await Get(Begin), "s-1", "Ana"))).Text);
        Assert.Contains("Correlation failed", Logged());

        var store = await StartWith(provider.Options with { NewcomersView = true, Secret = "an-old-secret" });
        Assert.Contains("did not finish", (await SignOn("s-1", "Ana")).Text);
        Assert.Contains("invalid_client", Logged());
        Assert.Equal(Root, Assert.Single(store.List()).Name);
    }

    [Fact]
    public async Task Passwords_work_while_the_provider_is_down()
    {
        await using var provider = await TestProvider.Start();
        var options = provider.Options;
        await StartWith(options);
        var begun = await Get(Begin);
        var back = await AnswerTo(begun, "s-1", "Ana");
        await provider.Stop();
        IsDown(await Get(back, CookiesOf(begun)));

        await StartWith(options);
        IsDown(await Get(Begin));
        Assert.Equal(SeeOther, (await SignIn(Root, Password)).Status);

        void IsDown(Answer answer)
        {
            Assert.Equal(BadGateway, answer.Status);
            Assert.Contains("cannot be reached", answer.Text);
            Assert.Matches($"^Single sign-on through {options.Authority} failed: [^\n]*$", Logged());
        }
    }

    [Fact]
    public async Task Behind_a_proxy_the_provider_is_told_the_address_that_the_browser_sees()
    {
        await using var provider = await TestProvider.Start();
        await StartWith(provider.Options);
        var begun = await Get(Begin, "Host: localhost", "X-Forwarded-Proto: https", "X-Forwarded-Port: 8443", "X-Forwarded-Prefix: /fermata/");
        var asked = QueryHelpers.ParseQuery(new Uri(begun.Header("Location")).Query);
        Assert.Equal("https://localhost:8443/fermata/sign-in/oidc/callback", asked["redirect_uri"]);
        Assert.Equal(("code", "S256"), (asked["response_type"].ToString(), asked["code_challenge_method"].ToString()));
        Assert.All(
            begun.Headers.GetValues("Set-Cookie"),
            cookie => Assert.Contains("path=/fermata/sign-in/oidc/callback; secure; samesite=lax", cookie));
    }

    [Fact]
    public async Task It_needs_an_administrator_first()
    {
        await using var provider = await TestProvider.Start();
        Assert.Contains("needs an administrator", (await Assert.ThrowsAsync<AccessException>(() => Start(provider: provider.Options))).Message);
    }

    [Theory]
    [InlineData("https://id.example", "", "", "also needs FERMATA_OIDC_SECRET")]
    [InlineData("http://id.example", "secret", "", "begins with https://")]
    [InlineData("id.example", "secret", "", "begins with https://")]
    [InlineData("https://id.example", "secret", "planner", "must be none or viewer")]
    public void Settings_that_are_incomplete_or_unsafe_are_refused(string authority, string secret, string newcomers, string cause) =>
        Assert.Contains(cause, Assert.Throws<AccessException>(() => Read(authority, secret, newcomers)).Message);

    [Fact]
    public void Settings_are_read_from_the_environment()
    {
        Assert.Null(ProviderOptions.From(_ => null));
        Assert.Equal(new ProviderOptions(new Uri("https://id.example/a"), "board", "secret"), Read("https://id.example/a", "secret", ""));
        Assert.True(Read("https://id.example", "secret", "viewer")?.NewcomersView);
    }

    private static ProviderOptions? Read(string authority, string secret, string newcomers) => ProviderOptions.From(new Dictionary<string, string>
    {
        ["FERMATA_OIDC_AUTHORITY"] = authority,
        ["FERMATA_OIDC_CLIENT"] = "board",
        ["FERMATA_OIDC_SECRET"] = secret,
        ["FERMATA_OIDC_NEWCOMERS"] = newcomers,
    }.GetValueOrDefault);

    private async Task<AccountStore> StartWith(ProviderOptions provider)
    {
        await StartWithAccounts();
        await Start(provider: provider);
        return await Host.Administer();
    }

    private string Logged()
    {
        var line = Assert.Single(Log);
        Log.Clear();
        return line;
    }

    /// <summary>Fills in the provider's form, and gives the address to which it sends the browser back.</summary>
    private async Task<string> AnswerTo(Answer begun, string subject, string name)
    {
        var address = new Uri(begun.Header("Location"));
        var fields = QueryHelpers.ParseQuery(address.Query).ToDictionary(pair => pair.Key, pair => pair.Value.ToString());
        (fields["subject"], fields["called"]) = (subject, name);
        return (await Post(address.GetLeftPart(UriPartial.Path), new FormUrlEncodedContent(fields))).Header("Location");
    }

    private async Task<Answer> SignOn(string subject, string name)
    {
        var begun = await Get(Begin);
        return await Get(await AnswerTo(begun, subject, name), CookiesOf(begun));
    }
}
