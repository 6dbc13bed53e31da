namespace Fermata.Board.Records;

/// <summary>
/// What the entries about one job add up to, before any time is rounded. A later entry adds to the earlier ones, or corrects them.
/// </summary>
internal sealed record JobFacts
{
    public static JobFacts None { get; } = new();

    /// <summary>Null if nobody has said how far it is.</summary>
    public ProgressStatus? Status { get; private init; }

    public Moment? Start { get; private init; }

    public Moment? End { get; private init; }

    /// <summary>The time by which it had begun, for when no start was given.</summary>
    public TimeValue BegunBy { get; private init; }

    /// <summary>The time by which it was done, for when no end was given.</summary>
    public TimeValue DoneBy { get; private init; }

    /// <summary>The last time at which it was said not to have begun. What was planned for it before that did not happen.</summary>
    public TimeValue? NotBegunAt { get; private init; }

    /// <summary>The work that was left at a time after it began.</summary>
    public (Length Left, Moment At)? Remaining { get; private init; }

    /// <summary>The work that was left before it began in this plan, where that is not its whole duration.</summary>
    public Length? Length { get; private init; }

    public IReadOnlyList<string> People { get; private init; } = [];

    /// <summary>Whether <see cref="People"/> are only the crew of whoever tapped, which others may have relieved.</summary>
    public bool PeopleAreOneCrew { get; private init; }

    public string? Mode { get; private init; }

    /// <summary>The last entry that says how it was planned.</summary>
    public RecordEntry? Planned { get; private init; }

    /// <summary>The id of the last entry that gave it a start or a crew. A schedule from before that cannot have allowed for them.</summary>
    public int KnownSince { get; private init; }

    /// <summary>The job as it was when it began. See <see cref="RecordEntry.Job"/>.</summary>
    public string? Job { get; private init; }

    /// <summary>The id of the plan from which it was carried over, if it was.</summary>
    public int? CarriedFrom { get; private init; }

    /// <summary>The times that it was begun and then given up, each as a finished job.</summary>
    public IReadOnlyList<JobFacts> Attempts { get; private init; } = [];

    public bool HasBegun => Status is ProgressStatus.UnderWay or ProgressStatus.Done;

    public JobFacts After(RecordEntry entry) => entry.Kind switch
    {
        EntryKind.Started => Begun(entry, entry.IsUntimed ? null : entry.At),
        EntryKind.NeedsLonger =>
            Begun(entry, entry.Start) with { Remaining = entry.Remaining is { } left ? (left, Moment.Of(entry, entry.At)) : null },
        EntryKind.Done => Finished(entry),
        EntryKind.NotStarted => NotBegun(entry),
        EntryKind.StartAgain => NotBegun(entry) with { Length = null, Attempts = HasBegun ? [.. Attempts, Finished(entry)] : Attempts },
        EntryKind.Cleared => Forgotten(),
        EntryKind.TakenAsDone when !HasBegun => this with { Status = null, NotBegunAt = null, Planned = entry },
        EntryKind.Carried => this with { CarriedFrom = entry.RefersTo },
        _ => this,
    };

    private static Moment? Kept(Moment? known, RecordEntry entry, TimeValue? given) =>
        given is { } time && time != known?.Time ? Moment.Of(entry, time) : known;

    private JobFacts Forgotten() => new() { Length = Length, CarriedFrom = CarriedFrom, Attempts = Attempts };

    private JobFacts NotBegun(RecordEntry entry) => Forgotten() with
    {
        Status = ProgressStatus.NotStarted,
        NotBegunAt = entry.At,
        Length = entry.Remaining is { Amount: 0 } ? null : entry.Remaining ?? Length,
        People = entry.People.Count > 0 || HasBegun ? entry.People : People,
    };

    private JobFacts Finished(RecordEntry entry) => Begun(entry, entry.Start) with
    {
        Status = ProgressStatus.Done,
        End = Kept(End, entry, entry.IsUntimed ? null : entry.At),
        DoneBy = Status == ProgressStatus.Done ? DoneBy : entry.At,
        Remaining = null,
    };

    // A phone's report can arrive late, so it reopens nothing, and its sender's crew does not replace those who are known to have begun.
    private JobFacts Begun(RecordEntry entry, TimeValue? start)
    {
        var isTap = entry.Source == EntrySource.Phone;
        var staysDone = isTap && Status == ProgressStatus.Done;
        var known = HasBegun ? People : [];
        var namesPeople = entry.People.Count > 0 && !(isTap && HasBegun && start is null);
        var isNews = !HasBegun || namesPeople || (start is not null && start != Start?.Time);
        return this with
        {
            Status = staysDone ? ProgressStatus.Done : ProgressStatus.UnderWay,
            Start = Kept(Start, entry, start),
            End = staysDone || entry.Kind == EntryKind.Done ? End : null,
            BegunBy = HasBegun ? BegunBy : entry.At,
            People = namesPeople ? entry.People : known,
            PeopleAreOneCrew = namesPeople ? isTap : PeopleAreOneCrew,
            Mode = entry.Mode ?? Mode,
            Planned = entry.Stints.Count > 0 ? entry : Planned,
            KnownSince = isNews ? entry.Id : KnownSince,
            Job = Job ?? entry.Job,
        };
    }
}

/// <summary>A time in the record.</summary>
/// <param name="IsTap">Whether it is that of a tap on a phone, which comes a little before or after the work that it stands for.</param>
internal readonly record struct Moment(TimeValue Time, bool IsTap)
{
    public static Moment Of(RecordEntry entry, TimeValue time) => new(time, entry.Source == EntrySource.Phone);
}
