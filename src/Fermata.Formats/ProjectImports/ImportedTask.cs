using Fermata.Formats.Projects;

namespace Fermata.Formats.ProjectImports;

/// <summary>A task on its way to being an activity. Each step of the import fills in its part, in exact minutes.</summary>
internal sealed class ImportedTask(ProjectTask source, string id)
{
    public ProjectTask Source => source;

    public string Id => id;

    /// <summary>When it can be worked on, with its resources' calendars taken into account.</summary>
    public WorkTime Calendar { get; set; } = source.Calendar;

    /// <summary>The work that is still to be planned.</summary>
    public int Remaining { get; set; } = source.Remaining;

    public int? ActualStart { get; set; }

    public int? ActualFinish { get; set; }

    public bool IsDone => ActualFinish is not null;

    public bool IsUnderWay => ActualStart is not null && !IsDone;

    /// <summary>Whether the file has it finished, but only after the present time, so that it is planned again.</summary>
    public bool IsDoneAhead => source.ActualFinish is not null && !IsDone;

    /// <summary>Whether it is done ahead in a plan without a status date. It keeps its place in time, and nobody has to work on it.</summary>
    public bool IsTickedOff { get; set; }

    /// <summary>When the file has the work that is still to be planned begin, if it says.</summary>
    public int? StatedRestart { get; set; } = source.Start;

    /// <summary>Whether work that is under way may stand still, because it cannot simply go on.</summary>
    public bool MayWait { get; set; }

    /// <summary>Its own links and those of its summaries, each from a task that is no summary.</summary>
    public List<ProjectLink> Links { get; } = [];

    public List<DateLimit> Limits { get; } = [];

    public int? Release { get; set; }

    public int? Pin { get; set; }

    public int? Deadline { get; set; }

    public int? Due { get; set; }

    /// <summary>When the remaining work can begin, by links and calendars alone.</summary>
    public int EarlyStart { get; set; }

    public int EarlyFinish { get; set; }

    /// <summary>The assignments that take somebody's or something's time from now on.</summary>
    public IEnumerable<ProjectAssignment> AssignmentsToCome => IsDone || IsTickedOff || Remaining == 0 ? []
        : source.Assignments.Where(assignment => assignment is { Resource.Kind: not ResourceKind.Material, Units: > 0 } && !(assignment.IsDone && IsUnderWay));

    /// <summary>Those of them that the activity keeps. Who takes turns is chosen afresh.</summary>
    public IEnumerable<ProjectAssignment> OpenAssignments => AssignmentsToCome.Where(assignment => !assignment.IsTurn);
}
