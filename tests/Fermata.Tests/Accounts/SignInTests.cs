using System.Net;
using System.Text;
using Fermata.Board.Access;
using Fermata.Board.Accounts;
using Fermata.Board.Hosting;
using Fermata.Board.Storage;
using Fermata.Tests.Api;
using static System.Net.HttpStatusCode;

namespace Fermata.Tests.Accounts;

public class SignInTests : AccountsTest
{
    private const string Token = LockedServer.Token;

    [Fact]
    public async Task The_first_account_closes_every_door_and_a_password_opens_them()
    {
        await Start();
        Assert.Equal(OK, await StatusWith());
        Assert.DoesNotContain("Sign in to Fermata", (await Get("/sign-in", "Accept: text/html")).Text);

        await Host.Administer();
        var answer = await SignIn(" rOOT ", Password);
        Assert.Equal((SeeOther, "/plans/1"), (answer.Status, answer.Header("Location")));
        Assert.All(answer.Headers.GetValues("Set-Cookie"), cookie => Assert.EndsWith("samesite=lax; httponly", cookie));
        foreach (var (method, path) in AccessTests.Doors)
        {
            Assert.Equal(Unauthorized, (await Knock()).Status);
            Assert.Equal(Unauthorized, (await Knock(CookiesOf(answer, "fermata-browser"))).Status);
            Assert.Equal(OK, (await Knock(CookiesOf(answer))).Status);

            Task<Answer> Knock(params string[] headers) => method == HttpMethod.Get ? Get(path, headers) : Post(path, new StringContent(""), headers);
        }

        Assert.Equal(Forbidden, (await SignIn(Root, Password, "Origin: http://other.example")).Status);
    }

    [Fact]
    public async Task A_wrong_password_and_an_unknown_name_get_the_same_answer()
    {
        await StartWithAccounts();
        var (known, unknown) = (await SignIn(Root, "not the password"), await SignIn("Nobody", Password));
        Assert.Equal((Unauthorized, ""), (known.Status, known.Header("Set-Cookie")));
        Assert.Contains("The name or the password is wrong.", known.Text);
        Assert.Equal((known.Status, known.Text), (unknown.Status, unknown.Text.Replace("Nobody", Root)));

        Assert.Equal(Unauthorized, (await Post("/sign-in", new StringContent("{}"))).Status);
        Assert.Equal(Unauthorized, (await SignIn(Root, new string('x', 20_000))).Status);
    }

    [Fact]
    public async Task A_sign_in_outlasts_a_restart_on_another_port_but_not_two_weeks()
    {
        await StartWithAccounts();
        var cookies = CookiesOf(await SignIn(Root, Password));

        // Another host name needs no token now.
        await Start(hosts: "plans.example");
        Clock.Now += TimeSpan.FromDays(14) - TimeSpan.FromSeconds(1);
        Assert.Equal((OK, Unauthorized), (await StatusWith(cookies, "Host: plans.example"), await StatusWith("Host: plans.example")));

        Clock.Now += TimeSpan.FromSeconds(1);
        Assert.Equal(Unauthorized, await StatusWith(cookies));
        Assert.Contains("You are no longer signed in.", (await Get("/", cookies, "Accept: text/html")).Text);
    }

    [Fact]
    public async Task A_database_without_accounts_is_not_shared_without_a_token()
    {
        await Start();
        var refusal = await Assert.ThrowsAsync<AccessException>(() => Start(hosts: "plans.example"));
        Assert.Contains("needs an access token or accounts", refusal.Message);
        Assert.False(FolderClaim.IsTaken(Data));
    }

