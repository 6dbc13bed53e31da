using Fermata.Board.Charts;
using Fermata.Board.Plans;
using Fermata.Board.Running;

namespace Fermata.Board.Pages.Timeline;

/// <summary>How each activity stands, as a style and in words: in trouble, changed, done, under way, overdue or late.</summary>
internal sealed class BarStates(ChartScene scene)
{
    private ScheduleView View => scene.View;

    /// <summary>"marked" for trouble, "changed" for a proposal's change, or null.</summary>
    public string? Highlight(string id)
    {
        if (View.Marked.Contains(id) && (View.Conflict is not null || !IsUnconfirmed(id)))
        {
            return "marked";
        }

        return View.ChangeOf.ContainsKey(id) ? "changed" : null;
    }

    /// <summary>
    /// "done" if somebody has said so, "past" if it is only taken as done, "missed" if it does not count though
    /// its time has come, "under-way", or null.
    /// </summary>
    public string? Progress(PlannedActivity work) => scene.Week?.Job(work.Activity.Id) switch
    {
        { Basis: Basis.Missed } => work.Start < scene.Now ? "missed" : null,
        { Status: ProgressStatus.Done, Basis: Basis.Assumed } => "past",
        { Status: ProgressStatus.Done } => "done",
        { Status: ProgressStatus.UnderWay } => "under-way",
        _ => null,
    };

    /// <summary>"overdue" if it is unfinished although its due time or deadline has come, "late" if it will be, or null.</summary>
    public string? Delay(PlannedActivity work) => Progress(work) is "done" or "past" ? null
        : scene.Now > 0 && (work.Activity.Due <= scene.Now || work.Activity.Deadline <= scene.Now) ? "overdue"
        : work.IsLate ? "late"
        : null;

    /// <summary>The share of its work that is behind it. Unfinished work never rounds up to all.</summary>
    public string ShareDone(PlannedActivity work)
    {
        var (done, all) = (work.Runs.Sum(run => run.Overlap(0, View.Timetable.Now)), work.Runs.Length());
        return Svg.Percent(Math.Min(0.99, (double)done / Math.Max(1, all)));
    }

    /// <summary>A word or two, so that nothing is told by colour alone.</summary>
    public string Note(PlannedActivity work)
    {
        var id = work.Activity.Id;
        if (Progress(work) == "missed" && View.Conflict is null)
        {
            return "Not confirmed";
        }

        if (IsUnconfirmed(id) && scene.Week?.Job(id).Waiting is not null && View.Conflict is null)
        {
            return "Reported";
        }

        return View.Marked.Contains(id) ? (View.Conflict is not null ? "Conflict" : work.End > work.Activity.Deadline ? "Late" : "Clash")
            : View.ChangeOf.TryGetValue(id, out var change) ? (View.Timetable.Wording.Heading(change) is var heading && heading == ChangeMessages.FromBacklog ? "From backlog" : heading)
            : (Progress(work), Delay(work)) switch
            {
                ("done", _) => "Done",
                ("past", _) => "Past",
                ("under-way", null) => $"{ShareDone(work)} done",
                ("under-way", var delay) => $"{(delay == "late" ? "Late" : "Overdue")}, {ShareDone(work)}",
                (_, "overdue") => "Overdue",
                (_, "late") => "Late",
                _ => View.Stated[id].Pin is not null ? "Pinned" : "",
            };
    }

    // Also while a report on it waits, as the schedule does not go by that yet.
    private bool IsUnconfirmed(string id) => scene.Week?.Current.Missed.Contains(id) == true;
}
