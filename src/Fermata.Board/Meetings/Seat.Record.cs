using Fermata.Board.Plans;
using Fermata.Board.Records;
using Fermata.Board.Running;
using Fermata.Board.Storage;

namespace Fermata.Board.Meetings;

// What has happened goes into the record. No undo takes it out again: a wrong entry is struck out by another.
internal sealed partial class Seat
{
    /// <summary>One click on a job: see <see cref="Answers.Click"/>. Reports on it that wait are taken in first, as they came first.</summary>
    /// <param name="repairs">Whether a repair is proposed if one is needed.</param>
    public void Say(PlanState seen, string activity, EntryKind kind, int extra = 0, bool repairs = true) => Do(() =>
    {
        var command = $"{kind} {activity}";
        if (IsRepeat(command, seen))
        {
            return;
        }

        var waiting = meeting.Record.Pending.Where(report => report.Activity == activity);
        List<RecordEntry> takings = [.. waiting.Select(report => report.Verdict(EntryKind.TakenIn))];
        var week = takings.Count == 0 ? Plan.Week : meeting.WeekOf(Plan.Saved, Plan.Week.Sources.Draft, meeting.Record.With(takings));
        var isSaid = kind == EntryKind.Done && week.Job(activity).Said == ProgressStatus.Done;
        Record([.. takings, .. isSaid ? [] : new Answers(week).Click(activity, kind, extra)], repairs);
        Done(command, seen);
    });

    /// <summary>Says of those of some jobs that nobody has spoken of meanwhile that they were done as planned.</summary>
    public void ConfirmAsPlanned(IEnumerable<string> activities) =>
        Do(() => Record(new Answers(Plan.Week).ConfirmAsPlanned(activities), repairs: false));

    /// <summary>Puts the Now line at a period. The work that is planned before it is taken as done.</summary>
    public void SetNow(int now) => Do(() =>
    {
        if (Plan.Tried.Count > 0)
        {
            throw new RefusedException($"Accept or discard {Undecided} first.");
        }

        Record(new Answers(Plan.Week).SetNow(now), repairs: false);
    });

    /// <summary>Has the plan go by those of the reports that still wait, and proposes a repair if one is needed.</summary>
    public void TakeIn(IEnumerable<RecordEntry> reports) => Do(() =>
    {
        var waiting = reports.Where(report => meeting.Record.StateOf(report) == EntryState.Pending);
        Record([.. waiting.Select(report => report.Verdict(EntryKind.TakenIn))], repairs: true);
    });

    /// <summary>Dismisses a report that waits, or strikes out an entry that counts.</summary>
    public void Dismiss(RecordEntry entry) => Do(() =>
    {
        var state = meeting.Record.StateOf(entry);
        if (state == EntryState.Pending)
        {
            meeting.Commit(author, new PlanChange { Entries = [entry.Verdict(EntryKind.Dismissed)] }, keepsRun: true);
        }
        else if (state == EntryState.TakenIn)
        {
            Record([entry.Verdict(EntryKind.Dismissed)], repairs: false);
        }
    });

    private void Record(List<RecordEntry> entries, bool repairs)
    {
        if (entries.Count == 0)
        {
            return;
        }

        CommitAndGoOn(new PlanChange { Entries = entries });
        if (repairs && State.Run is null && Plan.Current.Schedule is not null && !Plan.IsSettled)
        {
            meeting.Repair(author);
        }
    }
}
