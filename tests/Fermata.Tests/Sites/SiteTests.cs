using Fermata.Board.Editing;
using Fermata.Board.Plans;
using Fermata.Board.Records;
using Fermata.Board.Running;
using Fermata.Formats.Documents;
using Fermata.Formats.Time;
using Fermata.Tests.Board;

namespace Fermata.Tests.Sites;

/// <summary>What is kept once for a site, as its plans see it.</summary>
public sealed class SiteTests : IDisposable
{
    private readonly TestSite site = new();

    public void Dispose() => site.Dispose();

    [Fact]
    public async Task A_holiday_that_is_entered_in_one_plan_is_in_the_plan_of_its_days()
    {
        var (first, second) = (await site.Published(), site.Week(1));
        await site.Publish(second);
        site.Absent(first, "bob", "2027-01-18");
        Assert.Equal("This also changes 'Week 3' (published, and now needs a repair).", site.Meeting(first).State.SiteRemark);
        Assert.Equal((true, false), (site.State(first).IsPublished, site.Plan(second).Fits));
        Assert.Equal(("bob", DifferenceKind.Added), site.Meeting(second).ChangesSincePublishing().Select(row => (row.Name, row.Kind)).Single());
        Assert.Empty(Assert.IsType<Snapshot>(site.State(second).Saved.PublishedPlan).Document.Technicians[1].Absences);

        site.Restart();
        Assert.Equal((true, false), (site.State(first).IsPublished, site.State(second).IsPublished));
        Assert.Single(site.Person(site.Id, "bob").Absences);
    }

    [Fact]
    public async Task A_change_in_a_later_plan_or_in_the_tables_reaches_the_others_and_is_undone_there_too()
    {
        var (first, second) = (await site.Published(), site.Week(1));
        site.Absent(second, "ann", "2027-01-11");
        Assert.Equal((1, 0), (site.Person(first, "ann").Absences.Count, site.Person(second, "ann").Absences.Count));
        site.Edit(second, plan => plan.ChangeTechnician("bob", bob => bob with { Name = "Welder" }));
        site.Edit(site.Id, plan => plan.ChangeTechnician("bob", bob => bob with { Cost = 40 }));
        Assert.Equal(("Welder", 40), (site.Person(first, "bob").Name, site.Person(first, "bob").Cost));

        site.Seat(second).Undo(site.State(second));
        Assert.All([first, second, site.Id], plan => Assert.Equal((null, 40), (site.Person(plan, "bob").Name, site.Person(plan, "bob").Cost)));
        site.Seat(second).Redo(site.State(second));
        Assert.All([first, second, site.Id], plan => Assert.Equal(("Welder", 40), (site.Person(plan, "bob").Name, site.Person(plan, "bob").Cost)));
    }

    [Fact]
    public async Task An_undo_does_not_take_back_what_was_changed_since_in_another_plan()
    {
        var (first, second) = (await site.Published(), site.Week(1));
        site.Edit(first, plan => plan.ChangeTechnician("bob", bob => bob with { Cost = 40 }));
        site.Edit(second, plan => plan.ChangeTechnician("bob", bob => bob with { Cost = 50 }));
        Assert.Contains("the cost of 'bob'", Assert.Throws<ClashException>(() => site.Seat(first).Undo(site.State(first))).Message);
        Assert.Equal(50, site.Person(first, "bob").Cost);
    }

    [Fact]
    public async Task Going_back_to_a_version_keeps_the_site_as_it_is()
    {
        var first = await site.Published();
        site.Absent(first, "ann", "2027-02-01");
        site.Edit(first, plan => new Edits(site.Plan(first)).PinStart("cut", 24).Document);
        site.Seat(first).Restore(site.State(first), site.State(first).Versions[0]);
        Assert.Equal((1, null), (site.Person(site.Id, "ann").Absences.Count, site.Job(site.Id, "cut").PinnedStart));
        Assert.True(site.State(first) is { IsPublished: true, IsSettled: true });
    }

    [Fact]
    public async Task The_next_plan_has_the_work_that_the_one_before_does_not_schedule_or_did_not_do()
    {
        var (first, second) = (await site.Published(), site.Week(1));
        Assert.Equal(["test", "weld"], site.Jobs(second));

        site.At(days: 4, hours: 8);
        site.Seat(first).Say(site.State(first), "pack", EntryKind.NotStarted, repairs: false);
        Assert.Equal(["pack", "test", "weld"], site.Jobs(second));
        Assert.Equal(4, site.Used(second));
    }

