using Fermata.Backlog;
using Fermata.Conflicts;
using Fermata.Objectives;
using Fermata.Replanning;
using Fermata.Schedules;
using Fermata.Solving;

namespace Fermata;

/// <summary>One call to solve or to re-plan: it sets the past aside, picks the steps for the work that is left, and puts the two together again.</summary>
/// <param name="earlier">The schedule to repair; null to solve afresh.</param>
internal sealed class PlanRun(Problem problem, Schedule? earlier, int now, Preference preference, SolveOptions options, SolveRequest request)
{
    private volatile Func<Outcome> outcome = () => new Outcome(null);

    /// <inheritdoc cref="ReplanOptions.IsAfresh"/>
    public bool IsAfresh { get; init; }

    /// <summary>A valid schedule with the same past, from which the search for a short one goes on.</summary>
    public Schedule? Start { get; init; }

    public SolveResult Run()
    {
        request.Now = now;
        var hasPast = earlier is not null || now > 0 || problem.HasProgress || problem.Activities.Any(RoutineStarts.NeedsStandIn);
        var history = !hasPast ? null : new History(problem, earlier ?? new Schedule([]), now);
        if (history?.Conflict is { } obstacle)
        {
            return Impossible(obstacle, history);
        }

        var work = history?.Rest ?? problem;
        request.PastPenalty = history?.Penalty ?? 0;
        request.WithPast = rest => history?.FollowedBy(rest) ?? rest;
        WorkerThreads.RunWithin(request.Budget, () => Search(work, earlier is null || IsAfresh ? null : history));
        var found = outcome();
        var schedule = found.Schedule is { } rest ? request.WithPast(rest) : null;
        var leastMakespan = Math.Max(found.LeastMakespan, history?.End ?? 0);
        var result = request.Result(found with { Schedule = schedule, LeastMakespan = leastMakespan }, earlier);
        if (history is not null && result.Conflict is { } conflict)
        {
            return Impossible(history.InPlannersTerms(conflict), history);
        }

        return history is not null && earlier is not null && preference == Preference.Stable && options.AllowLate && result.Changes is not [] && !problem.HasPenalty && !problem.HasProgress
            ? UnchangedLateSchedule.Keep(problem, earlier, history, now, result) ?? result
            : result;
    }

    /// <summary>Null where something is to be chosen or explained, which is for the searches.</summary>
    private static Outcome? Earliest(Problem work)
    {
        var instance = Compiler.Compile(work);
        var placer = new Placer(instance);
        if (EarliestSchedule.Build(instance, placer) is not { } bookings)
        {
            return null;
        }

        // Work that may pause at will could end late without starting late, and so do better than this schedule.
        var isBest = instance.Jobs.All(job => job.IsWhole || job.PausesForBreaks || (job.MinStretch <= 1 && !job.LagsIn.Any(lag => lag.ToEnd)));
        var ends = isBest ? Array.ConvertAll(bookings, booking => booking.End) : EarliestTimes.Of(instance, placer)?.Ends ?? [];
        return new Outcome(new Solution(bookings).ToSchedule(work, instance), ends.Append(0).Max(), work.Activities.Zip(ends, (activity, end) => activity.CostOfEnding(end)).Sum());
    }

    private void Search(Problem work, History? repaired)
    {
        if (repaired is null && work is { Settings.WantsEarliest: true, HasSiteRules: false } && Earliest(work) is { } earliest)
        {
            outcome = () => earliest;
            return;
        }

        var finishing = new Finishing(work, options);
        var budget = repaired is null ? finishing.TimeBefore(request.Budget) : finishing.TimeForRepair(request.Budget);
        var finalist = work.HasPenalty ? SolveBacklog(work, repaired, budget) : SolveRequiredWork(work, repaired, budget);
        if (finalist is null)
        {
            return;
        }

        if (repaired is null)
        {
            finalist.Cheapened = cheaper => request.Report(finalist, cheaper);
            finishing.Run(finalist, request.Budget);
        }
        else
        {
            var before = repaired.Bookings(finalist.Problem, finalist.Instance);
            finishing.RunAfterRepair(finalist, before, request.Budget);
        }
    }

    private Finalist? SolveBacklog(Problem work, History? repaired, Budget budget)
    {
        var backlog = new BacklogRun(request, work, options, repaired, preference) { OnlyAdds = IsSettled() };
        outcome = backlog.Outcome;
        return backlog.Run(budget);
    }

    private Finalist? SolveRequiredWork(Problem work, History? repaired, Budget budget)
    {
        var state = request.Begin(work, Math.Max(earlier?.Makespan ?? 0, Start?.Makespan ?? 0));
        if (Start is not null)
        {
            state.Incumbent.Offer(new Solution(ScheduleBookings.Of(work, state.Instance, Change.ById(Start), now).OfType<Booking>()));
        }

        var repair = repaired is null ? null : new RepairSearch(repaired, state, options);
        Solution? Best() => repair is null ? state.Incumbent.Best : repair.Best;
        void Search(Budget time)
        {
            if (repair is null)
            {
                state.Solve(time);
            }
            else
            {
                repair.Run(preference, time);
            }
        }

        outcome = () => new Outcome(Best()?.ToSchedule(work, state.Instance));
        Search(budget);

        // The time that was kept for later steps is of no use without a schedule.
        if (Best() is null && budget.Spent && !request.Budget.Spent && state is { Refusal: null, Conflict: null or { IsMinimal: false } })
        {
            Search(request.Budget);
        }

        if (Best() is not { } best || state.Refusal is not null)
        {
            return null;
        }

        var finalist = new Finalist(state.Problem, state.Instance, best) { LeastMakespan = state.Incumbent.LowerBound };
        outcome = () => Outcome.Of(finalist, solution => solution.ToSchedule(work, state.Instance));
        return finalist;
    }

    // The search for a smaller penalty depends on chance, so a stable repair could otherwise reshuffle its own result each time.
    private bool IsSettled()
    {
        if (preference != Preference.Stable || earlier?.Penalty is not { } penalty)
        {
            return false;
        }

        var kept = new Schedule(earlier.Activities) { Now = now, LeftOut = earlier.LeftOut };
        return Penalties.Of(problem, kept) == penalty && Checker.Check(problem, kept).Count == 0;
    }

    private SolveResult Impossible(Conflict conflict, History history)
    {
        var remedies = new HistoryRemedies(problem, earlier ?? new Schedule([]), now, new FeasibilityCheck(options, request.Budget));
        WorkerThreads.RunWithin(request.Budget, () => Volatile.Write(ref conflict, remedies.AddTo(conflict, history)));
        return request.Impossible(Volatile.Read(ref conflict));
    }
}
