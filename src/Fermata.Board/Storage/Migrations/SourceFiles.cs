using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace Fermata.Board.Storage.Migrations;

/// <summary>Adds the MS Project and P6 files that plans came from. A plan that is already there has none.</summary>
[DbContext(typeof(BoardDatabase))]
[Migration("20261225000000_SourceFiles")]
internal sealed class SourceFiles : Migration
{
    protected override void Up(MigrationBuilder migrationBuilder) => migrationBuilder.CreateTable(
        "Sources",
        table => new
        {
            PlanId = table.Column<int>("INTEGER"),
            Name = table.Column<string>("TEXT"),
            Encoding = table.Column<string>("TEXT", nullable: true),
            Project = table.Column<string>("TEXT", nullable: true),
            IgnoresResources = table.Column<bool>("INTEGER"),
            Content = table.Column<byte[]>("BLOB"),
        },
        constraints: table =>
        {
            table.PrimaryKey("PK_Sources", source => source.PlanId);
            table.ForeignKey("FK_Sources_Plans_PlanId", source => source.PlanId, "Plans", "Id", onDelete: ReferentialAction.Cascade);
        });
}
