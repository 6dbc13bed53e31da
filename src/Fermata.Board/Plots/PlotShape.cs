using static Fermata.Board.Charts.Svg;

namespace Fermata.Board.Plots;

/// <summary>A line or an area of a <see cref="Plot"/>.</summary>
/// <param name="Path">In SVG's notation.</param>
internal sealed record PlotShape(string Path)
{
    public const string Dashed = "6 4";
    public const string Dotted = "2 3";

    public string Fill { get; init; } = "none";

    public string? Stroke { get; init; }

    public double Thickness { get; init; } = 1;

    public string? Dashes { get; init; }

    public string? Tooltip { get; init; }

    public static PlotShape Line(double x1, double y1, double x2, double y2, string colour) =>
        new($"M{N(x1)} {N(y1)}L{N(x2)} {N(y2)}") { Stroke = colour };

    public static PlotShape Box(double x, double y, double width, double height, string fill) =>
        new($"M{N(x)} {N(y)}h{N(width)}v{N(height)}h{N(-width)}z") { Fill = fill };

    public static PlotShape Dot(double x, double y, double radius, string fill)
    {
        var arc = $"a{N(radius)} {N(radius)} 0 1 0";
        return new($"M{N(x - radius)} {N(y)}{arc} {N(2 * radius)} 0{arc} {N(-2 * radius)} 0z") { Fill = fill, Stroke = Inks.Paper };
    }
}
