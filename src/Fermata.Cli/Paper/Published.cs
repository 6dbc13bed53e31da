namespace Fermata.Cli.Paper;

/// <summary>
/// The figures printed in Polo-Mejía, Artigues and Lopez, "A Heuristic Method for the Multi-skill Project Scheduling Problem
/// with Partial Preemption" (ICORES 2019). Gaps are percentages, with a row for each of <see cref="Rules"/> and the columns All, A, B, C, D.
/// </summary>
internal static class Published
{
    public const double SmallProbability = 0.75;
    public const double ChosenProbability = 0.15;
    public const double LargeTreeGap = 2.88;

    public static readonly double[] Probabilities = [0.05, 0.10, ChosenProbability, 0.20];

    public static readonly (PriorityRule Rule, string Name)[] Rules =
    [
        (PriorityRule.LongestDuration, "LD"),
        (PriorityRule.MostSuccessors, "MS"),
        (PriorityRule.EarliestStart, "EST"),
        (PriorityRule.EarliestFinish, "EFT"),
        (PriorityRule.GreatestRank, "GR"),
        (PriorityRule.GreatestResourceDemand, "GRD"),
        (PriorityRule.All, "Multi-pass"),
    ];

    public static readonly double[][] Table2 =
    [
        [11.85, 12.08, 12.29, 10.87, 12.14],
        [11.49, 12.04, 12.14, 9.41, 12.36],
        [13.73, 14.81, 13.42, 11.76, 14.91],
        [15.21, 15.75, 13.01, 18.16, 13.93],
        [11.93, 12.04, 12.14, 11.18, 12.36],
        [12.23, 13.62, 12.24, 11.84, 11.20],
        [7.45, 7.99, 9.00, 4.78, 8.03],
    ];

    /// <summary>Each rule against the later ones.</summary>
    public static readonly double[][] Table3 =
    [
        [0.6901, 0.0178, 0.0031, 0.9262, 0.6515],
        [0.0045, 0.00004, 0.2362, 0.4081],
        [0.0831, 0.0372, 0.0926],
        [0.0001, 0.0024],
        [0.7620],
    ];

    /// <summary>Each set against the later ones.</summary>
    public static readonly double[][] Table4 = [[0.5821, 0.0271, 0.6269], [0.0265, 0.3813], [0.0262]];

    public static readonly int[] Table5Counts = [119, 46, 44, 1, 28];

    public static readonly double[][] Table5 =
    [
        [7.15, 6.62, 7.45, 1.33, 7.76],
        [7.59, 7.18, 7.94, 4.00, 7.81],
        [8.37, 8.65, 8.07, 12.00, 8.26],
        [9.09, 9.06, 8.95, 5.33, 9.48],
        [7.52, 6.98, 7.87, 4.00, 7.96],
        [7.67, 7.19, 7.60, 4.00, 8.68],
        [4.98, 4.58, 5.25, 1.33, 5.32],
    ];

    public static readonly int[] Table6Counts = [81, 4, 6, 49, 22];

    public static readonly double[][] Table6 =
    [
        [19.62, 9.37, 7.84, 26.45, 9.46],
        [22.02, 9.07, 11.63, 30.14, 9.12],
        [23.92, 9.91, 11.20, 32.28, 11.30],
        [24.68, 8.65, 9.99, 34.22, 10.36],
        [22.01, 9.07, 11.63, 30.03, 9.32],
        [22.30, 8.52, 8.67, 30.98, 9.17],
        [17.25, 6.01, 6.14, 24.10, 7.07],
    ];

    public static readonly double[][] Table7 =
    [
        [8.86, 10.18, 8.91, 6.66, 9.70],
        [9.29, 9.46, 9.28, 8.33, 10.08],
        [9.92, 9.92, 10.71, 9.11, 10.68],
        [10.11, 10.11, 10.53, 13.76, 10.13],
        [9.46, 9.46, 9.28, 8.18, 10.08],
        [9.47, 9.47, 9.00, 8.06, 9.19],
        [5.89, 5.89, 6.10, 4.14, 5.69],
    ];

    public static readonly double[][] Table7Improvements =
    [
        [2.78, 1.73, 3.02, 4.12, 2.23],
        [2.02, 2.40, 2.59, 1.01, 2.08],
        [3.33, 4.52, 2.43, 2.52, 3.83],
        [3.77, 5.15, 2.38, 4.12, 3.44],
        [2.48, 2.40, 2.59, 2.85, 2.08],
        [3.01, 3.81, 2.83, 3.60, 1.81],
        [1.88, 1.99, 2.67, 0.62, 2.24],
    ];
}
