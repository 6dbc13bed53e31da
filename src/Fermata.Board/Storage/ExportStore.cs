using System.Text.Json;
using System.Text.Json.Serialization;
using Fermata.Board.Auditing;
using Fermata.Board.Running;
using Microsoft.EntityFrameworkCore;

namespace Fermata.Board.Storage;

/// <summary>Keeps the export that a plan's work last came from, so that it can be handed back. Undo does not touch it.</summary>
internal sealed class ExportStore(DataFolder folder, TimeProvider time)
{
    private static readonly JsonSerializerOptions Json = new() { Converters = { new JsonStringEnumConverter() } };

    /// <summary>Keeps an export in place of the plan's earlier one. A table under Fermata's own headings is no export.</summary>
    public void Keep(int planId, SourceTable? source, Author by)
    {
        if (source is not { IsForeign: true, File.Input: { Bytes: { } bytes } file })
        {
            return;
        }

        using var database = folder.Open();
        using var transaction = database.Database.BeginTransaction();
        var earlier = database.Exports.AsNoTracking().FirstOrDefault(row => row.PlanId == planId);
        var kept = new ExportRow
        {
            PlanId = planId,
            Name = Path.GetFileName(file.Name),
            Encoding = file.Encoding?.WebName,
            Reading = SourceStore.Compressed(JsonSerializer.SerializeToUtf8Bytes(source, Json)),
            Content = SourceStore.Compressed(bytes),
        };
        if (earlier is not null && earlier.IsSameAs(kept))
        {
            return;
        }

        database.Exports.Where(row => row.PlanId == planId).ExecuteDelete();
        database.Exports.Add(kept);
        database.SaveChanges();
        var change = new AuditChange(AuditKind.File, "", kept.Name, "Export", earlier?.Name, kept.Name);
        new PlanAudit(database, planId, time.GetUtcNow().UtcDateTime).Add(by, "Keep a file to hand back", [change]);
        transaction.Commit();
    }

    /// <summary>The name of a plan's export, without reading it; null if it has none.</summary>
    public string? NameOf(int planId)
    {
        using var database = folder.Open();
        return database.Exports.Where(row => row.PlanId == planId).Select(row => row.Name).FirstOrDefault();
    }

    public SourceTable? Find(int planId)
    {
        using var database = folder.Open();
        if (database.Exports.AsNoTracking().FirstOrDefault(row => row.PlanId == planId) is not { } found
            || JsonSerializer.Deserialize<SourceTable>(SourceStore.Expanded(found.Reading), Json) is not { } source)
        {
            return null;
        }

        var encoding = found.Encoding is { } name ? TextEncodings.Find(name) : null;
        var file = new Input(found.Name, SourceStore.Expanded(found.Content)) { Encoding = encoding };
        return source with { File = source.File with { Input = file } };
    }
}

/// <summary>The export that a plan was opened from, or that was last imported into it.</summary>
internal sealed class ExportRow
{
    public int PlanId { get; set; }

    public string Name { get; set; } = "";

    /// <summary>The encoding that the planner named, if any.</summary>
    public string? Encoding { get; set; }

    /// <summary>Its <see cref="SourceTable"/>, as JSON in gzip.</summary>
    public byte[] Reading { get; set; } = [];

    /// <summary>The file's own bytes, in gzip.</summary>
    public byte[] Content { get; set; } = [];

    public bool IsSameAs(ExportRow other) =>
        (Name, Encoding) == (other.Name, other.Encoding) && Reading.SequenceEqual(other.Reading) && Content.SequenceEqual(other.Content);
}
