namespace Fermata.Staffing;

/// <summary>
/// The steps of <see cref="StaffPlanner.Curve"/>. For each head count, sketches pick a few additions, and the solver takes those on from the
/// best schedule that they can inherit.
/// </summary>
internal sealed class CurveSearch(Problem problem, StaffingOptions options, CancellationToken cancellation)
{
    private const double SharesForPresentStaff = 1.5;
    private const double SharesForSpare = 1;
    private const double ShareForSketches = 0.4;
    private const int Beam = 3;
    private const int MostUnproven = 2;
    private const int MostSolved = 40;

    private readonly StaffingCall call = new(problem, options, cancellation);
    private readonly List<(StaffedSchedule Found, SolveResult Result)> solved = [];

    public StaffingCurve Curve()
    {
        var first = call.Solve(problem, call.InForce(problem), Part(SharesForPresentStaff, options.MostPeople + SharesForSpare));
        if (call.InForce(problem) is { } inForce && call.Checked(problem, inForce) is var kept && Rank(kept).CompareTo(Rank(first)) < 0)
        {
            first = kept;
        }

        if (call.History.Conflict is not null)
        {
            var points = Enumerable.Range(0, options.MostPeople + 1).Select(people => new StaffingPoint(people, [], problem, first));
            return new StaffingCurve { Points = Frozen.Copy(points) };
        }

        // Years of shifts are slow to compile, and a sketch that takes twice as long as the present staff is of no interest.
        var rest = call.History.Rest;
        var end = first.Schedule is { } schedule && !problem.HasPenalty ? (int)Math.Min(Limits.Periods, (2L * schedule.Makespan) + 1) : Limits.Periods;
        var span = new PeriodSpan(call.Now, Math.Max(call.Now, Math.Min(end, rest.Settings.Horizon ?? end)));
        var kinds = new StaffKinds(problem, rest, span, call.Earlier);
        Keep(kinds, kinds.Nobody, first);
        Grow(kinds, end < Limits.Periods ? StaffingCall.Until(rest, span.End) : rest);

        // More people may have shown the way to a better schedule that needs none of them.
        var best = Enumerable.Range(0, options.MostPeople + 1).Select(people => Point(kinds, people, first)).ToList();
        var spare = best[0].Result.Schedule is { } present ? SpareStaff.Find(problem, present, call) : default;
        return new StaffingCurve
        {
            Points = Frozen.Copy(best),
            Spare = Frozen.Copy(spare.Ids ?? []),
            WithoutSpare = spare.Schedule,
            Unpartnered = Frozen.Copy(Partners.Lacking(rest, new PeriodSpan(call.Now, problem.HasPenalty ? span.End : best[0].End ?? span.End))),
        };
    }

    /// <summary>Some shares of the time, where so many others are still to come.</summary>
    private Budget Part(double shares, double later) => call.Budget.Share(shares / (shares + later), call.Options.Iterations);

    /// <summary>Less is better.</summary>
    private (long, decimal, decimal) Rank(SolveResult result) => (result.Schedule, problem.Settings.Objective) switch
    {
        (null, _) => (long.MaxValue, 0, 0),
        ({ } schedule, Objective.Cost) => (result.Penalty ?? 0, result.Cost ?? 0, schedule.Makespan),
        ({ } schedule, _) => (result.Penalty ?? 0, schedule.Makespan, result.Cost ?? 0),
    };

    private (StaffedSchedule Found, SolveResult Result)? BestOf(Func<Addition, bool> isAllowed) => solved
        .Where(each => isAllowed(each.Found.Addition)).OrderBy(each => Rank(each.Result)).ThenBy(each => each.Found.Addition.People)
        .Select(each => ((StaffedSchedule, SolveResult)?)each).FirstOrDefault();

    private StaffingPoint Point(StaffKinds kinds, int people, SolveResult first)
    {
        if (BestOf(addition => addition.People <= people) is not var ((addition, _), result))
        {
            // The conflict of the present staff says nothing of more people.
            var unknown = new SolveResult { Message = $"No schedule was found with {Phrases.Count(people, "more person", "more people")}." };
            return new StaffingPoint(people, [], problem, people == 0 ? first : unknown);
        }

        return new StaffingPoint(people, kinds.People(addition).Select(added => added.Person), kinds.AddTo(problem, addition), result);
    }

    private void Grow(StaffKinds kinds, Problem work)
    {
        var sketches = new Sketchbook(work, kinds, call.Options);
        var steps = Reinforcements.Of(kinds);
        List<List<Addition>> beams = [[kinds.Nobody]];
        for (var people = 1; people <= options.MostPeople && !call.Budget.Spent; people++)
        {
            var time = Part(1, options.MostPeople - people + SharesForSpare);
            var grown =
                from place in Enumerable.Range(0, Beam)
                from step in steps
                where step.People <= people && place < beams[people - step.People].Count && (place == 0 || step.People <= 2)
                select beams[people - step.People][place].Plus(step);
            var ranked = sketches.Rank(grown, time.Share(ShareForSketches, call.Options.Iterations));
            Race(kinds, sketches, [.. ranked.Take(1).Union(CheapestHand(kinds, people)).Union(ranked)], work, time);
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
    private void Race(StaffKinds kinds, Sketchbook sketches, List<Addition> additions, Problem work, Budget budget)
    {
        var (required, unproven) = (StaffingCall.Required(work), 0);
        foreach (var addition in additions.Take(MostSolved).TakeWhile(_ => unproven < MostUnproven && !budget.Spent))
        {
            var staffed = kinds.AddTo(problem, addition);
            if (sketches.ScheduleOf(addition) is { } sketched)
            {
                Keep(kinds, addition, call.Checked(staffed, call.Whole(sketched.Schedule)));
            }

            var start = BestOf(each => each.IsWithin(addition)) is var (found, _) ? kinds.Within(addition, found) : null;
            if (start is null && StaffTrial.IsRefuted(kinds.AddTo(required, addition), budget))
            {
                continue;
            }

            var result = call.Solve(staffed, start, budget.Share(unproven == 0 ? 0.6 : 1, call.Options.Iterations));
            unproven += result.Status is SolveStatus.Optimal or SolveStatus.Infeasible ? 0 : 1;
            Keep(kinds, addition, result);
        }
    }

    private void Keep(StaffKinds kinds, Addition addition, SolveResult result)
    {
        if (result.Schedule is not { } schedule)
        {
            return;
        }

        // What holds with more people holds with fewer.
        var found = kinds.Trimmed(new StaffedSchedule(addition, schedule));
        var isAsSolved = found.Addition.Equals(addition) && result.Changes is null;
        var restated = isAsSolved ? result : call.Checked(kinds.AddTo(problem, found.Addition), found.Schedule, result.LowerBound, result.PenaltyBound ?? 0);

        // Among equals the later one comes first, as it has had more work and has the better bounds.
        solved.Insert(0, (found, restated));
    }
}
