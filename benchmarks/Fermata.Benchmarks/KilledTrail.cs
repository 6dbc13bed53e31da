using Fermata.Board.Access;
using Fermata.Board.Auditing;
using Fermata.Board.Records;
using Fermata.Board.Running;
using Fermata.Board.Storage;

namespace Fermata.Benchmarks;

/// <summary>Holds the audit trail of a killed board against its plan: each stored change has its entry, and each entry its change.</summary>
/// <param name="confirmed">The names that the planner gave the plan and saw saved.</param>
/// <param name="earlier">The <see cref="Lines"/> after the kill before.</param>
internal sealed class KilledTrail(DataFolder data, SavedPlan plan, List<string> confirmed, List<string> earlier)
{
    private readonly List<AuditEntry> entries = [.. Read(data, new AuditFilter())];

    /// <summary>All that each entry says, the oldest first.</summary>
    public List<string> Lines => field ??= entries.ConvertAll(entry =>
        $"{entry.Id} {entry.At:O} {entry.Author} {entry.Action} {string.Join(' ', entry.Changes().Select(Line))}");

    public IEnumerable<string> Faults()
    {
        var changes = entries.SelectMany(entry => entry.Changes()).ToList();
        var reports = plan.Record.Reports.ToList();
        var taken = reports.Where(report => plan.Record.StateOf(report) == EntryState.TakenIn);
        var names = changes.FindAll(change => change is { Subject.Kind: AuditKind.Plan, Field: "Name" });
        var byJob = reports.Select(report => report.Activity).Distinct()
            .SelectMany(job => Read(data, new AuditFilter { Job = job })).SelectMany(entry => entry.Changes());

        // Each write but a report raises the revision, so a step without its entry shows, also once newer steps have replaced it.
        var commands = entries.Count(entry => entry.Action is not ("Start the plan" or "Make links" or "Report progress"));
        (bool Holds, string Fault)[] checks =
        [
            (Lines.Take(earlier.Count).SequenceEqual(earlier), "entries that were there after the kill before are lost or changed."),
            (commands == plan.Revision, $"{plan.Revision} commands are stored, but {commands} are in the trail."),
            (!confirmed.Except(names.Select(change => change.To)).Any(), "a confirmed edit has no entry."),
            (names.Zip(names.Skip(1)).All(pair => pair.First.To == pair.Second.From), "an edit does not begin where the one before ended."),
            (names[^1].To == plan.Draft.Plan.Name, "the plan is not as the last edit in the trail left it."),
            (Told(changes, "Report").SequenceEqual(Told(reports)), "the reports in the trail are not those in the record."),
            (Told(changes, "Progress").SequenceEqual(Told(taken)), "the trail and the record differ on what was taken in."),
            (Told(byJob, "Report").SequenceEqual(Told(reports)), "a report's entry is not found by its job."),
        ];
        return checks.Where(check => !check.Holds).Select(check => check.Fault);
    }

    private static IEnumerable<AuditEntry> Read(DataFolder data, AuditFilter filter) =>
        new AuditStore(data, TimeProvider.System).Read(filter, Role.Administrator).Reverse();

    private static string Line(AuditChange change) => $"{change.Subject.Id}|{change.Field}|{change.From}|{change.To}";

    private static IEnumerable<string> Told(IEnumerable<AuditChange> changes, string field) =>
        changes.Where(change => change.Field == field).Select(change => $"{change.Subject.Id} {change.To?.Split(" · ")[0]}").Order();

    private static IEnumerable<string> Told(IEnumerable<RecordEntry> reports) =>
        reports.Select(report => $"{report.Activity} {report.Words}").Order();
}
