using Fermata.Board.Access;
using Fermata.Board.Plans;
using Fermata.Board.Running;
using Fermata.Board.Storage;

namespace Fermata.Board.Meetings;

// Solves belong to the meeting and not to a browser, so they outlast a reload or a dropped connection.
internal sealed partial class Meeting
{
    private static readonly TimeSpan TimeForRepair = TimeSpan.FromSeconds(10);

    private Task work = Task.CompletedTask;

    /// <summary>Ends when every solve, repair, study and forecast begun so far has, and those that they have led to.</summary>
    public async Task Idle()
    {
        for (Task? awaited = null; awaited != Volatile.Read(ref work);)
        {
            await (awaited = Volatile.Read(ref work));
        }

        await forecasts.Idle;
    }

    public void Stop() => state.Run?.Stop();

    /// <summary>Proposals are not stored, so changes that await their decision are repaired again when the plan comes back to them.</summary>
    public void ResumeRepair()
    {
        using (Enter())
        {
            if (State is { Run: null, Plan.Tried: [.., var last] })
            {
                Repair((last.Step.Author ?? Author.Planner) with { KnownBy = Credential.Board });
            }
        }
    }

    internal void Repair(Author by, bool allowLate = false) => Begin(by, new SolveOrder(IsRepair: true, TimeForRepair, allowLate));

    /// <summary>Proposes a schedule that is known already; or a repair, if the reports that wait have overtaken it.</summary>
    internal void Propose(Author by, Schedule given) =>
        Begin(by, new SolveOrder(IsRepair: true, TimeForRepair, AllowLate: false) { Given = given });

    /// <summary>
    /// Starts a solve or a repair.
    /// It first takes in the reports that wait, since a schedule that ignored them would give started work to others.
    /// </summary>
    internal void Begin(Author by, SolveOrder request)
    {
        if (Record.Pending.Count > 0)
        {
            var remark = state.Remark;
            Commit(by, new PlanChange { Entries = Record.TakingInAll() });
            state = state with { Remark = remark };
        }

        var week = State.Plan.Week;
        var timeLimit = limits.Iterations is null ? request.Limit : limits.TimeLimit;
        var allowLate = request.AllowLate || week.Current.IsLate;
        var options = limits with { TimeLimit = timeLimit, AllowLate = allowLate, Confidence = request.Confidence };
        var isRepair = request.IsRepair && (week.Current.Schedule ?? request.Given) is not null;
        var run = new SolveJob(week, request with { IsRepair = isRepair }, options, by);
        state.Run?.Stop();
        state = state with { Run = run, NeededNoRepair = false };
        Volatile.Write(ref work, Task.WhenAll(work, Task.Run(() => Follow(run))));
    }

    /// <summary>
    /// Makes a run's result the schedule, together with the changes that were being tried, if it still holds with the record, the reports
    /// that wait and the clock as they are now. Says whether it did.
    /// </summary>
    /// <param name="matters">The settings that the result was solved with, if they are not the plan's.</param>
    internal bool TrySettle(Author by, SolveJob run, SolveResult result, string description, WhatMatters? matters = null)
    {
        var (saved, week) = State.Plan;
        var plan = week.Sources.Draft.Plan;
        var draft = new Draft((matters is null ? plan : plan.WithProblem(matters.ApplyTo(plan.Document))).With(result), run.RecordSeen);
        if (!Holds(draft))
        {
            return false;
        }

        var remark = state.Remark;
        var tried = string.Join("; ", saved.Tried.Select(edit => edit.Step.Description));
        Commit(by, new PlanChange { Draft = draft, Description = tried.Length > 0 ? tried : description, Tried = [], AcceptsTried = true });
        state = state with { Remark = remark, WasCutShort = result.TidyingWasCutShort };
        return true;
    }

    /// <summary>Whether a draft's work from now on can stand as it is, also if the reports that wait are true.</summary>
    internal bool Holds(Draft draft)
    {
        bool Stands(WeekState week) => week.Current is { Fits: true, Schedule: { } schedule }
            && draft.Plan.Schedule is { } drafted
            && Stints.Agree(schedule, drafted, week.Now);
        var saved = state.Plan.Saved;
        return Stands(WeekOf(saved, draft, Record))
            && (Record.Pending.Count == 0 || Stands(WeekOf(saved, draft, Record.With(Record.TakingInAll()))));
    }

    private async Task Follow(SolveJob run)
    {
        try
        {
            await (run switch
            {
                { IsRepair: true } => Propose(run),
                { SideBySide: not null } => SolveSideBySide(run),
                _ => SolveAndSave(run),
            });
        }
        catch (OperationCanceledException)
        {
            run.Failure = run.HasOffer ? null : "Stopped before a schedule was found.";
        }
        catch (Exception error)
        {
            // Nobody awaits this, so the page is the only place where it can be told.
            run.Failure = ErrorMessages.Explain(error);
        }
        finally
        {
            run.Dispose();
            Changed?.Invoke();
        }
    }

    private async Task<T> Watch<T>(SolveJob run, Func<T> solve)
    {
        // Drawing a large plan takes time from solving it.
        var pause = TimeSpan.FromMilliseconds(300 + Math.Min(run.Plan.Problem.Activities.Count, 4_000));
        var solving = queue.RunAsync(solve, run.Token);
        while (await Task.WhenAny(solving, Task.Delay(pause)) != solving)
        {
            run.Look();
            Changed?.Invoke();
        }

        return await solving;
    }

    private async Task SolveAndSave(SolveJob run)
    {
        if (await Watch(run, run.Solve) is { } result)
        {
            IfCurrent(run, () => SaveSolved(run, result));
        }
    }

    // Each takes its own turn in the queue, so that other plans do not wait for all of them.
    private async Task SolveSideBySide(SolveJob run)
    {
        while (await Watch(run, run.SolveNext))
        {
            Changed?.Invoke();
        }
    }

    // The week may have moved on during the solve. Its schedule is then the best start for a repair.
    private void SaveSolved(SolveJob run, SolveResult result)
    {
        if (TrySettle(run.Author, run, result, run.Request.Confidence is null ? "Solve" : "Solve for confidence"))
        {
            state = state with { Remark = run.Gain ?? state.Remark };
        }
        else
        {
            var draft = new Draft(State.Plan.Week.Sources.Draft.Plan.With(result), run.RecordSeen);
            Commit(run.Author, new PlanChange { Draft = draft, Description = "Solve", Tried = [], AcceptsTried = true });
            Begin(run.Author, new SolveOrder(IsRepair: true, TimeForRepair, run.Options.AllowLate) { SavesAtOnce = true });
        }
    }

    private async Task Propose(SolveJob run)
    {
        if (run.OfferGiven() || !await queue.RunAsync(run.Repair, run.Token))
        {
            return;
        }

        var needsNoDecision = run.Balanced is { Changes.Count: 0, Result.Status: not SolveStatus.Late };
        if (run.Balanced is { } first && (needsNoDecision || run.Request.SavesAtOnce))
        {
            var isSaved = false;
            IfCurrent(run, () =>
            {
                isSaved = TrySettle(run.Author, run, first.Result, "Repair the schedule");
                state = state with { NeededNoRepair = isSaved && !run.Request.SavesAtOnce };
            });
            if (isSaved)
            {
                return;
            }
        }

        Changed?.Invoke();
        await queue.RunAsync(run.Steady, run.Token);
        Changed?.Invoke();
        await queue.RunAsync(run.Shorten, run.Token);
    }

    private void IfCurrent(SolveJob run, Action save)
    {
        using (Enter())
        {
            if (state.Run == run)
            {
                save();
            }
        }
    }
}
