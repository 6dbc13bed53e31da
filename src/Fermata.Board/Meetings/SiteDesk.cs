using Fermata.Board.Access;
using Fermata.Board.Auditing;
using Fermata.Board.Plans;
using Fermata.Board.Running;
using Fermata.Board.Sites;
using Fermata.Board.Storage;

namespace Fermata.Board.Meetings;

/// <summary>
/// One site as all its plans share it. The standing data is the truth, and each open plan's draft is worked out from it again whenever it
/// may have changed, so a process that is killed between the two loses nothing. Its plans share its lock. Thread-safe.
/// </summary>
internal sealed partial class SiteDesk(int id, Lock gate, OpenMeetings meetings, PlanStore store, TimeProvider time)
{
    private static readonly Author Itself = new("The site", "") { KnownBy = Credential.Board };

    private readonly HashSet<int> outdated = [];
    private volatile Contents? contents;

    public int Id => id;

    public Lock Gate => gate;

    private Contents Site => contents ??= Load();

    private Window First => new(Site.Standing, Site.Ledger, null);

    private DateTime Now => Site.Open[0].State.Current.File.Clock?.Present(time).DateTime ?? default;

    private DateOnly Today => DateOnly.FromDateTime(Now);

    /// <summary>Brings an open plan up to date with the site, the plans before it and the clock.</summary>
    public void CatchUp(Meeting meeting)
    {
        lock (gate)
        {
            if (meeting.IsSiteTables)
            {
                CatchUpTables();
                return;
            }

            Settle();
            if (Site.Open.FindIndex(plan => plan.Meeting == meeting) is >= 0 and var index)
            {
                Follow(index);
            }
        }
    }

    /// <summary>When a later plan took over from a closed one, as of the last catching up; null for any other.</summary>
    public DateTime? EndOf(int planId) => contents?.Closed.FirstOrDefault(plan => plan.Id == planId)?.Summary.End;

    /// <summary>The site as it is at this moment.</summary>
    public SiteState Look()
    {
        lock (gate)
        {
            Settle();
            Follow(Site.Open.Count - 1);
            var name = Site.Tables.State.Current.Name;
            var whole = Site.Open[0].Last?.Whole ?? Site.Standing.Document;
            return new SiteState(id, name, Now, Site.Standing, whole, [.. Site.Closed], [.. Site.Open.Select(plan => plan.Meeting)]);
        }
    }

    /// <summary>Starts a plan after the last one, and gives its id.</summary>
    /// <exception cref="RefusedException">It would not start after that one, or the site cannot be planned for so long.</exception>
    public int PlanNext(string name, DateOnly day, int days, Author by)
    {
        lock (gate)
        {
            Settle();
            Follow(Site.Open.Count - 1);
            var last = Site.Open[^1];
            var start = day.ToDateTime(TimeOnly.FromDateTime(last.Start));
            if (start <= last.Start || days < 1)
            {
                throw new RefusedException(
                    $"The new plan must start on a day after {last.Start:dddd d MMMM yyyy}, when the last one does, and last at least a day.");
            }

            var (first, window) = Explained(name, () => FirstDraft(last, name, start, days));
            var planId = store.Create(first, by, follows: last.Id, carried: window.Handed?.Continued, siteId: id);
            Site.Open.Add(new SitePlan(Opened(planId)));
            Follow(Site.Open.Count - 1);
            return planId;
        }
    }

    /// <summary>Takes a plan that has not begun out of the site, and archives it. Says whether it was such a plan.</summary>
    public bool TryRelease(Meeting meeting, Author by)
    {
        lock (gate)
        {
            Settle();
            var index = Site.Open.FindIndex(plan => plan.Meeting == meeting);
            if (index < 1 || meeting.Record.Facts.Values.Any(job => job.HasBegun))
            {
                return false;
            }

            store.Sites.Release(id, Site.Open[index].Id, by);
            Site.Open.RemoveAt(index);
            meeting.Join(null);
            return true;
        }
    }

    /// <summary>A plan has changed, or has had a report. If it is closed, its summary is made again before that is next needed.</summary>
    internal void Notice(int planId) => outdated.Add(planId);

