namespace Fermata.Board.Plots;

/// <summary>One line of text in a <see cref="Plot"/>, on the baseline <paramref name="Y"/>.</summary>
internal sealed record PlotWords(double X, double Y, string Text)
{
    public const string Middle = "middle";
    public const string End = "end";

    public double Size { get; init; } = Plot.TextSize;

    public string Colour { get; init; } = Inks.Text;

    /// <summary>Which part of it lies at <see cref="X"/>; null for its start.</summary>
    public string? Anchor { get; init; }

    public bool IsBold { get; init; }

    public string? Tooltip { get; init; }

    public static PlotWords Quiet(double x, double y, string text, string? anchor = null) =>
        new(x, y, text) { Size = Plot.SmallSize, Colour = Inks.Quiet, Anchor = anchor };
}
