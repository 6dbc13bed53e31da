using Fermata.Board.Plans;

namespace Fermata.Board.Storage;

/// <summary>Reads the texts of a step or a version.</summary>
internal static class StoredPlan
{
    /// <summary>Nothing is stored that could not be read, and SQLite does not notice damage within a text.</summary>
    public static Snapshot Read(string problem, string? schedule)
    {
        try
        {
            return Snapshot.Stored(problem, schedule);
        }
        catch (InvalidFileException error)
        {
            throw new StorageException($"The stored plan cannot be read. If board.db is damaged, restore a backup. {error.Errors[0]}", error);
        }
    }
}
