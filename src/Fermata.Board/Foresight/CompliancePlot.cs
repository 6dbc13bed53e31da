using Fermata.Board.Plots;

namespace Fermata.Board.Foresight;

/// <summary>Plots schedule compliance with a bar for each week.</summary>
internal static class CompliancePlot
{
    private const double Left = 40;
    private const double BarsHeight = 160;
    private const double WidestStep = 88;
    private const double StepForFigures = 34;
    private const double RoomForDate = 84;

    /// <summary>Null if no week has a figure.</summary>
    /// <param name="weeks">The earliest first.</param>
    /// <param name="running">The id of the plan that is running, whose figure may still change.</param>
    public static Plot? Of(IReadOnlyList<WeekCompliance> weeks, int? running, DateOnly today, double width)
    {
        var known = weeks.Select(week => (week.Start, Minutes: week.Minutes ?? new(0, 0))).Where(week => week.Minutes.Planned > 0).ToList();
        if (known.Count == 0)
        {
            return null;
        }

        var whole = new Compliance(known.Sum(week => week.Minutes.Planned), known.Sum(week => week.Minutes.Done));
        var plot = new Plot(
            $"{whole.Percent}% of the published work was done, over {Phrases.Count(known.Count, "week")}",
            weeks.Any(week => week.PlanId == running && week.Minutes is not null) ? "The pale bar is this week so far." : "",
            width);
        string Words((DateOnly Start, Compliance Minutes) week) => $"{week.Minutes.Percent}% in the week of {AheadWords.ShortDay(week.Start, today)}";
        plot.Description = $"Latest: {Words(known[^1])}. Lowest: {Words(known.MinBy(week => week.Minutes.Share))}. "
            + $"Highest: {Words(known.MaxBy(week => week.Minutes.Share))}.";

        var step = Math.Min(WidestStep, (width - Left - 20) / weeks.Count);
        var bottom = plot.Height + 28 + BarsHeight;
        DrawScale(plot, bottom, Left + (step * weeks.Count));
        var weeksPerDate = (int)Math.Ceiling(RoomForDate / step);
        foreach (var (number, week) in weeks.Index())
        {
            var middle = Left + (step * (number + 0.5));
            var date = AheadWords.ShortDay(week.Start, today);
            DrawBar(plot, week, date, week.PlanId == running, (middle, bottom, step));
            if ((weeks.Count - 1 - number) % weeksPerDate == 0)
            {
                var half = Plot.WidthOf(date, Plot.SmallSize) / 2;
                plot.Shapes.Add(PlotShape.Line(middle, bottom, middle, bottom + 4, Inks.Axis));
                plot.Words.Add(PlotWords.Quiet(Math.Min(middle, width - half), bottom + 18, date, PlotWords.Middle));
            }
        }

        plot.Height = bottom + 24;
        return plot;
    }

    private static void DrawScale(Plot plot, double bottom, double right)
    {
        for (var percent = 0; percent <= 100; percent += 25)
        {
            var y = bottom - (BarsHeight * percent / 100);
            plot.Shapes.Add(PlotShape.Line(Left, y, right, y, percent == 0 ? Inks.Axis : Inks.Grid));
            plot.Words.Add(PlotWords.Quiet(Left - 6, y + 4, $"{percent}%", PlotWords.End));
        }
    }

    private static void DrawBar(Plot plot, WeekCompliance week, string date, bool isRunning, (double Middle, double Bottom, double Step) place)
    {
        var (middle, bottom, step) = place;
        var (height, figure) = (0.0, "–");
        if (week.Minutes is { } minutes)
        {
            // A week in which nothing was done must not look like one without a figure.
            (height, figure) = (Math.Max(2, BarsHeight * minutes.Share), $"{minutes.Percent}%");
            var bar = PlotShape.Box(middle - (0.35 * step), bottom - height, 0.7 * step, height, isRunning ? Inks.Second : Inks.Main);
            plot.Shapes.Add(bar with { Stroke = isRunning ? Inks.Main : null, Tooltip = $"{week.Name}, from {date}: {figure}" });
        }

        if (step >= StepForFigures)
        {
            plot.Words.Add(new(middle, bottom - height - 5, figure) { Size = Plot.SmallSize, Anchor = PlotWords.Middle });
        }
    }
}
