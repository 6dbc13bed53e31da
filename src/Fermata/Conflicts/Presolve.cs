using Fermata.Objectives;
using Fermata.Proof.Bounds;

namespace Fermata.Conflicts;

/// <summary>What is known of a problem before any search.</summary>
/// <param name="Incumbent">No schedule yet, and the critical path as the bound.</param>
/// <param name="Conflict">An activity that cannot be done even alone, if there is one.</param>
internal sealed record Presolve(Instance Instance, Incumbent Incumbent, Conflict? Conflict)
{
    public static Presolve Run(Problem problem, int earlierEnd = 0, Action<Incumbent>? changed = null)
    {
        var compiled = Compiler.Compile(problem, earlierEnd);
        var causes = new TrivialInfeasibility(problem, compiled);
        var conflict = causes.Find();
        var incumbent = new Incumbent(compiled.Horizon, changed);
        incumbent.RaiseBound(conflict is null ? causes.CriticalPath : 0);
        if (conflict is null && compiled.NeedsBlocks)
        {
            incumbent.RaiseBound(EarliestTimes.Of(compiled, new Placer(compiled))?.Ends.Append(0).Max() ?? compiled.Horizon + 1);
        }

        incumbent.RaiseBound(conflict is null && BudgetTotals.Refute(compiled) ? compiled.Horizon + 1 : 0);
        return new Presolve(conflict is null ? compiled.WithPinsDetached() : compiled, incumbent, conflict);
    }
}
