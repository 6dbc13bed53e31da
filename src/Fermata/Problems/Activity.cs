namespace Fermata;

/// <summary>A piece of work to be scheduled. Immutable: collections are copied as they are set.</summary>
/// <param name="Id">Unique among the problem's activities.</param>
/// <param name="Duration">Periods of work. Zero makes a milestone, which takes no people or equipment.</param>
public sealed record Activity(string Id, int Duration)
{
    /// <summary>What people call it, where that differs from the id.</summary>
    public string? Name { get; init; }

    /// <summary>How long it may turn out to take. Only the simulation looks at this; solving uses the duration.</summary>
    public DurationRange? Range { get; init; }

    /// <summary>Whether it may pause, and what it keeps meanwhile.</summary>
    public Preemption Preemption { get; init; }

    /// <summary>How many people with each skill the crew needs.</summary>
    public IReadOnlyDictionary<string, int> Skills { get; init => field = Frozen.Copy(value); } = Frozen.NoAmounts;

    /// <summary>The smallest crew. Anyone counts, whatever their skills.</summary>
    public int MinTechnicians { get; init; }

    /// <summary>The units that it takes of each piece of equipment, by id.</summary>
    public IReadOnlyDictionary<string, int> Equipment { get; init => field = Frozen.Copy(value); } = Frozen.NoAmounts;

    /// <summary>The ids in <see cref="Equipment"/> that stay taken in a pause. Only <see cref="Preemption.Partial"/> and <see cref="Preemption.Breaks"/> hold any.</summary>
    public IReadOnlyList<string> Held { get; init => field = Frozen.Copy(value); } = [];

    /// <summary>The shortest unbroken run of <see cref="Preemption.Partial"/> or <see cref="Preemption.Full"/> work. A hand-over does not break a run.</summary>
    public int MinStretch { get; init; }

    /// <summary>The id of a calendar, outside whose open periods it is not worked on.</summary>
    public string? During { get; init; }

    /// <summary>Ways of doing it, of which a schedule chooses exactly one. If there are none, it is done as it stands.</summary>
    public IReadOnlyList<Mode> Modes { get; init => field = Frozen.Copy(value); } = [];

    /// <summary>What it uses up of each supply, by id, once it has begun.</summary>
    public IReadOnlyDictionary<string, int> Consumes { get; init => field = Frozen.Copy(value); } = Frozen.NoAmounts;

    /// <summary>What each member of the crew takes in each period of work; in each hour, if <see cref="ProblemSettings.PeriodMinutes"/> is set.</summary>
    public decimal Dose { get; init; }

    /// <summary>What it costs once, if it is done, besides its people and equipment.</summary>
    public decimal? Cost { get; init; }

    /// <summary>The ids of the technicians who should do it if they can. It is a wish, and constrains nothing.</summary>
    public IReadOnlyList<string> Prefer { get; init => field = Frozen.Copy(value); } = [];

    /// <summary>For some of its <see cref="Skills"/>, the least level at which someone counts towards that skill.</summary>
    public IReadOnlyDictionary<string, int> Levels { get; init => field = Frozen.Copy(value); } = Frozen.NoAmounts;

    /// <summary>Its product, campaign or programme, for changeovers and batches.</summary>
    public string? Family { get; init; }

    /// <summary>Where it is done, for <see cref="ProblemSettings.Travel"/> and <see cref="ProblemSettings.Apart"/>.</summary>
    public string? Place { get; init; }

    /// <summary>What kind of work it is, for <see cref="ProblemSettings.Apart"/>.</summary>
    public IReadOnlyList<string> Tags { get; init => field = Frozen.Copy(value); } = [];

    /// <summary>Its links to its predecessors.</summary>
    public IReadOnlyList<Link> After { get; init => field = Frozen.Copy(value); } = [];

    /// <summary>The first period in which it may be worked on.</summary>
    public int Release { get; init; }