    [Fact]
    public async Task A_new_password_a_removal_and_the_loss_of_its_role_end_an_account_s_sign_ins_for_good()
    {
        var store = await StartWithAccounts();
        var (ana, ben) = (await Host.CookieHeader(Role.Planner, "Ana"), await Host.CookieHeader(Role.Planner, "Ben"));
        var (cy, root) = (await Host.CookieHeader(Role.Planner, "Cy"), await Host.CookieHeader(Role.Administrator, Root));
        Assert.Equal((OK, OK, OK), (await StatusWith(ana), await StatusWith(ben), await StatusWith(cy)));

        await store.SetPassword("Ana", "another good password");
        await store.Remove("Ben");
        await store.Change("Cy", role: null, technician: null);
        Assert.Equal((Unauthorized, SeeOther), ((await SignIn("Ana", Password)).Status, (await SignIn("Ana", "another good password")).Status));
        Assert.Equal(Forbidden, (await SignIn("Cy", Password)).Status);

        await store.Add("Ben", Password, Role.Planner);
        await store.Change("Cy", Role.Planner, technician: null);
        Assert.Equal((Unauthorized, Unauthorized, Unauthorized), (await StatusWith(ana), await StatusWith(ben), await StatusWith(cy)));
        Assert.Equal(OK, await StatusWith(root));
    }

    [Fact]
    public async Task A_sign_in_stands_for_the_account_as_it_is_now()
    {
        var store = await StartWithAccounts();
        var ticket = Ticket.OfSignIn((await Host.CookieOf(Role.Planner, "Ana")).Value);
        Assert.Equal(new Caller("Ana", Role.Planner) { KnownBy = Credential.Account }, Host.Accounts().CallerOf(ticket));

        await store.Change("ana", Role.Viewer, "ana.b");
        Assert.Equal(new Caller("Ana", Role.Viewer) { KnownBy = Credential.Account, Technician = "ana.b" }, Host.Accounts().CallerOf(ticket));
    }

    [Fact]
    public async Task A_key_works_until_it_is_revoked_and_no_secret_is_in_the_database()
    {
        var store = await StartWithAccounts();
        var (key, cookie) = (await store.MakeKey("Maximo", Role.Viewer), await Host.CookieOf(Role.Administrator, Root));
        Assert.Equal(OK, await StatusWith($"Authorization: Bearer {key}"));
        Assert.Equal(new Caller("Maximo", Role.Viewer) { KnownBy = Credential.Key }, Host.Accounts().CallerOf(Ticket.OfKey(key)));
        Assert.Equal(Unauthorized, await StatusWith($"Authorization: Bearer {cookie.Value}"));
        Assert.Equal(Unauthorized, await StatusWith($"Authorization: Bearer {store.Keys()[0].Hash}"));

        var stored = Encoding.Latin1.GetString(File.ReadAllBytes(DataFolder.DatabaseIn(Data))) + string.Concat(Trail());
        Assert.Contains("Maximo", stored);
        Assert.All([key[AccountStore.KeyPrefix.Length..], cookie.Value, Password], secret => Assert.DoesNotContain(secret, stored));

        await store.RevokeKey("Maximo");
        Assert.Contains("revoked", (await Get("/api/plans", $"Authorization: Bearer {key}")).Refusal(Unauthorized));
    }

    [Fact]
    public async Task The_token_goes_on_working_beside_accounts_and_a_browser_has_one_or_the_other()
    {
        await StartWithAccounts(Token);
        Assert.Equal(Role.Planner, Host.Accounts().CallerOf(Ticket.Token)?.Role);
        var pass = CookiesOf(await Get($"/?token={Token}"));
        Assert.Equal((OK, OK), (await StatusWith($"Authorization: Bearer {Token}"), await StatusWith(pass)));

        var signedIn = await SignIn(Root, Password, pass);
        Assert.Contains($"fermata-{Host.Address.Port}=; expires=Thu, 01 Jan 1970", signedIn.Header("Set-Cookie"));

        var account = CookiesOf(signedIn, "fermata-account");
        Assert.Equal(OK, await StatusWith(account));
        await Get($"/?token={Token}", account);
        Assert.Equal(Unauthorized, await StatusWith(account));
    }

    [Fact]
    public async Task A_board_that_has_lost_its_database_lets_nobody_in()
    {
        await StartWithAccounts();
        var cookie = await Host.CookieHeader(Role.Administrator, Root);
        File.Delete(DataFolder.DatabaseIn(Data));
        Assert.Equal(Unauthorized, (await Get("/assets/board.js")).Status);
        Assert.Contains("has been moved or deleted", (await Get("/assets/board.js", cookie)).Refusal(HttpStatusCode.ServiceUnavailable));
        Assert.True(Log.TryDequeue(out _));
    }
}
