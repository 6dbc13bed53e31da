namespace Fermata.Paper;

/// <summary>The rules that the paper's methods do not know. They refuse such a problem, and do not guess.</summary>
internal static class PaperScope
{
    /// <summary>Why a method declines a problem, if it is one of the paper's and does.</summary>
    public static string? Refusal(Problem problem, Method method) => method is Method.Greedy or Method.Tree && Beyond(problem) is { } rule
        ? $"The method {(method == Method.Greedy ? "greedy" : "tree")} is the paper's, and cannot honour {rule}. Use the method auto."
        : null;

    /// <summary>The first such rule in words, with its name in a problem file and where it is used; null if there is none.</summary>
    public static string? FirstRuleBeyond(Problem problem)
    {
        var onShifts = problem.Equipment.Where(machine => machine.Available is not null).ToDictionary(machine => machine.Id);
        if (problem.Technicians.FirstOrDefault(person => person.MaxWork is not null || (person.MaxDose is not null && problem.Activities.Any(activity => activity.Dose > 0))) is { } limited)
        {
            return $"{(limited.MaxWork is null ? "a dose limit (maxDose)" : "a limit on work (maxWork)")}, which {limited.Label()} has";
        }

        if (problem.HasSiteRules && FirstRuleOfSite(problem) is { } ofSite)
        {
            return ofSite;
        }

        return problem.Activities.Select(activity => RuleOf(activity, onShifts) is { } rule ? $"{rule}, which {activity.Label()} has" : null).FirstOrDefault(rule => rule is not null);
    }

    private static string? Beyond(Problem problem) =>
        problem.Settings.Objective == Objective.Cost ? "a wish for the least cost (objective: cost)" : FirstRuleBeyond(problem);

    // A rule that bears on none of the work is no reason to refuse.
    private static string? FirstRuleOfSite(Problem problem)
    {
        var ways = problem.Activities.SelectMany(activity => activity.Ways()).Where(way => way.Duration > 0).ToList();
        var skills = ways.SelectMany(way => way.Skills.Keys).ToHashSet();
        var tags = ways.SelectMany(way => way.Tags).ToHashSet();
        var hasDoses = ways.Exists(way => way.Dose > 0);
        var byPiece = ways.SelectMany(way => way.Equipment.Keys, (way, id) => (way, id)).ToLookup(use => use.id, use => use.way);
        IEnumerable<string>[] rules =
        [
            from piece in problem.Equipment
            where piece.Changeovers.Count > 0 && byPiece[piece.Id].Any(way => way.Family is not null)
            select $"time between families (changeovers), which {piece.Label()} needs",
            from piece in problem.Equipment
            where piece.Batch && byPiece.Contains(piece.Id)
            select $"work in batches (batch), which {piece.Label()} does",
            from way in ways
            where problem.Settings.Travel.Count > 0 && way.Place is not null
            select $"time between places (travel), which {way.Label()} needs",
            from rule in problem.Settings.Apart
            where tags.Contains(rule.Tag) && tags.Contains(rule.OtherTag)
            select $"the rule that keeps {Phrases.Quote(rule.Tag)} work from {Phrases.Quote(rule.OtherTag)} work (apart)",
            from person in problem.Technicians
            where person.Qualifications.Any(each => (each.From ?? each.Until) is not null && skills.Contains(each.Skill))
            select $"a qualification with dates (from, until), which {person.Label()} has",
            from person in problem.Technicians
            where person.Limits.Any(limit => limit.Work is not null || hasDoses)
            select $"a limit for a span of time (limits), which {person.Label()} has",
        ];
        return rules.SelectMany(rule => rule).FirstOrDefault();
    }

    private static string? RuleOf(Activity activity, Dictionary<string, Equipment> onShifts) => activity switch
    {
        { Routine: not null } => "a routine's interval (every)",
        { Optional: true } => "optional work (optional)",
        { Due: not null } => "a due time (due)",
        { Modes.Count: > 0 } => "a choice of modes (modes)",
        _ when activity.PastCrews.Count > 0 || activity.After.Any(link => link.Crew != CrewRule.Any) => "a rule for the crews of linked work (crew)",
        _ when activity.After.FirstOrDefault(link => !link.IsPlain) is { } link => RuleOf(link),
        { Duration: 0 } => null,
        { Preemption: Preemption.Breaks } => "pauses for breaks (preemption: breaks)",
        { Preemption: not Preemption.None, MinStretch: > 1 } => "a least stretch (minStretch)",
        { During: not null } => "a calendar (during)",
        _ when activity.Equipment.Any(use => use.Value > 0 && onShifts.ContainsKey(use.Key)) => "equipment that works in a shift (shift)",
        _ => null,
    };

    private static string RuleOf(Link link) => link switch
    {
        { Keep.Count: > 0 } => "kept equipment (keep)",
        { MaxLag: not null } => "a maximum lag (maxLag)",
        { Type: LinkType.StartToStart } => "a start-to-start link (type: ss)",
        { Type: LinkType.FinishToFinish } => "a finish-to-finish link (type: ff)",
        { Type: LinkType.StartToFinish } => "a start-to-finish link (type: sf)",
        { During: not null } => "a lag in working time (during)",
        _ => "a negative lag",
    };
}
