namespace Fermata.Board.Plots;

/// <summary>Plots the people who are needed and on duty, with a row for each trade and a column for each day.</summary>
internal sealed class HeadsPlot
{
    private const string Caption = "People needed, of those on duty, and the share of their hours that is booked";
    private const int DaysOnAPage = 14;
    private const int TradesOnAPage = 14;
    private const double Left = 140;
    private const double WidestColumn = 116;
    private const double LeastWidth = 780;
    private const double FullWidth = 1120;
    private const double RowHeight = 46;
    private const double Inset = 6;

    private readonly Plot plot;
    private readonly double column;

    private HeadsPlot(string finding, int days)
    {
        column = Math.Min(WidestColumn, (FullWidth - Left) / days);
        plot = new Plot(finding, Caption, Math.Max(LeastWidth, Left + (column * days)));
    }

    /// <summary>As many plots as it takes for each to fit a page, earliest first.</summary>
    public static IEnumerable<Plot> Of(DailyHeads heads)
    {
        var pages = heads.Trades.Chunk(TradesOnAPage).DefaultIfEmpty([]).ToList();
        var perPage = (int)Math.Ceiling(heads.Days.Count / Math.Ceiling(heads.Days.Count / (double)DaysOnAPage));
        return Enumerable.Range(0, heads.Days.Count).Chunk(perPage).SelectMany(days => pages.Select(trades =>
        {
            var rows = trades.Append(heads.Everyone).OfType<TradeHeads>().ToList();
            var table = new HeadsPlot(Finding(trades.Length > 0 ? trades : rows, days), days.Length);
            table.DrawDays([.. days.Select(day => heads.Days[day])]);
            rows.ForEach(trade => table.DrawRow(trade, days, heads.Days, isTotal: ReferenceEquals(trade, heads.Everyone)));
            table.DrawKey(rows.SelectMany(trade => days.Select(day => trade.Days[day])).ToList());
            return table.plot;
        }));
    }

    private static string Finding(IReadOnlyList<TradeHeads> trades, int[] days)
    {
        var shortest = trades.Select(trade => (trade.Name, Days: days.Count(day => trade.Days[day].Shortage is not null)))
            .MaxBy(trade => trade.Days);
        var shortage = shortest.Days == 0
            ? "No trade is short on any day"
            : $"Most often short: {Short(shortest.Name)}, on {shortest.Days} of {Phrases.Count(days.Length, "day")}";
        var idlest = trades.Select(trade => (trade.Name, Sum: days.Aggregate(default(DayHeads), (sum, day) => sum.Plus(trade.Days[day]))))
            .Where(trade => trade.Sum.DutyTime > 0).OrderBy(trade => trade.Sum.BusyPercent).ToList();
        return idlest is [var least, ..] && trades.Count > 1
            ? $"{shortage}. Least busy: {Short(least.Name)}, at {least.Sum.BusyPercent}%"
            : shortage;
    }

    private static string Short(string name) => Plot.Cut(name, Left - Inset, Plot.TextSize);

    private static string Date(DateTime day, string format) => day.ToString(format, CultureInfo.InvariantCulture);

    private static string Sentence(DayHeads heads)
    {
        string?[] parts =
        [
            $"{heads.Needed} needed of {heads.OnDuty} on duty",
            heads.Elsewhere > 0 ? $"{heads.Elsewhere} on other work" : null,
            heads.Idle > 0 ? $"{heads.Idle} idle" : null,
            $"{heads.BusyPercent}% busy",
            heads.Shortage,
        ];
        return string.Join(", ", parts.OfType<string>());
    }

    private static PlotShape Hollow(double x, double y, double width, double height) =>
        PlotShape.Box(x, y, width, height, Inks.Paper) with { Stroke = Inks.Axis, Thickness = 0.8 };

