namespace Fermata.Formats;

/// <summary>Writes files whole or not at all: first beside the target, then by renaming.</summary>
internal static class AtomicFile
{
    /// <exception cref="IOException">The file cannot be written. The message names it and the cause.</exception>
    public static void Write(string path, Action<Stream> write) => WriteAll([(path, write)]);

    /// <summary>Replaces no file until all of them have been written out.</summary>
    public static void WriteAll(IEnumerable<(string Path, Action<Stream> Write)> files)
    {
        var drafts = new List<(string Path, string Target, string Draft)>();
        try
        {
            foreach (var (path, write) in files)
            {
                Explained(path, () =>
                {
                    var target = Target(path);
                    drafts.Add((path, target, DraftBeside(target)));
                    WriteDraft(drafts[^1].Draft, target, write);
                });
            }

            foreach (var (path, target, draft) in drafts)
            {
                Explained(path, () => File.Move(draft, target, overwrite: true));
            }
        }
        finally
        {
            foreach (var (_, _, draft) in drafts.Where(file => File.Exists(file.Draft)))
            {
                File.Delete(draft);
            }
        }
    }

    /// <summary>Fails now as <see cref="Write"/> would later, so that a long run does not end with nowhere to put its result.</summary>
    public static void CheckWritable(string path) => Explained(path, () =>
    {
        var target = Target(path);
        File.Create(DraftBeside(target), 1, FileOptions.DeleteOnClose).Dispose();
        if (new FileInfo(target) is { Exists: true, Length: > 0 })
        {
            // Windows refuses this while a spreadsheet program has the file open.
            File.Open(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
        }
    });

    /// <summary>The full path of the file that a write would replace. A link is followed, so that it stays a link.</summary>
    public static string Resolve(string path) =>
        new FileInfo(path) is { LinkTarget: not null } link && link.ResolveLinkTarget(returnFinalTarget: true) is { } final ? final.FullName : Path.GetFullPath(path);

    private static string Target(string path)
    {
        var target = Resolve(path);
        return Directory.Exists(target) ? throw new IOException("It is a folder.")
            : !Directory.Exists(Path.GetDirectoryName(target)) ? throw new IOException("Its folder does not exist.")
            : new FileInfo(target) is { Exists: true, IsReadOnly: true } ? throw new IOException("It is read-only.")
            : target;
    }

    private static string DraftBeside(string target) => Path.Join(Path.GetDirectoryName(target), $".fermata-{Path.GetRandomFileName()}.tmp");

    private static void WriteDraft(string draft, string target, Action<Stream> write)
    {
        using var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.ReadWrite);
        if (!OperatingSystem.IsWindows() && File.Exists(target))
        {
            File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
        }

        write(stream);
        if (stream.CanWrite)
        {
            stream.Flush(flushToDisk: true);
        }
    }

    private static void Explained(string path, Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"{path}: The file cannot be written. {(error is IOException ? error.Message : "Permission is denied.")}", error);
        }
    }
}