    [Fact]
    public async Task Work_that_was_only_drafted_comes_back_once_its_time_has_passed()
    {
        var first = site.Found(site.Start());
        site.Seat(first).Solve(TimeSpan.Zero);
        await site.Meeting(first).Idle();
        var second = site.Week(1);
        Assert.Equal((2, 10), (site.Jobs(second).Count, site.Used(second)));
        site.At(days: 5);
        Assert.Equal((5, 0), (site.Jobs(second).Count, site.Used(second)));
    }

    [Fact]
    public async Task Work_under_way_goes_on_with_what_is_left_of_it()
    {
        var (first, second) = (await site.Published(), site.Week(1));
        site.At(days: 5);
        site.Edit(first, plan => plan.ChangeActivity("frame", job =>
            job with { ActualStart = TestSite.Time("2027-01-11T08:00"), Remaining = Length.OfMinutes(300) }));
        Assert.Equal(Length.OfMinutes(300), site.Job(second, "frame").Remaining);

        site.At(days: 7);
        site.Restart();
        await site.Publish(second);
        Assert.Equal(5, Stints.Length(site.Plan(second).Work("frame").Segments));
    }

    [Fact]
    public async Task A_job_that_next_week_requires_does_not_disturb_this_week()
    {
        var (first, second) = (await site.Published(), site.Week(1));
        site.Add(second, new ActivityEntry("urgent", Length.OfMinutes(60)));
        site.Edit(second, _ => new BacklogEdits(site.Plan(second)).BringIn("weld").Document);
        Assert.True(site.State(first) is { IsPublished: true, IsSettled: true });
        Assert.Equal(["cut", "frame", "pack", "test"], site.Jobs(first));
        Assert.Equal(["test", "urgent", "weld"], site.Jobs(second));

        site.Seat(second).Undo(site.State(second));
        Assert.Contains("weld", site.Jobs(first));
    }

    [Fact]
    public async Task A_job_for_next_month_waits_in_the_site_with_what_follows_it()
    {
        var first = await site.Published();
        site.Edit(first, plan => plan with
        {
            Activities =
            [
                .. plan.Activities,
                new("later", Length.OfMinutes(60)) { PinnedStart = TestSite.Time("2027-02-02T09:00"), After = [new("cut")] },
                new("last", Length.OfMinutes(60)) { After = [new("later")] },
            ],
        });
        Assert.Equal("What cannot start in this plan waits in the site's tables: 'later' and 'last'.", site.Meeting(first).State.SiteRemark);
        Assert.Equal((5, 7), (site.Jobs(first).Count, site.Jobs(site.Id).Count));
        Assert.DoesNotContain("later", site.Jobs(site.Week(1)));

        var fourth = site.Week(3);
        await site.Publish(fourth);
        Assert.Equal((25, 26), (site.Plan(fourth).Work("later").Start, site.Plan(fourth).Work("last").Start));
        site.Seat(first).Undo(site.State(first));
        Assert.Equal(5, site.Jobs(site.Id).Count);
    }

    [Fact]
    public async Task A_new_row_never_takes_the_place_of_a_job_in_another_plan()
    {
        var first = site.Found(site.Start(TestSite.Json.Replace("\"cut\"", "\"A3\"")));
        await site.Publish(first);
        var second = site.Week(1);
        site.Add(second, new ActivityEntry("A3", Length.OfMinutes(60)) { Name = "New" });
        Assert.Equal((Length.OfMinutes(240), "New"), (site.Job(first, "A3").Duration, site.Job(second, "A4").Name));
        Assert.Contains("'pack' already", Assert.Throws<RefusedException>(() => site.Add(second, new("pack", 1))).Message);
    }

    [Fact]
    public async Task An_edit_that_another_plan_cannot_take_changes_nothing()
    {
        var (first, second) = (await site.Published(), site.Week(1));
        var refusal = Assert.Throws<RefusedException>(() => site.Edit(second, plan => plan with { Equipment = [] }));
        Assert.StartsWith("Nothing was changed, because 'Week 2' would then not be a valid plan.", refusal.Message);
        Assert.Contains("'cell'", refusal.Message);
        Assert.Throws<RefusedException>(() => site.Edit(second, plan => plan with { Time = site.Plan(first).Document.Time }));
        site.Restart();
        Assert.All([first, second], plan => Assert.Single(site.Plan(plan).Document.Equipment));
    }

