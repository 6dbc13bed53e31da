using Fermata.Board.Meetings;
using Fermata.Board.Plans;
using Fermata.Board.Running;

namespace Fermata.Board.Crew;

/// <summary>A published plan at the moment of one request. The crew never sees the planner's draft, apart from how far each job is.</summary>
internal sealed record CrewWeek(int PlanId, Snapshot Plan, Timetable Timetable, Meeting Meeting, DateTimeOffset RequestedAt)
{
    /// <summary>The zone of this computer, by which a plan goes that has none.</summary>
    public required TimeZoneInfo LocalZone { get; init; }

    /// <summary>The moment of the request, in a form that can be compared with the plan's times.</summary>
    public DateTimeOffset Moment => Clock?.Comparable(RequestedAt, LocalZone) ?? RequestedAt;

    public required Publications Publications { get; init; }

    public DateTimeOffset PublishedAt { get; init; }

    /// <summary>When the next plan takes over.</summary>
    public DateTimeOffset? Until { get; init; }

    public PlanClock? Clock => Timetable.Clock;

    /// <summary>How far each job is, as the board has it.</summary>
    public required WeekState State { get; init; }

    /// <summary>Whether the planner is trying a change, which <see cref="State"/> allows for but the crew must not hear of.</summary>
    public bool HasTrial { get; init; }

    /// <summary>The week before, if it is published too.</summary>
    public CrewWeek? Before { get; init; }

    /// <summary>The plan's own Now, which stands in for the clock before the plan starts and in a plan without dates.</summary>
    public int Now => State.Current.HasClockOf(Plan) ? State.Now : Plan.Now;

    /// <summary>The present time in periods.</summary>
    public double Present => Elapsed is >= 0 and var elapsed ? elapsed : Now;

    /// <summary>The periods since the plan's start by the clock; null without dates.</summary>
    public double? Elapsed => Clock is { } clock ? (Moment - clock.At(0)).TotalMinutes / clock.PeriodMinutes : null;

    /// <summary>The week that holds at present, or else the first to come.</summary>
    public static CrewWeek InForce(IReadOnlyList<CrewWeek> weeks) => weeks.LastOrDefault(week => week.Elapsed >= 0) ?? weeks[0];

    /// <summary>The week as it was published at an earlier moment, with all that is known of its jobs today.</summary>
    public CrewWeek AsPublishedAt(DateTimeOffset moment) => Publications.At(moment) is { View: { } view } plan
        ? this with { Plan = plan, Timetable = view.Timetable, RequestedAt = moment, Until = null }
        : this with { RequestedAt = moment };

    /// <summary>Whether a job is the unfinished rest of one in the week before.</summary>
    public bool Carries(string activity) => Before is { } before && State.Record.Facts.GetValueOrDefault(activity)?.CarriedFrom == before.PlanId;

    public bool Holds(int period) => !(Clock?.At(period) >= Until);

    /// <summary>A person's work in order of time, as far as this week holds.</summary>
    public IEnumerable<PlannedSegment> WorkOf(string technician) =>
        Timetable.Rosters.FirstOrDefault(roster => roster.Technician.Id == technician)?.Segments.Where(stint => Holds(stint.Start)) ?? [];

    /// <summary>A real moment as the plan's clocks show it.</summary>
    public DateTime Local(DateTimeOffset moment)
    {
        if (Clock is not { IsFloating: false } clock)
        {
            return TimeZoneInfo.ConvertTime(moment, LocalZone).DateTime;
        }

        var period = Math.Clamp(Math.Floor((moment - clock.At(0)).TotalMinutes / clock.PeriodMinutes), -10_000_000, 10_000_000);
        return moment.ToOffset(clock.At((int)period).Offset).DateTime;
    }

    public DateOnly? DayOf(int period) => Clock is { } clock ? DateOnly.FromDateTime(clock.At(period).DateTime) : null;

    /// <summary>The days that a stretch of work touches. One that ends at midnight does not touch the next.</summary>
    public IEnumerable<DateOnly> DaysOf(PlannedSegment stint)
    {
        var last = Clock is { } clock && stint.End > stint.Start ? DateOnly.FromDateTime(clock.At(stint.End).DateTime.AddMinutes(-1)) : DayOf(stint.Start);
        for (var day = DayOf(stint.Start); day is { } date && date <= last; day = date.AddDays(1))
        {
            yield return date;
        }
    }

    /// <summary>"08:00" on the given day, and "Tue 08:00" on another of its week.</summary>
    public string Time(int period, DateOnly? day) => (Clock, DayOf(period)?.DayNumber - day?.DayNumber) switch
    {
        ({ } clock, > -7 and < 7 and var days) => clock.At(period).ToString(days == 0 ? "HH:mm" : "ddd HH:mm", CultureInfo.InvariantCulture),
        _ => Timetable.Moment(period),
    };

    public string Between(int start, int end, DateOnly? day) => start == end ? Time(start, day)
        : Clock is null ? FormattableString.Invariant($"Periods {start}–{end}")
        : $"{Time(start, day)}–{Time(end, DayOf(start))}";
}
