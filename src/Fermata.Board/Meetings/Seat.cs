using Fermata.Board.Editing;
using Fermata.Board.Plans;
using Fermata.Board.Running;
using Fermata.Board.Storage;

namespace Fermata.Board.Meetings;

/// <summary>
/// The commands of one author on a meeting. Each takes the plan as its author saw it. One whose work is already done does nothing,
/// so a click that arrives twice is one action. A command that would destroy another planner's work is asked about first.
/// </summary>
internal sealed partial class Seat(Meeting meeting, Author author, bool hasConsented)
{
    public Meeting Meeting => meeting;

    public Author Author => author;

    public MeetingState State => meeting.State;

    private PlanState Plan => meeting.State.Plan;

    private string Undecided => Plan.Tried.Count > 0
        ? $"a change ({string.Join("; ", Plan.Tried.Select(edit => edit.Step.Description))})"
        : "a new schedule";

    /// <summary>
    /// Saves an edit.
    /// The schedule stays as it is, whether or not it still fits, and what is being tried or solved starts again on top of it.
    /// </summary>
    public void Edit(PlanState seen, Edit edit) => Do(() =>
    {
        edit = meeting.Site?.Suited(meeting, seen, edit) ?? edit;
        var before = Plan;
        var entries = Statements.InEdit(seen.Week, edit.Document, before.Week.Now);
        entries.AddRange(Statements.OfNotBegun(before.Week, [.. edit.NotBegun.Except(entries.Select(entry => entry.Activity))]));
        var change = Patch(seen, edit) is { } patch ? Saving(patch, edit) : new PlanChange();
        if (change is { Draft: null, Tried: null } && entries.Count == 0)
        {
            meeting.Show(state => edit.Remark is null ? state : state with { Remark = edit.Remark });
            return;
        }

        CommitAndGoOn(change with { Entries = entries });
        Remark(before, edit);
    }, seen);

    /// <summary>
    /// Tries an edit, and has the schedule repaired for the planner to accept or discard. What it says has happened is recorded at once.
    /// </summary>
    public void Try(PlanState seen, Edit edit) => Do(() =>
    {
        edit = meeting.Site?.Suited(meeting, seen, edit) ?? edit;
        var (before, impossible) = (Plan, State.Run is { Conflict: not null } run ? run : null);
        var entries = Statements.InEdit(seen.Week, edit.Document, before.Week.Now).Concat(edit.Entries).ToList();
        var patch = Patch(seen, edit);
        var text = before.Week.Sources.Draft.Plan.ProblemText;
        var changed = patch?.ApplyTo(text) is { } document && Formats.Json.ProblemJsonWriter.ToText(document) != text ? document : null;
        if (changed is null && entries.Count == 0 && State.IsDeciding)
        {
            return;
        }

        AskIfAnotherDecides();
        var change = new PlanChange { Entries = entries };
        if (patch is not null && changed is not null)
        {
            // Without a schedule there is nothing to repair, and so nothing to decide.
            change = before.Current.Schedule is null
                ? Saving(patch, edit) with { Entries = entries }
                : change with { Tried = Joining(patch, edit) };
        }

        meeting.Commit(author, change);
        Remark(before, edit);
        if (Plan.Current.Schedule is not null)
        {
            meeting.Repair(author);
        }
        else if (impossible is not null)
        {
            meeting.Begin(author, impossible.Request);
        }
    }, seen);

    public void Undo(PlanState seen) => Do(() =>
    {
        if (IsRepeat(nameof(Undo), seen))
        {
            return;
        }

        var step = Plan.Undo ?? throw new RefusedException("There is nothing to undo.");
        RefuseUnless(step == seen.Undo);
        var isFromElsewhere = step.Author is { } maker && maker.Window != author.Window;
        Ask(isFromElsewhere, $"The last change ({step.Description}) was not made in this window.", "Undo it");
        if (Plan.Tried is [.., var tried] && tried.Step == step)
        {
            meeting.Commit(author, new PlanChange { Tried = [.. Plan.Tried.SkipLast(1)] });
            meeting.ResumeRepair();
        }
        else
        {
            MoveTo(step.Position - 1);
        }

        Done(nameof(Undo), seen);
    });

