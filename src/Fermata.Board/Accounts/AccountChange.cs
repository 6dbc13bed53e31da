using Fermata.Board.Auditing;
using Fermata.Board.Plans;
using Fermata.Board.Running;
using Fermata.Board.Storage;
using Microsoft.AspNetCore.Identity;

namespace Fermata.Board.Accounts;

/// <summary>One transaction on the accounts and keys.</summary>
internal sealed class AccountChange(BoardDatabase database, Author author, DateTime now) : IDisposable
{
    private readonly List<(string Action, AuditChange Change)> notes = [];

    public BoardDatabase Database => database;

    public DateTime Now => now;

    public UserManager<AccountRow> Users { get; } = Passwords.ManagerOn(database);

    /// <exception cref="RefusedException">Identity refused.</exception>
    public static void Require(IdentityResult result)
    {
        if (!result.Succeeded)
        {
            throw new RefusedException(result.Errors.First().Description);
        }
    }

    /// <exception cref="RefusedException">There is no such account.</exception>
    public async Task<AccountRow> Find(string name) => await Users.FindByNameAsync(name.Trim())
        ?? throw new RefusedException($"There is no account named {Phrases.Quote(name)}."
            + Phrases.DidYouMean(name, [.. database.Accounts.AsEnumerable().Select(account => account.Name)]));

    /// <summary>Adds to the audit trail. No secret may be given.</summary>
    public void Note(string action, string name, string field, string? before = null, string? after = null, AuditKind kind = AuditKind.Account) =>
        notes.Add((action, new AuditChange(kind, name, name, field, before, after)));

    public void Save()
    {
        database.SaveChanges();
        foreach (var entry in notes.GroupBy(note => note.Action, note => note.Change))
        {
            new AuditWriter(database, author, now).Add(entry.Key, [.. entry]);
        }
    }

    public void Dispose() => Users.Dispose();
}
