using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace Fermata.Board.Storage.Migrations;

/// <summary>Adds which publication each person has acknowledged. In a plan that is already there, nobody has acknowledged any.</summary>
[DbContext(typeof(BoardDatabase))]
[Migration("20261227000000_SeenPublications")]
internal sealed class SeenPublications : Migration
{
    protected override void Up(MigrationBuilder migrationBuilder) => migrationBuilder.Sql("""
        CREATE TABLE Seen (
            PlanId INTEGER NOT NULL REFERENCES Plans (Id) ON DELETE CASCADE, Technician TEXT NOT NULL, Publication INTEGER NOT NULL,
            CONSTRAINT PK_Seen PRIMARY KEY (PlanId, Technician));
        """);
}
