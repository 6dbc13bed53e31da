using Fermata.Board.Access;
using Fermata.Board.Plans;
using Fermata.Board.Storage;
using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;

namespace Fermata.Board.Accounts;

/// <summary>A sign-in that has begun.</summary>
/// <param name="Cookie">The secret that the browser shows from now on.</param>
/// <param name="Mark">By this, the browser is known the next time that it gives the account's password.</param>
internal sealed record SignedIn(string Cookie, string Mark);

/// <summary>Someone as a provider of single sign-on vouches for them. Only the issuer and the subject say who they are.</summary>
/// <param name="Name">What to call a newcomer.</param>
internal sealed record ProvidedIdentity(string Issuer, string Subject, string Name);

/// <summary>The account has no role, so it is not let in.</summary>
internal sealed class NoAccessException(string name)
    : RefusedException($"Your account, {Phrases.Quote(name)}, has no access to this board. Ask an administrator to give it a role.");

/// <summary>What people do with their own accounts: signing in and out, and choosing a new password.</summary>
internal sealed class SignIns(BoardAccounts accounts, Guesses guesses)
{
    public static TimeSpan WithPassword { get; } = TimeSpan.FromDays(14);

    /// <summary>Short, because the board learns only at the next sign-in that the provider has shut someone out.</summary>
    public static TimeSpan WithProvider { get; } = TimeSpan.FromHours(12);

    public static void EndAll(AccountChange change, AccountRow account) =>
        change.Database.SignIns.Where(signIn => signIn.AccountId == account.Id).ExecuteDelete();

    public static async Task ReplacePassword(AccountChange change, AccountRow account, string password)
    {
        if (account.PasswordHash is null)
        {
            throw new RefusedException($"{Phrases.Quote(account.Name)} uses single sign-on, and has no password here.");
        }

        AccountChange.Require(await change.Users.RemovePasswordAsync(account));
        AccountChange.Require(await change.Users.AddPasswordAsync(account, password));
        EndAll(change, account);
        change.Note("Set a new password", account.Name, "Password", after: "A new one");
    }

    /// <summary>Gives the cookie's secret.</summary>
    public static string Begin(AccountChange change, AccountRow account, TimeSpan lasts)
    {
        var (cookie, now) = (Secrets.New(), change.Now);
        change.Database.SignIns.Where(signIn => signIn.EndsAt <= now).ExecuteDelete();
        change.Database.SignIns.Add(new SignInRow { Hash = Secrets.Hash(cookie), AccountId = account.Id, EndsAt = now + lasts });
        return cookie;
    }

    /// <param name="mark">What the browser was given at an earlier sign-in, if anything.</param>
    /// <exception cref="RefusedException">It is wrong, there were too many guesses, or the account has no access.</exception>
    public async Task<SignedIn> ByPassword(string name, string password, string address, string? mark = null)
    {
        var wrong = new RefusedException("The name or the password is wrong.");
        var seen = await Find(name.Trim());
        var guess = new PasswordGuess(name.Trim(), address, seen?.Name, IsKnown: seen is not null && Secrets.AreSame(mark, MarkOf(seen)));
        if (!await guesses.Try(guess, () => Passwords.IsRight(seen, password)) || seen is null)
        {
            throw wrong;
        }

        return await accounts.Change(AuthorNames.OfAccount(seen.Name), async change =>
        {
            var account = await Unchanged(change, seen) ?? throw wrong;
            change.Note("Sign in", account.Name, "Address", after: address);
            return account.Role is null
                ? throw new NoAccessException(account.Name)
                : new SignedIn(Begin(change, account, WithPassword), MarkOf(account));
        });
    }

    /// <summary>Gives the cookie's secret. Someone new gets an account of their own, whatever name they bring.</summary>
    /// <exception cref="NoAccessException">The account has no role. It is kept, for an administrator to give it one.</exception>
    public async Task<string> ByProvider(ProvidedIdentity identity, bool newcomersView, string address)
    {
        var name = await accounts.Change(AuthorNames.Board, async change =>
            (await change.Users.FindByLoginAsync(identity.Issuer, identity.Subject) ?? await Welcome(change, identity, newcomersView)).Name);
        return await accounts.Change(AuthorNames.OfAccount(name), async change =>
        {
            var account = await change.Users.FindByLoginAsync(identity.Issuer, identity.Subject);
            change.Note("Sign in by single sign-on", name, "Address", after: address);
            return account?.Role is null ? throw new NoAccessException(name) : Begin(change, account, WithProvider);
        });
    }

    /// <summary>Ends one browser's sign-in, if the ticket is one.</summary>
    public Task End(Ticket ticket) => accounts.AccountOf(ticket) is not { } account
        ? Task.CompletedTask
        : accounts.Change(AuthorNames.OfAccount(account.Name), change =>
        {
            change.Database.SignIns.Where(signIn => signIn.Hash == ticket.Hash).ExecuteDelete();
            change.Note("Sign out", account.Name, "Signed in", "Yes", "No");
        });

    /// <summary>It ends all of the account's sign-ins, this one too.</summary>
    /// <exception cref="RefusedException">The present password is wrong, or the new one will not do.</exception>
    public async Task ChangePassword(Ticket ticket, string present, string next)
    {
        var wrong = new RefusedException("That is not your present password.");
        var seen = accounts.AccountOf(ticket) ?? throw new RefusedException("You are no longer signed in.");
        if (!await guesses.Try(new PasswordGuess(seen.Name, "an open page", seen.Name, IsKnown: true), () => Passwords.IsRight(seen, present)))
        {
            throw wrong;
        }

        await accounts.Change(
            AuthorNames.OfAccount(seen.Name), async change => await ReplacePassword(change, await Unchanged(change, seen) ?? throw wrong, next));
    }

    // Identity gives an account a new stamp with each password.
    private static string MarkOf(AccountRow account) => Secrets.Derive(account.SecurityStamp ?? Secrets.New(), "fermata known browser"u8);

    // A password is checked before the transaction, so as not to hold up other writers. It may have been replaced since.
    private static async Task<AccountRow?> Unchanged(AccountChange change, AccountRow seen) =>
        await change.Users.FindByIdAsync(seen.Id) is { } account && account.SecurityStamp == seen.SecurityStamp ? account : null;

    private static async Task<AccountRow> Welcome(AccountChange change, ProvidedIdentity identity, bool newcomersView)
    {
        var account = new AccountRow { UserName = AuthorNames.Near(change.Database, identity.Name), Role = newcomersView ? Role.Viewer : null };
        AccountChange.Require(await change.Users.CreateAsync(account));
        var login = new UserLoginInfo(identity.Issuer, identity.Subject, providerDisplayName: null);
        AccountChange.Require(await change.Users.AddLoginAsync(account, login));
        change.Note("Add an account for single sign-on", account.Name, "Role", after: AccountWords.Of(account.Role));
        return account;
    }

    private async Task<AccountRow?> Find(string name)
    {
        using var database = accounts.Open();
        using var users = Passwords.ManagerOn(database);
        return await users.FindByNameAsync(name);
    }
}
