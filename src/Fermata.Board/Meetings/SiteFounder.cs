using Fermata.Board.Plans;
using Fermata.Board.Running;
using Fermata.Board.Sites;
using Fermata.Board.Storage;

namespace Fermata.Board.Meetings;

/// <summary>Finds the chain of copied weeks that a plan belongs to, and makes it a site once the planner has agreed.</summary>
internal sealed class SiteFounder(PlanStore store, OpenMeetings meetings, TimeProvider time)
{
    /// <summary>Works out what the site would be. With years of weeks, that takes some seconds.</summary>
    /// <exception cref="RefusedException">The plan has no dates, or is a site's already.</exception>
    public Adoption Prepare(int planId)
    {
        var rows = store.List();
        var asked = rows.Find(row => row.Id == planId) ?? throw new RefusedException("That plan is no longer in the database.");
        if (meetings.Open(planId) is not { Site: null, State.Plan.Current.File.Clock: { } clock })
        {
            throw new RefusedException(asked.SiteId is null
                ? "A site needs dates. Give the plan a Start under Settings first."
                : "This plan belongs to a site already.");
        }

        if (meetings.Open(planId)?.State.Plan.Current is { Schedule: null, Document: { Horizon: null, Activities.Count: > 0 } })
        {
            throw new RefusedException("A site's plan needs an end. Solve this one first, or give it a Horizon under Settings.");
        }

        // An archived plan that was never published was a try. Of two for the same days, the crew went by the later published one.
        var chain = rows.Where(row => row.SiteId is null && (row.LinksOf ?? row.Id) == (asked.LinksOf ?? asked.Id))
            .Where(row => row == asked || !row.IsArchived || row.PublishedId is not null)
            .Select(row => (Row: row, Start: store.StartOf(row)))
            .Where(plan => plan.Start is not null)
            .GroupBy(plan => plan.Start?.Date, plan => plan.Row).OrderBy(day => day.Key)
            .Select(day => day.OrderBy(row => (!row.IsArchived, row.PublishedId is not null, row == asked, row.Id)).Last());
        return new Adoption(chain.Select(row => Week(row.Id)), clock.Present(time).DateTime);
    }

    /// <summary>Gives the new site's id.</summary>
    /// <param name="standing">One that <see cref="Adoption.Site"/> gave.</param>
    public int Found(Adoption adoption, StandingData standing, string name, Author by)
    {
        if (string.IsNullOrWhiteSpace(name))
        {
            throw new RefusedException("Give the site a name.");
        }

        var tables = Snapshot.Of(new Window(standing, adoption.Closed, null).Whole(standing.Document with { Name = name.Trim() }));
        var open = adoption.Plans.Where(plan => plan.Summary is null).Select(plan => meetings.Open(plan.Id)).OfType<Meeting>().ToList();

        // No edit may come between storing the site and its plans' knowing of it.
        var gate = new Lock();
        lock (gate)
        {
            open.ForEach(meeting => meeting.Share(gate));
            var ids = adoption.Plans.Select(plan => plan.Id).ToHashSet();
            var desk = meetings.Join(() => store.Sites.Found(tables, standing, adoption.Plans, by), gate, ids);
            desk.Look();
            return desk.Id;
        }
    }

    private CopiedWeek Week(int id)
    {
        var meeting = meetings.Open(id) ?? throw new RefusedException("One of the weeks is no longer in the database.");
        var saved = meeting.State.Plan.Saved;
        return new CopiedWeek(saved, meeting.WithAllReports(), () => store.DraftAt(id, saved.Steps[0].Position).Plan);
    }
}
