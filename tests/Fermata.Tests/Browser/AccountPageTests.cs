using System.Text;
using Fermata.Board.Access;
using Fermata.Board.Accounts;
using Fermata.Board.Storage;
using Fermata.Tests.Api;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Playwright;

namespace Fermata.Tests.Browser;

public class AccountPageTests(SharedBrowser shared) : BrowserTest(shared)
{
    private const string Password = TestAccounts.Password;
    private const string Ended = "You are no longer signed in.";

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task An_administrator_adds_a_planner_who_works_under_their_name_changes_their_password_and_signs_out()
    {
        IsTurnedAway = true;
        await Start();
        await Host.Administer();
        var root = await Visit("accounts");
        await SignIn(root, TestAccounts.First, "a wrong password");
        await root.Says("The name or the password is wrong.");
        await IsAccessible(root);
        await SignIn(root, TestAccounts.First, Password);

        await root.OpenForm("Add an account");
        await root.Field("Name").FillAsync("Ana <b>");
        await root.Field("Role").SelectOptionAsync("Planner");
        await root.Field("New password").FillAsync(Password);
        await root.Press("Add");
        await root.Says("The two passwords differ.");
        await IsAccessible(root);
        await root.Field("The same again").FillAsync(Password);
        await root.Confirm("Add");
        await root.Button("Change Ana <b>").WaitForAsync();

        var ana = await Visit();
        await SignIn(ana, "Ana <b>", Password);
        await ana.Choose("Try the example");
        await ana.Button("Solve").WaitForAsync();
        using (var database = Host.Accounts().Open())
        {
            Assert.Equal("Ana <b>", database.Audit.First(entry => entry.PlanId == 1 && entry.KnownBy == Credential.Account).Author);
        }

        await ana.Press("Account of Ana <b>");
        await ana.Says("Ana <b> · Planner");
        await IsAccessible(ana);
        await ana.GetByText("Change password…").ClickAsync();
        await ana.Field("Present password").FillAsync(Password);
        await ana.Field("New password").FillAsync("a better password");
        await ana.Field("The same again").FillAsync("a better password");
        await IsAccessible(ana);
        await ana.Press("Change password");
        await ana.Says(Ended);
        await SignIn(ana, "Ana <b>", "a better password");
        await ana.Button("Solve").WaitForAsync();

        // A second tab, and a copy of the cookie in another browser.
        var (tab, copy) = (await ana.Context.NewPageAsync(), await NewWindow());
        var cookies = await ana.Context.CookiesAsync();
        await copy.Context.AddCookiesAsync(cookies.Select(kept => new Cookie { Name = kept.Name, Value = kept.Value, Url = $"{Address}" }));
        await Task.WhenAll(tab.GotoAsync(""), copy.GotoAsync(""));
        await Task.WhenAll(tab.Says("Your plans"), copy.Says("Your plans"));
        await ana.Press("Account of Ana <b>");
        await ana.GetByText("Sign out").ClickAsync();
        await Task.WhenAll(ana.Says("Sign in to Fermata"), tab.Says("Sign in to Fermata"), copy.Says(Ended));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task A_new_role_and_a_removal_reach_an_open_page_and_a_key_is_shown_once()
    {
        IsTurnedAway = true;
        await Start();
        var (root, ana) = (await VisitAs(Role.Administrator, name: TestAccounts.First), await VisitAs(Role.Administrator, "accounts", "Ana"));
        await ana.Button("Make a key").WaitForAsync();
        await root.Press("Account of Root");
        await root.GetByText("Accounts and keys").ClickAsync();
        await root.OpenForm("Change Ana");
        await root.Field("Role").SelectOptionAsync("Viewer");
        await root.Field("Technician").FillAsync("ana");
        await root.Confirm("Save");
        await root.Says("technician ana");
        await ana.Says("Your role may not open this page");

        await root.Press("Remove Ana");
        await root.Confirm("Remove");
        await ana.Says(Ended);
        await root.Press("Remove Root");
        await root.Locator(".mud-dialog").GetByRole(AriaRole.Button, new() { Name = "Remove" }).ClickAsync();
        await root.Says("'Root' is the last administrator.");
        await root.Confirm("Cancel");

        await root.OpenForm("Make a key");
        await root.Field("Name").FillAsync("Maximo");
        await root.Confirm("Make key");
        var key = await root.Locator("code").InnerTextAsync();
        Assert.Equal("Maximo", Host.Accounts().CallerOf(Ticket.OfKey(key))?.Name);
        await IsAccessible(root);
        await root.ReloadAsync();
        await root.Press("Revoke Maximo");
        Assert.DoesNotContain(key, await root.ContentAsync());
        await root.Confirm("Revoke");
        await root.Says("There are none.");
        Assert.Null(Host.Accounts().CallerOf(Ticket.OfKey(key)));
    }

    [Fact]
    public async Task A_page_that_does_not_hear_of_its_end_can_do_nothing_more()
    {
        await Start();
        var (cookie, page) = (await Host.CookieOf(Role.Planner, "Ana"), await NewWindow());
        await page.Context.AddCookiesAsync([new() { Name = cookie.Name, Value = cookie.Value, Url = $"{Address}" }]);
        var (isDeaf, toldToLeave) = (false, new TaskCompletionSource());
        await page.RouteWebSocketAsync("**/_blazor*", socket => socket.ConnectToServer().OnMessage(frame =>
        {
            var bytes = frame.Binary ?? Encoding.UTF8.GetBytes(frame.Text ?? "");
            if (!isDeaf)
            {
                socket.Send(bytes);
            }
            else if (bytes.AsSpan().IndexOf("location.reload"u8) >= 0)
            {
                toldToLeave.TrySetResult();
            }
        }));
        await page.GotoAsync("");
        await page.Says("Try the example");

        // The board is not told of what another process does, so only its own check stands before the click.
        isDeaf = true;
        Assert.Equal(0, Run("accounts", "remove", "Ana", "--data", PathOf("data")).Exit);
        await page.Choose("Try the example");
        await toldToLeave.Task.WaitAsync(TimeSpan.FromMinutes(1));
        Assert.Empty(Host.Services.GetRequiredService<PlanStore>().List());
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task An_open_page_outlasts_a_restart_and_ends_when_its_sign_in_runs_out()
    {
        (IsTurnedAway, IsCutOff) = (true, true);
        await Start();
        await Host.Administer();
        var page = await Visit();
        await SignIn(page, TestAccounts.First, Password);
        await page.Says("Try the example");
        await page.EvaluateAsync("window.isOld = true");
        await Stop();
        await Start();
        await page.WaitForFunctionAsync("() => !window.isOld && document.querySelector('.account-menu')");

        Clock.Now += SignIns.WithPassword;
        await page.Says(Ended);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Accounts_are_out_of_sight_until_there_are_any_and_the_token_then_has_no_name_to_type()
    {
        IsTurnedAway = true;
        await Start(LockedServer.Token);
        var page = await Visit($"?token={LockedServer.Token}");
        await page.Says("Try the example");
        Assert.Equal(1, await page.Locator("header :is(a, button)").CountAsync());

        await Host.Administer();
        page = await Visit();
        await page.GetByText("I have the board's token").ClickAsync();
        await page.GetByLabel("Access token").FillAsync(LockedServer.Token);
        await IsAccessible(page);
        await page.Press("Use the token");
        await page.Choose("Try the example");
        await page.Button("Solve").WaitForAsync();
        Assert.Equal(0, await page.Button("Your name").CountAsync());
        await page.Follow("Sign in with an account");
        await SignIn(page, TestAccounts.First, Password);
        await page.Button("Account of Root").WaitForAsync();
    }

    private static async Task SignIn(IPage page, string name, string password)
    {
        await page.GetByLabel("Name", new() { Exact = true }).FillAsync(name);
        await page.GetByLabel("Password", new() { Exact = true }).FillAsync(password);
        await page.Press("Sign in");
    }
}
