using System.Security.Cryptography;
using Fermata.Board.Plans;
using Microsoft.EntityFrameworkCore;

namespace Fermata.Board.Storage;

/// <summary>The links that work without the board's token. A plan shares them with the weeks that follow it, so nobody needs a new one on Monday.</summary>
internal sealed class LinkStore(DataFolder folder)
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
    public void MakeFor(int planId, IEnumerable<string> technicians) => Make(planId, technicians.SelectMany(id => new[] { (LinkScope.Day, id), (LinkScope.Calendar, id) }));

    /// <summary>Makes the link to everyone's work, unless there is one.</summary>
    public void Make(int planId, LinkScope scope) => Make(planId, [(scope, "")]);

    /// <summary>A person's day and calendar go together.</summary>
    public void Revoke(LinkRow link)
    {
        using var database = folder.Open();
        database.Links.Where(row => row.Secret == link.Secret || (link.Technician != "" && row.PlanId == link.PlanId && row.Technician == link.Technician)).ExecuteDelete();
        Changed?.Invoke();
    }

    /// <summary>Lets a plan without links, and the weeks that follow it, go on with those of another.</summary>
    public void Join(int planId, int otherId)
    {
        using var database = folder.Open();
        using var transaction = database.Database.BeginTransaction();
        var (own, other) = (FirstOf(database, planId), FirstOf(database, otherId));
        if (database.Links.Any(link => link.PlanId == own))
        {
            throw new RefusedException("This plan has links of its own. Revoke them first.");
        }

        database.Plans.Where(plan => own != other && (plan.LinksOf ?? plan.Id) == own).ExecuteUpdate(plan => plan.SetProperty(row => row.LinksOf, other));
        transaction.Commit();
        Changed?.Invoke();
    }

    /// <summary>Takes a plan away from the links that it took over. They go on working for the other weeks.</summary>
    public void Leave(int planId)
    {
        using var database = folder.Open();
        database.Plans.Where(plan => plan.Id == planId).ExecuteUpdate(plan => plan.SetProperty(row => row.LinksOf, (int?)null));
        Changed?.Invoke();
    }

    private static int FirstOf(BoardDatabase database, int planId) => database.Plans.Where(plan => plan.Id == planId).Select(plan => plan.LinksOf).FirstOrDefault() ?? planId;

    private void Make(int planId, IEnumerable<(LinkScope Scope, string Technician)> wanted)
    {
        using var database = folder.Open();
        using var transaction = database.Database.BeginTransaction();
        var first = FirstOf(database, planId);
        var made = database.Links.AsNoTracking().Where(link => link.PlanId == first).AsEnumerable().Select(link => (link.Scope, link.Technician)).ToList();
        database.Links.AddRange(wanted.Except(made).Select(link => new LinkRow
        {
            Secret = RandomNumberGenerator.GetString(Letters, SecretLength),
            PlanId = first,
            Scope = link.Scope,
            Technician = link.Technician,
        }));
        database.SaveChanges();
        transaction.Commit();
        Changed?.Invoke();
    }
}
