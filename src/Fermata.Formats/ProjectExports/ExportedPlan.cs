using Fermata.Formats.Exports;

namespace Fermata.Formats.ProjectExports;

/// <summary>A schedule in MS Project's terms, ready to be written.</summary>
internal sealed class ExportedPlan
{
    /// <exception cref="ArgumentException">The problem has no dates.</exception>
    public ExportedPlan(Timetable timetable, ProjectSource? source)
    {
        Timetable = timetable;
        Clock = new WallClock(timetable.Clock ?? throw new ArgumentException("MS Project needs a problem with dates.", nameof(timetable)));
        Calendars = new ExportedCalendars(timetable, Clock);
        Resources = new ExportedResources(timetable, source, Calendars, Clock);
        var byId = timetable.Activities.Select(work => new ExportedTask(work, Calendars, Clock))
            .Concat(timetable.Standing.LeftOut.Select(work => new ExportedTask(work.Activity.Ways().MinBy(way => way.Duration) ?? work.Activity, work.Reason, Calendars, Clock)))
            .ToDictionary(task => task.Activity.Id);
        Tasks = [.. timetable.Problem.Activities.Select(activity => byId[activity.Id])];
        Calendar = Tasks.Where(task => task.Minutes > 0).GroupBy(task => task.Calendar).MaxBy(alike => alike.Count())?.Key ?? Calendars.Always;
        Links = new WrittenLinks(Tasks, Calendars, Clock);
        Rows = ExportedRow.Outline(timetable.Title, Tasks);
        Uids = Rows.Index().Where(row => !row.Item.IsSummary).ToDictionary(row => row.Item.Tasks[0], row => row.Index);
        Assignments = Rows.Where(row => !row.IsSummary).SelectMany(row => row.Tasks[0].Assignments(Resources)).ToLookup(assignment => assignment.Task);
        Now = Clock.Minute(timetable.Now);
    }

    public Timetable Timetable { get; }

    public WallClock Clock { get; }

    public ExportedCalendars Calendars { get; }

    /// <summary>The project's calendar: the one that most tasks have.</summary>
    public ExportedCalendar Calendar { get; }

    public ExportedResources Resources { get; }

    /// <summary>In the problem's order.</summary>
    public IReadOnlyList<ExportedTask> Tasks { get; }

    /// <summary>A row's place in this list is its UID and its ID.</summary>
    public IReadOnlyList<ExportedRow> Rows { get; }

    public IReadOnlyDictionary<ExportedTask, int> Uids { get; }

    public WrittenLinks Links { get; }

    public ILookup<ExportedTask, ExportedAssignment> Assignments { get; }

    /// <summary>The minute before which work is actual work.</summary>
    public int Now { get; }

    public PeriodSpan Past => new(int.MinValue, Now);

    public PeriodSpan Future => new(Now, int.MaxValue);

    /// <summary>The UID of a resource's own calendar, which adds nothing to its base calendar.</summary>
    public int CalendarUidOf(ExportedResource resource) => Calendars.All.Count + resource.Uid;
}
