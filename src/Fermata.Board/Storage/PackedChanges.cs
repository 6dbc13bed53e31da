using System.IO.Compression;
using System.Text.Json;
using Fermata.Board.Auditing;

namespace Fermata.Board.Storage;

/// <summary>
/// The changes of one audit entry, as JSON in gzip, since a solve has thousands that read much alike. Each is a list: the kind, id and name
/// of its subject, the field, the two values, and then the kind and id of each further thing that it concerns.
/// </summary>
internal static class PackedChanges
{
    private const int OwnItems = 6;

    public static byte[] Pack(IReadOnlyCollection<AuditChange> changes) =>
        changes.Count == 0 ? [] : SourceStore.Compressed(JsonSerializer.SerializeToUtf8Bytes(changes.Select(Items)));

    /// <summary>The things that a change concerns come back with their ids for names.</summary>
    /// <exception cref="StorageException">The bytes are damaged.</exception>
    public static List<AuditChange> Unpack(byte[] packed)
    {
        if (packed.Length == 0)
        {
            return [];
        }

        try
        {
            using var json = new GZipStream(new MemoryStream(packed), CompressionMode.Decompress);
            return (JsonSerializer.Deserialize<List<string?[]>>(json) ?? []).ConvertAll(ChangeOf);
        }
        catch (Exception error) when (error is InvalidDataException or JsonException)
        {
            throw new StorageException("An entry of the audit trail cannot be read. If board.db is damaged, restore a backup.", error);
        }
    }

    private static string?[] Items(AuditChange change) =>
    [
        change.Subject.Kind.ToString(), change.Subject.Id, change.Subject.Name, change.Field, change.From, change.To,
        .. change.Concerns.SelectMany(other => new[] { other.Kind.ToString(), other.Id }),
    ];

    private static AuditChange ChangeOf(string?[] items) => new(Subject(items[0], items[1], items[2]), items[3] ?? "", items[4], items[5])
    {
        Concerns = [.. items.Skip(OwnItems).Chunk(2).Select(other => Subject(other[0], other[1], other[1]))],
    };

    private static AuditSubject Subject(string? kind, string? id, string? name) => new(Enum.Parse<AuditKind>(kind ?? ""), id ?? "", name ?? "");
}
