using Fermata.Board.Access;
using Fermata.Board.Auditing;
using Fermata.Board.Running;
using Microsoft.EntityFrameworkCore;

namespace Fermata.Board.Storage;

/// <summary>For each person and plan, the last publication whose changes they have acknowledged.</summary>
internal sealed class SeenStore(DataFolder folder, TimeProvider time)
{
    /// <summary>The id of that publication's entry in the record, or null if they have acknowledged none.</summary>
    public int? Of(int planId, string technician)
    {
        using var database = folder.Open();
        return database.Seen.Where(row => row.PlanId == planId && row.Technician == technician)
            .Select(row => (int?)row.Publication).FirstOrDefault();
    }

    /// <summary>It only moves forward, so a tap on an old page brings no notice back.</summary>
    public void Keep(int planId, AuditSubject person, int publication)
    {
        using var database = folder.Open();
        using var transaction = database.Database.BeginTransaction();
        var earlier = database.Seen.Where(row => row.PlanId == planId && row.Technician == person.Id)
            .Select(row => (int?)row.Publication).FirstOrDefault();
        if (earlier >= publication)
        {
            return;
        }

        database.Database.ExecuteSql($"""
            INSERT INTO Seen (PlanId, Technician, Publication) VALUES ({planId}, {person.Id}, {publication})
            ON CONFLICT (PlanId, Technician) DO UPDATE SET Publication = excluded.Publication
            """);
        var by = new Author(person.Name, "") { KnownBy = Credential.CrewLink };
        var change = new AuditChange(person, "Version seen", VersionOf(database, earlier), VersionOf(database, publication));
        new PlanAudit(database, planId, time.GetUtcNow().UtcDateTime).Add(by, "Acknowledge the published changes", [change]);
        transaction.Commit();
    }

    private static string? VersionOf(BoardDatabase database, int? publication) => database.Record.Where(entry => entry.Id == publication)
        .Join(database.Versions, entry => entry.RefersTo, version => version.Id, (_, version) => version.Name).FirstOrDefault();
}
