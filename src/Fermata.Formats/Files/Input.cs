namespace Fermata.Formats.Files;

/// <summary>Something to read: a file, or bytes that came some other way, such as an upload.</summary>
/// <param name="Name">What messages call it, with the extension that picks its format. It is opened as a path only if there are no bytes.</param>
/// <param name="Bytes">Its contents, unless it is a file.</param>
internal readonly record struct Input(string Name, ArraySegment<byte>? Bytes = null)
{
    /// <summary>The encoding that the user named, for text that does not mark its own.</summary>
    public System.Text.Encoding? Encoding { get; init; }

    /// <summary>The project that the user chose, in a P6 export that has several.</summary>
    public string? Project { get; init; }

    /// <summary>Whether only links, calendars and dates are wanted.</summary>
    public bool IgnoresResources { get; init; }

    /// <summary>The time zone that the user named, in place of the file's own.</summary>
    public string? Zone { get; init; }

    /// <summary>The spread that the user wants to try, in place of the file's own.</summary>
    public DurationSpread? Spread { get; init; }

    /// <summary>Which resources of an MS Project or P6 file the user wants levelled, if not all as the file has them.</summary>
    public LevellingChoices? Levelling { get; init; }

    /// <summary>The import profile and the site's files that go with it, if the user named any.</summary>
    public ImportFiles? Import { get; init; }

    /// <summary>The day after which a file without a start is taken to begin; null for this computer's.</summary>
    public DateTime? Today { get; init; }

    public bool IsFile => Bytes is null;

    public static implicit operator Input(string path) => new(path);

    /// <summary>Takes in a stream, and stops once it is past the size at which reading refuses it.</summary>
    public static async Task<Input> ReadAsync(string name, Stream stream, CancellationToken cancellation = default)
    {
        var (bytes, buffer) = (new MemoryStream(), new byte[1 << 16]);
        while (bytes.Length <= InputFile.MostBytes && await stream.ReadAsync(buffer, cancellation) is > 0 and var count)
        {
            bytes.Write(buffer, 0, count);
        }

        return new Input(name, new ArraySegment<byte>(bytes.GetBuffer(), 0, (int)bytes.Length));
    }
}
