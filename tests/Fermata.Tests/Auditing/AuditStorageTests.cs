using System.Data.Common;
using Fermata.Board.Access;
using Fermata.Board.Auditing;
using Fermata.Board.Records;
using Fermata.Board.Running;
using Fermata.Board.Storage;
using Fermata.Tests.Board;
using Fermata.Tests.Formats;
using Microsoft.EntityFrameworkCore;

namespace Fermata.Tests.Auditing;

public class AuditStorageTests : FileTest
{
    private static readonly DateTime Noon = new(2027, 1, 11, 12, 0, 0, DateTimeKind.Utc);

    [Fact]
    public void The_database_lets_nothing_of_the_trail_change_or_go()
    {
        using var folder = new DataFolder(Folder);
        folder.Store().Create(Workshop.Solved());
        using var database = folder.Open();
        string[] changes =
        [
            "UPDATE Audit SET Author = 'Nobody'", "UPDATE AuditSubjects SET Name = 'Nobody'", "UPDATE AuditMentions SET EntryId = 9",
            "DELETE FROM Audit", "DELETE FROM AuditSubjects", "DELETE FROM AuditMentions",
        ];
        Assert.All(changes, change =>
            Assert.Contains("only grows", Assert.ThrowsAny<DbException>(() => database.Database.ExecuteSqlRaw(change)).Message));
    }

    // The first fails after the change is written, and the second after its entry is, as the transaction commits.
    [Theory]
    [InlineData("CREATE TRIGGER full BEFORE INSERT ON Audit BEGIN SELECT RAISE(ABORT, 'disk full'); END")]
    [InlineData("""
        CREATE TABLE Doomed (PlanId INTEGER REFERENCES Plans (Id) DEFERRABLE INITIALLY DEFERRED);
        CREATE TRIGGER doom AFTER INSERT ON Audit BEGIN INSERT INTO Doomed VALUES (999); END
        """)]
    public void A_write_that_fails_leaves_neither_its_change_nor_its_entry(string fault)
    {
        using var folder = new DataFolder(Folder);
        var (store, links, by) = (folder.Store(), new LinkStore(folder, new FixedClock()), Author.Planner);
        var saved = Assert.IsType<SavedPlan>(store.Load(store.Create(Workshop.Solved())));
        var renamed = new Draft(saved.Draft.Plan.With(Workshop.Document with { Name = "Other" }), 0);
        using var database = folder.Open();
        database.Database.ExecuteSqlRaw(fault);
        var before = File.ReadAllBytes(PathOf(DataFolder.FileName));
        Action[] writes =
        [
            () => store.Create(Workshop.Solved()),
            () => store.Write(saved, by, new PlanChange { Draft = renamed, Description = "Rename" }),
            () => store.Report(saved, [new RecordEntry(EntryKind.Done, "cut", 2) { Source = EntrySource.System }], by),
            () => store.Archive(saved.Id, isArchived: true, by),
            () => links.MakeFor(saved.Id, ["F1"], by),
            () => new MappingStore(folder, new FixedClock()).Remember("job", "{}", by),
        ];
        Assert.All(writes, write => Assert.IsAssignableFrom<DbException>(Assert.ThrowsAny<Exception>(write).GetBaseException()));
        Assert.Equal(before, File.ReadAllBytes(PathOf(DataFolder.FileName)));
        Assert.Empty(store.Record(saved.Id).Entries);
    }

    [Fact]
    public void An_entry_cannot_be_written_outside_a_transaction()
    {
        using var folder = new DataFolder(Folder);
        using var database = folder.Open();
        Assert.Throws<InvalidOperationException>(() => new AuditWriter(database, Author.Planner, Noon).Add("Anything", []));
        Assert.Empty(folder.Trail());
    }

    [Fact]
    public void A_backup_holds_the_trail()
    {
        using var folder = new DataFolder(PathOf("live"));
        var store = folder.Store();
        store.Archive(store.Create(Workshop.Solved()), isArchived: true, Author.Planner);
        Directory.CreateDirectory(PathOf("restored"));
        BoardBackup.Write(PathOf("live"), PathOf($"restored/{DataFolder.FileName}"));
        using var restored = new DataFolder(PathOf("restored"));
        Assert.Equal(["Start the plan", "Archive the plan"], restored.Trail().Actions());
        Assert.Equal(folder.Trail().SelectMany(Trails.Lines), restored.Trail().SelectMany(Trails.Lines));
        Assert.Single(restored.Trail(new() { Job = "Anneal" }));
    }

