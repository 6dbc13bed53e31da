using Fermata.Costing;
using Fermata.Objectives;
using Fermata.Preferences;

namespace Fermata.Solving;

/// <summary>The steps after the penalty and the makespan, which are the cost and then the preferences, and the time kept for them.</summary>
internal sealed class Finishing(Problem work, SolveOptions options)
{
    private const double ShareForCostIfFirst = 0.7;
    private const double ShareForCostBesidePenalty = 0.45;
    private const double ShareForCostIfLast = 0.15;

    private const double ShareForPiecesAndLoad = 0.04;
    private const double ShareForMorePreferences = 0.16;
    private const double ShareWithAllowance = 0.3;
    private const double MostSecondsPerActivity = 0.05;

    // A meeting waits for the answer.
    private const double SecondsAfterRepair = 0.15;
    private const double SecondsPerJobAfterRepair = 0.0001;

    // Whoever stops a search still wants a schedule that they can hand out.
    private const double SecondsAfterCancelling = 0.25;

    private Budget? untilPreferences;

    private bool Applies => options.Method is not (Method.Greedy or Method.Tree);

    private double ShareForCost => work switch
    {
        { HasCosts: false } => 0,
        { Settings.Objective: Objective.Makespan } => ShareForCostIfLast,
        { HasPenalty: true } => ShareForCostBesidePenalty,
        _ => ShareForCostIfFirst,
    };

    private double ShareForPreferences => work switch
    {
        { Settings.Allowance: > 0 } => ShareWithAllowance,
        _ when work.Activities.Any(HasMoreToGain) || work.Technicians.Any(UnsocialHoursTerm.HasSome) => ShareForMorePreferences,
        { Technicians.Count: 0 } when work.Activities.All(activity => activity.Preemption == Preemption.None) => 0,
        _ => ShareForPiecesAndLoad,
    };

    /// <summary>The time for the steps before these.</summary>
    public Budget TimeBefore(Budget budget)
    {
        var share = Math.Min(ShareForPreferences, MostSecondsPerActivity * work.Activities.Count / Math.Max(1e-3, budget.SecondsLeft));
        untilPreferences = budget.Share(1 - share, options.Iterations);
        return Applies ? untilPreferences.Share(1 - ShareForCost, options.Iterations) : budget;
    }

    /// <summary>The time for a repair's own search.</summary>
    public Budget TimeForRepair(Budget budget) => Applies ? budget.Share(1 - ShareForPiecesAndLoad, options.Iterations) : budget;

    public void Run(Finalist finalist, Budget budget)
    {
        if (!Applies)
        {
            return;
        }

        if (work.HasCosts)
        {
            new CostRun(finalist, options).Run(untilPreferences ?? budget);
        }

        new PreferenceRun(finalist, options, null).Run(AfterCancelling(budget));
    }

    /// <summary>Tidies the jobs that a repair has changed.</summary>
    /// <param name="earlier">What each job had.</param>
    public void RunAfterRepair(Finalist finalist, Booking?[] earlier, Budget budget)
    {
        if (Applies)
        {
            var time = options.Iterations is null ? budget.AtMost(SecondsAfterRepair + (SecondsPerJobAfterRepair * earlier.Length)) : budget;
            new PreferenceRun(finalist, options, earlier).Run(AfterCancelling(time));
        }
    }

    private static bool HasMoreToGain(Activity activity) =>
        activity.WorkOrder is not null || activity.Priority <= 2 || activity.Prefer.Count > 0 || activity.Ways().Any(way => way.Dose > 0);

    private static Budget AfterCancelling(Budget budget) => budget.Token.IsCancellationRequested
        ? new Budget(Math.Min(budget.SecondsLeft, SecondsAfterCancelling), CancellationToken.None)
        : budget;
}