    public void Redo(PlanState seen) => Do(() =>
    {
        if (!IsRepeat(nameof(Redo), seen))
        {
            RefuseUnless(Plan.Redo == seen.Redo);
            MoveTo(Plan.Redo?.Position ?? throw new RefusedException("There is nothing to redo."));
            Done(nameof(Redo), seen);
        }
    });

    /// <summary>Solves afresh, and saves the best schedule when the time is up or it is stopped.</summary>
    /// <param name="isAfresh">See <see cref="SolveOrder.IsAfresh"/>.</param>
    /// <param name="confidence">See <see cref="SolveOptions.Confidence"/>.</param>
    public void Solve(TimeSpan limit, bool allowLate = false, bool isAfresh = false, int? confidence = null) => Do(() =>
    {
        if (State.Run is { IsBusy: true, IsRepair: false, SideBySide: null } run
            && (run.Author, run.Request.IsAfresh, run.Request.Confidence) == (author, isAfresh, confidence))
        {
            return;
        }

        AskIfAnotherDecides();
        Ask(
            Plan.Tried.Count > 0 || State.Run is { HasOffer: true },
            $"You have not yet accepted or discarded {Undecided}. "
                + "Solving keeps what you changed, may rearrange all the work, and saves the result.",
            "Solve afresh");
        meeting.Begin(author, new SolveOrder(IsRepair: false, limit, allowLate) { IsAfresh = isAfresh, Confidence = confidence });
    });

    /// <summary>Has several schedules solved that each put something else first, for the planner to accept one of or discard.</summary>
    public void SolveSideBySide(TimeSpan limit) => Do(() =>
    {
        if (State.Run is { IsBusy: true, SideBySide: not null })
        {
            return;
        }

        AskIfAnotherDecides();
        meeting.Show(state => state with { Remark = null });
        meeting.Begin(author, new SolveOrder(IsRepair: false, limit, State.Run?.Options.AllowLate ?? false) { IsSideBySide = true });
    });

    /// <summary>Proposes repairs for a schedule that edits or events have overtaken.</summary>
    public void Repair(bool allowLate = false) => Do(() =>
    {
        AskIfAnotherDecides();
        meeting.Repair(author, allowLate);
    });

    /// <summary>
    /// Makes a proposal the schedule. With the edits that led to it, it is one step to undo.
    /// If the week has moved on so that it no longer holds, a new one is proposed instead.
    /// </summary>
    public void Accept(PlanState seen, Proposal proposal) => Do(() =>
    {
        // An offer that came too late changes nothing, so only the offer itself tells the next one from a second click.
        var command = $"{nameof(Accept)} {System.Runtime.CompilerServices.RuntimeHelpers.GetHashCode(proposal)}";
        if (IsRepeat(command, seen))
        {
            return;
        }

        var run = State.Run ?? throw Stale();
        if (run.SideBySide?.Of(proposal) is { } alternative)
        {
            AcceptAlternative(run, alternative, proposal);
        }
        else
        {
            RefuseUnless(Enum.GetValues<Preference>().Any(kind => run.Offer(kind) == proposal));
            AcceptRepair(run, proposal);
        }

        Done(command, seen);
    });

    /// <summary>Drops the proposal or conflict, and the edits that led to it.</summary>
    public void Discard(PlanState seen) => Do(() =>
    {
        if (State is { Run: null, Plan.Tried: [] })
        {
            return;
        }

        RefuseUnless(Plan.Tried.Count <= seen.Tried.Count);
        AskIfAnotherDecides();
        meeting.Commit(author, new PlanChange { Tried = [] });
    });

    private static PlanPatch? Patch(PlanState seen, Edit edit)
    {
        var before = seen.Week.Sources.Draft.Plan.ProblemText;
        var after = Formats.Json.ProblemJsonWriter.ToText(StoredJob.WithoutStandIns(edit.Document, seen.Week).WithoutProgress());
        return before == after ? null : PlanPatch.Between(before, after);
    }

    private void AcceptRepair(SolveJob run, Proposal proposal)
    {
        if (!meeting.TrySettle(author, run, proposal.Result, run.OffersGiven ? "Take the proposed schedule" : "Repair the schedule"))
        {
            meeting.Repair(author, run.Options.AllowLate);
            SayTooLate("Here is a repair from where things stand now.");
        }
    }

