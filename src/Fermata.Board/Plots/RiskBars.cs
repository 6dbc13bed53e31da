namespace Fermata.Board.Plots;

/// <summary>Plots which jobs hold the end, and which limits on time are likely to be missed.</summary>
internal static class RiskBars
{
    private const int UsualCount = 10;
    private const double WidestName = 310;
    private const double BarRight = Plot.UsualWidth - 70;

    /// <summary>The jobs that most often hold the end; null if none ever does.</summary>
    public static Plot? Drivers(Problem problem, RiskResult risk, int most = UsualCount)
    {
        var holders = EndHolder.Of(problem, risk).ConvertAll(holder => new Bar(holder.Job, "", holder.Share));
        if (holders is not [var worst, ..])
        {
            return null;
        }

        var tied = holders.Count(bar => bar.Share == worst.Share);
        var who = tied == 1 ? $"{Short(worst.Name)} holds" : $"{Phrases.Count(tied, "job")} each hold";
        var plot = new Plot(
            $"{who} the end in {Chances.Percent(worst.Share)} of the runs",
            "How often each job is on the chain of work that decides the end");
        Draw(plot, [.. holders.Take(most)], Inks.Main);
        if (holders.Count > most)
        {
            var rest = Phrases.Count(holders.Count - most, "more job holds", "more jobs hold");
            plot.AddNote($"{rest} it in at most {AtMost(holders[most].Share)} of the runs.");
        }

        return plot;
    }

    /// <summary>The deadlines, due times and maximum lags, those first that are most often missed; null if there are none.</summary>
    public static Plot? Misses(Problem problem, RiskResult risk, int most = UsualCount)
    {
        var limits = LimitChance.Of(problem, risk);
        if (limits is not [var worst, ..])
        {
            return null;
        }

        var finding = worst.Missed == 0
            ? "No run misses a deadline, a due time or a maximum lag"
            : $"{Short(worst.Job)} misses its {worst.Kind} in {Chances.Percent(worst.Missed)} of the runs";
        var plot = new Plot(finding, "The chance that each limit on time is missed");
        Draw(plot, [.. limits.Take(most).Select(limit => new Bar(limit.Job, limit.Terms, limit.Missed))], Inks.Alarm);
        if (limits.Count > most)
        {
            var rest = Phrases.Count(limits.Count - most, "more is", "more are");
            var next = limits[most].Missed;
            plot.AddNote(next == 0 ? $"{rest} never missed." : $"{rest} missed in at most {AtMost(next)} of the runs.");
        }

        return plot;
    }

    // The finding comes after the name, and must not be what is cut off.
    private static string Short(string name) => $"“{Plot.Cut(name, WidestName, Plot.TextSize)}”";

    private static string AtMost(double share) => FormattableString.Invariant($"{Math.Max(1, Math.Round(100 * share))}%");

    private static void Draw(Plot plot, List<Bar> bars, string colour)
    {
        var names = bars.Max(bar => Math.Max(Plot.WidthOf(bar.Name, Plot.TextSize), Plot.WidthOf(bar.Detail, Plot.SmallSize)));
        var left = Math.Min(names, WidestName) + 12;
        plot.Height += 12;
        foreach (var (name, detail, share) in bars)
        {
            var (top, chance) = (plot.Height, Chances.Percent(share));
            var whole = detail.Length == 0 ? name : $"{name}, {detail}";
            plot.Height += detail.Length == 0 ? 27 : 34;
            plot.Words.Add(new(0, top + 14, Plot.Cut(name, WidestName, Plot.TextSize)) { Tooltip = whole });
            if (detail.Length > 0)
            {
                plot.Words.Add(PlotWords.Quiet(0, top + 28, Plot.Cut(detail, WidestName, Plot.SmallSize)) with { Tooltip = whole });
            }

            plot.Shapes.Add(PlotShape.Box(left, top + 1, BarRight - left, 17, Inks.Grid));
            plot.Shapes.Add(PlotShape.Box(left, top + 1, (BarRight - left) * share, 17, colour));
            plot.Words.Add(new(BarRight + 8, top + 14, chance) { IsBold = share > 0 });
            plot.Description += $"{whole}: {chance}. ";
        }
    }

    private sealed record Bar(string Name, string Detail, double Share);
}
