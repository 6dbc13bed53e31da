using System.Text;
using Fermata.Board.Editing;
using Fermata.Board.Meetings;
using Fermata.Board.Plans;
using Fermata.Board.Records;
using Fermata.Board.Running;
using Fermata.Board.Storage;
using Fermata.Formats;
using Fermata.Formats.Documents;
using Fermata.Formats.Files;
using Fermata.Formats.Tables;
using Fermata.Formats.Time;

namespace Fermata.Tests.Board;

/// <summary>The ways in which a running week could lose or invent a fact, each worked out by hand on a plan of half hours.</summary>
public sealed class TrueRecordTests : IDisposable
{
    private const string Json = """
        {"version": 3, "name": "Shop", "doseUnit": "mSv",
         "time": {"start": "2027-01-11T08:00", "zone": "UTC", "periodMinutes": 30}, "horizon": "2027-01-15",
         "shifts": {"day": [{"days": "Mon-Fri", "from": "08:00", "to": "16:00"}]},
         "technicians": [{"id": "A", "skills": ["mech"], "shift": "day"}, {"id": "B", "skills": ["mech"], "shift": "day"}],
         "activities": [
          {"id": "pump", "duration": "3h", "skills": {"mech": 1}, "dose": 1, "preemption": "PAUSES"},
          {"id": "fan", "duration": "3h", "skills": {"mech": 1}, "preemption": "PAUSES"},
          {"id": "belt", "duration": "2h", "skills": {"mech": 1}, "after": ["pump", "fan"]}]}
        """;

    private static readonly DateTimeOffset Monday = new(2027, 1, 11, 0, 0, 0, TimeSpan.Zero);
    private static readonly Author First = new("First", "1");
    private static readonly Author Second = new("Second", "2");

    private readonly DirectoryInfo directory = Directory.CreateTempSubdirectory("fermata-");
    private readonly SolveQueue queue = new();
    private readonly FixedClock clock = new() { Now = Monday.AddDays(-3) };
    private readonly DataFolder folder;
    private readonly OpenMeetings meetings;
    private int planId;

    public TrueRecordTests()
    {
        folder = new DataFolder(directory.FullName);
        meetings = new OpenMeetings(new PlanStore(folder, clock), queue, Workshop.Limits, clock);
    }

    private Meeting Meeting => Assert.IsType<Meeting>(meetings.Open(planId));

    private Seat Planner => Meeting.As(First);

    private PlanState Plan => Meeting.State.Plan;

    private Snapshot Current => Plan.Current;

    public void Dispose()
    {
        queue.Dispose();
        folder.Dispose();
        directory.Delete(recursive: true);
    }

    [Theory]
    [InlineData("none")]
    [InlineData("breaks")]
    [InlineData("partial")]
    [InlineData("full")]
    public async Task Those_who_start_jobs_in_mid_step_keep_them(string pauses)
    {
        await Publish(pauses);
        var (onPump, onFan) = (CrewOf("fan"), CrewOf("pump"));
        Tap(9, 17, EntryKind.Started, "pump", onPump);
        Tap(9, 17, EntryKind.Started, "fan", onFan);
        await TakeInAndRepair();
        Assert.Equal((onPump, onFan, true), (CrewOf("pump"), CrewOf("fan"), Plan.IsSettled));
        Assert.Equal(ProgressStatus.UnderWay, Plan.Week.Job("pump").Status);
    }

    [Fact]
    public async Task Two_taps_within_one_step_are_a_step_of_work_by_that_person()
    {
        await Publish();
        Tap(9, 17, EntryKind.Started, "pump", "B");
        Tap(9, 25, EntryKind.Done, "pump", "B");
        await TakeInAndRepair();
        var worked = Assert.Single(Current.Work("pump").Segments);
        Assert.Equal((2, 3, "B"), (worked.Start, worked.End, Assert.Single(worked.Technicians)));
    }

    [Fact]
    public async Task Work_that_overruns_its_shift_goes_on_at_the_next_duty_with_a_note()
    {
        await Publish();
        Tap(14, 30, EntryKind.Started, "pump", "B");
        await TakeInAndRepair();
        Assert.Equal([(13, 16), (48, 51)], Current.Work("pump").Segments.Select(segment => (segment.Start, segment.End)));
        Assert.Equal("B", CrewOf("pump"));
        Assert.Contains("goes on at Tue 12 Jan 08:00", Plan.Week.Job("pump").Note);
    }

