using Fermata.Formats.Results;

namespace Fermata.Tests.Exports;

/// <summary>What is read off schedules that are small enough to check by hand.</summary>
public class SiteSummaryTests
{
    private static readonly Equipment Line = new("line") { Changeovers = [new("*", "*", 2)] };

    [Fact]
    public void A_changeover_is_shown_once_and_only_between_families()
    {
        var site = SiteOf([Line], OnLine("a", "red", 0, 1), OnLine("b", "blue", 5, 6), OnLine("c", "blue", 6, 7), OnLine("d", null, 7, 8));
        Assert.Equal(["red>blue 1-3 for b"], site.Changeovers.Select(Words));
    }

    [Fact]
    public void A_changeover_steps_aside_for_work_without_a_family()
    {
        var site = SiteOf([Line], OnLine("a", "red", 0, 1), OnLine("b", null, 2, 3), OnLine("c", "blue", 6, 7));
        Assert.Equal(["red>blue 3-5 for c"], site.Changeovers.Select(Words));
    }

    [Fact]
    public void A_long_changeover_outlasts_the_job_in_between()
    {
        var line = Line with { Changeovers = [new("dark", "light", 6)] };
        var site = SiteOf([line], OnLine("a", "dark", 0, 1), OnLine("b", "grey", 1, 3), OnLine("c", "light", 7, 8));
        Assert.Equal(["dark>light 3-7 for c"], site.Changeovers.Select(Words));
    }

    [Fact]
    public void The_jobs_of_one_batch_need_no_changeover_among_themselves()
    {
        var oven = new Equipment("line", 2) { Batch = true, Changeovers = [new("red", "red", 1)] };
        var site = SiteOf([oven], OnLine("a", "red", 0, 2), OnLine("b", "red", 0, 3), OnLine("c", "red", 4, 5));
        Assert.Equal(["red>red 3-4 for c"], site.Changeovers.Select(Words));
        Assert.Equal(["0-3 2 of 2 units", "4-5 1 of 2 units"], site.Batches.Select(run => $"{run.Start}-{run.End} {run.Fill}"));
    }

    [Fact]
    public void Only_a_qualification_that_is_not_renewed_in_time_runs_out()
    {
        Technician person = new("T")
        {
            Skills = ["weld"],
            Qualifications =
            [
                new("renewed") { Until = 4 }, new("renewed") { From = 4 },
                new("gap") { Until = 5 }, new("gap") { From = 7 },
                new("weld") { Level = 2, Until = 12 },
                new("lapsed") { Until = -1 },
                new("distant") { Until = 21 },
            ],
        };
        var standing = new Standing(new([new("a", 10)], [person]), new([new("a", [new(0, 10, [])])]));
        Assert.Equal(
            [("gap", 5, true, 7), ("weld at level 2", 12, false, (int?)null)],
            standing.Site.Expiries.Select(expiry => (expiry.Qualification, expiry.Until, expiry.IsInPlan, expiry.Renewed)));
    }

    [Fact]
    public void Work_depends_on_one_person_once_the_other_ticket_has_run_out()
    {
        Technician[] staff = [new("A") { Skills = ["crane"] }, new("B") { Qualifications = [new("crane") { Until = 2 }] }];
        Activity Lift(string id) => new(id, 2) { Skills = new Dictionary<string, int> { ["crane"] = 1 } };
        var schedule = new Schedule([new("early", [new(0, 2, ["A"])]), new("late", [new(2, 4, ["A"])])]);
        var key = Assert.Single(new Standing(new([Lift("early"), Lift("late")], staff), schedule).Site.KeyPeople);
        Assert.Equal("A, for crane: late.", key.Sentence);
        Assert.Empty(new Standing(new([Lift("early"), Lift("late")], staff[..1]), schedule).Site.KeyPeople);
    }

    [Fact]
    public void A_trade_has_the_hours_that_qualifications_and_limits_leave()
    {
        Technician[] staff =
        [
            new("A") { Qualifications = [new("crane") { Until = 4 }] },
            new("B")
            {
                Qualifications = [new("crane") { Level = 2 }],
                Limits = [new(0, 10) { Work = 6, Used = 1 }, new(10, 20) { Work = 6 }, new(0, 20) { Work = 12 }],
            },
        ];
        Activity[] work = [new("lift", 3) { Skills = new Dictionary<string, int> { ["crane"] = 1 } }, new("sweep", 2) { MinTechnicians = 1 }];
        var schedule = new Schedule([new("lift", [new(0, 3, ["A"])]), new("sweep", [new(3, 5, ["A"])])]);
        var load = new Workload(new Standing(new(work, staff, null, new() { Horizon = 20 }), schedule));
        Assert.Equal([(5L, 20L), (0L, 11L)], load.People.Select(person => (person.Planned, person.Available)));
        Assert.Equal([(4L, 15L)], load.Trades.Select(trade => (trade.Planned, trade.Available)));
    }

    private static (Activity Activity, ScheduledActivity Work) OnLine(string id, string? family, int start, int end) =>
        (new(id, end - start) { Family = family, Equipment = new Dictionary<string, int> { ["line"] = 1 } }, new(id, [new(start, end, [])]));

    private static SiteSummary SiteOf(Equipment[] equipment, params (Activity Activity, ScheduledActivity Work)[] placed)
    {
        var problem = new Problem(placed.Select(each => each.Activity), null, equipment);
        var schedule = new Schedule(placed.Select(each => each.Work));
        Assert.Empty(Checker.Check(problem, schedule));
        return new Standing(problem, schedule).Site;
    }

    private static string Words(PlannedChangeover each) => $"{each.From}>{each.To} {each.Start}-{each.End} for {each.Before.Id}";
}
