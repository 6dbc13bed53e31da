using Fermata.Schedules;

namespace Fermata.Formats.Results;

/// <summary>Something that makes a schedule file invalid: a broken rule, or a false claim about its makespan, its penalty, its cost or a bound.</summary>
internal sealed record ScheduleFault(string Rule, IReadOnlyList<string> Activities, string Message);

/// <summary>What a check makes of a schedule file.</summary>
/// <param name="Faults">It is valid if there are none.</param>
/// <param name="MissedDeadlines">The deadlines that a late schedule misses and lists, which are no faults.</param>
internal sealed record ScheduleCheck(IReadOnlyList<ScheduleFault> Faults, IReadOnlyList<MissedDeadline> MissedDeadlines)
{
    // Other programs add up costs in floating point.
    private const decimal CostTolerance = 0.000_001m;

    /// <summary>Null unless the problem has optional work or due times.</summary>
    public long? Penalty { get; init; }

    /// <summary>Null unless the problem has costs.</summary>
    public decimal? Cost { get; init; }

    public static ScheduleCheck Of(Problem problem, ScheduleDocument document)
    {
        if (document.Schedule is not { } schedule)
        {
            return new([new("Completeness", [], $"{document.Name} holds no schedule: its status is {document.Status}.")], []);
        }

        var admitted = document.Status == "late" ? document.MissedDeadlines.ToHashSet() : [];
        var broken = Checker.Check(problem, schedule).ToLookup(violation => violation.Rule == Rule.Deadline && admitted.Contains(violation.Activities[0]));
        var (late, work) = (broken[true].Select(violation => violation.Activities[0]).ToHashSet(), Change.ById(schedule));
        var penalty = problem.HasPenalty ? Penalties.Of(problem, schedule) : default(long?);
        var cost = problem.HasCosts ? Costs.Of(problem, schedule).Total : default(decimal?);
        return new(
            [
                .. broken[false].Select(violation => new ScheduleFault(violation.Rule.ToString(), violation.Activities, violation.Message)),
                .. FalseClaims(document, schedule),
                .. IsFromBeforeTheProgress(problem, document, schedule) ? [] : FalsePenalties(document, penalty ?? 0),
                .. FalseCosts(problem, document, schedule, cost ?? 0),
            ],
            [.. problem.Activities.Where(activity => late.Contains(activity.Id)).Select(activity => new MissedDeadline(activity.Id, activity.Deadline ?? 0, work[activity.Id].End))])
        { Penalty = penalty, Cost = cost };
    }

    // A penalty that was true of the plan does not become a false claim when the work goes otherwise.
    private static bool IsFromBeforeTheProgress(Problem problem, ScheduleDocument document, Schedule schedule) => problem.HasProgress && document.Penalty is { } stated
        && stated != Penalties.Of(problem, schedule) && stated == Penalties.Of(WithoutProgress(problem), schedule);

    private static Problem WithoutProgress(Problem problem) =>
        problem.With(problem.Activities.Select(activity => activity with { Progress = null }));

    private static IEnumerable<ScheduleFault> FalseCosts(Problem problem, ScheduleDocument document, Schedule schedule, decimal cost)
    {
        static bool Differ(decimal claim, decimal truth) => claim < truth - CostTolerance || claim > truth + CostTolerance;
        if (document.Cost is { } stated && Differ(stated, cost))
        {
            // As with the penalty, it may have been true of the plan before the work went otherwise.
            if (!problem.HasProgress || Differ(stated, Costs.Of(WithoutProgress(problem), schedule).Total))
            {
                yield return new("Cost", [], $"The file states a cost of {Phrases.Number(stated)}, but its work costs {Phrases.Number(cost)}.");
            }
        }
        else if (document.CostBound is { } bound && Differ(bound, cost) && (bound > cost || document.Status == "optimal"))
        {
            yield return new("Bound", [], bound > cost
                ? $"The file states a cost bound of {Phrases.Number(bound)}, above its cost of {Phrases.Number(cost)}."
                : $"The status is optimal, but the cost bound of {Phrases.Number(bound)} is below the cost of {Phrases.Number(cost)}.");
        }
    }

    private static IEnumerable<ScheduleFault> FalsePenalties(ScheduleDocument document, long penalty)
    {
        if (document.Penalty is { } stated && stated != penalty)
        {
            yield return new("Penalty", [], $"The file states a penalty of {Phrases.Number(stated)}, but what is late or left out gives {Phrases.Number(penalty)}.");
        }
        else if (document.PenaltyBound is { } bound && (bound > penalty || (document.Status == "optimal" && bound < penalty)))
        {
            yield return new("Bound", [], bound > penalty
                ? $"The file states a penalty bound of {Phrases.Number(bound)}, above its penalty of {Phrases.Number(penalty)}."
                : $"The status is optimal, but the penalty bound of {Phrases.Number(bound)} is below the penalty of {Phrases.Number(penalty)}.");
        }
    }

    private static IEnumerable<ScheduleFault> FalseClaims(ScheduleDocument document, Schedule schedule)
    {
        if (document.Makespan is { } stated && stated != schedule.Makespan)
        {
            yield return new("Makespan", [], $"The file states a makespan of {stated}, but its segments give {schedule.Makespan}.");
        }

        if (document.LowerBound > schedule.Makespan)
        {
            yield return new("Bound", [], $"The file states a lower bound of {document.LowerBound}, above its makespan of {schedule.Makespan}.");
        }
        else if (document.Status == "optimal" && document.LowerBound < schedule.Makespan)
        {
            yield return new("Bound", [], $"The status is optimal, but the lower bound of {document.LowerBound} is below the makespan of {schedule.Makespan}.");
        }
    }
}
