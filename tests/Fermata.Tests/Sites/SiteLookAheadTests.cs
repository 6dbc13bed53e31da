using Fermata.Board.Foresight;
using Fermata.Board.Pages.Sites;
using Fermata.Board.Records;
using Fermata.Formats.Documents;
using Fermata.Formats.Time;

namespace Fermata.Tests.Sites;

/// <summary>The look-ahead of a site whose weeks really run.</summary>
public sealed class SiteLookAheadTests : IDisposable
{
    private readonly TestSite site = new();

    private LookAhead Ahead => new(SiteOutlook.Of(site.Desk.Look(), new Dictionary<int, string>()));

    public void Dispose() => site.Dispose();

    [Fact]
    public async Task A_job_moves_from_the_backlog_into_the_week_that_schedules_it()
    {
        await site.Published();
        site.At(days: 0);
        var second = site.Week(1);
        Assert.Equal("36 0 0 0 0 0, and 8 undated", Hours("weld"));
        await site.Publish(second);
        Assert.Equal("36 8 0 0 0 0, and 0 undated", Hours("weld"));

        // The routine runs in the first week, and again 28 days later.
        Assert.Equal("8 0 0 0 1 0, and 0 undated", Hours("hot"));
    }

    [Fact]
    public async Task What_is_left_of_a_job_counts_once_from_one_week_to_the_next()
    {
        var (first, second) = (await site.Published(), site.Week(1));
        site.At(days: 5);
        site.Edit(first, plan => plan.ChangeActivity("frame", job =>
            job with { ActualStart = TestSite.Time("2027-01-11T08:00"), Remaining = Length.OfMinutes(300) }));
        Assert.Equal("0 5 0 0 0 0, and 8 undated", Hours("weld"));

        site.At(days: 7);
        Assert.Equal("0 0 0 0 0 0, and 13 undated", Hours("weld"));
        await site.Publish(second);
        Assert.Equal("13 0 0 0 0 0, and 0 undated", Hours("weld"));
        Assert.Equal([10, 10], Ahead.Backlog.Oldest.Select(job => job.Days));
    }

    [Fact]
    public async Task A_run_that_was_not_done_makes_its_routine_overdue_and_lowers_the_compliance()
    {
        var first = await site.Published();
        site.At(days: 5);
        Assert.False(Assert.Single(Ahead.Routines).IsOverdue);

        site.Seat(first).Say(site.State(first), "test#1", EntryKind.NotStarted, repairs: false);
        Assert.True(Assert.Single(Ahead.Routines) is { IsOverdue: true, Due.Day: 14, Scheduled: null });
        Assert.Equal(new(44 * 60, 43 * 60), Assert.Single(Ahead.PastWeeks).Minutes);
    }

    private string Hours(string name)
    {
        var trade = Ahead.Trades.Single(each => each.Name == name);
        return $"{string.Join(' ', trade.Weeks.Select(week => week.Load / 60))}, and {trade.Undated / 60} undated";
    }
}
