using System.Text;
using Fermata.Board.Editing;
using Fermata.Board.Importing;
using Fermata.Board.Meetings;
using Fermata.Board.Plans;
using Fermata.Board.Running;
using Fermata.Board.Storage;
using Fermata.Formats;
using Fermata.Formats.Documents;
using Fermata.Formats.Files;
using Fermata.Tests.Formats;

namespace Fermata.Tests.Board;

/// <summary>A maintenance system's exports, imported in turn into a week that is running.</summary>
public sealed class WeeklyRoundTests : FileTest
{
    private const string Site = """
        {"version": 3, "name": "Shop", "time": {"start": "START", "zone": "UTC", "periodMinutes": 30}, HORIZON
         "shifts": {"day": [{"days": "Mon-Fri", "from": "08:00", "to": "16:00"}]},
         "technicians": [{"id": "M1", "skills": ["MECH"], "shift": "day"}, {"id": "M2", "skills": ["MECH", "WELD"], "shift": "day"},
                         {"id": "E1", "skills": ["ELEC"], "shift": "day"}, {"id": "E2", "skills": ["ELEC"], "shift": "day"}],
         "activities": []}
        """;

    private readonly FixedClock clock = new();

    [Fact]
    public async Task Approved_rows_have_not_begun_although_they_were_published_for_earlier_days()
    {
        using var shop = await Published("2026-12-21T08:00", "first-1");
        clock.Now = new DateTimeOffset(2026, 12, 23, 12, 0, 0, TimeSpan.Zero);
        shop.Import(Export("first-2"));
        await shop.Repair();
        string[] jobs = ["2001", "2002", "2003", "2004", "2005", "2006"];
        Assert.Equal([true, true, false, false, false, false],
            jobs.Select(id => shop.Plan.Week.Job(id).Status != ProgressStatus.NotStarted));
        Assert.All(jobs[2..], id => Assert.True(shop.Current.Work(id).Start >= shop.Current.Now));
    }

    [Theory]
    [InlineData(true, 20)]
    [InlineData(false, 20)]
    [InlineData(true, 29)]
    public async Task Cancelled_work_goes_and_work_on_hold_waits_with_its_reason(bool hasHorizon, int today)
    {
        using var shop = await Published("2026-12-28T08:00", "second-1", hasHorizon);
        Assert.True(shop.Current.Entry("1004").Postponed);
        clock.Now = new DateTimeOffset(2026, 12, today, 12, 0, 0, TimeSpan.Zero);
        var preview = shop.Import(Export("second-2"));
        await shop.Repair();
        Assert.Equal("Lube conveyor", Assert.Single(preview.Missing).Name);
        Assert.Contains(preview.Notes, note => note.Contains("Maximo", StringComparison.Ordinal));
        Assert.Null(shop.Current.Document.FindActivity("1007"));
        Assert.Contains("material", shop.Current.Activity("1005").HoldReason, StringComparison.OrdinalIgnoreCase);
        Assert.Equal(["1005"], Assert.IsType<Schedule>(shop.Current.Schedule).LeftOut.Select(work => work.Id).Intersect(["1005"]));
        Assert.Equal((false, null), (shop.Current.Entry("1004").Postponed, shop.Current.Entry("1004").HoldReason));
    }

    [Theory]
    [InlineData(Preemption.Breaks)]
    [InlineData(Preemption.None)]
    public async Task History_is_not_added_and_work_under_way_may_run_past_the_shift(Preemption pauses)
    {
        using var shop = await Published("2026-12-28T08:00", "second-1");
        shop.Import(Export("second-2"));
        shop.Edit(shop.Current.Changing("1001", entry => entry with { Preemption = pauses }).Document);
        clock.Now = new DateTimeOffset(2026, 12, 28, 14, 0, 0, TimeSpan.Zero);
        shop.Import(Export("second-3"));
        await shop.Repair();
        Assert.Equal((null, null), (shop.Current.Document.FindActivity("1010"), shop.Current.Document.FindActivity("1007")));
        Assert.Equal((ProgressStatus.UnderWay, ProgressStatus.Done),
            (shop.Plan.Week.Job("1001").Status, shop.Plan.Week.Job("1009").Status));
        Assert.Equal((pauses, 12),
            (shop.Current.Entry("1001").Preemption, shop.Current.Work("1001").Segments.Sum(part => part.End - part.Start)));
    }

