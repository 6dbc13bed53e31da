namespace Fermata.Formats.Results;

/// <summary>Says what solving for confidence gained against the shortest schedule, and what it cost in the planned end.</summary>
internal sealed class ConfidenceWords(Problem problem, ConfidenceResult confidence)
{
    private readonly ITimeLabels labels = problem.Settings.Labels;

    /// <summary>What the schedule was chosen for, in place of a doubt that a shorter one may exist.</summary>
    public string Aim => $"this one is chosen for an early end that is {Level} sure, and not for the earliest planned end";

    /// <summary>Whether the search kept the shortest schedule.</summary>
    public bool IsShortest => ReferenceEquals(confidence.Risk, confidence.Shortest);

    public string Ours => $"{Level} sure to end by {labels.Moment(SureEnd(confidence.Risk))}; {Planned(confidence.Risk)}";

    public string Shortest => $"{Level} sure to end by {labels.Moment(SureEnd(confidence.Shortest))}; {Planned(confidence.Shortest)}";

    private string Level => $"{Names.Number(confidence.Percent)}%";

    /// <summary>The two schedules set against each other, in whole sentences.</summary>
    public IEnumerable<string> Comparison()
    {
        if (IsShortest)
        {
            yield return "No schedule was found that is surer than the shortest.";
            yield break;
        }

        var (ours, other) = (confidence.Risk, confidence.Shortest);
        yield return $"Against the shortest schedule, its P{Names.Number(confidence.Percent)} is {Shift(SureEnd(ours) - SureEnd(other))}, "
            + $"and its planned end is {Shift(ours.Planned - other.Planned)}.";
        if (Misses(ours) + Misses(other) > 0)
        {
            yield return $"On average a run misses {Phrases.Number(Misses(ours))} of its deadlines, due times and maximum lags, "
                + $"against {Phrases.Number(Misses(other))}.";
        }
    }

    private static decimal Misses(RiskResult risk) => Math.Round((decimal)risk.TimeLimits.Sum(limit => limit.ChanceMissed), 2);

    private int SureEnd(RiskResult risk) => risk.Percentile(confidence.Percent);

    private string Planned(RiskResult risk) => $"planned to end at {labels.Moment(risk.Planned)}";

    private string Shift(int periods) => periods == 0 ? "the same" : Chances.Shift(labels, periods);
}