    // Its settings come with it, so that later solves and repairs are after the same.
    private void AcceptAlternative(SolveJob run, Alternative alternative, Proposal proposal)
    {
        if (!meeting.TrySettle(author, run, proposal.Result, $"Take the schedule {Phrases.Quote(alternative.Name)}", alternative.Matters))
        {
            meeting.Begin(author, run.Request);
            SayTooLate("The schedules are solved again from where things stand now.");
        }
    }

    private void SayTooLate(string next) =>
        meeting.Show(state => state with { Remark = $"The week has moved on since that was proposed, so it was not saved. {next}" });

    /// <param name="seen">For a command that may clash with another planner's, who is then told too.</param>
    private void Do(Action command, PlanState? seen = null) => meeting.Exclusively(() =>
    {
        try
        {
            meeting.CatchUp();
            command();
        }
        catch (ClashException clash) when (seen is not null)
        {
            throw Told(clash, seen);
        }
    });

    // An edit goes into the draft, under what is being tried. One that builds on a tried change can only share its fate.
    private PlanChange Saving(PlanPatch patch, Edit edit)
    {
        var (saved, week) = Plan;
        if (saved.Tried.Count > 0)
        {
            _ = patch.ApplyTo(week.Sources.Draft.Plan.ProblemText);
        }

        try
        {
            var next = (edit with { Document = patch.ApplyTo(saved.Draft.Plan.ProblemText) }).ApplyTo(saved.Draft.Plan);
            var draft = saved.Draft with { Plan = next };
            if (next.ProblemText == saved.Draft.Plan.ProblemText && saved.Tried.Count == 0)
            {
                return new PlanChange();
            }

            var isIndependent = next.ProblemText != saved.Draft.Plan.ProblemText
                && Trials.Replay(draft, saved.Tried).Played.Count == saved.Tried.Count;
            return isIndependent
                ? new PlanChange { Draft = draft, Description = edit.Description }
                : new PlanChange { Tried = Joining(patch, edit) };
        }
        catch (ClashException) when (saved.Tried.Count > 0)
        {
            return new PlanChange { Tried = Joining(patch, edit) };
        }
    }

    private List<TriedEdit> Joining(PlanPatch patch, Edit edit) =>
        [.. Plan.Tried, new TriedEdit(new Step(Plan.Saved.Position, edit.Description, author), patch)];

    private void Remark(PlanState before, Edit edit)
    {
        var asked = edit.Document.Activities.Select(entry => entry.Id).ToHashSet();
        var stay = Plan.Current.Problem.Activities.Where(activity => activity.Routine is null)
            .Where(activity => !asked.Contains(activity.Id) && Plan.Week.Job(activity.Id).Worked.Count > 0)
            .Where(activity => !Plan.Week.Sources.Draft.Plan.Document.Activities.Any(entry => entry.Id == activity.Id)).ToList();
        var remark = stay.Count == 0
            ? PastEdits.Remark(before.Current, Plan.Current, Plan.Week.Now)
            : $"Work is recorded on {Phrases.List(stay.Select(activity => activity.Label()), 4)}, which therefore stays in this week. "
                + "If the record is wrong, strike it out in the bar's panel.";
        meeting.Show(state => state with { Remark = edit.Remark ?? remark ?? state.Remark });
    }

    // What was open before a command goes on with the plan as it is after it.
    private void CommitAndGoOn(PlanChange change)
    {
        // The commit stops the run, which may then end at any moment.
        var run = State.Run;
        var wasSolving = run is { IsBusy: true, IsRepair: false };
        meeting.Commit(author, change);
        if (wasSolving && run is not null)
        {
            meeting.Begin(run.Author, run.Request);
        }
        else if (Plan.Tried.Count > 0 || (run is { IsRepair: true } && !Plan.IsSettled))
        {
            meeting.Repair(run?.Author ?? author, run?.Options.AllowLate ?? false);
        }
    }

    private void MoveTo(int position)
    {
        if (Plan.Tried.Count == 0)
        {
            AskIfAnotherDecides();
        }

        meeting.Commit(author, new PlanChange { Draft = meeting.Store.DraftAt(Plan.Id, position), Position = position });
        meeting.ResumeRepair();
    }
}
