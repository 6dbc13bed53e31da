using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace Fermata.Board.Storage.Migrations;

/// <summary>
/// Adds the record, the changes that are being tried, shared texts and authors. Reports move into the record with their ids, and what
/// became of each becomes an entry of its own. <see cref="FirstReleasePlan"/> does the rest.
/// </summary>
[DbContext(typeof(BoardDatabase))]
[Migration("20261226000000_RecordTables")]
internal sealed class RecordTables : Migration
{
    protected override void Up(MigrationBuilder migrationBuilder)
    {
        migrationBuilder.AddColumn<bool>("HasRecord", "Plans", "INTEGER", defaultValue: false);
        migrationBuilder.AddColumn<string>("Author", "Steps", "TEXT", nullable: true);
        migrationBuilder.AddColumn<string>("Window", "Steps", "TEXT", nullable: true);
        migrationBuilder.AddColumn<int>("RecordSeen", "Steps", "INTEGER", defaultValue: 0);
        migrationBuilder.AddColumn<string>("Author", "Versions", "TEXT", nullable: true);
        migrationBuilder.AddColumn<string>("DraftProblem", "Versions", "TEXT", nullable: true);
        migrationBuilder.AddColumn<string>("DraftSchedule", "Versions", "TEXT", nullable: true);
        migrationBuilder.AddColumn<int>("RecordSeen", "Versions", "INTEGER", defaultValue: 0);
        migrationBuilder.Sql("""
            CREATE TABLE Texts (
                PlanId INTEGER NOT NULL REFERENCES Plans (Id) ON DELETE CASCADE, Key TEXT NOT NULL, Content BLOB NOT NULL,
                CONSTRAINT PK_Texts PRIMARY KEY (PlanId, Key));

            CREATE TABLE Trials (
                PlanId INTEGER NOT NULL REFERENCES Plans (Id) ON DELETE CASCADE, Number INTEGER NOT NULL, Position INTEGER NOT NULL,
                Description TEXT NOT NULL, Author TEXT, "Window" TEXT, "Before" TEXT NOT NULL, "After" TEXT NOT NULL,
                CONSTRAINT PK_Trials PRIMARY KEY (PlanId, Number));

            CREATE TABLE Record (
                Id INTEGER NOT NULL CONSTRAINT PK_Record PRIMARY KEY AUTOINCREMENT, PlanId INTEGER NOT NULL REFERENCES Plans (Id) ON DELETE CASCADE,
                Key TEXT, Kind TEXT NOT NULL, Activity TEXT NOT NULL, At TEXT NOT NULL, Source TEXT NOT NULL, Author TEXT NOT NULL, ReceivedAt TEXT NOT NULL,
                IsUntimed INTEGER NOT NULL DEFAULT 0, Start TEXT, Remaining TEXT, Now TEXT, People TEXT NOT NULL DEFAULT '[]', Mode TEXT,
                Stints TEXT, Job TEXT, RefersTo INTEGER);
            CREATE UNIQUE INDEX IX_Record_PlanId_Key ON Record (PlanId, Key);

            INSERT INTO Record (Id, PlanId, Key, Kind, Activity, At, Source, Author, ReceivedAt, Start, Remaining, Now, People, Mode)
            SELECT Id, PlanId, Key, Kind, Activity, At, iif(Sender IS NULL, 'System', 'Phone'), ifnull(Sender, 'Another system'), ReceivedAt,
                Start, Remaining, Now, People, Mode
            FROM Reports;

            INSERT INTO Record (PlanId, Kind, Activity, At, Source, Author, ReceivedAt, RefersTo)
            SELECT PlanId, CASE WHEN TakenAt <= Position THEN 'TakenIn' WHEN IsWithdrawn THEN 'Withdrawn' ELSE 'Dismissed' END, Activity, At,
                iif(IsWithdrawn, 'Phone', 'Planner'), iif(IsWithdrawn, ifnull(Sender, ''), 'Planner'), ReceivedAt, Reports.Id
            FROM Reports JOIN Plans ON Plans.Id = Reports.PlanId
            WHERE TakenAt <= Position OR IsWithdrawn OR IsDismissed
            ORDER BY Reports.Id;

            DROP TABLE Reports;

            CREATE TRIGGER RecordIsNotChanged BEFORE UPDATE ON Record BEGIN SELECT RAISE(ABORT, 'The record only grows.'); END;
            CREATE TRIGGER RecordIsNotCut BEFORE DELETE ON Record BEGIN SELECT RAISE(ABORT, 'The record only grows.'); END;
            """);
    }
}
