using System.Text;
using Fermata.Board.Access;
using Fermata.Board.Api;
using Fermata.Board.Auditing;
using Fermata.Board.Editing;
using Fermata.Board.Meetings;
using Fermata.Board.Records;
using Fermata.Board.Running;
using Fermata.Board.Storage;
using Fermata.Formats;
using Fermata.Formats.Files;
using Fermata.Tests.Board;
using Fermata.Tests.Crew;

namespace Fermata.Tests.Auditing;

/// <summary>What each command leaves in the trail of the <see cref="Garage"/>'s week.</summary>
public sealed class AuditedCommandTests : IDisposable
{
    private static readonly Author Eve = new("Eve", "1") { KnownBy = Credential.Account };
    private static readonly Author Max = new("Max", "2") { KnownBy = Credential.Token };

    private readonly DirectoryInfo directory = Directory.CreateTempSubdirectory("fermata-");
    private readonly SolveQueue queue = new();
    private readonly DataFolder folder;
    private readonly PlanStore store;
    private readonly Meeting meeting;

    public AuditedCommandTests()
    {
        folder = new DataFolder(directory.FullName);
        store = folder.Store();
        var id = store.Create(Garage.Solved(), Eve);
        meeting = Assert.IsType<Meeting>(new OpenMeetings(store, queue, Workshop.Limits, new FixedClock()).Open(id));
    }

    private PlanState Plan => meeting.State.Plan;

    private Seat Seat => meeting.As(Eve, hasConsented: true);

    private AuditEntry Last => folder.Trail()[^1];

    public void Dispose()
    {
        queue.Dispose();
        folder.Dispose();
        directory.Delete(recursive: true);
    }

    [Fact]
    public void A_new_plan_is_one_entry_by_which_its_jobs_and_people_are_found()
    {
        var entry = Assert.Single(folder.Trail());
        Assert.Equal(("Start the plan", "Eve", Credential.Account, 1), (entry.Action, entry.Author, entry.KnownBy, entry.PlanId));
        Assert.Equal(["Garage | Added |  | From Mon 11 Jan 2027 · 3 activities · 3 technicians"], entry.Lines());
        Assert.Single(folder.Trail(new() { Job = "weld", Person = "Cyril" }));
    }

    [Fact]
    public void Undo_and_redo_add_entries_and_take_none_away()
    {
        Seat.Edit(Plan, new Edits(Plan.Current).SetSkill("C", "fitting", has: true));
        var edit = Last.Action;
        meeting.As(Max, hasConsented: true).Undo(Plan);
        Seat.Redo(Plan);
        var entries = folder.Trail(new() { Person = "C" })[1..];
        Assert.Equal([(edit, "Eve"), ($"Undo: {edit}", "Max"), ($"Redo: {edit}", "Eve")], entries.Select(entry => (entry.Action, entry.Author)));
        string[] made = ["Cyril | Skills | painting | painting, fitting"];
        Assert.Equal([made, ["Cyril | Skills | painting, fitting | painting"], made], entries.Select(entry => entry.Lines().ToArray()));
    }

    [Fact]
    public async Task An_accepted_proposal_tells_whose_edit_led_to_it_and_what_moved()
    {
        meeting.As(Max).Try(Plan, new Edits(Plan.Current).PinStart("paint", 26));
        await meeting.Idle();
        var tried = Plan.Tried[0].Step.Description;
        Assert.Equal(($"Try: {tried}", "Max", 0), (Last.Action, Last.Author, Last.Changes().Count));
        Seat.Accept(Plan, Assert.IsType<Proposal>(meeting.State.Run?.Balanced));
        Assert.Equal((tried, "Eve"), (Last.Action, Last.Author));
        const string Moved = "Paint the casing | Planned time | Tue 12 Jan 2027, 08:00 – 10:00 | Tue 12 Jan 2027, 10:00 – 12:00";
        Assert.Equal(
            [$"Garage | Edit tried by Max | {tried} | Accepted", "Paint the casing | Pinned start |  | Tue 12 Jan 2027, 10:00", Moved],
            Last.Lines());
        Assert.Equal([Moved], folder.Trail(new() { Person = "Cyril" })[^1].Lines());
        Assert.Equal(["Start the plan"], folder.Trail(new() { Person = "Ann" }).Actions());
    }

    [Fact]
    public async Task A_discarded_edit_is_told_and_changes_no_field()
    {
        Seat.Try(Plan, new Edits(Plan.Current).PinStart("paint", 26));
        await meeting.Idle();
        var tried = Plan.Tried[0].Step.Description;
        Seat.Discard(Plan);
        Assert.Equal($"Discard: {tried}", Last.Action);
        Assert.Equal([$"Garage | Edit tried by Eve | {tried} | Discarded"], Last.Lines());
    }

    [Fact]
    public async Task A_solve_is_found_by_who_lost_a_job_and_by_who_got_it()
    {
        Seat.Edit(Plan, new Edit("Exchange", Garage.Solved(Garage.Exchanged).Document));
        Seat.Solve(TimeSpan.Zero);
        await meeting.Idle();
        Assert.All(["Ann", "Cyril"], person =>
        {
            var entry = folder.Trail(new() { Person = person, Job = "Strip the pump" })[^1];
            Assert.Equal("Solve", entry.Action);
            Assert.Equal(["Strip the pump | Crew | Ann | Cyril"], entry.Lines());
        });
        Assert.Equal(["Weld the casing | Crew | Ann, Bob <b> | Bob <b>, Cyril"], folder.Trail(new() { Person = "B" })[^1].Lines());
    }

