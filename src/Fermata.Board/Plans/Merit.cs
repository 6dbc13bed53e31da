using Fermata.Schedules;

namespace Fermata.Board.Plans;

/// <summary>What a solver minimises of a schedule, in the order of the plan's objective. Less is better.</summary>
/// <param name="First">The makespan, or the cost if that is the objective.</param>
/// <param name="Second">The other of the two.</param>
internal readonly record struct Merit(decimal Penalty, decimal First, decimal Second)
{
    /// <summary>Without what only breaks ties.</summary>
    public Merit Main => this with { Second = 0 };

    public static Merit Of(Problem problem, Schedule schedule)
    {
        var penalty = problem.HasPenalty ? Penalties.Of(problem, schedule) : 0;
        var cost = problem.HasCosts ? Costs.Of(problem, schedule).Total : 0;
        return problem.Settings.Objective == Objective.Cost ? new(penalty, cost, schedule.Makespan) : new(penalty, schedule.Makespan, cost);
    }

    /// <summary>Whether it is the better one in the first figure in which the two differ by more than a percentage.</summary>
    public bool Beats(Merit other, decimal allowance = 0)
    {
        (decimal Ours, decimal Theirs)[] pairs = [(Penalty, other.Penalty), (First, other.First), (Second, other.Second)];
        var deciding = pairs.FirstOrDefault(pair => Math.Abs(pair.Ours - pair.Theirs) > Math.Min(pair.Ours, pair.Theirs) / 100 * allowance);
        return deciding.Ours < deciding.Theirs;
    }
}
