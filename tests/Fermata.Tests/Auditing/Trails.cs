using Fermata.Board.Access;
using Fermata.Board.Auditing;
using Fermata.Board.Storage;
using Fermata.Tests.Board;

namespace Fermata.Tests.Auditing;

/// <summary>The audit trail in lines that a test can spell out.</summary>
internal static class Trails
{
    /// <summary>The oldest entry first.</summary>
    public static List<AuditEntry> Trail(this DataFolder folder, AuditFilter? filter = null, Role reader = Role.Planner) =>
        [.. new AuditStore(folder, new FixedClock()).Read(filter ?? new AuditFilter(), reader).Reverse()];

    public static List<string> Actions(this IEnumerable<AuditEntry> entries) => [.. entries.Select(entry => entry.Action)];

    public static List<string> Lines(this AuditEntry entry) => entry.Changes().Lines();

    public static List<string> Lines(this List<AuditChange> changes) =>
        changes.ConvertAll(change => $"{change.Subject.Name} | {change.Field} | {change.From} | {change.To}");
}
