using Fermata.Objectives;
using Fermata.Schedules;

namespace Fermata.Costing;

/// <summary>
/// How much cheaper than the final schedule any could be that has no greater penalty. The past costs all of them the same,
/// so a gap for the work that is left is the gap for the whole.
/// </summary>
internal sealed class CostGap(Finalist finalist, Solution final)
{
    /// <summary>The bound on the whole cost, and on the makespan of schedules that are as cheap.</summary>
    /// <param name="cost">Of the whole schedule, as is the <paramref name="makespan"/>.</param>
    /// <param name="leastMakespan">A bound that holds at any cost.</param>
    /// <param name="mayLackTime">Whether the solvers may have had less time for the work than the plan allows.</param>
    public (decimal Cost, int Makespan) Bounds(decimal cost, int makespan, int leastMakespan, bool mayLackTime)
    {
        var (tariff, penalty) = (finalist.Tariff, finalist.Instance.Selection?.PenaltyOf(final) ?? 0);
        var proof = finalist.CostProof is { } known && penalty <= known.Penalty ? known : null;
        var floor = new CostFloor(tariff);
        var least = (tariff.Time * leastMakespan) + (mayLackTime ? floor.GivenAnyTime() : floor.For(penalty));
        least = Math.Max(least, mayLackTime ? 0 : proof?.LeastCost ?? 0);

        var dearer = tariff.RoundedUp();
        var most = dearer.CostOfWork(final) + (dearer.Time * makespan);
        if (most < least)
        {
            throw new System.Diagnostics.UnreachableException("The solver's bound is above the cost of its own schedule.");
        }

        // The cost has been rounded, and may have been rounded up.
        var gap = decimal.Round(tariff.Amount(most - least), Costs.Places, MidpointRounding.ToPositiveInfinity);
        return (Math.Max(0, cost - gap), most == proof?.LeastCost ? Math.Max(leastMakespan, proof.LeastMakespan) : leastMakespan);
    }
}
