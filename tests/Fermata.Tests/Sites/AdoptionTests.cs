using Fermata.Board.Editing;
using Fermata.Board.Plans;
using Fermata.Board.Running;
using Fermata.Formats.Documents;
using Fermata.Formats.Time;
using Fermata.Tests.Board;

namespace Fermata.Tests.Sites;

/// <summary>A chain of copied weeks becomes a site.</summary>
public sealed class AdoptionTests : IDisposable
{
    private readonly TestSite site = new();

    public void Dispose() => site.Dispose();

    [Fact]
    public async Task Copied_weeks_stay_apart_until_the_planner_agrees()
    {
        var first = await Published(TestSite.Json);
        var second = Copy(first);
        site.Absent(first, "bob", "2027-01-19");
        var adoption = site.Founder.Prepare(second);
        Assert.Equal([0, 1], adoption.Changes(adoption.Site(null)).Select(plan => plan.Rows.Count));
        Assert.Empty(site.Store.Sites.List());
        Assert.Empty(site.Person(second, "bob").Absences);

        site.Found(second);
        Assert.Single(site.Person(second, "bob").Absences);
        Assert.True(site.State(first).IsPublished);
    }

    [Fact]
    public async Task What_was_entered_in_any_of_the_last_weeks_is_kept()
    {
        var first = await Published(TestSite.Json);
        var second = Copy(first);
        var third = Copy(second);
        site.Absent(first, "ann", "2027-02-01");
        site.Absent(second, "ann", "2027-02-02");
        site.Absent(third, "ann", "2027-02-03");
        site.Add(third, new ActivityEntry("new", Length.OfMinutes(60)));
        site.At(days: 8);
        site.Found(first);
        Assert.Equal(3, site.Person(third, "ann").Absences.Count);
        Assert.Equal((false, true), (site.Jobs(second).Contains("new"), site.Jobs(third).Contains("new")));

        site.Seat(third).Undo(site.State(third));
        Assert.Equal((false, 3), (site.Jobs(site.Id).Contains("new"), site.Person(site.Id, "ann").Absences.Count));
    }

    [Fact]
    public async Task A_limit_that_copying_lowered_is_whole_again_and_leaves_as_much()
    {
        var first = await Published(TestSite.Json.Replace("\"limits\": [{\"dose\": 30, \"per\": \"year\"}]", "\"maxDose\": 30"));
        var second = Copy(first);
        Assert.Equal(20, site.Person(second, "ann").MaxDose);
        site.At(days: 7);
        site.Found(second, LimitSpan.Year);
        var ann = site.Person(second, "ann");
        Assert.Equal((null, 30, LimitSpan.Year, 10), (ann.MaxDose, ann.Limits[0].Dose, ann.Limits[0].Per, ann.Limits[0].UsedDose));
    }

    [Fact]
    public async Task A_plan_that_changes_after_the_preview_makes_no_site()
    {
        var first = await Published(TestSite.Json);
        var adoption = site.Founder.Prepare(first);
        site.Absent(first, "bob", "2027-01-19");
        Assert.Throws<RefusedException>(() => site.Founder.Found(adoption, adoption.Site(null), "Shop", Author.Planner));
        Assert.Empty(site.Store.Sites.List());
    }

    [Fact]
    public async Task A_plan_without_a_horizon_gets_one_and_one_without_dates_is_refused()
    {
        var first = site.Found(await Published(Workshop.Json));
        Assert.Equal((TestSite.Time("2027-01-18T08:00"), true), (site.Plan(first).Document.Horizon, site.Plan(first).Fits));
        var undated = site.Start("""{"technicians": [], "activities": [{"id": "a", "duration": 1}]}""");
        Assert.Contains("needs dates", Assert.Throws<RefusedException>(() => site.Found(undated)).Message);
    }

    [Theory]
    [InlineData("first-format.db")]
    [InlineData("second-format.db")]
    public void A_released_database_has_no_site_and_can_become_one(string sample)
    {
        using var released = new TestSite(sample);
        var (plans, before) = (released.Store.List(), released.State(1));
        Assert.Empty(released.Store.Sites.List());
        released.Found(1);
        released.Restart();
        Assert.Equal(plans.Select(plan => plan.Id).Order(), released.Store.List().Select(plan => plan.Id).Order());
        Assert.Equal(before.Saved.PublishedPlan?.ProblemText, released.State(1).Saved.PublishedPlan?.ProblemText);
        Assert.Equivalent(before.Current.Schedule?.Activities, released.Plan(1).Schedule?.Activities);
        Assert.Equal(before.Current.Problem.Technicians.Count, released.Plan(released.Week(5)).Problem.Technicians.Count);
    }

    private async Task<int> Published(string json)
    {
        var plan = site.Start(json);
        await site.Publish(plan);
        return plan;
    }

    private int Copy(int planId)
    {
        var next = new NextWeek(site.Plan(planId), 7) { IsAgreed = site.State(planId).Published is not null };
        var carried = next.WorthCarrying();
        return site.Meetings.Start(next.With("Copy", carried), Author.Planner, planId, next.Continued(carried));
    }
}