    [Fact]
    public async Task A_job_that_was_planned_again_is_asked_about_the_next_morning()
    {
        await Publish();
        clock.Now = Monday.AddHours(13);
        Planner.Say(Plan, "belt", EntryKind.NotStarted);
        await AcceptRepair();
        Planner.Keep(Plan, "Again", publish: true);
        clock.Now = Monday.AddHours(32);
        Assert.Contains(Plan.Week.OpenQuestions, job => job.Id == "belt");
        Assert.Equal((10, true), (Current.Work("belt").Start, Plan.IsSettled));
    }

    [Fact]
    public async Task Confirming_as_planned_leaves_out_a_job_whose_report_waits()
    {
        await Publish();
        clock.Now = Monday.AddHours(11.5);
        var listed = Plan.Week.OpenQuestions.ConvertAll(job => job.Id);
        Meeting.Receive([new(EntryKind.NeedsLonger, "pump", 7) { Key = "1", Source = EntrySource.System, Remaining = 2 }]);
        Planner.ConfirmAsPlanned(listed);
        Assert.Equal((ProgressStatus.UnderWay, ProgressStatus.Done), (Plan.Week.Job("pump").Said, Plan.Week.Job("fan").Said));
    }

    [Fact]
    public async Task Neither_an_undo_nor_an_old_version_takes_back_what_happened()
    {
        await Publish();
        Planner.Edit(Plan, Changed(Plan, "belt", entry => entry with { Group = "Line 1" }));
        Tap(8, 0, EntryKind.Started, "pump", CrewOf("pump"));
        Tap(10, 0, EntryKind.Done, "pump", CrewOf("pump"));
        await TakeInAndRepair();
        Planner.Restore(Plan, Plan.Versions[0]);
        while (Plan.Undo is not null)
        {
            Planner.Undo(Plan);
            await Meeting.Idle();
            Assert.Equal((ProgressStatus.Done, 4), (Plan.Week.Job("pump").Said, Current.Work("pump").End));
        }
    }

    [Fact]
    public async Task A_start_that_is_struck_out_does_not_live_on_in_the_publication()
    {
        await Publish();
        Tap(14, 0, EntryKind.Started, "belt", "A");
        await TakeInAndRepair();
        clock.Now = Monday.AddHours(14.5);
        Planner.Keep(Plan, "Again", publish: true);
        Planner.Dismiss(Assert.Single(Meeting.Record.Reports));
        Assert.Equal((ProgressStatus.NotStarted, Basis.Missed), (Plan.Week.Job("belt").Status, Plan.Week.Job("belt").Basis));
    }

    [Fact]
    public async Task The_first_solve_of_a_week_that_has_begun_puts_nothing_in_the_past()
    {
        clock.Now = Monday.AddHours(33.2);
        await Publish();
        Assert.Equal((51, 51), (Plan.Week.Now, Current.Schedule?.Activities.Min(work => work.Start)));
        Assert.Empty(Plan.Week.OpenQuestions);
    }

    [Fact]
    public async Task A_proposal_that_the_clock_has_overtaken_is_made_again()
    {
        await Publish();
        clock.Now = Monday.AddHours(13.5);
        var urgent = Current.Entry("fan") with { Id = "leak", Duration = 2 };
        Planner.Try(Plan, new Edit("Add", Current.Document with { Activities = [.. Current.Document.Activities, urgent] }));
        await Meeting.Idle();
        clock.Now = Monday.AddHours(15);
        await AcceptRepair();
        Assert.StartsWith("The week has moved on", Meeting.State.Remark);
        await AcceptRepair();
        Assert.Equal((14, ProgressStatus.NotStarted), (Current.Work("leak").Start, Plan.Week.Job("leak").Status));
    }

    [Fact]
    public async Task Work_that_an_export_lists_as_approved_has_not_begun_and_is_carried_over()
    {
        await Publish();
        clock.Now = Monday.AddDays(2);
        Import("WONUM,STATUS,ESTDUR\npump,COMP,3h\nfan,COMP,3h\nbelt,APPR,2h\n");
        Assert.Equal(ProgressStatus.NotStarted, Plan.Week.Job("belt").Status);
        Assert.Equal(["belt"], new NextWeek(Current, 7).WorthCarrying());
    }

    [Fact]
    public async Task The_next_export_leaves_a_carried_job_its_remaining_time()
    {
        await Publish();
        Tap((4 * 24) + 15, 0, EntryKind.Started, "belt", "A");
        clock.Now = Monday.AddDays(5);
        var next = new NextWeek(Meeting.WithAllReports().Current, 7);
        var carried = next.WorthCarrying();
        planId = meetings.Start(next.With("Shop", carried), First, planId, next.Continued(carried));
        Import("WONUM,STATUS,ESTDUR\nbelt,APPR,2h\n");
        Planner.Solve(TimeSpan.Zero);
        await Meeting.Idle();
        Assert.Equal((2, "A"), (Current.Work("belt").End - Current.Work("belt").Start, CrewOf("belt")));
    }

