using Fermata.Formats.Projects;

namespace Fermata.Formats.ProjectImports;

/// <summary>Settles the present time, and what is done or under way at it. A planner's program allows records after it, and work to come before it.</summary>
internal static class ProgressImport
{
    /// <summary>The present time, or null if the plan has not begun.</summary>
    public static int? Now(ProjectPlan plan, IReadOnlyCollection<ProjectTask> tasks, ImportNotes notes)
    {
        if (tasks.Max(task => task.ActualFinish ?? task.ActualStart) is { } lastRecord)
        {
            if (plan.StatusDate is { } stated)
            {
                return stated;
            }

            // Without a status date nothing in the file is overdue, so the present lies before all the work that is left.
            var guess = Math.Min(lastRecord, tasks.Min(BeginningOfRest) ?? lastRecord);
            var basis = guess == lastRecord ? "the last actual date" : "the start of the earliest unfinished work";
            notes.Add($"plans with progress but no status date, for which {basis} stands", TimeText(guess));
            return guess;
        }

        // MS Project's status date moves no work by itself, and is often left over from a template.
        if (plan is { OutOfSequence: OutOfSequence.AsDated, StatusDate: { } status } && tasks.Any(task => task.Start < status))
        {
            notes.Add("status dates in plans without progress, left out", TimeText(status));
            return null;
        }

        return plan.StatusDate > plan.Start ? plan.StatusDate : null;
    }

    /// <param name="isNowStated">Whether the present time is the file's own, and not a guess.</param>
    public static void Record(ImportedTask task, int now, bool isNowStated, ImportNotes notes)
    {
        var source = task.Source;
        if (source.ActualStart is not { } actualStart)
        {
            return;
        }

        // A status date is often a midnight, and the morning after it is the same time.
        int Recorded(int time) => time > now && task.Calendar.Between(now, time) == 0 ? now : time;
        var (start, finish) = (Recorded(actualStart), source.ActualFinish is { } actualFinish ? Recorded(actualFinish) : default(int?));
        task.ActualStart = start <= now ? start : null;
        task.ActualFinish = finish <= now ? finish : null;
        task.IsTickedOff = task.IsDoneAhead && !isNowStated;
        if (task.IsTickedOff)
        {
            notes.Add("tasks ticked off after that time, which are listed as work to come but take no resources", source.Label);
        }
        else if (start > now || finish > now)
        {
            notes.Add("tasks with actual dates after the status date, whose later work is planned again", source.Label);
        }

        var stop = source.ActualFinish ?? source.Stop ?? (isNowStated ? null : BeginningOfRest(source));
        var recordedAhead = Math.Max(0, task.Calendar.Between(Math.Max(start, now), stop ?? now));
        task.Remaining = task.IsDone ? 0 : (int)Math.Min(recordedAhead + (source.ActualFinish is null ? source.Remaining : 0), ProjectTime.Longest);
        task.StatedRestart = recordedAhead > 0 || task.IsDoneAhead ? Math.Max(start, now) : source.Resume;
        if (start > now)
        {
            // The actual start takes the place of the constraints on it. P6 may have the work left go on before that.
            task.StatedRestart ??= start;
            task.Limits.RemoveAll(limit => task.IsDoneAhead || !limit.IsOnFinish || limit.Kind == LimitKind.NotBefore);
            task.Limits.Add(new(LimitKind.NotBefore, IsOnFinish: false, Math.Min(start, task.StatedRestart.Value)));
        }
    }

    /// <summary>Counts the work that cannot stay where the file has it, because of the present time.</summary>
    public static void NoteMoves(IEnumerable<ImportedTask> tasks, int now, ImportNotes notes)
    {
        foreach (var task in tasks.Where(task => !task.IsDone))
        {
            var stated = task.IsUnderWay ? task.Source.Resume : task.Source.Start;
            if (stated is { } time && task.Calendar.Between(time, now) > 0)
            {
                notes.Add("unfinished tasks that the file has before the status date, moved after it", task.Source.Label);
            }
            else if (task.IsUnderWay && stated is { } resume && task.Calendar.Between(Math.Max(task.EarlyStart, task.Source.Stop ?? 0), resume) > 0)
            {
                notes.Add("begun tasks that resume later in the file, which go on as soon as they can", task.Source.Label);
            }
        }
    }

    /// <summary>When the file has a task's unfinished work begin; null if it has none, or does not say.</summary>
    private static int? BeginningOfRest(ProjectTask task) => task switch
    {
        { ActualFinish: not null } => null,
        { ActualStart: null } => task.Start,
        { Resume: null, Stop: null, Finish: { } finish, ActualStart: { } start } => Math.Max(start, task.Calendar.Add(finish, -task.Remaining)),
        _ => task.Resume ?? task.Stop,
    };

    private static string TimeText(int time) => ProjectTime.Value(time).ToString().Replace('T', ' ');
}
