using Fermata.Board.Records;

namespace Fermata.Board.Running;

/// <summary>How long a week's finished jobs really took, each as a multiple of its estimate. Only working time counts.</summary>
internal static class TakenTimes
{
    public static List<double> Of(WeekState week) =>
        [.. week.Sources.Draft.Plan.Problem.Activities.Select(activity => Ratio(week, activity)).OfType<double>()];

    private static double? Ratio(WeekState week, Activity activity)
    {
        // Of work that was begun in an earlier week, this one knows only the rest. A bare date says nothing of hours.
        if (week.Record.Facts.GetValueOrDefault(activity.Id) is not { Status: ProgressStatus.Done, Length: null } facts
            || facts is not { Start.Time: { Form: not TimeForm.Date } start, End.Time: { Form: not TimeForm.Date } end })
        {
            return null;
        }

        var state = week.Job(activity.Id);
        var estimate = activity.Modes.FirstOrDefault(mode => mode.Id == state.Mode)?.Duration ?? activity.Duration;
        var periods = Stints.Length(state.Worked);
        if (estimate == 0 || periods == 0 || WasOnlyConfirmed(week.Record, activity.Id, facts, periods == estimate))
        {
            return null;
        }

        // The plan rounds the record's times to its steps, which would make short jobs look longer than they were.
        var head = state.Worked[0].Start - week.Times.Exact(start);
        var tail = week.Times.Exact(end) - state.Worked[^1].End;
        var taken = periods + WithinStep(head) + WithinStep(tail);
        return taken > 0 ? taken / estimate : null;
    }

    private static double WithinStep(double periods) => Math.Abs(periods) < 1 ? periods : 0;

    // A planner's click on work whose time has passed records the plan's own end, which nobody has measured. So can a tap.
    private static bool WasOnlyConfirmed(WeekRecord record, string id, JobFacts facts, bool tookItsEstimate)
    {
        var done = record.Of(id).LastOrDefault(entry => entry.Kind == EntryKind.Done && record.StateOf(entry) == EntryState.TakenIn);
        if (done is not { Source: EntrySource.Planner })
        {
            return done?.IsTappedAsPlanned == true;
        }

        var planned = facts.Planned?.Stints;
        var endsAsPlanned = planned?[^1].End == done.At;
        return done.Start is { } start ? endsAsPlanned && planned?[0].Start == start : endsAsPlanned || tookItsEstimate;
    }
}