    private void DrawDays(List<DateTime> days)
    {
        plot.Height += 32;
        var format = column < WidestColumn * 0.75 ? "ddd d" : "ddd d MMM";
        if (column < WidestColumn * 0.75)
        {
            plot.Words.Add(PlotWords.Quiet(0, plot.Height - 7, $"From {Date(days[0], "d MMM yyyy")}"));
        }

        plot.Words.AddRange(days.Select((day, index) =>
            new PlotWords(Left + (column * index) + Inset, plot.Height - 7, Date(day, format)) { IsBold = true, Size = Plot.SmallSize }));
    }

    private void DrawRow(TradeHeads trade, int[] days, IReadOnlyList<DateTime> dates, bool isTotal)
    {
        var top = plot.Height;
        plot.Height += RowHeight;
        plot.Words.Add(new(0, top + 17, Short(trade.Name)) { IsBold = isTotal, Tooltip = trade.Name });
        var most = days.Select(day => trade.Days[day]).Max(heads => heads.Needed + heads.Elsewhere + heads.Idle);
        foreach (var (index, day) in days.Index())
        {
            var (x, heads) = (Left + (column * index), trade.Days[day]);
            if (heads.IsEmpty)
            {
                plot.Words.Add(PlotWords.Quiet(x + Inset, top + 15, "–"));
                continue;
            }

            var sentence = $"{trade.Name}, {Date(dates[day], "ddd d MMM")}: {Sentence(heads)}";
            var background = heads.Shortage is null ? Inks.Paper : Inks.AlarmWash;
            plot.Shapes.Add(PlotShape.Box(x, top, column - 1, RowHeight, background) with { Tooltip = sentence });
            plot.Description += $"{sentence}. ";
            DrawCell(x + Inset, top, heads, (column - (2 * Inset)) / Math.Max(1, most));
        }

        plot.Shapes.Add(PlotShape.Line(0, top, Left + (column * days.Length), top, isTotal ? Inks.Axis : Inks.Grid));
    }

    /// <param name="head">The width of one person.</param>
    private void DrawCell(double x, double top, DayHeads heads, double head)
    {
        var count = $"{heads.Needed} of {heads.OnDuty}";
        plot.Words.Add(new(x, top + 15, count) { Size = Plot.SmallSize, IsBold = heads.Shortage is not null });
        var busy = heads.Needed + heads.Elsewhere;
        plot.Shapes.Add(Hollow(x, top + 20, head * (busy + heads.Idle), 8));
        plot.Shapes.Add(PlotShape.Box(x, top + 20, head * busy, 8, Inks.Second));
        plot.Shapes.Add(PlotShape.Box(x, top + 20, head * heads.Needed, 8, Inks.Main));
        var remark = new PlotWords(x, top + 40, heads.Shortage ?? $"{heads.BusyPercent}% busy") { Size = 11, Colour = Inks.Quiet };
        plot.Words.Add(heads.Shortage is null ? remark : remark with { Colour = Inks.Alarm, IsBold = true });
    }

    private void DrawKey(List<DayHeads> shown)
    {
        (string Fill, string Meaning, bool IsUsed)[] signs =
        [
            (Inks.Main, "Needed", true),
            (Inks.Second, "On other work", shown.Exists(heads => heads.Elsewhere > 0)),
            (Inks.Paper, "Idle at the busiest time", shown.Exists(heads => heads.Idle > 0)),
            (Inks.AlarmWash, "Short", shown.Exists(heads => heads.Shortage is not null)),
        ];
        plot.Height += 26;
        var x = 1.0;
        foreach (var (fill, meaning, _) in signs.Where(sign => sign.IsUsed))
        {
            plot.Shapes.Add(Hollow(x, plot.Height - 14, 16, 10) with { Fill = fill });
            plot.Words.Add(PlotWords.Quiet(x + 21, plot.Height - 5, meaning));
            x += Plot.WidthOf(meaning, Plot.SmallSize) + 36;
        }
    }
}
