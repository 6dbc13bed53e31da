using System.Diagnostics;
using Fermata.Objectives;
using Fermata.Proof.CpSat;
using Fermata.Schedules;

namespace Fermata.Solving;

/// <summary>One call to solve or to re-plan, from its options to its checked result.</summary>
internal sealed class SolveRequest
{
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Problem problem;
    private readonly SolveOptions options;
    private readonly IProgress<SolveProgress>? progress;
    private volatile SolveState? state;
    private volatile bool answered;

    public SolveRequest(Problem problem, SolveOptions options, IProgress<SolveProgress>? progress, CancellationToken cancellation)
    {
        options.Validate();
        (this.problem, this.options, this.progress) = (problem, options, progress);

        // The limit covers checking the schedule too.
        var seconds = options.TimeLimit == Timeout.InfiniteTimeSpan ? double.PositiveInfinity : options.TimeLimit.TotalSeconds;
        Budget = new Budget(seconds - Math.Min(0.1 * seconds, 0.01 + (problem.Activities.Count * 2e-5)), cancellation);
    }

    public Budget Budget { get; }

    /// <summary>Null until <see cref="Begin"/> is done.</summary>
    public SolveState? State => state;

    /// <summary>Why the method declined the problem, if it did so outside the <see cref="State"/>.</summary>
    public string? Refusal { get; set; }

    /// <summary>The time before which no new work goes.</summary>
    public int Now { get; set; }

    /// <summary>What the past adds to every penalty.</summary>
    public long PastPenalty { get; set; }

    /// <summary>Puts the past before a schedule for the work that is left.</summary>
    public Func<Schedule, Schedule> WithPast { get; set; } = rest => rest;

    /// <summary>Sets up the work on a problem: the one given, or a part of it. Its deadlines are moved if that is allowed and needed.</summary>
    /// <param name="reports">Whether its schedules are worth telling the caller of.</param>
    public SolveState Begin(Problem work, int earlierEnd = 0, bool reports = true)
    {
        var (stated, start) = options.AllowLate ? LeastLateness.MoveDeadlines(work, options, Budget) : (work, null);
        SolveState? begun = null;
        state = begun = new SolveState(stated, options, earlierEnd, reports ? now => Report(now.Best, now.LowerBound, stated, begun?.Instance, null) : null);
        if (start is not null)
        {
            begun.Incumbent.Offer(start);
        }

        return begun;
    }

    public void Report(Solution? best, int bound, Problem work, Instance? instance, long? penalty)
    {
        if (!answered)
        {
            Lazy<Schedule>? preview = best is null || instance is null ? null : new(() => Preview(best.ToSchedule(work, instance), work));
            progress?.Report(new SolveProgress(best?.Makespan, bound, clock.Elapsed)
            {
                Penalty = penalty + PastPenalty,
                Preview = preview,
                PreviewCost = preview is null || !problem.HasCosts ? null : new(() => Costs.Of(problem, WithPast(preview.Value)).Total),
            });
        }
    }

    /// <summary>Tells of a schedule that one of the later steps has found.</summary>
    public void Report(Finalist finalist, Solution best)
    {
        var penalty = finalist.Instance.Selection?.PenaltyOf(best) + finalist.CertainPenalty;
        Report(best, finalist.LeastMakespan, finalist.Problem, finalist.Instance, penalty);
    }

    /// <summary>The result for a conflict. One that may come from the limit on periods proves nothing about the plan.</summary>
    public SolveResult Impossible(Conflict conflict)
    {
        var involved = problem.Activities.IntersectBy(conflict.Activities, activity => activity.Id).ToList();
        return conflict.Supplies.Count == 0 && PeriodLimit.MayBind(problem, involved, Now)
            ? new() { Message = PeriodLimit.Words(problem, conflict), PassesLimit = true, Warning = NativeLibraries.Warning, Elapsed = clock.Elapsed }
            : new() { Status = SolveStatus.Infeasible, Conflict = conflict, Warning = NativeLibraries.Warning, Elapsed = clock.Elapsed };
    }

