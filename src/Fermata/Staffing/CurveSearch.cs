namespace Fermata.Staffing;

/// <summary>
/// The steps of <see cref="StaffPlanner.Curve"/>. For each head count, sketches pick a few additions, and the solver takes those on
/// from the best schedule that they can inherit.
/// </summary>
internal sealed class CurveSearch
{
    private const double SharesForPresentStaff = 2;
    private const double SharesForSpare = 1;
    private const double ShareForSketches = 0.5;
    private const double ShareForFavourite = 0.6;
    private const int Beam = 3;
    private const int MostUnproven = 2;
    private const int MostSolved = 40;

    private readonly Problem problem;
    private readonly int mostPeople;
    private readonly StaffingCall call;
    private readonly Budget budget;
    private readonly Schedule? sketched;
    private readonly List<Attempt> solved = [];

    /// <summary>
    /// The problem as it is solved, and what is left of it as it is sketched. Each may have a horizon that cuts off nothing of use.
    /// </summary>
    private readonly Problem plan;
    private readonly Problem rest;

    public CurveSearch(Problem problem, StaffingOptions options, CancellationToken cancellation)
    {
        (this.problem, mostPeople, call) = (problem, options.MostPeople, new StaffingCall(problem, options, cancellation));
        (budget, plan, rest) = (call.Before(checks: mostPeople + 3), problem, call.History.Rest);
        sketched = call.History.Conflict is null ? Sketch.Of(rest, call.Options.Seed, budget).Schedule : null;
        if (sketched is not null && problem is { HasPenalty: false, Settings.Horizon: null })
        {
            var longest = Math.Max(Math.Max(sketched.Makespan, call.Now), call.Earlier?.Makespan ?? 0);
            var horizon = (int)Math.Min(Limits.Periods, (2L * longest) + 1);
            rest = StaffingCall.Until(rest, horizon);
            plan = problem.Settings.Objective == Objective.Makespan ? StaffingCall.Until(problem, horizon) : problem;
        }
    }

    public StaffingCurve Curve()
    {
        var span = new PeriodSpan(call.Now, Math.Max(call.Now, rest.Settings.Horizon ?? Limits.Periods));
        var kinds = new StaffKinds(problem, rest, span, call.Earlier);
        foreach (var known in new[] { sketched is null ? null : call.Whole(sketched), call.InForce(plan) }.OfType<Schedule>())
        {
            Keep(kinds, kinds.Nobody, call.Checked(plan, known));
        }

        var first = call.Solve(plan, BestOf(_ => true)?.Found.Schedule, Part(SharesForPresentStaff, mostPeople + SharesForSpare));
        Keep(kinds, kinds.Nobody, first);
        if (call.History.Conflict is null)
        {
            Grow(kinds);
        }

        // More people may have shown the way to a better schedule that needs none of them, so no point is settled before now.
        var present = BestOf(addition => addition.People == 0)?.Found.Schedule;
        var spare = present is null ? default : SpareStaff.Find(plan, present, call, budget);
        var worked = present is null || problem.HasPenalty ? span : span with { End = present.Makespan };
        return new StaffingCurve
        {
            Points = Frozen.Copy(Points(kinds, first)),
            Spare = Frozen.Copy(spare.Ids ?? []),
            WithoutSpare = spare.Schedule,
            Unpartnered = Frozen.Copy(Partners.Lacking(rest, worked)),
        };
    }

    /// <summary>Some shares of the time, where so many others are still to come.</summary>
    private Budget Part(double shares, double later) => budget.Share(shares / (shares + later), call.Options.Iterations);

    /// <summary>Less is better.</summary>
    private (long, decimal, decimal) Rank(SolveResult result) => (result.Schedule, problem.Settings.Objective) switch
    {
        (null, _) => (long.MaxValue, 0, 0),
        ({ } schedule, Objective.Cost) => (result.Penalty ?? 0, result.Cost ?? 0, schedule.Makespan),
        ({ } schedule, _) => (result.Penalty ?? 0, schedule.Makespan, result.Cost ?? 0),
    };

    private Attempt? BestOf(Func<Addition, bool> isAllowed) =>
        solved.Where(each => isAllowed(each.Found.Addition)).MinBy(each => (Rank(each.Result), each.Found.Addition.People));

