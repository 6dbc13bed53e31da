namespace Fermata.Board.Foresight;

/// <summary>One week of a trade, in the minutes of its people.</summary>
/// <param name="FallingDue">The work that no schedule has.</param>
internal sealed record WeekLoad(long Capacity, long Scheduled, long FallingDue)
{
    public long Load => Scheduled + FallingDue;

    public long Over => Math.Max(0, Load - Capacity);

    /// <summary>Rounded away from 100, which so means exactly full. Null if nobody is on duty.</summary>
    public long? Percent => Capacity == 0 ? null : ((100 * Load) + (Over > 0 ? Capacity - 1 : 0)) / Capacity;
}

/// <summary>Load against capacity for one trade, or for all people together.</summary>
/// <param name="Undated">The minutes of the backlog that has no date and no schedule.</param>
/// <param name="UsualCapacity">The mean of the whole weeks.</param>
internal sealed record TradeLoad(string Name, IReadOnlyList<WeekLoad> Weeks, long Undated, double UsualCapacity)
{
    public bool IsOverloaded => Weeks.Any(week => week.Over > 0);

    public bool HasWork => Undated > 0 || Weeks.Any(week => week.Load > 0);

    /// <summary>How long the undated backlog would take if they did nothing else. Null if nobody could do it.</summary>
    public double? WeeksInHand => UsualCapacity > 0 ? Undated / UsualCapacity : null;
}