    [Fact]
    public void Versions_and_the_archive_are_told()
    {
        Seat.Keep(Plan, "First", publish: false);
        Seat.Keep(Plan, "Second", publish: true);
        Seat.Publish(Plan.Versions[1]);
        Assert.Equal(["Garage | Published version | Second | First"], Last.Lines());
        Seat.Edit(Plan, new Edit("Rename", Plan.Current.Document with { Name = "Shed" }));
        Seat.Restore(Plan, Plan.Versions[0]);
        Assert.Equal(["Garage | Name | Shed | Garage"], Last.Lines());
        Array.ForEach([true, true, false], isArchived => store.Archive(Plan.Id, isArchived, Eve));
        Assert.Equal(
            [
                "Keep the version 'First'", "Publish 'Second'", "Publish 'First'", "Rename", "Go back to 'Second'",
                "Archive the plan", "Bring the plan back",
            ],
            folder.Trail()[1..].Actions());
    }

    [Fact]
    public async Task A_report_is_followed_from_its_arrival_until_it_is_struck_out()
    {
        const string Done = "Done · Mon 11 Jan 2027, 10:00 · Start: Mon 11 Jan 2027, 08:00 · Crew: Ann";
        var body = """{"id": "strip", "start": "2027-01-11T08:00", "end": "2027-01-11T10:00", "technicians": ["A"]}""";
        ProgressCalls.Receive(Encoding.UTF8.GetBytes(body), meeting, new Author("Maximo", "") { KnownBy = Credential.Key });
        var report = Assert.Single(meeting.Record.Pending);
        Seat.TakeIn([report]);
        await meeting.Idle();
        Seat.Dismiss(report);
        var entries = folder.Trail(new() { Job = "strip", Person = "A" })[1..];
        Assert.Equal(["Report progress", "Take in a report", "Strike out an entry of the record"], entries.Actions());
        Assert.Equal(("Maximo", Credential.Key), (entries[0].Author, entries[0].KnownBy));
        Assert.Equal(
            [
                $"Strip the pump | Report |  | {Done}",
                $"Strip the pump | Progress |  | {Done}",
                $"Strip the pump | Progress | {Done} | Struck out",
            ],
            entries.SelectMany(Trails.Lines));
    }

    [Fact]
    public void A_phones_report_is_its_owners_and_so_is_taking_it_back()
    {
        meeting.Receive([new RecordEntry(EntryKind.Started, "strip", 0) { Key = "1", Source = EntrySource.Phone, Author = "A" }]);
        meeting.Withdraw(meeting.Record.Pending[0]);
        Assert.Equal(
            [("Report progress", "Ann", Credential.CrewLink), ("Take back a report", "Ann", Credential.CrewLink)],
            folder.Trail(new() { Person = "A" })[1..].Select(entry => (entry.Action, entry.Author, entry.KnownBy)));
    }

    [Fact]
    public void Setting_now_tells_the_time_before_and_the_work_that_is_taken_as_done()
    {
        Seat.SetNow(2);
        Assert.Contains(Last.Changes(), change => change is { Subject.Id: "strip", Field: "Progress" });
        Seat.SetNow(3);
        Assert.Equal("Set now", Last.Action);
        Assert.Contains("Garage | Now | Mon 11 Jan 2027, 10:00 | Mon 11 Jan 2027, 11:00", Last.Lines());
    }

    [Fact]
    public void Links_are_told_without_their_secrets()
    {
        var links = new LinkStore(folder, new FixedClock());
        links.MakeFor(1, ["A"], Eve);
        links.MakeFor(1, ["A"], Eve);
        links.Make(1, LinkScope.Wall, Eve);
        var (made, other) = (links.Of(1), store.Create(Workshop.Solved()));
        links.Join(other, 1, Eve);
        Assert.Equal(["Workshop | Links | Its own | Those of 'Garage'"], Last.Lines());
        links.Leave(other, Eve);
        Assert.Equal(["Workshop | Links | Those of 'Garage' | Its own"], Last.Lines());
        links.Revoke(1, made.First(link => link.Technician == "A"), Max);
        Assert.Equal(["Start the plan", "Make links", "Revoke a link"], folder.Trail(new() { Person = "Ann" }).Actions());
        Assert.Equal(["Ann | Link to their calendar | Working | Revoked", "Ann | Link to their day | Working | Revoked"], Last.Lines().Order());
        var everything = string.Join('\n', folder.Trail().SelectMany(entry => entry.Lines().Append(entry.Action)));
        Assert.All(made, link => Assert.DoesNotContain(link.Secret, everything));
    }

    [Fact]
    public void Acknowledging_a_publication_is_told_once()
    {
        Seat.Keep(Plan, "Agreed", publish: true);
        Array.ForEach([1, 2], _ => store.Seen.Keep(1, new AuditSubject(AuditKind.Person, "A", "Ann"), meeting.Record.LastId));
        var entry = Assert.Single(folder.Trail(new() { Author = "Ann" }));
        Assert.Equal(["Ann | Version seen |  | Agreed"], entry.Lines());
    }

    [Fact]
    public void A_kept_export_and_a_profile_are_told_when_they_change()
    {
        var export = new Input("orders.csv", "WONUM;DESCRIPTION;ESTDUR\n1;Pump;1\n"u8.ToArray()) { Today = new DateTime(2027, 1, 9) };
        var mappings = new MappingStore(folder, new FixedClock());
        foreach (var profile in (string[])["old", "old", "new"])
        {
            store.Exports.Keep(1, ProblemFile.Read(export).Document.SourceTable, Eve);
            mappings.Remember("job\thours", $$"""{"Profile": "{{profile}}"}""", Eve);
        }

        Assert.Equal(
            ["orders.csv | Export |  | orders.csv", "Columns job, hours | Profile |  | old", "Columns job, hours | Profile | old | new"],
            folder.Trail()[1..].SelectMany(Trails.Lines));
    }
}
