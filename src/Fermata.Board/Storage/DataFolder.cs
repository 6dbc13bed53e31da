using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace Fermata.Board.Storage;

/// <summary>The folder with the board's database, which one process has at a time.</summary>
internal sealed class DataFolder : IDisposable
{
    public const string FileName = "board.db";

    private const string LockName = "board.lock";

    private readonly string file;
    private readonly FileStream claim;

    /// <summary>Makes the database or brings it up to date. One that this version does not understand is left as it is.</summary>
    /// <exception cref="IOException">The folder cannot be used. The message says why.</exception>
    public DataFolder(string folder)
    {
        file = Path.Join(Path.GetFullPath(folder), FileName);
        if (File.Exists(folder))
        {
            throw new IOException($"{folder}: This is a file, but the board needs a folder for its data.");
        }

        Directory.CreateDirectory(folder);
        var pending = Guarded(Pending);
        claim = Claim(folder);
        try
        {
            if (pending)
            {
                Guarded(Migrate);
            }
        }
        catch
        {
            claim.Dispose();
            throw;
        }
    }

    public static string Default =>
        Path.Join(Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify), "Fermata");

    public static string ConnectionTo(string file) => new SqliteConnectionStringBuilder { DataSource = file, Mode = SqliteOpenMode.ReadWrite, Pooling = false }.ToString();

    /// <summary>Whether a board is running on a folder.</summary>
    public static bool IsClaimed(string folder)
    {
        try
        {
            Claim(folder).Dispose();
            return false;
        }
        catch (IOException)
        {
            return File.Exists(Path.Join(folder, LockName));
        }
    }

    public BoardDatabase Open() => new(ConnectionTo(file));

    public void Dispose() => claim.Dispose();

    // The system lifts the lock when the process ends, however it ends.
    private static FileStream Claim(string folder)
    {
        try
        {
            return new FileStream(Path.Join(folder, LockName), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException error) when (File.Exists(Path.Join(folder, LockName)))
        {
            throw new IOException($"{folder}: Another board is running on this folder. Use that one, or choose another folder with --data.", error);
        }
    }

    private bool Guarded(Func<bool> step)
    {
        try
        {
            return step();
        }
        catch (SqliteException error)
        {
            throw new IOException($"{file}: The database cannot be opened, and is left as it is. {error.Message}", error);
        }
    }

    private bool Pending()
    {
        if (!File.Exists(file))
        {
            return true;
        }

        using var database = Open();
        var (known, applied) = (database.Database.GetMigrations().ToList(), database.Database.GetAppliedMigrations().ToList());
        var tables = database.Database.SqlQueryRaw<string>("SELECT name AS Value FROM sqlite_master WHERE type = 'table'").ToList();
        return applied.Except(known).Any() ? throw new IOException($"{file}: A newer version of Fermata wrote this database. It is left as it is; update Fermata to open it.")
            : applied.Count == 0 && tables.Exists(name => !name.StartsWith("__EF", StringComparison.Ordinal))
                ? throw new IOException($"{file}: This is not a Fermata database. It is left as it is; choose another folder with --data.")
            : applied.Count < known.Count;
    }

    private bool Migrate()
    {
        // EF Core would give a file of its own making a write-ahead log. Without one, the one file is always the whole database.
        File.Open(file, FileMode.OpenOrCreate).Dispose();
        using var database = Open();

        // EF Core waits for ever for a lock that a killed process left. Nobody else can hold it, as the folder is ours.
        database.Database.ExecuteSqlRaw("DROP TABLE IF EXISTS __EFMigrationsLock");
        database.Database.Migrate();
        return true;
    }
}
