using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Fermata.Cli.Bench;

/// <summary>A chart of a few lines, which differ in dashes and markers as well as in colour.</summary>
internal sealed class LineChart
{
    private static readonly (string Colour, LineStyle Line, MarkerType Marker)[] Pens =
    [
        ("#0b62a4", LineStyle.Solid, MarkerType.Circle),
        ("#00805e", LineStyle.LongDash, MarkerType.Square),
        ("#c2510a", LineStyle.Dash, MarkerType.Triangle),
        ("#555555", LineStyle.Dot, MarkerType.Diamond),
        ("#a2428a", LineStyle.DashDot, MarkerType.Circle),
    ];

    private readonly PlotModel model;

    /// <summary>With two vertical axes, the second panel lies below the first.</summary>
    public LineChart(string title, Axis across, params Axis[] panels)
    {
        model = new()
        {
            Title = title,
            TitleFontSize = 15,
            DefaultFont = "Arial, Helvetica, sans-serif",
            Background = OxyColors.White,
            PlotAreaBorderColor = OxyColors.Gray,
            Padding = new(12),
            Legends = { new Legend { LegendPlacement = LegendPlacement.Outside, LegendPosition = LegendPosition.RightTop, LegendSymbolLength = 32, LegendLineSpacing = 8 } },
        };
        across.Position = AxisPosition.Bottom;
        for (var panel = 0; panel < panels.Length; panel++)
        {
            var axis = panels[panel];
            (axis.MinimumPadding, axis.MaximumPadding, axis.MinimumRange, axis.IntervalLength, axis.Key) = (0.05, 0.05, 0.1, 30, axis.Title);
            axis.StartPosition = (panels.Length - 1.0 - panel) / panels.Length;
            axis.EndPosition = axis.StartPosition + (1.0 / panels.Length) - (panel > 0 ? 0.05 : 0);
        }

        foreach (var axis in panels.Append(across))
        {
            (axis.MajorGridlineStyle, axis.MajorGridlineColor, axis.AxisTitleDistance) = (LineStyle.Solid, OxyColors.Gainsboro, 18);
            model.Axes.Add(axis);
        }
    }

    public void Add(string? name, int pen, IEnumerable<DataPoint> points, bool markers, int panel = 0)
    {
        var (colour, line, marker) = Pens[pen % Pens.Length];
        var series = new LineSeries
        {
            // The exporter measures text in a narrower font than a browser draws, and would clip the last letter.
            Title = name is null ? null : name + "\u00A0\u00A0\u00A0",
            Color = OxyColor.Parse(colour),
            LineStyle = line,
            MarkerType = markers ? marker : MarkerType.None,
            MarkerFill = OxyColor.Parse(colour),
            MarkerSize = 4,
            YAxisKey = model.Axes[panel].Key,
        };
        series.Points.AddRange(points);
        model.Series.Add(series);
    }

    public string ToSvg() => SvgExporter.ExportToString(model, 760, 140 + (220 * (model.Axes.Count - 1)), isDocument: false);
}
