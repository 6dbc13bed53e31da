using Fermata.Board.Auditing;
using Fermata.Board.Plans;
using Fermata.Board.Records;
using Fermata.Board.Running;
using Microsoft.EntityFrameworkCore;

namespace Fermata.Board.Storage;

/// <summary>Reads and changes the stored plans. Each change is one transaction, which is on the disk when the call returns.</summary>
internal sealed class PlanStore(DataFolder folder, TimeProvider time)
{
    /// <summary>How many edits can be undone.</summary>
    public const int MostUndone = 200;

    private const int RecentRecords = 16;

    // One board has the folder at a time, so a record changes only through this.
    private readonly HeldWhileUsed<WeekRecord> records = new(RecentRecords);

    public SourceStore Sources { get; } = new(folder, time);

    public ExportStore Exports { get; } = new(folder, time);

    public SeenStore Seen { get; } = new(folder, time);

    public SiteStore Sites { get; } = new(folder, time);

    private DateTime Now => time.GetUtcNow().UtcDateTime;

    /// <summary>The plans, the one changed last first.</summary>
    public List<PlanRow> List()
    {
        using var database = folder.Open();
        return [.. database.Plans.AsNoTracking().Where(plan => plan.SiteId != plan.Id)
            .OrderByDescending(plan => plan.ChangedAt).ThenByDescending(plan => plan.Id)];
    }

    /// <summary>When a plan starts, without the work of opening it; null if it has no dates.</summary>
    public DateTime? StartOf(PlanRow plan)
    {
        using var database = folder.Open();
        var key = database.Steps.Where(step => step.PlanId == plan.Id && step.Position == plan.Position).Select(step => step.Problem).Single();
        return PlanPatch.Read(new StoredTexts(database, plan.Id).Read(key)).Time?.Start?.Local;
    }

    /// <summary>Starts a plan. What it says of its past goes into its record.</summary>
    /// <param name="follows">The plan whose links the new one shares, such as last week's.</param>
    /// <param name="carried">The ids of the jobs that are unfinished in that plan.</param>
    public int Create(
        Snapshot first, Author by, string? source = null, int? follows = null, IEnumerable<string>? carried = null, int? siteId = null)
    {
        using var database = folder.Open();
        using var transaction = database.Database.BeginTransaction();
        var plan = new PlanRow { Source = source, SiteId = siteId, HasRecord = true, Position = -1 };
        plan.LinksOf = database.Plans.Where(row => row.Id == follows).Select(row => (int?)(row.LinksOf ?? row.Id)).FirstOrDefault();
        database.Plans.Add(plan);
        database.SaveChanges();

        var writer = new PlanWriter(database, plan, by, Now);
        var carriedIn = (carried ?? []).Select(id => new RecordEntry(EntryKind.Carried, id, 0) { RefersTo = follows });
        var entries = writer.Append([.. Statements.InFile(first), .. carriedIn]);
        writer.Push("Start the plan", Draft.Of(first, entries.LastOrDefault()?.Id ?? 0));
        plan.ChangedAt = Now;
        database.SaveChanges();
        new PlanAudit(database, plan.Id, Now).Started(by, first, follows);
        transaction.Commit();
        return plan.Id;
    }

    /// <summary>A plan as it is now, or null if there is none of that id.</summary>
    public SavedPlan? Load(int id)
    {
        using var database = folder.Open();
        if (database.Plans.FirstOrDefault(plan => plan.Id == id) is not { } plan)
        {
            return null;
        }

        if (!plan.HasRecord)
        {
            new FirstReleasePlan(database, plan, Now).Upgrade();
            records.Forget(id);
        }

        return Read(database, plan, DraftAt(database, id, plan.Position), Record(id), known: null);
    }

    /// <summary>A plan's record as it is now, without reading the plan.</summary>
    public WeekRecord Record(int id) => records.Get(id, () =>
    {
        using var database = folder.Open();
        var ordered = database.Record.AsNoTracking().Where(row => row.PlanId == id).OrderBy(row => row.Id);
        return new WeekRecord([.. ordered.AsEnumerable().Select(row => row.ToEntry())]);
    }) ?? WeekRecord.Empty;

    /// <summary>The draft of a step that can be undone or redone to.</summary>
    public Draft DraftAt(int id, int position)
    {
        using var database = folder.Open();
        return DraftAt(database, id, position);
    }

    /// <summary>A named version of a plan, or null if it has no such version.</summary>
    public Snapshot? Version(int id, int versionId)
    {
        using var database = folder.Open();
        return VersionRow(database, id, versionId) is { } found ? new StoredTexts(database, id).Plan(found.Problem, found.Schedule) : null;
    }

    /// <summary>The draft from which a version was made, or null if the plan has no such version.</summary>
    public Draft? DraftOf(int id, int versionId)
    {
        using var database = folder.Open();
        return VersionRow(database, id, versionId) is { } found
            ? Draft.Of(
                new StoredTexts(database, id).Plan(found.DraftProblem ?? found.Problem, found.DraftSchedule ?? found.Schedule),
                found.RecordSeen)
            : null;
    }

