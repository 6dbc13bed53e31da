using Fermata.Board.Plots;

namespace Fermata.Board.Reports;

/// <summary>What a report says of how sure its dates are.</summary>
public sealed class RiskChapter
{
    internal const string Heading = "How sure the dates are";

    // Together these keep the simulation to a second or two.
    private const int MostJobRuns = 1_000_000;
    private const int FewestRuns = 50;

    private RiskChapter(Timetable timetable, RiskResult? risk, ConfidenceResult? confidence)
    {
        (Timetable, Risk) = (timetable, risk);
        if (risk is null)
        {
            return;
        }

        var (problem, percent) = (timetable.Problem, confidence?.Percent ?? RiskCurve.UsualPercent);
        var shortest = confidence is null || ReferenceEquals(confidence.Shortest, risk) ? null : confidence.Shortest;
        Plot?[] plots = [RiskCurve.Of(problem, risk, shortest, percent), RiskBars.Drivers(problem, risk), RiskBars.Misses(problem, risk)];
        (Plots, Percent) = ([.. plots.OfType<Plot>()], percent);
        Criticality = risk.Activities.ToDictionary(each => each.Id, each => each.Criticality);
        LateChances = risk.Activities.ToDictionary(each => each.Id, each => each.ChanceLate);
    }

    internal Timetable Timetable { get; }

    /// <summary>Null if the schedule cannot be played.</summary>
    internal RiskResult? Risk { get; }

    /// <summary>The confidence that the chapter speaks of.</summary>
    internal int Percent { get; }

    internal IReadOnlyList<Plot> Plots { get; } = [];

    internal Dictionary<string, double>? Criticality { get; }

    internal Dictionary<string, double>? LateChances { get; }

    /// <summary>Null for a plan whose durations are certain, unless the caller has played it all the same.</summary>
    internal static RiskChapter? Of(Timetable timetable, RiskResult? given)
    {
        if (timetable.Activities.Count == 0 || (given is null && !timetable.Problem.IsUncertain))
        {
            return null;
        }

        // The comparison holds only between results of the same draws.
        var confidence = given is null ? timetable.Confidence : null;
        var options = new RiskOptions { Runs = RunsFor(timetable.Activities.Count) };
        return Dispensable.OrNone(() => new RiskChapter(timetable, Played(), confidence)) ?? new(timetable, risk: null, confidence: null);

        RiskResult Played() => given ?? confidence?.Risk ?? Simulator.Play(timetable.Problem, timetable.Schedule, options);
    }

    internal static int RunsFor(int activities) =>
        Math.Clamp(MostJobRuns / Math.Max(1, activities) / FewestRuns * FewestRuns, FewestRuns, new RiskOptions().Runs);
}
