using Fermata.Board.Editing;
using Fermata.Board.Hosting;
using Fermata.Board.Pages.Timeline;
using Fermata.Board.Plans;
using Fermata.Board.Records;
using Fermata.Board.Running;
using Fermata.Formats.Documents;
using Fermata.Tests.Crew;

namespace Fermata.Tests.Board;

public class ChartPictureTests
{
    private static readonly Snapshot Week = Workshop.Solved();

    [Fact]
    public void A_night_is_as_wide_as_an_hour_and_what_is_held_through_it_is_marked()
    {
        var picture = Picture(Week.View);
        Assert.Equal([new(8, 24), new(32, 40)], picture.Axis.Folds);
        Assert.Equal((18, 9 / 18.0), (picture.Axis.Length, picture.Axis.Share(24)));
        Assert.Equal(picture.Axis.Over(8, 24), Assert.Single(Row(picture, "anneal").Marks, mark => mark.Style == "crossing").Place);
        Assert.Equal(40, Picture(Week.View, new() { FoldsNights = false }).Axis.Length);
    }

    [Fact]
    public void Days_follow_the_clocks_and_a_folded_weekend_is_skipped()
    {
        // The clocks go forward on Sunday 28 March, so Monday begins 63 hours after Friday 08:00.
        var bare = Snapshot.Read(Workshop.Json.Replace("2027-01-11", "2027-03-26"), null);
        var picture = Picture(bare.With(Solver.Solve(bare.Problem, Workshop.Limits)).View, new() { Scale = ChartScale.Day });
        Assert.Equal([0, 63], picture.Frame.Stops);
        Assert.Equal(["Friday 26 March", "Monday 29 March"], picture.Ruler.Where(mark => mark.Style == "day").Select(mark => mark.Text));
        Assert.Equal(picture.Axis.At(71), picture.Ruler.Last(mark => mark.Text == "08:00").Place);
    }

    [Theory]
    [InlineData("pinned at night")]
    [InlineData("new, with a skill that nobody has")]
    [InlineData("pinned to someone without the skill")]
    [InlineData("not started, and pinned before now")]
    [InlineData("a milestone past its deadline")]
    public void Work_in_conflict_has_a_bar_in_every_view_whatever_is_searched_folded_or_closed(string trouble)
    {
        var (id, plan) = trouble switch
        {
            "pinned at night" => ("cut", Week.With(new Edits(Week).PinStart("cut", 14).Document)),
            "new, with a skill that nobody has" => ("new", Adding("""{"id": "new", "duration": "1h", "skills": {"ndt": 2}}""")),
            "pinned to someone without the skill" => ("scan", Changed(Week, "scan", entry => entry with { PinnedStart = 3, PinnedTechnicians = ["F1"] })),
            "not started, and pinned before now" => ("scan", Changed(Week.At(3), "scan", entry => entry with { Remaining = 2, PinnedStart = 0 })),
            _ => ("new", Adding("""{"id": "new", "duration": 0, "after": ["anneal"], "deadline": 3}""")),
        };
        var job = plan.Repaired();
        Assert.Contains(id, job.Conflict?.Activities ?? []);
        foreach (var rows in Enum.GetValues<ChartRows>())
        {
            var picture = Picture(job.ConflictView, new() { Rows = rows, Search = "no such words", Grouping = Facet.Trade, ClosedGroups = ["In conflict", "cutting", "ndt"] });
            var work = picture.Scene.View.Work[id];
            Assert.Contains(Rows(picture).SelectMany(row => row.Bars), bar => bar.Activity == id && bar.Style.Contains("marked"));
            Assert.Empty(picture.Axis.Folded(work.Start, work.Start + 1));
        }
    }

    [Fact]
    public void Work_that_the_schedule_lacks_is_sketched_until_it_is_repaired()
    {
        var view = Adding("""{"id": "new", "duration": "1h", "skills": {"ndt": 1}, "after": ["cut"]}""").View?.WithMissingWork;
        var bar = Assert.Single(Row(Picture(view, new() { Rows = ChartRows.Technician }), ShownLines.StrayRow).Bars);
        Assert.Equal(("new", 2, 3, "bar work marked"), (bar.Activity, bar.Start, bar.End, bar.Style));
    }

