namespace Fermata.Board.Records;

/// <summary>
/// All that has been said of one plan's week, the oldest first. It only grows, and no undo, version or import touches it. Immutable.
/// </summary>
internal sealed class WeekRecord
{
    private readonly Dictionary<int, RecordEntry> verdicts = [];
    private readonly ILookup<string, RecordEntry> byJob;

    public WeekRecord(IReadOnlyList<RecordEntry> entries)
    {
        Entries = entries;
        foreach (var verdict in entries.Where(entry => entry.IsVerdict))
        {
            verdicts[verdict.RefersTo ?? 0] = verdict;
        }

        byJob = entries.Where(entry => entry.Activity.Length > 0 && !entry.IsVerdict).ToLookup(entry => entry.Activity);
        Pending = [.. entries.Where(entry => StateOf(entry) == EntryState.Pending)];
        EarlierPlan = entries.FirstOrDefault(entry => entry.Kind == EntryKind.Carried)?.RefersTo;
        Publications = [.. entries.Where(entry => entry.Kind == EntryKind.Published)];
    }

    public static WeekRecord Empty { get; } = new([]);

    public IReadOnlyList<RecordEntry> Entries { get; }

    /// <summary>What phones and other systems have sent, whatever became of it.</summary>
    public IEnumerable<RecordEntry> Reports => Entries.Where(entry => entry.IsReport);

    /// <summary>The reports that await the planner's decision.</summary>
    public IReadOnlyList<RecordEntry> Pending { get; }

    /// <summary>One entry for each time that a version was published.</summary>
    public IReadOnlyList<RecordEntry> Publications { get; }

    /// <summary>The entries that the plan goes by: the planners' own, and the reports that they took in.</summary>
    public IEnumerable<RecordEntry> Counted => Entries.Where(entry => !entry.IsVerdict && StateOf(entry) == EntryState.TakenIn);

    /// <summary>The id of the plan from which work was carried over, if any was.</summary>
    public int? EarlierPlan { get; }

    public int LastId => Entries.Count == 0 ? 0 : Entries[^1].Id;

    /// <summary>What the counted entries say of each job that has any.</summary>
    public IReadOnlyDictionary<string, JobFacts> Facts => field ??= Counted.Where(entry => entry.Activity.Length > 0)
        .GroupBy(entry => entry.Activity)
        .ToDictionary(job => job.Key, job => job.Aggregate(JobFacts.None, (facts, entry) => facts.After(entry)));

    /// <summary>Whether the plan goes by something that it did not go by when it was last published.</summary>
    public bool HasNewsSincePublishing => Entries.Reverse().TakeWhile(entry => entry.Kind != EntryKind.Published).Any(ChangesWhatCounts);

    public EntryState StateOf(RecordEntry entry) => verdicts.GetValueOrDefault(entry.Id)?.Kind switch
    {
        EntryKind.Dismissed => EntryState.Dismissed,
        EntryKind.Withdrawn => EntryState.Withdrawn,
        null when entry.IsReport => EntryState.Pending,
        _ => EntryState.TakenIn,
    };

    /// <summary>The entries about a job, without the verdicts on them.</summary>
    public IEnumerable<RecordEntry> Of(string activity) => byJob[activity];

    /// <summary>What is known of a job, if the reports that wait are believed too.</summary>
    public JobFacts Latest(string activity) => Of(activity).Where(entry => StateOf(entry) is EntryState.TakenIn or EntryState.Pending)
        .Aggregate(JobFacts.None, (facts, entry) => facts.After(entry));

    /// <summary>The record as it would be with more entries. They get the next ids, which storing them may change.</summary>
    public WeekRecord With(IReadOnlyList<RecordEntry> more) =>
        more.Count == 0 ? this : new([.. Entries, .. more.Select((entry, index) => entry with { Id = LastId + 1 + index })]);

    /// <summary>The entries that take in every report that waits.</summary>
    public List<RecordEntry> TakingInAll() => [.. Pending.Select(report => report.Verdict(EntryKind.TakenIn))];

    private bool ChangesWhatCounts(RecordEntry entry) => entry.Kind switch
    {
        EntryKind.Withdrawn or EntryKind.Carried => false,
        EntryKind.Dismissed => Of(entry.Activity).Any(struck => struck.Id == entry.RefersTo && !struck.IsReport)
            || Entries.Any(verdict => verdict.Kind == EntryKind.TakenIn && verdict.RefersTo == entry.RefersTo),
        _ => !entry.IsReport,
    };
}

internal enum EntryState
{
    /// <summary>A report on which the planner has not decided.</summary>
    Pending,

    TakenIn,
    Dismissed,

    /// <summary>Its sender took it back.</summary>
    Withdrawn,
}