    [Theory]
    [InlineData("CAN")]
    [InlineData("WMATL")]
    public void Work_that_the_record_has_begun_stays(string status)
    {
        var plan = Workshop.Solved().At(1).Changing("cut", entry => entry with { Status = ProgressStatus.UnderWay });
        var draft = plan.Upload("export.csv", $"Id,Status\ncut,{status}\nanneal,APPR\nscan,APPR");
        Assert.Contains(plan.Preview(draft).Warnings, warning => warning.Contains("'Cut' began", StringComparison.Ordinal));
        Assert.Equal((false, false), (plan.Import(draft).Entry("cut").Postponed, plan.Import(draft).Entry("anneal").Postponed));
    }

    [Fact]
    public void A_released_hold_brings_back_what_waited_for_it_but_not_what_the_planner_postponed()
    {
        var plan = Workshop.Solved();
        plan = plan.Edited(new BacklogEdits(plan).PutOff("scan"));
        var held = plan.Import(plan.Upload("export.csv", "Id,Status\ncut,WMATL\nscan,WMATL"));
        Assert.Equal(["WMATL", "it waits for 'Cut'", null], held.Document.Activities.Select(entry => entry.HoldReason));
        Assert.True(held.Import(held.Upload("export.csv", "Id,Priority\ncut,1")).Entry("cut").Postponed);
        var released = held.Import(held.Upload("export.csv", "Id,Status\ncut,APPR\nscan,APPR"));
        Assert.Equal([false, false, true], released.Document.Activities.Select(entry => entry.Postponed));
    }

    [Fact]
    public void A_hold_lasts_into_the_next_week_unless_the_job_is_brought_in()
    {
        var plan = Workshop.Solved();
        plan = plan.Edited(new BacklogEdits(plan).PutOff("scan"));
        var held = plan.Import(plan.Upload("export.csv", "Id,Status\ncut,WMATL"));
        var next = Snapshot.Of(new NextWeek(held, 7) { IsAgreed = false }.With("Next", new HashSet<string> { "cut", "anneal", "scan" }));
        Assert.Equal([true, true, false], next.Document.Activities.Select(entry => entry.Postponed));
        var brought = held.Edited(new BacklogEdits(held).BringIn("cut"));
        Assert.Equal([(false, null), (false, null), (true, null)],
            brought.Document.Activities.Select(entry => (entry.Postponed, entry.HoldReason)));
    }

    [Fact]
    public void Without_a_horizon_a_job_is_postponed_with_what_follows_it()
    {
        var plan = Workshop.Solved();
        var postponed = plan.Edited(new BacklogEdits(plan).PutOff("cut"));
        Assert.Equal(["scan"], Solver.Solve(postponed.Problem, Workshop.Limits).Schedule?.Activities.Select(work => work.Id));
        Assert.DoesNotContain(postponed.Edited(new BacklogEdits(postponed).BringIn("anneal")).Problem.Activities, activity =>
            activity.Optional);
    }

    [Theory]
    [InlineData("Id,Status\ncut,APPR\nanneal,CAN\nscan,APPR", 0)]
    [InlineData("Id,Status\ncut,APPR\nscan,APPR", 1)]
    public void The_order_through_a_step_that_goes_is_kept(string export, int missing)
    {
        var plan = Workshop.Solved().Changing("scan", entry => entry with { After = [new("anneal")], Deadline = null });
        var draft = plan.Upload("export.csv", export);
        draft.Removed.UnionWith(plan.Preview(draft).Missing.Select(row => row.Key));
        Assert.Equal(missing, draft.Removed.Count);
        Assert.Equal("cut", Assert.Single(plan.Import(draft).Entry("scan").After).Id);
    }

