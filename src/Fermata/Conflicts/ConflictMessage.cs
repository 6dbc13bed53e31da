namespace Fermata.Conflicts;

/// <summary>Puts a conflict into a planner's words.</summary>
internal static class ConflictMessage
{
    public const string NotMinimal = " The time ran out before this set was minimal: fewer of them may conflict.";

    private const int MostDetailed = 4;

    /// <param name="contended">What they compete for, if that is known yet.</param>
    /// <param name="minimal">Whether all of them are needed for the conflict.</param>
    public static string Describe(Problem whole, Problem conflict, ContendedResources? contended, bool minimal)
    {
        if (new TrivialInfeasibility(conflict, Compiler.Compile(conflict)).Find() is { } plain)
        {
            return plain.Message;
        }

        conflict = conflict.With(conflict.Activities.Where(activity => !RoutineStarts.IsStandIn(activity)));
        var (activities, labels) = (conflict.Activities, conflict.Settings.Labels);
        var limits = activities.Count > MostDetailed ? [] : activities.Select(activity => Limit(activity, labels)).OfType<string>().Concat(TimeRules(conflict, labels))
            .Concat(activities.SelectMany(activity => ChoiceWords.Rules(conflict, activity))).ToList();
        var budgets = contended is null ? [] : Shortfalls.InWords(whole, conflict, contended).Concat(contended.SiteRules).ToList();
        var toDo = activities.Where(activity => activity.PastEvent is null).DefaultIfEmpty(activities[0]).ToList();
        var together = toDo.Count == 1 ? "" : toDo.Count == 2 ? " both" : " all";
        var text = $"{Phrases.List(toDo.Select(activity => activity.Label()))} cannot{together} be done{When(conflict, budgets.Count > 0)}";
        text += Stakes(conflict, contended) is [_, ..] stakes ? $": {(toDo.Count == 1 ? "it is short of" : "they compete for")} {Phrases.List(stakes)}." : ".";
        text += string.Concat(budgets.Select(sentence => " " + sentence));
        text += limits.Count > 0 ? $" {string.Join("; ", limits)}." : "";
        return text + (toDo.Count == 1 ? "" : minimal ? " Without any one of them, the others fit." : NotMinimal);
    }

    private static bool IsTimed(Activity activity) => (activity.Deadline ?? activity.Pin?.Start ?? activity.Routine?.LatestStart) is not null;

    // Where a budget or a crew link is to blame, time may have nothing to do with it.
    private static string When(Problem conflict, bool overspends) =>
        (overspends || conflict.Activities.Any(activity => activity.PastCrews.Count > 0 || activity.After.Any(link => link.Crew != CrewRule.Any)))
        && !conflict.Activities.Any(IsTimed)
            ? conflict.Settings.Horizon is { } horizon ? $" before the horizon at {conflict.Settings.Labels.Moment(horizon)}" : ""
            : " " + When(conflict);

    private static string When(Problem conflict) =>
        conflict.Activities.All(activity => activity.Pin?.Start is not null && activity.PastEvent is null) ? "as pinned"
        : conflict.Activities.Any(IsTimed) ? "in time"
        : conflict.Activities.Any(activity => activity.After.Any(link => !link.IsPlain)) ? "as they are linked"
        : conflict.Settings.Horizon is { } horizon ? $"before the horizon at {conflict.Settings.Labels.Moment(horizon)}"
        : conflict.Technicians.Any(person => person.Duty is not null) ? "in the hours on duty"
        : $"before {conflict.Settings.Labels.Moment(Limits.Periods)}, which is as far as a plan can reach";

