using System.IO.Compression;
using Fermata.Board.Auditing;
using Fermata.Board.Running;
using Microsoft.EntityFrameworkCore;

namespace Fermata.Board.Storage;

/// <summary>
/// Keeps the MS Project or P6 file that a plan came from, so that it can be handed back. It is stored once, and undo does not touch it.
/// </summary>
internal sealed class SourceStore(DataFolder folder, TimeProvider time)
{
    private int changes;

    /// <summary>How often a file has been kept since the board started, so that a page knows when to read its plan's again.</summary>
    public int Changes => Volatile.Read(ref changes);

    /// <summary>Keeps a file in place of the plan's earlier one. A plan that came from any other format has none to keep.</summary>
    public void Keep(int planId, ProjectSource? source, Author by)
    {
        if (source?.File is not { Bytes: { } bytes } file)
        {
            return;
        }

        using var database = folder.Open();
        using var transaction = database.Database.BeginTransaction();
        var earlier = database.Sources.AsNoTracking().FirstOrDefault(row => row.PlanId == planId);
        var kept = new SourceRow
        {
            PlanId = planId,
            Name = Path.GetFileName(file.Name),
            Content = Compressed(bytes),
            Encoding = file.Encoding?.WebName,
            Project = file.Project,
            IgnoresResources = file.IgnoresResources,
        };
        if (earlier is not null && earlier.IsSameAs(kept))
        {
            return;
        }

        database.Sources.Where(row => row.PlanId == planId).ExecuteDelete();
        database.Sources.Add(kept);
        database.SaveChanges();
        var change = new AuditChange(AuditKind.File, "", kept.Name, "Project or P6 file", earlier?.Name, kept.Name);
        new PlanAudit(database, planId, time.GetUtcNow().UtcDateTime).Add(by, "Keep a file to hand back", [change]);
        transaction.Commit();
        Interlocked.Increment(ref changes);
    }

    /// <summary>The name of a plan's file, without reading the file; null if it has none.</summary>
    public string? NameOf(int planId)
    {
        using var database = folder.Open();
        return database.Sources.Where(row => row.PlanId == planId).Select(row => row.Name).FirstOrDefault();
    }

    /// <summary>A plan's file with the choices by which it was read; null if it has none.</summary>
    public Input? Find(int planId)
    {
        using var database = folder.Open();
        if (database.Sources.AsNoTracking().FirstOrDefault(row => row.PlanId == planId) is not { } found)
        {
            return null;
        }

        return new Input(found.Name, Expanded(found.Content))
        {
            Encoding = found.Encoding is { } name ? TextEncodings.Find(name) : null,
            Project = found.Project,
            IgnoresResources = found.IgnoresResources,
        };
    }

    public static byte[] Compressed(ArraySegment<byte> bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    public static byte[] Expanded(byte[] content)
    {
        using var gzip = new GZipStream(new MemoryStream(content), CompressionMode.Decompress);
        using var bytes = new MemoryStream();
        gzip.CopyTo(bytes);
        return bytes.ToArray();
    }
}

/// <summary>The MS Project or P6 file that a plan was opened from, or that was last imported into it.</summary>
internal sealed class SourceRow
{
    public int PlanId { get; set; }

    /// <summary>With the extension that tells its format.</summary>
    public string Name { get; set; } = "";

    /// <summary>The file's own bytes, in gzip.</summary>
    public byte[] Content { get; set; } = [];

    /// <summary>The encoding that the planner named, if any.</summary>
    public string? Encoding { get; set; }

    /// <summary>The project that the planner chose, if any.</summary>
    public string? Project { get; set; }

    public bool IgnoresResources { get; set; }

    public bool IsSameAs(SourceRow other) => Content.SequenceEqual(other.Content)
        && (Name, Encoding, Project, IgnoresResources) == (other.Name, other.Encoding, other.Project, other.IgnoresResources);
}