    private static T Explained<T>(string plan, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InvalidFileException error)
        {
            var cause = Importing.BoardWords.Error(error.Errors[0]);
            throw new RefusedException($"Nothing was changed, because {Phrases.Quote(plan)} would then not be a valid plan. {cause}");
        }
    }

    private Contents Load()
    {
        var stored = store.Sites.Load(id);
        outdated.UnionWith(stored.Outdated);
        var open = stored.Open.Select(planId => new SitePlan(Opened(planId))).OrderBy(plan => plan.Start);
        return new Contents(new SitePlan(Opened(id)), [.. open]) { Standing = stored.Standing, Closed = stored.Closed };
    }

    private Meeting Opened(int planId) =>
        meetings.Open(planId) ?? throw new RefusedException("One of the site's plans is no longer in the database.");

    private SitePlan? Find(Meeting meeting) => Site.Open.Append(Site.Tables).FirstOrDefault(plan => plan.Meeting == meeting);

    private int? PlanBefore(int index) => (index, Site.Closed) switch
    {
        ( > 0, _) => Site.Open[index - 1].Id,
        (_, [.., var last]) => last.Id,
        _ => null,
    };

    private (Snapshot Plan, Window Window) FirstDraft(SitePlan last, string name, DateTime start, int days)
    {
        var before = last.Project(last.Last?.Window ?? First, isLast: false);
        var window = last.After(before, PlanBefore(Site.Open.Count - 1), start);
        var own = before.Whole.For(start, days) with { Name = name, Activities = [] };
        HashSet<string> none = [];
        return (Snapshot.Of(window.Cut(window.Whole(own), isLast: true, none, none)), window);
    }

    // The tables are where a planner mends whatever keeps a plan from following the site, so that fault must not stop them too.
    private void CatchUpTables()
    {
        try
        {
            Settle();
        }
        catch (RefusedException)
        {
            // That plan's page and the first page name it.
        }

        Apply(Site.Tables, Explained(Site.Tables.State.Current.Name, () => ProjectTables(First)), Itself);
    }

    /// <summary>Takes in what was corrected in closed plans, and closes each plan whose successor has begun.</summary>
    private void Settle()
    {
        foreach (var plan in Site.Closed.Where(plan => outdated.Contains(plan.Id)).ToList())
        {
            Correct(plan);
        }

        outdated.Clear();
        while (Site.Open is [var first, var second, ..] && second.Start <= Now)
        {
            // Whatever is being decided there, the ledger must have the last word on the plan that closes.
            second.Last = null;
            var next = Follow(1);
            var standing = Closing.MovedOn(Site.Standing, next.Whole, Today);
            var summary = next.Window.Ledger.Weeks[^1] with { Waiting = Closing.Waiting(first.Last?.HeldBack ?? []) };
            var closed = new ClosedPlan(first.Id, first.State.Revision, first.Meeting.Record.LastId, summary);
            store.Sites.Close(id, closed, standing, "Close the plan, as the next one has begun", Itself, []);
            (Site.Standing, Site.Closed) = (standing, [.. Site.Closed, closed]);
            Site.Open.RemoveAt(0);
        }
    }

    private void Correct(ClosedPlan plan)
    {
        var meeting = Opened(plan.Id);
        var handover = new Handover(meeting.WithAllReports(), plan.Summary.End);
        var summary = handover.Summary with { Waiting = plan.Summary.Waiting };
        var corrected = new ClosedPlan(plan.Id, meeting.State.Plan.Revision, meeting.Record.LastId, summary);
        var closed = Site.Closed.Select(each => each.Id == plan.Id ? corrected : each).ToList();
        var begun = Site.Open.SelectMany(open => open.Meeting.Record.Facts).Where(job => job.Value.HasBegun).Select(job => job.Key).ToHashSet();
        var standing = Closing.Corrected(Site.Standing, plan.Summary, handover, new SiteLedger(closed.ConvertAll(each => each.Summary)), begun);
        var changes = DocumentChanges.Between(Site.Standing.Document, standing.Document);
        store.Sites.Close(id, corrected, standing, "Count the corrected record of a closed plan", Itself, [.. changes]);
        (Site.Standing, Site.Closed) = (standing, closed);
    }

    /// <summary>Brings the open plans up to date as far as one of them.</summary>
    private Projection Follow(int until)
    {
        var window = First;
        for (var index = 0; ; index++)
        {
            var plan = Site.Open[index];
            var projection = Explained(plan.State.Current.Name, () => plan.Project(window, isLast: plan == Site.Open[^1]));
            Apply(plan, projection, Itself);
            if (index == until)
            {
                return projection;
            }

            window = plan.After(projection, PlanBefore(index), Site.Open[index + 1].Start);
        }
    }

    private Projection ProjectTables(Window window) =>
        Site.Tables.Project(window, isLast: null, window.Site.Document with { Name = Site.Tables.State.Current.Name });

    private void Apply(SitePlan plan, Projection projection, Author by)
    {
        if (plan.Last != projection)
        {
            var index = Site.Open.IndexOf(plan);
            plan.Meeting.Restate(by, projection.Draft, projection.News(plan.Meeting.Record, index < 0 ? null : PlanBefore(index)));
            plan.Last = projection;
        }
    }

    /// <param name="Tables">The plan row that shows the standing data.</param>
    /// <param name="Open">The earliest first. There is always one, as a plan closes only when the next has begun.</param>
    private sealed record Contents(SitePlan Tables, List<SitePlan> Open)
    {
        public required StandingData Standing { get; set; }

        public required IReadOnlyList<ClosedPlan> Closed
        {
            get;
            set => (field, Ledger) = (value, new SiteLedger([.. value.Select(plan => plan.Summary)]));
        }

        public SiteLedger Ledger { get; private set; } = new([]);
    }
}
