using Fermata.Formats.Exports;
using Fermata.Formats.Projects;

namespace Fermata.Formats.ProjectReturns;

/// <summary>Puts new dates, durations and progress into the tasks of MS Project XML.</summary>
internal static class TaskEdits
{
    // Project works these out afresh, and until then they would contradict the new dates.
    private static readonly string[] Outdated =
        ["LateStart", "LateFinish", "StartVariance", "FinishVariance", "FreeSlack", "TotalSlack", "StartSlack", "FinishSlack"];

    public static void Move(MspdiRow row, ReturnedTask task, Remarks remarks)
    {
        SetDates(row, new(task.Start, task.Finish));
        var source = task.Source;
        var doneBefore = task.WasBegun ? row.Minutes("ActualDuration") ?? Math.Max(0, source.Duration - source.Remaining) : 0;
        var (done, left) = (task.Runs.Before(task.DoneUntil), task.Runs.From(task.DoneUntil));
        if (task.Runs.Length() != source.Remaining || row["Duration"] is null)
        {
            SetDuration(row, doneBefore + task.Runs.Length());
        }

        if (task.HasBegun || row["RemainingDuration"] is not null)
        {
            row.SetMinutes("RemainingDuration", left.Length());
        }

        if (task.HasNewProgress || (task.WasBegun && task.IsResized))
        {
            Record(row, task, doneBefore + done.Length(), left.Length());
        }

        if (task.HasBegun)
        {
            row.SetTime("Stop", task.IsDone ? task.Finish : StopOf(task, done));
            row.SetTime("Resume", left is [var next, ..] ? next.Start : task.Finish);
        }

        if (task.HasNewProgress)
        {
            remarks.Add("These have work before the plan's Now, which goes into the file as actual work", source.Label);
        }

        if (Spans.Merge(task.Calendars.Append(source.Calendar).SelectMany(left.OpenIn)).Length() < left.Length())
        {
            remarks.Add("These are planned outside the file's working time, so Project will finish them later", source.Label);
        }
    }

    public static void MoveSummary(MspdiRow row, PeriodSpan dates, WorkTime calendar)
    {
        SetDates(row, dates);
        if (row.Minutes("Duration") is not { } before)
        {
            return;
        }

        // Project gives a summary the same share of actual duration as its tasks have, whatever its length.
        var duration = calendar.Between(dates.Start, dates.End);
        var actual = row.Minutes("ActualDuration") ?? 0;
        var growth = before > 0 ? Math.Round(actual * duration / before) - actual : 0;
        SetDuration(row, duration);
        row.AddMinutes("ActualDuration", growth);
        row.AddMinutes("RemainingDuration", duration - before - growth);
    }

    /// <summary>A share in whole percent, which is 100 only if nothing is left.</summary>
    public static long Percent(double done, double left) => left <= 0 ? 100 : (long)Math.Min(99, Math.Round(100 * done / (done + left)));

    private static int StopOf(ReturnedTask task, List<PeriodSpan> done)
    {
        var source = task.Source;
        if (done is [.., var last])
        {
            return last.End;
        }

        var worked = task.WasBegun ? Math.Max(0, source.Duration - source.Remaining) : 0;
        return source.Stop ?? Math.Clamp(source.Calendar.Add(task.Start, worked), task.Start, Math.Max(task.Start, task.GoesOnFrom));
    }

    private static void SetDates(MspdiRow row, PeriodSpan dates)
    {
        row.SetTime("Start", dates.Start);
        row.SetTime("Finish", dates.End);
        row.RefreshTime("ManualStart", dates.Start);
        row.RefreshTime("ManualFinish", dates.End);
        row.RefreshTime("EarlyStart", dates.Start);
        row.RefreshTime("EarlyFinish", dates.End);
        row.Remove(Outdated);
    }

    private static void SetDuration(MspdiRow row, double minutes)
    {
        row.SetMinutes("Duration", minutes);
        if (row["ManualDuration"] is not null)
        {
            row.SetMinutes("ManualDuration", minutes);
        }
    }

    private static void Record(MspdiRow row, ReturnedTask task, double done, double left)
    {
        row.SetTime("ActualStart", task.Start);
        row.SetMinutes("ActualDuration", done);
        row.Set("PercentComplete", task.IsDone ? 100 : Math.Min(99, Percent(done, left)));
        if (task.IsDone)
        {
            row.SetTime("ActualFinish", task.Finish);
        }
    }
}
