using Fermata.Board.Access;
using Fermata.Board.Auditing;
using Microsoft.EntityFrameworkCore;

namespace Fermata.Board.Storage;

/// <summary>Reads the audit trail, the newest entry first.</summary>
internal sealed class AuditStore(DataFolder folder, TimeProvider time)
{
    // Writers wait while the database is read, so a long download reads a little at a time.
    private const int Batch = 100;

    /// <summary>The entries that a filter lets pass, as far as they are asked for.</summary>
    /// <param name="reader">Only an administrator gets the entries about accounts and keys.</param>
    public IEnumerable<AuditEntry> Read(AuditFilter filter, Role reader)
    {
        var selection = Select(filter, reader);
        for (int? before = filter.Before ?? int.MaxValue; before is { } end;)
        {
            var entries = Before(end, selection);
            foreach (var entry in entries)
            {
                yield return entry;
            }

            before = entries.Count == Batch ? entries[^1].Id : null;
        }
    }

    /// <summary>When the trail began, if the board had plans before that.</summary>
    public DateTimeOffset? BeganWithUpgrade()
    {
        using var database = folder.Open();
        var first = database.Audit.OrderBy(entry => entry.Id).Select(entry => new { entry.At, entry.KnownBy, entry.PlanId }).FirstOrDefault();
        return first is { KnownBy: Credential.Board, PlanId: null } ? Local(first.At) : null;
    }

    // The closest kind of match wins, so that "Ann" does not bring up Joanne as well.
    private static HashSet<string> Matching(List<(string Key, string Name)> known, string text)
    {
        var sought = text.Trim();
        Func<(string Key, string Name), bool>[] tests =
        [
            each => each.Key == text,
            each => each.Key.Equals(sought, StringComparison.OrdinalIgnoreCase) || each.Name.Equals(sought, StringComparison.OrdinalIgnoreCase),
            each => each.Name.Contains(sought, StringComparison.OrdinalIgnoreCase),
        ];
        return tests.Select(test => known.Where(test).Select(each => each.Key).ToHashSet()).FirstOrDefault(keys => keys.Count > 0) ?? [];
    }

    private static Sought? Find(BoardDatabase database, AuditKind kind, string? text)
    {
        if (text is null)
        {
            return null;
        }

        // Links give an id, which the index finds with its runs. Only a name takes reading them all.
        var all = database.AuditSubjects.AsNoTracking().Where(subject => subject.Kind == kind);
        var pastRuns = text + (char)(Routines.Mark + 1);
        var near = database.AuditSubjects
            .FromSql($"SELECT * FROM AuditSubjects WHERE Kind = {kind.ToString()} AND Key >= {text} AND Key < {pastRuns}")
            .AsNoTracking().ToList();
        var known = near.Exists(subject => subject.Key == text) ? near : [.. all];
        var keys = Matching(known.ConvertAll(subject => (subject.Key, subject.Name)), text);

        // A routine's history holds that of its runs.
        var found = known.FindAll(subject => keys.Contains(subject.Key)
            || (kind == AuditKind.Job && NumberedId.StemOf(subject.Key, Routines.Mark) is { } stem && keys.Contains(stem)));
        return new Sought(kind, [.. found.Select(subject => subject.Key)], [.. found.Select(subject => subject.Id)]);
    }

    private Selection Select(AuditFilter filter, Role reader)
    {
        using var database = folder.Open();
        Sought?[] things = [Find(database, AuditKind.Job, filter.Job), Find(database, AuditKind.Person, filter.Person)];
        var authors = filter.Author is { } author
            ? Matching([.. database.Audit.Select(entry => entry.Author).Distinct().AsEnumerable().Select(name => (name, name))], author)
            : null;
        return new Selection(filter, reader, [.. things.OfType<Sought>()], authors?.ToArray());
    }

    private List<AuditEntry> Before(int end, Selection selection)
    {
        using var database = folder.Open();
        var ids = Entries(database, selection).Where(entry => entry.Id < end)
            .OrderByDescending(entry => entry.Id).Select(entry => entry.Id).Take(Batch).ToArray();
        var rows = database.Audit.AsNoTracking().Where(entry => EF.Parameter(ids).Contains(entry.Id)).OrderByDescending(entry => entry.Id);
        var plans = database.Plans.Select(plan => new { plan.Id, plan.Name }).ToDictionary(plan => plan.Id, plan => plan.Name);
        return rows.ToList().ConvertAll(EntryOf);

        AuditEntry EntryOf(AuditRow row) => new(row.Id, Local(row.At), row.Author, row.KnownBy, row.Action, () => selection.Of(row))
        {
            PlanId = row.PlanId,
            PlanName = plans.GetValueOrDefault(row.PlanId ?? 0),
            SiteId = row.SiteId,
        };
    }

    private IQueryable<AuditRow> Entries(BoardDatabase database, Selection selection)
    {
        var filter = selection.Filter;
        var entries = database.Audit.AsQueryable();
        entries = selection.Reader == Role.Administrator ? entries : entries.Where(entry => !entry.IsForAdministrators);
        entries = filter.Plan is { } plan ? entries.Where(entry => entry.PlanId == plan) : entries;
        entries = filter.Site is { } site ? entries.Where(entry => entry.SiteId == site) : entries;
        entries = selection.Authors is { } authors ? entries.Where(entry => EF.Parameter(authors).Contains(entry.Author)) : entries;
        entries = StartOf(filter.From) is { } from ? entries.Where(entry => entry.At >= from) : entries;
        entries = StartOf(filter.To?.AddDays(1)) is { } to ? entries.Where(entry => entry.At < to) : entries;
        foreach (var subjects in selection.Things.Select(thing => thing.Rows))
        {
            var mentions = database.AuditMentions.Where(mention => EF.Parameter(subjects).Contains(mention.SubjectId));
            entries = entries.Where(entry => mentions.Select(mention => mention.EntryId).Contains(entry.Id));
        }

        return entries;
    }

    // By the offset and not by conversion, which refuses a midnight that the clocks skip.
    private DateTime? StartOf(DateOnly? day) =>
        day?.ToDateTime(TimeOnly.MinValue) is { } midnight ? midnight - time.LocalTimeZone.GetUtcOffset(midnight) : null;

    private DateTimeOffset Local(DateTime utc) => TimeZoneInfo.ConvertTime(new DateTimeOffset(utc.Ticks, TimeSpan.Zero), time.LocalTimeZone);

    /// <summary>The jobs or the people that a filter names.</summary>
    /// <param name="Rows">Their ids among the trail's subjects.</param>
    private sealed record Sought(AuditKind Kind, HashSet<string> Keys, int[] Rows)
    {
        public bool IsIn(AuditChange change) => change.Concerns.Prepend(change.Subject).Any(each => each.Kind == Kind && Keys.Contains(each.Id));
    }

    private sealed record Selection(AuditFilter Filter, Role Reader, List<Sought> Things, string[]? Authors)
    {
        /// <summary>The changes that are about the job and the person. If none is about both, those that are about either.</summary>
        public List<AuditChange> Of(AuditRow row)
        {
            var all = PackedChanges.Unpack(row.Changes);
            var both = all.FindAll(change => Things.TrueForAll(thing => thing.IsIn(change)));
            return both.Count > 0 ? both : all.FindAll(change => Things.Exists(thing => thing.IsIn(change)));
        }
    }
}
