using Fermata.Board.Meetings;
using Fermata.Board.Records;
using Fermata.Board.Running;
using Fermata.Board.Storage;
using Fermata.Tests.Formats;

namespace Fermata.Tests.Board;

/// <summary>
/// A database that release 0.1.0 wrote while a planner, two phones and another system ran a week and began the next.
/// It is never written again: it stands for what users have stored, so every migration must keep all of this.
/// </summary>
public sealed class SecondFormatTests : FileTest
{
    private const int Week = 1;
    private const int NextWeek = 2;

    // Nothing is solved here, so it needs no disposing.
    private static readonly SolveQueue Queue = new();

    [Fact]
    public void The_week_keeps_its_steps_its_redo_and_its_progress()
    {
        using var folder = OpenSample();
        var store = folder.Store();
        var week = Load(store, Week);
        Assert.Equal(["Week of 18 January 2027", "Garage, week 2"], store.List().Select(plan => plan.Name));
        Assert.Equal(
            ["Start the plan", "Solve", "Record 4 reports", "Repair the schedule", "Import 'orders.csv': 1 added"],
            week.Saved.Steps.SkipLast(1).Select(step => step.Description));
        Assert.Equal((4, "Record that 'Clean the rotor' needs longer"), (week.Saved.Position, week.Redo?.Description));
        Assert.Equal((8, 4), (week.Current.Problem.Activities.Count, week.Current.Now));
        Assert.Equal(
            [("strip", ProgressStatus.Done), ("grind", ProgressStatus.UnderWay), ("flush", ProgressStatus.Done)],
            week.Current.Problem.Activities.Where(job => job.Progress is not null).Select(job => (job.Id, job.Progress?.Status)));
    }

    [Fact]
    public void The_next_week_still_awaits_a_decision()
    {
        using var folder = OpenSample();
        var next = Load(folder.Store(), NextWeek);
        Assert.Equal("Mark 'Ann' absent", Assert.Single(next.Tried).Step.Description);
        Assert.Equal(("Agreed 1", false), (next.Published?.Name, next.IsSettled));
    }

    [Fact]
    public void Versions_keep_their_schedules_and_both_publications()
    {
        using var folder = OpenSample();
        var store = folder.Store();
        var week = Load(store, Week);
        Assert.Equal(
            [("Before the import", 50), ("Agreed 2", 50), ("Agreed 1", 16)],
            week.Versions.Select(version => (version.Name, store.Version(Week, version.Id)?.Schedule?.Makespan)));
        Assert.All(week.Versions, version => Assert.True(store.Version(Week, version.Id)?.Fits));

        var row = store.List().Single(plan => plan.Id == Week);
        Assert.Equal(("Agreed 2", week.Versions[2].Id), (week.Published?.Name, row.EarlierPublishedId));
        Assert.Equal("2026-12-25 07:37:05Z", row.PublishedTime().ToString("u"));
    }

    [Theory]
    [InlineData("c8afjicucxiw9bs3g7yidhdmih", "Day", "A")]
    [InlineData("c6kv6hpze94zt87hej2aiqdhi9", "Day", "B")]
    [InlineData("tfyhnp4ydw3dgprtjyjd8mgcwe", "Calendar", "A")]
    [InlineData("dj5wjudfxhac9fnirbqndd5fbt", "Calendar", "B")]
    [InlineData("girnwui7zm8h2pm6ntvrtgj2vy", "Wall", "")]
    [InlineData("4epqiiftbg6ymkyu5494mk2cdh", "Calendar", "")]
    public void A_printed_link_opens_the_same_work_in_both_weeks(string secret, string scope, string technician)
    {
        using var folder = OpenSample();
        var links = new LinkStore(folder, new FixedClock());
        var link = Assert.IsType<LinkRow>(links.Find(secret));
        Assert.Equal((scope, technician), (link.Scope.ToString(), link.Technician));
        Assert.Equal([NextWeek, Week], links.Sharing(link.PlanId).Select(plan => plan.Id));
    }

    [Fact]
    public void Reports_keep_their_senders_and_states()
    {
        using var folder = OpenSample();
        var store = folder.Store();
        var record = Load(store, Week).Week.Record;
        var reports = record.Reports.ToList();
        Assert.Equal(
            [
                ("strip", "Done", "A", EntryState.Withdrawn),
                ("strip", "Started", "A", EntryState.TakenIn),
                ("weld", "Started", "B", EntryState.Dismissed),
                ("fit", "Started", null, EntryState.Dismissed),
                ("strip", "Done", null, EntryState.TakenIn),
                ("grind", "Under way, 1h left", null, EntryState.TakenIn),
                ("flush", "Done", null, EntryState.TakenIn),
                ("clean", "Under way, 1h30 left", null, EntryState.Pending),
                ("grind", "Done", "B", EntryState.Pending),
            ],
            reports.Select(report => (report.Activity, report.Words, report.Sender, record.StateOf(report))));

        var flush = reports[6];
        Assert.Equal("2027-01-11T08:00 2027-01-11T09:00 2027-01-11T10:00 water", $"{flush.Start} {flush.At} {flush.Now} {flush.Mode}");
        Assert.Equal(["B"], reports[5].People);
    }

    [Fact]
    public void Progress_outlasts_undoing_the_steps_that_held_it_and_a_restart()
    {
        using var folder = OpenSample();
        var meeting = Open(folder.Store(), Week);
        var before = Worked(meeting.State.Plan);
        Assert.Equal("strip Done 0-4 A; grind UnderWay 0-4 B; flush Done 0-2 ", before);
        while (meeting.State.Plan.Undo is not null)
        {
            meeting.Planner().Undo(meeting.State.Plan);
            Assert.Equal(before, Worked(meeting.State.Plan));
        }

        Assert.Equal(before, Worked(Load(folder.Store(), Week)));

        static string Worked(PlanState plan) => string.Join("; ", plan.Current.Problem.Activities.Select(activity => plan.Week.Job(activity.Id))
            .Where(job => job.Worked.Count > 0 && plan.Week.Record.Facts[job.Id].HasBegun)
            .Select(job => $"{job.Id} {plan.Week.Record.Facts[job.Id].Status} {job.Worked[0].Start}-{job.Worked[^1].End} {string.Join("+", job.Worked[0].Technicians)}"));
    }

    [Fact]
    public void The_column_mapping_is_remembered()
    {
        using var folder = OpenSample();
        var stored = Assert.IsType<string>(new MappingStore(folder, new FixedClock()).Find("job no\tshort text\thours\tcraft"));
        var plan = Workshop.Solved();
        var next = plan.Import(plan.Upload("orders.csv", "Job no,Short text,Hours,Craft\n77,Fix the door,3,heat", _ => stored));
        Assert.Equal(("Fix the door", 3, "heat"),
            (next.Activity("77").Name, next.Activity("77").Duration, next.Activity("77").Skills.Keys.Single()));
    }

    private static Meeting Open(PlanStore store, int id) => new(Assert.IsType<SavedPlan>(store.Load(id)), store, Queue, Workshop.Limits, new FixedClock());

    private static PlanState Load(PlanStore store, int id) => Open(store, id).State.Plan;

    private DataFolder OpenSample()
    {
        File.Copy(Bundled("Board/Samples/second-format.db"), PathOf(DataFolder.FileName));
        return new DataFolder(Folder);
    }
}
