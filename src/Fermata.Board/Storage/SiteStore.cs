using Fermata.Board.Auditing;
using Fermata.Board.Plans;
using Fermata.Board.Running;
using Fermata.Board.Sites;
using Microsoft.EntityFrameworkCore;

namespace Fermata.Board.Storage;

/// <summary>A closed plan's summary, and how far its plan was when that was made.</summary>
internal sealed record ClosedPlan(int Id, long Revision, int RecordSeen, WeekSummary Summary);

/// <param name="Open">The ids of the plans that follow the standing data.</param>
/// <param name="Outdated">The ids of the closed plans that have changed since their summaries were made.</param>
internal sealed record StoredSite(StandingData Standing, List<ClosedPlan> Closed, List<int> Open, List<int> Outdated);

/// <summary>Reads and changes sites. An edit reaches the standing data through <see cref="PlanChange.Site"/>, with its plan's step.</summary>
internal sealed class SiteStore(DataFolder folder, TimeProvider time)
{
    private DateTime Now => time.GetUtcNow().UtcDateTime;

    /// <summary>For each site, the row that has its name.</summary>
    public List<PlanRow> List()
    {
        using var database = folder.Open();
        return [.. database.Plans.AsNoTracking().Where(plan => plan.SiteId == plan.Id).OrderBy(plan => plan.Id)];
    }

    public StoredSite Load(int id)
    {
        using var database = folder.Open();
        var plans = database.Plans.Where(plan => plan.SiteId == id && plan.Id != id).Select(plan => new
        {
            plan.Id,
            plan.Revision,
            RecordSeen = database.Record.Where(entry => entry.PlanId == plan.Id).Max(entry => (int?)entry.Id) ?? 0,
            Closed = database.ClosedPlans.FirstOrDefault(closed => closed.PlanId == plan.Id),
        }).AsNoTracking().ToList();
        var closed = plans.Select(plan => plan.Closed).OfType<ClosedPlanRow>().AsParallel()
            .Select(row => new ClosedPlan(row.PlanId, row.Revision, row.RecordSeen, Unpacked(row.Summary, WeekSummary.Read)));
        var outdated = plans.Where(plan => plan.Closed is { } row && (row.Revision, row.RecordSeen) != (plan.Revision, plan.RecordSeen));
        try
        {
            return new StoredSite(
                Unpacked(database.Sites.Single(site => site.PlanId == id).Standing, StandingData.Read),
                [.. closed.OrderBy(plan => plan.Summary.Start)],
                [.. plans.Where(plan => plan.Closed is null).Select(plan => plan.Id)],
                [.. outdated.Select(plan => plan.Id)]);
        }
        catch (Exception error) when (error.GetBaseException() is InvalidDataException or System.Text.Json.JsonException)
        {
            throw new StorageException("The stored site cannot be read. If board.db is damaged, restore a backup.", error);
        }
    }

    /// <summary>Makes a site of some plans, and gives its id.</summary>
    /// <param name="tables">The standing data, as its tables are to show it.</param>
    /// <exception cref="RefusedException">One of the plans is no longer as it was.</exception>
    public int Found(Snapshot tables, StandingData standing, IReadOnlyList<AdoptedPlan> plans, Author by)
    {
        using var database = folder.Open();
        using var transaction = database.Database.BeginTransaction();
        var site = new PlanRow { HasRecord = true, Position = -1, ChangedAt = Now };
        database.Plans.Add(site);
        database.SaveChanges();
        site.SiteId = site.Id;
        new PlanWriter(database, site, by, Now).Push("Make the site", new Draft(tables, 0));
        database.Sites.Add(new SiteRow { PlanId = site.Id, Standing = Packed(standing.ToText()) });
        foreach (var plan in plans)
        {
            var row = database.Plans.Single(each => each.Id == plan.Id);
            if (row.Revision != plan.Revision || row.SiteId is not null)
            {
                throw new RefusedException(
                    $"{Phrases.Quote(row.Name)} was changed meanwhile, so no site was made. Look again at what it would be.");
            }

            row.SiteId = site.Id;
            if (plan.Summary is { } summary)
            {
                Keep(database, new ClosedPlan(plan.Id, plan.Revision, plan.RecordSeen, summary));
            }
            else
            {
                KeepEarlierEdits(database, plan.Id);
            }
        }

        var joined = plans.Select(plan => new AuditChange(AuditKind.Plan, Names.Number(plan.Id), plan.Name, "Site", null, site.Name));
        new AuditWriter(database, by, Now).Add("Make a site", [.. joined], site.Id, site.Id);
        transaction.Commit();
        return site.Id;
    }

