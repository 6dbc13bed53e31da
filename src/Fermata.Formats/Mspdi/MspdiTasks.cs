using Fermata.Formats.Projects;

namespace Fermata.Formats.Mspdi;

/// <summary>The tasks of an MS Project file, with their outline, constraints and links.</summary>
internal sealed class MspdiTasks
{
    private const int DeepestLevel = 100;

    private static readonly LinkType[] LinkTypes = [LinkType.FinishToFinish, LinkType.FinishToStart, LinkType.StartToFinish, LinkType.StartToStart];

    private readonly Dictionary<string, ProjectTask?> byUid = [];
    private readonly MspdiCalendars calendars;
    private readonly ImportNotes notes;
    private readonly int? projectStart;
    private readonly LimitKind latest;

    /// <param name="ownId">The id that an export of ours gave a task, if any.</param>
    public MspdiTasks(MspdiElement project, MspdiCalendars calendars, Func<MspdiElement, string?> ownId, ImportNotes notes)
    {
        (this.calendars, this.notes) = (calendars, notes);
        projectStart = project.Time("StartDate");
        latest = project.Flag("HonorConstraints") == false ? LimitKind.Due : LimitKind.NotAfter;
        List<(MspdiElement Element, int Level)> rows = [.. project.All("Tasks", "Task").Where(task => task.Flag("IsNull") != true).Select(task => (task, task.Whole("OutlineLevel", 0, DeepestLevel) ?? 1))];
        var ownRow = ProjectSummaryRow.Find(project, rows, notes);
        var above = new Stack<(int Level, ProjectTask Task)>();
        var read = new List<(MspdiElement Element, ProjectTask Task, WorkTime LagCalendar)>();
        foreach (var (index, (element, level)) in rows.Index())
        {
            while (above.TryPeek(out var top) && top.Level >= level)
            {
                above.Pop();
            }

            if (element.Required("UID") is not { } uid)
            {
                continue;
            }

            // Some programs mark no summaries.
            var isSummary = element == ownRow || (element.Flag("Summary") ?? (index + 1 < rows.Count && rows[index + 1].Level > level));
            var parent = above.TryPeek(out var nearest) ? nearest.Task : null;
            string? group = null;
            if (parent is not null && nearest.Level > 0)
            {
                group = parent.Group is null ? Heading(parent) : $"{parent.Group} / {Heading(parent)}";
            }

            var calendar = calendars.Find(element["CalendarUID"]);
            var task = Read(element, uid, ownId(element), calendar, isSummary, parent, group);
            var isActive = element.Flag("Active") != false;
            if (!byUid.TryAdd(uid, isActive ? task : null))
            {
                element.Error("UID", $"Another task has the UID {Phrases.Quote(uid)} too.");
            }
            else if (isActive)
            {
                AddLimits(element, task);
                read.Add((element, task, calendar ?? calendars.Default));
            }
            else
            {
                notes.Add("inactive tasks, left out with their links", task.Label);
            }

            if (isSummary)
            {
                above.Push((element == ownRow ? -1 : level, task));
            }
        }

        read.ForEach(row => AddLinks(row.Element, row.Task, row.LagCalendar));
        All = read.ConvertAll(row => row.Task);
    }

    public IReadOnlyList<ProjectTask> All { get; }

    /// <summary>Whether the file has a task with this UID. It is null if it is inactive.</summary>
    public bool TryFind(string uid, out ProjectTask? task) => byUid.TryGetValue(uid, out task);

    private static string Heading(ProjectTask summary) => summary.Name is { } name ? name[..Math.Min(name.Length, 255)] : summary.Id;

    // The even formats are the elapsed ones, and 32 is added for an estimate.
    private static bool IsElapsed(int? format) => format % 32 is 4 or 6 or 8 or 10 or 12 or 20;

    // The whole duration of begun work decides no date where the file says what is left, so it may be anything.
    private static int? StatedDuration(MspdiElement task)
    {
        var isRestStated = task["ActualFinish"] is not null || (task["ActualStart"] is not null && task["RemainingDuration"] is not null);
        return isRestStated && task.Work("Duration") > ProjectTime.Longest ? ProjectTime.Longest : task.Minutes("Duration");
    }

