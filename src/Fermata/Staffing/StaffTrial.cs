using Fermata.Conflicts;
using Fermata.Portfolio;
using Fermata.Proof.Bounds;

namespace Fermata.Staffing;

/// <summary>Asks whether some required work has any schedule with the people that it has.</summary>
internal static class StaffTrial
{
    private const int MostJobsToProveFirst = 20;
    private const double SecondsToProve = 1.5;

    /// <summary>Whether the critical path or the work content proves that it has none. That takes milliseconds.</summary>
    public static bool IsRefuted(Problem work, Budget budget) => IsRefuted(Presolve.Run(work), budget);

    /// <summary>Searches until it has a schedule, or the proof that there is none, or no more time.</summary>
    public static (Schedule? Schedule, bool IsImpossible) Decide(Problem work, SolveOptions options, Budget budget)
    {
        var presolve = Presolve.Run(work);
        if (IsRefuted(presolve, budget))
        {
            return (null, true);
        }

        var (instance, incumbent, _) = presolve;
        if (options.Method == Method.Auto && instance.Jobs.Length <= MostJobsToProveFirst)
        {
            // In a short solve the exact model gets no turn, though it settles so few jobs at once.
            var check = new FeasibilityCheck(options, budget.Share(0.7, options.Iterations));
            if (check.Try(work, FeasibilityCheck.QuickSeconds, SecondsToProve) is var known && (known.Fits || known.Impossible))
            {
                return (known.Solution?.ToSchedule(work, instance), known.Impossible);
            }
        }

        incumbent.StopsAtFirstSchedule = true;
        WorkerThreads.RunWithin(budget, () => new MethodRunner(work, instance, incumbent, options).Run(budget));
        incumbent.Close();
        return (incumbent.Best?.ToSchedule(work, instance), incumbent is { Best: null, Proven: true });
    }

    private static bool IsRefuted(Presolve presolve, Budget budget) => presolve.Conflict is not null
        || presolve.Incumbent.Proven
        || new WorkContent(presolve.Instance).Refutes(presolve.Instance.Horizon, budget);
}
