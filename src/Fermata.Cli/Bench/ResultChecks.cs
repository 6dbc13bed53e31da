namespace Fermata.Cli.Bench;

/// <summary>Finds results that cannot be true. Any of them means that the solver or a reference is wrong.</summary>
internal static class ResultChecks
{
    public static List<string> Faults(IEnumerable<TrialResult> runs, Func<string, Reference> referenceOf) =>
        [.. runs.GroupBy(run => run.Trial.Problem).SelectMany(problem => Faults([.. problem], referenceOf(problem.Key)))];

    /// <summary>What goes above a report, so that nobody quotes it unawares; empty without faults.</summary>
    public static string Markdown(List<string> faults) =>
        faults.Count == 0 ? "" : $"**FAULTS: do not trust the figures below.**\n\n{string.Concat(faults.Select(fault => $"- {fault}\n"))}\n";

    private static IEnumerable<string> Faults(List<TrialResult> runs, Reference reference)
    {
        var measure = reference.Measure ?? runs[0].Traced();
        var best = runs.Where(run => run.Score(measure) is not null).MinBy(run => run.Score(measure));
        var (known, source) = reference.Best is null || best?.Score(measure) < reference.Best
            ? (best?.Score(measure), $"a schedule of {best?.Score(measure)} that {CellText.Name(best?.Trial.Method ?? default)} found")
            : (reference.Best, $"the reference best of {reference.Best}");
        foreach (var run in runs)
        {
            var fault = run switch
            {
                { Fault: { } stated } => stated,
                { Status: SolveStatus.Infeasible } when known is not null => $"it is called infeasible, despite {source}",
                { Makespan: not null } when reference.IsInfeasible => $"it has a valid schedule of {run.Makespan}, but the reference calls it infeasible",
                _ when run.Bound(measure) > known => $"the bound {run.Bound(measure)} is above {source}",
                { PenaltyBound: > 0 } when measure != Measure.Penalty && known is not null =>
                    $"the penalty bound is {run.PenaltyBound}, despite {source} without a penalty",
                _ when run.Score(measure) < reference.Lower =>
                    $"the {CellText.Name(measure)} {run.Score(measure)} is below the reference bound of {reference.Lower}",
                { Status: SolveStatus.Optimal } when run.Cost > run.CostBound => $"it is called optimal with a cost bound of only {run.CostBound}",
                { Status: SolveStatus.Optimal } when run.Makespan != run.LowerBound => $"it is called optimal with a bound of only {run.LowerBound}",
                { Status: SolveStatus.Optimal } when run.Penalty != run.PenaltyBound => $"it is called optimal with a penalty bound of only {run.PenaltyBound}",
                _ => null,
            };
            if (fault is not null)
            {
                yield return $"{run.Trial}: {fault.TrimEnd('.')}.";
            }
        }
    }
}
