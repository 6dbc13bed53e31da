using Microsoft.Data.Sqlite;

namespace Fermata.Board.Storage;

/// <summary>Copies the database as it is between two transactions. A plain copy of the file can catch one half done.</summary>
internal static class BoardBackup
{
    /// <summary>Returns the number of plans in the copy, which appears only once it is whole and checked.</summary>
    /// <exception cref="IOException">There is nothing to copy, or the copy cannot be made. The message says why.</exception>
    public static int Write(string folder, string target)
    {
        var source = DataFolder.DatabaseIn(folder);
        if (!File.Exists(source))
        {
            throw new IOException($"{folder}: There is no board's database here, or you may not read it. Name its folder with --data.");
        }

        try
        {
            var plans = 0;
            DataFolder.RequireContent(source);
            AtomicFile.CreatePrivate(target, draft => plans = Copy(source, draft));
            return plans;
        }
        catch (Exception error) when (CauseOf(error) is { } cause)
        {
            throw new IOException($"{source}: The database cannot be copied to {target}. {cause}", error);
        }
    }

    // Only the copy is written, so a write that fails is not about the board's disk.
    private static string? CauseOf(Exception error) => error switch
    {
        SqliteException { SqliteErrorCode: SQLitePCL.raw.SQLITE_FULL } => "The disk that is to hold the copy is full.",
        SqliteException { SqliteErrorCode: SQLitePCL.raw.SQLITE_IOERR } => "One of the two disks is full, failing or disconnected.",
        SqliteException { SqliteErrorCode: SQLitePCL.raw.SQLITE_ERROR } => "It is not a Fermata database.",
        _ => StorageFaults.CauseOf(error),
    };

    private static int Copy(string source, string draft)
    {
        using SqliteConnection live = new(DataFolder.ConnectionTo(source)), copy = new(DataFolder.ConnectionTo(draft));
        live.Open();
        copy.Open();

        // Edits wait while the database is read, so nothing slow is done in that time: the draft goes to the disk afterwards.
        Ask(live, "PRAGMA busy_timeout = 60000");
        Ask(copy, "PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF");
        live.BackupDatabase(copy);
        return Ask(copy, "PRAGMA integrity_check") is not "ok" and var damage
            ? throw new SqliteException($"It is damaged: {damage}", SQLitePCL.raw.SQLITE_CORRUPT)
            : Count(copy, "Plans") - (Count(copy, "sqlite_master WHERE name = 'Sites'") > 0 ? Count(copy, "Sites") : 0);
    }

    private static int Count(SqliteConnection connection, string rows) =>
        Convert.ToInt32(Ask(connection, $"SELECT count(*) FROM {rows}"), CultureInfo.InvariantCulture);

    private static object? Ask(SqliteConnection connection, string sql)
    {
        using var command = new SqliteCommand(sql, connection);
        return command.ExecuteScalar();
    }
}
