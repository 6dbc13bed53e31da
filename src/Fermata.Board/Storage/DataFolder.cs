using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace Fermata.Board.Storage;

/// <summary>The folder with the board's database, which one process has at a time.</summary>
internal sealed class DataFolder : IDisposable
{
    public const string FileName = "board.db";

    private const int PageBytes = 4096;

    private readonly string folder;
    private readonly string file;
    private readonly FileStream? claim;

    /// <summary>Makes the database or brings it up to date. One that this version does not understand is left as it is.</summary>
    /// <exception cref="IOException">The folder cannot be used. The message says why.</exception>
    public DataFolder(string folder)
    {
        if (File.Exists(folder))
        {
            throw new IOException($"{folder}: This is a file, but the board needs a folder for its data.");
        }

        this.folder = Path.GetFullPath(folder);
        file = DatabaseIn(folder);
        claim = StorageFaults.Explained(folder, Claim);
        try
        {
            Warnings = StorageFaults.Explained(folder, Prepare);
        }
        catch
        {
            claim.Dispose();
            throw;
        }
    }

    private DataFolder(string folder, string file) => (this.folder, this.file, Warnings) = (folder, file, []);

    public static string Default =>
        Path.Join(Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify), "Fermata");

    /// <summary>What was wrong at the start, but does not keep the board from running.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Whether another process has the folder.</summary>
    public bool IsShared => claim is null;

    // SQLite gives a new journal the rights of its database, but one may be left from a process that was killed.
    private string Journal => file + "-journal";

    /// <summary>For a command that changes a few rows, whether or not a board is running on the folder.</summary>
    /// <exception cref="IOException">The folder cannot be used. The message says why.</exception>
    public static DataFolder Beside(string folder)
    {
        if (!FolderClaim.IsTaken(folder))
        {
            return new(folder);
        }

        var shared = new DataFolder(Path.GetFullPath(folder), DatabaseIn(folder));
        return StorageFaults.Explained(folder, shared.IsOutdated)
            ? throw new IOException($"{folder}: An older version of Fermata is running on this folder. Stop it first.")
            : shared;
    }

    public static string DatabaseIn(string folder) => AtomicFile.Resolve(Path.Join(Path.GetFullPath(folder), FileName));

    public static string ConnectionTo(string file) => new SqliteConnectionStringBuilder { DataSource = file, Mode = SqliteOpenMode.ReadWrite, Pooling = false }.ToString();

    /// <summary>SQLite takes an empty file for a new database, which would hide that every plan is gone.</summary>
    public static void RequireContent(string file)
    {
        var found = new FileInfo(file);
        if (!found.Exists || found.Length == 0)
        {
            throw new StorageException(found.Exists ? StorageFaults.Empty : StorageFaults.Missing);
        }
    }

    public BoardDatabase Open()
    {
        RequireContent(file);
        return new(ConnectionTo(file));
    }

    public void Dispose() => claim?.Dispose();

    private static void Migrate(string file)
    {
        using var database = new BoardDatabase(ConnectionTo(file));

        // EF Core waits for ever for a lock that a killed process left. Nobody else can hold it, as the folder is ours.
        database.Database.ExecuteSqlRaw("DROP TABLE IF EXISTS __EFMigrationsLock");
        database.Database.Migrate();
    }

    private FileStream Claim()
    {
        PrivateFile.CreateFolder(folder);
        return FolderClaim.Take(folder);
    }

    private List<string> Prepare()
    {
        RequireWritable();
        if (!File.Exists(file))
        {
            Create();
        }

        var isOutdated = IsOutdated();
        var warnings = new List<string>();
        if (!PrivateFile.TryRestrict(file) || !PrivateFile.TryRestrict(Journal))
        {
            warnings.Add("Other users of this computer can read board.db, which holds the crew's links, and Fermata may not change that. "
                + "Make it the property of the user who runs Fermata, on a disk that keeps owners.");
        }

        // The plans on the sound pages can still be rescued, but a migration could spread the damage.
        if (IsDamaged())
        {
            warnings.Add(isOutdated
                ? throw new StorageException("The board's database, board.db, is damaged, so it cannot be brought up to date. "
                    + "It is left as it is. Restore a backup, or download its plans with the Fermata that wrote it.")
                : StorageFaults.Damaged);
        }
        else if (isOutdated)
        {
            Migrate(file);
        }

        return warnings;
    }

    // Otherwise the first edit of a meeting would be the one to find out.
    private void RequireWritable()
    {
        using var trial = File.Create(Path.Join(folder, $".fermata-{Path.GetRandomFileName()}.tmp"), 0, FileOptions.DeleteOnClose);
        trial.Write(new byte[PageBytes]);
        if (File.Exists(file))
        {
            File.Open(file, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite).Dispose();
        }
    }

    private void Create()
    {
        // SQLite would play the journal of an earlier database into the new one.
        File.Delete(Journal);

        // It gets its name once it is whole, so a start that fails leaves no empty one. And EF Core would give a file of its own making
        // a write-ahead log; without one, the one file is always the whole database.
        AtomicFile.CreatePrivate(file, Migrate);
    }

    private bool IsOutdated()
    {
        using var database = Open();
        var known = database.Database.GetMigrations().ToList();
        var applied = database.Database.GetAppliedMigrations().ToList();
        if (applied.Except(known).Any())
        {
            throw new StorageException("A newer version of Fermata wrote the database here. It is left as it is; update Fermata to open it.");
        }

        var tables = database.Database.SqlQueryRaw<string>("SELECT name AS Value FROM sqlite_master WHERE type = 'table'").ToList();
        if (applied.Count == 0 && tables.Exists(name => !name.StartsWith("__EF", StringComparison.Ordinal)))
        {
            throw new StorageException("The file board.db is not a Fermata database. It is left as it is; choose another folder with --data.");
        }

        return applied.Count < known.Count;
    }

    private bool IsDamaged()
    {
        using var connection = new SqliteConnection(ConnectionTo(file));
        using var check = new SqliteCommand("PRAGMA quick_check(1)", connection);
        try
        {
            connection.Open();
            return check.ExecuteScalar() is not "ok";
        }
        catch (SqliteException error) when (error.SqliteErrorCode == SQLitePCL.raw.SQLITE_CORRUPT)
        {
            return true;
        }
    }
}
