using System.Xml.Linq;
using Fermata.Board.Plots;
using Fermata.Board.Reports;
using Fermata.Formats.Exports;

namespace Fermata.Tests.Exports;

public class PlotTests
{
    private static readonly Problem Undated = new([new Activity("a", 10)]);

    private static Timetable Uncertain =>
        SmallPlan.Timetable(json: SmallPlan.Json.Replace("\"time\"", "\"spread\": [-10, 50], \"time\"", StringComparison.Ordinal));

    [Fact]
    public void The_curve_states_its_finding_and_labels_each_percentile()
    {
        var plot = RiskCurve.Of(Undated, new RiskResult(10, [9, 10, 11, 12, 13, 14, 15, 16, 17, 30]));

        Assert.Equal("80% sure to be done by period 16, 6 periods later than planned", plot.Title);
        Assert.Equal(
            "Planned end: period 10, 20% likely. 90% sure by period 17. 80% sure by period 16. 50% sure by period 13.", plot.Description);
        AssertWithinItsFrame(plot);
    }

    [Fact]
    public void A_curve_of_equal_runs_can_be_compared_at_any_confidence()
    {
        var plot = RiskCurve.Of(Undated, new RiskResult(12, [12, 12]), new RiskResult(10, [10, 20]), percent: 81);

        Assert.Equal("81% sure to be done by period 12, as planned", plot.Title);
        Assert.Contains("The shortest schedule: planned to end at period 10, 81% sure by period 20", plot.Description);
        var heights = plot.Words.Where(words => words.Text is "P80" or "P81").Select(words => words.Y).ToList();
        Assert.True(heights.Max() - heights.Min() >= Plot.TextSize);
        AssertWithinItsFrame(plot);
    }

    [Fact]
    public void The_bars_put_the_worst_first_and_keep_names_as_text()
    {
        var problem = SmallPlan.Timetable().Problem;
        var risk = new RiskResult(14, [14])
        {
            Activities = [new("done", 0, 1), new("cut", 0.3, 0.25), new("fire", 0, 0.75)],
            TimeLimits = [new("cut", TimeLimitKind.Deadline, null, 0.3)],
        };

        var (drivers, misses) = (Assert.IsType<Plot>(RiskBars.Drivers(problem, risk)), Assert.IsType<Plot>(RiskBars.Misses(problem, risk)));

        Assert.Equal($"“{SmallPlan.Markup}” holds the end in 75% of the runs", drivers.Title);
        Assert.Contains(Drawn(drivers).Descendants(), part => part.Name.LocalName == "text" && part.Value == SmallPlan.Markup);
        Assert.Equal($"{SmallPlan.Formula}, deadline Sun 31 Oct 10:00: 30%. ", misses.Description);
    }

    [Fact]
    public void The_staffing_plot_names_the_fewest_people_who_gain_the_most()
    {
        StaffingStep[] steps = [new(0, "", 20, 100), new(1, "fitter", 15, 120), new(2, "welder", 12, 150), new(3, "", 12, 150)];

        var plot = StaffingPlot.Of(Undated, steps);

        Assert.Equal("2 more people would save 8 periods, ending at period 12", plot.Title);
        Assert.All(["welder", "−5 periods", "Cost", "120"], text => Assert.Contains(plot.Words, words => words.Text == text));
        AssertWithinItsFrame(plot);
        steps[1] = steps[1] with { End = 13 };
        Assert.Equal("1 more person would save 7 periods, and 2 would save 8 periods", StaffingPlot.Of(Undated, steps).Title);
    }

    [Fact]
    public void The_staffing_plot_speaks_of_jobs_for_a_backlog_and_copes_without_a_schedule()
    {
        StaffingStep[] backlog = [new(0, "", 20) { Penalty = 50, LeftOut = 4 }, new(1, "fitter", 22) { Penalty = 10, LeftOut = 1 }];

        Assert.Equal("1 more person would get 3 more jobs done", StaffingPlot.Of(Undated, backlog).Title);
        Assert.StartsWith("With 1 more person", StaffingPlot.Of(Undated, [new(0, "", null), new(1, "fitter", 9)]).Title);
        AssertWithinItsFrame(StaffingPlot.Of(Undated, [new(0, "", null)]));
    }

    [Fact]
    public void Only_an_uncertain_plan_has_risk_in_its_report()
    {
        var (certain, uncertain) = (SmallPlan.Text(ReportWriter.WriteHtml), SmallPlan.Text(ReportWriter.WriteHtml, Uncertain));

        Assert.All([RiskChapter.Heading, "2,000 simulated runs", "What was assumed", "<input", "row holds-mostly"], words =>
        {
            Assert.Contains(words, uncertain);
            Assert.DoesNotContain(words, certain);
        });
        Assert.DoesNotMatch("<b>|<script", uncertain);
    }

    [Fact]
    public void A_report_shows_the_risk_and_the_staffing_that_it_is_given()
    {
        var timetable = SmallPlan.Timetable();
        var (problem, result) = (timetable.Problem, new SolveResult { Schedule = timetable.Schedule });
        AddedPerson[] added = [new(problem.Technicians[0], "T4")];
        var findings = new ReportFindings
        {
            Risk = Simulator.Play(problem, timetable.Schedule, new RiskOptions { Runs = 7 }),
            Answer = new(problem, 14) { Status = SolveStatus.Optimal, Added = added, Result = result },
            Curve = new() { Points = [new(0, [], problem, result), new(1, added, problem, result)], Spare = ["T3"] },
        };

        var page = SmallPlan.Text((stream, plan) => ReportWriter.WriteHtml(stream, plan, compliance: null, findings), timetable);

        string[] expected = ["With only 7 runs", "It is proven that no fewer would do.", "without 1 × no trade: T3", "As now"];
        Assert.All(expected, words => Assert.Contains(words, page));
    }

    [Fact]
    public void A_schedule_that_cannot_be_played_still_gets_its_report()
    {
        var plan = Uncertain;
        var broken = new Schedule(plan.Schedule.Activities.Select(work => work.Id == "fire" ? new("fire", [new(0, 7, [])]) : work));

        var page = SmallPlan.Text(ReportWriter.WriteHtml, new Timetable(plan.Problem, broken, 0));

        Assert.All(["could not be simulated", "By equipment"], words => Assert.Contains(words, page));
    }

    [Theory]
    [InlineData(500, 2_000)]
    [InlineData(1_000, 1_000)]
    [InlineData(30_000, 50)]
    public void A_huge_plan_is_played_less_often(int activities, int runs) => Assert.Equal(runs, RiskChapter.RunsFor(activities));

    private static XElement Drawn(Plot plot) =>
        XElement.Parse(SmallPlan.Text((stream, _) => ReportWriter.Render<PlotView>(stream, new() { [nameof(PlotView.Plot)] = plot })));

    private static void AssertWithinItsFrame(Plot plot)
    {
        Assert.DoesNotMatch("NaN|Infinity", Drawn(plot).ToString());
        Assert.All(plot.Words, words => Assert.InRange(words.X, 0, plot.Width));
        Assert.All(plot.Words, words => Assert.InRange(words.Y, 0, plot.Height));
    }
}
