using Fermata.Board.Plans;
using Fermata.Board.Records;

namespace Fermata.Board.Running;

/// <summary>
/// The present time of a plan, before which no new work goes. It is the first period that has not begun; 0 while the plan has not.
/// </summary>
internal sealed class NowLine
{
    // A planner who sets an earlier now is catching up on the records or rehearsing, and gets a working day for it.
    private static readonly TimeSpan TimeAnEarlierNowHolds = TimeSpan.FromHours(12);

    private readonly PlanClock? clock;
    private readonly TimeProvider time;
    private readonly int last;
    private readonly int end;
    private readonly bool isLive;
    private readonly DateTimeOffset heldUntil;

    public NowLine(Snapshot plan, WeekRecord record, TimeProvider time, DateTime? until)
    {
        (clock, this.time) = (plan.File.Clock, time);
        var (times, horizon) = (new RecordTimes(clock), plan.Problem.Settings.Horizon);
        var handedOver = TimeValue.Of(until ?? default, TimeForm.Local) is { } moment ? times.Down(moment) : Limits.Periods;
        last = Math.Min(horizon ?? Limits.Periods, handedOver);
        var day = TimeOfDay.Day / (clock?.PeriodMinutes ?? 60);
        end = horizon ?? Math.Max(7 * day, (plan.Schedule?.Makespan ?? 0) + day);
        isLive = record.Entries is [var first, ..] && Elapsed(first.ReceivedAt) <= end;

        var counted = record.Counted.ToList();
        var set = counted.FindLast(entry => entry.Kind == EntryKind.NowSet);
        heldUntil = set is not null && times.Up(set.At) < ClockAt(set.ReceivedAt)
            ? set.ReceivedAt + TimeAnEarlierNowHolds
            : default(DateTimeOffset);
        var since = counted.FindAll(entry => !(entry.Id < set?.Id));
        var statedTimes = since.Select(entry => entry.Kind is EntryKind.NowSet or EntryKind.NowStated ? entry.At : entry.Now);
        Stated = statedTimes.OfType<TimeValue>().Select(times.Up).Append(0).Max();
        var recordedMoments = record.Facts.Values.SelectMany(facts => new[] { facts.Start, facts.End }).OfType<Moment>();
        Recorded = recordedMoments.Select(moment => times.Up(moment.Time)).Append(0).Max();
        Said = since.Where(entry => entry.Activity.Length > 0).Select(entry => times.Up(entry.At)).Append(Math.Max(Stated, Recorded)).Max();
    }

    /// <summary>The time that a planner or a file has stated.</summary>
    public int Stated { get; }

    /// <summary>The latest recorded start or end, before which the line cannot be set.</summary>
    public int Recorded { get; }

    public int Period => Math.Max(Said, time.GetUtcNow() < heldUntil ? 0 : ByClock ?? 0);

    /// <summary>
    /// The clock's time in the plan. It is null before the plan starts, and for a plan that was over before the board heard of its week,
    /// such as an old project that is opened to try Fermata.
    /// </summary>
    public int? ByClock => ClockAt(time.GetUtcNow());

    private int Said { get; }

    private int? ClockAt(DateTimeOffset moment) =>
        Elapsed(moment) is > 0 and var elapsed && (elapsed <= end || isLive) ? (int)Math.Min(elapsed, last) : null;

    private double? Elapsed(DateTimeOffset moment) =>
        clock is null ? null : Math.Ceiling((clock.Comparable(moment, time.LocalTimeZone) - clock.At(0)).TotalMinutes / clock.PeriodMinutes);
}
