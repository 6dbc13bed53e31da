using System.Net;
using Fermata.Board.Storage;

namespace Fermata.Board.Hosting;

/// <summary>A note in the data folder of where its board listens, by which a second start finds the first.</summary>
internal static class RunningBoard
{
    private const string FileName = "board.address";
    private const int MostLooks = 100;
    private const int MillisecondsBetweenLooks = 100;

    public static void Note(string folder, IPEndPoint listening) => AtomicFile.Write(Path.Join(folder, FileName), stream => stream.Write(Encoding.ASCII.GetBytes(listening.ToString())));

    /// <summary>An earlier run's address must not be taken for that of a board which is still starting.</summary>
    public static void Forget(string folder)
    {
        try
        {
            File.Delete(Path.Join(folder, FileName));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The folder has gone or become read-only, which must not keep the board from stopping. The note counts only while it is locked.
        }
    }

    /// <summary>The start page of the board that has the folder, or null if none has. It waits for one that is still starting, as after two double clicks.</summary>
    public static async Task<Uri?> Find(string folder)
    {
        var note = Path.Join(folder, FileName);
        for (var look = 0; look < MostLooks && FolderClaim.IsTaken(folder); look++)
        {
            if (File.Exists(note) && IPEndPoint.TryParse(await File.ReadAllTextAsync(note), out var listening))
            {
                return PageAt(listening);
            }

            await Task.Delay(MillisecondsBetweenLooks);
        }

        return null;
    }

    /// <summary>Where a browser on this computer finds a board. "Every address" is none that it can go to.</summary>
    public static Uri PageAt(IPEndPoint listening) => new($"http://{(
        listening.Address.Equals(IPAddress.Any) ? new IPEndPoint(IPAddress.Loopback, listening.Port)
        : listening.Address.Equals(IPAddress.IPv6Any) ? new IPEndPoint(IPAddress.IPv6Loopback, listening.Port)
        : listening)}/");
}
