namespace Fermata.Formats.Conversion;

/// <summary>What a time stands for, which decides its safe side.</summary>
internal enum TimeRole
{
    /// <summary>A release, or now: rounded up.</summary>
    Start,

    /// <summary>
    /// A deadline or horizon: rounded down, and a date alone means the end of that day. One past the limit on periods counts as none.
    /// </summary>
    End,

    /// <summary>The horizon of optional work: as <see cref="End"/>, but it decides what is left out, so it must lie within the limit.</summary>
    EndOfBacklog,

    /// <summary>A pinned start: rounded up, and never before the plan.</summary>
    Pin,
}

/// <summary>A field of an entry, or of the problem if there is no owner.</summary>
internal readonly record struct EntryField(Origin Origin, string Name, Entry? Owner)
{
    public string Sentence(string text) => Owner is null ? char.ToUpperInvariant(text[0]) + text[1..] : $"{Owner.Subject}: {text}";
}

/// <summary>Turns written times and lengths into whole periods, rounding to the safe side with a warning.</summary>
internal sealed class TimeScale
{
    // Work is often released some days before a plan starts. Long before, the year is probably wrong.
    private const long HalfAYear = 183 * 86_400;

    private readonly DiagnosticBag diagnostics;
    private readonly HashSet<string> toldOfLimit = [];
    private bool lacksTimeBlock;
    private bool warnedOfEarlyRelease;
    private bool warnedOfOffset;

    public TimeScale(TimeBlock? block, DiagnosticBag diagnostics)
    {
        (this.diagnostics, lacksTimeBlock) = (diagnostics, block is null);
        Clock = block is null ? null : PlanClock.Create(block, diagnostics);
        PeriodSeconds = 60L * (Clock?.PeriodMinutes ?? 1);
    }

    public PlanClock? Clock { get; }

    /// <summary>The length of a period; a minute where there is no clock to say.</summary>
    public long PeriodSeconds { get; }

    /// <summary>The plan's horizon, once it is known.</summary>
    public int? Horizon { get; set; }

    /// <summary>Whether a time lies so far past the limit on periods that even rounding down does not bring it back.</summary>
    public bool IsPastLimit(long seconds) => seconds / PeriodSeconds > Limits.Periods;

    /// <summary>
    /// Past the limit it gives the limit, which suits the end of a span. A time that matters there needs <see cref="IsPastLimit"/>.
    /// </summary>
    public int Floor(long seconds) => (int)Math.Clamp(seconds / PeriodSeconds, 0, Limits.Periods);

    public int Ceiling(long seconds) => Floor(seconds + PeriodSeconds - 1);

    /// <summary>As <see cref="Floor"/>, for a time that may lie before the start.</summary>
    public int SignedFloor(long seconds) => (int)Math.Clamp(Math.Floor((double)seconds / PeriodSeconds), -Limits.Periods, Limits.Periods);

    public int SignedCeiling(long seconds) => SignedFloor(seconds + PeriodSeconds - 1);

    /// <summary>The clock for something that needs one. Without a time block that is an error, which is told once.</summary>
    public PlanClock? ClockFor(EntryField field, string what)
    {
        if (lacksTimeBlock)
        {
            lacksTimeBlock = false;
            Error(field, $"{what} needs the plan's start and time zone: add a \"time\" block, or a Start in the Settings table.");
        }

        return Clock;
    }

    /// <param name="isMost">Whether it is an upper limit, whose safe side is down.</param>
    public int Periods(Length length, EntryField field, string what, bool isMost = false)
    {
        if (!length.InMinutes || length.Amount == 0)
        {
            return length.Amount;
        }

        if (ClockFor(field, $"{what} {length}") is not { } clock)
        {
            return 0;
        }

        var exact = (double)length.Amount / clock.PeriodMinutes;
        var periods = (int)(isMost ? Math.Floor(exact) : Math.Ceiling(exact));
        if (length.Amount % clock.PeriodMinutes != 0)
        {
            Warn(field, $"{what} {length} is rounded {(isMost ? "down" : "up")} to {clock.Length(periods)}, because a period is {clock.Length(1)}.");
        }

        return periods;
    }

