namespace Fermata.Board.Plans;

/// <summary>Judges and words what a solve for confidence has found.</summary>
internal static class SureSchedule
{
    /// <summary>The share of runs, in percent, by whose end the board judges a schedule.</summary>
    public const int Confidence = 80;

    /// <summary>Whether a schedule is done sooner than another at that confidence, or is less likely to be late.</summary>
    public static bool Beats(Problem problem, Schedule found, Schedule known, int threads)
    {
        var options = new RiskOptions { Threads = threads };
        var (ours, theirs) = (Simulator.Play(problem, found, options), Simulator.Play(problem, known, options));
        return ours.Percentile(Confidence) < theirs.Percentile(Confidence) || Misses(ours) < Misses(theirs);
    }

    public static string Gain(ConfidenceResult result, ITimeLabels labels)
    {
        var (sure, shortest) = (result.Risk.Percentile(result.Percent), result.Shortest.Percentile(result.Percent));
        var against = (shortest - sure) switch
        {
            > 0 and var gain => $"{labels.Length(gain)} sooner than with the shortest schedule",
            0 => "as with the shortest schedule",
            var loss => $"{labels.Length(-loss)} later than with the shortest schedule",
        };
        List<string> sentences = [$"It is {Names.Number(result.Percent)}% sure that all is done by {labels.Moment(sure)}, {against}."];
        var (misses, before) = (Math.Round((decimal)Misses(result.Risk), 2), Math.Round((decimal)Misses(result.Shortest), 2));
        if (misses != before)
        {
            sentences.Add($"It misses {Phrases.Number(misses)} of its time limits on average, against {Phrases.Number(before)}.");
        }

        if (result.Risk.Planned - result.Shortest.Planned is > 0 and var price)
        {
            sentences.Add($"On paper it ends {labels.Length(price)} later.");
        }

        if (result.Shortest.Activities.Count - result.Risk.Activities.Count is > 0 and var fewer)
        {
            sentences.Add($"It leaves out {Phrases.Count(fewer, "more job")}.");
        }

        return string.Join(' ', sentences);
    }

    private static double Misses(RiskResult risk) => risk.TimeLimits.Sum(limit => limit.ChanceMissed);
}
