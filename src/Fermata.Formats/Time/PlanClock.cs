using NodaTime;
using NodaTime.TimeZones;

namespace Fermata.Formats.Time;

/// <summary>Ties periods to local time. Only this class and <see cref="Zones"/> touch NodaTime, so a problem without dates never loads it.</summary>
internal sealed class PlanClock : ITimeLabels
{
    private readonly DateTimeZone zone;
    private readonly long start;

    private PlanClock(TimeBlock block, TimeValue first, DateTimeZone zone)
    {
        (Block, this.zone) = (block, zone);

        // Readings are counted from `start`, which is still 0 here.
        start = Read(first.Local, first).Earlier;
    }

    public TimeBlock Block { get; }

    /// <summary>The IANA name of the time zone; UTC if it <see cref="IsFloating"/>.</summary>
    public string Zone => zone.Id;

    /// <summary>Whether the zone is not known. Times then count as if in UTC, but must not go out with that offset.</summary>
    public bool IsFloating => Block.IsFloating;

    public int PeriodMinutes => Block.PeriodMinutes;

    /// <summary>The clock of a time block, or null after an error.</summary>
    public static PlanClock? Create(TimeBlock block, DiagnosticBag diagnostics)
    {
        var zone = Zones.Find(block, diagnostics);
        if (block.PeriodMinutes is < 1 or > TimeOfDay.Day)
        {
            diagnostics.Error(block.Origin, "periodMinutes", $"A period must last from 1 to 1,440 minutes, not {block.PeriodMinutes}.");
            return null;
        }

        if (block.HoursPerDay is <= 0 or > 24)
        {
            diagnostics.Error(block.Origin, "hoursPerDay", FormattableString.Invariant($"A day must have more than 0 hours and at most 24, not {block.HoursPerDay}."));
        }

        if (block.Start is { Form: TimeForm.Period })
        {
            diagnostics.Error(block.Origin, "start", "The start must be a date and time, such as 2027-01-11T06:00.");
            return null;
        }

        return block.Start is { } first && zone is not null ? new PlanClock(block, first, zone) : null;
    }

    /// <summary>This computer's time zone, or UTC if it is not known.</summary>
    public static string LocalZone() => DateTimeZoneProviders.Tzdb.GetZoneOrNull(TzdbDateTimeZoneSource.Default.GetSystemDefaultId() ?? "UTC")?.Id ?? "UTC";

    /// <summary>The local time at which a period begins.</summary>
    public DateTimeOffset At(int period)
    {
        var instant = Instant.FromUnixTimeSeconds(start + (period * 60L * PeriodMinutes));
        return instant.ToDateTimeOffset().ToOffset(zone.GetUtcOffset(instant).ToTimeSpan());
    }

    /// <summary>A real moment, in a form that can be compared with <see cref="At"/>.</summary>
    /// <param name="fallback">The zone whose clocks a plan goes by if it has none.</param>
    public DateTimeOffset Comparable(DateTimeOffset moment, TimeZoneInfo fallback) =>
        IsFloating ? new DateTimeOffset(TimeZoneInfo.ConvertTime(moment, fallback).DateTime, TimeSpan.Zero) : moment;

    /// <summary>The present moment, in a form that can be compared with <see cref="At"/>.</summary>
    public DateTimeOffset Present(TimeProvider time) => Comparable(time.GetUtcNow(), time.LocalTimeZone);

    /// <summary>Why a time's offset may mislead; null if it has none, or the plan's zone is known.</summary>
    public string? DoubtAbout(TimeValue written) => IsFloating && written.Form == TimeForm.Offset
        ? $"{written} has an offset, but the plan has no time zone, "
            + $"so it counts as {written.Local.AddMinutes(-written.OffsetMinutes):HH':'mm}. Set the plan's zone."
        : null;

    /// <summary>
    /// The seconds from the start until clocks show a local time. There are two readings when they go back;
    /// a time that they skip is read as the moment of the jump.
    /// </summary>
    public (long Earlier, long Later, bool Skipped) Read(DateTime local)
    {
        var mapping = zone.MapLocal(LocalDateTime.FromDateTime(local));
        if (mapping.Count == 0)
        {
            var jump = mapping.LateInterval.Start.ToUnixTimeSeconds() - start;
            return (jump, jump, true);
        }

        return (Since(local, mapping.EarlyInterval.WallOffset.Seconds), Since(local, mapping.LateInterval.WallOffset.Seconds), false);
    }

    /// <summary>As <see cref="Read(DateTime)"/>, but an offset that was written with the time settles it.</summary>
    public (long Earlier, long Later, bool Skipped) Read(DateTime local, TimeValue written) =>
        written.Form == TimeForm.Offset && Since(local, written.OffsetMinutes * 60) is var exact ? (exact, exact, false) : Read(local);

    public string Moment(int period) => period is < 0 or > 2 * Limits.Periods ? PeriodLabels.Instance.Moment(period) : Date(period);

    /// <summary>As <see cref="Moment"/>, also for a time before the start, as a due time may be.</summary>
    public string Date(int period)
    {
        var time = At(period);
        var (earlier, later, _) = Read(time.DateTime);
        var format = (time.Year == At(0).Year ? "ddd d MMM HH:mm" : "ddd d MMM yyyy HH:mm") + (earlier == later ? "" : " '(UTC'zzz')'");
        return time.ToString(format, CultureInfo.InvariantCulture);
    }

    /// <summary>The day that ends as a period begins, such as "Tue 12 Jan"; null unless that is at midnight.</summary>
    public string? DayBefore(int period)
    {
        var time = At(period).DateTime;
        var day = time.AddDays(-1);
        var format = day.Year == At(0).Year ? "ddd d MMM" : "ddd d MMM yyyy";
        return time.TimeOfDay == TimeSpan.Zero ? day.ToString(format, CultureInfo.InvariantCulture) : null;
    }

    public string Length(int periods) => Time.Length.Format((long)periods * PeriodMinutes);

    private long Since(DateTime local, int offsetSeconds) => ((local - DateTime.UnixEpoch).Ticks / TimeSpan.TicksPerSecond) - offsetSeconds - start;
}
