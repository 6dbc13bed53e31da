namespace Fermata.Cli.Display;

/// <summary>Puts what <c>explain</c> found into rows.</summary>
internal static class ExplanationText
{
    private const int MostLoads = 3;

    public static IEnumerable<Row> Rows(ProblemFile file, string path, ExplainResult diagnosis) =>
    [
        .. Summary.Heading(file, path, diagnosis.Result, diagnosis.WasSolved, Totals(file.Problem, diagnosis.Result)),
        .. Summary.Lateness(file.Problem, diagnosis.Result),
        .. diagnosis.Result.Conflict is { } conflict ? Summary.Conflict(file.Problem, conflict) : [],
        .. diagnosis is { Explanation: { CriticalChain.Count: > 0 } explanation, Result.Schedule: { } schedule }
            ? [.. Chain(file.Problem, schedule, explanation), .. Loads(file.Problem, explanation), .. WhatIfs(file.Problem.Settings, schedule, explanation)]
            : Array.Empty<Row>(),
    ];

    private static IEnumerable<Row> Totals(Problem problem, SolveResult result) => problem.HasPenalty && result.Schedule is { } schedule
        ? BacklogRows.Totals(new Standing(problem, schedule)).Concat(schedule.LeftOut.Count == 0 ? [] : [new Row("Fit one in", "--activity ID says what that would take.")])
        : [];

    private static IEnumerable<Row> Chain(Problem problem, Schedule schedule, Explanation explanation)
    {
        var (labels, work, activities) = (problem.Settings.Labels, Change.ById(schedule), problem.Activities.ToDictionary(activity => activity.Id));
        var links = explanation.CriticalChain.Select(link => $"{labels.Moment(work[link.Activity].Start)}: {activities[link.Activity].Label()} {link.Reason}.");
        return Row.List("Chain", ["The critical chain, which holds the end date, and when each link starts:", .. links], most: 60);
    }

    private static IEnumerable<Row> Loads(Problem problem, Explanation explanation)
    {
        if (explanation.StaffLoad > 0)
        {
            yield return new("Staff", $"at work for {Percent(explanation.StaffLoad)} of their time on duty");
        }

        if (explanation.Skills.Count > 0)
        {
            yield return new("Skills", $"scarcest: {Scarcest(explanation.Skills, Phrases.Quote)} of their holders' time on duty");
        }

        if (explanation.Equipment.Count > 0)
        {
            yield return new("Equipment", $"scarcest: {Scarcest(explanation.Equipment, id => problem.Equipment.First(machine => machine.Id == id).Label())} of capacity while work goes on");
        }

        static string Scarcest(IReadOnlyList<Load> loads, Func<string, string> label) => string.Join(", ", loads.Take(MostLoads).Select(load => $"{label(load.Id)} {Percent(load.Share)}"));

        static string Percent(double share) => $"{100 * share:0}%";
    }

    private static IEnumerable<Row> WhatIfs(ProblemSettings settings, Schedule schedule, Explanation explanation)
    {
        var (labels, saving) = (settings.Labels, schedule.Makespan - explanation.Baseline);
        var how = settings.Objective == Objective.Cost
            ? "if the cost may rise: set the objective to makespan"
            : "with no change at all: re-plan with --prefer short";
        var gains = explanation.WhatIfs.Select(whatIf => whatIf.Gain > 0
            ? $"{labels.Length(whatIf.Gain)} {(saving > 0 ? "sooner still" : "sooner")}, at {labels.Moment(whatIf.Schedule.Makespan)}: {whatIf.Adjustment.Message}"
            : $"No gain found: {whatIf.Adjustment.Message}");
        string[] unchanged = saving > 0 ? [$"{labels.Length(saving)} sooner, at {labels.Moment(explanation.Baseline)}, {how}."] : [];
        return Row.List("What if", [.. unchanged, .. gains]);
    }
}
