using Fermata.Board.Access;
using Fermata.Board.Running;
using Fermata.Board.Storage;
using Microsoft.EntityFrameworkCore;

namespace Fermata.Board.Accounts;

/// <summary>Says whom a ticket belongs to. It asks the database each time, so it also knows what the command line has just changed.</summary>
internal sealed class BoardAccounts
{
    private readonly DataFolder folder;
    private readonly TimeProvider time;
    private volatile bool areInUse;

    public BoardAccounts(DataFolder folder, TimeProvider time)
    {
        (this.folder, this.time) = (folder, time);
        using var database = folder.Open();
        areInUse = database.Accounts.Any();
    }

    /// <summary>Raised, on the caller's thread, after this process has changed an account, a key or a sign-in.</summary>
    public event Action? Changed;

    /// <summary>Whether the board has accounts. Once it has, it keeps them, because the last administrator stays.</summary>
    public bool AreInUse => areInUse;

    public DateTime Now => time.GetUtcNow().UtcDateTime;

    public BoardDatabase Open() => folder.Open();

    /// <summary>Null if the ticket does not hold, or no longer does.</summary>
    public Caller? CallerOf(Ticket ticket) => ticket.Kind switch
    {
        Credential.Computer when !AreInUse => Caller.Unnamed,
        Credential.Token => Caller.Unnamed with { KnownBy = Credential.Token },
        Credential.Account when AccountOf(ticket) is { Role: { } role } account =>
            new Caller(account.Name, role) { Technician = account.Technician, KnownBy = Credential.Account },
        Credential.Key when KeyOf(ticket) is { } key => new Caller(key.Name, key.Role) { KnownBy = Credential.Key },
        _ => null,
    };

    /// <summary>Null unless the ticket is a sign-in that has not ended.</summary>
    public AccountRow? AccountOf(Ticket ticket)
    {
        if (!AreInUse || ticket.Kind != Credential.Account)
        {
            return null;
        }

        using var database = Open();
        var now = Now;
        var signIns = database.SignIns.Where(signIn => signIn.Hash == ticket.Hash && signIn.EndsAt > now);
        return database.Accounts.AsNoTracking().FirstOrDefault(account => signIns.Any(signIn => signIn.AccountId == account.Id));
    }

    /// <summary>Does some work and writes its entries in the audit trail, both or neither.</summary>
    /// <param name="author">Whom the entries name.</param>
    public async Task<T> Change<T>(Author author, Func<AccountChange, Task<T>> work)
    {
        T result;
        using (var database = Open())
        {
            // It takes the write lock at once, so what the work reads stays true, even against another process.
            using var transaction = database.Database.BeginTransaction();
            using var change = new AccountChange(database, author, Now);
            result = await work(change);
            change.Save();
            var hasAccounts = database.Accounts.Any();
            transaction.Commit();
            areInUse = hasAccounts;
        }

        Changed?.Invoke();
        return result;
    }

    public Task Change(Author author, Func<AccountChange, Task> work) => Change(author, async change =>
    {
        await work(change);
        return true;
    });

    public Task Change(Author author, Action<AccountChange> work) => Change(author, change =>
    {
        work(change);
        return Task.CompletedTask;
    });

    private KeyRow? KeyOf(Ticket ticket)
    {
        if (!AreInUse)
        {
            return null;
        }

        using var database = Open();
        return database.Keys.AsNoTracking().FirstOrDefault(key => key.Hash == ticket.Hash);
    }
}
