using System.Text.Unicode;

namespace Fermata.Formats.Files;

/// <summary>Works out a file's encoding: from its byte-order mark, or else what the user named, or else UTF-8, or else this computer's code page.</summary>
internal static class TextDecoder
{
    public const string HowToName = "name its encoding, as in --encoding windows-1251 (on the board, under Text encoding)";

    /// <summary>The file's text as valid UTF-8 without a byte-order mark, whatever it was saved as.</summary>
    public static ReadOnlyMemory<byte> ReadUtf8(Input input, DiagnosticBag diagnostics)
    {
        var bytes = InputFile.ReadBytes(input, diagnostics);
        var (marked, markLength) = Detect(bytes);
        bytes = bytes[markLength..];
        if (marked is not null)
        {
            bytes = ToUtf8(bytes, marked);
        }
        else if (markLength == 0 && input.Encoding is { } named && !IsSurelyUtf8(bytes, named))
        {
            bytes = ToUtf8(bytes, Marking(named));
            if (bytes.AsSpan().IndexOf("\uFFFD"u8) is >= 0 and var undefined)
            {
                throw diagnostics.Fatal(new Place(input.Name, LineAt(bytes, undefined)), $"This line is not {named.WebName} text. Name another encoding.");
            }
        }

        if (bytes.AsSpan().IndexOfAnyInRange((byte)0, (byte)8) is >= 0 and var control)
        {
            var hint = bytes.AsSpan().StartsWith("PK"u8) ? " If it is a workbook, give it the extension .xlsx." : "";
            throw diagnostics.Fatal(new Place(input.Name, LineAt(bytes, control)), $"This is a binary file, not text.{hint}");
        }

        return Utf8.IsValid(bytes) ? bytes : Guess(input.Name, bytes, diagnostics);
    }

    public static string ReadText(Input input, DiagnosticBag diagnostics) => Encoding.UTF8.GetString(ReadUtf8(input, diagnostics).Span);

    /// <summary>The encoding in which <see cref="ReadUtf8"/> reads a file, and the length of its byte-order mark.</summary>
    public static (Encoding Encoding, int MarkLength) EncodingOf(Input input)
    {
        var bytes = InputFile.ReadBytes(input, new DiagnosticBag());
        var (marked, markLength) = Detect(bytes);
        var named = markLength == 0 && input.Encoding is { } stated && !IsSurelyUtf8(bytes, stated) ? stated : null;
        return (marked ?? named ?? (Utf8.IsValid(bytes) ? Encoding.UTF8 : TextEncodings.Legacy), markLength);
    }

    public static int LineAt(ReadOnlySpan<byte> text, int offset) => 1 + text[..offset].Count(text.Contains((byte)'\n') ? (byte)'\n' : (byte)'\r');

    private static byte[] Guess(string path, ArraySegment<byte> bytes, DiagnosticBag diagnostics)
    {
        var legacy = TextEncodings.Legacy;
        if (legacy.IsSingleByte && StrayByte(bytes) is { } stray)
        {
            throw diagnostics.Fatal(
                new Place(path, LineAt(bytes, stray)), $"The file is UTF-8, but this line has a character in another encoding. Type it again. If none of the file is UTF-8, {HowToName}.");
        }

        var name = char.ToUpperInvariant(legacy.WebName[0]) + legacy.WebName[1..];
        diagnostics.Warn(new Place(path), $"The file is not UTF-8, so it is read as {name}. If names look wrong, {HowToName}, or save it as UTF-8.");
        return ToUtf8(bytes, legacy);
    }

    // One table of a folder may have been saved again as UTF-8. Text in a code page is hardly ever valid UTF-8 too, except for a few two-byte characters.
    private static bool IsSurelyUtf8(ReadOnlySpan<byte> bytes, Encoding named) => Utf8.IsValid(bytes) && bytes.ContainsAnyInRange(named.IsSingleByte ? (byte)0x80 : (byte)0xE0, (byte)0xFF);

    /// <summary>The same encoding, but it marks bytes that mean nothing where it would put a question mark.</summary>
    private static Encoding Marking(Encoding encoding)
    {
        var copy = (Encoding)encoding.Clone();
        copy.DecoderFallback = new DecoderReplacementFallback("\uFFFD");
        return copy;
    }

    /// <summary>The first invalid byte of text whose accents are mostly good UTF-8, which reading it in a code page would garble.</summary>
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
}
