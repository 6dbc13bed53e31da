using Fermata.Objectives;

namespace Fermata.Proof.Bounds;

/// <summary>Turns a test that can refute a target makespan into a lower bound.</summary>
internal static class Bisection
{
    /// <summary>Only a refuted target raises the bound, so the test may give up, or be weaker for one target than for a later one.</summary>
    public static void RaiseBound(Incumbent incumbent, Budget budget, Func<int, bool> refutes)
    {
        var highest = incumbent.Target;
        while (!budget.Spent && incumbent.LowerBound is var lowest && lowest <= (highest = Math.Min(highest, incumbent.Target)))
        {
            var target = lowest + ((highest - lowest) / 2);
            if (refutes(target))
            {
                incumbent.RaiseBound(target + 1);
            }
            else
            {
                highest = target - 1;
            }
        }
    }
}
