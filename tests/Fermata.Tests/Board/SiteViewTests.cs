using System.Text;
using Fermata.Board.Editing;
using Fermata.Board.Pages.Timeline;
using Fermata.Board.Plans;
using Fermata.Board.Reports;

namespace Fermata.Tests.Board;

/// <summary>What the chart and the report show of a regulated site's rules.</summary>
public class SiteViewTests
{
    private static ScheduleView View => Assert.IsType<ScheduleView>(HotShop.Solved.View);

    [Fact]
    public void A_changeover_and_a_journey_are_on_the_rows_of_those_who_make_them_and_of_the_work_that_waits()
    {
        const string Cleaning = "Changeover from fuel to steel";
        const string Walk = "Travel from hall to yard";
        Assert.Equal([$"{Cleaning}, Mon 11 Jan 10:00 – 13:00"], Titles(ChartRows.Equipment, "cell", "changeover"));
        Assert.Equal([$"{Cleaning} on Cell, Mon 11 Jan 10:00 – 13:00"], Titles(ChartRows.Activity, "weld", "changeover"));
        Assert.Equal([$"{Walk}, Mon 11 Jan 14:00 – 15:00"], Titles(ChartRows.Technician, "lead", "travel"));
        Assert.Equal([$"{Walk} for Lead, Mon 11 Jan 14:00 – 15:00"], Titles(ChartRows.Activity, "lift", "travel"));
    }

    [Theory]
    [InlineData("bake-a")]
    [InlineData("bake-b")]
    public void A_batch_is_one_bar_that_stands_for_each_of_its_jobs(string selected)
    {
        var picture = new ChartPicture(new ChartScene(View, new() { Rows = ChartRows.Equipment }) { Selected = selected, IsMovable = true });
        Assert.Equal(["cell", "oven"], picture.Lines.Select(line => line.Id));
        var bar = Assert.Single(picture.Row(picture.LineOf(selected)).Bars);
        Assert.Equal("Run 1: steel, 2 of 3 units, Mon 11 Jan 08:00 – 12:00: Bake A and Bake <b>", bar.Title);
        Assert.Equal(("bar batch unattended selected", null), (bar.Style, bar.Start));
    }

    [Fact]
    public void The_report_lists_what_the_rules_come_to_and_a_simple_plan_gets_none_of_it()
    {
        var rows = SiteList.Qualifications(View.Timetable).SelectMany(list => list.Rows).Select(row => string.Join(" | ", row)).ToList();
        Assert.Contains("Lead | crane | the end of Wed 13 Jan | nobody", rows);
        Assert.Contains("Lead | welding at level 2 | Weld", rows);
        Assert.Equal(
            [("0.5 mSv", "1 mSv"), ("3.4 mSv", "20 mSv")],
            new Allowances(View.Timetable).ByDate.Where(row => row.Name == "Lead").Select(row => (row.Use.Used, row.Use.Limit)).Order());

        var (report, simple) = (Report(HotShop.Solved), Report(Workshop.Solved()));
        string[] parts = ["class=\"changeover\"", "class=\"travel\"", "Oven, run 1", "Running out", "Fullest of each limit"];
        Assert.Equal(parts, parts.Where(report.Contains));
        Assert.DoesNotContain(parts, simple.Contains);
        Assert.DoesNotContain("Bake <b>", report, StringComparison.Ordinal);
    }

    [Fact]
    public void Levels_and_dates_decide_who_can_take_a_job_and_what_a_trade_has()
    {
        var choices = new RowChoices(View, ChartRows.Technician);
        Assert.Empty(choices.Targets("weld", "lead"));
        Assert.Equal(["lead"], choices.Targets("lift", null));
        var drop = new BarMove("weld") { Left = "lead", Entered = "fitter-1" };
        var refusal = Assert.Throws<RefusedException>(() => new Edits(HotShop.Solved).Drop(drop, View, ChartRows.Technician, 0));
        Assert.Equal("'Fitter 1' cannot take 'Weld', which needs 'welding' at level 2.", refusal.Message);

        var longer = HotShop.Solve(HotShop.Json.Replace("2027-01-05T10:00", "2027-01-07T10:00").Replace("\"1ed\"", "\"7ed\""));
        var crane = new DailyLoad(Assert.IsType<ScheduleView>(longer.View).Timetable, 0).Trades.Single(trade => trade.Trade == "crane");
        Assert.Equal([8, 8, 8, 0], crane.Days.Select(day => day.Available));
    }

    private static string Report(Snapshot plan)
    {
        using var stream = new MemoryStream();
        ReportWriter.WriteHtml(stream, Assert.IsType<ScheduleView>(plan.View).Timetable);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    private static IEnumerable<string?> Titles(ChartRows rows, string id, string style)
    {
        var picture = new ChartPicture(new ChartScene(View, new() { Rows = rows }));
        return picture.Row(picture.Lines.FindIndex(line => line.Id == id)).Marks.Where(mark => mark.Style == style).Select(mark => mark.Title);
    }
}