    private static List<string> Stakes(Problem conflict, ContendedResources? contended)
    {
        var stakes = contended?.Equipment.ConvertAll(machine => $"{machine.Label()} ({Phrases.Count(machine.Capacity, "unit")})") ?? [];
        if (contended is { People.Count: > 0 })
        {
            var names = Phrases.List(contended.People.Select(person => person.Label()), 4);
            stakes.Add(contended.Skills.Count > 0 ? $"people skilled in {Phrases.List(contended.Skills.Select(Phrases.Quote), 4)} ({names})"
                : contended.People.Count == conflict.Technicians.Count && contended.People.Count > 2 ? "the people on duty"
                : names);
        }

        return stakes;
    }

    private static IEnumerable<string> TimeRules(Problem conflict, ITimeLabels labels)
    {
        foreach (var activity in conflict.Activities)
        {
            foreach (var link in activity.After.Where(link => !link.IsPlain && link.CrewSoFar is null))
            {
                yield return LinkInWords(activity, link, conflict.Activities.First(other => other.Id == link.Id), labels);
            }

            var isLinked = conflict.Activities.Any(other => other.After.Any(link => !link.IsPlain));
            string?[] rules =
            [
                isLinked && activity.Release > 0 && (activity.Deadline ?? activity.Pin?.Start) is null ? $"cannot start before {labels.Moment(activity.Release)}" : null,
                activity.Routine?.LatestStart is { } latest ? $"must start by {labels.Moment(latest)} to keep its routine's interval" : null,
                activity.Preemption == Preemption.Breaks ? "keeps one crew and pauses only for breaks" : null,
                activity is { MinStretch: > 1, Preemption: Preemption.Partial or Preemption.Full } ? $"needs stretches of {labels.Length(Math.Min(activity.MinStretch, activity.Ways().Max(way => way.Duration)))}" : null,
                activity.During is { } calendar ? $"is worked on only in calendar {Phrases.Quote(calendar)}" : null,
            ];
            if (activity.Ways().Any(way => way.Duration > 0) && Phrases.List(rules.OfType<string>()) is [_, ..] text)
            {
                yield return $"{activity.Label()} {text}";
            }
        }
    }

    private static string LinkInWords(Activity activity, Link link, Activity before, ITimeLabels labels)
    {
        var gap = link.MaxLag is { } most ? link.Lag == 0 ? $"within {labels.Length(most)}" : $"{labels.SignedLength(link.Lag)} to {labels.SignedLength(most)}"
            : link.Lag == 0 ? "at or" : $"at least {labels.SignedLength(link.Lag)}";
        var counted = link.During is { } calendar ? $", counted in calendar {Phrases.Quote(calendar)}" : "";
        var kept = link.Keep.Count > 0 ? $", and {Phrases.List(link.Keep.Select(Phrases.Quote))} must stay taken in between" : "";
        return $"{activity.Label()} must {(link.IsToStart ? "start" : "end")} {gap} after {before.Label()} {(link.IsFromStart ? "starts" : "ends")}{counted}{kept}"
            + (RoutineStarts.IsInterval(before, activity) ? ", which is its routine's interval" : "");
    }

    private static string Length(Activity activity, ITimeLabels labels) =>
        activity.Ways().Select(way => way.Duration).Distinct().ToList() is var lengths && lengths.Count > 1 ? $"{labels.Length(lengths.Min())} or more" : labels.Length(lengths[0]);

    private static string? Limit(Activity activity, ITimeLabels labels) => activity switch
    {
        { PastEvent: { } past, Pin.Start: { } time } => $"{activity.Label()} {(past.IsEnd ? "ended" : "was")} at {labels.Moment(time)}",
        { IsUnderWay: true } => $"{activity.Label()} is under way{(activity.Preemption == Preemption.Partial ? " and keeps its equipment" : "")}, with {labels.Length(activity.Duration)} to go",
        { Pin.Start: { } start } => $"{activity.Label()} takes {Length(activity, labels)} from its pin at {labels.Moment(start)}",
        { Deadline: { } deadline } => $"{activity.Label()} needs {Length(activity, labels)} between {labels.Moment(activity.Release)} and {labels.Moment(deadline)}",
        _ => null,
    };
}
