using Microsoft.EntityFrameworkCore;

namespace Fermata.Board.Storage.Migrations;

internal sealed partial class BoardDatabaseModelSnapshot
{
    private static void BuildAccounts(ModelBuilder modelBuilder)
    {
        const string Account = "Fermata.Board.Storage.AccountRow";
        modelBuilder.Entity(Account, account =>
        {
            account.Property<string>("Id").HasColumnType("TEXT");
            account.Property<string>("ConcurrencyStamp").HasColumnType("TEXT");
            account.Property<string>("NormalizedUserName").HasColumnType("TEXT");
            account.Property<string>("PasswordHash").HasColumnType("TEXT");
            account.Property<string>("Role").HasColumnType("TEXT");
            account.Property<string>("SecurityStamp").HasColumnType("TEXT");
            account.Property<string>("Technician").HasColumnType("TEXT");
            account.Property<string>("UserName").HasColumnType("TEXT");
            account.HasKey("Id");
            account.HasIndex("NormalizedUserName").IsUnique();
            account.ToTable("Accounts");
        });
        modelBuilder.Entity("Microsoft.AspNetCore.Identity.IdentityUserLogin<string>", login =>
        {
            login.Property<string>("LoginProvider").HasColumnType("TEXT");
            login.Property<string>("ProviderKey").HasColumnType("TEXT");
            login.Property<string>("ProviderDisplayName").HasColumnType("TEXT");
            login.Property<string>("UserId").IsRequired().HasColumnType("TEXT");
            login.HasKey("LoginProvider", "ProviderKey");
            login.HasIndex("UserId");
            login.ToTable("Logins");
            login.HasOne(Account, null).WithMany().HasForeignKey("UserId").OnDelete(DeleteBehavior.Cascade).IsRequired();
        });
        modelBuilder.Entity("Fermata.Board.Storage.SignInRow", signIn =>
        {
            signIn.Property<string>("Hash").HasColumnType("TEXT");
            signIn.Property<string>("AccountId").IsRequired().HasColumnType("TEXT");
            signIn.Property<DateTime>("EndsAt").HasColumnType("TEXT");
            signIn.HasKey("Hash");
            signIn.HasIndex("AccountId");
            signIn.ToTable("SignIns");
            signIn.HasOne(Account, null).WithMany().HasForeignKey("AccountId").OnDelete(DeleteBehavior.Cascade).IsRequired();
        });
        modelBuilder.Entity("Fermata.Board.Storage.KeyRow", key =>
        {
            key.Property<string>("Hash").HasColumnType("TEXT");
            key.Property<DateTime>("MadeAt").HasColumnType("TEXT");
            key.Property<string>("Name").IsRequired().HasColumnType("TEXT");
            key.Property<string>("Role").IsRequired().HasColumnType("TEXT");
            key.HasKey("Hash");
            key.ToTable("Keys");
        });
    }
}
