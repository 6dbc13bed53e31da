namespace Fermata;

/// <summary>
/// How much each preference counts in what the penalty, the makespan and the cost leave open. Each is 1 by default, and 0 turns it off.
/// None is a rule, and none is proven.
/// </summary>
public sealed record PreferenceWeights
{
    /// <summary>Work of priority 1 and 2 ends early, also without a due time.</summary>
    public decimal UrgentFirst { get; init; } = 1;

    /// <summary>A small sum of all doses, shared out evenly or in proportion to people's limits.</summary>
    public decimal LowDose { get; init; } = 1;

    /// <summary>Little overtime, and little work at night or at weekends.</summary>
    public decimal OrdinaryHours { get; init; } = 1;

    /// <summary>A short time from each work order's first start to its last end.</summary>
    public decimal ShortOrders { get; init; } = 1;

    /// <summary>Few people on one activity or work order, and few changes of crew.</summary>
    public decimal SamePeople { get; init; } = 1;

    /// <summary>Few segments, and above all few that are shorter than an hour.</summary>
    public decimal FewPieces { get; init; } = 1;

    /// <summary>Work goes to the people in <see cref="Activity.Prefer"/>.</summary>
    public decimal PreferredPeople { get; init; } = 1;

    /// <summary>People with the same skills work the same share of their duty.</summary>
    public decimal EvenLoad { get; init; } = 1;

    /// <summary>Crews no larger than the work needs, and little waiting.</summary>
    public decimal LittleWaste { get; init; } = 1;

    /// <summary>Each weight, with its name in a problem file.</summary>
    internal IEnumerable<(string Name, decimal Weight)> All =>
    [
        ("urgentFirst", UrgentFirst),
        ("lowDose", LowDose),
        ("ordinaryHours", OrdinaryHours),
        ("shortOrders", ShortOrders),
        ("samePeople", SamePeople),
        ("fewPieces", FewPieces),
        ("preferredPeople", PreferredPeople),
        ("evenLoad", EvenLoad),
        ("littleWaste", LittleWaste),
    ];
}
