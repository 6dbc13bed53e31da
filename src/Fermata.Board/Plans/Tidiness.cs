namespace Fermata.Board.Plans;

/// <summary>Which of two schedules that are as good by the objective is the better one to work.</summary>
internal static class Tidiness
{
    /// <summary>Whether more rows of the scorecard get better than worse, each counting as much as its preference.</summary>
    public static bool Improves(Problem problem, Schedule before, Schedule after) =>
        ScoreRows.Changes(ScoreRows.Of(problem, before), ScoreRows.Of(problem, after))
            .Sum(change => (change.IsBetter ? 1 : -1) * WeightOf(change.After.Key, problem.Settings.Preferences)) > 0;

    private static decimal WeightOf(string row, PreferenceWeights weights) => row switch
    {
        "urgentEnd" => weights.UrgentFirst,
        "dose" or "highestDose" => weights.LowDose,
        "overtime" or "nightWork" or "weekendWork" => weights.OrdinaryHours,
        "orderSpan" or "longestOrder" => weights.ShortOrders,
        "handOvers" => weights.SamePeople,
        "pauses" => weights.FewPieces,
        "notPreferred" => weights.PreferredPeople,
        "loadSpread" => weights.EvenLoad,
        _ => 0,
    };
}
