namespace Fermata.Problems;

/// <summary>Doses are decimals, and the solvers count them in whole steps of the last decimal place that any of them has.</summary>
internal static class Doses
{
    public static int Places(decimal dose) => Enumerable.Range(0, 29).First(places => decimal.Round(dose, places) == dose);

    public static int PlacesIn(Problem problem) => RatesIn(problem).Select(Places).DefaultIfEmpty().Max();

    /// <summary>The decimal places to which a total is rounded, since a dose per hour over periods of 20 minutes has no last digit.</summary>
    public static int PlacesOfTotals(Problem problem, int least) => Math.Max(least, PlacesIn(problem) + 2);

    /// <summary>The steps in a dose of 1.</summary>
    public static decimal StepsPerUnit(int places) => Enumerable.Range(0, places).Aggregate(1m, (steps, _) => steps * 10);

    /// <summary>Whether every rate is few enough steps that no sum of them can overflow.</summary>
    public static bool AreCountable(Problem problem, int places) => places <= 2 * Limits.DoseDigits && RatesIn(problem).All(rate => rate * StepsPerUnit(places) <= Limits.Stock);

    // A rate that is out of range has an error of its own.
    private static IEnumerable<decimal> RatesIn(Problem problem) =>
        problem.Activities.Select(activity => activity.Dose).Concat(problem.Activities.SelectMany(activity => activity.Modes).Select(mode => mode.Dose ?? 0)).Where(rate => rate is > 0 and <= Limits.Stock);
}
