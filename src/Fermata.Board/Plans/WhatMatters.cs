namespace Fermata.Board.Plans;

/// <summary>The settings that say which of a plan's valid schedules is the best.</summary>
internal sealed record WhatMatters(Objective Objective, decimal Allowance, PreferenceWeights Weights)
{
    /// <summary>The weight of a preference that counts for more than usual.</summary>
    public const decimal More = 3;

    private const decimal AllowanceForCrew = 10;

    /// <summary>Whether a schedule may end later than it could, on purpose.</summary>
    public bool GivesUpTime => Objective == Objective.Cost || Allowance > 0;

    public WhatMatters Shortest => this with { Objective = Objective.Makespan, Allowance = 0 };

    public WhatMatters Cheapest => this with { Objective = Objective.Cost, Allowance = 0 };

    public WhatMatters Kindest => this with
    {
        Allowance = Math.Max(Allowance, AllowanceForCrew),
        Weights = Weights with
        {
            LowDose = Math.Max(Weights.LowDose, More),
            OrdinaryHours = Math.Max(Weights.OrdinaryHours, More),
            EvenLoad = Math.Max(Weights.EvenLoad, More),
            SamePeople = Math.Max(Weights.SamePeople, More),
        },
    };

    public static WhatMatters Of(Problem problem) => new(problem.Settings.Objective, problem.Settings.Allowance, problem.Settings.Preferences);

    public Problem ApplyTo(Problem problem) => new(
        problem.Activities,
        problem.Technicians,
        problem.Equipment,
        problem.Settings with { Objective = Objective, Allowance = Allowance, Preferences = Weights });

    public ProblemDocument ApplyTo(ProblemDocument document) =>
        document with { Objective = Objective, Allowance = Allowance, Preferences = Weights };
}
