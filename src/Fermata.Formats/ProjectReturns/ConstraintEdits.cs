using Fermata.Formats.Projects;

namespace Fermata.Formats.ProjectReturns;

/// <summary>
/// Keeps Project from moving a task off its new start. One that its links or its own constraint hold there gets no new constraint.
/// </summary>
/// <param name="datesOf">A task's dates in the new file, if it has any.</param>
internal sealed class ConstraintEdits(int projectStart, Func<ProjectTask, PeriodSpan?> datesOf, Remarks remarks)
{
    private enum DateConstraint
    {
        AsSoonAsPossible,
        AsLateAsPossible,
        MustStartOn,
        MustFinishOn,
        StartNoEarlierThan,
        StartNoLaterThan,
        FinishNoEarlierThan,
        FinishNoLaterThan,
    }

    /// <param name="task">One that has not begun.</param>
    public void Hold(MspdiRow row, ReturnedTask task)
    {
        row.Clear("LevelingDelay");
        var type = (DateConstraint)(row.Number("ConstraintType") ?? 0);
        var date = row.Time("ConstraintDate");
        if (row.Flag("Manual") == true || (Allows(type, date, task) && IsHeld(task)))
        {
            return;
        }

        if (type is not (DateConstraint.AsSoonAsPossible or DateConstraint.StartNoEarlierThan or DateConstraint.FinishNoEarlierThan))
        {
            remarks.Add(
                "These had a constraint that cannot stand beside the new one. Its latest date, if it had one, is now a deadline",
                task.Source.Label);
            KeepAsDeadline(row, type, date, task);
        }

        // A start at closing time would be moved to the next morning.
        var isClosingMilestone = task.Runs.Count == 0 && task.Source.Calendar.NextOpen(task.Start) > task.Start;
        row.Set("ConstraintType", (int)(isClosingMilestone ? DateConstraint.FinishNoEarlierThan : DateConstraint.StartNoEarlierThan));
        row.SetTime("ConstraintDate", task.Start);
    }

    /// <summary>Whether a constraint lets the task be as late as it is.</summary>
    private static bool Allows(DateConstraint type, int? date, ReturnedTask task) => (type, date) switch
    {
        (DateConstraint.AsLateAsPossible, _) => false,
        (DateConstraint.MustStartOn or DateConstraint.StartNoLaterThan, { } latest) =>
            task.Start <= latest || task.HasNoWorkBetween(latest, task.Start),
        (DateConstraint.MustFinishOn or DateConstraint.FinishNoLaterThan, { } latest) => task.Finish <= latest,
        _ => true,
    };

    private static void KeepAsDeadline(MspdiRow row, DateConstraint type, int? date, ReturnedTask task)
    {
        if (type == DateConstraint.AsLateAsPossible || date is not { } latest)
        {
            return;
        }

        var isOnStart = type is DateConstraint.MustStartOn or DateConstraint.StartNoLaterThan;
        var finish = isOnStart && task.Source.Remaining > 0 ? task.Source.Calendar.Add(latest, task.Source.Remaining) : latest;
        row.SetTime("Deadline", Math.Min(finish, row.Time("Deadline") ?? finish));
    }

    private bool IsHeld(ReturnedTask task)
    {
        var (start, finish) = EarliestOf(task.Source);
        if (task.Runs.Count == 0)
        {
            return Math.Max(start, finish ?? 0) == task.Start;
        }

        var isHeldAtStart = task.HasNoWorkBetween(start, task.Start);
        var isHeldAtFinish = finish is { } earliest && !task.Pauses && task.HasNoWorkBetween(earliest, task.Finish);
        var isPushedLater = (!isHeldAtStart && start > task.Start) || (!isHeldAtFinish && finish > task.Finish);
        return (isHeldAtStart || isHeldAtFinish) && !isPushedLater;
    }

    /// <summary>
    /// The earliest start and finish that the file's links and constraints allow, counting only those whose effect is certain.
    /// </summary>
    private (int Start, int? Finish) EarliestOf(ProjectTask task)
    {
        List<(bool IsOnFinish, int Time)> limits = [(false, projectStart)];
        for (var owner = task; owner is not null; owner = owner.Parent)
        {
            var own = owner.Limits.Where(limit => limit.Kind == LimitKind.NotBefore).Select(limit => (limit.IsOnFinish, limit.Time)).ToList();
            foreach (var link in owner.Links.Where(link => !(link.Predecessor.IsSummary && link.IsFromStart)))
            {
                if (datesOf(link.Predecessor) is { } before)
                {
                    own.Add((!link.IsToStart, link.Earliest(link.IsFromStart ? before.Start : before.End)));
                }
            }

            limits.AddRange(own.Where(limit => owner == task || !limit.IsOnFinish));
        }

        var earliestStart = limits.Where(limit => !limit.IsOnFinish).Max(limit => limit.Time);
        var earliestFinish = limits.Where(limit => limit.IsOnFinish).Max(limit => (int?)limit.Time);
        return (earliestStart, earliestFinish);
    }
}
