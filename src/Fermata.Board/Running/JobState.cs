using Fermata.Board.Records;

namespace Fermata.Board.Running;

/// <summary>How far a job is at the Now line, and how that is known.</summary>
internal sealed record JobState(string Id, ProgressStatus Status, Basis Basis)
{
    /// <summary>What has been worked on it, up to the Now line.</summary>
    public IReadOnlyList<Segment> Worked { get; init; } = [];

    /// <summary>The stints that it has in the published plan or the draft, if nobody has said whether it was worked in them.</summary>
    public IReadOnlyList<Segment> Unconfirmed { get; init; } = [];

    /// <summary>The id of the mode in which it was begun.</summary>
    public string? Mode { get; init; }

    /// <summary>Those who have it in hand, if it is under way.</summary>
    public IReadOnlyList<string> Crew { get; init; } = [];

    /// <summary>For work that is recorded as under way, the periods that are left. Only a person can say that there are none.</summary>
    public int Left { get; init; }

    /// <summary>For work that is recorded as under way, the time at which its hours ran out, if they have.</summary>
    public int? OverdueSince { get; init; }

    /// <summary>The last report on it that awaits the planner. <see cref="Status"/> goes by it already.</summary>
    public RecordEntry? Waiting { get; init; }

    /// <summary>What the planner should know of how it goes on, as a sentence.</summary>
    public string? Note { get; init; }

    /// <summary>How far somebody has said that it is. The crew is told no more than that.</summary>
    public ProgressStatus Said => Basis is Basis.Recorded or Basis.Reported ? Status : ProgressStatus.NotStarted;

    /// <summary>Whether the planner should be asked how it went.</summary>
    public bool IsOpenQuestion => Basis is Basis.Assumed or Basis.Missed || (Basis == Basis.Recorded && OverdueSince is not null);

    /// <summary>The stints to ask about: those planned, or those so far of work that should have ended.</summary>
    public IReadOnlyList<Segment> Expected => Basis == Basis.Recorded && OverdueSince is { } end ? Stints.Before(end, Worked) : Unconfirmed;
}

internal enum Basis
{
    /// <summary>Nobody has said anything, and it is not planned before now.</summary>
    Planned,

    /// <summary>The record says so.</summary>
    Recorded,

    /// <summary>A report says so, which the planner has not yet taken in.</summary>
    Reported,

    /// <summary>It was published, or taken as done by the planner, for a time that has come. It counts until somebody says otherwise.</summary>
    Assumed,

    /// <summary>It is planned before now, but was never published for that time, or cannot have begun then. It does not count.</summary>
    Missed,
}