    [Fact]
    public async Task An_edit_beside_an_open_proposal_stays_when_that_is_discarded()
    {
        await Publish();
        Planner.Try(Plan, new Edits(Current).PinStart("pump", 3));
        await Meeting.Idle();
        Planner.Edit(Plan, Changed(Plan, "belt", entry => entry with { Group = "Line 1" }));
        await Meeting.Idle();
        Assert.NotNull(Meeting.State.Run?.Balanced);
        Planner.Discard(Plan);
        Assert.Equal((null, "Line 1"), (Current.Entry("pump").PinnedStart, Current.Entry("belt").Group));
    }

    [Fact]
    public async Task Two_planners_change_different_cells_of_one_row_and_clash_in_one_cell()
    {
        await Publish();
        var seen = Plan;
        Planner.Edit(seen, Changed(seen, "belt", entry => entry with { Group = "Line 1" }));
        Meeting.As(Second).Edit(seen, Changed(seen, "belt", entry => entry with { Name = "Belt" }));
        Assert.Throws<ClashException>(() => Meeting.As(Second).Edit(seen, Changed(seen, "belt", entry => entry with { Group = "Line 2" })));
        Assert.Equal(("Line 1", "Belt"), (Current.Entry("belt").Group, Current.Entry("belt").Name));
    }

    [Fact]
    public async Task Two_planners_who_were_offered_one_id_each_add_their_job()
    {
        await Publish();
        foreach (var form in new[] { NewJob("Oil"), NewJob("Grease") })
        {
            form.KeepIdFree(Plan);
            var edit = Assert.IsType<Edit>(form.Read());
            Planner.Edit(form.Seen, edit);
        }

        Assert.Equal(["Oil", "Grease"], Current.Document.Activities.Select(entry => entry.Name).OfType<string>());
    }

    [Fact]
    public async Task A_job_with_recorded_work_stays_in_the_week_without_coming_back_into_the_draft()
    {
        await Publish();
        Tap(8, 0, EntryKind.Started, "fan", CrewOf("fan"));
        await TakeInAndRepair();
        Planner.Edit(Plan, new Edits(Current).RemoveActivity("fan"));
        Planner.Edit(Plan, Changed(Plan, "belt", entry => entry with { Group = "Line 1" }));
        Assert.Equal(ProgressStatus.UnderWay, Current.Entry("fan").Status);
        Assert.DoesNotContain(Plan.Saved.Draft.Plan.Document.Activities, entry => entry.Id == "fan");
    }

    private static Edit Changed(PlanState seen, string id, Func<ActivityEntry, ActivityEntry> change)
    {
        var document = seen.Current.Document;
        return new("Change", document with { Activities = [.. document.Activities.Select(entry => entry.Id == id ? change(entry) : entry)] });
    }

    private Form NewJob(string name)
    {
        var form = new Form(Plan, TableLayout.Activities, null);
        (form["name"].Text, form["duration"].Text) = (name, "1h");
        return form;
    }

    private string CrewOf(string id) => Assert.Single(Current.Work(id).Segments.SelectMany(segment => segment.Technicians).Distinct());

    private async Task Publish(string pauses = "none")
    {
        var text = Json.Replace("PAUSES", pauses, StringComparison.Ordinal);
        planId = meetings.Start(ProblemFile.Read(new Input("shop.json", Encoding.UTF8.GetBytes(text))).Document, First);
        Planner.Solve(TimeSpan.Zero);
        await Meeting.Idle();
        Planner.Keep(Plan, "Agreed", publish: true);
    }

    private void Tap(int hour, int minute, EntryKind kind, string id, string person)
    {
        clock.Now = Monday.AddHours(hour).AddMinutes(minute);
        var at = TimeValue.Of(clock.Now.DateTime, TimeForm.Local) ?? default;
        Meeting.Receive([new(kind, id, at) { Key = $"{kind} {id}", Source = EntrySource.Phone, People = [person] }]);
    }

    private void Import(string text)
    {
        var preview = Current.Preview(Current.Upload("export.csv", text));
        Planner.Edit(Plan, new Edit("Import", Assert.IsType<ProblemDocument>(preview.Document)));
    }

    private async Task TakeInAndRepair()
    {
        Planner.TakeIn(Meeting.Record.Pending);
        await Meeting.Idle();
        if (!Plan.IsSettled)
        {
            await AcceptRepair();
        }
    }

    private async Task AcceptRepair()
    {
        await Meeting.Idle();
        Planner.Accept(Plan, Assert.IsType<Proposal>(Meeting.State.Run?.Balanced));
    }
}
