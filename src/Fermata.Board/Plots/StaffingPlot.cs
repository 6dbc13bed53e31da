using static Fermata.Board.Charts.Svg;

namespace Fermata.Board.Plots;

/// <summary>Plots the end, and the cost where there is one, against each further person.</summary>
internal sealed class StaffingPlot
{
    private const double Left = 84;
    private const double LeastColumn = 100;
    private const double EndsHeight = 190;
    private const double PanelHeight = 50;

    // The title names the fewest people who gain this share of all that can be gained.
    private const double MostOfTheGain = 0.75;

    private readonly Plot plot;
    private readonly IReadOnlyList<StaffingStep> steps;
    private readonly ITimeLabels labels;

    private StaffingPlot(Problem problem, IReadOnlyList<StaffingStep> steps)
    {
        (this.steps, labels) = (steps, problem.Settings.Labels);
        var caption = steps.Any(step => step.Cost > 0) ? "When the work ends, and what it costs," : "When the work ends";
        var width = Math.Max(Plot.UsualWidth, Left + (LeastColumn * steps.Count));
        plot = new Plot(Finding(problem), $"{caption} with each further person", width);
    }

    private double Column => (plot.Width - Left) / steps.Count;

    /// <summary>The first step that ends as early as any.</summary>
    private StaffingStep? Best => steps.Where(step => step.End is not null).MinBy(step => step.End);

    /// <param name="steps">Fewest people first, beginning with the plan as it is.</param>
    public static Plot Of(Problem problem, IReadOnlyList<StaffingStep> steps)
    {
        var curve = new StaffingPlot(problem, steps);
        curve.DrawEnds();
        curve.DrawPanel("Jobs left out", step => step.LeftOut, Phrases.Number);
        curve.DrawPanel("Penalty", step => step.Penalty, Phrases.Number);
        curve.DrawPanel("Cost", step => step.Cost, ScoreRows.Money);
        curve.DrawPeople();
        curve.plot.Description = string.Join(' ', steps.Select(curve.Sentence));
        return curve.plot;
    }

    private static string More(StaffingStep step) => Phrases.Count(step.People, "more person", "more people");

    // The title speaks of what the plan puts first.
    private string Finding(Problem problem)
    {
        var present = steps[0];
        if (steps.MinBy(step => step.Penalty) is { Penalty: { } penalty } fullest && present.Penalty is { } before && penalty < before)
        {
            return present.LeftOut - fullest.LeftOut is > 0 and var jobs
                ? $"{More(fullest)} would get {Phrases.Count(jobs, "more job")} done"
                : $"{More(fullest)} would cut the penalty from {Phrases.Number(before)} to {Phrases.Number(penalty)}";
        }

        var cheapest = steps.MinBy(step => step.Cost) ?? present;
        if (problem.Settings.Objective == Objective.Cost && present.Cost - cheapest.Cost is > 0 and var saved)
        {
            return $"{More(cheapest)} would cut the cost by {ScoreRows.Money(saved)}";
        }

        return (Best, present.End) switch
        {
            ({ End: { } end } best, { } now) when end < now => Saving(best, now, end),
            (_, { } now) => $"No further person was found to bring the end forward from {labels.Moment(now)}",
            ({ End: { } end } best, _) => $"With {More(best)}, the work ends at {labels.Moment(end)}",
            _ => "No schedule was found, even with more people",
        };
    }

    private string Saving(StaffingStep best, int now, int end)
    {
        var fewest = steps.First(step => now - step.End >= MostOfTheGain * (now - end));
        return fewest.End is { } later && later > end
            ? $"{More(fewest)} would save {labels.RoughLength(now - later)}, and {best.People} would save {labels.RoughLength(now - end)}"
            : $"{More(best)} would save {labels.RoughLength(now - end)}, ending at {labels.Moment(end)}";
    }

    private string Sentence(StaffingStep step)
    {
        string?[] parts =
        [
            step.End is { } end ? labels.Moment(end) : "no schedule",
            step.LeftOut is > 0 and var jobs ? $"{Phrases.Count(jobs, "job")} left out" : null,
            step.Penalty is > 0 and var penalty ? $"a penalty of {Phrases.Number(penalty)}" : null,
            step.Cost is > 0 and var cost ? $"at a cost of {ScoreRows.Money(cost)}" : null,
        ];
        return $"{(step.People == 0 ? "As now" : $"{More(step)}, {step.Who}")}: {string.Join(", ", parts.OfType<string>())}.";
    }

    private double X(int index) => Left + (Column * (index + 0.5));