    /// <summary>Checks the schedule, and says what is known of it, or why there is none.</summary>
    /// <param name="outcome">A schedule for the whole problem, with bounds for the work that was left.</param>
    /// <param name="earlier">The schedule that was repaired, if any.</param>
    public SolveResult Result(Outcome outcome, Schedule? earlier = null)
    {
        var (schedule, leastMakespan, leastPenalty) = outcome;
        answered = true;
        state?.Incumbent.Close();
        var bound = Math.Max(leastMakespan, state?.Incumbent.LowerBound ?? 0);
        var refusal = Refusal ?? state?.Refusal ?? outcome.Refusal;
        if (schedule is null || refusal is not null)
        {
            return state?.Conflict is { } conflict
                ? Impossible(conflict)
                : new SolveResult { LowerBound = bound, Message = refusal ?? NothingFound(), WasDeclined = refusal is not null, Warning = NativeLibraries.Warning, Elapsed = clock.Elapsed };
        }

        long? penalty = problem.HasPenalty ? Penalties.Of(problem, schedule) : null;

        // A schedule that went on past the limit on periods might be less late.
        var isProven = leastPenalty == 0 || !PeriodLimit.MayBind(problem, problem.Activities, Now);
        var penaltyBound = PastPenalty + (isProven ? leastPenalty : 0);
        var missed = bound > schedule.Makespan || penaltyBound > penalty ? throw new UnreachableException("The solver's bound is above its own schedule.") : Check(schedule);
        decimal? cost = problem.HasCosts ? Costs.Of(problem, schedule).Total : null;
        decimal? costBound = problem.Settings.Objective == Objective.Cost ? 0 : null;
        if (outcome.CostGap is { } gap && cost is { } total)
        {
            var mayLackTime = missed.Count > 0 || PeriodLimit.MayBind(problem, problem.Activities, Now);
            (costBound, bound) = gap.Bounds(total, schedule.Makespan, bound, mayLackTime);
        }

        var meetsBounds = bound == schedule.Makespan && !(penaltyBound < penalty) && !(costBound < cost);
        var statusIfOnTime = meetsBounds ? SolveStatus.Optimal : SolveStatus.Feasible;
        return new SolveResult
        {
            Status = missed.Count > 0 ? SolveStatus.Late : statusIfOnTime,
            Schedule = penalty is null ? schedule : new Schedule(schedule.Activities) { Now = schedule.Now, LeftOut = schedule.LeftOut, Penalty = penalty },
            LowerBound = bound,
            MissedDeadlines = Frozen.Copy(missed),
            Cost = cost,
            CostBound = costBound,
            TidyingWasCutShort = outcome.WasCutShort,
            Penalty = penalty,
            PenaltyBound = penalty is null ? null : penaltyBound,
            Notes = Frozen.Copy(PastFaults.Of(problem, schedule, earlier)),
            Changes = earlier is null ? null : Change.Between(earlier, schedule),
            Warning = NativeLibraries.Warning,
            Elapsed = clock.Elapsed,
        };
    }

    private static Schedule Preview(Schedule schedule, Problem work)
    {
        var standIns = work.Activities.Where(activity => activity.PastEvent is not null).Select(activity => activity.Id).ToHashSet();
        return new(schedule.Activities.Where(entry => !standIns.Contains(entry.Id)));
    }

    private List<MissedDeadline> Check(Schedule schedule)
    {
        var broken = Checker.Check(problem, schedule);
        if (broken.FirstOrDefault(violation => violation.Rule != Rule.Deadline || !options.AllowLate) is { } fault)
        {
            throw new UnreachableException($"The solver broke a rule: {fault.Message}");
        }

        var late = broken.Select(violation => violation.Activities[0]).ToHashSet();
        var work = late.Count == 0 ? [] : Change.ById(schedule);
        return [.. problem.Activities.Where(activity => late.Contains(activity.Id)).Select(activity => new MissedDeadline(activity.Id, activity.Deadline ?? 0, work[activity.Id].End))];
    }

    private string NothingFound() =>
        Budget.Token.IsCancellationRequested ? "Stopped before a schedule was found."
        : options.Method is Method.Greedy or Method.Tree && !Budget.Spent
            ? "Every pass ran out of time windows or hours on duty. That does not prove the problem impossible: try the method auto."
        : "Found neither a schedule nor a proof that there is none within the limit.";
}
