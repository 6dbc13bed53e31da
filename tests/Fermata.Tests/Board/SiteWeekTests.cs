using System.Text;
using Fermata.Board.Api;
using Fermata.Board.Crew;
using Fermata.Board.Editing;
using Fermata.Board.Meetings;
using Fermata.Board.Plans;
using Fermata.Board.Records;
using Fermata.Board.Running;
using Fermata.Board.Storage;
using Fermata.Formats.Time;

namespace Fermata.Tests.Board;

/// <summary>Routines, numbers of people, batches and limits in a running week, and in the one after it.</summary>
public sealed class SiteWeekTests : IDisposable
{
    private static readonly DateTimeOffset Monday = new(2027, 1, 11, 0, 0, 0, TimeSpan.Zero);

    private readonly DirectoryInfo directory = Directory.CreateTempSubdirectory("fermata-");
    private readonly SolveQueue queue = new();
    private readonly FixedClock clock = new() { Now = Monday.AddDays(-3) };
    private readonly DataFolder folder;
    private readonly OpenMeetings meetings;
    private int planId;

    public SiteWeekTests()
    {
        folder = new DataFolder(directory.FullName);
        meetings = new OpenMeetings(new PlanStore(folder, clock), queue, Workshop.Limits, clock);
    }

    private Meeting Meeting => Assert.IsType<Meeting>(meetings.Open(planId));

    private PlanState Plan => Meeting.State.Plan;

    public void Dispose()
    {
        queue.Dispose();
        folder.Dispose();
        directory.Delete(recursive: true);
    }

    [Fact]
    public async Task A_run_that_is_done_early_brings_another_which_is_recorded_too()
    {
        // Last done on Saturday, it needs one run, on Thursday or Friday. Done on Monday, it needs a second.
        await Publish(HotShop.Json.Replace("\"7ed\"", "\"5ed\"").Replace("2027-01-05T10:00", "2027-01-10T10:00"));
        Assert.Equal(["test#1"], Runs());
        await Tap(9, EntryKind.Started, "test#1", "fitter-2");
        await Tap(10, EntryKind.Done, "test#1", "fitter-2");
        Assert.Equal(["test#1", "test#2"], Runs());
        Assert.Equal(["fitter-2"], Plan.Current.Work("test#1").Segments[0].Technicians);

        Meeting.Planner().Keep(Plan, "Again", publish: true);
        var hour = 8 + Plan.Current.Work("test#2").Start;
        await Tap(hour, EntryKind.Started, "test#2", "fitter-1");
        await Tap(hour + 1, EntryKind.Done, "test#2", "fitter-1");
        Assert.Equal([ProgressStatus.Done, ProgressStatus.Done], Plan.Current.Entry("test").Runs.Select(run => run.Status));
        Assert.Equal((6, true), (Plan.Current.Document.Activities.Count, Plan.Current.Fits));
    }

    [Fact]
    public async Task A_report_on_a_run_through_the_API_reaches_the_record()
    {
        await Publish(HotShop.Json);
        var body = """{"now": "2027-01-11T10:00", "reports": [{"id": "test#1", "start": "2027-01-11T09:00", "end": "2027-01-11T10:00"}]}""";
        ProgressCalls.Receive(Encoding.UTF8.GetBytes(body), Meeting, Author.AnotherSystem);
        Assert.Equal(("test#1", EntryKind.Done), Meeting.Record.Pending.Select(report => (report.Activity, report.Kind)).Single());
    }

    [Fact]
    public async Task A_phone_says_what_comes_before_a_job_and_what_shares_its_batch()
    {
        await Publish(HotShop.Json
            .Replace("\"Bake A\",", "\"Bake A\", \"pin\": {\"technicians\": [\"fitter-2\"]},")
            .Replace("\"Bake <b>\",", "\"Bake <b>\", \"after\": [{\"id\": \"cut\", \"type\": \"ss\"}],"));
        var timetable = Assert.IsType<ScheduleView>(Plan.Current.View).Timetable;
        var week = new CrewWeek(planId, Plan.Current, timetable, Meeting, clock.Now)
        {
            LocalZone = TimeZoneInfo.Utc,
            Publications = new Publications(planId, [], _ => null, new PlanStore(folder, clock).Seen),
            State = Plan.Week,
        };
        CrewJob Job(string person, string id) => CrewJob.On(new DateOnly(2027, 1, 11), [week], person).Single(job => job.Id == id);
        Assert.Equal("Cell from fuel to steel, 10:00–13:00", Job("lead", "weld").Changeover);
        Assert.Equal(("yard", "1h from hall"), (Job("lead", "lift").Where, Job("lead", "lift").Travel));
        Assert.Equal("Oven, run 1, with Bake <b>", Job("fitter-2", "bake-a").Batch);
        Assert.Equal("Next, at 08:00: Oven, run 1, with Bake A and Bake <b>", Job("lead", "cut").Batch);
    }