    private void DrawEnds()
    {
        var ends = steps.Select(step => step.End).OfType<int>().DefaultIfEmpty().ToList();
        var (margin, isFlat) = (Math.Max(1, (ends.Max() - ends.Min()) / 10), ends.Max() == ends.Min());
        var (first, last) = (Math.Max(0, ends.Min() - margin), ends.Max() + margin);
        var (top, height) = (plot.Height + 18, isFlat ? PanelHeight : EndsHeight);
        double Y(int period) => top + (height * (last - period) / (last - first));
        foreach (var (period, time, day) in isFlat ? [] : TimeScaleMarks.Between(first, last, labels as PlanClock, most: 5))
        {
            plot.Shapes.Add(PlotShape.Line(Left, Y(period), plot.Width, Y(period), Inks.Grid));
            foreach (var (line, text) in new[] { day, time }.Where(text => text.Length > 0).Index())
            {
                plot.Words.Add(PlotWords.Quiet(Left - 7, Y(period) + 4 + (13 * line), text, PlotWords.End));
            }
        }

        Connect(step => step.End is { } end ? Y(end) : null, Inks.Main);
        foreach (var (index, step) in steps.Index())
        {
            if (step.End is not { } end)
            {
                continue;
            }

            plot.Shapes.Add(PlotShape.Dot(X(index), Y(end), 5.5, Inks.Main));
            if (steps[0].End - end is > 0 and var saved)
            {
                // The line comes down from the left, so there is room above and to the right.
                var text = $"−{labels.RoughLength(saved)}";
                var x = Math.Min(X(index) - 4, plot.Width - Plot.WidthOf(text, Plot.TextSize + 1));
                plot.Words.Add(new(x, Y(end) - 12, text) { IsBold = true, Colour = Inks.Main });
            }
        }

        plot.Height = top + height + 18;
        DrawDates();
    }

    private void DrawDates()
    {
        var top = plot.Height;
        plot.Shapes.Add(PlotShape.Line(Left, top, plot.Width, top, Inks.Axis));
        plot.Words.Add(PlotWords.Quiet(Left - 7, top + 17, "Ends", PlotWords.End));
        foreach (var (index, step) in steps.Index())
        {
            var moment = step.End is { } end ? labels.Moment(end) : "no schedule";

            // The time of day gets a line of its own.
            var cut = step.End is not null && labels is PlanClock ? moment.LastIndexOf(' ') : moment.Length;
            foreach (var (line, text) in new[] { moment[..cut], moment[cut..].Trim() }.Where(text => text.Length > 0).Index())
            {
                Label(index, top + 17 + (14 * line), text, isBold: false);
                plot.Height = Math.Max(plot.Height, top + 25 + (14 * line));
            }
        }
    }

    private void DrawPanel(string name, Func<StaffingStep, decimal?> valueOf, Func<decimal, string> words)
    {
        var values = steps.Select(valueOf).OfType<decimal>().DefaultIfEmpty().ToList();
        var (least, most, top) = (values.Min(), values.Max(), plot.Height + 32);
        if (most == 0)
        {
            return;
        }

        double Y(decimal value) => top + (PanelHeight * (most == least ? 0.5 : (double)((most - value) / (most - least))));
        plot.Shapes.Add(PlotShape.Line(Left, plot.Height, plot.Width, plot.Height, Inks.Axis));
        plot.Words.Add(PlotWords.Quiet(Left - 7, top + (PanelHeight / 2), name, PlotWords.End));
        Connect(step => valueOf(step) is { } value ? Y(value) : null, Inks.Alarm);
        var lowest = steps.First(step => valueOf(step) == least);
        foreach (var (index, step) in steps.Index())
        {
            if (valueOf(step) is { } value)
            {
                plot.Shapes.Add(PlotShape.Box(X(index) - 4, Y(value) - 4, 8, 8, Inks.Alarm));
                Label(index, Y(value) - 11, words(value), isBold: ReferenceEquals(step, lowest));
            }
        }

        plot.Height = top + PanelHeight + 16;
    }

    private void DrawPeople()
    {
        var top = plot.Height;
        plot.Shapes.Add(PlotShape.Line(Left, top, plot.Width, top, Inks.Axis));
        plot.Height = top + 26;
        foreach (var (index, step) in steps.Index())
        {
            var count = step.People == 0 ? "As now" : $"+{Names.Number(step.People)}";
            plot.Words.Add(new(X(index), top + 19, count) { IsBold = true, Anchor = PlotWords.Middle });
            foreach (var (line, text) in Plot.Wrap(step.Who, Column - 6, Plot.SmallSize, mostLines: 5).Index())
            {
                plot.Words.Add(PlotWords.Quiet(X(index), top + 35 + (14 * line), text, PlotWords.Middle) with { Tooltip = step.Who });
                plot.Height = Math.Max(plot.Height, top + 42 + (14 * line));
            }
        }
    }

    private void Label(int index, double y, string text, bool isBold)
    {
        var size = Math.Min(Plot.SmallSize, Plot.SmallSize * (Column - 6) / Plot.WidthOf(text, Plot.SmallSize));
        plot.Words.Add(new(X(index), y, text) { Size = size, Anchor = PlotWords.Middle, IsBold = isBold });
    }

    private void Connect(Func<StaffingStep, double?> heightOf, string colour)
    {
        var points = steps.Select((step, index) => heightOf(step) is { } y ? $"{N(X(index))} {N(y)}" : null).OfType<string>().ToList();
        if (points.Count > 1)
        {
            plot.Shapes.Add(new($"M{string.Join('L', points)}") { Stroke = colour, Thickness = 2.5 });
        }
    }
}
