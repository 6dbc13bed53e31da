using Fermata.Objectives;

namespace Fermata.Solving;

/// <summary>A schedule if one was found, and the bounds that the <see cref="SolveState"/> does not know of.</summary>
internal sealed record Outcome(Schedule? Schedule, int LeastMakespan = 0, long LeastPenalty = 0)
{
    /// <inheritdoc cref="Standing.WasCutShort"/>
    public bool WasCutShort { get; init; }

    /// <param name="describe">Puts a solution into the planner's terms.</param>
    /// <param name="certainPenalty">For work that is not in the standing's problem.</param>
    public static Outcome Of(Standing standing, Func<Solution, Schedule> describe, long certainPenalty = 0)
    {
        // A bound is raised only once the schedule that it goes with is there, so the bounds are read first.
        var (makespan, penalty) = (standing.LeastMakespan, standing.LeastPenalty);
        return new(describe(standing.Best), makespan, certainPenalty + penalty) { WasCutShort = standing.WasCutShort };
    }
}