    public int? Period(TimeValue? written, TimeRole role, EntryField field)
    {
        if (written is not { Form: not TimeForm.Period } time)
        {
            return written?.Period;
        }

        var what = role == TimeRole.Pin ? "the pinned start" : field.Name == "now" ? "the present time" : $"the {field.Name}";
        var isEnd = role is TimeRole.End or TimeRole.EndOfBacklog;
        if (Seconds(time, isEnd, later: !isEnd, field, what) is not { } seconds || Clock is null)
        {
            return null;
        }

        if (role == TimeRole.End && IsPastLimit(seconds))
        {
            WarnOfLimit(time, field, what);
            return null;
        }

        var period = isEnd ? Floor(seconds) : Ceiling(seconds);
        if (isEnd ? IsPastLimit(seconds) : seconds > Limits.Periods * PeriodSeconds)
        {
            RefuseForLimit(time, field, what);
        }
        else if (seconds < 0 && role != TimeRole.Start)
        {
            Action<EntryField, string> tell = role == TimeRole.Pin ? Error : Warn;
            tell(field, $"{what} {Show(time)} is before the plan starts, at {Clock.Moment(0)}.");
        }
        else if (seconds < -HalfAYear && !warnedOfEarlyRelease)
        {
            warnedOfEarlyRelease = true;
            Warn(field, $"{what} {Show(time)} has no effect, because it lies before the plan's start, at {Clock.Moment(0)}. Any others like it are not listed.");
        }
        else
        {
            WarnIfRounded(seconds, period, time, field, what);
        }

        return period;
    }

    /// <summary>A due time, rounded down as a deadline is. Work may have been overdue before the plan began, so it may be negative.</summary>
    public int? Due(TimeValue? written, EntryField field)
    {
        const string What = "the due time";
        if (written is not { Form: not TimeForm.Period } time)
        {
            return written?.Period;
        }

        if (Seconds(time, isEnd: true, later: false, field, What) is not { } seconds)
        {
            return null;
        }

        if (IsPastLimit(seconds))
        {
            WarnOfLimit(time, field, What);
            return null;
        }

        var period = (int)Math.Max(Math.Floor((double)seconds / PeriodSeconds), -Limits.Periods);
        if (period == -Limits.Periods)
        {
            Warn(field, $"{What} {Show(time)} is more than {Limits.Periods:N0} periods before the plan's start, and counts as that many. Is its year right?");
        }

        WarnIfRounded(seconds, period, time, field, What);
        return period;
    }

    public void RefuseForLimit(TimeValue time, EntryField field, string what) =>
        Error(field, $"{what} {Show(time)} is too far ahead: the limit is {Limits.Periods:N0} periods, "
            + $"which end at {Clock?.Moment(Limits.Periods)}. Use an earlier time, or longer periods.");

    /// <summary>Every period that a span touches.</summary>
    public PeriodSpan Outwards(SpanEntry span, Entry? owner, string what)
    {
        var (from, to) = Seconds(span, inwards: false, owner, what);
        WarnIfOutside(span, (from, to), owner, what);
        return new PeriodSpan(Floor(from), from == to ? Floor(from) : Ceiling(to));
    }

    /// <summary>Warns of dates that miss the plan altogether, which mostly have the wrong year or have day and month swapped.</summary>
    public void WarnIfOutside(SpanEntry span, (long From, long To) seconds, Entry? owner, string what)
    {
        var side = Clock is null || seconds.From >= seconds.To || span.From.Form == TimeForm.Period ? null
            : seconds.To <= 0 ? $"before the plan's start, at {Clock.Moment(0)} in {Clock.At(0).Year}"
            : Horizon is { } horizon && seconds.From >= horizon * PeriodSeconds ? $"after the horizon, at {Clock.Moment(horizon)}"
            : null;
        if (side is not null && !span.IsExported)
        {
            Warn(new EntryField(span.Origin, "from", owner), $"{what} from {Show(span.From)} has no effect, because it lies {side}.");
        }
    }

