using Fermata.Board.Foresight;
using Fermata.Formats.Results;
using static Fermata.Tests.Board.SiteAhead;

namespace Fermata.Tests.Board;

/// <summary>Due routines and qualifications, the backlog's age and compliance, worked out by hand for <see cref="SiteAhead"/>.</summary>
public class LookAheadListTests
{
    private static readonly string Routines = string.Join(
        ", ",
        Routine("monthly", 30, "2026-12-21T08:00"),
        Routine("yearly", 365, "2026-06-01T08:00"),
        Routine("lapsed", 14, "2026-12-25T08:00"),
        Routine("today", 7, "2027-01-06T08:00"),
        Fitting("new", 1, "'every': {'max': '100ed'}"));

    [Theory]
    [InlineData(0, "new lapsed today")]
    [InlineData(6, "new lapsed today")]
    [InlineData(7, "new lapsed today monthly")]
    [InlineData(200, "new lapsed today monthly yearly")]
    public void Routines_are_listed_up_to_a_day_with_the_overdue_first(int days, string ids) =>
        Assert.Equal(ids.Split(' '), DueRoutines.Within(Site(Routines, today: 2), days).Select(routine => routine.Id));

    [Fact]
    public void An_overdue_routine_counts_on_from_today()
    {
        var due = new LookAhead(Site(Routines, today: 2)).Routines;
        Assert.Equal(
            [(null, true), (January(8), true), (January(13), false), (January(20), false)],
            due.Select(routine => (routine.Due, routine.IsOverdue)));
        Assert.Equal([January(27), new(2027, 2, 10)], due[1].Later);
    }

    [Theory]
    [InlineData("test#1 8-9 ann", 0, 0, 13, 11, false)]
    [InlineData("test#1 80-81 ann", 0, 0, 13, 14, true)]
    [InlineData("test#1 8-9 ann", 80, 3, 25, null, false)]
    [InlineData("test#1 8-9 ann", 0, 3, 13, null, false)]
    public void A_scheduled_run_is_done_only_once_its_plan_says_so(string schedule, int now, int today, int due, int? scheduled, bool isLate)
    {
        var test = Routine("test", 14, "2026-12-30T08:00");
        var found = Assert.Single(DueRoutines.Within(Site(test, today) with { Plans = [Plan(0, test, schedule, now)] }, 30));
        Assert.Equal((due, scheduled, isLate), (found.Due?.Day, found.Scheduled?.Day, found.IsScheduledLate));
        Assert.Equal(due < 11 + today, found.IsOverdue);
    }

    [Fact]
    public void A_run_that_falls_due_between_two_scheduled_weeks_is_the_one_that_the_second_has()
    {
        var test = Routine("test", 3, "2027-01-13T08:00");
        var site = Site(test, today: 5) with { Plans = [Plan(0, Fitting("pump", 1), "pump 8-9 ann"), Plan(1, test, "test#1 8-9 ann")] };
        Assert.True(Assert.Single(DueRoutines.Within(site, 7)) is { Due.Day: 16, Scheduled.Day: 18, IsScheduledLate: true });
    }

