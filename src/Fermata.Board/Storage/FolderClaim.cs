namespace Fermata.Board.Storage;

/// <summary>The lock by which one board has a data folder at a time. The system lifts it when the process ends, however it ends.</summary>
internal static class FolderClaim
{
    private const string FileName = "board.lock";

    public static FileStream Take(string folder)
    {
        try
        {
            return PrivateFile.Open(Path.Join(folder, FileName), FileMode.OpenOrCreate);
        }
        catch (IOException error) when (FileFaults.IsInUse(error))
        {
            throw new StorageException("Another board is running on this folder. Use that one, or choose another folder with --data.", error);
        }
    }

    /// <summary>Whether a board is running on a folder.</summary>
    public static bool IsTaken(string folder)
    {
        try
        {
            File.Open(Path.Join(folder, FileName), FileMode.Open, FileAccess.Read, FileShare.None).Dispose();
            return false;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return FileFaults.IsInUse(error);
        }
    }
}
