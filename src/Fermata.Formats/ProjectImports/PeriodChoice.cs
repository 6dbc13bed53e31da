using Fermata.Formats.Projects;

namespace Fermata.Formats.ProjectImports;

/// <summary>Gathers what the choice of a period depends on: how long the plan may become, and every time and length in it.</summary>
internal static class PeriodChoice
{
    private const int Hour = 60;
    private const double WeekMinutes = 7 * ProjectTime.Day;

    // Levelling makes a plan longer than both its critical path and its busiest resource's work.
    private const double RoomForLevelling = 2;
    private const double LeastRoomForLevelling = 1.3;
    private const double RoomForRounding = 1.1;

    /// <summary>
    /// Null if the plan is too long for any period. It starts after <paramref name="start"/> if the past would spoil the work to come.
    /// </summary>
    public static PeriodGrid? For(IReadOnlyCollection<ImportedTask> tasks, IReadOnlyList<ImportedResource> resources, int start, int? now)
    {
        var whole = From(tasks, resources, start, now).Grid;
        if (now is not { } present || whole is { Rounded: 0 })
        {
            return whole;
        }

        var (rest, span) = From(tasks, resources, present, now);
        var isBetter = rest is not null && (whole is null || (rest.Minutes < whole.Minutes && (rest.Rounded == 0 || whole.Minutes > Hour)));
        if (rest is null || !isBetter)
        {
            return whole;
        }

        // Half of the periods that are to spare go to the latest part of the past.
        var reach = present - (Math.Max(0, ((double)Limits.Periods * rest.Minutes) - span) / 2);
        var first = tasks.SelectMany(task => new[] { task.ActualStart, task.ActualFinish }).Where(time => time >= reach).Min() ?? present;
        return rest with { Start = rest.Down(first) };
    }

    private static (PeriodGrid? Grid, double Span) From(
        IReadOnlyCollection<ImportedTask> tasks, IReadOnlyList<ImportedResource> resources, int start, int? now)
    {
        var from = now ?? start;
        var end = tasks.Select(task => task.EarlyFinish).Append(from).Max();
        var busiest = resources.Select(resource => resource.Demands.Sum(demand => Elapsed(demand.Key) * demand.Value / resource.Capacity)).Append(0).Max();
        var span = from - start + (Math.Max(end - from, busiest) * (busiest > 0 ? RoomForLevelling : RoomForRounding));
        bool IsInPlan(int time) => time >= start && time <= start + span;

        var open = tasks.Where(task => !task.IsDone).ToList();
        var links = open.SelectMany(task => task.Links).Where(link => link.Lag != 0).ToList();
        var calendars = open.Where(task => task.Remaining > 0).Select(task => task.Calendar).Concat(links.Select(link => link.Calendar)).Concat(resources.Select(resource => resource.Duty).OfType<WorkTime>());
        var edges = calendars.Distinct()
            .SelectMany(calendar => calendar.Week.Concat(calendar.Exceptions.Where(day => IsInPlan(day.Key * ProjectTime.Day) || day.Key == start / ProjectTime.Day).Select(day => day.Value)))
            .SelectMany(hours => hours).SelectMany(hours => new[] { hours.Start, hours.End });
        var times = tasks.SelectMany(task => new[] { task.Release, task.Deadline, task.Due }).Append(now).OfType<int>()
            .Concat(resources.SelectMany(resource => resource.Shortages).Select(shortage => shortage.From).Where(time => time > start))
            .Concat(resources.SelectMany(resource => resource.Shortages).Select(shortage => shortage.To));

        List<int> others = [.. times.Where(IsInPlan), .. open.Select(task => task.Remaining), .. links.Select(link => link.Lag)];
        List<int> past = [.. tasks.SelectMany(task => new[] { task.ActualStart, task.ActualFinish }).OfType<int>().Where(IsInPlan)];
        return (PeriodGrid.Choose(start, span, Math.Min(span, (end - start) * LeastRoomForLevelling), [.. edges], others, past), span);
    }

    private static double Elapsed(ImportedTask task) => task.Calendar.WeeklyMinutes > 0 ? task.Remaining * WeekMinutes / task.Calendar.WeeklyMinutes : task.Remaining;
}
