using static Fermata.Formats.Strings.JsonText;

namespace Fermata.Formats.Json;

/// <summary>Writes how a schedule fares with drawn durations, for programs.</summary>
internal sealed class RiskJson(Problem problem)
{
    private static readonly string[] LimitKinds = ["deadline", "due", "maxLag"];

    private readonly ResultJson parts = new(problem);

    public string ToText(RiskResult risk, IReadOnlyList<string>? warnings = null, IReadOnlyList<string>? notes = null) => Document(
        ("runs", Number(risk.Runs)),
        ("makespan", Makespan(risk)),
        ("chanceOnPlan", Share(risk.ChanceOnPlan)),
        ("activities", Lines(risk.Activities.Select(Activity))),
        ("timeLimits", Lines(risk.TimeLimits.Select(Limit))),
        ("curve", Lines(risk.Ends.Select(end => Object([.. Time("end", end), ("chance", Share(risk.ChanceBy(end)))])))),
        ("assumptions", Lines(risk.Assumptions.Select(Text).OfType<string>())),
        ResultJson.Warnings(warnings),
        ResultJson.ImportNotes(notes));

    /// <summary>The member of a schedule file that was solved for confidence.</summary>
    public string Confidence(ConfidenceResult confidence)
    {
        (string, string?)[] Fate(RiskResult risk) =>
            [.. Time("sureEnd", risk.Percentile(confidence.Percent)), ("chanceOnPlan", Share(risk.ChanceOnPlan))];
        return Object(
        [
            ("percent", Number(confidence.Percent)),
            ("runs", Number(confidence.Risk.Runs)),
            .. Fate(confidence.Risk),
            ("shortest", Object([("makespan", Number(confidence.Shortest.Planned)), .. Fate(confidence.Shortest)])),
        ]);
    }

    // Six places tell one run from none, however many there are.
    private static string Share(double share) => share.ToString("0.######", CultureInfo.InvariantCulture);

    private static string Activity(ActivityRisk each) =>
        Object(("id", Text(each.Id)), ("chanceLate", Share(each.ChanceLate)), ("criticality", Share(each.Criticality)));

    private static string Limit(TimeLimitRisk limit) => Object(
        ("id", Text(limit.Activity)),
        ("kind", Text(LimitKinds[(int)limit.Kind])),
        ("after", Text(limit.Predecessor)),
        ("chanceMissed", Share(limit.ChanceMissed)));

    private string Makespan(RiskResult risk) => Object(
    [
        .. Time("planned", risk.Planned),
        ("mean", risk.Mean.ToString("0.##", CultureInfo.InvariantCulture)),
        .. Time("p50", risk.Percentile(50)),
        .. Time("p80", risk.Percentile(80)),
        .. Time("p90", risk.Percentile(90)),
    ]);

    // A run may end far past the limit on periods, where there are no dates.
    private (string, string?)[] Time(string field, int period) =>
        period > Limits.Periods ? [(field, Number(period))] : parts.Time(field, period);
}
