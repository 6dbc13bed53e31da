using System.Security.Cryptography;
using Fermata.Board.Auditing;
using Fermata.Board.Plans;
using Fermata.Board.Running;
using Microsoft.EntityFrameworkCore;

namespace Fermata.Board.Storage;

/// <summary>The links that work without the board's token. A plan shares them with the weeks that follow it, so nobody needs a new one on Monday.</summary>
internal sealed class LinkStore(DataFolder folder, TimeProvider time)
{
    // 26 of these 32 hold 130 random bits, and none looks like another to someone who types a link from paper.
    private const string Letters = "abcdefghijkmnpqrstuvwxyz23456789";
    private const int SecretLength = 26;

    /// <summary>Raised, on the caller's thread, after links were made or revoked, or a plan joined or left them.</summary>
    public event Action? Changed;

    /// <summary>Null if there is no such link, or it was revoked.</summary>
    public LinkRow? Find(string secret)
    {
        using var database = folder.Open();
        return database.Links.AsNoTracking().FirstOrDefault(link => link.Secret == secret);
    }

    public List<LinkRow> Of(int planId)
    {
        using var database = folder.Open();
        var first = FirstOf(database, planId);
        return [.. database.Links.AsNoTracking().Where(link => link.PlanId == first)];
    }

    /// <summary>The plans that have the same links as this one, and itself, the newest first.</summary>
    public List<PlanRow> Sharing(int planId)
    {
        using var database = folder.Open();
        var first = FirstOf(database, planId);
        return [.. database.Plans.AsNoTracking().Where(plan => (plan.LinksOf ?? plan.Id) == first).OrderByDescending(plan => plan.Id)];
    }

    /// <summary>For each other set of links, the newest plan that has it.</summary>
    public List<PlanRow> Others(int planId)
    {
        using var database = folder.Open();
        var own = FirstOf(database, planId);
        return [.. database.Plans.AsNoTracking().Where(plan => !plan.IsArchived && database.Links.Any(link => link.PlanId != own && link.PlanId == (plan.LinksOf ?? plan.Id)))
            .OrderByDescending(plan => plan.Id).AsEnumerable().DistinctBy(plan => plan.LinksOf ?? plan.Id)];
    }

    /// <summary>Gives each person who has none a link to their day. Their calendar gets a link of its own, so a calendar service cannot report in their name.</summary>
    public void MakeFor(int planId, IEnumerable<string> technicians, Author by) =>
        Make(planId, technicians.SelectMany(id => new[] { (LinkScope.Day, id), (LinkScope.Calendar, id) }), by);

    /// <summary>Makes the link to everyone's work, unless there is one.</summary>
    public void Make(int planId, LinkScope scope, Author by) => Make(planId, [(scope, "")], by);

    /// <summary>A person's day and calendar go together.</summary>
    /// <param name="planId">That of the plans which share the link in whose history this goes.</param>
    public void Revoke(int planId, LinkRow link, Author by)
    {
        using var database = folder.Open();
        using var transaction = database.Database.BeginTransaction();
        var revoked = database.Links.Where(row =>
            row.Secret == link.Secret || (link.Technician != "" && row.PlanId == link.PlanId && row.Technician == link.Technician)).ToList();
        if (revoked.Count == 0)
        {
            return;
        }

        database.Links.RemoveRange(revoked);
        database.SaveChanges();
        Audit(database, planId).Add(by, "Revoke a link", Changes(database, planId, revoked, "Working", "Revoked"));
        transaction.Commit();
        Changed?.Invoke();
    }

    /// <summary>Lets a plan without links, and the weeks that follow it, go on with those of another.</summary>
    public void Join(int planId, int otherId, Author by)
    {
        using var database = folder.Open();
        using var transaction = database.Database.BeginTransaction();
        var (own, other) = (FirstOf(database, planId), FirstOf(database, otherId));
        if (database.Links.Any(link => link.PlanId == own))
        {
            throw new RefusedException("This plan has links of its own. Revoke them first.");
        }

        if (own == other)
        {
            return;
        }

        database.Plans.Where(plan => (plan.LinksOf ?? plan.Id) == own).ExecuteUpdate(plan => plan.SetProperty(row => row.LinksOf, other));
        Audit(database, planId).Add(by, "Use the links of another plan", [OwnerChange(database, planId, own, otherId)]);
        transaction.Commit();
        Changed?.Invoke();
    }

