using static Fermata.Board.Charts.Svg;

namespace Fermata.Board.Plots;

/// <summary>Plots the chance of being done by each date.</summary>
internal sealed class RiskCurve
{
    public const int UsualPercent = 80;

    private const double Left = 42;
    private const double Right = Plot.UsualWidth - 172;
    private const double CurveHeight = 250;

    // The last run in a hundred can lie far out, and would squeeze the rest.
    private const int LastPercent = 99;

    private readonly Plot plot;
    private readonly RiskResult risk;
    private readonly ITimeLabels labels;
    private readonly int percent;
    private readonly int first;
    private readonly int last;
    private readonly double top;

    private RiskCurve(Problem problem, RiskResult risk, RiskResult? shortest, int percent)
    {
        (this.risk, this.percent, labels) = (risk, percent, problem.Settings.Labels);
        var runs = Phrases.Count(risk.Runs, "simulated run");
        plot = new Plot(Finding(), $"The chance that all work is done by each {(labels is PlanClock ? "date" : "period")}, from {runs}");
        RiskResult[] shown = [risk, shortest ?? risk];
        var earliest = shown.Min(each => Math.Min(each.Planned, each.Percentile(0)));
        var latest = shown.Max(each => Math.Max(each.Planned, each.Percentile(Math.Max(percent, LastPercent))));
        var margin = Math.Max(1, (latest - earliest) / 20);
        (first, last, top) = (Math.Max(0, earliest - margin), latest + margin, plot.Height + 36);
    }

    private double Bottom => top + CurveHeight;

    /// <param name="shortest">How the shortest schedule fares, to compare with.</param>
    /// <param name="percent">The confidence that the title speaks of.</param>
    public static Plot Of(Problem problem, RiskResult risk, RiskResult? shortest = null, int percent = UsualPercent)
    {
        var curve = new RiskCurve(problem, risk, shortest, percent);
        curve.plot.Shapes.Add(new($"{curve.Staircase(risk)}V{N(curve.Bottom)}H{N(Left)}z") { Fill = Inks.Wash });
        curve.DrawAxes();
        curve.DrawPlanned();
        if (shortest is not null)
        {
            curve.DrawComparison(shortest);
        }

        curve.plot.Shapes.Add(new(curve.Staircase(risk)) { Stroke = Inks.Main, Thickness = 2.5 });
        curve.DrawPercentiles();
        return curve.plot;
    }

    private string Finding()
    {
        var sure = risk.Percentile(percent);
        var against = (sure - risk.Planned) switch
        {
            > 0 and var late => $"{labels.RoughLength(late)} later than planned",
            < 0 and var early => $"{labels.RoughLength(-early)} earlier than planned",
            _ => "as planned",
        };
        return $"{percent}% sure to be done by {labels.Moment(sure)}, {against}";
    }

    private double X(int period) => Left + ((Right - Left) * (period - first) / (last - first));

    private double Y(double chance) => Bottom - (CurveHeight * chance);

    private string Staircase(RiskResult result)
    {
        var steps = result.Ends.TakeWhile(end => end <= last).Select(end => $"H{N(X(end))}V{N(Y(result.ChanceBy(end)))}");
        return $"M{N(Left)} {N(Bottom)}{string.Concat(steps)}H{N(Right)}";
    }

    private void DrawAxes()
    {
        foreach (var chance in (double[])[0, 0.25, 0.5, 0.75, 1])
        {
            plot.Shapes.Add(PlotShape.Line(Left, Y(chance), Right, Y(chance), chance == 0 ? Inks.Axis : Inks.Grid));
            plot.Words.Add(PlotWords.Quiet(Left - 7, Y(chance) + 4, Percent(chance), PlotWords.End));
        }

        plot.Height = Bottom + 26;
        foreach (var (period, time, day) in TimeScaleMarks.Between(first, last, labels as PlanClock, most: 6))
        {
            plot.Shapes.Add(PlotShape.Line(X(period), Bottom, X(period), Bottom + 5, Inks.Axis));
            foreach (var (line, text) in new[] { time, day }.Where(text => text.Length > 0).Index())
            {
                plot.Words.Add(PlotWords.Quiet(X(period), Bottom + 19 + (15 * line), text, PlotWords.Middle));
                plot.Height = Math.Max(plot.Height, Bottom + 26 + (15 * line));
            }
        }
    }

    private void DrawPlanned()
    {
        var (x, chance) = (X(risk.Planned), Chances.Percent(risk.ChanceOnPlan));
        var text = $"Planned end: {labels.Moment(risk.Planned)}, {chance} likely";
        plot.Shapes.Add(PlotShape.Line(x, top - 8, x, Bottom, Inks.Text) with { Dashes = PlotShape.Dashed, Thickness = 1.2 });
        plot.Words.Add(new(Math.Min(x - 4, plot.Width - Plot.WidthOf(text, Plot.TextSize)), top - 14, text));
        plot.Description += $"{text}.";
    }

    private void DrawComparison(RiskResult shortest)
    {
        var other = new PlotShape(Staircase(shortest)) { Stroke = Inks.Alarm, Thickness = 1.8, Dashes = "4 2.5" };
        plot.Shapes.Add(other);
        Key(PlotShape.Line(0, 0, 0, 0, Inks.Main) with { Thickness = 2.5 }, "This schedule", risk);
        Key(other, "The shortest schedule", shortest);

        void Key(PlotShape style, string name, RiskResult result)
        {
            var text = $"{name}: planned to end at {labels.Moment(result.Planned)}, "
                + $"{percent}% sure by {labels.Moment(result.Percentile(percent))}";
            plot.Height += 19;
            plot.Shapes.Add(style with { Path = $"M{N(Left)} {N(plot.Height - 9)}h28" });
            plot.Words.Add(new(Left + 36, plot.Height - 5, Plot.Cut(text, plot.Width - Left - 36, Plot.TextSize)));
            plot.Description += $" {text}.";
        }
    }

    // The labels stand beside the plot, where no curve can run through them.
    private void DrawPercentiles()
    {
        var lowestFree = double.NegativeInfinity;
        foreach (var each in new[] { 50, UsualPercent, 90, percent }.Distinct().OrderDescending())
        {
            var (time, isChosen) = (risk.Percentile(each), each == percent);
            var (x, y) = (X(time), Y(each / 100.0));
            var labelY = Math.Max(y, lowestFree);
            lowestFree = labelY + 17;
            var leader = $"M{N(x)} {N(y)}H{N(Right)}L{N(Right + 8)} {N(labelY)}";
            plot.Shapes.Add(new(leader) { Stroke = Inks.Quiet, Dashes = PlotShape.Dotted });
            if (isChosen)
            {
                plot.Shapes.Add(PlotShape.Line(x, y, x, Bottom, Inks.Quiet) with { Dashes = PlotShape.Dotted });
            }

            plot.Shapes.Add(PlotShape.Dot(x, y, isChosen ? 6 : 4.5, isChosen ? Inks.Text : Inks.Main));
            var label = new PlotWords(Right + 12, labelY + 4.5, $"P{each}") { IsBold = isChosen };
            var (moment, room) = (labels.Moment(time), plot.Width - Right - 50);
            var size = Math.Min(Plot.TextSize, Plot.TextSize * room / Plot.WidthOf(moment, Plot.TextSize));
            plot.Words.AddRange(label, label with { X = Right + 45, Text = moment, Size = size });
            plot.Description += $" {each}% sure by {moment}.";
        }
    }
}
