using System.IO.Compression;
using System.Security.Cryptography;
using Fermata.Board.Plans;
using Microsoft.EntityFrameworkCore;

namespace Fermata.Board.Storage;

/// <summary>
/// The problems and schedules of one plan, each compressed and stored once under a key that comes from its content.
/// Release 0.1.0 wrote the text itself where the key now stands, and such a text is its own key.
/// </summary>
internal sealed class StoredTexts(BoardDatabase database, int planId)
{
    private const char Mark = '#';

    // Higher ones take several times as long, for a few per cent.
    private const int Quality = 5;
    private const int WindowBits = 22;

    /// <summary>Stores a text unless it is there, and gives its key.</summary>
    public string Keep(string text)
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        var key = Mark + Convert.ToHexStringLower(SHA256.HashData(bytes));
        if (!database.Texts.Local.Any(row => row.PlanId == planId && row.Key == key)
            && !database.Texts.Any(row => row.PlanId == planId && row.Key == key))
        {
            var packed = new byte[BrotliEncoder.GetMaxCompressedLength(bytes.Length)];
            BrotliEncoder.TryCompress(bytes, packed, out var length, Quality, WindowBits);
            database.Texts.Add(new TextRow { PlanId = planId, Key = key, Content = packed[..length] });
        }

        return key;
    }

    public string Read(string key)
    {
        if (!key.StartsWith(Mark))
        {
            return key;
        }

        var packed = database.Texts.Where(row => row.PlanId == planId && row.Key == key).Select(row => row.Content).FirstOrDefault() ?? [];
        using var bytes = new MemoryStream();
        try
        {
            using var brotli = new BrotliStream(new MemoryStream(packed), CompressionMode.Decompress);
            brotli.CopyTo(bytes);
        }
        catch (InvalidOperationException error)
        {
            throw Damaged("Its text cannot be unpacked.", error);
        }

        // SQLite does not notice damage within a value.
        var isIntact = key[1..] == Convert.ToHexStringLower(SHA256.HashData(bytes.ToArray()));
        return isIntact ? Encoding.UTF8.GetString(bytes.ToArray()) : throw Damaged("Its text has changed.", null);
    }

    /// <summary>Nothing is stored that could not be read, so a fault here is damage.</summary>
    public Snapshot Plan(string problem, string? schedule)
    {
        try
        {
            return Snapshot.Stored(Read(problem), schedule is null ? null : Read(schedule));
        }
        catch (InvalidFileException error)
        {
            throw Damaged(error.Errors[0], error);
        }
    }

    /// <summary>Deletes those of some texts that no step or version has any more.</summary>
    public void Release(IEnumerable<string?> keys)
    {
        foreach (var key in keys.Distinct().Where(key => key?.StartsWith(Mark) == true))
        {
            database.Texts.Where(text => text.PlanId == planId && text.Key == key
                && !database.Steps.Any(step => step.PlanId == planId
                    && (step.Problem == key || step.Schedule == key || step.SiteBefore == key || step.SiteAfter == key))
                && !database.Versions.Any(version => version.PlanId == planId
                    && (version.Problem == key || version.Schedule == key
                        || version.DraftProblem == key || version.DraftSchedule == key))).ExecuteDelete();
        }
    }

    private static StorageException Damaged(string detail, Exception? error) =>
        new($"The stored plan cannot be read. If board.db is damaged, restore a backup. {detail}", error);
}
