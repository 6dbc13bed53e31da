using Fermata.Board.Editing;
using Fermata.Board.Records;

namespace Fermata.Board.Auditing;

/// <summary>What new entries of a plan's record changed.</summary>
/// <param name="before">The record without them.</param>
internal sealed class RecordChanges(WeekRecord before, ProblemDocument plan)
{
    private readonly Subjects subjects = new(plan);

    private Dictionary<int, RecordEntry> ById => field ??= before.Entries.ToDictionary(entry => entry.Id);

    /// <summary>A publication is left out, as it is told with its version.</summary>
    public List<AuditChange> Of(IEnumerable<RecordEntry> entries) =>
        [.. entries.Where(entry => entry.Kind != EntryKind.Published).Select(entry => entry.IsVerdict ? OfVerdict(entry) : OfStatement(entry))];

    /// <summary>What a command that only adds these entries is called.</summary>
    public string ActionOf(IReadOnlyList<RecordEntry> entries)
    {
        if (entries.Any(entry => entry.Kind == EntryKind.NowSet))
        {
            return "Set now";
        }

        var told = entries.FirstOrDefault(entry => !entry.IsVerdict) ?? entries[0];
        return told.Kind switch
        {
            EntryKind.TakenIn => entries.Count == 1 ? "Take in a report" : "Take in reports",
            EntryKind.Dismissed => StruckOut(told) ? "Strike out an entry of the record" : "Dismiss a report",
            EntryKind.Withdrawn => "Take back a report",
            _ => told.IsReport ? "Report progress" : "Record progress",
        };
    }

    private static string Time(TimeValue time) => time.Form == TimeForm.Period ? $"period {time}" : TimeText.Readable(time.ToString());

    private bool StruckOut(RecordEntry verdict) => RuledOn(verdict) is { } entry && before.StateOf(entry) == EntryState.TakenIn;

    private RecordEntry? RuledOn(RecordEntry verdict) => ById.GetValueOrDefault(verdict.RefersTo ?? 0);

    private AuditChange OfStatement(RecordEntry entry)
    {
        if (entry.Activity.Length == 0)
        {
            var last = before.Counted.LastOrDefault(earlier => earlier.Kind is EntryKind.NowSet or EntryKind.NowStated);
            return new AuditChange(Subjects.Plan(plan), "Now", last is null ? null : Time(last.At), Time(entry.At));
        }

        var change = entry.IsReport
            ? new AuditChange(subjects.Job(entry.Activity), "Report", null, Words(entry))
            : new AuditChange(subjects.Job(entry.Activity), "Progress", Progress(entry.Activity), Words(entry));
        return change with { Concerns = PeopleIn(entry) };
    }

    private AuditChange OfVerdict(RecordEntry verdict)
    {
        var subject = verdict.Activity.Length == 0 ? Subjects.Plan(plan) : subjects.Job(verdict.Activity);
        var entry = RuledOn(verdict) ?? verdict;
        var words = Words(entry);
        var change = verdict.Kind switch
        {
            EntryKind.TakenIn => new AuditChange(subject, "Progress", Progress(entry.Activity), words),
            EntryKind.Withdrawn => new AuditChange(subject, "Report", words, "Taken back"),
            _ when StruckOut(verdict) => new AuditChange(subject, verdict.Activity.Length == 0 ? "Now" : "Progress", words, "Struck out"),
            _ => new AuditChange(subject, "Report", words, "Dismissed"),
        };
        return change with { Concerns = PeopleIn(entry) };
    }

    private string? Progress(string job) =>
        before.Of(job).LastOrDefault(entry => before.StateOf(entry) == EntryState.TakenIn) is { } last ? Words(last) : null;

    private List<AuditSubject> PeopleIn(RecordEntry entry) =>
        subjects.People(entry.People.Concat(entry.Stints.SelectMany(stint => stint.People)).Append(entry.Sender).OfType<string>());

    private string Words(RecordEntry entry)
    {
        string?[] parts =
        [
            entry.Activity.Length == 0 ? null : entry.Words,
            entry.IsUntimed ? $"by {Time(entry.At)}" : Time(entry.At),
            entry.Start is { } start && entry.Kind != EntryKind.Started ? $"Start: {Time(start)}" : null,
            subjects.Crew(entry.People) is { } crew ? $"Crew: {crew}" : null,
            entry.Mode is { } mode ? $"Mode: {mode}" : null,
        ];
        return string.Join(" · ", parts.OfType<string>());
    }
}
