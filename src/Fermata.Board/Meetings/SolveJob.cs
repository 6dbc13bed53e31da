using System.Diagnostics;
using Fermata.Board.Plans;
using Fermata.Board.Running;
using Fermata.Replanning;

namespace Fermata.Board.Meetings;

/// <summary>One solve or repair of a plan, and what has come of it so far. Every browser on the plan sees the same one.</summary>
internal sealed class SolveJob(WeekState week, SolveOrder request, SolveOptions options, Author author) : IProgress<SolveProgress>, IDisposable
{
    // The room waits for the first offer. It gets the whole limit only if this is not enough to find one.
    private const double SecondsForFirstOffer = 0.5;
    private const double SecondsPerActivity = 0.002;

    // The percentage by which a balanced repair may fall behind the best.
    private const decimal BalancedSlack = 4;

    private readonly Snapshot plan = week.Current;
    private readonly Schedule earlier = week.Current.Schedule ?? new Schedule([]);
    private readonly KeptCrews crews = new(week);
    private readonly CancellationTokenSource stop = new();
    private readonly Stopwatch clock = new();
    private volatile SolveProgress? latest;
    private int longest;

    public Snapshot Plan => plan;

    public SolveOrder Request => request;

    public Author Author => author;

    /// <summary>The id of the last entry of the record that it knows of.</summary>
    public int RecordSeen => week.Record.LastId;

    public bool IsRepair => request.IsRepair;

    public SolveOptions Options => options;

    public CancellationToken Token => stop.Token;

    public bool IsBusy { get; set; } = true;

    public bool IsWaiting => IsBusy && !clock.IsRunning;

    public double ShareOfTime => Math.Min(1, clock.Elapsed / options.TimeLimit / (SideBySide?.Alternatives.Count ?? 1));

    /// <summary>The best schedule so far of a solve, with its bound.</summary>
    public ScheduleView? Preview { get; private set; }

    /// <summary>The first offer: few changes, and nearly as good as a fresh schedule.</summary>
    public Proposal? Balanced { get; private set; }

    /// <summary>It comes a moment after <see cref="Balanced"/>.</summary>
    public Proposal? Stable { get; private set; }

    /// <summary>It comes a few seconds after <see cref="Stable"/>.</summary>
    public Proposal? Shortest { get; private set; }

    /// <summary>Whether <see cref="Balanced"/> is the schedule that came with the order, so that no other offer follows.</summary>
    public bool OffersGiven { get; private set; }

    /// <summary>Null unless they were asked for.</summary>
    public SideBySide? SideBySide { get; } = request.IsSideBySide ? new(week.Current) : null;

    /// <summary>Whether it has a schedule that the planner could accept.</summary>
    public bool HasOffer => Balanced is not null || SideBySide?.Alternatives.Any(each => each.Proposal is not null) == true;

    public Conflict? Conflict { get; private set; }

    public ScheduleView? ConflictView { get; private set; }

    /// <summary>What a solve for confidence came to, in words.</summary>
    public string? Gain { get; private set; }

    /// <summary>Why it gave neither a schedule nor a conflict.</summary>
    public string? Failure { get; set; }

    private WhatMatters Matters => WhatMatters.Of(plan.Problem);

    private bool HasPast => plan is { Now: > 0, Schedule: not null };

    private SolveOptions ForAlternatives => options.Iterations is null ? options with { TimeLimit = options.TimeLimit / 2 } : options;

    public void Report(SolveProgress value) => latest = value;

    public void Stop()
    {
        lock (clock)
        {
            if (IsBusy)
            {
                stop.Cancel();
            }
        }
    }

