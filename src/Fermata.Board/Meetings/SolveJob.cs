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

    public double ShareOfTime => Math.Min(1, clock.Elapsed / options.TimeLimit);

    /// <summary>The best schedule so far of a solve, with its bound.</summary>
    public ScheduleView? Preview { get; private set; }

    /// <summary>The first offer: few changes, and nearly as good as a fresh schedule.</summary>
    public Proposal? Balanced { get; private set; }

    /// <summary>It comes a moment after <see cref="Balanced"/>.</summary>
    public Proposal? Stable { get; private set; }

    /// <summary>It comes a few seconds after <see cref="Stable"/>.</summary>
    public Proposal? Shortest { get; private set; }

    public Conflict? Conflict { get; private set; }

    public ScheduleView? ConflictView { get; private set; }

    /// <summary>Why it gave neither a schedule nor a conflict.</summary>
    public string? Failure { get; set; }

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
        var result = plan is { Now: > 0, Schedule: not null }
            ? Replan(Preference.Shortest, options)
            : crews.Solve(problem => Solver.Solve(problem, options, this, Token));
        if (plan is { Fits: true, IsLate: false, Schedule: { } known } && !IsBetter(result, plan.Penalty, known.Makespan))
        {
            // A different week that is no better would only upset people.
            return KeptSchedule.Judged(plan.Problem, known, result, plan.LowerBound, plan.PenaltyBound);
        }

        return Succeeded(result) ? result : null;
    }

    /// <summary>Finds the first offer, if there is a repair at all.</summary>
    public bool Repair()
    {
        clock.Start();

        // An edit that the schedule already suits is no reason to move anything, even if that would end sooner.
        var fewest = plan.Fits ? Promptly(Preference.Stable) : null;
        var result = fewest is { Changes.Count: 0 } ? fewest : Promptly(Preference.Balanced);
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

    /// <summary>Finds the repair with the least penalty, and then the earliest end. That is the balanced one, unless another is better.</summary>
    public bool Shorten()
    {
        Shortest = Balanced?.Result is { Status: not SolveStatus.Optimal, Schedule: { } offered } first
            && Replan(Preference.Shortest, ForAlternatives) is var result && IsBetter(result, first.Penalty, offered.Makespan)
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
        if (IsRepair || Interlocked.Exchange(ref latest, null) is not { Preview.Value: { } rest } progress)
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

    private static bool IsBetter(SolveResult result, long? penalty, int makespan) =>
        result.Schedule is { } found && (result.Penalty ?? 0, found.Makespan).CompareTo((penalty ?? 0, makespan)) < 0;

    private SolveResult Promptly(Preference preference)
    {
        var limit = TimeSpan.FromSeconds(Math.Max(SecondsForFirstOffer, SecondsPerActivity * plan.Problem.Activities.Count));
        var mayStopEarly = options.Iterations is null && limit < options.TimeLimit;
        return mayStopEarly && Replan(preference, options with { TimeLimit = limit }) is { Schedule: not null } prompt
            ? prompt
            : Replan(preference, options);
    }

    private SolveResult Replan(Preference preference, SolveOptions limits) =>
        crews.Solve(problem => Replanner.Replan(problem, earlier, new ReplanOptions { Prefer = preference, Solve = limits }, this, Token));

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
}
