using Microsoft.EntityFrameworkCore;

namespace Fermata.Board.Storage;

/// <summary>For each person and plan, the last publication whose changes they have acknowledged.</summary>
internal sealed class SeenStore(DataFolder folder)
{
    /// <summary>The id of that publication's entry in the record, or null if they have acknowledged none.</summary>
    public int? Of(int planId, string technician)
    {
        using var database = folder.Open();
        return database.Seen.Where(row => row.PlanId == planId && row.Technician == technician)
            .Select(row => (int?)row.Publication).FirstOrDefault();
    }

    /// <summary>It only moves forward, so a tap on an old page brings no notice back.</summary>
    public void Keep(int planId, string technician, int publication)
    {
        using var database = folder.Open();
        database.Database.ExecuteSql($"""
            INSERT INTO Seen (PlanId, Technician, Publication) VALUES ({planId}, {technician}, {publication})
            ON CONFLICT (PlanId, Technician) DO UPDATE SET Publication = max(Publication, excluded.Publication)
            """);
    }
}
