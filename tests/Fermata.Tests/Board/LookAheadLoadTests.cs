using Fermata.Board.Foresight;
using Fermata.Board.Plans;
using Fermata.Formats.Time;
using static Fermata.Tests.Board.SiteAhead;

namespace Fermata.Tests.Board;

/// <summary>Load against capacity, in cases that are worked out by hand for <see cref="SiteAhead"/>.</summary>
public class LookAheadLoadTests
{
    private const string Weld = "{'id': 'seam', 'duration': '10h', 'skills': {'weld': 1}, 'due': '2027-01-27'}";

    private static readonly string Weekly = Fitting("test", 2, "'every': {'max': '7ed', 'lastDone': '2027-01-06T08:00'}");

    [Fact]
    public void Capacity_is_the_duty_of_those_who_are_present_and_qualified()
    {
        var ahead = new LookAhead(Site($"{Fitting("pump", 4)}, {Weld}"));
        Assert.Equal([80, 80, 40, 80, 80, 80], Hours(Trade(ahead, "fit"), week => week.Capacity));
        Assert.Equal([40, 24, 0, 0, 0, 0], Hours(Trade(ahead, "weld"), week => week.Capacity));
        Assert.Equal([80, 80, 40, 80, 80, 80], Hours(ahead.Everyone, week => week.Capacity));
        Assert.Equal([("weld", true), ("fit", false)], ahead.Trades.Select(trade => (trade.Name, trade.IsOverloaded)));
    }

    [Fact]
    public void Days_that_are_over_closures_and_overtime_give_no_room()
    {
        var people = "{'id': 'f', 'count': 2, 'shift': 'day', 'skills': ['fit'], 'overtime': [['2027-01-16T08:00', '2027-01-16T12:00']]}";
        var ahead = new LookAhead(Site(Fitting("pump", 4), today: 2, people, "'closures': [['2027-01-18', '2027-01-18']],"));
        Assert.Equal([48, 64, 80, 80, 80, 80], Hours(ahead.Everyone, week => week.Capacity));
        Assert.Equal((January(13), January(17)), (ahead.Weeks[0].FirstDay, ahead.Weeks[0].LastDay));
    }

    [Theory]
    [InlineData("'due': '2026-11-02'", 0)]
    [InlineData("'due': '2027-01-17'", 0)]
    [InlineData("'due': '2027-01-18T00:00'", 0)]
    [InlineData("'due': '2027-01-18'", 1)]
    [InlineData("'due': '2027-02-10', 'deadline': '2027-01-26'", 2)]
    [InlineData("'due': '2027-01-12', 'release': '2027-02-01'", 3)]
    [InlineData("'due': '2027-02-19', 'pin': {'start': '2027-01-18T00:00'}", 1)]
    [InlineData("'due': '2027-02-21'", 5)]
    public void A_job_counts_in_the_week_in_which_it_falls_due(string dates, int week)
    {
        var fit = Trade(new LookAhead(Site(Fitting("pump", 4, dates))), "fit");
        Assert.Equal(Enumerable.Range(0, 6).Select(each => each == week ? 4L : 0), Hours(fit, each => each.FallingDue));
        Assert.Equal(0, fit.Undated);
    }

    [Fact]
    public void Overdue_work_waits_for_next_week_once_nobody_is_on_duty_in_this_one()
    {
        var jobs = $"{Fitting("pump", 4, "'due': '2027-01-12'")}, {Fitting("round", 3, "'recurring': true")}";
        Assert.Equal([7, 3, 3, 3, 3, 3], Hours(new LookAhead(Site(jobs, today: 4)).Everyone, week => week.Load));
        Assert.Equal([0, 7, 3, 3, 3, 3], Hours(new LookAhead(Site(jobs, today: 5)).Everyone, week => week.Load));
    }

    [Fact]
    public void Undated_work_is_kept_apart_and_later_work_is_only_counted()
    {
        string[] jobs = [Fitting("a", 100), Fitting("b", 10, "'release': '2027-01-20'"), Fitting("c", 4, "'due': '2027-02-22'")];
        var ahead = new LookAhead(Site(string.Join(", ", jobs)));
        var fit = Trade(ahead, "fit");

        // The six weeks have 440 hours.
        Assert.Equal((110 * 60, 1), (fit.Undated, ahead.DueLater));
        Assert.Equal(1.5, fit.WeeksInHand ?? 0, 1e-9);
        Assert.All(fit.Weeks, week => Assert.Equal(0, week.Load));
    }

