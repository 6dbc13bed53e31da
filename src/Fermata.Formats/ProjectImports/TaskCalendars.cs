using Fermata.Formats.Projects;

namespace Fermata.Formats.ProjectImports;

/// <summary>
/// Works out in which calendar each task is worked on. A planner's program lets each resource work its own hours, but a crew here works together,
/// so where they differ this takes the reading that gives the file's own dates.
/// </summary>
internal sealed class TaskCalendars(bool ignoresResources, ImportNotes notes, CalendarBudget budget)
{
    private readonly Dictionary<(WorkTime One, WorkTime Other, bool IsUnion), WorkTime> combined = [];
    private readonly Dictionary<string, WorkTime> byHours = [];
    private readonly Dictionary<WorkTime, WorkTime> representatives = [];
    private readonly SplitCalendars splits = new(notes, budget);

    /// <summary>One calendar for all that have the same hours.</summary>
    public WorkTime Shared(WorkTime calendar) => representatives.TryGetValue(calendar, out var known) ? known
        : representatives[calendar] = byHours.TryAdd(calendar.Key, calendar) ? calendar : byHours[calendar.Key];

    public bool Covers(WorkTime wider, ImportedTask task) => Combine(task.Calendar, Shared(wider), isUnion: false, task) == task.Calendar;

    /// <summary>Closes a task's calendar for a time. Nothing else can hold back work that has begun.</summary>
    /// <returns>Whether that took any working time from it.</returns>
    public bool Pause(ImportedTask task, int from, int to)
    {
        if (task.Calendar.Between(from, to) <= 0 || splits.WithPause(task, new(from, to)) is not { } paused)
        {
            return false;
        }

        task.Calendar = Shared(paused);
        return true;
    }

    public void Choose(ImportedTask task, int now)
    {
        var source = task.Source;
        var own = task.Calendar = Shared(source.Calendar);
        WorkTime CalendarOf(ProjectAssignment assignment) => source.CalendarRule switch
        {
            CalendarRule.Task => own,
            CalendarRule.Both => Combine(own, Shared(assignment.Resource.Calendar ?? own), isUnion: false, task),
            _ => Shared(assignment.Resource.Calendar ?? own),
        };

        List<WorkTime> calendars = source.CalendarRule == CalendarRule.Task ? [] : [.. task.OpenAssignments.Select(CalendarOf).Distinct()];
        var together = calendars.DefaultIfEmpty(own).Aggregate((one, other) => Combine(one, other, isUnion: false, task));
        if (ignoresResources && splits.Of(task, now, together, CalendarOf) is { } split)
        {
            task.Calendar = Shared(split);
            return;
        }

        if (!ignoresResources && source.Rules is { MayPause: true } && StatedWork(source, together) >= task.Remaining)
        {
            task.Calendar = together;
            if (task.Remaining > 0 && (StatedWork(source, together) > task.Remaining || task.AssignmentsToCome.Any(assignment => assignment.IsTurn)))
            {
                notes.Add("tasks with splits or hand-overs, which are planned afresh by the rules in their notes", source.Label);
            }

            return;
        }

        if (calendars.Count > 0)
        {
            (task.Calendar, task.Remaining) = WithResources(task, own, calendars, together);
        }

        if (source.ActualStart is null && task.Remaining > 0 && StatedWork(source, task.Calendar) - task.Remaining is { } spare and not 0)
        {
            notes.Add(spare > 0 ? "tasks that are split or stretched in the file, planned in one piece" : "tasks with more work than fits between their dates in the file, planned by their duration", source.Label);
        }
    }

    /// <summary>The working time that the file's dates give to the work that is left.</summary>
    private static long? StatedWork(ProjectTask task, WorkTime calendar) =>
        (task.ActualStart is null ? task.Start : task.Resume) is { } start && task.Finish is { } finish ? calendar.Between(start, finish) : null;

    /// <summary>The working time until the last assignment is over, each in its own calendar.</summary>
    private static int LongestAssignment(ImportedTask task)
    {
        long? Needed(ProjectAssignment assignment) => assignment.Length
            + (task.Source.Start is { } start && assignment.Start is { } begins ? Math.Max(0, (assignment.Resource.Calendar ?? task.Calendar).Between(start, begins)) : 0);
        return task.Source.ActualStart is null && task.OpenAssignments.Max(Needed) is { } longest ? (int)Math.Min(longest, ProjectTime.Longest) : task.Remaining;
    }

    private (WorkTime Calendar, int Work) WithResources(ImportedTask task, WorkTime own, List<WorkTime> calendars, WorkTime together)
    {
        var anyone = calendars.Aggregate((one, other) => Combine(one, other, isUnion: true, task));
        var (work, longest) = (task.Remaining, LongestAssignment(task));
        bool IsAsStated(WorkTime calendar, int minutes) => StatedWork(task.Source, calendar) == minutes;

        if (IsAsStated(together, work) || IsAsStated(together, longest))
        {
            return (together, IsAsStated(together, work) ? work : longest);
        }

        // A task of fixed duration keeps its dates whatever its resources' hours.
        if (IsAsStated(own, work) && !IsAsStated(anyone, work))
        {
            return (own, work);
        }

        if (anyone is { WeeklyMinutes: 0, Exceptions.Count: 0 })
        {
            notes.Add("tasks whose resources never work in their calendar, planned in the task's calendar", task.Source.Label);
            return (own, work);
        }

        if (calendars.Count == 1)
        {
            return (together, work);
        }

        if (ignoresResources || together.WeeklyMinutes * 2 <= calendars.Min(calendar => calendar.WeeklyMinutes))
        {
            notes.Add("tasks whose resources work at different times, which go on whenever one of them works", task.Source.Label);
            return (anyone, work);
        }

        notes.Add("tasks whose resources have different days or hours off, which go on only when all of them work", task.Source.Label);
        return (together, longest);
    }

    private WorkTime Combine(WorkTime one, WorkTime other, bool isUnion, ImportedTask task)
    {
        if (one == other)
        {
            return one;
        }

        if (!combined.TryGetValue((one, other, isUnion), out var both))
        {
            budget.Spend(one.Exceptions.Count + other.Exceptions.Count, task.Source.Line);
            combined[(one, other, isUnion)] = both = Shared(isUnion ? one.Union(other) : one.Intersect(other));
        }

        return both;
    }
}
