namespace Fermata.Board.Charts;

/// <summary>
/// The slanted lines that tell holding, off-duty time and outages apart without colour. They are paths, not SVG patterns:
/// a browser prints each patterned shape as an image, which takes minutes and makes a PDF of many megabytes.
/// </summary>
internal static class Hatching
{
    // On the one tall picture of a large plan, the lines would grow with its days times its rows. The grey is enough there.
    private const double TallestBox = 4_000;

    /// <summary>The path for a box of the style "holding", "off" or "outage", or of an <see cref="Interlude"/>.</summary>
    public static string Of(string style, double x, double y, double width, double height) => style switch
    {
        _ when height > TallestBox => "",
        "holding" => Lines(x, y, width, height, gap: 5, slope: -1),
        Interlude.Travel => "",
        Interlude.Changeover => Lines(x, y, width, height, gap: 3, slope: 1),
        "off" => Lines(x, y, width, height, gap: 9, slope: 1),
        _ => Lines(x, y, width, height, gap: 7, slope: -1) + Lines(x, y, width, height, gap: 7, slope: 1),
    };

    // Lines cross the top of the chart at multiples of the gap, so those of neighbouring boxes meet.
    private static string Lines(double x, double y, double width, double height, double gap, int slope)
    {
        var path = new StringBuilder();
        var (nearest, farthest) = slope > 0 ? (x - y - height, x + width - y) : (x + y, x + width + y + height);
        for (var origin = Math.Ceiling(nearest / gap) * gap; origin < farthest; origin += gap)
        {
            var (atLeft, atRight) = (slope * (x - origin), slope * (x + width - origin));
            var (top, bottom) = (Math.Max(y, Math.Min(atLeft, atRight)), Math.Min(y + height, Math.Max(atLeft, atRight)));
            path.Append('M').AppendJoin(' ', Svg.N(origin + (slope * top)), Svg.N(top)).Append('l').AppendJoin(' ', Svg.N(slope * (bottom - top)), Svg.N(bottom - top));
        }

        return path.ToString();
    }
}