    [Fact]
    public void What_a_dated_job_waits_for_falls_due_with_it()
    {
        var jobs = $$"""
            {{Fitting("open", 1, "'due': '2027-02-10'")}}, {{Fitting("mend", 2, "'after': ['open']")}}, {{Fitting("paint", 4, "'after': ['mend']")}},
            {'id': 'ready', 'duration': 0, 'after': ['mend'], 'deadline': '2027-01-20'}
            """;
        var fit = Trade(new LookAhead(Site(jobs)), "fit");
        Assert.Equal([0, 3, 0, 0, 0, 0], Hours(fit, week => week.Load));
        Assert.Equal(4 * 60, fit.Undated);
    }

    [Theory]
    [InlineData("'skills': {'fit': 2, 'weld': 1}", "shared", 6)]
    [InlineData("'skills': {'fit': 2, 'weld': 1}", "exclusive", 9)]
    [InlineData("'skills': {'fit': 1, 'dive': 1}", "shared", 6)]
    [InlineData("'skills': {'fit': 1}, 'minTechnicians': 2", "shared", 6)]
    [InlineData("'skills': {'fit': 1}, 'modes': [{'id': 'slow'}, {'id': 'fast', 'duration': '2h', 'skills': {'fit': 2}}]", "shared", 4)]
    [InlineData("'skills': {'fit': 1}, 'progress': {'status': 'notStarted', 'remaining': '1h'}", "shared", 1)]
    public void Everyone_counts_each_person_of_a_crew_once(string needs, string use, int hours) => Assert.Equal(
        60 * hours, new LookAhead(Site($"{{'id': 'a', 'duration': '3h', {needs}}}", settings: $"'skillUse': '{use}',")).Everyone.Undated);

    [Fact]
    public void A_scheduled_job_counts_where_it_is_scheduled_and_one_that_is_left_out_where_it_is_due()
    {
        var jobs = $"{Fitting("pump", 4, "'due': '2027-01-27'")}, {Fitting("fan", 3, "'optional': true, 'due': '2027-01-19'")}";
        var fit = Trade(new LookAhead(Site(jobs) with { Plans = [Plan(0, jobs, "pump 8-12 ann"), Plan(1, jobs, null)] }), "fit");
        Assert.Equal([4, 0, 0, 0, 0, 0], Hours(fit, week => week.Scheduled));
        Assert.Equal([0, 3, 0, 0, 0, 0], Hours(fit, week => week.FallingDue));
    }

    [Fact]
    public void A_job_that_two_plans_hold_counts_once()
    {
        var (pump, whole, rest) = (Fitting("pump", 4), Fitting("long", 10, "'preemption': 'full'"), Fitting("long", 6, "'preemption': 'full'"));
        PlanAhead[] plans =
        [
            Plan(1, $"{pump}, {rest}", "pump 8-12 ann; long 32-38 bob"),
            Plan(0, $"{pump}, {whole}", "pump 8-12 ann; long 108-112 bob, 176-182 bob"),
        ];
        var fit = Trade(new LookAhead(Site($"{pump}, {whole}") with { Plans = plans }), "fit");
        Assert.Equal([8, 6, 0, 0, 0, 0], Hours(fit, week => week.Load));
        Assert.Equal(0, fit.Undated);
    }

    [Fact]
    public void In_a_running_week_finished_work_is_gone_and_missed_work_is_due_again()
    {
        string Jobs(string missed, string slow) => string.Join(
            ", ", Fitting("done", 4), Fitting("missed", 3, $"'due': '2027-01-12'{missed}"), Fitting("slow", 2, slow), Fitting("next", 1));
        var plan = Plan(
            0,
            Jobs(", 'progress': {'status': 'notStarted'}", "'progress': {'start': 38, 'remaining': '5h'}"),
            "done 8-12 ann; missed 32-35 ann; slow 38-40 bob; next 80-81 ann",
            now: 40);
        var ahead = new LookAhead(Site(Jobs("", ""), today: 2) with { Plans = [plan] });
        Assert.Equal(new WeekLoad(48 * 60, Scheduled: 60, FallingDue: (3 + 5) * 60), Trade(ahead, "fit").Weeks[0]);
        Assert.Equal(3, ahead.Backlog.All.Jobs.Sum());
    }