    /// <summary>Solves afresh, but leaves what has been done as it is. Gives null if there is no schedule.</summary>
    public SolveResult? Solve()
    {
        clock.Start();
        var result = request.IsAfresh || Matters.Objective == Objective.Cost || !HasPast
            ? Afresh(Matters)
            : Replan(Preference.Shortest, options);
        Gain = result.Confidence is { } gained ? SureSchedule.Gain(gained, plan.Problem.Settings.Labels) : null;
        if (plan is { Fits: true, IsLate: false, Schedule: { } known } && !Replaces(result, known))
        {
            // A different week that is no better would only upset people.
            Gain = request.Confidence is null ? null : "No surer schedule was found in the time, so this one stays.";
            return KeptSchedule.Judged(plan.Problem, known, result, plan.Bounds);
        }

        return Succeeded(result) ? result : null;
    }

    /// <summary>Solves the next of the schedules side by side. Says whether to go on with another.</summary>
    public bool SolveNext()
    {
        clock.Start();
        if (SideBySide is not { Next: { } next } all)
        {
            return false;
        }

        // They all have the same rules, so if the first has no schedule, none has.
        var result = Afresh(next.Matters);
        if (!HasOffer && !Succeeded(result))
        {
            return false;
        }

        all.Add(result);
        return all.Next is not null;
    }

    /// <summary>Makes the schedule that came with the order the offer, if it fits the plan. No bound is claimed for it.</summary>
    public bool OfferGiven()
    {
        if (request.Given is { } given && Checker.Check(plan.Problem, given).Count == 0)
        {
            Balanced = Proposal.Afresh(plan.Problem, plan.Schedule, KeptSchedule.Judged(plan.Problem, given, new SolveResult()));
            OffersGiven = true;
        }

        return OffersGiven;
    }

    /// <summary>Finds the first offer, if there is a repair at all.</summary>
    public bool Repair()
    {
        clock.Start();
        var result = Matters.GivesUpTime ? RepairOfTradeOff() : PlainRepair();
        Balanced = Succeeded(result) ? Proposal.Of(plan.Problem, earlier, result) : null;
        return Balanced is not null;
    }

    /// <summary>Finds the repair with the fewest changes. That is the balanced one, unless another has fewer.</summary>
    public bool Steady()
    {
        var result = Replan(Preference.Stable, ForAlternatives);
        Stable = result.Changes?.Count < Balanced?.Changes.Count ? Proposal.Of(plan.Problem, earlier, result) : Balanced;
        return true;
    }

    /// <summary>Finds the repair that is best by the plan's objective. That is the balanced one, unless another is better.</summary>
    public bool Shorten()
    {
        Shortest = Balanced?.Result is { Status: not SolveStatus.Optimal, Schedule: { } offered }
            && Replan(Preference.Shortest, ForAlternatives) is var result && IsBetter(result, offered)
            ? Proposal.Of(plan.Problem, earlier, result)
            : Balanced;
        return true;
    }

    /// <summary>The repair of one kind; null until it is found.</summary>
    public Proposal? Offer(Preference preference) => preference switch
    {
        Preference.Stable => Stable,
        Preference.Shortest => Shortest,
        _ => Balanced,
    };

    /// <summary>Brings <see cref="Preview"/> up to date.</summary>
    public void Look()
    {
        if (IsRepair || request.IsSideBySide || Interlocked.Exchange(ref latest, null) is not { Preview.Value: { } rest } progress)
        {
            return;
        }

        var schedule = rest;
        if (plan.Now > 0 || plan.Problem.HasProgress)
        {
            var past = plan.Now > 0 ? earlier : new Schedule([]);
            schedule = new History(plan.Problem, past, plan.Now).FollowedBy(rest);
        }

        // The time axis keeps its length, so that the schedule is seen to shrink.
        longest = Math.Max(longest, schedule.Makespan);
        Preview = new ScheduleView(plan.Problem, LeftOutLists.Completed(plan.Problem, schedule, "No room has been found for it so far."), progress.LowerBound) { LeastEnd = longest };
    }

    public void Dispose()
    {
        lock (clock)
        {
            IsBusy = false;
            stop.Dispose();
        }
    }

    private Merit MeritOf(Schedule schedule) => Merit.Of(plan.Problem, schedule);

