using Fermata.Board.Editing;
using Fermata.Board.Meetings;
using Fermata.Board.Plans;
using Fermata.Board.Records;
using Fermata.Board.Running;
using Fermata.Board.Storage;
using Fermata.Formats.Documents;
using Fermata.Formats.Time;
using Fermata.Tests.Board;

namespace Fermata.Tests.Sites;

/// <summary>A board with one small site and a clock that the test sets. It begins on the Friday before the site's first week.</summary>
internal sealed class TestSite : IDisposable
{
    /// <summary>Only Ann can do the hot work, which gives her 4 + 6 of her 30 for the year. The weld does not fit the first week.</summary>
    public const string Json = """
        {"version": 3, "name": "Week 2", "horizon": "2027-01-15", "doseUnit": "mSv",
         "time": {"start": "2027-01-11T08:00", "zone": "UTC", "periodMinutes": 60},
         "shifts": {"day": [{"days": "Mon-Fri", "from": "08:00", "to": "16:00"}]},
         "technicians": [
          {"id": "ann", "skills": ["hot"], "shift": "day", "limits": [{"dose": 30, "per": "year"}]},
          {"id": "bob", "skills": ["weld"], "shift": "day"}],
         "equipment": [{"id": "cell", "capacity": 1}],
         "activities": [
          {"id": "cut", "duration": "4h", "skills": {"hot": 1}, "dose": 1, "equipment": {"cell": 1}},
          {"id": "pack", "duration": "3h", "skills": {"hot": 1}, "dose": 2, "after": ["cut"]},
          {"id": "frame", "duration": "36h", "preemption": "full", "skills": {"weld": 1}},
          {"id": "weld", "duration": "8h", "skills": {"weld": 1}, "optional": true},
          {"id": "test", "duration": "1h", "skills": {"hot": 1}, "every": {"max": "28ed", "lastDone": "2026-12-17T09:00"}}]}
        """;

    public static readonly DateTime Monday = new(2027, 1, 11, 8, 0, 0);

    private readonly DirectoryInfo directory = Directory.CreateTempSubdirectory("fermata-");
    private readonly SolveQueue queue = new();
    private readonly DataFolder folder;

    /// <param name="sample">A database that a release wrote, to start from.</param>
    public TestSite(string? sample = null)
    {
        if (sample is not null)
        {
            File.Copy(Path.Join(AppContext.BaseDirectory, "Board", "Samples", sample), Path.Join(directory.FullName, DataFolder.FileName));
        }

        folder = new DataFolder(directory.FullName);
        Store = new PlanStore(folder, Clock);
        Meetings = new OpenMeetings(Store, queue, Workshop.Limits, Clock);
    }

    public DataFolder Folder => folder;

    public FixedClock Clock { get; } = new() { Now = new DateTimeOffset(Monday.AddDays(-3), TimeSpan.Zero) };

    public PlanStore Store { get; private set; }

    public OpenMeetings Meetings { get; private set; }

    public SiteFounder Founder => new(Store, Meetings, Clock);

    public int Id { get; private set; }

    public SiteDesk Desk => Assert.IsType<SiteDesk>(Meetings.Site(Id));

    public static TimeValue Time(string text) => Assert.NotNull(TimeValue.Parse(text));

    public static Length Hours(int hours) => Length.OfMinutes(60 * hours);

    public static ActivityEntry Hot(string id, int hours, decimal dose) =>
        new(id, Hours(hours)) { Dose = dose, Skills = new Dictionary<string, int> { ["hot"] = 1 } };

    /// <summary>The site with more jobs.</summary>
    public static string With(params string[] jobs) => Json.Replace("\"activities\": [", $"\"activities\": [{string.Join(',', jobs)},");

    /// <summary>The site with more fields in one row.</summary>
    public static string Giving(string id, string fields) => Json.Replace($"\"id\": \"{id}\",", $"\"id\": \"{id}\", {fields},");

    public void Dispose()
    {
        queue.Dispose();
        folder.Dispose();
        directory.Delete(recursive: true);
    }

    /// <summary>Forgets all that is not stored.</summary>
    public void Restart()
    {
        Store = new PlanStore(folder, Clock);
        Meetings = new OpenMeetings(Store, queue, Workshop.Limits, Clock);
    }

