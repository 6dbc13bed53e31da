namespace Fermata.Cli.Display;

/// <summary>What a result's status means for this problem: what is proven, and what may still be better.</summary>
internal static class SolveStatusWords
{
    private const string Kept = "every rule is kept";

    public static string Of(Problem problem, SolveResult result, bool wasSolved) => result.Status switch
    {
        SolveStatus.Optimal => Proven(problem, result),
        SolveStatus.Feasible when result.Confidence is { } confidence
            && new ConfidenceWords(problem, confidence) is { IsShortest: false } words =>
            $"{Kept}; {words.Aim}",
        SolveStatus.Feasible => wasSolved ? Unproven(problem, result) : Kept,
        SolveStatus.Late => $"it misses {new ChangeMessages(problem).Tally(result.MissedDeadlines)}, and keeps every other rule",
        SolveStatus.Infeasible => "no schedule can keep every rule",
        _ when result.PassesLimit =>
            $"no schedule fits within the limit of {Phrases.Count(Limits.Periods, "period")}, but a longer one may exist",
        _ when result.WasDeclined => "this method cannot take the problem on",
        _ => "no schedule was found, but one may exist; try a longer --time-limit",
    };

    private static string Proven(Problem problem, SolveResult result) => (result.Penalty, problem.Settings.Objective) switch
    {
        (null, Objective.Cost) => "no schedule costs less, or is shorter at the same cost",
        (_, Objective.Cost) => "no schedule has a smaller penalty, or costs less with the same",
        (null, _) => "no shorter schedule exists",
        _ => "no schedule has a smaller penalty, or is shorter with the same",
    };

    // The first aim whose bound is not met is the one that matters.
    private static string Unproven(Problem problem, SolveResult result)
    {
        (string Name, decimal? Value, decimal? Bound, string Doubt)[] aims =
        [
            ("penalty", result.Penalty, result.PenaltyBound, "a smaller penalty may be possible"),
            ("cost", result.Cost, result.CostBound, "a cheaper schedule may exist"),
            ("makespan", result.Schedule?.Makespan, result.LowerBound, "a shorter schedule may exist"),
        ];
        var allowance = problem.Settings.Allowance;
        return Array.Find(aims, aim => aim.Value > aim.Bound) switch
        {
            { Name: null } => Kept,
            var aim when aim.Value <= aim.Bound * (1 + (allowance / 100)) =>
                $"{Kept}, and the {aim.Name} is within the allowance of {Phrases.Number(allowance)}% of the least possible",
            var aim => $"{Kept}, but {aim.Doubt}",
        };
    }
}
