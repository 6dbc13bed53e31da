using Fermata.Board.Plans;
using Fermata.Board.Records;

namespace Fermata.Board.Running;

/// <summary>Turns the record's exact times into the periods of a plan, and back. This is the only place where they are rounded.</summary>
/// <param name="clock">Null for a plan without dates, in which a date counts as period 0.</param>
internal sealed class RecordTimes(PlanClock? clock)
{
    /// <summary>An hour, or one period of a plan without dates.</summary>
    public int Hour => Math.Max(1, 60 / (clock?.PeriodMinutes ?? 60));

    /// <summary>A time in periods, with their fraction.</summary>
    public double Exact(TimeValue time)
    {
        if (time.Form == TimeForm.Period)
        {
            return time.Period;
        }

        return clock is null ? 0 : Math.Clamp(clock.Read(time.Local, time).Earlier / (60.0 * clock.PeriodMinutes), 0, Limits.Periods);
    }

    public int Down(TimeValue time) => (int)Math.Floor(Exact(time));

    public int Up(TimeValue time) => (int)Math.Ceiling(Exact(time));

    /// <summary>
    /// A tap counts at the nearest period, so that a job which ends at 10:02 does not overlap one that starts at 10:03.
    /// Other work covers every period that it touched.
    /// </summary>
    public int Start(Moment moment) => moment.IsTap ? Nearest(moment.Time) : Down(moment.Time);

    /// <inheritdoc cref="Start"/>
    public int End(Moment moment) => moment.IsTap ? Nearest(moment.Time) : Up(EndOfDay(moment.Time));

    public int Periods(Length length) =>
        length.InMinutes && clock is not null ? (int)Math.Ceiling((double)length.Amount / clock.PeriodMinutes) : length.Amount;

    public TimeValue At(int period) => PeriodDates.Of(period, clock);

    /// <summary>So many periods, as a planner would write them.</summary>
    public Length LengthOf(int periods) => clock is null ? periods : Length.OfMinutes((double)periods * clock.PeriodMinutes);

    /// <summary>What the plan's clocks show at a moment within the plan, to the minute.</summary>
    /// <param name="moment">In a form that can be compared with the plan's times.</param>
    public TimeValue At(DateTimeOffset moment)
    {
        var period = PeriodDates.PeriodAt(moment, clock) ?? 0;
        if (clock is null)
        {
            return period;
        }

        var local = moment.ToOffset(clock.At(period).Offset);
        var minute = local.DateTime.AddTicks(-(local.Ticks % TimeSpan.TicksPerMinute));
        var (earlier, later, _) = clock.Read(minute);
        return (earlier == later ? TimeValue.Of(minute, TimeForm.Local) : TimeValue.Of(minute, TimeForm.Offset, local.Offset)) ?? period;
    }

    /// <summary>"Mon 11 Jan 09:17", or "period 3".</summary>
    public static string InWords(TimeValue time) => time.Form switch
    {
        TimeForm.Period => PeriodLabels.Instance.Moment(time.Period),
        TimeForm.Date => time.Local.ToString("ddd d MMM", CultureInfo.InvariantCulture),
        _ => time.Local.ToString("ddd d MMM HH:mm", CultureInfo.InvariantCulture),
    };

    public List<Stint> Stints(IEnumerable<Segment> segments) =>
        [.. segments.Select(segment => new Stint(At(segment.Start), At(segment.End), segment.Technicians))];

    public List<Segment> Segments(IEnumerable<Stint> stints)
    {
        var segments = new List<Segment>();
        foreach (var stint in stints)
        {
            // In a coarser step than theirs, two stints can fall into one period.
            var start = Math.Max(Down(stint.Start), segments is [.., var last] ? last.End : 0);
            var end = stint.Start == stint.End ? start : Up(stint.End);
            segments.AddRange(end > start || segments.Count == 0 ? [new Segment(start, end, stint.People)] : []);
        }

        return segments;
    }

    private static TimeValue EndOfDay(TimeValue time) =>
        time.Form == TimeForm.Date ? TimeValue.Of(time.Local.AddDays(1), TimeForm.Date) ?? time : time;

    private int Nearest(TimeValue time) => (int)Math.Round(Exact(time), MidpointRounding.AwayFromZero);
}
