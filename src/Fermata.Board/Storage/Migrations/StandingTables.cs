using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace Fermata.Board.Storage.Migrations;

/// <summary>Adds sites. Every plan that is already there stays by itself, until a planner makes a site of it.</summary>
[DbContext(typeof(BoardDatabase))]
[Migration("20270109230000_Sites")]
internal sealed class StandingTables : Migration
{
    protected override void Up(MigrationBuilder migrationBuilder) => migrationBuilder.Sql("""
        ALTER TABLE Plans ADD SiteId INTEGER;
        ALTER TABLE Steps ADD SiteBefore TEXT;
        ALTER TABLE Steps ADD SiteAfter TEXT;

        CREATE TABLE Sites (
            PlanId INTEGER NOT NULL CONSTRAINT PK_Sites PRIMARY KEY REFERENCES Plans (Id) ON DELETE CASCADE, Standing BLOB NOT NULL);

        CREATE TABLE ClosedPlans (
            PlanId INTEGER NOT NULL CONSTRAINT PK_ClosedPlans PRIMARY KEY REFERENCES Plans (Id) ON DELETE CASCADE,
            Revision INTEGER NOT NULL, RecordSeen INTEGER NOT NULL, Summary BLOB NOT NULL);
        """);
}