    /// <summary>Sets the clock to so many days and hours after the first week's start.</summary>
    public void At(int days, int hours = 0) => Clock.Now = new DateTimeOffset(Monday.AddDays(days).AddHours(hours), TimeSpan.Zero);

    public int Start(string json = Json) => Meetings.Start(Snapshot.Read(json, null).Document, Author.Planner);

    public int Found(int planId, LimitSpan? maxDoseSpan = null)
    {
        var adoption = Founder.Prepare(planId);
        Id = Founder.Found(adoption, adoption.Site(maxDoseSpan), "Hot shop", Author.Planner);
        return planId;
    }

    /// <summary>A site whose first week is published.</summary>
    public async Task<int> Published(string json = Json)
    {
        var first = Found(Start(json));
        await Publish(first);
        return first;
    }

    /// <summary>Plans five days from the Monday so many weeks after the first.</summary>
    public int Week(int weeks) => Desk.PlanNext($"Week {weeks + 2}", DateOnly.FromDateTime(Monday.AddDays(7 * weeks)), 5, Author.Planner);

    public Meeting Meeting(int planId)
    {
        var meeting = Assert.IsType<Meeting>(Meetings.Open(planId));
        meeting.CatchUp();
        return meeting;
    }

    public PlanState State(int planId) => Meeting(planId).State.Plan;

    public Snapshot Plan(int planId) => State(planId).Current;

    public Seat Seat(int planId) => Meeting(planId).Planner();

    public List<string> Jobs(int planId) => [.. Plan(planId).Document.Activities.Select(job => job.Id).Order()];

    public ActivityEntry Job(int planId, string id) => Plan(planId).Document.Activities.Single(job => job.Id == id);

    public TechnicianEntry Person(int planId, string id) => Plan(planId).Document.People().Single(person => person.Id == id);

    public decimal Used(int planId, string person = "ann") => Person(planId, person).Limits[0].UsedDose;

    public void Edit(int planId, Func<ProblemDocument, ProblemDocument> change) =>
        Seat(planId).Edit(State(planId), new Edit("Edit", change(Plan(planId).Document)));

    public void Add(int planId, ActivityEntry job) => Edit(planId, plan => plan with { Activities = [.. plan.Activities, job] });

    public void Absent(int planId, string person, string day) => Edit(planId, plan =>
        plan.ChangeTechnician(person, entry => entry with { Absences = [.. entry.Absences, new SpanEntry(Time(day), Time(day))] }));

    public void Change(int planId, string job, Func<ActivityEntry, ActivityEntry> change) => Edit(planId, plan => plan.ChangeActivity(job, change));

    public void ChangeLimit(int planId, Func<LimitEntry, LimitEntry> change) =>
        Edit(planId, plan => plan.ChangeTechnician("ann", ann => ann with { Limits = [change(ann.Limits[0])] }));

    /// <summary>Records that Ann did a job.</summary>
    public void Did(int planId, string id, string start, string end) =>
        Change(planId, id, job => job with { Status = ProgressStatus.Done, ActualStart = Time(start), ActualEnd = Time(end), DoneBy = ["ann"] });

    public void NotStarted(int planId, params string[] jobs)
    {
        foreach (var job in jobs)
        {
            Seat(planId).Say(State(planId), job, EntryKind.NotStarted, repairs: false);
        }
    }

    public void Undo(int planId) => Seat(planId).Undo(State(planId));

    /// <summary>Imports a table as the dialog does, and gives what the planner is then told.</summary>
    public string? Import(int planId, string text, string name = "export.csv")
    {
        var preview = Plan(planId).Preview(Plan(planId).Upload(name, text));
        Assert.Empty(preview.Errors);
        var import = new Edit("Import", Assert.IsType<ProblemDocument>(preview.Document)) { NotBegun = preview.NotBegun, IsImport = true };
        Seat(planId).Edit(State(planId), import);
        return Meeting(planId).State.Remark;
    }

    public async Task Publish(int planId)
    {
        await Seat(planId).PublishUnattended(TimeSpan.Zero, allowLate: false, takesIn: true, CancellationToken.None);
        await Meeting(planId).Idle();
    }
}