    [Fact]
    public void A_routine_counts_in_each_week_and_goes_on_from_its_last_scheduled_run()
    {
        Assert.Equal([2, 2, 2, 2, 2, 2], Hours(Trade(new LookAhead(Site(Weekly)), "fit"), week => week.FallingDue));

        // Scheduled for Friday 15 January, it next falls due on Friday 5 February.
        var seldom = Fitting("test", 2, "'every': {'max': '21ed', 'lastDone': '2026-12-26T08:00'}");
        var fit = Trade(new LookAhead(Site(seldom) with { Plans = [Plan(0, seldom, "test#1 104-106 ann")] }), "fit");
        Assert.Equal([(120, 0), (0, 0), (0, 0), (0, 120), (0, 0), (0, 0)], fit.Weeks.Select(week => (week.Scheduled, week.FallingDue)));
    }

    [Fact]
    public void A_week_without_a_schedule_before_one_that_has_one_gets_its_own_runs()
    {
        var later = Weekly.Replace("01-06", "01-13", StringComparison.Ordinal);
        var fit = Trade(new LookAhead(Site(Weekly) with { Plans = [Plan(1, later, "test#1 32-34 ann")] }), "fit");
        Assert.Equal([2, 0, 2, 2, 2, 2], Hours(fit, week => week.FallingDue));
        Assert.Equal([0, 2, 0, 0, 0, 0], Hours(fit, week => week.Scheduled));
    }

    [Fact]
    public void A_recurring_job_counts_once_in_each_week_and_is_no_backlog()
    {
        var round = Fitting("round", 3, "'recurring': true");
        var ahead = new LookAhead(Site(round) with { Plans = [Plan(0, round, "round 8-11 ann"), Plan(1, round, "round 8-11 bob")] });
        Assert.Equal([3, 3, 0, 0, 0, 0], Hours(ahead.Everyone, week => week.Scheduled));
        Assert.Equal([0, 0, 3, 3, 3, 3], Hours(ahead.Everyone, week => week.FallingDue));
        Assert.Empty(ahead.Backlog.Priorities);
    }

    [Fact]
    public void Weeks_keep_their_local_start_when_the_clocks_change_and_periods_are_fine()
    {
        var site = Site(Fitting("pump", 4, "'due': '2027-03-29T00:30'"), people: "{'id': 'post', 'skills': ['fit']}").Site;
        var time = Assert.IsType<TimeBlock>(site.Time) with { Start = TimeValue.Parse("2027-03-22T00:00"), Zone = "Europe/Paris", PeriodMinutes = 1 };
        var ahead = new LookAhead(new(site with { Time = time }, new DateOnly(2027, 3, 22)));
        Assert.Equal([167, 168, 168, 168, 168, 168], Hours(ahead.Everyone, week => week.Capacity));
        Assert.Equal([0, 4, 0, 0, 0, 0], Hours(ahead.Everyone, week => week.Load));
    }

    [Theory]
    [InlineData(1000, 999, 99L)]
    [InlineData(1000, 1000, 100L)]
    [InlineData(1000, 1001, 101L)]
    [InlineData(0, 5, null)]
    public void Only_a_week_that_is_exactly_full_shows_100(long capacity, long load, long? percent) =>
        Assert.Equal(percent, new WeekLoad(capacity, load, 0).Percent);

    [Fact]
    public void All_the_work_of_a_solved_week_is_counted_exactly_once()
    {
        var bare = Snapshot.Read(File.ReadAllText(Path.Join(AppContext.BaseDirectory, "examples/shop-week.json")), null);
        var plan = bare.With(Solver.Solve(bare.Problem, Solving.Runs.Options(Method.Search, 100)));
        var start = Monday.ToDateTime(new TimeOnly(6, 0));
        var site = plan.Document with { Activities = [.. plan.Document.Activities.Select(job => job with { Recurring = false })] };
        var ahead = new LookAhead(new(site, Monday) { Plans = [new(1, "Week", start, start.AddDays(7), plan)] });
        var asked = plan.Problem.Activities.SelectMany(job => job.Skills, (job, need) => (need.Key, Minutes: 30L * job.Duration * need.Value));
        Assert.Equal(
            asked.AggregateBy(each => each.Key, 0L, (sum, each) => sum + each.Minutes).ToDictionary(),
            ahead.Trades.ToDictionary(trade => trade.Name, trade => trade.Undated + trade.Weeks.Sum(week => week.Load)));
        Assert.True(ahead.Everyone is { Undated: > 0, Weeks: [{ Scheduled: > 0 }, ..] });
    }

    private static TradeLoad Trade(LookAhead ahead, string name) => ahead.Trades.Single(trade => trade.Name == name);

    private static IEnumerable<long> Hours(TradeLoad trade, Func<WeekLoad, long> minutes) => trade.Weeks.Select(week => minutes(week) / 60);
}