    [Fact]
    public void A_qualification_is_listed_with_those_who_are_left_unless_it_is_renewed_in_time()
    {
        const string People = """
            {'id': 'ann', 'skills': [{'id': 'weld', 'level': 2, 'until': '2027-01-20'}, {'id': 'weld', 'until': '2027-01-20'}]},
            {'id': 'bob', 'skills': ['weld', {'id': 'weld', 'until': '2027-01-14'}, {'id': 'crane', 'until': '2027-01-11'}]},
            {'id': 'cy', 'skills': [{'id': 'weld', 'level': 3, 'until': '2027-01-15'}, {'id': 'weld', 'level': 3, 'from': '2027-01-16'}]},
            {'id': 'di', 'skills': [{'id': 'dive', 'until': '2027-01-15'}, {'id': 'dive', 'from': '2027-02-01'}]},
            {'id': 'ed', 'skills': [{'id': 'crane', 'until': '2026-12-31'}, {'id': 'dive', 'from': '2027-01-18', 'until': '2027-09-30'}]},
            {'id': 'rigger', 'count': 2, 'members': [{'id': 'rigger-2', 'skills': ['crane']}]}
            """;
        var site = Site("", today: 2, People);
        Assert.Equal(
            [("bob", "crane", 11, "rigger-2", null), ("di", "dive", 15, "", new DateOnly(2027, 2, 1)), ("ann", "weld, level 2", 20, "cy", null)],
            new LookAhead(site).Qualifications
                .Select(each => (each.Person, each.What, each.LastDay.Day, string.Join(' ', each.Left), each.AgainFrom)));
        Assert.Equal([1, 2, 2, 3, 4], new[] { 1, 2, 6, 7, 365 }.Select(days => ExpiringQualifications.Within(site, days).Count));
    }

    [Fact]
    public void The_backlog_is_banded_by_priority_and_age()
    {
        (string Id, int Priority, int Days)[] jobs = [("a", 1, 7), ("b", 1, 8), ("c", 3, 30), ("d", 3, 31), ("e", 3, 90), ("f", 4, 91), ("g", 2, 91)];
        var written = jobs.Select(job => Fitting(job.Id, 2, $"'priority': {job.Priority}")).Append(Fitting("unlisted", 5)).Append(Routines);
        var entered = jobs.ToDictionary(job => job.Id, job => Monday.AddDays(-job.Days));
        var backlog = new LookAhead(Site(string.Join(", ", written)) with { Entered = entered }).Backlog;
        Assert.Equal(
            [(1, "1 1 0 0", 4), (2, "0 0 0 1", 2), (3, "1 1 2 0", 11), (4, "0 0 0 1", 2), (null, "2 2 2 2", 19)],
            backlog.Priorities.Append(backlog.All).Select(row => (row.Priority, string.Join(' ', row.Jobs), row.Labour / 60)));
        Assert.Equal("gfedcba", string.Concat(backlog.Oldest.Select(each => each.Job.Entry.Id)));
    }

    [Fact]
    public void Compliance_is_weighed_by_hours_and_a_week_without_a_figure_has_no_bar()
    {
        Compliance?[] figures = [null, new(600, 300), new(0, 0), new(1200, 1200), new(200, 0)];
        var weeks = figures.Select((minutes, at) => new WeekCompliance(at - 3, $"W{at}", Monday.AddDays(7 * (at - 4)), minutes)).Reverse();
        var ahead = new LookAhead(Site("") with { Weeks = [.. weeks], Plans = [Plan(0, "", null)] });
        var plot = CompliancePlot.Of(ahead.PastWeeks, ahead.RunningPlan, ahead.Today, 600);
        Assert.NotNull(plot);
        Assert.Equal(("75% of the published work was done, over 3 weeks", 1), (plot.Title, ahead.RunningPlan));
        Assert.Equal("Latest: 0% in the week of 11 Jan. Lowest: 0% in the week of 11 Jan. Highest: 100% in the week of 4 Jan.", plot.Description);
        Assert.Equal(
            ["W1, from 21 Dec 2026: 50%", "W3, from 4 Jan: 100%", "W4, from 11 Jan: 0%"],
            plot.Shapes.Select(shape => shape.Tooltip).OfType<string>());
    }

    [Fact]
    public void An_empty_site_has_nothing_to_show()
    {
        var ahead = new LookAhead(Site("", people: "") with { Weeks = [new(1, "Week", Monday, null)] });
        Assert.False(ahead.Everyone.HasWork);
        Assert.Equal(0, ahead.Routines.Count + ahead.Qualifications.Count + ahead.Backlog.Priorities.Count + ahead.PastWeeks.Count);
    }

    private static string Routine(string id, int days, string last) => Fitting(id, 1, $"'every': {{'max': '{days}ed', 'lastDone': '{last}'}}");
}