    /// <summary>Takes a plan away from the links that it took over. They go on working for the other weeks.</summary>
    public void Leave(int planId, Author by)
    {
        using var database = folder.Open();
        using var transaction = database.Database.BeginTransaction();
        var first = FirstOf(database, planId);
        if (first == planId)
        {
            return;
        }

        database.Plans.Where(plan => plan.Id == planId).ExecuteUpdate(plan => plan.SetProperty(row => row.LinksOf, (int?)null));
        Audit(database, planId).Add(by, "Give the plan links of its own", [OwnerChange(database, planId, first, planId)]);
        transaction.Commit();
        Changed?.Invoke();
    }

    private static int FirstOf(BoardDatabase database, int planId) => database.Plans.Where(plan => plan.Id == planId).Select(plan => plan.LinksOf).FirstOrDefault() ?? planId;

    private static AuditChange OwnerChange(BoardDatabase database, int planId, int from, int to)
    {
        string Name(int id) => database.Plans.Where(plan => plan.Id == id).Select(plan => plan.Name).FirstOrDefault() ?? "";
        string Whose(int id) => id == planId ? "Its own" : $"Those of {Phrases.Quote(Name(id))}";
        return new AuditChange(Subjects.Plan(Name(planId)), "Links", Whose(from), Whose(to));
    }

    // The trail says whose link it is and what it opens, and never its secret.
    private static List<AuditChange> Changes(BoardDatabase database, int planId, List<LinkRow> links, string? from, string to)
    {
        var subjects = new Lazy<Subjects>(() => new Subjects(DraftOf(database, planId)));
        return links.ConvertAll(link => link switch
        {
            { Scope: LinkScope.Day } => new AuditChange(subjects.Value.Person(link.Technician), "Link to their day", from, to),
            { Technician.Length: > 0 } => new AuditChange(subjects.Value.Person(link.Technician), "Link to their calendar", from, to),
            { Scope: LinkScope.Wall } => new AuditChange(AuditKind.Link, "", "Wall screen", "Link", from, to),
            _ => new AuditChange(AuditKind.Link, "", "Calendar of all work", "Link", from, to),
        });
    }

    private static ProblemDocument DraftOf(BoardDatabase database, int planId)
    {
        var problem = database.Steps
            .Where(step => step.PlanId == planId && database.Plans.Any(plan => plan.Id == planId && plan.Position == step.Position))
            .Select(step => step.Problem).Single();
        return new StoredTexts(database, planId).Plan(problem, schedule: null).Document;
    }

    private PlanAudit Audit(BoardDatabase database, int planId) => new(database, planId, time.GetUtcNow().UtcDateTime);

    private void Make(int planId, IEnumerable<(LinkScope Scope, string Technician)> wanted, Author by)
    {
        using var database = folder.Open();
        using var transaction = database.Database.BeginTransaction();
        var first = FirstOf(database, planId);
        var made = database.Links.AsNoTracking().Where(link => link.PlanId == first).AsEnumerable().Select(link => (link.Scope, link.Technician)).ToList();
        var links = wanted.Except(made).Select(link => new LinkRow
        {
            Secret = RandomNumberGenerator.GetString(Letters, SecretLength),
            PlanId = first,
            Scope = link.Scope,
            Technician = link.Technician,
        }).ToList();
        if (links.Count == 0)
        {
            return;
        }

        database.Links.AddRange(links);
        database.SaveChanges();
        Audit(database, planId).Add(by, "Make links", Changes(database, planId, links, null, "Working"));
        transaction.Commit();
        Changed?.Invoke();
    }
}
