using Fermata.Formats.Projects;

namespace Fermata.Formats.ProjectImports;

/// <summary>The early dates of the critical path method, in minutes. They show how long the plan is and which constraints can be kept, before a period is chosen.</summary>
/// <param name="from">No work that is left begins earlier.</param>
/// <param name="ignoresResources">Whether these dates will be the schedule.</param>
internal sealed class ForwardPass(
    IReadOnlyDictionary<ProjectTask, ImportedTask> tasks, int from, Waits waits, bool ignoresResources, ImportNotes notes)
{
    public void Run()
    {
        var following = tasks.Values.SelectMany(task => task.Links, (task, link) => (link.Predecessor, task)).ToLookup(pair => pair.Predecessor, pair => pair.task);
        var waiting = tasks.Values.ToDictionary(task => task, task => task.Links.Count);
        for (var ready = new Queue<ImportedTask>(tasks.Values.Where(task => task.Links.Count == 0)); ready.TryDequeue(out var task);)
        {
            Place(task);
            foreach (var next in following[task.Source].Where(next => --waiting[next] == 0))
            {
                ready.Enqueue(next);
            }
        }

        // Tasks in or behind a cycle get rough dates. The problem's own checks say what is wrong with the cycle.
        foreach (var task in tasks.Values.Where(task => waiting[task] > 0))
        {
            Place(task);
        }
    }

    private void Place(ImportedTask task)
    {
        if (task.ActualFinish is { } done)
        {
            (task.EarlyStart, task.EarlyFinish) = (task.ActualStart ?? done, done);
            return;
        }

        waits.FollowRestarts(task);
        SetEarlyDates(task);
        if (waits.Hold(task, task.Links.Where(link => link.IsToStart).Select(link => (link, link.Earliest(Since(link))))))
        {
            SetEarlyDates(task);
        }
    }

    private void SetEarlyDates(ImportedTask task)
    {
        var (start, finish) = (Math.Max(from, task.Release ?? 0), 0);
        foreach (var link in task.Links)
        {
            var time = link.Earliest(Since(link));
            (start, finish) = link.IsToStart ? (Math.Max(start, time), finish) : (start, Math.Max(finish, time));
        }

        var (calendar, work) = (task.Calendar, task.Remaining);
        if (work == 0)
        {
            task.EarlyStart = task.EarlyFinish = Math.Max(start, finish);
            return;
        }

        if (calendar.Add(start, work) < finish)
        {
            start = calendar.Add(ReachableFinish(task, finish), -work);
        }

        (task.EarlyStart, task.EarlyFinish) = (calendar.NextOpen(start), calendar.Add(start, work));
    }

    private int Since(ProjectLink link) => tasks[link.Predecessor] is var before && link.IsFromStart ? before.ActualStart ?? before.EarlyStart : before.EarlyFinish;

    /// <summary>
    /// To a planner's program, work that ends on Friday evening also ends on Monday morning, but a link here counts it as too early.
    /// Where the dates are settled, such a link gets the lag that gives the same finish. Otherwise the work ends once the calendar has opened again.
    /// </summary>
    private int ReachableFinish(ImportedTask task, int finish)
    {
        var closing = task.Calendar.Add(finish, 0);
        if (closing == finish)
        {
            return finish;
        }

        if (!ignoresResources)
        {
            notes.Add("tasks that a link makes finish outside their working time, which may end one period after it begins again", task.Source.Label);
            return task.Calendar.Add(finish, 1);
        }

        notes.Add("tasks that a link makes finish outside their working time, whose lag is changed to give the same finish", task.Source.Label);
        for (var index = 0; index < task.Links.Count; index++)
        {
            if (task.Links[index] is { IsToStart: false } link && link.Earliest(Since(link)) > closing)
            {
                task.Links[index] = link with { Lag = closing - Since(link), Calendar = WorkTime.Always };
            }
        }

        return closing;
    }
}
