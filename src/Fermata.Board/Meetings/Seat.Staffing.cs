using Fermata.Board.Editing;
using Fermata.Board.Plans;
using Fermata.Board.Running;
using Fermata.Board.Storage;

namespace Fermata.Board.Meetings;

internal sealed partial class Seat
{
    /// <summary>Tries the people whom a study found, with its schedule for them, for the planner to accept or discard.</summary>
    public void TryPeople(StaffingStudy study, IReadOnlyList<AddedPerson> added, Schedule schedule) => Do(() =>
    {
        if (!meeting.IsCurrent(study))
        {
            throw new RefusedException("The plan has changed since that was worked out. Ask again.");
        }

        AskIfAnotherDecides();
        var edit = new Edits(study.Plan.Current).Add(added);
        List<TriedEdit> tried = [.. study.Plan.Tried];
        if (added.Count > 0 && Patch(study.Plan, edit) is { } patch)
        {
            meeting.TriedPeople = new TriedEdit(new Step(Plan.Saved.Position, edit.Description, author), patch);
            tried.Add(meeting.TriedPeople);
        }

        meeting.Commit(author, new PlanChange { Tried = tried });
        meeting.Propose(author, schedule);
    });
}
