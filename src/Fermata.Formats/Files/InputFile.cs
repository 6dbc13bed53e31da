using System.Text;
using System.Text.Unicode;

namespace Fermata.Formats;

/// <summary>The one place that opens users' files, bounds their size and works out their encoding.</summary>
internal static class InputFile
{
    public const int MostMegabytes = 64;
    public const int MostBytes = MostMegabytes << 20;

    public static ArraySegment<byte> ReadBytes(Input input, Findings findings)
    {
        var path = input.Name;
        if (input.Bytes is { } given)
        {
            return given.Count <= MostBytes ? given : throw TooLarge();
        }

        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

            // A pipe or device does not know its length, so the bound is kept while reading too.
            var stated = file.CanSeek ? file.Length : 0;
            var bytes = new MemoryStream(stated > MostBytes ? 0 : (int)stated);
            if (stated > MostBytes || !TryCopy(file, bytes, MostBytes))
            {
                throw TooLarge();
            }

            return new ArraySegment<byte>(bytes.GetBuffer(), 0, (int)bytes.Length);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw findings.Fatal(new Place(path), $"There is no such file.{SimilarFile(path)}");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw findings.Fatal(new Place(path), Directory.Exists(path) ? "This is a folder, but a file is needed." : $"The file cannot be read. {error.Message}");
        }

        InvalidFileException TooLarge() => findings.Fatal(new Place(path), $"The file is larger than the limit of {MostMegabytes} MB.");
    }

    /// <summary>The file's text as valid UTF-8 without a byte-order mark, whatever it was saved as.</summary>
    public static ReadOnlyMemory<byte> ReadUtf8(Input input, Findings findings)
    {
        var (path, bytes) = (input.Name, ReadBytes(input, findings));
        var (encoding, mark) = Detect(bytes);
        bytes = bytes[mark..];
        if (encoding is not null)
        {
            bytes = ToUtf8(bytes, encoding);
        }

        var control = bytes.AsSpan().IndexOfAnyInRange((byte)0, (byte)8);
        if (control >= 0)
        {
            var hint = bytes.AsSpan().StartsWith("PK"u8) ? " If it is a workbook, give it the extension .xlsx." : "";
            throw findings.Fatal(new Place(path, LineAt(bytes, control)), $"This is a binary file, not text.{hint}");
        }

        if (!Utf8.IsValid(bytes))
        {
            if (StrayByte(bytes) is { } stray)
            {
                throw findings.Fatal(new Place(path, LineAt(bytes, stray)), "The file is UTF-8, but this line has a character in another encoding. Type it again.");
            }

            findings.Warn(new Place(path), "The file is not UTF-8, so it is read as Windows-1252. If accents look wrong, save it as UTF-8.");
            bytes = ToUtf8(bytes, Windows1252);
        }

        return bytes;
    }

    public static string ReadText(string path, Findings findings) => Encoding.UTF8.GetString(ReadUtf8(path, findings).Span);

    public static int LineAt(ReadOnlySpan<byte> text, int offset) => 1 + text[..offset].Count(text.Contains((byte)'\n') ? (byte)'\n' : (byte)'\r');

    /// <summary>Copies a stream, or gives up once it has yielded more than <paramref name="limit"/> bytes.</summary>
    public static bool TryCopy(Stream from, Stream to, long limit)
    {
        var buffer = new byte[1 << 16];
        for (int count; (count = from.Read(buffer)) > 0;)
        {
            if ((limit -= count) < 0)
            {
                return false;
            }

            to.Write(buffer, 0, count);
        }

        return true;
    }

    private static Encoding Windows1252 => CodePagesEncodingProvider.Instance.GetEncoding(1252) ?? Encoding.Latin1;

    /// <summary>The first invalid byte of text whose accents are mostly good UTF-8, which reading it as Windows-1252 would garble.</summary>
    private static int? StrayByte(ReadOnlySpan<byte> text)
    {
        var (good, bad, first) = (0, 0, default(int?));
        for (int at = 0, length; text[at..].IndexOfAnyInRange((byte)0x80, (byte)0xFF) is >= 0 and var skipped; at += length)
        {
            at += skipped;
            var valid = Rune.DecodeFromUtf8(text[at..], out _, out length) == System.Buffers.OperationStatus.Done;
            (good, bad, first) = valid ? (good + 1, bad, first) : (good, bad + 1, first ?? at);
        }

        return good > bad ? first : null;
    }

    private static byte[] ToUtf8(ArraySegment<byte> bytes, Encoding encoding)
    {
        // In pieces, so that a large file is never in memory as a string too.
        Stream Open() => Encoding.CreateTranscodingStream(new MemoryStream(bytes.Array ?? [], bytes.Offset, bytes.Count), encoding, Encoding.UTF8);
        var buffer = new byte[1 << 16];
        var length = 0;
        using (var counted = Open())
        {
            for (int count; (count = counted.Read(buffer)) > 0;)
            {
                length += count;
            }
        }

        using var text = Open();
        var result = new byte[length];
        text.ReadExactly(result);
        return result;
    }

    private static (Encoding? Encoding, int MarkLength) Detect(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, 0xEF, 0xBB, 0xBF, ..] => (null, 6),
        [0xEF, 0xBB, 0xBF, ..] => (null, 3),
        [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
        [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
        [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
        [> 8, 0, > 8, 0, ..] => (Encoding.Unicode, 0),
        [0, > 8, 0, > 8, ..] => (Encoding.BigEndianUnicode, 0),
        _ => (null, 0),
    };

    private static string SimilarFile(string path)
    {
        var folder = Path.GetDirectoryName(Path.GetFullPath(path));
        var entries = Directory.Exists(folder) ? new DirectoryInfo(folder).EnumerateFileSystemInfos("*", new EnumerationOptions()) : [];
        return Words.DidYouMean(Path.GetFileName(path), entries.Take(5_000).Select(entry => entry.Name));
    }
}