    private IEnumerable<StaffingPoint> Points(StaffKinds kinds, SolveResult first)
    {
        var settled = new Dictionary<Attempt, (Problem, SolveResult)>();
        for (var people = 0; people <= mostPeople; people++)
        {
            if (BestOf(addition => addition.People <= people) is not { } best)
            {
                // The conflict of the present staff says nothing of more people, unless it lies in the past.
                var unknown = new SolveResult { Message = "No schedule was found with so few people." };
                yield return new StaffingPoint(people, [], problem, people == 0 || call.History.Conflict is not null ? first : unknown);
                continue;
            }

            var (staffed, result) = settled[best] = settled.TryGetValue(best, out var known) ? known : Settle(best, kinds);
            yield return new StaffingPoint(people, kinds.People(best.Found.Addition).Select(added => added.Person), staffed, result);
        }
    }

    // A bound that holds with more people holds with fewer.
    private (Problem, SolveResult) Settle(Attempt best, StaffKinds kinds)
    {
        var (staffed, result) = (kinds.Staffed(best.Found.Addition), best.Result);
        var isAsSolved = plan == problem && best.Found.Schedule == result.Schedule && result.Changes is null;
        return (staffed, isAsSolved ? result : call.Checked(staffed, best.Found.Schedule, result.LowerBound, result.PenaltyBound ?? 0));
    }

    private void Grow(StaffKinds kinds)
    {
        var sketches = new Sketchbook(rest, kinds, call.Options);
        var steps = Reinforcements.Of(kinds);
        List<List<Addition>> beams = [[kinds.Nobody]];
        for (var people = 1; people <= mostPeople && !budget.Spent; people++)
        {
            var time = Part(1, mostPeople - people + SharesForSpare);
            var grown =
                from place in Enumerable.Range(0, Beam)
                from step in steps
                where step.People <= people && place < beams[people - step.People].Count && (place == 0 || step.People <= 2)
                select beams[people - step.People][place].Plus(step);
            var ranked = sketches.Rank(grown, time.Share(ShareForSketches, call.Options.Iterations));
            Race(kinds, sketches, [.. ranked.Take(1).Union(CheapestHand(kinds, people)).Union(ranked)], time);
            var leader = BestOf(addition => addition.People == people)?.Found.Addition;
            beams.Add([.. (leader is null ? ranked : ranked.Prepend(leader)).Distinct().Take(Beam)]);
        }
    }

    // A sketch takes no notice of rates, so where the cost comes first the lowest rate always gets a try.
    private IEnumerable<Addition> CheapestHand(StaffKinds kinds, int people)
    {
        if (problem.Settings.Objective == Objective.Cost && BestOf(each => each.People < people)?.Found.Addition is { } before)
        {
            return Enumerable.Range(0, kinds.Count).OrderBy(kind => kinds[kind].Like.Cost ?? 0).Take(1)
                .Select(kind => before.With(kind, before[kind] + 1)).Where(addition => addition.People <= kinds.Room);
        }

        return [];
    }

    // A small problem is solved at once, and then every addition has its turn.
    private void Race(StaffKinds kinds, Sketchbook sketches, List<Addition> additions, Budget time)
    {
        var (required, unproven) = (StaffingCall.Required(rest), 0);
        foreach (var addition in additions.Take(MostSolved).TakeWhile((_, at) => at == 0 || (unproven < MostUnproven && !time.Spent)))
        {
            var staffed = kinds.AddTo(plan, addition);
            if (sketches.ScheduleOf(addition) is { } quick)
            {
                Keep(kinds, addition, call.Checked(staffed, call.Whole(quick.Schedule)));
            }

            var start = BestOf(each => each.IsWithin(addition)) is { } fewer ? kinds.Within(addition, fewer.Found) : null;
            if (time.Spent || (start is null && StaffTrial.IsRefuted(kinds.AddTo(required, addition), time)))
            {
                continue;
            }

            var result = call.Solve(staffed, start, time.Share(unproven == 0 ? ShareForFavourite : 1, call.Options.Iterations));
            unproven += result.Status is SolveStatus.Optimal or SolveStatus.Infeasible ? 0 : 1;
            Keep(kinds, addition, result);
        }
    }

    // Among equals the later one comes first, as it has had more work and has the better bounds.
    private void Keep(StaffKinds kinds, Addition addition, SolveResult result)
    {
        if (result.Schedule is { } schedule)
        {
            solved.Insert(0, new Attempt(kinds.Trimmed(new StaffedSchedule(addition, schedule)), result));
        }
    }

    /// <param name="Found">The result's schedule, without the added people who have no work in it.</param>
    private sealed record Attempt(StaffedSchedule Found, SolveResult Result);
}
