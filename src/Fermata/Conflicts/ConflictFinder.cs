using Fermata.Proof.Bounds;

namespace Fermata.Conflicts;

/// <summary>
/// Finds a minimal set of activities that do not fit together, by halving (Junker's QuickXplain). The halving takes a short failed
/// search to mean "no", which is fast but can be wrong, so the set that it ends with is then proven. A schedule is never wrong,
/// so a proven set is minimal as well.
/// </summary>
/// <param name="options">Its seed, and whether work is counted or timed.</param>
/// <param name="found">Told of each better account of a proven conflict.</param>
internal sealed class ConflictFinder(Problem problem, SolveOptions options, Action<Conflict> found)
{
    private const int Rounds = 4;
    private const double Growth = 5;
    private const double SecondsToProve = 1.5;
    private const double ShareForNarrowing = 0.7;

    private List<Activity>? proven;
    private bool minimal;

    /// <summary>Looks for a conflict in a problem that may well have a schedule, and hands over any schedule that it comes across.</summary>
    public void LookForConflict(Budget budget, Action<Solution> solved)
    {
        var check = new FeasibilityCheck(options, budget);
        var patience = FeasibilityCheck.QuickSeconds;
        for (var round = 0; round < RoundsAllowed && proven is null && !budget.Spent; round++, patience *= Growth)
        {
            if (check.Try(problem, patience).Solution is { } solution)
            {
                solved(solution);
                return;
            }

            Narrow(problem.Activities, check, patience);
        }
    }

    /// <summary>Makes a proven conflict minimal, names what it is over, and looks for remedies.</summary>
    /// <param name="known">The conflict; null if it is only known that the whole problem has no schedule.</param>
    public void Explain(Conflict? known, Budget budget)
    {
        var named = known?.Activities.ToHashSet();
        proven ??= [.. problem.Activities.Where(activity => named?.Contains(activity.Id) != false)];
        proven = (minimal ? null : Overdrawing(proven)) ?? proven;
        minimal |= proven.Count == 1;
        Report();
        var (narrowing, patience) = (new FeasibilityCheck(options, options.Iterations is null ? budget.Share(ShareForNarrowing) : budget), FeasibilityCheck.QuickSeconds);
        for (var round = 0; round < RoundsAllowed && !minimal && !narrowing.Spent; round++, patience *= Growth)
        {
            Narrow(proven, narrowing, patience);
        }

        var (check, part) = (new FeasibilityCheck(options, budget), problem.With(proven));
        var contended = new ContendedResources(part, check);
        Report(contended);
        var remedies = new List<Remedy>();
        foreach (var remedy in new RemedyFinder(problem, part, contended, check).Find())
        {
            remedies.Add(remedy);
            Report(contended, remedies);
        }
    }

    // Under an iteration limit no clock ends the rounds, so their number follows that limit.
    private int RoundsAllowed => options.Iterations is { } moves ? Math.Clamp(1 + (int)Math.Log10(1 + (moves / 1e5)), 1, Rounds) : Rounds;

    // Halving is slow where it is a close fit, and work that takes nothing of a budget should not be named for want of time.
    private List<Activity>? Overdrawing(List<Activity> activities)
    {
        if (BudgetTotals.Overdrawing(Compiler.Compile(problem.With(activities))) is not { } jobs)
        {
            return null;
        }

        // Alone they may have modes that their links to the others had closed.
        List<Activity> culprits = [.. jobs.Order().Select(job => activities[job])];
        return BudgetTotals.Refute(Compiler.Compile(problem.With(culprits))) ? culprits : null;
    }

    private void Narrow(IReadOnlyList<Activity> activities, FeasibilityCheck check, double patience)
    {
        var core = Halve([], ConflictOrdering.InOrder(problem.With(activities)), tested: true);
        if (!check.Spent && check.Try(problem.With(core), patience, SecondsToProve * patience / FeasibilityCheck.QuickSeconds).Impossible)
        {
            (proven, minimal) = (core, true);
            Report();
        }

        // Those of the candidates that conflict together with what is kept, given that all of them do.
        List<Activity> Halve(List<Activity> kept, List<Activity> candidates, bool tested)
        {
            if (check.Spent || (!tested && !Fit(kept)))
            {
                return [];
            }

            if (candidates.Count <= 1)
            {
                return candidates;
            }

            var (first, second) = (candidates[..(candidates.Count / 2)], candidates[(candidates.Count / 2)..]);
            var ofSecond = Halve([.. kept, .. first], second, tested: false);
            return [.. Halve([.. kept, .. ofSecond], first, tested: ofSecond.Count == 0), .. ofSecond];
        }

        bool Fit(List<Activity> some)
        {
            var outcome = check.Try(problem.With(some), patience);
            if (outcome.Impossible && !(proven?.Count <= some.Count))
            {
                proven = some;
                Report();
            }

            return outcome.Fits;
        }
    }

    private void Report(ContendedResources? contended = null, List<Remedy>? remedies = null)
    {
        var named = proven?.Select(activity => activity.Id).ToHashSet() ?? [];
        var part = problem.With(problem.Activities.Where(activity => named.Contains(activity.Id)));
        found(new Conflict(part.Activities.Select(activity => activity.Id), ConflictMessage.Describe(problem, part, contended, minimal))
        {
            IsMinimal = minimal,
            Equipment = Frozen.Copy(contended?.Equipment.Select(machine => machine.Id) ?? []),
            Technicians = Frozen.Copy(contended?.People.Select(person => person.Id) ?? []),
            Supplies = Frozen.Copy(contended?.Supplies.Select(supply => supply.Id) ?? []),
            Remedies = Frozen.Copy(remedies?.OrderBy(remedy => !remedy.Suffices) ?? Enumerable.Empty<Remedy>()),
        });
    }
}
