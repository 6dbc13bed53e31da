namespace Fermata.Board.Charts;

/// <summary>The shades of a report's chart for how often a job holds the end. They show once the reader asks for them.</summary>
internal static class HoldingShades
{
    /// <summary>The most often first.</summary>
    public static IReadOnlyList<(double Least, string Style, string Meaning)> All { get; } =
    [
        (0.5, "holds-mostly", "in 50% of the runs or more"),
        (0.2, "holds-often", "20% to 50%"),
        (0.05, "holds-sometimes", "5% to 20%"),
        (0, "holds-rarely", "under 5%"),
    ];

    public static string StyleOf(double share) => All.First(shade => share >= shade.Least).Style;
}