    [Fact]
    public void Work_in_a_batch_that_overruns_is_never_made_to_pause()
    {
        var begun = HotShop.Solved.At(1).Changing("bake-a", entry => entry with
        {
            ActualStart = TimeValue.Parse("2027-01-11T08:00"),
            Remaining = Length.OfMinutes(600),
            DoneBy = ["fitter-1"],
        });
        Assert.Equal((ProgressStatus.UnderWay, Preemption.None), (begun.Activity("bake-a").Progress?.Status, begun.Activity("bake-a").Preemption));
    }

    [Fact]
    public void A_run_that_is_only_taken_as_done_has_not_lapsed()
    {
        var later = HotShop.Solved.At(48);
        Assert.Equal((false, true), (later.Problem.HasPenalty, later.Fits));
    }

    [Fact]
    public void The_next_week_knows_the_last_run_the_last_family_and_what_is_used()
    {
        var (plan, test) = (HotShop.Solved, HotShop.Solved.Work("test#1"));
        var week = new NextWeek(plan, 7);
        var next = Snapshot.Of(week.With("Next", week.WorthCarrying()));
        Assert.Equal(PeriodDates.Of(test.Start, plan.File.Clock), Assert.Single(next.Document.Activities).LastDone);
        Assert.Equal(["steel", null], next.Problem.Equipment.Select(piece => piece.Family));
        Assert.Equal([0m, 3.4m], next.Document.Technicians[0].Limits.Select(limit => limit.UsedDose));

        var tester = test.Segments[0].Technicians[0];
        Assert.Equal((2, tester), (next.Document.Technicians[1].Count, Assert.Single(next.Document.Technicians[1].Members).Id));
        Assert.All(next.Problem.Technicians.Skip(1), person => Assert.Equal(person.Id == tester ? 1 : 0, person.Limits[0].Used));

        // In February the month starts afresh, and the year goes on.
        var february = new NextWeek(plan, 21).With("Later", new HashSet<string>());
        Assert.Equal((0, 3.4m), (february.Technicians[1].Members.Count, february.Technicians[0].Limits[1].UsedDose));
    }

    [Fact]
    public void Without_dates_the_next_plan_counts_on_from_the_old_ones_end()
    {
        var plan = HotShop.Solve("""
            {"version": 3, "horizon": 20,
             "technicians": [{"id": "a", "count": 1, "maxDose": 9, "skills": [{"id": "s", "until": 30}], "limits": [{"work": 9, "from": 0, "to": 50}]}],
             "activities": [
              {"id": "test", "duration": 2, "dose": 1, "skills": {"s": 1}, "every": {"max": 10, "min": 10, "lastDone": -5}},
              {"id": "use", "duration": 1, "after": ["test#2"]}]}
            """).At(10);
        var week = new NextWeek(plan, 7);
        var next = Snapshot.Of(week.With("Next", week.WorthCarrying()));
        Assert.Equal((-15, "test#1"), (next.Entry("test").LastDone?.Period, Assert.Single(next.Entry("use").After).Id));
        var person = next.Problem.Technicians.Single();
        Assert.Equal(("a-1", 10), (person.Id, person.Qualifications.Single().Until));
        Assert.Equal([(30, 2m), (Problems.Limits.Periods, 2m)], person.Limits.Select(limit => (limit.To, limit.Used)));
    }

    private IEnumerable<string> Runs() => Plan.Current.Problem.Activities.Where(activity => activity.Routine is not null).Select(run => run.Id);

    private async Task Publish(string json)
    {
        planId = meetings.Start(Snapshot.Read(json, null).Document, Author.Planner);
        Meeting.Planner().Solve(TimeSpan.Zero);
        await Meeting.Idle();
        Meeting.Planner().Keep(Plan, "Agreed", publish: true);
    }

    private async Task Tap(int hour, EntryKind kind, string id, string person)
    {
        clock.Now = Monday.AddHours(hour);
        var at = TimeValue.Of(clock.Now.DateTime, TimeForm.Local) ?? default;
        Meeting.Receive([new(kind, id, at) { Key = $"{kind} {id}", Source = EntrySource.Phone, People = [person] }]);
        Meeting.Planner().TakeIn(Meeting.Record.Pending);
        await Meeting.Idle();
        if (!Plan.IsSettled)
        {
            Meeting.Planner().Accept(Plan, Assert.IsType<Proposal>(Meeting.State.Run?.Balanced));
        }
    }
}