    /// <summary>The time at or before which it must end.</summary>
    public int? Deadline { get; init; }

    /// <summary>Whether it may be left out, at a penalty. The problem then needs a horizon.</summary>
    public bool Optional { get; init; }

    /// <summary>From 1, which comes first, to 5; 3 by default. Each step weighs ten times as much in the penalty.</summary>
    public int Priority { get; init; } = 3;

    /// <summary>When it should end. Unlike <see cref="Deadline"/> it is a wish, and ending later adds to the penalty. It is negative if that was before the plan's start.</summary>
    public int? Due { get; init; }

    /// <summary>Activities with the same value are all done or all left out.</summary>
    public string? WorkOrder { get; init; }

    /// <summary>A heading to show it under, such as an area. It constrains nothing.</summary>
    public string? Group { get; init; }

    /// <summary>What has really happened to it, if that is known.</summary>
    public Progress? Progress { get; init; }

    /// <summary>What the planner has fixed.</summary>
    public Pin? Pin { get; init; }

    /// <summary>
    /// Whether this is the rest of an activity that has begun, pinned to now. If it is non-preemptive it goes on at once;
    /// if it is partial it holds its equipment from now, and work on it may resume later.
    /// </summary>
    internal bool IsUnderWay { get; init; }

    /// <summary>For work that is under way, whether the pinned people are its whole crew, so that nobody may join them.</summary>
    internal bool HasWholeCrew { get; init; }

    /// <summary>Whether its release lies after the horizon because the planner postponed it. Only messages look at this.</summary>
    internal bool IsPostponed { get; init; }

    /// <summary>Why it is postponed, where the system that it comes from has it on hold.</summary>
    internal string? HoldReason { get; init; }

    /// <summary>How a sentence about it goes on, if it is postponed.</summary>
    internal string WhyPostponed => HoldReason is null ? "was postponed by the planner" : $"is on hold: {HoldReason}";

    /// <summary>For work that is under way, how long its present run has lasted. That counts towards <see cref="MinStretch"/> if it goes on at once.</summary>
    internal int StretchSoFar { get; init; }

    /// <summary>Set where this is no work at all, but a milestone pinned to something that has happened, for the links that still count from it.</summary>
    internal PastEvent? PastEvent { get; init; }

    /// <summary>The id of the mode that this stands for, if it comes from <see cref="Problems.Modes.In"/>.</summary>
    internal string? ChosenMode { get; init; }

    /// <summary>Set in a re-plan, if its work order has begun.</summary>
    internal OrderSoFar? OrderSoFar { get; init; }

    /// <summary>In a re-plan, what its crew links to past work still ask.</summary>
    internal IReadOnlyList<PastCrew> PastCrews { get; init; } = [];

    /// <summary>Set if it is one run of a routine.</summary>
    internal RoutineRun? Routine { get; init; }

    internal int LevelOf(string skill) => Levels.GetValueOrDefault(skill, 1);
}

/// <summary>What may happen between an activity's start and its end.</summary>
public enum Preemption
{
    /// <summary>No pause, and one crew throughout.</summary>
    None,

    /// <summary>It may pause and change crew, but keeps its held equipment.</summary>
    Partial,

    /// <summary>It may pause and change crew, and releases everything in a pause.</summary>
    Full,

    /// <summary>One crew throughout. It pauses exactly when a member is off duty or its calendar is closed, and keeps its held equipment.</summary>
    Breaks,
}

/// <summary>A planner's decision about an activity. Each part may be given alone.</summary>
public sealed record Pin
{
    /// <summary>The first period of work.</summary>
    public int? Start { get; init; }

    /// <summary>The id of the mode in which it is done.</summary>
    public string? Mode { get; init; }

    /// <summary>The ids of technicians who are in the crew throughout.</summary>
    public IReadOnlyList<string> Technicians { get; init => field = Frozen.Copy(value); } = [];
}
