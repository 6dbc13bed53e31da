using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;

namespace Fermata.Board.Storage;

internal sealed partial class BoardDatabase
{
    // Identity offers these, but the board sends no messages, and Identity's lockout would let anyone shut out an account.
    private static readonly string[] UnusedOfAccounts =
    [
        nameof(AccountRow.Email), nameof(AccountRow.NormalizedEmail), nameof(AccountRow.EmailConfirmed),
        nameof(AccountRow.PhoneNumber), nameof(AccountRow.PhoneNumberConfirmed), nameof(AccountRow.TwoFactorEnabled),
        nameof(AccountRow.LockoutEnd), nameof(AccountRow.LockoutEnabled), nameof(AccountRow.AccessFailedCount),
    ];

    public DbSet<AccountRow> Accounts => Set<AccountRow>();

    /// <summary>Whom each account is at a provider of single sign-on: its issuer, and the subject there.</summary>
    public DbSet<IdentityUserLogin<string>> Logins => Set<IdentityUserLogin<string>>();

    public DbSet<SignInRow> SignIns => Set<SignInRow>();

    public DbSet<KeyRow> Keys => Set<KeyRow>();

    private static void DescribeAccounts(ModelBuilder model)
    {
        var account = model.Entity<AccountRow>();
        Array.ForEach(UnusedOfAccounts, name => account.Ignore(name));
        account.Property(row => row.Role).HasConversion<string>();
        account.HasIndex(row => row.NormalizedUserName).IsUnique();
        model.Entity<IdentityUserLogin<string>>().HasKey(login => new { login.LoginProvider, login.ProviderKey });
        model.Entity<IdentityUserLogin<string>>().HasOne<AccountRow>().WithMany().HasForeignKey(login => login.UserId).IsRequired();
        model.Entity<SignInRow>().HasKey(signIn => signIn.Hash);
        model.Entity<SignInRow>().HasOne<AccountRow>().WithMany().HasForeignKey(signIn => signIn.AccountId);
        model.Entity<KeyRow>().HasKey(key => key.Hash);
        model.Entity<KeyRow>().Property(key => key.Role).HasConversion<string>();
    }
}
