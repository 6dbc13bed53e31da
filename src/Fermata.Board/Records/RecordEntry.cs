namespace Fermata.Board.Records;

/// <summary>
/// One thing that somebody said about a plan's week. It is never changed or removed. Its times are as they were given, and are dates
/// if the plan has any, so it keeps its meaning when the plan's start or step changes.
/// </summary>
/// <param name="Activity">Empty for an entry that is about no job.</param>
/// <param name="At">When the job started or was done, as the kind says; otherwise the time at which it was so.</param>
internal sealed record RecordEntry(EntryKind Kind, string Activity, TimeValue At)
{
    /// <summary>Rises with each entry; 0 until it is stored.</summary>
    public int Id { get; init; }

    /// <summary>The same for a report that is sent again.</summary>
    public string? Key { get; init; }

    public EntrySource Source { get; init; }

    /// <summary>A planner's name, or the id of the technician whose phone it came from.</summary>
    public string Author { get; init; } = "";

    /// <summary>In UTC.</summary>
    public DateTime ReceivedAt { get; init; }

    /// <summary>Whether no start or end was given, so that <see cref="At"/> is only the time by which it had happened.</summary>
    public bool IsUntimed { get; init; }

    public TimeValue? Start { get; init; }

    /// <summary>All the work that is left, from <see cref="At"/> on.</summary>
    public Length? Remaining { get; init; }

    /// <summary>The present time, if the sender stated it.</summary>
    public TimeValue? Now { get; init; }

    public IReadOnlyList<string> People { get; init; } = [];

    public string? Mode { get; init; }

    /// <summary>How the job was planned where its author saw it. That gives its pauses and its people, unless it is published later.</summary>
    public IReadOnlyList<Stint> Stints { get; init; } = [];

    /// <summary>The job as a problem file of its own, so that its work and its dose outlast its row in the plan.</summary>
    public string? Job { get; init; }

    /// <summary>The entry that this one rules on, the version that was published, or the plan from which a job was carried.</summary>
    public int? RefersTo { get; init; }

    /// <summary>Whether it came from a phone or another system, and so waits for the planner.</summary>
    public bool IsReport =>
        Source != EntrySource.Planner && Kind is EntryKind.Started or EntryKind.Done or EntryKind.NeedsLonger or EntryKind.NotStarted;

    public bool IsVerdict => Kind is EntryKind.TakenIn or EntryKind.Dismissed or EntryKind.Withdrawn;

    /// <summary>Whether its sender pressed the phone's button for "as planned", which only the end of its key tells.</summary>
    public bool IsTappedAsPlanned => Source == EntrySource.Phone && Key?.EndsWith("\nplanned\n", StringComparison.Ordinal) == true;

    /// <summary>The technician who sent it, if one did.</summary>
    public string? Sender => Source == EntrySource.Phone ? Author : null;

    /// <summary>"Done", or "Needs longer, 2h left".</summary>
    public string Words => Remaining is { Amount: > 0 } left
        ? $"{KindInWords}, {(left.InMinutes ? left.ToString() : Phrases.Count(left.Amount, "period"))} left"
        : KindInWords;

    private string KindInWords => Kind switch
    {
        EntryKind.NeedsLonger => Source == EntrySource.System ? "Under way" : "Needs longer",
        EntryKind.NotStarted => "Not started",
        EntryKind.StartAgain => "To be started again",
        EntryKind.Cleared => "Corrected",
        EntryKind.TakenAsDone => "Taken as planned",
        EntryKind.Carried => "Carried over",
        _ => Kind.ToString(),
    };

    /// <summary>An entry that rules on this one.</summary>
    public RecordEntry Verdict(EntryKind kind) => new(kind, Activity, At) { RefersTo = Id };
}

/// <summary>The names are stored.</summary>
internal enum EntryKind
{
    Started,
    Done,
    NeedsLonger,
    NotStarted,

    /// <summary>What was done of the job is lost, but was worked all the same.</summary>
    StartAgain,

    /// <summary>What was said of the job before was wrong.</summary>
    Cleared,

    /// <summary>The job counts as going by the entry's stints, as published work does, until somebody says otherwise.</summary>
    TakenAsDone,

    /// <summary>The job was unfinished in an earlier plan when this one was made.</summary>
    Carried,

    /// <summary>The planner put the Now line at a time, which may be an earlier one.</summary>
    NowSet,

    /// <summary>A file stated its present time.</summary>
    NowStated,

    Published,
    TakenIn,

    /// <summary>The planner dropped a report, or struck out an entry.</summary>
    Dismissed,

    Withdrawn,
}

/// <summary>The names are stored.</summary>
internal enum EntrySource
{
    Planner,
    Phone,
    System,
}

/// <summary>An unbroken run of work by one crew.</summary>
internal sealed record Stint(TimeValue Start, TimeValue End, IReadOnlyList<string> People);
