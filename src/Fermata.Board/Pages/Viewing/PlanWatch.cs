using Fermata.Board.Meetings;
using Fermata.Board.Pages.Session;
using Fermata.Board.Plans;
using Fermata.Board.Privacy;
using Fermata.Board.Storage;

namespace Fermata.Board.Pages.Viewing;

/// <summary>All that a viewer's pages can ask of the board. It hands out no meeting and no store, so they can change nothing.</summary>
internal sealed class PlanWatch(OpenMeetings meetings, PlanStore store, BrowserSession session, TimeProvider time) : IDisposable
{
    private static readonly TimeSpan BetweenLooksAtTheClock = TimeSpan.FromSeconds(10);

    private Meeting? meeting;
    private ITimer? ticker;
    private (Snapshot? Plan, OwnFigures? Figures) own;

    /// <summary>Raised on any thread.</summary>
    public event Action? Changed;

    public bool IsSiteTables => meeting is { IsSiteTables: true };

    /// <summary>Null unless the account belongs to one of the open plan's people.</summary>
    public OwnFigures? Own
    {
        get
        {
            var plan = session.Caller.Technician is null ? null : meeting?.State.Plan.UntriedWeek.Current;
            own = plan == own.Plan ? own : (plan, plan is null ? null : OwnFigures.Of(plan, session.Caller.Technician));
            return own.Figures;
        }
    }

    public List<PlanRow> Plans() => store.List();

    public List<PlanRow> Sites() => store.Sites.List();

    /// <summary>Has the session show a plan, and says whether there is one with that id.</summary>
    public bool Open(int id)
    {
        Dispose();
        if (meetings.Open(id) is not { } found)
        {
            return false;
        }

        meeting = found;
        CatchUp();
        found.Changed += Tell;
        session.Join(found);
        ticker = time.CreateTimer(_ => FollowClock(), state: null, BetweenLooksAtTheClock, BetweenLooksAtTheClock);
        return true;
    }

    /// <summary>Stops following the open plan.</summary>
    public void Dispose()
    {
        meeting?.Changed -= Tell;
        ticker?.Dispose();
        meeting = null;
    }

    private void Tell() => Changed?.Invoke();

    private void FollowClock() => _ = Task.Run(() =>
    {
        CatchUp();
        if (session.IsBehind)
        {
            Tell();
        }
    });

    private void CatchUp()
    {
        try
        {
            meeting?.CatchUp();
        }
        catch (Exception error) when (error is RefusedException or InvalidFileException || StorageFaults.CauseOf(error) is not null)
        {
            // The plan is shown as it was. Why it cannot follow its site is for a planner to read and mend.
        }
    }
}
