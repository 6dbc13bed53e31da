namespace Fermata.Formats.Results;

/// <summary>
/// The people of one trade on one day. Heads are counted at the busiest moment of each shift, and the shifts are added up.
/// Lengths are person-periods.
/// </summary>
internal readonly record struct DayHeads
{
    /// <summary>From this share of their duty on, the people of a shift have no room to speak of.</summary>
    public const int FullPercent = 90;

    /// <summary>Those who work as this trade.</summary>
    public int Needed { get; init; }

    /// <summary>Those who have the trade but are taken by other work, beyond the <see cref="Needed"/>.</summary>
    public int Elsewhere { get; init; }

    /// <summary>Those on duty who have no work even at the busiest moment.</summary>
    public int Idle { get; init; }

    /// <summary>Someone who comes in only for overtime is not among them.</summary>
    public int OnDuty { get; init; }

    public long NeededTime { get; init; }

    /// <summary>All work of those who have the trade, whatever it needs.</summary>
    public long WorkTime { get; init; }

    /// <summary>The part of <see cref="WorkTime"/> outside their ordinary duty.</summary>
    public long Overtime { get; init; }

    public long DutyTime { get; init; }

    /// <summary>The part of <see cref="DutyTime"/> in shifts that are full.</summary>
    public long FullTime { get; init; }

    /// <summary>The share of duty that is worked, rounded down.</summary>
    public int BusyPercent => DutyTime == 0 ? 0 : (int)(100 * (WorkTime - Overtime) / DutyTime);

    public bool IsEmpty => DutyTime == 0 && WorkTime == 0;

    /// <summary>"overtime" or "full" for a day on which the trade is short, or null. An idle night does not hide a full day.</summary>
    public string? Shortage => this switch
    {
        { Overtime: > 0 } => "overtime",
        { FullTime: > 0 } when 2 * FullTime >= DutyTime || BusyPercent >= FullPercent => "full",
        _ => null,
    };

    public DayHeads Plus(DayHeads other) => new()
    {
        Needed = Needed + other.Needed,
        Elsewhere = Elsewhere + other.Elsewhere,
        Idle = Idle + other.Idle,
        OnDuty = OnDuty + other.OnDuty,
        NeededTime = NeededTime + other.NeededTime,
        WorkTime = WorkTime + other.WorkTime,
        Overtime = Overtime + other.Overtime,
        DutyTime = DutyTime + other.DutyTime,
        FullTime = FullTime + other.FullTime,
    };
}
