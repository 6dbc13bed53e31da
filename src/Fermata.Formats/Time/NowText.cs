namespace Fermata.Formats.Time;

/// <summary>Reads a time that was typed as an option: the present, or one by which work must end.</summary>
internal static class NowText
{
    /// <summary>A period number or a local time. A period that has begun counts as past, because no new work can go into it.</summary>
    /// <exception cref="InvalidFileException">It is neither, or is out of range.</exception>
    public static int Read(string text, PlanClock? clock, Place place, DiagnosticBag diagnostics)
    {
        if (PeriodNumber(text, place, diagnostics) is { } number)
        {
            return number;
        }

        (clock, var written) = LocalTime(text, clock, place, diagnostics);
        var (earlier, later, _) = clock.Read(written.Local, written);
        var (seconds, length) = (written.Form == TimeForm.Date ? earlier : later, 60L * clock.PeriodMinutes);
        var period = Math.Max(0, (seconds + length - 1) / length);
        if (period > Limits.Periods)
        {
            throw TooFar(written, clock, place, diagnostics);
        }

        if (clock.DoubtAbout(written) is { } doubt)
        {
            diagnostics.Warn(place, doubt);
        }

        if (seconds < 0)
        {
            diagnostics.Warn(place, $"{written} is before the plan starts, at {clock.Moment(0)}, so nothing is history.");
        }
        else if (seconds % length != 0)
        {
            diagnostics.Warn(place, $"{written} is rounded up to {clock.Moment((int)period)}, because a period is {clock.Length(1)}.");
        }
        else if (seconds != earlier)
        {
            diagnostics.Warn(place, $"{written} comes twice, because the clocks go back; the second is used. Add the offset from UTC, such as +01:00, to choose.");
        }

        return (int)period;
    }

    /// <summary>
    /// A period number or a local time that is read as a deadline is: rounded down, and a date alone means the end of that day.
    /// </summary>
    /// <exception cref="InvalidFileException">It is neither, or is out of range.</exception>
    public static int ReadEnd(string text, PlanClock? clock, Place place, DiagnosticBag diagnostics)
    {
        if (PeriodNumber(text, place, diagnostics) is { } number)
        {
            return number;
        }

        (clock, var written) = LocalTime(text, clock, place, diagnostics);
        var isDate = written.Form == TimeForm.Date;
        var (seconds, _, _) = clock.Read(isDate && written.Local.Year < 9999 ? written.Local.AddDays(1) : written.Local, written);
        var (period, part) = Math.DivRem(seconds, 60L * clock.PeriodMinutes);
        if (seconds < 0)
        {
            throw diagnostics.Fatal(place, $"{written} is before the plan starts, at {clock.Moment(0)}.");
        }

        if (period > Limits.Periods)
        {
            throw TooFar(written, clock, place, diagnostics);
        }

        if (clock.DoubtAbout(written) is { } doubt)
        {
            diagnostics.Warn(place, doubt);
        }

        if (part != 0 && !isDate)
        {
            diagnostics.Warn(place, $"{written} is rounded down to {clock.Moment((int)period)}, because a period is {clock.Length(1)}.");
        }

        return (int)period;
    }

    private static InvalidFileException TooFar(TimeValue written, PlanClock clock, Place place, DiagnosticBag diagnostics) =>
        diagnostics.Fatal(
        place, $"{written} is too far ahead: the limit is {Limits.Periods:N0} periods, which end at {clock.Moment(Limits.Periods)}.");

    private static int? PeriodNumber(string text, Place place, DiagnosticBag diagnostics)
    {
        if (!long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var number))
        {
            return null;
        }

        return number is >= 0 and <= Limits.Periods
            ? (int)number
            : throw diagnostics.Fatal(place, $"A period number must be from 0 to {Limits.Periods:N0}, not {number}.");
    }

    private static (PlanClock Clock, TimeValue Time) LocalTime(string text, PlanClock? clock, Place place, DiagnosticBag diagnostics)
    {
        var time = TimeValue.Parse(text);
        if (clock is null)
        {
            var noDates = time is null ? "" : ", and the problem has no start time from which to count a date";
            throw diagnostics.Fatal(place, $"{Phrases.Quote(text)} is not a period number{noDates}.");
        }

        if (time is not { } written)
        {
            var example = clock.At(0).AddDays(1).ToString("yyyy-MM-dd'T'10:00", CultureInfo.InvariantCulture);
            throw diagnostics.Fatal(place, $"{Phrases.Quote(text)} is neither a period number nor a local time such as {example}.");
        }

        return (clock, written);
    }
}
