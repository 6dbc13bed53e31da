using Fermata.Construction;
using Fermata.Model;
using Fermata.Primitives;
using Fermata.Proof.Bounds;
using Fermata.Proof.ClauseLearning;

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

    /// <summary>Asserts that no subset of the jobs refutes the optimum on its own.</summary>
    public static void AssertCoresKeep(int seed, Instance instance, int optimum)
    {
        var windows = Assert.IsType<TimeWindows>(TimeWindows.For(instance, optimum, new Placer(instance)));
        for (var chosen = 1; chosen < 1 << instance.Jobs.Length; chosen++)
        {
            var core = JobSubset.Of(windows, Bits.Members([(ulong)chosen]));
            var holds = TimeWindows.For(core, optimum, new Placer(core)) is { } narrow && Solve(new SatModel(narrow)) == true;
            Assert.True(holds && !new CompatibleSets(core, new WorkClock(Budget.Unlimited, long.MaxValue)).Refutes(optimum, 1), $"seed {seed}, core {chosen}");
        }
    }

    /// <summary>Asserts that the optimum still lies within its shaved windows. Returns whether they are any narrower.</summary>
    public static bool AssertShavingKeeps(int seed, Instance instance, int optimum)
    {
        var (placer, clock) = (new Placer(instance), new WorkClock(Budget.Unlimited, long.MaxValue));
        var windows = Assert.IsType<TimeWindows>(TimeWindows.For(instance, optimum, placer));
        var (model, shaving) = (new SatModel(windows), new Shaving(windows, new CompatibleSets(instance, clock), placer, clock));
        Assert.True(Solve(model), $"seed {seed}");
        while (shaving.Step())
        {
            Assert.True(shaving.Windows is not null, $"seed {seed}");
        }

        var shaved = Assert.IsType<TimeWindows>(shaving.Windows);
        model.Narrow(shaved);
        Assert.True(Solve(model), $"seed {seed}");
        Assert.All(model.Times().Index(), job => Assert.InRange(job.Item[0], shaved.EarliestStart[job.Index], shaved.LatestEnd[job.Index]));
        return !shaved.EarliestStart.SequenceEqual(windows.EarliestStart) || !shaved.LatestEnd.SequenceEqual(windows.LatestEnd);
    }
}
