using Fermata.Board.Plans;

namespace Fermata.Board.Meetings;

// While the clock is within the plan, nothing is planned before the clock's time, whether or not anyone has set now.
internal sealed partial class Meeting
{
    // A planner who sets an earlier now is catching up on the records or rehearsing, and gets a working day for it.
    private static readonly TimeSpan TimeAnEarlierNowHolds = TimeSpan.FromHours(12);

    private DateTimeOffset heldUntil;

    /// <summary>The present time of the plan as it is drawn, before which no repair puts work; 0 if it has none.</summary>
    public int NowLine => Math.Max(Plan.Current.Now, time.GetUtcNow() < heldUntil ? 0 : ClockPeriod ?? 0);

    /// <summary>The clock's time in the plan, if it is within it.</summary>
    public int? ClockPeriod => Plan.Current is { File.Clock: { } clock } plan ? PassingTime.PeriodOf(clock.Present(time), plan) : null;

    public void SetNow(PlanState seen, int now) => Change(seen, () =>
    {
        AskIfAnotherDecides();
        Push(now == 0 ? "Count nothing as done" : $"Count the work up to {Plan.Current.Problem.Settings.Labels.Moment(now)} as done", Plan.Current.At(now), isTentative: false);
        heldUntil = now < ClockPeriod ? time.GetUtcNow() + TimeAnEarlierNowHolds : default;
    });

    // An edit that states a time of its own, or another start, keeps it.
    private Snapshot CaughtUp(Snapshot next) => NowLine is var now && now > next.Now && next.Now == Plan.Current.Now && next.HasClockOf(Plan.Current)
        ? Plan.Current.With(PassingTime.MovedOn(Plan.Current, next.Document, now))
        : next;

    private void CatchUp()
    {
        if (NowLine is var now && now > Plan.Current.Now)
        {
            var next = Plan.Current.With(PassingTime.MovedOn(Plan.Current, Plan.Current.Document, now));
            Push($"Move Now on to {next.Problem.Settings.Labels.Moment(now)}", next, isTentative: Plan.Last.IsTentative);
        }
    }
}
