using Fermata.Board.Access;
using Fermata.Board.Auditing;
using Fermata.Board.Plans;
using Fermata.Board.Running;
using Fermata.Board.Storage;
using Microsoft.EntityFrameworkCore;

namespace Fermata.Board.Accounts;

/// <summary>An account as it is listed.</summary>
/// <param name="Role">Null for no access.</param>
/// <param name="Subject">What its provider of single sign-on knows it by; null if it has a password instead.</param>
internal sealed record Account(string Name, Role? Role, string? Technician, string? Subject);

/// <summary>What an administrator does with accounts and keys. A change that is refused throws <see cref="RefusedException"/>.</summary>
internal sealed class AccountStore
{
    public const string KeyPrefix = "fermata_";

    private const string Adding = "Add an account";
    private const string Changing = "Change an account";
    private const int LongestTechnician = 200;

    private readonly BoardAccounts accounts;
    private readonly Author author;

    /// <exception cref="RefusedException">The caller is no administrator.</exception>
    public AccountStore(BoardAccounts accounts, Caller caller)
    {
        this.accounts = accounts;
        author = caller is { Role: Role.Administrator, Name: { } name }
            ? new Author(name, "") { KnownBy = caller.KnownBy }
            : throw new RefusedException("Only an administrator manages accounts and keys.");
    }

    /// <summary>Whoever can write the database needs no password.</summary>
    public static AccountStore OfCommandLine(BoardAccounts accounts) =>
        new(accounts, new Caller(AuthorNames.CommandLine.Name, Role.Administrator) { KnownBy = Credential.CommandLine });

    public List<Account> List()
    {
        using var database = accounts.Open();
        var subjects = database.Logins.AsNoTracking().ToDictionary(login => login.UserId, login => login.ProviderKey);
        return [.. database.Accounts.AsNoTracking().OrderBy(row => row.NormalizedUserName).AsEnumerable()
            .Select(row => new Account(row.Name, row.Role, row.Technician, subjects.GetValueOrDefault(row.Id)))];
    }

    public Task Add(string name, string password, Role? role, string? technician = null) => accounts.Change(author, async change =>
    {
        if (role != Role.Administrator && !change.Database.Accounts.Any())
        {
            throw new RefusedException("The first account must be an administrator, who can then add the others.");
        }

        var account = new AccountRow { UserName = AuthorNames.Free(change.Database, name), Role = role };
        change.Note(Adding, account.Name, "Role", after: AccountWords.Of(role));
        Link(change, account, technician, Adding);
        AccountChange.Require(await change.Users.CreateAsync(account, password));
    });

    public Task Change(string name, Role? role, string? technician) => accounts.Change(author, async change =>
    {
        var account = await change.Find(name);
        if (role != account.Role)
        {
            RequireAnotherAdministrator(change, account);
            change.Note(Changing, account.Name, "Role", AccountWords.Of(account.Role), AccountWords.Of(role));
            account.Role = role;
        }

        // Otherwise they would come back to life with the next role.
        if (role is null)
        {
            SignIns.EndAll(change, account);
        }

        Link(change, account, technician, Changing);
        AccountChange.Require(await change.Users.UpdateAsync(account));
    });

    /// <summary>It ends all of the account's sign-ins.</summary>
    public Task SetPassword(string name, string password) =>
        accounts.Change(author, async change => await SignIns.ReplacePassword(change, await change.Find(name), password));

    public Task Remove(string name) => accounts.Change(author, async change =>
    {
        var account = await change.Find(name);
        RequireAnotherAdministrator(change, account);
        change.Note("Remove an account", account.Name, "Role", before: AccountWords.Of(account.Role));
        AccountChange.Require(await change.Users.DeleteAsync(account));
    });

    public List<KeyRow> Keys()
    {
        using var database = accounts.Open();
        return [.. database.Keys.AsNoTracking().OrderBy(key => key.Name)];
    }

    /// <summary>Gives the key itself, which cannot be had again.</summary>
    public async Task<string> MakeKey(string name, Role role)
    {
        var secret = KeyPrefix + Secrets.New();
        await accounts.Change(author, change =>
        {
            var key = new KeyRow { Hash = Secrets.Hash(secret), Name = AuthorNames.Free(change.Database, name), Role = role, MadeAt = change.Now };
            change.Database.Keys.Add(key);
            change.Note("Make a key", key.Name, "Role", after: AccountWords.Of(role), kind: AuditKind.Key);
        });
        return secret;
    }

    public Task RevokeKey(string name) => accounts.Change(author, change =>
    {
        var key = change.Database.Keys.FirstOrDefault(row => row.Name == name)
            ?? throw new RefusedException($"There is no key named {Phrases.Quote(name)}.");
        change.Database.Keys.Remove(key);
        change.Note("Revoke a key", key.Name, "Role", before: AccountWords.Of(key.Role), kind: AuditKind.Key);
    });

    private static void Link(AccountChange change, AccountRow account, string? typed, string action)
    {
        var technician = string.IsNullOrWhiteSpace(typed) ? null : typed.Trim();
        if (technician?.Length > LongestTechnician)
        {
            throw new RefusedException($"A technician's id has {LongestTechnician} characters at most.");
        }

        if (technician != account.Technician)
        {
            change.Note(action, account.Name, "Technician", account.Technician, technician);
            account.Technician = technician;
        }
    }

    private static void RequireAnotherAdministrator(AccountChange change, AccountRow leaving)
    {
        if (!change.Database.Accounts.Any(other => other.Role == Role.Administrator && other.Id != leaving.Id))
        {
            throw new RefusedException($"{Phrases.Quote(leaving.Name)} is the last administrator. Make another one first.");
        }
    }
}
