namespace Fermata.Formats.Files;

/// <summary>Writes files whole or not at all: first beside the target, then by renaming.</summary>
internal static class AtomicFile
{
    /// <exception cref="IOException">The file cannot be written. The message names it and the cause.</exception>
    public static void Write(string path, Action<Stream> write) => WriteAll([(path, write)]);

    /// <summary>Replaces all of the files or none. If one cannot be replaced, those before it are put back.</summary>
    public static void WriteAll(IEnumerable<(string Path, Action<Stream> Write)> files)
    {
        var drafts = new List<Replacement>();
        try
        {
            foreach (var (path, write) in files)
            {
                Explained(path, () =>
                {
                    drafts.Add(new Replacement(path, Target(path)));
                    WriteDraft(drafts[^1].Draft, drafts[^1].Target, write);
                });
            }

            Commit(drafts);
        }
        finally
        {
            drafts.Select(file => file.Draft).Where(File.Exists).ToList().ForEach(File.Delete);
        }
    }

    /// <summary>Makes a new file that only its owner can read, for a writer that needs a path. It is given that of an empty draft.</summary>
    /// <exception cref="IOException">The file exists or cannot be written.</exception>
    public static void CreatePrivate(string path, Action<string> write) => Explained(path, () =>
    {
        var target = File.Exists(path) ? throw new IOException("It exists already, and is left as it is.") : Target(path);
        var draft = DraftBeside(target);
        PrivateFile.Open(draft, FileMode.CreateNew).Dispose();
        try
        {
            write(draft);
            using (var written = File.OpenWrite(draft))
            {
                written.Flush(flushToDisk: true);
            }

            File.Move(draft, target);
        }
        finally
        {
            File.Delete(draft);
        }
    });

    /// <summary>Fails now as <see cref="Write"/> would later, so that a long run does not end with nowhere to put its result.</summary>
    public static void CheckWritable(string path) => Explained(path, () => File.Create(DraftBeside(Target(path)), 1, FileOptions.DeleteOnClose).Dispose());

    /// <summary>The full path of the file that a write would replace. A link is followed, so that it stays a link.</summary>
    public static string Resolve(string path) =>
        new FileInfo(path) is { LinkTarget: not null } link && link.ResolveLinkTarget(returnFinalTarget: true) is { } final ? final.FullName : Path.GetFullPath(path);

    private static void Commit(List<Replacement> files)
    {
        var done = new Stack<Replacement>();
        try
        {
            foreach (var file in files)
            {
                Explained(file.Path, () => file.Apply(keepBackup: file != files[^1]));
                done.Push(file);
            }
        }
        catch (IOException)
        {
            done.ToList().ForEach(file => file.Revert());
            throw;
        }

        files.Select(file => file.Backup).Where(File.Exists).ToList().ForEach(File.Delete);
    }

    private static string Target(string path)
    {
        var target = Resolve(path);
        var fault = Directory.Exists(target) ? "It is a folder."
            : !Directory.Exists(Path.GetDirectoryName(target)) ? "Its folder does not exist."
            : new FileInfo(target) is { Exists: true, IsReadOnly: true } ? "It is read-only."
            : null;
        if (fault is null && new FileInfo(target) is { Exists: true, Length: > 0 })
        {
            // Windows refuses this while a spreadsheet program has the file open, and says why. A refused rename does not.
            File.Open(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
        }

        return fault is null ? target : throw new IOException(fault);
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
            throw new IOException($"{path}: The file cannot be written. {Cause(error)}", error);
        }
    }

    private static string Cause(Exception error) => error switch
    {
        UnauthorizedAccessException => "Permission is denied.",
        _ when FileFaults.IsInUse(error) => "It is open in another program, such as Excel. Close it there, and try again.",
        _ when FileFaults.IsDiskFull(error) => "Its disk is full.",
        _ when FileFaults.IsDiskReadOnly(error) => "Its disk is read-only.",
        _ => error.Message,
    };

    /// <summary>A file to be replaced: as the user named it, and where it really is.</summary>
    private sealed record Replacement(string Path, string Target)
    {
        public string Draft { get; } = DraftBeside(Target);

        public string Backup { get; } = DraftBeside(Target);

        public void Apply(bool keepBackup)
        {
            if (keepBackup && File.Exists(Target))
            {
                File.Replace(Draft, Target, Backup, ignoreMetadataErrors: true);
            }
            else
            {
                File.Move(Draft, Target, overwrite: true);
            }
        }

        public void Revert()
        {
            if (File.Exists(Backup))
            {
                File.Move(Backup, Target, overwrite: true);
            }
            else
            {
                File.Delete(Target);
            }
        }
    }
}
