using System.Security.Cryptography;
using Fermata.Board.Access;
using Fermata.Board.Plans;
using Fermata.Board.Running;
using Fermata.Board.Storage;

namespace Fermata.Board.Meetings;

/// <summary>The plans that are in use, and their sites. Thread-safe.</summary>
internal sealed class OpenMeetings(PlanStore store, SolveQueue queue, SolveOptions limits, TimeProvider time)
{
    // More than the weeks that the crew's pages ask for.
    private const int RecentPlans = 10;

    private readonly HeldWhileUsed<Meeting> open = new(RecentPlans, meeting => meeting.IsAtWork);
    private readonly Dictionary<int, SiteDesk> sites = [];

    /// <summary>The meeting on a plan, or null if there is no such plan.</summary>
    public Meeting? Open(int id)
    {
        var isNew = false;
        var meeting = open.Get(id, () =>
        {
            isNew = true;
            return store.Load(id) is { } plan ? new Meeting(plan, store, queue, limits, time, DeskOf(plan.SiteId)) : null;
        });

        // Not before now, since it takes the lock of a site, whose holder may be opening another plan.
        if (isNew && meeting is { IsAtWork: true })
        {
            meeting.ResumeRepair();
        }

        return meeting;
    }

    /// <summary>Null if there is no such site.</summary>
    public SiteDesk? Site(int id) => Open(id) is { IsSiteTables: true } tables ? tables.Site : null;

    /// <summary>Makes some plans a new site's, for a caller who holds that site's lock.</summary>
    /// <param name="found">Stores the site, and gives its id.</param>
    public SiteDesk Join(Func<int> found, Lock gate, HashSet<int> plans)
    {
        SiteDesk desk;
        lock (sites)
        {
            var id = found();
            sites[id] = desk = new SiteDesk(id, gate, this, store, time);
        }

        foreach (var meeting in open.All().Where(meeting => plans.Contains(meeting.Id)))
        {
            meeting.Join(desk);
        }

        return desk;
    }

    /// <param name="follows">The plan whose links the new one shares, such as last week's.</param>
    /// <param name="carried">The ids of the jobs that are unfinished in that plan.</param>
    public int Start(ProblemDocument document, Author by, int? follows = null, IEnumerable<string>? carried = null)
    {
        var id = store.Create(Snapshot.Of(document), by, follows: follows, carried: carried);
        store.Sources.Keep(id, document.Source, by);
        store.Exports.Keep(id, document.SourceTable, by);
        return id;
    }

    /// <summary>The plan that was started from this very problem, with the work done on it since; or else a new one.</summary>
    public int Resume(ProblemDocument document)
    {
        var (first, by) = (Snapshot.Of(document), Author.Planner with { KnownBy = Credential.CommandLine });
        var source = Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(first.ProblemText)));
        var id = store.List().Find(plan => plan.Source == source && !plan.IsArchived)?.Id ?? store.Create(first, by, source);

        // The file may have new notes or rates, which are no part of the problem.
        store.Sources.Keep(id, document.Source, by);
        store.Exports.Keep(id, document.SourceTable, by);
        return id;
    }

    /// <summary>Archives a plan, or brings it back. One of a site's that has not begun leaves the site, so its days can be planned again.</summary>
    public void Archive(PlanRow plan, Author by)
    {
        var isReleased = plan is { IsArchived: false, SiteId: not null }
            && Open(plan.Id) is { Site: { } site } meeting && site.TryRelease(meeting, by);
        if (!isReleased)
        {
            store.Archive(plan.Id, !plan.IsArchived, by);
        }
    }

    /// <summary>Stops every solve, and waits until each has saved its best.</summary>
    public Task StopAsync()
    {
        var meetings = open.All();
        meetings.ForEach(meeting => meeting.StopAll());
        return Task.WhenAll(meetings.Select(meeting => meeting.Idle()));
    }

    private SiteDesk? DeskOf(int? siteId)
    {
        lock (sites)
        {
            return siteId is { } id ? sites[id] = sites.GetValueOrDefault(id) ?? new SiteDesk(id, new Lock(), this, store, time) : null;
        }
    }
}