    private ProjectTask Read(MspdiElement element, string uid, string? ownId, WorkTime? own, bool isSummary, ProjectTask? parent, string? group)
    {
        var id = ownId ?? uid;
        var isElapsed = IsElapsed(element.Whole("DurationFormat", 0, 63));
        var calendar = isElapsed ? WorkTime.Always : own ?? calendars.Default;
        var (start, finish) = (element.Time("Start"), element.Time("Finish"));
        var stated = isSummary ? 0 : StatedDuration(element);
        var duration = stated ?? (start is { } from && finish is { } to ? (int)Math.Clamp(calendar.Between(from, to), 0, ProjectTime.Longest) : 0);
        if (stated is null && element.Flag("Milestone") != true)
        {
            notes.Add("tasks without a duration, which take the working time between their dates", Phrases.Label(id, element.Text("Name")));
        }

        var percent = element.Number("PercentComplete", 0, 100) ?? 0;
        var actualFinish = element.Time("ActualFinish") ?? (percent == 100 ? finish : null);
        var actualStart = element.Time("ActualStart") ?? (percent > 0 || actualFinish is not null ? start ?? actualFinish : null);
        var remaining = actualStart is null || isSummary
            ? duration
            : element.Minutes("RemainingDuration") ?? (int)Math.Round(duration * (100 - percent) / 100);
        return new ProjectTask(uid, id, element.Line, calendar)
        {
            Name = element.Text("Name"),
            Group = group,
            Parent = parent,
            IsSummary = isSummary,
            IsExternal = element.Flag("ExternalTask") == true,
            CalendarRule = isElapsed || (own is not null && element.Flag("IgnoreResourceCalendar") == true) ? CalendarRule.Task : own is null ? CalendarRule.Resources : CalendarRule.Both,
            Duration = duration,
            Rules = ownId is null ? null : NotedRules.Read(element["Notes"], () => notes.Add("lines of notes that begin as a rule does but state none, passed over", Phrases.Label(id, element.Text("Name")))),
            Priority = element.Whole("Priority", 0, 1000) is { } priority ? Math.Clamp((1199 - priority) / 200, 1, 5) : null,
            Start = start,
            Finish = finish,
            EarlyStart = start < projectStart ? start : null,
            ActualStart = actualStart,
            ActualFinish = actualFinish,
            Stop = actualStart is null ? null : element.Time("Stop"),
            Resume = actualStart is null ? null : element.Time("Resume"),
            Remaining = remaining,
        };
    }

    private void AddLimits(MspdiElement element, ProjectTask task)
    {
        var isToCome = task is { IsSummary: false, ActualStart: null };
        if (element.Time("Deadline") is { } deadline)
        {
            task.Limits.Add(new(task.Rules is { IsDeadlineFirm: true } ? LimitKind.NotAfter : LimitKind.Due, IsOnFinish: true, deadline));
        }

        if (element.Flag("IsSubproject") == true)
        {
            notes.Add("inserted projects, of which only what this file holds is read", task.Label);
        }

        if (isToCome && element.Number("LevelingDelay", int.MinValue, int.MaxValue) > 0)
        {
            notes.Add("levelling delays, cleared so that the work is levelled afresh", task.Label);
        }

        if (isToCome && element.Flag("Manual") == true && task.Start is { } start)
        {
            task.Limits.Add(new(LimitKind.NotBefore, IsOnFinish: false, start));
            notes.Add("manually scheduled tasks, which keep their links and may move later but not earlier", task.Label);
            return;
        }

        // From 2 on: must start on, must finish on, start no earlier, start no later, finish no earlier, finish no later.
        var type = element.Whole("ConstraintType", 0, 7);
        if (type == 1 && isToCome)
        {
            notes.Add("as-late-as-possible tasks, planned as early as possible", task.Label);
        }
        else if (type > 1 && element.Required("ConstraintDate") is not null && element.Time("ConstraintDate") is { } time)
        {
            var isOnFinish = type is 3 or 6 or 7;
            task.Limits.AddRange(type is 2 or 3 or 4 or 6 ? [new(LimitKind.NotBefore, isOnFinish, time)] : []);
            task.Limits.AddRange(type is 2 or 3 or 5 or 7 ? [new(latest, isOnFinish, time)] : []);
        }
    }

    private void AddLinks(MspdiElement element, ProjectTask task, WorkTime lagCalendar)
    {
        foreach (var link in element.All("PredecessorLink"))
        {
            if (link["PredecessorUID"] is not { } uid || !byUid.TryGetValue(uid, out var predecessor) || (link.Flag("CrossProject") == true && predecessor is { IsExternal: false }))
            {
                notes.Add("links from tasks that the file lacks, left out", task.Label);
            }
            else if (predecessor is not null)
            {
                // A lag is in tenths of a minute, or else a percentage of the predecessor's duration.
                var format = link.Whole("LagFormat", 0, 63);
                var amount = link.Number("LinkLag", -10.0 * ProjectTime.Longest, 10.0 * ProjectTime.Longest) ?? 0;
                var whole = predecessor is { IsSummary: true, Start: { } from, Finish: { } to } ? predecessor.Calendar.Between(from, to) : predecessor.Duration;
                var lag = Math.Clamp(Math.Round(format % 32 is 19 or 20 ? amount * whole / 100 : amount / 10), -ProjectTime.Longest, ProjectTime.Longest);
                task.Links.Add(new(predecessor, LinkTypes[link.Whole("Type", 0, 3) ?? 1], (int)lag, IsElapsed(format) ? WorkTime.Always : lagCalendar));
            }
        }
    }
}
