using Fermata.Bounds;
using Fermata.Construction;
using Fermata.Model;
using Fermata.Primitives;
using Fermata.Proofs;

namespace Fermata.Tests.Solving;

/// <summary>Puts each target to each bound directly, where a solve would stop at the first that settles it.</summary>
internal static class Refutations
{
    public static bool? Solve(SatModel model) => model.Solver.Solve(new WorkClock(Budget.Unlimited, long.MaxValue), double.MaxValue);

    /// <summary>Asserts that no bound refutes a target that can be met. Returns how many of the others clause learning alone refuted.</summary>
    public static int AssertSound(int seed, Instance instance, int? optimum)
    {
        var (work, byLearningAlone) = (new WorkContent(instance), 0);
        for (var target = 0; target <= Math.Min(instance.Horizon, (optimum ?? 20) + 3); target++)
        {
            var byWork = work.Refutes(target, Budget.Unlimited);
            var byLearning = TimeWindows.For(instance, target, new Placer(instance)) is not { } windows || Solve(new SatModel(windows)) == false;
            Assert.False(target >= optimum && (byWork || byLearning), $"seed {seed}, target {target}: {byWork}, {byLearning}");
            byLearningAlone += byLearning && !byWork ? 1 : 0;
        }

        return byLearningAlone;
    }
}
