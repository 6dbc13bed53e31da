using Fermata.Board.Plans;

namespace Fermata.Board.Editing;

/// <summary>One plain control for one or two of the weights of the preferences.</summary>
/// <param name="Applies">Whether a plan has anything that it could change.</param>
internal sealed record Wish(
    string Label,
    string Help,
    Predicate<Problem> Applies,
    Func<PreferenceWeights, decimal, PreferenceWeights> Set)
{
    public static IReadOnlyList<(string Name, decimal Weight)> Levels { get; } = [("Off", 0), ("Normal", 1), ("More", WhatMatters.More)];

    public static IReadOnlyList<Wish> All { get; } =
    [
        new(
            "Urgent work first",
            "Priority 1 and 2 ends early, also without a due time.",
            problem => problem.Activities.Any(activity => activity.Priority <= 2),
            (weights, level) => weights with { UrgentFirst = level }),
        new(
            "Low doses",
            "Little in all, and shared out.",
            problem => Ways(problem).Any(way => way.Dose > 0),
            (weights, level) => weights with { LowDose = level }),
        new(
            "Ordinary hours",
            "Little overtime, and little work at night or at weekends.",
            problem => problem.Technicians.Any(HasOddHours),
            (weights, level) => weights with { OrdinaryHours = level }),
        new(
            "Each job in one go",
            "Work orders are soon closed, and jobs have few pieces.",
            problem => problem.Activities.Any(activity => activity.WorkOrder is not null || activity.Preemption != Preemption.None),
            (weights, level) => weights with { ShortOrders = level, FewPieces = level }),
        new(
            "The same people",
            "A job or work order stays with those who began it.",
            problem => problem.Technicians.Count > 1 && problem.Activities.Any(CanChangeHands),
            (weights, level) => weights with { SamePeople = level }),
        new(
            "Preferred people",
            "A job goes to those whom it names under Prefer.",
            problem => problem.Activities.Any(activity => activity.Prefer.Count > 0),
            (weights, level) => weights with { PreferredPeople = level }),
        new(
            "An even load",
            "People with the same skills are equally busy.",
            problem => problem.Technicians.Count > 1,
            (weights, level) => weights with { EvenLoad = level }),
    ];

    /// <summary>Whether the weights are at this level. Those from a file may be at none.</summary>
    public bool IsAt(PreferenceWeights weights, decimal level) => Set(weights, level) == weights;

    private static IEnumerable<Activity> Ways(Problem problem) => problem.Activities.SelectMany(activity => activity.Ways());

    private static bool HasOddHours(Technician person) =>
        person.Overtime.Count + person.Unsocial.Extra.Count + person.Unsocial.Nights.Count + person.Unsocial.Weekends.Count > 0;

    private static bool CanChangeHands(Activity activity) =>
        activity.WorkOrder is not null || activity.Preemption is Preemption.Partial or Preemption.Full;
}
