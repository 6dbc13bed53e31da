namespace Fermata.Formats.Time;

/// <summary>Reads the time up to which a schedule is history.</summary>
internal static class NowText
{
    /// <summary>A period number or a local time. A period that has begun counts as past, because no new work can go into it.</summary>
    /// <exception cref="InvalidFileException">It is neither, or is out of range.</exception>
    public static int Read(string text, PlanClock? clock, Place place, DiagnosticBag diagnostics)
    {
        if (long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var number))
        {
            return number is >= 0 and <= Limits.Periods ? (int)number : throw diagnostics.Fatal(place, $"A period number must be from 0 to {Limits.Periods:N0}, not {number}.");
        }

        var time = TimeValue.Parse(text);
        if (clock is null)
        {
            throw diagnostics.Fatal(place, $"{Phrases.Quote(text)} is not a period number{(time is null ? "" : ", and the problem has no start time from which to count a date")}.");
        }

        if (time is not { } written)
        {
            var example = clock.At(0).AddDays(1).ToString("yyyy-MM-dd'T'10:00", CultureInfo.InvariantCulture);
            throw diagnostics.Fatal(place, $"{Phrases.Quote(text)} is neither a period number nor a local time such as {example}.");
        }

        var (earlier, later, _) = clock.Read(written.Local, written);
        var (seconds, length) = (written.Form == TimeForm.Date ? earlier : later, 60L * clock.PeriodMinutes);
        var period = Math.Max(0, (seconds + length - 1) / length);
        if (period > Limits.Periods)
        {
            throw diagnostics.Fatal(place, $"{written} is too far ahead: the limit is {Limits.Periods:N0} periods, which end at {clock.Moment(Limits.Periods)}.");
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
}
