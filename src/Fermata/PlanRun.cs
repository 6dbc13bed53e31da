using Fermata.Backlog;
using Fermata.Conflicts;
using Fermata.Replanning;
using Fermata.Schedules;
using Fermata.Solving;

namespace Fermata;

/// <summary>One call to solve or to re-plan: it sets the past aside, picks the steps for the work that is left, and puts the two together again.</summary>
/// <param name="earlier">The schedule to repair; null to solve afresh.</param>
internal sealed class PlanRun(Problem problem, Schedule? earlier, int now, Preference preference, SolveOptions options, SolveRequest request)
{
    private volatile Func<Outcome> outcome = () => new Outcome(null);

    public SolveResult Run()
    {
        request.Now = now;
        var history = earlier is null && now == 0 && !problem.HasProgress ? null : new History(problem, earlier ?? new Schedule([]), now);
        if (history?.Conflict is { } obstacle)
        {
            return Impossible(obstacle, history);
        }

        var work = history?.Rest ?? problem;
        request.PastPenalty = history?.Penalty ?? 0;
        WorkerThreads.RunWithin(request.Budget, () => Search(work, earlier is null ? null : history));
        var (rest, leastMakespan, leastPenalty) = outcome();
        var schedule = rest is null ? null : history?.FollowedBy(rest) ?? rest;
        var result = request.Result(schedule, Math.Max(leastMakespan, history?.End ?? 0), leastPenalty, earlier);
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
        if (repaired is null && work.Settings.WantsEarliest && Earliest(work) is { } earliest)
        {
            outcome = () => earliest;
            return;
        }

        if (work.HasPenalty)
        {
            var backlog = new BacklogRun(request, work, options, repaired, preference) { OnlyAdds = IsSettled() };
            outcome = backlog.Outcome;
            backlog.Run(request.Budget);
            return;
        }

        var state = request.Begin(work, earlier?.Makespan ?? 0);
        if (repaired is null)
        {
            outcome = () => new Outcome(state.Incumbent.Best?.ToSchedule(work, state.Instance));
            state.Solve(request.Budget);
            return;
        }

        var repair = new RepairSearch(repaired, state, options);
        outcome = () => new Outcome(repair.Best?.ToSchedule(work, state.Instance));
        repair.Run(preference, request.Budget);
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