    [Fact]
    public void A_name_that_matches_two_jobs_is_never_added_twice()
    {
        const string Twice = "Name,Duration\nInspect,1h\nInspect,2h";
        var plan = Workshop.Solved();
        plan = plan.Import(plan.Upload("export.csv", Twice));
        Assert.Equal(5, plan.Problem.Activities.Count);
        Assert.Empty(plan.Preview(plan.Upload("export.csv", Twice)).Differences);
        Assert.Empty(plan.Preview(plan.Upload("export.csv", Twice.Replace("Name,Duration", "Title,Estimate", StringComparison.Ordinal)))
            .Differences);
        var once = plan.Preview(plan.Upload("export.csv", "Name,Duration\nInspect,3h\nScan,3h"));
        Assert.Equal("Scan", Assert.Single(once.Differences).Name);
        Assert.Contains("more entries called 'Inspect'", Assert.Single(once.Warnings));
        Assert.Equal(["Cut", "Anneal"], once.Missing.Select(row => row.Name));
    }

    [Fact]
    public void What_the_planner_added_to_a_job_outlasts_an_export_that_does_not_speak_of_it()
    {
        const string Rows = "WONUM,DESCRIPTION,LEADCRAFT,ASSETNUM,ESTDUR,STATUS\nanneal,Anneal,heat,P1,,APPR\n9,New,heat,P1,2,APPR";
        var plan = Workshop.Solved().Changing("anneal", entry => entry with { Skills = new Dictionary<string, int> { ["heat"] = 2 } });
        var next = plan.Import(plan.Upload("export.csv", Rows));
        var anneal = next.Activity("anneal");
        Assert.Equal((8, Preemption.Partial, 2, false), (anneal.Duration, anneal.Preemption, anneal.Skills["heat"], anneal.IsPostponed));
        Assert.Equal(["P1", "oven"], anneal.Equipment.Keys.Order(StringComparer.Ordinal));
        Assert.Equal(Preemption.Breaks, next.Activity("9").Preemption);
    }

    private static Input Export(string name) =>
        new($"{name}.csv", File.ReadAllBytes(Bundled($"Formats/Samples/exports/weekly/{name}.csv")));

    private async Task<RunningShop> Published(string start, string export, bool hasHorizon = true)
    {
        var horizon = hasHorizon
            ? FormattableString.Invariant($"\"horizon\": \"{DateTime.Parse(start, null).AddDays(4):yyyy-MM-dd}\",")
            : "";
        var text = Site.Replace("START", start, StringComparison.Ordinal).Replace("HORIZON", horizon, StringComparison.Ordinal);
        var shop =
            new RunningShop(new DataFolder(Folder), clock, ProblemFile.Read(new Input("site.json", Encoding.UTF8.GetBytes(text))).Document);
        shop.Import(Export(export));
        await shop.Publish();
        return shop;
    }

    private sealed class RunningShop : IDisposable
    {
        private readonly SolveQueue queue = new();
        private readonly DataFolder folder;
        private readonly Meeting meeting;

        public RunningShop(DataFolder folder, FixedClock clock, ProblemDocument site)
        {
            this.folder = folder;
            var meetings = new OpenMeetings(new PlanStore(folder, clock), queue, Workshop.Limits, clock);
            meeting = Assert.IsType<Meeting>(meetings.Open(meetings.Start(site, Author.Planner)));
        }

        public PlanState Plan => meeting.State.Plan;

        public Snapshot Current => Plan.Current;

        private Seat Planner => meeting.As(Author.Planner);

        public ImportPreview Import(Input file)
        {
            var preview = Current.Preview(Current.Upload(file));
            Assert.Empty(preview.Errors);
            Planner.Edit(Plan, new Edit("Import", Assert.IsType<ProblemDocument>(preview.Document)) { NotBegun = preview.NotBegun });
            return preview;
        }

        public void Edit(ProblemDocument document) => Planner.Edit(Plan, new Edit("Change", document));

        public async Task Publish()
        {
            Planner.Solve(TimeSpan.Zero);
            await meeting.Idle();
            Planner.Keep(Plan, "Agreed", publish: true);
        }

        public async Task Repair()
        {
            Planner.Repair();
            await meeting.Idle();
            if (meeting.State.Run?.Balanced is { } proposal)
            {
                Planner.Accept(Plan, proposal);
            }

            Assert.Empty(Current.Faults.Select(fault => fault.ToString()));
            Assert.True(Current.Fits);
        }

        public void Dispose()
        {
            queue.Dispose();
            folder.Dispose();
        }
    }
}
