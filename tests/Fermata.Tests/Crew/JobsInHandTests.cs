using System.Net;
using Fermata.Board.Plans;
using Fermata.Board.Records;
using Fermata.Tests.Api;
using Fermata.Tests.Board;

namespace Fermata.Tests.Crew;

public class JobsInHandTests(LockedServer server) : PhoneTest(server)
{
    private const string OnlyPainting = """
        {"version": 2, "time": {"start": "2027-01-11T08:00", "zone": "Europe/Paris", "periodMinutes": 60},
         "technicians": [{"id": "C", "name": "Cyril", "skills": ["painting"]}],
         "activities": [{"id": "paint", "duration": "2h", "skills": {"painting": 1}}]}
        """;

    [Theory]
    [InlineData(true, true)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(false, false)]
    [Trait("Speed", "Slow")]
    public async Task A_job_in_hand_outlasts_a_publication_that_drops_it_or_gives_it_away(bool drops, bool isTakenIn)
    {
        Board.Clock.Now = Garage.Monday(8, 17);
        await Tap("A", "strip", "started");
        if (isTakenIn)
        {
            await TakeIn();
        }

        Garage.Publish(drops ? OnlyPainting : Garage.Exchanged);
        Assert.DoesNotContain("No longer yours: Strip", await Words(Garage.Day("A")));
        Assert.DoesNotContain("Cyril Strip the pump", await Words(Garage.Wall()));
        await CanFinishStripping("A", "Ann");
    }

    [Fact]
    public async Task Whom_another_system_names_has_the_job()
    {
        Board.Clock.Now = Garage.Monday(9);
        var start = PeriodDates.Of(0, Garage.Plan.Current.File.Clock);
        Garage.Meeting.Receive([new RecordEntry(EntryKind.Started, "strip", start) { Key = "order 7", Source = EntrySource.System, People = ["C"] }]);
        Assert.Contains("Begun by Cyril", await Words(Garage.Day("A")));
        await CanFinishStripping("C", "Cyril");
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    [InlineData(20)]
    public async Task What_the_planner_records_stays_in_hand_for_any_number_of_days(int days)
    {
        Board.Clock.Now = Garage.Monday(9);
        Garage.Meeting.Planner().Say(Garage.Plan, "strip", EntryKind.Started, repairs: false);
        Board.Clock.Now = Garage.Monday(11).AddDays(days);
        await CanFinishStripping("A", "Ann");
    }

    [Fact]
    public async Task A_job_in_hand_is_finished_once_for_both_weeks()
    {
        Board.Clock.Now = Garage.Monday(9);
        await Tap("A", "strip", "started");
        await TakeIn();
        var next = new Garage(Board.Host, Garage.Json.Replace("01-11", "01-18"), follows: Garage.Id, carried: ["strip"]);
        Board.Clock.Now = Garage.Monday(9).AddDays(7);
        Assert.Equal(2, (await Words(Garage.Day("A"))).Split("Strip the pump").Length);
        await CanFinishStripping("A", "Ann");
        Assert.Equal(ProgressStatus.Done, next.Plan.Week.Job("strip").Said);
        Assert.Equal(2, (await Words(Garage.Day("A"))).Split("Strip the pump").Length);
    }

    [Fact]
    public async Task A_solve_does_not_plan_a_carried_job_whose_end_waits_in_the_week_before()
    {
        Board.Clock.Now = Garage.Monday(9);
        await Tap("A", "strip", "started");
        await TakeIn();
        var next = new Garage(Board.Host, Garage.Json.Replace("01-11", "01-18"), follows: Garage.Id, carried: ["strip"]);
        Board.Clock.Now = Garage.Monday(15);
        await Tap("A", "strip", "done");
        next.Meeting.Planner().Solve(TimeSpan.Zero);
        await next.Meeting.Idle();
        Assert.Single(Garage.Meeting.Record.Pending);
        Assert.Equal((0, 0), (next.Plan.Current.Work("strip").End, next.Plan.Current.Work("weld").Start));
    }

    [Fact]
    public async Task A_finished_job_is_done_in_an_older_version_too()
    {
        Board.Clock.Now = Garage.Monday(10);
        await Tap("A", "strip", "done");
        await TakeIn();
        Garage.Publish(Garage.Exchanged);
        Assert.Contains("✓ Done Strip the pump", await Words(Garage.Day("C")));
        Garage.Meeting.Planner().Publish(Garage.Plan.Versions.Single(version => version.Name == "Agreed 1"));
        Assert.Contains("✓ Done Strip the pump", await Words(Garage.Day("A")));
    }

    [Fact]
    public void An_older_version_does_not_make_a_removed_job_done()
    {
        Garage.Publish(OnlyPainting);
        Board.Clock.Now = Garage.Monday(12);
        var first = Garage.Plan.Versions.Single(version => version.Name == "Agreed 1");
        var refusal = Assert.Throws<RefusedException>(() => Garage.Meeting.Planner().Publish(first));
        Assert.Contains("does not allow for what has happened since", refusal.Message);
    }

    private async Task TakeIn()
    {
        Garage.Meeting.Planner().TakeIn(Garage.Meeting.Record.Pending);
        await Garage.Meeting.Idle();
    }

    private async Task CanFinishStripping(string person, string name)
    {
        Assert.Contains("Under way Strip the pump", await Words(Garage.Day(person)));
        Assert.Contains($"{name} Strip the pump", await Words(Garage.Wall()));
        Assert.Equal(HttpStatusCode.SeeOther, await Tap(person, "strip", "done"));
        Assert.Contains("✓ Done Strip the pump", await Words(Garage.Day(person)));
        Assert.DoesNotContain("Strip the pump", await Words(Garage.Wall()));
    }
}