    /// <summary>Stores the summary of a plan that closes or was corrected, and the standing data that comes of it.</summary>
    /// <param name="changes">What that does to the site's backlog.</param>
    public void Close(int id, ClosedPlan plan, StandingData standing, string action, Author by, IReadOnlyList<AuditChange> changes)
    {
        using var database = folder.Open();
        using var transaction = database.Database.BeginTransaction();
        Keep(database, plan);
        Keep(database, id, standing);
        new AuditWriter(database, by, Now).Add(action, changes, plan.Id, id);
        transaction.Commit();
    }

    /// <summary>Archives a plan that has not begun as a plan by itself, so that the site can plan its days again.</summary>
    public void Release(int id, int planId, Author by)
    {
        using var database = folder.Open();
        using var transaction = database.Database.BeginTransaction();
        var plan = database.Plans.Single(row => row.Id == planId);
        (plan.SiteId, plan.IsArchived) = (null, true);
        new AuditWriter(database, by, Now).Add("Archive the plan, and take it out of its site", [], planId, id);
        transaction.Commit();
    }

    /// <summary>What a step of an open plan changed in the site; null if it changed only the schedule.</summary>
    public SiteStep? StepAt(int planId, int position)
    {
        using var database = folder.Open();
        var step = database.Steps.AsNoTracking().Single(row => row.PlanId == planId && row.Position == position);
        var texts = new StoredTexts(database, planId);
        return step is { SiteBefore: { } before, SiteAfter: { } after }
            ? new SiteStep(StandingData.Read(texts.Read(before)), StandingData.Read(texts.Read(after)))
            : null;
    }

    /// <summary>Within the caller's transaction.</summary>
    public static void Keep(BoardDatabase database, int id, StandingData standing)
    {
        var content = Packed(standing.ToText());
        database.Sites.Where(site => site.PlanId == id).ExecuteUpdate(site => site.SetProperty(row => row.Standing, content));
    }

    private static void Keep(BoardDatabase database, ClosedPlan plan)
    {
        database.ClosedPlans.Where(row => row.PlanId == plan.Id).ExecuteDelete();
        var summary = Packed(plan.Summary.ToText());
        database.ClosedPlans.Add(new() { PlanId = plan.Id, Revision = plan.Revision, RecordSeen = plan.RecordSeen, Summary = summary });
    }

    // The site will write over the plan's steps, which must still know what they changed in order to be undone.
    private static void KeepEarlierEdits(BoardDatabase database, int planId)
    {
        var steps = database.Steps.Where(step => step.PlanId == planId).OrderBy(step => step.Position).ToList();
        var texts = new StoredTexts(database, planId);
        string AsSite(StepRow step) => texts.Keep(StandingData.TextOf(texts.Read(step.Problem)));
        foreach (var (before, step) in steps.Zip(steps.Skip(1)).Where(pair => pair.First.Problem != pair.Second.Problem))
        {
            (step.SiteBefore, step.SiteAfter) = (AsSite(before), AsSite(step));
        }
    }

    private static byte[] Packed(string text) => SourceStore.Compressed(Encoding.UTF8.GetBytes(text));

    private static T Unpacked<T>(byte[] content, Func<string, T> read) => read(Encoding.UTF8.GetString(SourceStore.Expanded(content)));
}