    /// <summary>A span in seconds from the start; empty after an error. It warns of the rounding that the caller will do.</summary>
    public (long From, long To) Seconds(SpanEntry span, bool inwards, Entry? owner, string what)
    {
        var (first, last) = (new EntryField(span.Origin, "from", owner), new EntryField(span.Origin, "to", owner));
        var (start, end) = (Seconds(span.From, isEnd: false, later: inwards, first, what), Seconds(span.To, isEnd: true, later: !inwards, last, what));
        if (start is not { } from || end is not { } to)
        {
            return default;
        }

        if (to < from || (to == from && span.To.Form == TimeForm.Date))
        {
            // Both ends in the hour that comes twice: nothing is certain to lie between them.
            var repeatedHour = span is { From.Form: TimeForm.Local, To.Form: TimeForm.Local } && span.From.Local <= span.To.Local;
            if (!repeatedHour)
            {
                Error(last, $"{what} ends at {Show(span.To)}, before it starts at {Show(span.From)}.");
            }

            return default;
        }

        if (to == from && span.To.Form != TimeForm.Period)
        {
            Warn(last, $"{what} starts and ends at {Show(span.To)}, so it has no effect. For a whole day, give the date without a time.");
        }
        else if (from % PeriodSeconds != 0 || to % PeriodSeconds != 0)
        {
            WarnIfRounded(from, inwards ? Ceiling(from) : Floor(from), span.From, first, $"{what}'s start");
            WarnIfRounded(to, inwards ? Floor(to) : Ceiling(to), span.To, last, $"{what}'s end");
        }

        return (from, to);
    }

    public static string Show(TimeValue time) => time.Form == TimeForm.Period ? $"period {time}" : time.ToString().Replace('T', ' ');

    /// <summary>A time in seconds from the start; null after an error.</summary>
    public long? Seconds(TimeValue time, bool isEnd, bool later, EntryField field, string what)
    {
        if (time.Form == TimeForm.Period)
        {
            if (time.Period is >= 0 and <= Limits.Periods)
            {
                return time.Period * PeriodSeconds;
            }

            Error(field, time.Period < 0 ? $"{what} must not be negative, but has {time}." : $"{what} reaches {time.Period:N0}; the limit is {Limits.Periods:N0} periods.");
            return null;
        }

        if ((Clock ?? ClockFor(field, $"{what} {Show(time)}")) is not { } clock)
        {
            return null;
        }

        var (first, second, skipped) = clock.Read(time.Form == TimeForm.Date && isEnd ? time.Local.AddDays(1) : time.Local, time);
        if (time.Form == TimeForm.Date)
        {
            return first;
        }

        if (!warnedOfOffset && clock.DoubtAbout(time) is { } doubt)
        {
            warnedOfOffset = true;
            Warn(field, doubt);
        }

        if (skipped)
        {
            Warn(field, $"{Show(time)} does not exist, because the clocks go forward; the moment of the change is used for {what}.");
        }
        else if (first != second)
        {
            Warn(field, $"{Show(time)} comes twice, because the clocks go back; the {(later ? "second" : "first")} is used for {what}. "
                + "Add the offset from UTC, such as +01:00, to choose.");
        }

        return later ? second : first;
    }

    /// <summary>The same for a time that may be missing, or be any period number.</summary>
    public long? SignedSeconds(TimeValue? written, bool isEnd, bool later, EntryField field, string what) =>
        written is { Form: not TimeForm.Period } time ? Seconds(time, isEnd, later, field, what) : written?.Period * PeriodSeconds;

    // Exports often mark "no date" with a far year, on every row.
    private void WarnOfLimit(TimeValue time, EntryField field, string what)
    {
        if (toldOfLimit.Add(field.Name))
        {
            var ofOthers = field.Owner is null ? "" : " Any others like it are not listed.";
            Warn(field, $"{what} {Show(time)} is ignored, because it lies past the limit of {Limits.Periods:N0} periods, "
                + $"which end at {Clock?.Moment(Limits.Periods)}. No work is planned after that.{ofOthers}");
        }
    }

    private void WarnIfRounded(long seconds, int period, TimeValue time, EntryField field, string what)
    {
        if (Clock is not null && seconds > 0 && seconds < Limits.Periods * PeriodSeconds && seconds % PeriodSeconds != 0)
        {
            Warn(field, $"{what} {Show(time)} is rounded to {Clock.Moment(period)}, because a period is {Clock.Length(1)}.");
        }
    }

    private void Error(EntryField field, string text) => diagnostics.Error(field.Origin, field.Name, field.Sentence(text));

    private void Warn(EntryField field, string text) => diagnostics.Warn(field.Origin, field.Name, field.Sentence(text));
}
