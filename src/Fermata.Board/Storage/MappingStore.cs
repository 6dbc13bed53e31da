using System.Text.Json;
using System.Text.Json.Nodes;
using Fermata.Board.Auditing;
using Fermata.Board.Running;
using Microsoft.EntityFrameworkCore;

namespace Fermata.Board.Storage;

/// <summary>Remembers how a table's columns were matched, for the next import with the same headings.</summary>
internal sealed class MappingStore(DataFolder folder, TimeProvider time)
{
    public string? Find(string headings)
    {
        using var database = folder.Open();
        return database.Mappings.Where(row => row.Headings == headings).Select(row => row.Mapping).FirstOrDefault();
    }

    public void Remember(string headings, string mapping, Author by)
    {
        using var database = folder.Open();
        using var transaction = database.Database.BeginTransaction();
        var earlier = database.Mappings.Where(row => row.Headings == headings).Select(row => row.Mapping).FirstOrDefault();
        if (earlier == mapping)
        {
            return;
        }

        database.Database.ExecuteSql($"INSERT OR REPLACE INTO Mappings (Headings, Mapping) VALUES ({headings}, {mapping})");
        var subject = new AuditSubject(AuditKind.Profile, "", $"Columns {headings.Replace("\t", ", ", StringComparison.Ordinal)}");
        var (before, after) = (Parts(earlier), Parts(mapping));
        var changes = after.Keys.Union(before.Keys)
            .Select(part => new AuditChange(subject, part, before.GetValueOrDefault(part), after.GetValueOrDefault(part)));
        new AuditWriter(database, by, time.GetUtcNow().UtcDateTime)
            .Add("Remember how a table is read", [.. changes.Where(change => change.From != change.To)]);
        transaction.Commit();
    }

    private static Dictionary<string, string?> Parts(string? mapping)
    {
        try
        {
            return (JsonNode.Parse(mapping ?? "{}") as JsonObject ?? [])
                .ToDictionary(part => part.Key, part => part.Value?.ToString().Trim() is { Length: > 0 } text ? text : null);
        }
        catch (JsonException)
        {
            return new() { ["Profile"] = mapping };
        }
    }
}
