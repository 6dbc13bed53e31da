using Fermata.Board.Editing;
using Fermata.Board.Records;
using Fermata.Formats.Documents;
using Fermata.Formats.Time;
using Fermata.Tests.Board;

namespace Fermata.Tests.Sites;

/// <summary>Doses, hours and last runs come from the record of a site's earlier plans.</summary>
public sealed class LedgerTests : IDisposable
{
    private readonly TestSite site = new();

    public void Dispose() => site.Dispose();

    [Fact]
    public async Task A_yearly_limit_counts_all_earlier_weeks_and_holds()
    {
        await site.Published();
        var second = site.Week(1);
        site.Add(second, TestSite.Hot("more", hours: 8, dose: 2));
        await site.Publish(second);
        var third = site.Week(2);
        site.At(days: 14);
        site.Restart();
        Assert.Equal((30, 26), (site.Person(third, "ann").Limits[0].Dose, site.Used(third)));

        site.Add(third, TestSite.Hot("too-much", hours: 5, dose: 1) with { Optional = true });
        site.Add(third, TestSite.Hot("just-enough", hours: 4, dose: 1) with { Optional = true });
        await site.Publish(third);
        Assert.Equal(["too-much"], site.Plan(third).Schedule?.LeftOut.Select(job => job.Id));
    }

    [Fact]
    public async Task A_limit_that_is_entered_later_counts_what_was_done_before_it()
    {
        await site.Published();
        var second = site.Week(1);
        site.At(days: 7);
        LimitEntry[] limits =
            [new() { Work = Length.OfMinutes(6000), Per = LimitSpan.Month }, new() { Work = Length.OfMinutes(2400), Per = LimitSpan.Week }];
        site.Edit(second, plan => plan.ChangeTechnician("bob", bob => bob with { Limits = limits }));
        Assert.Equal([36 * 60, 0], site.Person(second, "bob").Limits.Select(limit => limit.UsedWork.Amount));
        site.Seat(second).Undo(site.State(second));
        Assert.Empty(site.Person(site.Id, "bob").Limits);
    }

    [Fact]
    public void A_stored_site_opens_with_its_history_its_readings_and_its_steps()
    {
        using var stored = new TestSite("site.db");
        var (running, next) = (3, 4);
        stored.At(days: 7);
        Assert.Equal((10, 11.5m), (stored.Used(running), stored.Used(next)));
        Assert.Equal(["more", "test", "weld"], stored.Jobs(running));
        stored.Undo(next);
        Assert.Equal(12, stored.Used(next));
        Assert.Equal(["test", "urgent"], stored.Jobs(next));
    }

    [Fact]
    public async Task A_new_year_starts_afresh()
    {
        await site.Published(TestSite.Json.Replace("\"per\": \"year\"", "\"per\": \"year\", \"used\": 5"));
        Assert.Equal((15, 0), (site.Used(site.Week(50)), site.Used(site.Week(51))));
    }

    [Fact]
    public async Task A_reading_replaces_the_estimate_and_the_ledger_counts_on_from_it()
    {
        var (first, second) = (await site.Published(), site.Week(1));
        site.Edit(second, plan => plan.ChangeTechnician("ann", ann => ann with { Limits = [ann.Limits[0] with { UsedDose = 7.5m }] }));
        site.Add(second, TestSite.Hot("more", hours: 2, dose: 1));
        await site.Publish(second);
        Assert.Equal((0, 7.5m, 9.5m), (site.Used(first), site.Used(second), site.Used(site.Week(2))));
    }

    [Fact]
    public async Task A_correction_weeks_later_changes_the_dose_and_brings_the_job_back()
    {
        var first = await site.Published();
        await site.Publish(site.Week(1));
        var third = site.Week(2);
        site.At(days: 14);
        Assert.Equal(10, site.Used(third));

        site.Seat(first).Say(site.State(first), "pack", EntryKind.NotStarted, repairs: false);
        site.Restart();
        Assert.Equal(4, site.Used(third));
        Assert.Equal(["pack", "test"], site.Jobs(third));

        site.Edit(first, plan => plan.ChangeActivity("pack", job => job with
        {
            Status = ProgressStatus.Done,
            ActualStart = TestSite.Time("2027-01-13T08:00"),
            ActualEnd = TestSite.Time("2027-01-13T13:00"),
            DoneBy = ["ann"],
        }));
        Assert.Equal(14, site.Used(third));
        Assert.Equal(["test"], site.Jobs(third));
    }

    [Fact]
    public async Task A_test_that_is_due_next_month_is_planned_then()
    {
        var first = await site.Published();
        var ran = site.Plan(first).File.Clock?.At(site.Plan(first).Work("test#1").Start).DateTime;
        var weeks = Enumerable.Range(1, 4).Select(site.Week).ToList();
        site.At(days: 28);
        Assert.Equal(ran, site.Job(weeks[3], "test").LastDone?.Local);
        Assert.Equal([0, 0, 0, 1], weeks.Select(week => site.Plan(week).Problem.Activities.Count(job => job.Routine is not null)));

        site.Seat(first).Say(site.State(first), "test#1", EntryKind.NotStarted, repairs: false);
        Assert.Equal(TestSite.Time("2026-12-17T09:00"), site.Job(weeks[3], "test").LastDone);
    }

