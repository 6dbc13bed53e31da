namespace Fermata.Formats.Time;

/// <summary>What ties periods to the calendar.</summary>
/// <param name="Start">When period 0 begins; null if the file's value was refused.</param>
/// <param name="Zone">An IANA time zone; null if it is not known.</param>
internal sealed record TimeBlock(TimeValue? Start, string? Zone, int PeriodMinutes = 60, Origin Origin = default)
{
    /// <summary>What a day means in a duration or lag. Days become hours as they are read.</summary>
    public double? HoursPerDay { get; init; }

    /// <summary>Whether it comes from a format that cannot state a zone, so that the lack of one is nobody's oversight.</summary>
    public bool CannotStateZone { get; init; }

    /// <summary>
    /// Whether its times are only readings of a clock on the wall. A start with an offset ties them to UTC, even without a zone.
    /// </summary>
    public bool IsFloating => Zone is null && Start?.Form != TimeForm.Offset;
}
