using Fermata.Formats.Documents;

namespace Fermata.Cli.Display;

/// <summary>Puts a problem and a solver's result into a few lines.</summary>
internal static class Summary
{
    public static string Contents(Problem problem) => string.Join(
        ", ",
        Phrases.Count(problem.Activities.Count, "activity", "activities"),
        Phrases.Count(problem.Technicians.Count, "technician"),
        Phrases.Count(problem.Equipment.Count, "piece of equipment", "pieces of equipment"));

    public static string Makespan(ProblemFile file, int makespan) =>
        file.Clock is { } clock ? $"{clock.Length(makespan)}, from {clock.Moment(0)} to {clock.Moment(makespan)}" : Phrases.Count(makespan, "period");

    public static Row Time(Terminal terminal) => new("Time", $"{terminal.Age.TotalSeconds:0.0} s");

    public static IEnumerable<Row> Rows(ProblemFile file, string path, SolveResult result, Schedule? earlier = null) => Rows(
        file, path, result, result.Schedule is { } schedule ? new Standing(file.Problem, schedule) : null, earlier);

    private static IEnumerable<Row> Rows(ProblemFile file, string path, SolveResult result, Standing? standing, Schedule? earlier) =>
    [
        .. Heading(file, path, result, lead: standing is not null && file.Problem.HasPenalty ? BacklogRows.Totals(standing) : null),
        .. result.Confidence is { } confidence ? RiskRows.OfConfidence(file.Problem, confidence) : [],
        .. file is { Document.Source: { } source, Clock: { } clock } && result.Schedule is { } ours
            ? Row.List("The file", FileComparison.Sentences(source, clock, ours, file.Document.IgnoresResources))
            : [],
        .. Levelling(file, result),
        .. standing is null ? [] : BacklogRows.Progress(standing, earlier),
        .. Row.List("Notes", result.Notes),
        .. standing is null ? [] : BacklogRows.Jobs(standing),
        .. standing is null ? [] : SiteRows.Of(standing),
        .. Scores(file.Problem, result, earlier),
        .. Lateness(file.Problem, result),
        .. result.Changes is { } changes ? Changes(file.Problem, changes) : [],
        .. result.Conflict is { } conflict ? Conflict(file.Problem, conflict) : [],
    ];

    /// <summary>The problem, the status and the makespan; and the bound, unless the schedule was given rather than solved.</summary>
    /// <param name="lead">What matters more than the makespan, and comes before it.</param>
    public static IEnumerable<Row> Heading(ProblemFile file, string path, SolveResult result, bool wasSolved = true, IEnumerable<Row>? lead = null)
    {
        var labels = file.Problem.Settings.Labels;
        yield return new("Problem", file.Problem.Settings.Name ?? path);
        yield return new("Size", Contents(file.Problem));
        yield return new("Status", $"{Keywords.Of(result.Status)}: {SolveStatusWords.Of(file.Problem, result, wasSolved)}");
        if (result.Schedule is not { } schedule)
        {
            yield break;
        }

        if (schedule.Now > 0)
        {
            var past = file.Problem.HasProgress ? "the work before it is as recorded" + (result.Changes is null ? "" : ", or else as planned")
                : result.Changes is null && wasSolved ? "no work goes before it"
                : "the work before it stays as it was";
            yield return new("Now", $"{labels.Moment(schedule.Now)}; {past}");
        }

        foreach (var row in lead ?? [])
        {
            yield return row;
        }

        if (result.Penalty is { } penalty)
        {
            yield return new("Penalty", Phrases.Number(penalty) + (result.PenaltyBound is not { } least || penalty == 0 ? ""
                : least >= penalty ? ", which is proven to be the least"
                : $"; no schedule can have less than {Phrases.Number(least)}"));
        }

        foreach (var row in ScorecardRows.Headline(file.Problem, result))
        {
            yield return row;
        }

        yield return new("Makespan", Makespan(file, schedule.Makespan));

        // While something that counts for more is open, or work is left out for lack of room, nobody is after an earlier end.
        var isPenaltySettled = !(result.Penalty > result.PenaltyBound) && schedule.LeftOut.Count == 0;
        var isLongerOnPurpose = result.Confidence?.Shortest.Planned < schedule.Makespan;
        if (wasSolved && isPenaltySettled && !isLongerOnPurpose && file.Problem.Settings.Objective != Objective.Cost)
        {
            var gap = schedule.Makespan - result.LowerBound;
            var saving = gap > 0 ? $", so at most {labels.Length(gap)} ({100.0 * gap / schedule.Makespan:0.#}%) can be saved" : "";
            yield return new("Lower bound", labels.Length(result.LowerBound) + saving + (result.Status == SolveStatus.Late ? ", for schedules that miss no deadline by more"
                : result.Penalty is not null ? ", for schedules with no greater penalty"
                : ""));
        }
    }

