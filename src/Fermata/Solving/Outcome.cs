using Fermata.Costing;
using Fermata.Objectives;

namespace Fermata.Solving;

/// <summary>A schedule if one was found, and the bounds that the <see cref="SolveState"/> does not know of.</summary>
internal sealed record Outcome(Schedule? Schedule, int LeastMakespan = 0, long LeastPenalty = 0)
{
    /// <inheritdoc cref="Finalist.WasCutShort"/>
    public bool WasCutShort { get; init; }

    /// <summary>Set if the objective is the cost, and the search got as far as a <see cref="Finalist"/>.</summary>
    public CostGap? CostGap { get; init; }

    /// <inheritdoc cref="Finalist.Refusal"/>
    public string? Refusal { get; init; }

    /// <param name="describe">Puts a solution into the planner's terms.</param>
    public static Outcome Of(Finalist finalist, Func<Solution, Schedule> describe)
    {
        // A bound is raised only once the schedule that it goes with is there, so the bounds are read first.
        var (makespan, penalty) = (finalist.LeastMakespan, finalist.LeastPenalty);
        var best = finalist.Best;

        // An allowance lowers the bound before it takes a schedule with a greater penalty.
        makespan = Math.Min(makespan, finalist.LeastMakespan);
        return new(describe(best), makespan, finalist.CertainPenalty + penalty)
        {
            WasCutShort = finalist.WasCutShort,
            CostGap = finalist.Problem.Settings.Objective == Objective.Cost ? new CostGap(finalist, best) : null,
            Refusal = finalist.Refusal,
        };
    }
}
