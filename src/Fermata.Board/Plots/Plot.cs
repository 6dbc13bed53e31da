using static Fermata.Board.Charts.Svg;

namespace Fermata.Board.Plots;

/// <summary>
/// A finished picture for a <see cref="PlotView"/>: a title that states its finding, and shapes and words at their places.
/// It carries its own colours, so it needs no style sheet and looks the same on a page, in print and on a slide.
/// </summary>
public sealed class Plot
{
    internal const double UsualWidth = 660;
    internal const double TextSize = 13;
    internal const double SmallSize = 12;

    private const double TitleSize = 17;

    // Bold letters are wider than the estimate.
    private const double BoldWidening = 1.06;

    /// <param name="caption">What is drawn, in a line or two under the title.</param>
    internal Plot(string title, string caption, double width = UsualWidth)
    {
        (Title, Width) = (title, width);
        foreach (var line in Wrap(title, width / BoldWidening, TitleSize, mostLines: 2))
        {
            Height += TitleSize + 5;
            Words.Add(new(0, Height - 5, line) { Size = TitleSize, IsBold = true });
        }

        AddNote(caption);
    }

    internal string Title { get; }

    /// <summary>The figures in sentences, for those who cannot see it.</summary>
    internal string Description { get; set; } = "";

    internal double Width { get; }

    /// <summary>How far down it is filled.</summary>
    internal double Height { get; set; }

    internal List<PlotShape> Shapes { get; } = [];

    internal List<PlotWords> Words { get; } = [];

    internal static double WidthOf(string text, double size) => TextWidth(text) * size / FontSize;

    internal static string Cut(string text, double room, double size) => Fit(text, room * FontSize / size);

    /// <summary>Breaks a text at its spaces. The last line is cut short if the rest does not fit.</summary>
    internal static List<string> Wrap(string text, double room, double size, int mostLines)
    {
        var lines = new List<string>();
        foreach (var word in text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (lines.Count == mostLines || (lines.Count > 0 && WidthOf($"{lines[^1]} {word}", size) <= room))
            {
                lines[^1] += $" {word}";
            }
            else
            {
                lines.Add(word);
            }
        }

        return lines.ConvertAll(line => Cut(line, room, size));
    }

    /// <summary>Adds quiet text under all that is there.</summary>
    internal void AddNote(string text)
    {
        foreach (var line in Wrap(text, Width, TextSize, mostLines: 4))
        {
            Height += TextSize + 5;
            Words.Add(new(0, Height - 4, line) { Colour = Inks.Quiet });
        }
    }
}