    [Theory]
    [InlineData("first-format.db")]
    [InlineData("second-format.db")]
    public void The_trail_of_a_released_database_begins_with_its_upgrade(string sample)
    {
        File.Copy(Bundled($"Board/Samples/{sample}"), PathOf(DataFolder.FileName));
        using var folder = new DataFolder(Folder);
        var store = folder.Store();
        Assert.All(store.List(), plan => Assert.NotNull(store.Load(plan.Id)));
        var entry = Assert.Single(folder.Trail());
        Assert.StartsWith("The audit trail begins with this upgrade.", entry.Action);
        Assert.Equal((Credential.Board, entry.At), (entry.KnownBy, new AuditStore(folder, new FixedClock()).BeganWithUpgrade()));
    }

    [Theory]
    [InlineData("job=pump", "1")]
    [InlineData("job=PUMP SEAL", "2")]
    [InlineData("job=seal", "2")]
    [InlineData("job=Main pump", "1")]
    [InlineData("job=test", "3")]
    [InlineData("job=%", "")]
    [InlineData("person=ann", "1 4")]
    [InlineData("person=Ann Smith", "1 4")]
    [InlineData("person=élodie", "2")]
    [InlineData("person=A&plan=2", "4")]
    [InlineData("person=A&job=seal", "")]
    [InlineData("site=7", "3 4")]
    [InlineData("author=eve", "1 3")]
    [InlineData("from=2027-01-12", "2 3 4")]
    [InlineData("to=2027-01-11", "1")]
    [InlineData("from=2027-01-12&to=2027-01-12", "2 3")]
    [InlineData("before=3", "1 2")]
    public void Entries_are_found_across_plans(string query, string expected)
    {
        static AuditSubject Person(string id, string name) => new(AuditKind.Person, id, name);
        static AuditChange Moved(string job, string name, params AuditSubject[] crew) =>
            new(AuditKind.Job, job, name, "Planned time", "1", "2") { Concerns = crew };
        using var folder = new DataFolder(Folder);

        // In Tokyo, the 12th runs from three hours after noon in UTC.
        Write(folder, "Eve", 2.9, 1, null, Moved("pump", "Main pump", Person("A", "Ann")));
        Write(folder, "Steve", 3, 1, null, Moved("p2", "Pump seal", Person("J", "Joanne"), Person("E", "Élodie")));
        Write(folder, "Eve", 26.9, 2, 7, Moved("test#2", "Alarm test #2"), Moved("test", "Alarm test"));
        Write(folder, "Max", 27, 2, 7, new AuditChange(AuditKind.Person, "A", "Ann Smith", "Name", "Ann", "Ann Smith"));
        var options = query.Split('&').Select(option => option.Split('=')).ToDictionary(option => option[0], option => option[1]);
        var trail = new AuditStore(folder, new FixedClock { Zone = TimeZoneInfo.FindSystemTimeZoneById("Asia/Tokyo") });
        var found = trail.Read(AuditFilter.Read(options.GetValueOrDefault), Role.Planner).Reverse().ToList();
        Assert.Equal(expected, string.Join(' ', found.Select(entry => entry.Id)));
        Assert.All(found, entry => Assert.NotEmpty(entry.Changes()));
    }

    [Fact]
    public void Only_administrators_read_of_accounts_and_keys()
    {
        using var folder = new DataFolder(Folder);
        foreach (var kind in (AuditKind[])[AuditKind.Account, AuditKind.Key, AuditKind.Person])
        {
            Write(folder, "Eve", 0, null, null, new AuditChange(kind, "1", "One", "Role", "viewer", "planner"));
        }

        Assert.Equal([3], folder.Trail().Select(entry => entry.Id));
        Assert.Equal([1, 2, 3], folder.Trail(reader: Role.Administrator).Select(entry => entry.Id));
    }

    [Fact]
    public void A_long_reading_misses_nothing_and_keeps_no_writer_waiting()
    {
        using var folder = new DataFolder(Folder);
        using (var database = folder.Open())
        using (var transaction = database.Database.BeginTransaction())
        {
            Enumerable.Range(0, 250).ToList().ForEach(_ => new AuditWriter(database, Author.Planner, Noon).Add("Edit", []));
            transaction.Commit();
        }

        var read = new List<int>();
        foreach (var entry in new AuditStore(folder, new FixedClock()).Read(new AuditFilter(), Role.Planner))
        {
            read.Add(entry.Id);
            if (entry.Id == 200)
            {
                Write(folder, "Eve", 0, null, null);
            }
        }

        Assert.Equal(Enumerable.Range(1, 250).Reverse(), read);
    }

    private static void Write(DataFolder folder, string author, double hours, int? plan, int? site, params AuditChange[] changes)
    {
        using var database = folder.Open();
        using var transaction = database.Database.BeginTransaction();
        new AuditWriter(database, new Author(author, ""), Noon.AddHours(hours)).Add("Edit", changes, plan, site);
        transaction.Commit();
    }
}