    [Fact]
    public void Progress_is_told_in_words()
    {
        var plan = Changed(Week.At(4), "cut", entry => entry with { Status = ProgressStatus.Done, ActualStart = 0, ActualEnd = 2 });
        Assert.Equal(["Done", "Past", "25% done"], Notes(plan));
        Assert.Equal("Overdue, 25%", Notes(Changed(plan, "anneal", entry => entry with { Due = 3 })).Last());

        static IEnumerable<string> Notes(Snapshot plan) => ((string[])["cut", "scan", "anneal"]).Select(id => Row(new(Scene(plan.View) with { Now = plan.Now, Week = plan.Opened() }), id).Note);
    }

    [Fact]
    public void The_chain_and_a_selected_bars_links_are_arrows_between_their_rows()
    {
        var picture = Picture(Week.View, new() { ShowsChain = true });
        Assert.Equal(["cut", "anneal"], picture.Scene.Chain.Select(link => link.Activity));
        Assert.Equal(new Mark("arrow chain down", $"{picture.Axis.Over(2, 2)}; --first: 0; --lines: 2"), Assert.Single(picture.Arrows));
        Assert.Empty(new ChartPicture(Scene(Week.View) with { Selected = "scan" }).Arrows);
        Assert.Empty(Week.With(new Edits(Week).PinStart("cut", 3).Document).View?.Chain ?? [new ChainLink("", "")]);
    }

    [Fact]
    public void Overtime_is_marked_where_it_may_be_worked_and_where_it_is()
    {
        var view = Pumps.Solved(Pumps.WithOvertime).View;
        var (byActivity, byPerson) = (Picture(view), Picture(view, new() { Rows = ChartRows.Technician }));
        Assert.Equal(byActivity.Axis.Over(8, 10), Assert.Single(Row(byActivity, "north").Marks, mark => mark.Style == "overtime").Place);
        Assert.Equal(byPerson.Axis.Over(8, 12), Assert.Single(Row(byPerson, "A").Marks, mark => mark.Style == "overtime").Place);
        Assert.Contains("2h of it in overtime", Row(byActivity, "north").Bars[0].Title);
        Assert.Contains(("overtime", "Overtime"), ChartKey.Of(byPerson));
        Assert.DoesNotContain(("overtime", "Overtime"), ChartKey.Of(Picture(Week.View)));
    }

    [Fact]
    public void An_unconfirmed_job_whose_report_waits_is_no_clash()
    {
        var clock = new FixedClock { Now = Garage.Monday(11) };
        var record = WeekRecord.Empty.With([new(EntryKind.Done, "cut", 2) { Source = EntrySource.Phone }]);
        var week = WeekState.Of(Week.Opened().Sources with { Record = record, Time = clock });
        var picture = new ChartPicture(Scene(week.Current.View) with { Now = week.Now, Week = week });
        Assert.Equal(("Reported", "Not confirmed"), (Row(picture, "cut").Note, Row(picture, "scan").Note));
        Assert.DoesNotContain("marked", Row(picture, "cut").Style);
    }

    [Fact]
    public async Task The_warm_up_runs_through()
    {
        BoardWarmUp.CompilePages();
        Assert.Contains("Dock the cask", await BoardWarmUp.DrawExample());
        Assert.NotEmpty(BoardWarmUp.RepairExample(Workshop.Limits)?.Changes ?? []);
    }

    private static Snapshot Adding(string activity) => Week.With(Snapshot.Read(Workshop.Json.Replace("\"activities\": [", $"\"activities\": [{activity},"), null).Document);

    private static Snapshot Changed(Snapshot plan, string id, Func<ActivityEntry, ActivityEntry> change) =>
        plan.Edited(plan.Document with { Now = plan.Now, Activities = [.. plan.Document.Activities.Select(entry => entry.Id == id ? change(entry) : entry)] });

    private static ChartScene Scene(ScheduleView? view, ChartSettings? settings = null) => new(Assert.IsType<ScheduleView>(view), settings ?? new()) { IsMovable = true };

    private static ChartPicture Picture(ScheduleView? view, ChartSettings? settings = null) => new(Scene(view, settings));

    private static IEnumerable<RowPicture> Rows(ChartPicture picture) => Enumerable.Range(0, picture.Lines.Count).Select(picture.Row);

    private static RowPicture Row(ChartPicture picture, string id) => Rows(picture).Single(row => row.Id == id);
}