    [Fact]
    public async Task Each_of_a_number_of_people_has_their_own_dose_under_the_limit_of_all()
    {
        var first = await site.Published(TestSite.Json.Replace("\"id\": \"ann\",", "\"id\": \"ann\", \"count\": 2,"));
        var second = site.Week(1);
        site.Edit(second, plan => plan.ChangeTechnician("ann", all => all with { Limits = [all.Limits[0] with { Dose = 20 }] }));
        var people = site.Plan(second).Document.People().Where(person => person.Id != "bob").ToList();
        Assert.All(people, person => Assert.Equal(20, person.Limits.Single().Dose));
        Assert.Equal(10, people.Sum(person => person.Limits[0].UsedDose));
        Assert.Equal(20, site.Person(first, "ann-1").Limits.Single().Dose);
    }

    [Fact]
    public async Task Earlier_doses_are_converted_to_a_new_unit()
    {
        await site.Published(TestSite.Json.Replace("\"per\": \"year\"", "\"per\": \"year\", \"used\": 5"));
        var second = site.Week(1);
        site.At(days: 7);
        site.Edit(site.Id, plan => (plan with { DoseUnit = "µSv" }).ChangeTechnician("ann", ann =>
            ann with { Limits = [ann.Limits[0] with { Dose = 30_000, UsedDose = 15_000 }] }));
        Assert.Equal(("µSv", 15_000), (site.Plan(second).Document.DoseUnit, site.Used(second)));
    }

    [Fact]
    public async Task Whoever_worked_more_in_the_last_weeks_gets_less()
    {
        var json = TestSite.Json.Replace("\"skills\": [\"hot\"]", "\"skills\": [\"hot\", \"weld\"]").Replace("[\"weld\"]", "[\"hot\", \"weld\"]");
        await site.Published(json.Replace("\"id\": \"frame\",", "\"id\": \"frame\", \"pin\": {\"technicians\": [\"ann\"]},"));
        var second = site.Week(1);
        site.Add(second, TestSite.Hot("more", hours: 4, dose: 0));
        await site.Publish(second);
        Assert.Equal(Length.OfMinutes(40 * 60), site.Person(second, "ann").EarlierDuty);
        Assert.True(site.Person(second, "ann").EarlierWork?.Amount >= 36 * 60);
        Assert.Equal(["bob"], site.Plan(second).Work("more").Segments[0].Technicians);
        Assert.False(site.Person(site.Week(8), "ann").HasEarlierWeeks);
    }

    [Fact]
    public async Task A_limit_that_gets_another_span_counts_all_of_that()
    {
        await site.Published(TestSite.Json.Replace("\"per\": \"year\"", "\"per\": \"month\""));
        var february = site.Week(3);
        site.Add(february, TestSite.Hot("more", hours: 2, dose: 1));
        await site.Publish(february);
        var next = site.Week(4);
        Assert.Equal(2, site.Used(next));
        site.ChangeLimit(next, limit => limit with { Per = LimitSpan.Year });
        Assert.Equal(12, site.Used(next));
    }

    [Fact]
    public async Task Undo_never_brings_back_an_old_amount_as_used()
    {
        var (first, second) = (await site.Published(), site.Week(1));
        site.ChangeLimit(second, limit => limit with { Dose = 25 });
        site.At(days: 7);
        site.Edit(second, _ => new Edits(site.Plan(second)).RemoveTechnician("ann").Document);
        site.Did(first, "pack", "2027-01-13T08:00", "2027-01-13T13:00");
        site.Undo(second);
        site.Undo(second);
        Assert.Equal((30, 14), (site.Person(second, "ann").Limits[0].Dose, site.Used(second)));
    }

    [Fact]
    public async Task Work_that_is_recorded_before_its_plan_starts_counts()
    {
        await site.Published(TestSite.With("""{"id": "call-out", "duration": "2h", "skills": {"hot": 1}, "dose": 3, "postponed": true}"""));
        var second = site.Week(1);
        site.At(days: 7);
        site.Did(second, "call-out", "2027-01-16T08:00", "2027-01-16T10:00");
        Assert.Equal(16, site.Used(site.Week(2)));
    }

    [Fact]
    public async Task A_last_run_that_is_stated_in_next_week_leaves_this_weeks_run()
    {
        var (first, second) = (await site.Published(), site.Week(1));
        site.Change(second, "test", job => job with { LastDone = TestSite.Time("2027-01-16T09:00") });
        Assert.True(site.State(first) is { IsPublished: true, IsSettled: true });
        site.At(days: 7);
        Assert.Equal(TestSite.Time("2027-01-16T09:00"), site.Job(second, "test").LastDone);
    }

    [Fact]
    public async Task A_supply_is_what_the_plan_before_leaves_until_an_amount_is_typed()
    {
        var json = TestSite.Giving("cut", "\"consumes\": {\"drums\": 8}")
            .Replace("\"technicians\":", "\"supplies\": [{\"id\": \"drums\", \"amount\": 10}], \"technicians\":");
        var (first, second) = (site.Found(site.Start(json)), site.Week(1));
        int Drums(int plan) => site.Plan(plan).Document.Supplies[0].Amount;
        await site.Publish(first);
        Assert.Equal(2, Drums(second));
        site.Edit(second, plan => plan with { Supplies = [plan.Supplies[0] with { Amount = 20 }] });
        Assert.Equal((10, 20), (Drums(first), Drums(second)));
    }
}
