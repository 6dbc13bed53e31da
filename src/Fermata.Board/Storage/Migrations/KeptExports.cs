using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace Fermata.Board.Storage.Migrations;

/// <summary>Adds the exports that plans' work came from. A plan that is already there has none.</summary>
[DbContext(typeof(BoardDatabase))]
[Migration("20270109000000_KeptExports")]
internal sealed class KeptExports : Migration
{
    protected override void Up(MigrationBuilder migrationBuilder) => migrationBuilder.Sql("""
        CREATE TABLE Exports (
            PlanId INTEGER NOT NULL CONSTRAINT PK_Exports PRIMARY KEY REFERENCES Plans (Id) ON DELETE CASCADE,
            Name TEXT NOT NULL, Encoding TEXT, Reading BLOB NOT NULL, Content BLOB NOT NULL);
        """);
}