    /// <summary>Stores a command's change, and gives the plan as it then is.</summary>
    /// <exception cref="RefusedException">The stored plan is not the one that was seen.</exception>
    public SavedPlan Write(SavedPlan seen, Author by, PlanChange change)
    {
        var deed = PlanAudit.Describe(seen, change);
        using var database = folder.Open();
        using var transaction = database.Database.BeginTransaction();
        var plan = database.Plans.Single(row => row.Id == seen.Id);
        if (plan.Revision != seen.Revision)
        {
            throw new RefusedException("The stored plan was changed from outside the board, so nothing was saved. Start the board again.");
        }

        var entries = new PlanWriter(database, plan, by, Now).Apply(change);
        new PlanAudit(database, plan.Id, Now).Add(by, deed);
        var record = entries.Count == 0 ? seen.Record : new WeekRecord([.. seen.Record.Entries, .. entries]);
        var saved = Read(database, plan, change.Draft ?? seen.Draft, record, seen);
        transaction.Commit();
        records.Set(seen.Id, record);
        return saved;
    }

    /// <summary>Adds reports, or takes one back. That is no change to the plan, so it makes nobody's edit stale.</summary>
    /// <param name="system">The author of those that come from no phone.</param>
    public SavedPlan Report(SavedPlan seen, IReadOnlyList<RecordEntry> reports, Author system)
    {
        using var database = folder.Open();

        // Also for one row: without a transaction, SQLite commits as the new id is read, and fails there rather than wait for a reader.
        using var transaction = database.Database.BeginTransaction();
        var entries = new PlanWriter(database, new PlanRow { Id = seen.Id }, system, Now).Append(reports);
        new PlanAudit(database, seen.Id, Now).Reported(system, seen, reports);
        transaction.Commit();
        return seen with { Record = records.Set(seen.Id, new WeekRecord([.. seen.Record.Entries, .. entries])) };
    }

    public void Archive(int id, bool isArchived, Author by)
    {
        using var database = folder.Open();
        using var transaction = database.Database.BeginTransaction();
        if (database.Plans.FirstOrDefault(row => row.Id == id && row.IsArchived != isArchived) is not { } plan)
        {
            return;
        }

        plan.IsArchived = isArchived;
        database.SaveChanges();
        var (action, from, to) = isArchived ? ("Archive the plan", "no", "yes") : ("Bring the plan back", "yes", "no");
        new PlanAudit(database, id, Now).Add(by, action, [new AuditChange(Subjects.Plan(plan.Name), "Archived", from, to)]);
        transaction.Commit();
    }

    private static VersionRow? VersionRow(BoardDatabase database, int id, int? versionId) =>
        database.Versions.AsNoTracking().FirstOrDefault(version => version.PlanId == id && version.Id == versionId);

    private static Draft DraftAt(BoardDatabase database, int id, int position)
    {
        var step = database.Steps.AsNoTracking().Single(row => row.PlanId == id && row.Position == position);
        return Draft.Of(new StoredTexts(database, id).Plan(step.Problem, step.Schedule), step.RecordSeen);
    }

    private static Author? AuthorOf(string? name, string? window) => name is null ? null : new Author(name, window ?? "");

    /// <param name="known">The plan as it was before, whose published version need not be read again.</param>
    private static SavedPlan Read(BoardDatabase database, PlanRow plan, Draft draft, WeekRecord record, SavedPlan? known)
    {
        var steps = database.Steps.Where(step => step.PlanId == plan.Id).OrderBy(step => step.Position)
            .Select(step => new { step.Position, step.Description, step.Author, step.Window }).AsEnumerable()
            .Select(step => new Step(step.Position, step.Description, AuthorOf(step.Author, step.Window)));
        var tried = database.Trials.AsNoTracking().Where(trial => trial.PlanId == plan.Id).OrderBy(trial => trial.Number).AsEnumerable()
            .Select(trial => new TriedEdit(
                new Step(trial.Position, trial.Description, AuthorOf(trial.Author, trial.Window)),
                new PlanPatch(trial.Before, trial.After)));
        var versions = database.Versions.Where(version => version.PlanId == plan.Id).OrderByDescending(version => version.Id)
            .Select(version => new NamedVersion(version.Id, version.Name, version.SavedAt, version.Author)).ToList();
        var published = known is not null && known.Published?.Id == plan.PublishedId ? known.PublishedPlan : ReadPublished();
        return new SavedPlan(plan.Id, plan.Revision, draft, [.. steps], plan.Position)
        {
            SiteId = plan.SiteId,
            Tried = [.. tried],
            Record = record,
            Versions = versions,
            Published = versions.Find(version => version.Id == plan.PublishedId),
            PublishedPlan = published,
            IsDraftPublished = database.Versions.Where(version => version.Id == plan.PublishedId).Any(version => database.Steps.Any(step =>
                step.PlanId == plan.Id && step.Position == plan.Position
                && step.Problem == (version.DraftProblem ?? version.Problem)
                && step.Schedule == (version.DraftProblem == null ? version.Schedule : version.DraftSchedule))),
        };

        Snapshot? ReadPublished() => VersionRow(database, plan.Id, plan.PublishedId) is { } row
            ? new StoredTexts(database, plan.Id).Plan(row.Problem, row.Schedule)
            : null;
    }
}
