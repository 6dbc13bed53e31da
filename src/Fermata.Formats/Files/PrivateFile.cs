namespace Fermata.Formats.Files;

/// <summary>Files that only their owner can read. On Windows, a file has the rights of its folder instead.</summary>
internal static class PrivateFile
{
    private const UnixFileMode ReadAndWrite = UnixFileMode.UserRead | UnixFileMode.UserWrite;
    private const UnixFileMode OwnersRights = ReadAndWrite | UnixFileMode.UserExecute;

    /// <summary>Opens a file for this process alone. One that it makes is private from its first moment.</summary>
    public static FileStream Open(string path, FileMode mode)
    {
        var options = new FileStreamOptions { Mode = mode, Access = FileAccess.ReadWrite, Share = FileShare.None };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = ReadAndWrite;
        }

        return File.Open(path, options);
    }

    /// <summary>A folder that is there already keeps its rights, as it may hold other things.</summary>
    public static void CreateFolder(string path) =>
        _ = OperatingSystem.IsWindows() ? Directory.CreateDirectory(path) : Directory.CreateDirectory(path, OwnersRights);

    /// <summary>Takes away all rights but the owner's. False if others keep some, as on another user's file or on a FAT drive.</summary>
    public static bool TryRestrict(string path)
    {
        if (OperatingSystem.IsWindows() || !File.Exists(path))
        {
            return true;
        }

        try
        {
            var mode = File.GetUnixFileMode(path);
            if ((mode & ~OwnersRights) != 0)
            {
                File.SetUnixFileMode(path, mode & OwnersRights);
            }

            return (File.GetUnixFileMode(path) & ~OwnersRights) == 0;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
