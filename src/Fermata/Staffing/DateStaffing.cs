using Fermata.Schedules;

namespace Fermata.Staffing;

/// <summary>The steps of <see cref="StaffPlanner.Meet"/>.</summary>
internal sealed class DateStaffing
{
    private const double ShareForTidying = 0.08;
    private const double ShareForBacklogAndCost = 0.25;
    private const double ShareForObstacles = 0.25;

    private readonly Problem problem;
    private readonly Problem asked;
    private readonly int by;
    private readonly StaffingCall call;

    public DateStaffing(Problem problem, int by, StaffingOptions options, CancellationToken cancellation)
    {
        (this.problem, this.by) = (problem, by);
        bool IsWanted(Activity activity) => activity is { Optional: true, IsPostponed: false } && activity.Priority <= options.Priority;
        asked = problem.Activities.Any(IsWanted)
            ? problem.With(problem.Activities.Select(activity => IsWanted(activity) ? activity with { Optional = false } : activity))
            : problem;
        call = new StaffingCall(asked, options, cancellation);
    }

    private bool HasRates => problem.Technicians.Any(person => (person.Cost ?? person.OvertimeCost) is not null);

    public StaffingAnswer Answer()
    {
        if (call.History.Conflict is { } past)
        {
            return Impossible(past);
        }

        var required = StaffingCall.Required(call.History.Rest);
        if (by < call.Now && (by < call.History.End || required.Activities.Any(activity => activity.PastEvent is null)))
        {
            var labels = problem.Settings.Labels;
            return Impossible(new Conflict([], $"It is {labels.Moment(call.Now)} now, and the work was not done by {labels.Moment(by)}."));
        }

        var work = StaffingCall.Until(required, Math.Max(by, call.Now));
        var span = new PeriodSpan(call.Now, Math.Max(call.Now, work.Settings.Horizon ?? by));
        var kinds = new StaffKinds(problem, work, span, call.Earlier);
        var finishing = call.Budget.SecondsLeft * (problem.HasPenalty || problem.HasCosts ? ShareForBacklogAndCost : ShareForTidying);
        var whole = call.Before(checks: 4);
        var budget = call.Options.Iterations is null ? whole.AtMost(whole.SecondsLeft - finishing) : whole;

        var search = new FewestSearch(work, kinds, call.Options);
        var dated = Dated(required);
        var inForce = call.InForce(dated);
        search.Offer(inForce is null ? null : new StaffedSchedule(kinds.Nobody, inForce));
        var obstacles = new StaffingObstacles(work, kinds, span, !(problem.Settings.Horizon < by), call.Options);
        if ((inForce is null ? Search(search, obstacles, budget) : null) is { } cause)
        {
            return Impossible(WithEarliestEnd(call.History.InPlannersTerms(cause), required));
        }

        var floor = kinds.Outlay(search.Floor ?? kinds.Nobody);
        if (search.Best is not { } best)
        {
            return new StaffingAnswer(problem, by) { LowerBound = HasRates ? 0 : floor.People, CostBound = HasRates ? floor.Price : null };
        }

        var outlay = kinds.Outlay(best.Addition);
        var staffed = kinds.Staffed(best.Addition);
        var time = call.Options.Iterations is null ? whole.AtMost(finishing) : whole;
        return new StaffingAnswer(staffed, by)
        {
            Status = floor == outlay ? SolveStatus.Optimal : SolveStatus.Feasible,
            Added = Frozen.Copy(kinds.People(best.Addition).Select(added => added.Person)),
            LowerBound = floor.Price == outlay.Price ? floor.People : HeadsFor(floor.Price, kinds),
            Cost = HasRates ? outlay.Price : null,
            CostBound = HasRates ? floor.Price : null,
            Result = Finish(staffed, kinds.AddTo(dated, best.Addition), inForce ?? call.Whole(best.Schedule), time),
        };
    }

    // It takes at least so many of the dearest kind to reach the least price.
    private static int HeadsFor(decimal price, StaffKinds kinds) =>
        price == 0 ? 0 : (int)Math.Ceiling(price / Enumerable.Range(0, kinds.Count).Max(kind => kinds[kind].Price));

    /// <summary>Returns why no number would do, if that is proven.</summary>
    private Conflict? Search(FewestSearch search, StaffingObstacles obstacles, Budget budget)
    {
        if (obstacles.Obvious(search.Plenty, budget) is { } obvious)
        {
            return obvious;
        }

        search.Start(budget);
        if (search.Best is null && obstacles.Search(budget.Share(ShareForObstacles, call.Options.Iterations)) is { } proven)
        {
            return proven;
        }

        search.Run(budget);
        return search.Floor is null ? obstacles.Exhausted(call.Budget) : null;
    }

    /// <summary>The whole problem, in which the required work must end by the time. Optional work may go on after it.</summary>
    private Problem Dated(Problem required)
    {
        if (!asked.HasPenalty && by >= call.Now)
        {
            return StaffingCall.Until(asked, by);
        }

        var ids = required.Activities.Select(activity => activity.Id).ToHashSet();
        return asked.With(asked.Activities.Select(activity =>
            ids.Contains(activity.Id) ? activity with { Deadline = Math.Min(by, activity.Deadline ?? by) } : activity));
    }

    /// <summary>Fills the schedule from the backlog, and makes it as cheap and as tidy as the time allows.</summary>
    private SolveResult Finish(Problem staffed, Problem dated, Schedule found, Budget budget)
    {
        var solved = budget.Spent ? null : call.Solve(dated, found, budget);
        if (solved?.Schedule is not { } better || solved.Penalty > Penalties.Of(dated, found))
        {
            return call.Checked(staffed, found);
        }

        // A schedule that ends sooner would meet the date too, so that bound holds without it. One on the penalty or the cost may not.
        var isShortest = staffed is { HasPenalty: false, Settings.Objective: Objective.Makespan };
        return call.Checked(staffed, better, isShortest ? solved.LowerBound : 0);
    }

    private Conflict WithEarliestEnd(Conflict cause, Problem required)
    {
        var end = call.Budget.Spent ? 0 : StaffingObstacles.EarliestEnd(required, call.Now, call.Budget);
        var earliest = $" However many people are added, the work cannot end before {problem.Settings.Labels.Moment(end)}.";
        return new Conflict(cause.Activities, end > by ? cause.Message + earliest : cause.Message)
        {
            IsMinimal = cause.IsMinimal,
            Equipment = cause.Equipment,
            Technicians = cause.Technicians,
            Supplies = cause.Supplies,
        };
    }

    private StaffingAnswer Impossible(Conflict cause) => new(problem, by) { Status = SolveStatus.Infeasible, Cause = cause };
}
