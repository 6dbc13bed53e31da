namespace Fermata.Cli.Display;

/// <summary>Puts how sure a schedule's dates are into a few lines for a manager.</summary>
internal sealed class RiskRows(Problem problem, RiskResult risk)
{
    private const int MostListed = 8;
    private const int CurveSteps = 10;
    private const int BarWidth = 30;
    private const int ShareWidth = 8;

    private readonly ITimeLabels labels = problem.Settings.Labels;

    public static IEnumerable<Row> OfConfidence(Problem problem, ConfidenceResult confidence)
    {
        var words = new ConfidenceWords(problem, confidence);
        return
        [
            new("Confidence", words.Ours),
            .. words.IsShortest ? [] : Row.List("Shortest", [words.Shortest]),
            .. Row.List("Compared", words.Comparison()),
            .. Assumed(confidence.Risk),
        ];
    }

    /// <summary>The sections, between which a blank line goes.</summary>
    public IEnumerable<List<Row>> Sections() =>
        new[] { Dates(), Curve(), AtRisk(), Holders(), Assumed(risk) }.Select(rows => rows.ToList()).Where(rows => rows.Count > 0);

    private static IEnumerable<Row> Assumed(RiskResult risk) => Row.List("Assumed", risk.Assumptions.Select(sentence => $"- {sentence}"));

    private static string Share(double share) => Chances.Percent(share).PadLeft(ShareWidth);

    private static IEnumerable<Row> Listed(string label, string lead, IEnumerable<string> lines) =>
        Row.List(label, [lead, .. lines], MostListed + 1);

    private IEnumerable<Row> Dates() =>
    [
        new("Planned end", $"{labels.Moment(risk.Planned)}, which {Chances.Percent(risk.ChanceOnPlan)} of the runs meet"),
        .. ((int[])[50, 80, 90]).Select(Sure),
    ];

    private Row Sure(int percent)
    {
        var end = risk.Percentile(percent);
        var distance = end == risk.Planned ? "as planned" : $"{Chances.Shift(labels, end - risk.Planned)} than planned";
        return new($"P{Names.Number(percent)}", $"{Names.Number(percent)}% sure to end by {labels.Moment(end)}, {distance}");
    }

    // Equal steps of time, each drawn back to an end that came up, since with shifts nothing ends at night.
    private IEnumerable<Row> Curve()
    {
        var ends = risk.Ends.ToList();
        if (ends.Count == 1)
        {
            return [];
        }

        var (first, last) = (ends[0], risk.Percentile(99));
        var steps = Enumerable.Range(1, CurveSteps).Select(step => first + ((long)(last - first) * step / CurveSteps));
        var shown = ends.Count <= CurveSteps ? ends : steps.Select(time => ends.FindLast(end => end <= time));
        var times = shown.Append(risk.Planned).Distinct().Order().ToList();
        var width = times.Max(time => labels.Moment(time).Length);
        return Row.List("Done by", times.Select(time =>
        {
            var bar = new string('#', (int)Math.Round(BarWidth * risk.ChanceBy(time))).PadRight(BarWidth, '.');
            return $"{labels.Moment(time).PadRight(width)}  {bar} {Share(risk.ChanceBy(time))}{(time == risk.Planned ? "  planned" : "")}";
        }));
    }

    private IEnumerable<Row> AtRisk()
    {
        var limits = LimitChance.Of(problem, risk);
        var missed = limits.FindAll(limit => limit.Missed > 0);
        if (missed.Count == 0)
        {
            return limits.Count == 0 ? [] : [new Row("At risk", "No run misses a deadline, a due time or a maximum lag.")];
        }

        return Listed(
            "At risk",
            "The chance of missing a deadline, a due time or a maximum lag such as a shelf life:",
            missed.Select(limit => $"{Share(limit.Missed)}  {limit.Job}: {limit.Terms}"));
    }

    private IEnumerable<Row> Holders() => EndHolder.Of(problem, risk) is [_, ..] holders
        ? Listed("Hold the end", "How often a job is on the chain of work that decides the end:",
            holders.Select(each => $"{Share(each.Share)}  {each.Job}"))
        : [];
}
