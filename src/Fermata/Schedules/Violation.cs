namespace Fermata;

/// <summary>One way in which a schedule breaks a rule.</summary>
public sealed class Violation
{
    internal Violation(Rule rule, IEnumerable<string> activities, string message) =>
        (Rule, Activities, Message) = (rule, Frozen.Copy(activities), message);

    /// <summary>The rule that is broken.</summary>
    public Rule Rule { get; }

    /// <summary>The ids of the activities that break it.</summary>
    public IReadOnlyList<string> Activities { get; }

    /// <summary>A sentence that says who, when and what.</summary>
    public string Message { get; }

    /// <inheritdoc/>
    public override string ToString() => Message;
}

/// <summary>The rules that a schedule must keep. Later releases may add to them.</summary>
public enum Rule
{
    /// <summary>Each of the problem's activities appears once, and no other does.</summary>
    Completeness,

    /// <summary>An activity is worked on for exactly its duration, in segments that do not overlap.</summary>
    Duration,

    /// <summary>No work comes before the release.</summary>
    Release,

    /// <summary>Work ends by the deadline.</summary>
    Deadline,

    /// <summary>Work ends by the horizon.</summary>
    Horizon,

    /// <summary>The gap after a predecessor is at least the link's lag.</summary>
    Precedence,

    /// <summary>A crew consists of known people, and is large enough.</summary>
    Crew,

    /// <summary>A crew covers the skills.</summary>
    Skills,

    /// <summary>People work only when on duty.</summary>
    Duty,

    /// <summary>A person is in one crew at a time.</summary>
    DoubleBooking,

    /// <summary>Equipment in use, held or kept is within its capacity.</summary>
    Capacity,

    /// <summary>A non-preemptive activity has no pause and one crew; one with breaks has one crew and no other pause.</summary>
    Preemption,

    /// <summary>A pinned start and pinned people are kept.</summary>
    Pin,

    /// <summary>The gap after a predecessor is within the link's maximum lag.</summary>
    MaxLag,

    /// <summary>Work lies within its calendar and its equipment's shifts.</summary>
    Calendar,

    /// <summary>Each unbroken run of work is long enough.</summary>
    MinStretch,

    /// <summary>An activity with modes is done in one of them, and in one that uses the equipment that is kept for it.</summary>
    Mode,

    /// <summary>No more of a supply is used than there is.</summary>
    Supply,

    /// <summary>Linked activities have the same people, or different ones, as their link says.</summary>
    CrewLink,

    /// <summary>Nobody takes more than their dose limit, in the whole plan or in a span of time.</summary>
    MaxDose,

    /// <summary>Nobody works for longer than their limit, in the whole plan or in a span of time.</summary>
    MaxWork,

    /// <summary>Only optional work is left out, and with it its work order and whatever needs it.</summary>
    LeftOut,

    /// <summary>Work that is done has none still to come.</summary>
    Progress,

    /// <summary>Equipment has the time that it needs between work of two families.</summary>
    Changeover,

    /// <summary>A person has the time that they need between work at two places.</summary>
    Travel,

    /// <summary>Jobs that are in batch equipment at once start together and are of one family.</summary>
    Batch,

    /// <summary>Work with tags that are kept apart is not worked on in the same period.</summary>
    Apart,

    /// <summary>Those who count towards a skill have it at the level that is asked for, in every period of the work.</summary>
    Qualification,

    /// <summary>A routine's first run starts within its interval after it was last done.</summary>
    Routine,
}
