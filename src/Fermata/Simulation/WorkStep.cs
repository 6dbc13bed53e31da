namespace Fermata.Simulation;

/// <summary>
/// A node of the <see cref="OrderGraph"/>: one crew's part of a job, a milestone, or a point at which several waits meet.
/// Work that may change crew has a step for each of its planned segments.
/// </summary>
/// <param name="start">The number of its start among the times of a run. Its end is the next.</param>
/// <param name="planned">Its planned work, earliest first; for a point, one span without length.</param>
internal sealed class WorkStep(StepKind kind, int start, PeriodSpan[] planned)
{
    public StepKind Kind => kind;

    public int StartTime => start;

    public int EndTime => start + 1;

    public PeriodSpan[] Planned => planned;

    public int PlannedStart { get; } = planned[0].Start;

    public int PlannedEnd { get; } = planned[^1].End;

    public int PlannedLength { get; } = planned.Sum(span => span.End - span.Start);

    /// <summary>Its place in the order in which a run takes the steps.</summary>
    public int Order { get; set; }

    /// <summary>Null for a point at which waits meet.</summary>
    public PlayedJob? Job { get; set; }

    /// <summary>The next step of its job.</summary>
    public WorkStep? Next { get; set; }

    public IReadOnlyList<string> Crew { get; init; } = [];

    public CrewHours Hours { get; init; } = CrewHours.Always;

    /// <summary>The earliest start whatever the policy: now, its release or its pin.</summary>
    public int Floor { get; set; }

    /// <summary>Whether it is in hand and may not stop, so that it waits for nothing.</summary>
    public bool IsGoingOn { get; init; }

    /// <summary>Whether its crew does some of the job even where the next could take over sooner, because a rule counts on that.</summary>
    public bool MustWork { get; set; }

    /// <summary>Whether this part does any overrun, because the crews after it are on duty together much less.</summary>
    public bool TakesOverrun { get; set; }

    /// <summary>What it waits for. Once the steps are in order, only what comes before it.</summary>
    public List<StepWait> Waits { get; } = [];

    /// <summary>The waits of earlier steps on its times, which can be looked at only once it is placed.</summary>
    public List<(WorkStep Waiting, StepWait Wait)> WaitsOnIt { get; } = [];

    /// <summary>The work in whose pauses it is planned.</summary>
    public List<AvoidedWork> Avoids { get; } = [];

    /// <summary>The counted equipment that it takes.</summary>
    public List<UnitClaim> Takes { get; } = [];

    /// <summary>The claims whose end is known once it is placed.</summary>
    public List<UnitClaim> Settles { get; } = [];

    /// <summary>Its crew's limits, each with what one period of it takes.</summary>
    public List<(WorkLimit Limit, double Rate)> Limits { get; } = [];

    public bool IsWork => kind is not (StepKind.Point or StepKind.Past);
}

internal enum StepKind
{
    Point,

    /// <summary>Work before now, which stays as it was.</summary>
    Past,

    /// <summary>Work that may not pause.</summary>
    Whole,

    /// <summary>Work that pauses exactly for its crew's breaks.</summary>
    Breaks,

    /// <summary>
    /// A part of work that may pause, up to its planned length or the end of its crew's stretch of duty. The rest is handed on.
    /// </summary>
    Part,

    /// <summary>The last part, which does all that is left.</summary>
    Rest,
}

/// <summary>So many periods, or so many open periods of a calendar.</summary>
internal readonly record struct LeastGap(int Periods, StatedHours? Calendar = null)
{
    public int After(int time) => Calendar?.After(time, Periods) ?? time + Periods;

    public int Before(int time) => Calendar?.Before(time, Periods) ?? time - Periods;
}

/// <summary>One of the times of a run.</summary>
/// <param name="Number">Its place among those times.</param>
/// <param name="Owner">The step with which it becomes known.</param>
internal readonly record struct RunTime(int Number, WorkStep Owner, int Planned)
{
    public static RunTime StartOf(WorkStep step) => new(step.StartTime, step, step.PlannedStart);

    public static RunTime EndOf(WorkStep step) => new(step.EndTime, step, step.PlannedEnd);
}

/// <summary>A step starts, or its job ends, no sooner than a gap after some time.</summary>
internal sealed record StepWait(RunTime Since, LeastGap Gap = default, bool IsForEnd = false);

/// <summary>Work to keep clear of, with the time needed before and after each of its stretches.</summary>
internal sealed record AvoidedWork(WorkStep Other, LeastGap Before, LeastGap After);
