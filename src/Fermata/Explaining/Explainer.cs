using Fermata.Explaining;
using Fermata.Replanning;
using Fermata.Schedules;
using Fermata.Solving;

namespace Fermata;

/// <summary>Says what holds the end date of a schedule. Why a problem has no schedule at all is in <see cref="SolveResult.Conflict"/>.</summary>
public static class Explainer
{
    /// <summary>Finds the critical chain and the scarcest skills and equipment, and solves a few what-ifs.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="schedule">A valid schedule for it. Its history stays in every what-if, and so does its choice of work: nothing more is left out or ends later past its due time.</param>
    /// <param name="options">The what-ifs share its time limit, and each has its iteration limit. The method is always <see cref="Method.Search"/>.</param>
    /// <param name="cancellation">Ends the what-ifs early, without throwing.</param>
    /// <exception cref="ArgumentException">The schedule breaks a rule.</exception>
    public static Explanation Explain(Problem problem, Schedule schedule, SolveOptions? options = null, CancellationToken cancellation = default)
    {
        options = (options ?? new SolveOptions()) with { Method = Method.Search, AllowLate = false };
        RequireValid(problem, schedule);
        var now = Math.Max(problem.Now, schedule.Now);
        var actuals = new Actuals(problem, schedule, now);
        List<LeftOutActivity> leftOut = [.. schedule.LeftOut.ExceptBy(Change.ById(actuals.Schedule).Keys, entry => entry.Id)
            .Select(entry => entry with { Reason = "The schedule that is explained leaves it out." })];
        schedule = new Schedule(actuals.Schedule.Activities.Where(work => work.Segments.Count > 0)) { Now = now };
        (problem, var actual) = (problem.AsScheduled(schedule), actuals.Problem.AsScheduled(schedule));

        var budget = new SolveRequest(problem, options, null, cancellation).Budget;
        var loads = new Utilisation(actual, schedule);
        var (chain, skills, equipment) = (new CriticalChain(actual, schedule).Find(), loads.Skills(), loads.Equipment());
        var candidates = new WhatIfCandidates(actual, schedule, chain, loads).All(skills, equipment);

        // The unchanged problem goes first and last, so that it has had more time than any change.
        var baseline = Shorten(problem, schedule, options, budget, 1.0 / (candidates.Count + 2)) ?? schedule;
        var tried = candidates.Index().TakeWhile(_ => !budget.Spent)
            .Select(next => (Adjustment: next.Item, Schedule: Shorten(next.Item.ApplyTo(problem), baseline, options, budget, 1.0 / (candidates.Count + 1 - next.Index)))).ToList();
        var shortest = Shorten(problem, baseline, options with { Seed = options.Seed + 1 }, budget, 1)?.Makespan ?? baseline.Makespan;
        return new Explanation
        {
            CriticalChain = Frozen.Copy(chain),
            Skills = Frozen.Copy(skills),
            Equipment = Frozen.Copy(equipment),
            StaffLoad = loads.Staff,
            Baseline = shortest,
            WhatIfs = Frozen.Copy(tried.Select(each => each.Schedule is { } found ? new WhatIf(each.Adjustment, Whole(found), Math.Max(0, shortest - found.Makespan)) : null)
                .OfType<WhatIf>().OrderByDescending(whatIf => whatIf.Gain)),
        };

        Schedule Whole(Schedule found) => new(found.Activities) { Now = found.Now, LeftOut = leftOut };
    }

    /// <summary>Finds what it would take to do an activity that a schedule leaves out, by repairing the schedule with that activity required.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="schedule">A valid schedule for it. Its history stays.</param>
    /// <param name="activity">The activity's id.</param>
    /// <param name="options">The limits of the repair. No deadline may be missed, whatever they say.</param>
    /// <param name="cancellation">Ends the search early, without throwing.</param>
    /// <exception cref="ArgumentException">The schedule breaks a rule, or the problem has no such activity.</exception>
    public static Fitting FitIn(Problem problem, Schedule schedule, string activity, SolveOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(activity);
        RequireValid(problem, schedule);
        return problem.Activities.Any(known => known.Id == activity)
            ? FitFinder.Find(problem, schedule, activity, (options ?? new SolveOptions()) with { AllowLate = false }, cancellation)
            : throw new ArgumentException($"The problem has no activity {Phrases.Quote(activity)}.", nameof(activity));
    }

    private static void RequireValid(Problem problem, Schedule schedule)
    {
        if (Checker.Check(problem, schedule) is [var broken, ..])
        {
            throw new ArgumentException($"The schedule is not valid: {broken.Message}", nameof(schedule));
        }
    }

    // The result is never longer than a start that is valid. Training can spoil one: a crew that pauses for breaks may then have someone to spare.
    // The search then begins afresh, and the result is null if it finds nothing.
    private static Schedule? Shorten(Problem problem, Schedule start, SolveOptions options, Budget budget, double share)
    {
        var valid = Checker.Check(problem, start).Count == 0 ? start : null;
        var limit = options.Iterations is null ? budget.SecondsLeft * share : budget.SecondsLeft;
        var request = new SolveRequest(problem, options with { TimeLimit = TimeSpan.FromSeconds(limit) }, null, budget.Token);
        var history = new History(problem, start, start.Now);
        if (budget.Spent || history.Conflict is not null)
        {
            return valid;
        }

        WorkerThreads.RunWithin(request.Budget, () =>
        {
            var state = request.Begin(history.Rest, start.Makespan);
            if (valid is not null)
            {
                state.Incumbent.Offer(new Solution(history.Bookings(state.Instance).OfType<Booking>()));
            }

            state.Solve(request.Budget);
        });
        if (request.State is not { Incumbent.Best: { } best } solved)
        {
            return valid;
        }

        return request.Result(new Outcome(history.FollowedBy(best.ToSchedule(history.Rest, solved.Instance)), history.End)).Schedule ?? valid;
    }
}
