using Fermata.Formats.Projects;

namespace Fermata.Formats.ProjectImports;

/// <summary>Settles where an imported plan's periods begin, so that none are spent on years in which nothing is planned.</summary>
internal static class PlanStart
{
    // Up to this, the plan keeps the start that its planner knows.
    private const int LongestIdleTime = 31 * ProjectTime.Day;

    /// <summary>The start and the present time, once a long time before the first work is skipped.</summary>
    public static (int Start, int? Now) AfterIdleTime(IReadOnlyCollection<ImportedTask> tasks, int start, int? now)
    {
        var firstWork = tasks.Min(task => (int?)(task.ActualStart ?? task.EarlyStart)) ?? start;
        var isNowIdle = firstWork - now > LongestIdleTime;
        var first = isNowIdle ? firstWork : Math.Min(firstWork, now ?? firstWork);
        if (first - start <= LongestIdleTime)
        {
            return (start, now);
        }

        return (first - (first % ProjectTime.Day), isNowIdle ? null : now);
    }

    /// <summary>
    /// Moves actual dates that the periods do not reach to the plan's start. Lags that count from them lose what has run out by then.
    /// </summary>
    public static void CutOffPast(IReadOnlyDictionary<ProjectTask, ImportedTask> tasks, int start, ImportNotes notes)
    {
        foreach (var task in tasks.Values)
        {
            for (var index = 0; index < task.Links.Count; index++)
            {
                var link = task.Links[index];
                var before = tasks[link.Predecessor];
                if ((link.IsFromStart ? before.ActualStart : before.ActualFinish) is { } since && since < start)
                {
                    task.Links[index] = link with { Lag = link.LagLeft(since, start) };
                }
            }
        }

        foreach (var task in tasks.Values.Where(task => task.ActualStart < start))
        {
            notes.Add("actual dates too long ago for the periods to reach, shown at the plan's start", task.Source.Label);
            task.ActualStart = start;
            task.ActualFinish = task.ActualFinish < start ? start : task.ActualFinish;
        }
    }
}
