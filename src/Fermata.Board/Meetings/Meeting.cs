using Fermata.Board.Editing;
using Fermata.Board.Plans;
using Fermata.Board.Storage;

namespace Fermata.Board.Meetings;

/// <summary>
/// One plan as all its browsers share it. Each call takes the state that the planner saw, and is refused if that is stale.
/// What it changes is stored before anyone is told. Thread-safe.
/// </summary>
internal sealed partial class Meeting(PlanState first, PlanStore store, SolveQueue queue, SolveOptions limits, TimeProvider time)
{
    private readonly Lock gate = new();
    private volatile MeetingState state = new(first, null);

    public event Action? Changed;

    public MeetingState State => state;

    private PlanState Plan => state.Plan;

    /// <summary>Saves an edit. The schedule stays as it is, whether or not it still fits.</summary>
    public void Edit(PlanState seen, Edit edit) => Change(() => Save(seen, edit, isTried: false));

    /// <summary>Saves an edit, and repairs the schedule for the planner to accept or discard.</summary>
    public void Try(PlanState seen, Edit edit) => Change(() =>
    {
        var wasImpossible = state.Run is { Conflict: not null } run ? run : null;
        var next = Save(seen, edit, isTried: true);
        if (next.Schedule is not null || wasImpossible is not null)
        {
            Begin(isRepair: next.Schedule is not null, wasImpossible?.Options.TimeLimit ?? TimeForRepair, allowLate: next.IsLate);
        }
    });

    /// <summary>Saves what has happened, and proposes a repair if that calls for one. Discarding the repair keeps the record.</summary>
    public void Record(PlanState seen, Edit edit) => Change(() =>
    {
        if (Save(seen, edit, isTried: Plan.Last.IsTentative) is { Schedule: not null } next && !Plan.IsSettled)
        {
            CatchUp();
            Begin(isRepair: true, TimeForRepair, allowLate: next.IsLate);
        }
    });

    public void Undo(PlanState seen) => Change(seen, () =>
    {
        AskIfAnotherMade(Plan.CanUndo ? Plan.Last : throw new RefusedException("There is nothing to undo."));
        AskIfAnotherDecides();
        MoveTo(Plan.Position - 1);
    });

    public void Redo(PlanState seen) => Change(seen, () =>
    {
        AskIfAnotherDecides();
        MoveTo(Plan.Redo?.Position ?? throw new RefusedException("There is nothing to redo."));
    });

    /// <summary>Makes a proposal the schedule. With the edits that led to it, it is one step to undo.</summary>
    public void Accept(PlanState seen, Proposal proposal) => Change(seen, () =>
        Settle(state.Run is { } run && Enum.GetValues<Preference>().Any(kind => run.Offer(kind) == proposal) ? proposal.Result : throw new StaleEditException(Plan.Last.Description), "Repair the schedule"));

    /// <summary>Drops the proposal or conflict, and undoes the edits that led to it.</summary>
    public void Discard(PlanState seen) => Change(seen, () =>
    {
        AskIfAnotherDecides();
        if (Plan.Tentative is [var earliest, ..])
        {
            MoveTo(earliest.Position - 1);
        }
        else
        {
            Become(Plan);
        }
    });

    /// <summary>Keeps the plan under a name, and perhaps makes it the agreed one.</summary>
    public void Keep(PlanState seen, string name, bool publish) => Change(seen, () =>
    {
        if (Plan is not { IsSettled: true, Current.ScheduleText: { } schedule })
        {
            throw new RefusedException("Only a plan with a valid schedule can be kept. Solve or repair it first.");
        }

        store.Keep(Plan, name, schedule, publish);
        state = state with { Plan = Reload(Plan.Current) };
    });

    public void Publish(PlanState seen, NamedVersion version) => Change(seen, () =>
    {
        store.Publish(Plan, version);
        state = state with { Plan = Reload(Plan.Current) };
    });

    public void Restore(PlanState seen, NamedVersion version) => Change(seen, () =>
    {
        AskIfAnotherDecides();
        Push($"Go back to {Phrases.Quote(version.Name)}", store.Version(Plan.Id, version.Id) ?? throw new RefusedException("That version is gone."), isTentative: false);
    });

    private Snapshot Save(PlanState seen, Edit edit, bool isTried)
    {
        var next = isTried ? CaughtUp(Edited(seen, edit)) : Edited(seen, edit);
        AskIfAnotherDecides();
        var remark = PastEdits.Remark(Plan.Current, next, isTried ? next.Now : Math.Max(next.Now, NowLine));
        Push(edit.Description, next, isTentative: isTried && next.Schedule is not null);
        state = state with { Remark = remark };
        return next;
    }

    // A schedule or a version that came in meanwhile does not make an edit to the problem stale.
    private Snapshot Edited(PlanState seen, Edit edit) =>
        seen.Current.ProblemText == Plan.Current.ProblemText ? edit.ApplyTo(Plan.Current) : throw new StaleEditException(Plan.Last.Description);

    private void Settle(SolveResult result, string description)
    {
        var tried = Plan.Tentative;
        var next = Plan.Current.With(result);
        store.Push(Plan, Plan.Position - tried.Count, tried.Count == 0 ? description : string.Join("; ", tried.Select(step => step.Description)), next, isTentative: false);
        var remark = state.Remark;
        Become(Reload(next));
        state = state with { Remark = remark };
        authors[Plan.Position] = decider;
    }

    private void Push(string description, Snapshot next, bool isTentative)
    {
        store.Push(Plan, Plan.Position, description, next, isTentative, taking);
        Become(Reload(next));
        authors[Plan.Position] = caller?.Browser;
    }

    private void MoveTo(int position)
    {
        Become(Reload(store.MoveTo(Plan, position)));
        ResumeRepair();
    }

    private PlanState Reload(Snapshot current) => store.Load(Plan.Id, current) ?? throw new RefusedException("The plan is no longer in the database.");

    // Whatever was being solved is about another plan now.
    private void Become(PlanState next)
    {
        state.Run?.Stop();
        state = new MeetingState(next, null);
    }

    private void Change(PlanState seen, Action change) => Change(() =>
    {
        if (seen.Revision != Plan.Revision)
        {
            throw new StaleEditException(Plan.Last.Description);
        }

        change();
    });

    private void Change(Action change)
    {
        lock (gate)
        {
            change();
        }

        Changed?.Invoke();
    }
}

/// <summary>A plan, and the solve or repair that is about it, if any.</summary>
internal sealed record MeetingState(PlanState Plan, SolveJob? Run)
{
    /// <summary>Whether the last edit was saved without a proposal, because the schedule suited it already.</summary>
    public bool NeededNoRepair { get; init; }

    /// <summary>What the planner must hear about the last edit, if anything.</summary>
    public string? Remark { get; init; }
}
