namespace Fermata.Formats.Projects;

/// <summary>A plan from MS Project or P6, in terms that suit both. Its times are those of <see cref="ProjectTime"/>, and its lengths are minutes.</summary>
internal sealed record ProjectPlan(string? Name, int Start, IReadOnlyList<ProjectTask> Tasks, IReadOnlyList<ProjectResource> Resources)
{
    public int? StatusDate { get; init; }

    public double? HoursPerDay { get; init; }

    public OutOfSequence OutOfSequence { get; init; }

    /// <summary>Whether what is left of a start-to-start lag counts from when begun work goes on, and not from the status date.</summary>
    public bool CountsLagsFromRestart { get; init; }
}

/// <summary>What a link means once its successor has begun too early.</summary>
internal enum OutOfSequence
{
    /// <summary>The rest of the work waits if the file's own dates have it wait, as in MS Project.</summary>
    AsDated,

    /// <summary>The rest waits, and so does whatever follows finished work.</summary>
    RetainedLogic,

    /// <summary>The rest waits, but finished work holds nothing up.</summary>
    ActualDates,

    /// <summary>The link no longer counts.</summary>
    ProgressOverride,
}

/// <param name="key">What the file's other rows call it.</param>
/// <param name="id">What the activity is to be called.</param>
internal sealed class ProjectTask(string key, string id, int line, WorkTime calendar)
{
    public string Key => key;

    public string Id => id;

    public int Line => line;

    /// <summary>Its own calendar, or else the project's.</summary>
    public WorkTime Calendar => calendar;

    public string? Name { get; init; }

    public string? Group { get; init; }

    /// <summary>The summary task above it, whose links and constraints apply to it.</summary>
    public ProjectTask? Parent { get; init; }

    public bool IsSummary { get; init; }

    /// <summary>Whether it belongs to another project, so that only its dates count.</summary>
    public bool IsExternal { get; init; }

    /// <summary>Whether, if it takes no time, it waits for its calendar to open, as a start milestone does in P6.</summary>
    public bool StandsAtOpening { get; init; }

    public CalendarRule CalendarRule { get; init; }

    public int Duration { get; init; }

    public int? Priority { get; init; }

    /// <summary>When the file has it start.</summary>
    public int? Start { get; init; }

    public int? Finish { get; init; }

    /// <summary>How early it may start, if that is before the project does.</summary>
    public int? EarlyStart { get; init; }

    public int? ActualStart { get; init; }

    public int? ActualFinish { get; init; }

    /// <summary>The time up to which work is recorded.</summary>
    public int? Stop { get; init; }

    /// <summary>When the file has the remaining work begin.</summary>
    public int? Resume { get; init; }

    /// <summary>From P6's suspend date to its resume date.</summary>
    public PeriodSpan? Suspension { get; init; }

    public int Remaining { get; init; }

    /// <summary>Null unless an export of ours wrote the task.</summary>
    public NotedRules? Rules { get; init; }

    /// <summary>When the work to come is done, if the task is split and no person or machine is assigned to it.</summary>
    public IReadOnlyList<PeriodSpan>? Runs { get; set; }

    public List<DateLimit> Limits { get; } = [];

    public List<ProjectLink> Links { get; } = [];

    public List<ProjectAssignment> Assignments { get; } = [];

    public string Label => Phrases.Label(Id, Name);
}

/// <summary>Whose working time a task follows once it has resources.</summary>
internal enum CalendarRule
{
    Task,
    Resources,
    Both,
}

/// <summary>One side of a constraint. "Must start on" is two of them.</summary>
internal readonly record struct DateLimit(LimitKind Kind, bool IsOnFinish, int Time);

internal enum LimitKind
{
    NotBefore,
    NotAfter,

    /// <summary>The planner's program lets the work pass it, and only shows that it is late.</summary>
    Due,
}

/// <param name="Calendar">The calendar in which the lag counts.</param>
internal sealed record ProjectLink(ProjectTask Predecessor, LinkType Type, int Lag, WorkTime Calendar)
{
    public bool IsFromStart => Type is LinkType.StartToStart or LinkType.StartToFinish;

    public bool IsToStart => Type is LinkType.StartToStart or LinkType.FinishToStart;

    /// <summary>The earliest time for the successor's start or finish, given the predecessor's.</summary>
    public int Earliest(int since) => Lag == 0 ? since : Calendar.Add(since, Lag);

    /// <summary>How much of a lag that began at one time has not run out by another. Nothing is left of a lead.</summary>
    public int LagLeft(int since, int now) => (int)Math.Max(0, Lag - Math.Max(0, Calendar.Between(since, now)));
}
