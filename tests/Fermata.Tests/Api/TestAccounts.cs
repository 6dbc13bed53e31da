using Fermata.Board.Access;
using Fermata.Board.Accounts;
using Fermata.Board.Hosting;
using Microsoft.Extensions.DependencyInjection;

namespace Fermata.Tests.Api;

/// <summary>Gives a running board accounts, and lets a test be anyone on it without going through the sign-in page.</summary>
internal static class TestAccounts
{
    public const string Password = "correct horse battery";

    /// <summary>The administrator whom the board gets first.</summary>
    public const string First = "Root";

    public static BoardAccounts Accounts(this BoardHost host) => host.Services.GetRequiredService<BoardAccounts>();

    /// <summary>From here on, the board lets in nobody who has not signed in.</summary>
    public static async Task<AccountStore> Administer(this BoardHost host)
    {
        var store = AccountStore.OfCommandLine(host.Accounts());
        if (!host.Accounts().AreInUse)
        {
            await store.Add(First, Password, Role.Administrator);
        }

        return store;
    }

    /// <summary>A browser's cookie for an account, which is made if need be. It holds wherever a test sets the clock.</summary>
    public static async Task<(string Name, string Value)> CookieOf(this BoardHost host, Role role, string? name = null, string? technician = null)
    {
        var (store, called) = (await host.Administer(), name ?? $"Some {role}");
        if (!store.List().Exists(account => account.Name == called))
        {
            await store.Add(called, Password, role, technician);
        }

        var secret = await host.Accounts().Change(
            AuthorNames.Board, async change => SignIns.Begin(change, await change.Find(called), TimeSpan.FromDays(36_500)));
        return (host.Services.GetRequiredService<SignInCookies>().SignInName, secret);
    }

    /// <summary>The header "Cookie: …" of a signed-in browser, as <see cref="ApiTest"/> takes it.</summary>
    public static async Task<string> CookieHeader(this BoardHost host, Role role, string? name = null, string? technician = null)
    {
        var cookie = await host.CookieOf(role, name, technician);
        return $"Cookie: {cookie.Name}={cookie.Value}";
    }

    /// <summary>The header "Authorization: …" with a new key.</summary>
    public static async Task<string> KeyHeader(this BoardHost host, Role role, string? name = null)
    {
        var store = await host.Administer();
        return $"Authorization: Bearer {await store.MakeKey(name ?? $"Key {store.Keys().Count + 1}", role)}";
    }
}
