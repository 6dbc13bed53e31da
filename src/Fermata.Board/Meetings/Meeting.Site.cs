using Fermata.Board.Editing;
using Fermata.Board.Records;
using Fermata.Board.Running;
using Fermata.Board.Sites;
using Fermata.Board.Storage;

namespace Fermata.Board.Meetings;

// A site's plan is a meeting like any other, whose draft the site writes over when what it is made from has changed.
internal sealed partial class Meeting
{
    private (int Id, Draft? Draft) publishedDraft;
    private volatile SiteDesk? site;

    /// <summary>Null for a plan by itself.</summary>
    public SiteDesk? Site => site;

    /// <summary>Whether this is no plan, but the tables of a site.</summary>
    public bool IsSiteTables => Site?.Id == Id;

    /// <summary>Whether it is an open plan of a site, or that site's tables. It takes no lock, so pages can ask while a command runs.</summary>
    public bool FollowsSite => Site is { } desk && desk.EndOf(Id) is null;

    /// <summary>Takes in what has changed in the plan's site, and in the plans before it.</summary>
    public void CatchUp() => Site?.CatchUp(this);

    /// <summary>How the plan now differs from what its published version was made from, as far as that bears on its days.</summary>
    public List<RowDifference> ChangesSincePublishing()
    {
        SavedPlan saved;
        Draft? published;
        using (Enter())
        {
            saved = state.Plan.Saved;
            published = saved.IsDraftPublished ? null : PublishedDraft(saved);
        }

        return published is null ? [] : Touches.Between(published.Plan, saved.Draft.Plan);
    }

    /// <summary>From now on its commands wait for those of a site's other plans.</summary>
    internal void Share(Lock shared)
    {
        using (Enter())
        {
            gate = shared;
        }
    }

    /// <summary>Makes it a site's plan, or with null a plan by itself again, for a caller who has the site's lock.</summary>
    internal void Join(SiteDesk? desk)
    {
        Share(desk?.Gate ?? gate);
        site = desk;
        state = state with { Plan = state.Plan with { Saved = Judged(state.Plan.Saved) } };
    }

    /// <summary>Puts another draft in the place of the present step's, for a caller who has the lock. A solve or repair starts again.</summary>
    internal void Restate(Author by, Draft draft, List<RecordEntry> entries)
    {
        var (saved, run) = (state.Plan.Saved, state.Run);
        if (ReferenceEquals(draft, saved.Draft) && entries.Count == 0)
        {
            return;
        }

        var wasDeciding = state.IsDeciding;
        var (remark, wasSolving) = (state.Remark, run is { IsBusy: true, IsRepair: false });
        Write(by, new PlanChange { Draft = draft, Position = saved.Position, Entries = entries, FollowsSite = true }, keepsRun: false);
        state = state with { Remark = state.Remark ?? remark };
        if (run is not null && wasDeciding && (wasSolving || (run.IsRepair && !state.Plan.IsSettled)))
        {
            Begin(run.Author, run.Request with { Given = null });
        }

        // Its pages are drawn on another thread, as the lock is held for another plan's command.
        ThreadPool.QueueUserWorkItem(_ => Changed?.Invoke());
    }

    /// <summary>A change to the site that does not bear on the plan leaves it published.</summary>
    private SavedPlan Judged(SavedPlan saved)
    {
        if (Site is null || saved.IsDraftPublished || PublishedDraft(saved) is not { Plan: { Schedule: { } agreed } published })
        {
            return saved;
        }

        var plan = saved.Draft.Plan;
        return saved with { IsDraftPublished = plan.Schedule is { } schedule && Stints.Agree(agreed, schedule) && !Touches.Any(published, plan) };
    }

    private Draft? PublishedDraft(SavedPlan saved)
    {
        if (saved.Published is { } version && version.Id != publishedDraft.Id)
        {
            publishedDraft = (version.Id, store.DraftOf(saved.Id, version.Id));
        }

        return publishedDraft.Draft;
    }

    // The lock may be replaced by a site's while a thread waits for it.
    private Lock.Scope Enter()
    {
        while (true)
        {
            var wanted = gate;
            var scope = wanted.EnterScope();
            if (wanted == gate)
            {
                return scope;
            }

            scope.Dispose();
        }
    }
}
