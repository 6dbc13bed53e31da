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

        return problem.Activities.Select(activity => RuleOf(activity, onShifts) is { } rule ? $"{rule}, which {activity.Label()} has" : null).FirstOrDefault(rule => rule is not null);
    }

    private static string? Beyond(Problem problem) =>
        problem.Settings.Objective == Objective.Cost ? "a wish for the least cost (objective: cost)" : FirstRuleBeyond(problem);

    private static string? RuleOf(Activity activity, Dictionary<string, Equipment> onShifts) => activity switch
    {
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
