using Fermata.Formats.Projects;

namespace Fermata.Formats.ProjectImports;

/// <summary>
/// Restates the waits of a planner's program that a problem's links do not make: a link counts from an actual start and not from a restart,
/// a milestone has no calendar, and begun work has no release.
/// </summary>
/// <param name="countsLagsFromRestart">See <see cref="ProjectPlan.CountsLagsFromRestart"/>.</param>
internal sealed class Waits(
    IReadOnlyDictionary<ProjectTask, ImportedTask> tasks, TaskCalendars calendars, int now, bool countsLagsFromRestart, ImportNotes notes)
{
    /// <summary>Closes a task's calendar from where its work was broken off to where it goes on.</summary>
    public void Suspend(ImportedTask task)
    {
        var source = task.Source;
        if (source.ActualFinish is not null)
        {
            return;
        }

        if (source.Suspension is { } suspension)
        {
            // The file's dates show whether the work goes on until a suspension that lies ahead.
            var waitsFromNow = source.Resume >= suspension.End;
            Pause(task, waitsFromNow ? Math.Min(now, suspension.Start) : suspension.Start, suspension.End);
        }
        else if (source is { Rules: null, Stop: { } stop, Resume: { } resume })
        {
            // From now on a link may be what it waits for, which is known only once the dates are worked out.
            Pause(task, stop, task.Calendar.Between(now, stop) > 0 ? resume : Math.Min(now, resume));
        }
    }

    /// <summary>
    /// Makes what starts after begun work wait for that to go on. The work goes on so long before its finish as is left of it.
    /// </summary>
    public void FollowRestarts(ImportedTask task)
    {
        // Where the file says when begun work goes on, that stands.
        if (!countsLagsFromRestart || task is { IsUnderWay: true, StatedRestart: not null })
        {
            return;
        }

        foreach (var link in task.Links.FindAll(link => link.Type == LinkType.StartToStart))
        {
            if (tasks[link.Predecessor] is not { IsUnderWay: true, Remaining: > 0, ActualStart: { } began } before)
            {
                continue;
            }

            var wanted = (link with { Lag = link.LagLeft(began, now) }).Earliest(before.EarlyStart);
            if (task.Calendar.Between(Math.Max(now, link.Earliest(began)), wanted) <= 0)
            {
                continue;
            }

            // A lead to a start that has happened would bind the predecessor instead.
            if (task.IsUnderWay)
            {
                Pause(task, now, wanted);
                continue;
            }

            var leadLag = (int)before.Calendar.Between(before.EarlyFinish, wanted);
            var fromFinish = new ProjectLink(link.Predecessor, LinkType.FinishToStart, leadLag, before.Calendar);
            task.Links.Add(fromFinish);
            notes.Add("tasks that start after begun work which has to wait, also linked to its finish with a lead", task.Source.Label);
            if (task.Calendar.Between(fromFinish.Earliest(before.EarlyFinish), wanted) > 0)
            {
                task.Release = Math.Max(task.Release ?? 0, wanted);
            }
        }
    }

    /// <summary>Holds back a task whose early dates are sooner than the planner's program has them.</summary>
    /// <param name="starts">Each link to its start, with the time that this allows.</param>
    /// <returns>Whether its early dates have to be worked out again.</returns>
    public bool Hold(ImportedTask task, IEnumerable<(ProjectLink Link, int Time)> starts)
    {
        if (task.IsUnderWay)
        {
            return HoldUntilResume(task);
        }

        if (task.Source.ActualStart is not null || task.Pin is not null)
        {
            return false;
        }

        return task.Remaining == 0 ? HoldMilestone(task) : HoldAfterLag(task, starts);
    }

    /// <summary>Counts the start milestones that hold a successor only where they stand now, since a release does not move with them.</summary>
    public void NoteLooseMilestones()
    {
        foreach (var task in tasks.Values.Where(task => task is { Remaining: > 0, ActualStart: null }))
        {
            var milestones = task.Links.Select(link => tasks[link.Predecessor])
                .Where(before => before is { Remaining: 0, ActualStart: null, Links.Count: > 0, Source.StandsAtOpening: true });
            if (milestones.Any(milestone => !calendars.Covers(milestone.Calendar, task)))
            {
                notes.Add(
                    "tasks after a start milestone with fewer hours, which may start in its closed time once levelling moves it",
                    task.Source.Label);
            }
        }
    }

    private void Pause(ImportedTask task, int from, int to)
    {
        if (task.Remaining > 0 && calendars.Pause(task, from, to))
        {
            task.MayWait |= task.IsUnderWay && to > now;
            notes.Add("begun tasks that are suspended or resume later, which pause in a calendar of their own", task.Source.Label);
        }
    }

    private bool HoldUntilResume(ImportedTask task)
    {
        if (task is not { Remaining: > 0, Source.Rules: null, StatedRestart: { } resume })
        {
            return false;
        }

        // Where P6 has levelled, the restart is the levelled one and the finish is not.
        var until = task.Source.Finish is { } finish ? Math.Min(resume, task.Calendar.Add(finish, -task.Remaining)) : resume;
        if (task.Calendar.Between(task.EarlyStart, until) <= 0)
        {
            return false;
        }

        Pause(task, now, until);
        return true;
    }

    private bool HoldMilestone(ImportedTask task)
    {
        var opening = task.Calendar.NextOpen(task.EarlyStart);
        var stated = task.Source.Start;

        // A date in the same closed time, be it the file's own or a constraint's, shows at which end of that the milestone stands.
        var isStated = stated >= task.Calendar.Add(opening, 0) && stated <= opening;
        var isPutThere = task.Limits.Exists(limit => limit.Kind == LimitKind.NotBefore && limit.Time == task.EarlyStart);
        var waits = isStated ? stated == opening : task.Source.StandsAtOpening && !isPutThere;
        if (!waits || opening == task.EarlyStart || opening == ProjectTime.Last - 1 || opening > task.Deadline)
        {
            return false;
        }

        return Release(task, opening);
    }

    // A lag that ends with its calendar's working time may count as ending when that begins again. The file's dates show whether it does.
    private bool HoldAfterLag(ImportedTask task, IEnumerable<(ProjectLink Link, int Time)> starts)
    {
        var openings = starts.Where(start => start.Link.Lag != 0)
            .Select(start => task.Calendar.NextOpen(start.Link.Calendar.NextOpen(start.Time)));
        return task.Source.Start is { } stated && stated > task.EarlyStart && openings.Contains(stated) && Release(task, stated);
    }

    private bool Release(ImportedTask task, int time)
    {
        task.Release = time;
        notes.Add("milestones and lags that wait for their calendar to open, held there by a release", task.Source.Label);
        return true;
    }
}
