using Fermata.Formats.Projects;

namespace Fermata.Formats.ProjectImports;

/// <summary>Keeps, drops or passes on the links of work that began before its predecessors allowed, as the planner's program does.</summary>
internal static class SequenceRules
{
    public static void Apply(IReadOnlyDictionary<ProjectTask, ImportedTask> tasks, OutOfSequence rule, int now, ImportNotes notes)
    {
        if (rule == OutOfSequence.RetainedLogic)
        {
            PassThroughFinishedWork(tasks, now);
        }

        foreach (var task in tasks.Values)
        {
            if (task.Links.RemoveAll(link => IsOvertaken(link, tasks[link.Predecessor], task, rule, now)) > 0)
            {
                notes.Add("tasks that began or ended out of sequence, whose overtaken links are left out", task.Source.Label);
            }
        }
    }

    private static bool IsOvertaken(ProjectLink link, ImportedTask before, ImportedTask task, OutOfSequence rule, int now)
    {
        var since = link.IsFromStart ? before.ActualStart : before.ActualFinish;
        if (task.IsDone)
        {
            return since is null;
        }

        var isKeptInFile = IsKeptInFile(link, task);
        if (isKeptInFile == false && MayBeBrokenInFile(before, task, rule, hasHappened: since is not null))
        {
            return true;
        }

        if (task.ActualStart is not { } start || !link.IsToStart)
        {
            return false;
        }

        // A lead to a start that has happened would tell the predecessor by when to finish, for as long as it still can.
        // Neither program does that.
        if (since is null && link.Lag < 0 && link.Calendar.Between(link.IsFromStart ? now : now + before.Remaining, start) >= link.Lag)
        {
            return true;
        }

        var isBroken = since is not { } time || link.Earliest(time) > start;
        return isBroken && (rule == OutOfSequence.ProgressOverride || (rule == OutOfSequence.AsDated && isKeptInFile is null));
    }

    /// <summary>Whether the file's own dates keep a link for the work that is left; null if it lacks them.</summary>
    private static bool? IsKeptInFile(ProjectLink link, ImportedTask task)
    {
        var since = link.IsFromStart ? link.Predecessor.Start : link.Predecessor.Finish;
        var until = link.IsToStart ? task.StatedRestart : task.Source.Finish;
        return since is { } from && until is { } to ? task.Calendar.Between(to, link.Earliest(from)) <= 0 : null;
    }

    /// <summary>Whether the planner's program lets actual dates overrule a link. Elsewhere, dates that break one are only out of date.</summary>
    /// <param name="hasHappened">Whether the predecessor's end of the link is past, so that only its lag is left.</param>
    private static bool MayBeBrokenInFile(ImportedTask before, ImportedTask task, OutOfSequence rule, bool hasHappened)
    {
        // P6 lets an actual finish after the data date hold nothing up, unless it goes by actual dates.
        if (before.IsDoneAhead && rule is OutOfSequence.RetainedLogic or OutOfSequence.ProgressOverride)
        {
            return true;
        }

        return task.Source.ActualStart is not null
            && (hasHappened || task.IsDoneAhead || rule is OutOfSequence.AsDated or OutOfSequence.ProgressOverride);
    }

    /// <summary>With retained logic, what follows finished work still waits for the unfinished work before it.</summary>
    private static void PassThroughFinishedWork(IReadOnlyDictionary<ProjectTask, ImportedTask> tasks, int now)
    {
        var following = tasks.Values.SelectMany(task => task.Links, (task, link) => (task, link)).ToLookup(pair => pair.link.Predecessor);
        var steps = 0;
        foreach (var open in tasks.Values.Where(task => !IsOver(task)))
        {
            foreach (var (first, link) in following[open.Source].Where(pair => IsOver(pair.task)))
            {
                var seen = new HashSet<ImportedTask> { first };
                for (var finished = new Stack<ImportedTask>([first]); steps < Limits.Links && finished.TryPop(out var done);)
                {
                    foreach (var (next, onward) in following[done.Source].Where(pair => pair.task != open))
                    {
                        steps++;
                        if (!IsOver(next))
                        {
                            next.Links.Add(Joined(link, onward, now));
                        }
                        else if (seen.Add(next))
                        {
                            finished.Push(next);
                        }
                    }
                }
            }
        }
    }

    private static bool IsOver(ImportedTask task) => task.Source.ActualFinish is not null || task is { IsUnderWay: true, Remaining: 0 };

    /// <summary>One link for a link into finished work and a link out of it, with as much of the second's lag as has not yet run out.</summary>
    private static ProjectLink Joined(ProjectLink into, ProjectLink onward, int now)
    {
        var joined = into with { Type = TypeOf(into.IsFromStart, onward.IsToStart) };
        var since = (onward.IsFromStart ? onward.Predecessor.ActualStart : onward.Predecessor.ActualFinish) ?? now;
        var left = onward.LagLeft(since, now);
        return left == 0 ? joined : joined with { Lag = into.Lag + left, Calendar = into.Lag == 0 ? onward.Calendar : into.Calendar };
    }

    private static LinkType TypeOf(bool isFromStart, bool isToStart) => isFromStart
        ? isToStart ? LinkType.StartToStart : LinkType.StartToFinish
        : isToStart ? LinkType.FinishToStart : LinkType.FinishToFinish;
}
