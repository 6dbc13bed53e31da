using Fermata.Board.Auditing;
using Fermata.Board.Plans;
using Fermata.Board.Records;
using Fermata.Board.Storage;

namespace Fermata.Board.Crew;

/// <summary>Each time that a plan was published, and how far each person has followed that.</summary>
/// <param name="entries">The oldest first.</param>
/// <param name="version">Reads a version by its id.</param>
internal sealed class Publications(int planId, IReadOnlyList<RecordEntry> entries, Func<int, Snapshot?> version, SeenStore seen)
{
    public IEnumerable<int> Ids => entries.Select(entry => entry.Id);

    /// <summary>What the crew was shown at a moment; null before the first publication.</summary>
    public Snapshot? At(DateTimeOffset moment) => PlanOf(entries.LastOrDefault(entry => entry.ReceivedAt <= moment.UtcDateTime));

    /// <summary>
    /// The plan that a person last acknowledged, or else the first one, and when it was replaced. Null if it is still the published one.
    /// </summary>
    public (Snapshot Plan, DateTimeOffset ReplacedAt)? KnownTo(string person)
    {
        var last = entries.Count > 1 ? seen.Of(planId, person) : null;
        var since = entries.SkipWhile(entry => entry.Id < last).ToList();
        return since is [var known, var next, ..] && PlanOf(known) is { } plan
            ? (plan, DateTime.SpecifyKind(next.ReceivedAt, DateTimeKind.Utc))
            : null;
    }

    /// <param name="id">One of <see cref="Ids"/>.</param>
    public void Acknowledge(AuditSubject person, int id) => seen.Keep(planId, person, id);

    private Snapshot? PlanOf(RecordEntry? entry) => entry?.RefersTo is { } id ? version(id) : null;
}
