using Fermata.Board.Editing;
using Fermata.Board.Hosting;
using Fermata.Board.Running;
using Fermata.Board.Storage;
using Microsoft.EntityFrameworkCore;

namespace Fermata.Tests.Cli;

public class BackupCommandTests : CommandTest
{
    [Fact]
    public async Task A_copy_of_a_running_board_has_nothing_of_an_edit_that_is_half_done_and_starts_a_board()
    {
        await using (var live = await Start("data"))
        {
            live.Meetings.Start(NewPlans.Example(), Author.Planner);
            await using var editing = new BoardDatabase(DataFolder.ConnectionTo(PathOf("data/board.db")));
            await using var transaction = await editing.Database.BeginTransactionAsync();
            await editing.Database.ExecuteSqlRawAsync("DELETE FROM Steps");
            Directory.CreateDirectory(PathOf("restored"));
            Assert.Equal((0, $"Wrote {PathOf("restored/board.db")}, with 1 plan.\n", ""), Run("backup", PathOf("restored/board.db"), "--data", PathOf("data")));
            await transaction.CommitAsync();
        }

        await using var restored = await Start("restored");
        Assert.Equal(NewPlans.Example().Activities.Count, restored.Meetings.Open(1)?.State.Plan.Current.Problem.Activities.Count);
    }

    [Fact]
    public void In_a_folder_the_copy_is_named_by_the_time_and_only_its_owner_can_read_the_links_in_it()
    {
        new DataFolder(PathOf("data")).Dispose();
        Assert.Equal(0, Run("backup", Directory.CreateDirectory(PathOf("copies")).FullName, "--data", PathOf("data")).Exit);
        var copy = Assert.Single(Directory.GetFiles(PathOf("copies")));
        Assert.Matches(@"board-\d{4}-\d\d-\d\d-\d{6}\.db$", copy);
        Assert.True(OperatingSystem.IsWindows() || File.GetUnixFileMode(copy) == (UnixFileMode.UserRead | UnixFileMode.UserWrite));
    }

    [Theory]
    [InlineData("data/board.db", "data", "It exists already")]
    [InlineData("missing/copy.db", "data", "Its folder does not exist")]
    [InlineData("copy.db", "elsewhere", "There is no board's database here")]
    [InlineData("copy.db", "text", "not a database")]
    [InlineData("copy.db", "damaged", "The database cannot be copied")]
    public void What_cannot_be_copied_is_named_and_no_file_changes(string target, string data, string cause)
    {
        new DataFolder(PathOf("data")).Dispose();
        Save("text/board.db", new string('x', 5000));
        var damaged = File.ReadAllBytes(PathOf("data/board.db"));
        damaged.AsSpan(^4096).Fill(0xFF);
        File.WriteAllBytes(Save("damaged/board.db", ""), damaged);
        var before = Files();
        var (exit, _, error) = Run("backup", PathOf(target), "--data", PathOf(data));
        Assert.Equal(2, exit);
        Assert.Contains(cause, error);
        Assert.Equal(before, Files());
    }

    private List<(string, DateTime)> Files() => [.. Directory.GetFiles(PathOf(""), "*", SearchOption.AllDirectories).Order().Select(file => (file, File.GetLastWriteTimeUtc(file)))];

    private Task<BoardHost> Start(string folder) => BoardHost.StartAsync(new BoardOptions(PathOf(folder)) { Port = 0 });
}
