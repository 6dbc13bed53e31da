using System.Net;
using Fermata.Board.Hosting;
using Fermata.Board.Meetings;
using Fermata.Board.Plans;
using Fermata.Board.Running;
using Fermata.Board.Storage;
using Fermata.Tests.Cli;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace Fermata.Tests.Board;

/// <summary>A data folder that is not as it should be.</summary>
public class StorageFaultTests : CommandTest
{
    private const int PageBytes = 4096;
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    private string Data => PathOf("data");

    private string Database => PathOf("data/board.db");

    [Theory]
    [InlineData("serve", "--port", "0")]
    [InlineData("backup", "copy.db")]
    public void An_empty_database_is_refused_and_not_taken_for_a_new_one(params string[] command)
    {
        Save("data/board.db", "");
        var (exit, _, error) = Run([.. command.Select(word => word == "copy.db" ? PathOf(word) : word), "--data", Data]);
        Assert.Equal((2, 0, false), (exit, new FileInfo(Database).Length, File.Exists(PathOf("copy.db"))));
        Assert.Contains("is empty (0 bytes)", error);
    }

    [Fact]
    public void A_damaged_page_is_told_at_the_start_and_where_it_is_met_but_the_rest_can_be_rescued()
    {
        var id = StorePlan();
        Overwrite(RootPageOf("Links"));
        using var folder = new DataFolder(Data);
        Assert.Equal([StorageFaults.Damaged], folder.Warnings);
        Assert.Equal("Workshop", folder.Store().Load(id)?.Draft.Plan.Name);
        Assert.Contains("is damaged", ErrorMessages.Explain(Assert.ThrowsAny<Exception>(() =>
            new LinkStore(folder, new FixedClock()).MakeFor(id, ["F1"], Author.Planner))));
        Assert.Contains("is damaged", Run("backup", PathOf("copy.db"), "--data", Data).Error);
    }

    [Fact]
    public void A_damaged_database_is_not_migrated()
    {
        Save("data/board.db", File.ReadAllBytes(Bundled("Board/Samples/first-format.db")));
        Overwrite(RootPageOf("Versions"));
        var before = File.ReadAllBytes(Database);
        Assert.Contains("is damaged", Assert.Throws<IOException>(() => new DataFolder(Data)).Message);
        Assert.Equal(before, File.ReadAllBytes(Database));
    }

    [Fact]
    public void Damage_within_a_stored_text_is_not_blamed_on_the_planner()
    {
        var id = StorePlan();
        using var folder = new DataFolder(Data);
        using var database = folder.Open();
        database.Database.ExecuteSqlRaw("UPDATE Steps SET Problem = substr(Problem, 1, 50)");
        Assert.Contains("board.db is damaged", Assert.Throws<StorageException>(() => folder.Store().Load(id)).Message);
    }

    // With these settings SQLite fails as it does on such a disk.
    [Theory]
    [InlineData("PRAGMA max_page_count = 1", "is full")]
    [InlineData("PRAGMA query_only = ON", "is read-only")]
    public void A_change_that_cannot_be_saved_names_the_cause(string setting, string cause)
    {
        using var folder = new DataFolder(Data);
        using var database = folder.Open();
        database.Database.OpenConnection();
        database.Database.ExecuteSqlRaw(setting);
        database.Mappings.Add(new MappingRow { Headings = "Job", Mapping = new string('x', 20 * PageBytes) });
        Assert.Contains(cause, ErrorMessages.Explain(Assert.ThrowsAny<Exception>(() => database.SaveChanges())));
    }

    // Tests may run as root, whom no rights keep out, so the system's errors are given here: ENOSPC and EROFS.
    [Theory]
    [InlineData(28, 112, "is full")]
    [InlineData(30, 19, "is read-only")]
    public void A_folder_that_cannot_be_written_names_the_cause(int errno, int onWindows, string cause)
    {
        var fromSystem = new IOException("The system's words.", OperatingSystem.IsWindows() ? onWindows : errno);
        Assert.Contains(cause, Assert.Throws<IOException>(() => StorageFaults.Explained<int>(Data, () => throw fromSystem)).Message);
    }

    [Fact]
    public void A_lock_that_cannot_be_opened_is_not_taken_for_another_board()
    {
        Directory.CreateDirectory(PathOf("data/board.lock"));
        Assert.Contains("read-only", Assert.Throws<IOException>(() => new DataFolder(Data)).Message);
        Assert.False(FolderClaim.IsTaken(Data));
    }

    [Fact]
    public async Task A_running_board_tells_programs_downloads_and_phones_that_its_database_was_emptied()
    {
        var log = new List<string>();
        await using var board = await BoardHost.StartAsync(new BoardOptions(Data) { Port = 0, Log = log.Add });
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = board.Address };
        File.WriteAllBytes(Database, []);
        foreach (var path in (string[])["api/plans", "plans/1/files/plan.json", "crew/some-link"])
        {
            using var answer = await client.GetAsync(path);
            var text = await answer.Content.ReadAsStringAsync();
            Assert.Equal(HttpStatusCode.ServiceUnavailable, answer.StatusCode);
            Assert.Contains("is empty (0 bytes)", text);
            Assert.DoesNotContain(Folder, text);
        }

        Assert.Equal(3, log.Count(line => line.EndsWith(StorageFaults.Empty, StringComparison.Ordinal)));
    }

    [Fact]
    public void Only_the_owner_can_read_a_new_database_an_old_one_or_a_journal()
    {
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        StorePlan();
        Assert.Equal((OwnerOnly, OwnerOnly | UnixFileMode.UserExecute), (File.GetUnixFileMode(Database), File.GetUnixFileMode(Data)));

        File.SetUnixFileMode(Database, OwnerOnly | UnixFileMode.GroupRead | UnixFileMode.OtherRead);
        using var folder = new DataFolder(Data);
        using var database = folder.Open();
        using var editing = database.Database.BeginTransaction();
        database.Steps.ExecuteDelete();
        Assert.Equal((OwnerOnly, OwnerOnly), (File.GetUnixFileMode(Database), File.GetUnixFileMode(Database + "-journal")));
    }

    private int StorePlan()
    {
        using var folder = new DataFolder(Data);
        return folder.Store().Create(Snapshot.Of(Workshop.Document));
    }

    private long RootPageOf(string table)
    {
        using var connection = new SqliteConnection(DataFolder.ConnectionTo(Database));
        using var query = new SqliteCommand("SELECT rootpage FROM sqlite_master WHERE name = $table", connection);
        query.Parameters.AddWithValue("$table", table);
        connection.Open();
        return Assert.IsType<long>(query.ExecuteScalar());
    }

    private void Overwrite(long page)
    {
        using var file = File.OpenWrite(Database);
        file.Position = (page - 1) * PageBytes;
        file.Write(Enumerable.Repeat(byte.MaxValue, PageBytes).ToArray());
    }
}