    public static IEnumerable<Row> Lateness(Problem problem, SolveResult result) =>
        result.MissedDeadlines.Count == 0 ? [] : Row.List("Late", result.MissedDeadlines.Select(new ChangeMessages(problem).Sentence));

    public static IEnumerable<Row> Conflict(Problem problem, Conflict conflict)
    {
        yield return new("Cause", conflict.Message);
        var named = conflict.Activities.ToHashSet();
        var activities = problem.Activities.Where(activity => named.Contains(activity.Id)).ToList();
        if (activities.Count > 0)
        {
            yield return new("Activities", Some(activities.Select(activity => activity.Label())));
        }

        if (activities.Count > 1)
        {
            yield return new("Minimal", conflict.IsMinimal ? "yes: each of them is part of the cause" : "not shown: fewer of them may conflict; try a longer --time-limit");
        }

        if (conflict.Equipment.Count > 0)
        {
            yield return new("Equipment", Some(problem.Equipment.IntersectBy(conflict.Equipment, machine => machine.Id).Select(machine => machine.Label())));
        }

        if (conflict.Technicians.Count > 0)
        {
            yield return new("People", Some(problem.Technicians.IntersectBy(conflict.Technicians, person => person.Id).Select(person => person.Label())));
        }

        if (conflict.Supplies.Count > 0)
        {
            yield return new("Supplies", Some(problem.Settings.Supplies.IntersectBy(conflict.Supplies, supply => supply.Id).Select(supply => supply.Label())));
        }

        var remedies = conflict.Remedies.ToLookup(remedy => remedy.Suffices, remedy => remedy.Adjustment.Message);
        foreach (var row in Remedies("Remedies", "Any one of these was tried, and gives a schedule:", remedies[true])
            .Concat(Remedies("First steps", "Any one of these ends this conflict, but something else may stand in the way too:", remedies[false])))
        {
            yield return row;
        }

        if (conflict.Remedies.Any(remedy => remedy is { Suffices: true, Adjustment.Kind: AdjustmentKind.MoveDeadline }))
        {
            yield return new("Or", "--allow-late misses the deadlines by as little as it can.");
        }

        static IEnumerable<Row> Remedies(string label, string lead, IEnumerable<string> messages) => messages.Any() ? Row.List(label, [lead, .. messages.Select(message => $"- {message}")]) : [];
    }

    public static IEnumerable<Row> Changes(Problem problem, IReadOnlyList<Change> changes, string where = "-o FILE.html lists them all")
    {
        var words = new ChangeMessages(problem);
        var staff = problem.Technicians.ToDictionary(person => person.Id, person => person.Label());
        var people = words.WhoToTell(changes).ConvertAll(person => staff.GetValueOrDefault(person.Id) ?? Phrases.Quote(person.Id));
        return
        [
            new("Changes", words.Count(changes)),
            .. ChangeMessages.EarliestFirst(changes).OrderBy(change => change.Kind).GroupBy(words.Heading)
                .SelectMany(kind => Row.List(kind.Key == ChangeMessages.FromBacklog ? "Taken in" : kind.Key, kind.Select(words.Sentence), where: where)),
            .. changes.Count > 0 ? [new Row("Tell", people.Count > 0 ? Some(people, 40) : "nobody")] : Array.Empty<Row>(),
        ];
    }

    private static IEnumerable<Row> Levelling(ProblemFile file, SolveResult result)
    {
        const string Advice =
            "If such a limit is not meant, set another with --limit RESOURCE=UNITS, or leave the resource out with --no-level RESOURCE.";
        return file is { Document.Source: { } source, Clock: { } clock } && result.Schedule is { } schedule
            && LevellingDelay.Of(source, clock.At(schedule.Makespan).DateTime, resource => resource.Limit) is { } delay
            ? Row.List("Levelling", [delay.Heading, .. delay.Sentences(most: 8).Select(sentence => $"- {sentence}"), Advice])
            : [];
    }

    private static List<Row> Scores(Problem problem, SolveResult result, Schedule? earlier)
    {
        if (result.Schedule is not { } schedule)
        {
            return [];
        }

        var hasHeadline = ScorecardRows.Headline(problem, result).Any();
        List<Row> rows = [.. ChoiceRows.Of(problem, schedule), .. ScorecardRows.Of(problem, schedule, earlier, hasHeadline)];
        if (result.TidyingWasCutShort)
        {
            rows.Add(new("Tidying", "was cut short; a longer --time-limit would give a tidier schedule"));
        }

        return rows;
    }

    public static string Some(IEnumerable<string> labels, int most = 20) =>
        labels.ToList() is var all && all.Count > most ? $"{string.Join(", ", all[..most])} and {all.Count - most:N0} more" : string.Join(", ", all);
}