    private bool IsBetter(SolveResult result, Schedule other, decimal allowance = 0) =>
        result.Schedule is { } found && MeritOf(found).Main.Beats(MeritOf(other).Main, allowance);

    private bool Replaces(SolveResult result, Schedule known)
    {
        if (request.Confidence is not null && plan.Problem.IsUncertain)
        {
            return result is { Schedule: { } sure, Confidence: not null } && SureSchedule.Beats(plan.Problem, sure, known, options.Threads);
        }

        if (result.Schedule is not { } found || MeritOf(known).Beats(MeritOf(found), Matters.Allowance))
        {
            return false;
        }

        return request.IsAfresh || MeritOf(found).Beats(MeritOf(known), Matters.Allowance) || Tidiness.Improves(plan.Problem, known, found);
    }

    // An edit that the schedule already suits is no reason to move anything, even if that would end sooner.
    private SolveResult PlainRepair() => plan.Fits && Promptly(Preference.Stable, earlier) is { Changes.Count: 0 } unchanged
        ? unchanged
        : Promptly(Preference.Balanced, earlier);

    // The planner chose to end later, or to leave more out, than need be. A repair must not win that back by rearranging the week.
    private SolveResult RepairOfTradeOff()
    {
        // A schedule that states its true penalty is only added to.
        var settled = new Schedule(earlier.Activities) { Now = earlier.Now, LeftOut = earlier.LeftOut, Penalty = plan.Penalty };
        var fewest = Promptly(Preference.Stable, settled);
        if (fewest.Schedule is not { } steady || (fewest.Changes is [] && !plan.Problem.HasPenalty))
        {
            return fewest;
        }

        var balanced = Promptly(Preference.Balanced, earlier);
        return IsBetter(balanced, steady, Matters.Allowance + BalancedSlack) ? balanced : fewest;
    }

    private SolveResult Promptly(Preference preference, Schedule from)
    {
        var limit = TimeSpan.FromSeconds(Math.Max(SecondsForFirstOffer, SecondsPerActivity * plan.Problem.Activities.Count));
        var mayStopEarly = options.Iterations is null && limit < options.TimeLimit;
        return mayStopEarly && Replan(preference, options with { TimeLimit = limit }, from) is { Schedule: not null } prompt
            ? prompt
            : Replan(preference, options, from);
    }

    private SolveResult Replan(Preference preference, SolveOptions limits, Schedule? from = null) => crews.Solve(problem =>
        Replanner.Replan(problem, from ?? earlier, new ReplanOptions { Prefer = preference, Solve = limits }, this, Token));

    private SolveResult Afresh(WhatMatters matters) => crews.Solve(problem => HasPast
        ? Replanner.Replan(matters.ApplyTo(problem), earlier, new ReplanOptions { IsAfresh = true, Solve = options }, this, Token)
        : Solver.Solve(matters.ApplyTo(problem), options, this, Token));

    private bool Succeeded(SolveResult result)
    {
        ConflictView = result.Conflict is null ? null : ConflictSketch.Of(plan, result.Conflict);
        Conflict = result.Conflict;
        Failure = result is { Schedule: null, Conflict: null } ? result.Message : null;
        return result.Schedule is not null;
    }
}

/// <summary>What is asked of a <see cref="SolveJob"/>.</summary>
internal sealed record SolveOrder(bool IsRepair, TimeSpan Limit, bool AllowLate)
{
    /// <summary>Whether the first repair is saved without a decision.</summary>
    public bool SavesAtOnce { get; init; }

    /// <summary>Whether the planner has said what matters anew, so that the schedule is replaced by one that is as good.</summary>
    public bool IsAfresh { get; init; }

    /// <summary>Whether several schedules are offered, each with the whole limit, and none is saved without a decision.</summary>
    public bool IsSideBySide { get; init; }

    /// <summary>For a repair, a schedule that was found elsewhere. If it fits the plan, it is the only offer.</summary>
    public Schedule? Given { get; init; }

    /// <summary>See <see cref="SolveOptions.Confidence"/>.</summary>
    public int? Confidence { get; init; }
}
