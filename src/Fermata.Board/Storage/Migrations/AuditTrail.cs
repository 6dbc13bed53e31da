using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace Fermata.Board.Storage.Migrations;

/// <summary>Adds the audit trail. On a board that has plans, its first entry says that nothing before it was kept.</summary>
[DbContext(typeof(BoardDatabase))]
[Migration("20270109210000_AuditTrail")]
internal sealed class AuditTrail : Migration
{
    protected override void Up(MigrationBuilder migrationBuilder)
    {
        migrationBuilder.Sql("""
            CREATE TABLE Audit (
                Id INTEGER NOT NULL CONSTRAINT PK_Audit PRIMARY KEY AUTOINCREMENT, At TEXT NOT NULL, Author TEXT NOT NULL, KnownBy TEXT NOT NULL,
                "Action" TEXT NOT NULL, PlanId INTEGER, SiteId INTEGER, IsForAdministrators INTEGER NOT NULL, Changes BLOB NOT NULL);
            CREATE INDEX IX_Audit_At ON Audit (At);
            CREATE INDEX IX_Audit_Author ON Audit (Author);
            CREATE INDEX IX_Audit_PlanId ON Audit (PlanId);
            CREATE INDEX IX_Audit_SiteId ON Audit (SiteId);

            CREATE TABLE AuditSubjects (
                Id INTEGER NOT NULL CONSTRAINT PK_AuditSubjects PRIMARY KEY, Kind TEXT NOT NULL, Key TEXT NOT NULL, Name TEXT NOT NULL);
            CREATE UNIQUE INDEX IX_AuditSubjects_Kind_Key_Name ON AuditSubjects (Kind, Key, Name);

            CREATE TABLE AuditMentions (
                SubjectId INTEGER NOT NULL, EntryId INTEGER NOT NULL, CONSTRAINT PK_AuditMentions PRIMARY KEY (SubjectId, EntryId)) WITHOUT ROWID;

            INSERT INTO Audit (At, Author, KnownBy, "Action", IsForAdministrators, Changes)
            SELECT datetime('now'), 'Fermata', 'Board', 'The audit trail begins with this upgrade. Earlier changes are not in it.', 0, x''
            WHERE EXISTS (SELECT 1 FROM Plans);
            """);
        foreach (var table in new[] { "Audit", "AuditSubjects", "AuditMentions" })
        {
            migrationBuilder.Sql($"""
                CREATE TRIGGER {table}IsNotChanged BEFORE UPDATE ON {table} BEGIN SELECT RAISE(ABORT, 'The audit trail only grows.'); END;
                CREATE TRIGGER {table}IsNotCut BEFORE DELETE ON {table} BEGIN SELECT RAISE(ABORT, 'The audit trail only grows.'); END;
                """);
        }
    }
}
