using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace Fermata.Board.Storage.Migrations;

/// <summary>Adds accounts, their sign-ins and programs' keys. A board that is already there has none, and goes on as it was.</summary>
[DbContext(typeof(BoardDatabase))]
[Migration("20270109220000_Accounts")]
internal sealed class AccountTables : Migration
{
    protected override void Up(MigrationBuilder migrationBuilder) => migrationBuilder.Sql("""
        CREATE TABLE Accounts (
            Id TEXT NOT NULL CONSTRAINT PK_Accounts PRIMARY KEY, UserName TEXT, NormalizedUserName TEXT, PasswordHash TEXT,
            SecurityStamp TEXT, ConcurrencyStamp TEXT, Role TEXT, Technician TEXT);
        CREATE UNIQUE INDEX IX_Accounts_NormalizedUserName ON Accounts (NormalizedUserName);
        CREATE TABLE Logins (
            LoginProvider TEXT NOT NULL, ProviderKey TEXT NOT NULL, ProviderDisplayName TEXT,
            UserId TEXT NOT NULL REFERENCES Accounts (Id) ON DELETE CASCADE,
            CONSTRAINT PK_Logins PRIMARY KEY (LoginProvider, ProviderKey));
        CREATE INDEX IX_Logins_UserId ON Logins (UserId);
        CREATE TABLE SignIns (
            Hash TEXT NOT NULL CONSTRAINT PK_SignIns PRIMARY KEY,
            AccountId TEXT NOT NULL REFERENCES Accounts (Id) ON DELETE CASCADE, EndsAt TEXT NOT NULL);
        CREATE INDEX IX_SignIns_AccountId ON SignIns (AccountId);
        CREATE TABLE Keys (
            Hash TEXT NOT NULL CONSTRAINT PK_Keys PRIMARY KEY, Name TEXT NOT NULL, Role TEXT NOT NULL, MadeAt TEXT NOT NULL);
        """);
}
