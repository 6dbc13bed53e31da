using System.Text.Json;
using Fermata.Board.Auditing;
using Fermata.Board.Running;
using Microsoft.EntityFrameworkCore;

namespace Fermata.Board.Storage;

/// <summary>Adds to the audit trail within the caller's transaction, so that an entry is stored if and only if its change is.</summary>
/// <param name="now">In UTC.</param>
internal sealed class AuditWriter(BoardDatabase database, Author by, DateTime now)
{
    /// <summary>Adds one entry. It saves whatever else waits in the database's context too.</summary>
    /// <param name="action">What was done, as a planner would say it: "Archive the plan".</param>
    public void Add(string action, IReadOnlyCollection<AuditChange> changes, int? planId = null, int? siteId = null)
    {
        if (database.Database.CurrentTransaction is null)
        {
            throw new InvalidOperationException("An audit entry must be written in the transaction of its change.");
        }

        var entry = new AuditRow
        {
            At = now,
            Author = by.Name,
            KnownBy = by.KnownBy,
            Action = action,
            PlanId = planId,
            SiteId = siteId,
            IsForAdministrators = changes.Any(change => change.Subject.Kind is AuditKind.Account or AuditKind.Key),
            Changes = PackedChanges.Pack(changes),
        };
        database.Audit.Add(entry);
        database.SaveChanges();
        Mention(entry.Id, changes.SelectMany(change => change.Concerns.Prepend(change.Subject)));
    }

    // Two statements for them all, since a solve may mention thousands of jobs.
    private void Mention(int entryId, IEnumerable<AuditSubject> subjects)
    {
        var sought = subjects.Where(subject => subject.Kind is AuditKind.Job or AuditKind.Person).Distinct()
            .Select(subject => new[] { subject.Kind.ToString(), subject.Id, subject.Name }).ToList();
        if (sought.Count == 0)
        {
            return;
        }

        var json = JsonSerializer.Serialize(sought);
        database.Database.ExecuteSql($"""
            INSERT OR IGNORE INTO AuditSubjects (Kind, Key, Name) SELECT value ->> 0, value ->> 1, value ->> 2 FROM json_each({json});

            INSERT OR IGNORE INTO AuditMentions (SubjectId, EntryId)
            SELECT known.Id, {entryId} FROM json_each({json}) AS given CROSS JOIN AuditSubjects AS known
            WHERE known.Kind = given.value ->> 0 AND known.Key = given.value ->> 1 AND known.Name = given.value ->> 2;
            """);
    }
}
