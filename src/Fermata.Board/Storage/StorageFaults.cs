using Microsoft.Data.Sqlite;
using static SQLitePCL.raw;

namespace Fermata.Board.Storage;

/// <summary>Says why the board's data cannot be read or saved, and what to do. The words name no path, so anyone may be shown them.</summary>
internal static class StorageFaults
{
    public const string Full = "The disk that holds the board's data is full. Free some space on it, and try again.";

    public const string Damaged = "The board's database, board.db, is damaged. Download any plans that still open, and restore a backup.";

    public const string Empty = "The board's database, board.db, is empty (0 bytes), as after a copy that failed. "
        + "Restore a backup, or delete the file to start without plans.";

    public const string Missing = "The board's database, board.db, has been moved or deleted, or its folder is closed to this user. "
        + "Put it back, or restore a backup.";

    private const string ReadOnly = "The board's data folder or a file in it is read-only, or belongs to another user. "
        + "Let the user who runs Fermata write there.";

    private const string NoSqlite = "SQLite, in which the board keeps its plans, cannot be loaded on this computer. "
        + "On Linux it needs glibc 2.28 or later. If that is there, unpack the download again.";

    /// <summary>Null if the error is not about the database.</summary>
    public static string? CauseOf(Exception error) => error switch
    {
        StorageException => error.Message,
        SqliteException sqlite => CauseOf(sqlite),
        DllNotFoundException when error.Message.Contains("e_sqlite3", StringComparison.Ordinal) => NoSqlite,
        { InnerException: { } inner } => CauseOf(inner),
        _ => null,
    };

    /// <summary>Works on the data folder for a command, whose user is told the folder as well as the cause.</summary>
    /// <exception cref="IOException">The folder or the database cannot be used.</exception>
    public static T Explained<T>(string folder, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error) when ((CauseOf(error) ?? CauseInFolder(error)) is { } cause)
        {
            throw new IOException($"{folder}: {cause}", error);
        }
    }

    private static string? CauseInFolder(Exception error) => error switch
    {
        UnauthorizedAccessException => ReadOnly,
        _ when FileFaults.IsDiskReadOnly(error) => ReadOnly,
        _ when FileFaults.IsDiskFull(error) => Full,
        { InnerException: { } inner } => CauseInFolder(inner),
        _ => null,
    };

    // Any other code, such as for a broken constraint, is a fault of Fermata's own.
    private static string? CauseOf(SqliteException error) => error.SqliteErrorCode switch
    {
        SQLITE_FULL => Full,
        SQLITE_CORRUPT => Damaged,
        SQLITE_NOTADB => "The file board.db is not a database, or its beginning is damaged. It is left as it is; restore a backup.",
        SQLITE_READONLY or SQLITE_PERM => ReadOnly,
        SQLITE_CANTOPEN => "The board's database cannot be opened: this user may not read it, or its disk has no room for another file.",
        SQLITE_BUSY or SQLITE_LOCKED => "Another program keeps the board's database locked. Close it, and try again.",
        SQLITE_IOERR => "The disk that holds the board's data cannot be read or written. It may be full, failing or disconnected.",
        _ => null,
    };
}

/// <summary>The board's data cannot be used, and nothing was changed. The message says why, and names no path.</summary>
internal sealed class StorageException(string message, Exception? inner = null) : IOException(message, inner);