    [Fact]
    public async Task Each_plan_has_its_own_run_of_a_recurring_job()
    {
        var first = await site.Published(
            TestSite.Json.Replace("\"id\": \"cut\",", "\"id\": \"cut\", \"recurring\": true, \"due\": \"2027-01-12\","));
        var second = site.Week(1);
        site.Edit(second, _ => new Edits(site.Plan(second)).PinStart("cut", 24).Document);
        site.Edit(second, plan => plan.ChangeActivity("cut", job => job with { Name = "Weekly cut" }));
        Assert.Equal((null, TestSite.Time("2027-01-12"), "Weekly cut"), Fields(first));
        Assert.Equal((TestSite.Time("2027-01-19T08:00"), TestSite.Time("2027-01-19"), "Weekly cut"), Fields(second));

        (TimeValue?, TimeValue?, string?) Fields(int plan) =>
            (site.Job(plan, "cut").PinnedStart, site.Job(plan, "cut").Due, site.Job(plan, "cut").Name);
    }

    [Fact]
    public async Task Undo_in_a_later_plan_brings_back_what_that_plan_cannot_see()
    {
        var (first, second) = (await site.Published(), site.Week(1));
        site.Absent(first, "ann", "2027-01-14");
        site.Change(first, "cut", job => job with { PinnedTechnicians = ["ann"] });
        site.Edit(second, _ => new Edits(site.Plan(second)).RemoveTechnician("ann").Document);
        site.Undo(second);
        Assert.Equal((1, 1), (site.Person(first, "ann").Absences.Count, site.Job(first, "cut").PinnedTechnicians.Count));
    }

    [Fact]
    public async Task Postponing_is_undone_after_the_plan_before_has_closed()
    {
        var (_, second) = (await site.Published(), site.Week(1));
        site.Edit(second, _ => new BacklogEdits(site.Plan(second)).PutOff("weld").Document);
        site.At(days: 7);
        Assert.True(site.Job(second, "weld").Postponed);
        site.Undo(second);
        Assert.False(site.Job(second, "weld").Postponed);
    }

    [Fact]
    public async Task A_job_that_is_postponed_this_week_can_be_brought_in_next_week()
    {
        var (first, second) = (await site.Published(), site.Week(1));
        site.Edit(first, _ => new BacklogEdits(site.Plan(first)).PutOff("weld").Document);
        site.Edit(second, _ => new BacklogEdits(site.Plan(second)).BringIn("weld").Document);
        site.At(days: 7);
        Assert.False(site.Job(second, "weld").Optional);
    }

    [Fact]
    public async Task A_step_waits_for_a_later_plan_with_the_one_that_must_follow_it_soon()
    {
        var first = await site.Published(TestSite.With(
            """{"id": "heat", "duration": "1h"}""",
            """{"id": "quench", "duration": "1h", "release": "2027-01-18T08:00", "after": [{"id": "heat", "maxLag": "2h"}]}"""));
        Assert.DoesNotContain("heat", site.Jobs(first));
        Assert.Equal(["heat", "quench", "test", "weld"], site.Jobs(site.Week(1)));
    }

    [Fact]
    public async Task A_closed_plan_stays_as_it_was()
    {
        var (first, second) = (await site.Published(), site.Week(1));
        site.At(days: 7);
        site.Edit(second, _ => new Edits(site.Plan(second)).RemoveTechnician("bob").Document);
        Assert.Equal((2, 1), (site.Plan(first).Document.Technicians.Count, site.Plan(site.Id).Document.Technicians.Count));
        Assert.Equal(["test", "weld"], site.Jobs(site.Id));
        Assert.Throws<RefusedException>(() => site.Edit(first, plan => plan with { Time = site.Plan(second).Document.Time, Horizon = 200 }));
    }

    [Fact]
    public async Task An_archived_plan_that_has_not_begun_makes_room_for_another()
    {
        var (first, second) = (await site.Published(), site.Week(1));
        await site.Publish(second);
        Assert.Throws<RefusedException>(() => site.Week(1));
        Assert.False(site.Desk.TryRelease(site.Meeting(first), Author.Planner));
        Assert.True(site.Desk.TryRelease(site.Meeting(second), Author.Planner));
        site.Restart();
        Assert.Contains("weld", site.Jobs(site.Week(1)));
    }

    [Fact]
    public async Task The_sites_tables_take_no_progress_and_are_no_plan()
    {
        var first = await site.Published();
        Assert.Throws<RefusedException>(() =>
            site.Edit(site.Id, plan => plan.ChangeActivity("cut", job => job with { Status = ProgressStatus.Done })));
        Assert.Throws<RefusedException>(() => site.Edit(site.Id, plan => plan with { Allowance = 5 }));
        site.Edit(site.Id, plan => plan.InZone("Europe/Paris") with { Name = "Cold shop" });
        Assert.Equal(("Cold shop", "Week 2", "Europe/Paris"), (site.Desk.Look().Name, site.Plan(first).Name, site.Plan(first).File.Clock?.Zone));
        Assert.Equal([first], site.Store.List().Select(plan => plan.Id));
    }
}
