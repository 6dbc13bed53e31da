using Fermata.Board.Plans;
using Fermata.Board.Records;
using Fermata.Board.Running;
using Fermata.Board.Storage;
using Fermata.Tests.Formats;
using Microsoft.EntityFrameworkCore;

namespace Fermata.Tests.Board;

public class StorageTests : FileTest
{
    private string Database => PathOf(DataFolder.FileName);

    [Fact]
    public void The_migrations_make_the_tables_that_the_code_expects()
    {
        using var folder = new DataFolder(Folder);
        using var database = folder.Open();
        Assert.False(database.Database.HasPendingModelChanges());
        Assert.Empty(database.Database.GetPendingMigrations());
    }

    [Fact]
    public void Every_connection_waits_for_the_disk()
    {
        const int Extra = 3;
        using var folder = new DataFolder(Folder);
        using var database = folder.Open();
        Assert.Equal([Extra], database.Database.SqlQueryRaw<int>("SELECT synchronous AS Value FROM pragma_synchronous"));
    }

    [Theory]
    [InlineData("INSERT INTO __EFMigrationsHistory VALUES ('29990101000000_Later', '99.0')", "A newer version")]
    [InlineData("DROP TABLE __EFMigrationsHistory", "not a Fermata database")]
    public void A_database_that_is_not_understood_is_refused_untouched(string change, string message)
    {
        using (var folder = new DataFolder(Folder))
        {
            using var database = folder.Open();
            database.Database.ExecuteSqlRaw(change);
        }

        var before = File.ReadAllBytes(Database);
        Assert.Contains(message, Assert.Throws<IOException>(() => new DataFolder(Folder)).Message);
        Assert.Equal(before, File.ReadAllBytes(Database));
    }

    [Fact]
    public void A_file_that_is_no_database_is_refused_untouched()
    {
        var text = string.Concat(Enumerable.Repeat("Minutes of the meeting. ", 100));
        Save(DataFolder.FileName, text);
        Assert.Contains("left as it is", Assert.Throws<IOException>(() => new DataFolder(Folder)).Message);
        Assert.Equal(text, File.ReadAllText(Database));
    }

    [Fact]
    public void One_board_has_a_folder_at_a_time()
    {
        using var first = new DataFolder(Folder);
        Assert.Contains("Another board", Assert.Throws<IOException>(() => new DataFolder(Folder)).Message);
    }

    [Fact]
    public void A_change_that_fails_half_way_leaves_the_plan_and_its_record_whole()
    {
        using var folder = new DataFolder(Folder);
        var store = folder.Store();
        var id = store.Create(Snapshot.Of(Workshop.Document));
        Push(store, id, "Solve");
        store.Write(Load(store, id), Author.Planner, new PlanChange { Draft = store.DraftAt(id, 0), Position = 0 });
        using (var database = folder.Open())
        {
            database.Database.ExecuteSqlRaw("CREATE TRIGGER full BEFORE INSERT ON Steps BEGIN SELECT RAISE(ABORT, 'disk full'); END");
        }

        // This one adds an entry and deletes the step that it replaces before it fails.
        var change = new PlanChange { Draft = new Draft(Workshop.Solved(), 0), Description = "Other", Entries = [new(EntryKind.Done, "cut", 2)] };
        Assert.Throws<DbUpdateException>(() => store.Write(Load(store, id), Author.Planner, change));
        Assert.Equal(["Start the plan", "Solve"], Load(store, id).Steps.Select(step => step.Description));
        Assert.True(store.DraftAt(id, 1).Plan.Fits);
        Assert.All([store, folder.Store()], each => Assert.Empty(each.Record(id).Entries));
    }

    [Fact]
    public void The_oldest_steps_make_way_with_the_texts_that_only_they_had()
    {
        using var folder = new DataFolder(Folder);
        var store = folder.Store();
        var id = store.Create(Snapshot.Of(Workshop.Document with { Name = "First" }));
        using var database = folder.Open();
        Push(store, id, "Solve");
        database.Database.ExecuteSql($"UPDATE Steps SET Position = {PlanStore.MostUndone - 1} WHERE Position = 1; UPDATE Plans SET Position = {PlanStore.MostUndone - 1}");
        Push(store, id, "The last that can reach the start");
        Assert.Equal((0, 3), (Load(store, id).Steps[0].Position, database.Texts.Count()));
        Push(store, id, "One more");
        Assert.Equal((PlanStore.MostUndone - 1, 2), (Load(store, id).Steps[0].Position, database.Texts.Count()));
    }

    [Theory]
    [InlineData("UPDATE Record SET At = '3'")]
    [InlineData("DELETE FROM Record")]
    public void The_database_lets_no_entry_change_or_go(string change)
    {
        using var folder = new DataFolder(Folder);
        folder.Store().Create(Workshop.Solved().At(2));
        using var database = folder.Open();
        Assert.Contains("only grows", Assert.ThrowsAny<System.Data.Common.DbException>(() => database.Database.ExecuteSqlRaw(change)).Message);
    }

    // The sample is never written again: it stands for what users have stored.
    [Fact]
    public void A_database_of_the_first_format_opens_whole()
    {
        File.Copy(Bundled("Board/Samples/first-format.db"), Database);
        using var folder = new DataFolder(Folder);
        var store = folder.Store();
        var plan = Load(store, Assert.Single(store.List()).Id);
        Assert.Equal(("Workshop", 3, true), (plan.Draft.Plan.Name, plan.Draft.Plan.Problem.Activities.Count, plan.Draft.Plan.Fits));
        Assert.Equal(["Start the plan", "Solve", "Mark 'First fitter' absent"], plan.Steps.Select(step => step.Description));
        Assert.Equal(("Agreed 1", 26), (plan.Published?.Name, store.Version(plan.Id, plan.Versions[0].Id)?.Schedule?.Makespan));
    }

    [Fact]
    public void The_migration_keeps_every_stored_text_and_the_new_tables_work()
    {
        const string Texts = "SELECT Description || Problem || ifnull(Schedule, '') AS Value FROM Steps UNION ALL SELECT Name || Problem || Schedule FROM Versions";
        File.Copy(Bundled("Board/Samples/first-format.db"), Database);
        using var released = new BoardDatabase($"Data Source={Database};Pooling=false");
        var before = released.Database.SqlQueryRaw<string>(Texts).ToList();

        using var folder = new DataFolder(Folder);
        using var migrated = folder.Open();
        Assert.Equal(4, before.Count);
        Assert.Equal(before, migrated.Database.SqlQueryRaw<string>(Texts));
        Assert.Equal((0, 0), (migrated.Links.Count(), migrated.Record.Count()));
        Assert.Equal(migrated.Versions.Single().SavedAt, migrated.Plans.Single().PublishedAt);

        var mappings = new MappingStore(folder, new FixedClock());
        mappings.Remember("Job;Hours", "first", Author.Planner);
        mappings.Remember("Job;Hours", "second", Author.Planner);
        Assert.Equal(("second", null), (mappings.Find("Job;Hours"), mappings.Find("Job")));
    }

    private static SavedPlan Load(PlanStore store, int id) => Assert.IsType<SavedPlan>(store.Load(id));

    private static void Push(PlanStore store, int id, string description) =>
        store.Write(Load(store, id), Author.Planner, new PlanChange { Draft = new Draft(Workshop.Solved(), 0), Description = description });
}
