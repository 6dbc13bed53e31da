namespace Fermata.Formats.Conversion;

/// <summary>Turns ranges into periods, and refuses one that does not hold its duration.</summary>
internal sealed class RangeBuilder(TimeScale scale, DiagnosticBag diagnostics)
{
    private int PeriodMinutes => scale.Clock?.PeriodMinutes ?? 1;

    public DurationRange? Of(ActivityEntry entry) => entry.Range is { } range
        ? Build(range, entry.DurationsInRange, new EntryField(entry.Origin, "range", entry), "the range")
        : null;

    public DurationRange? Of(ActivityEntry owner, ModeEntry mode)
    {
        if (mode.Range is not { } range)
        {
            return null;
        }

        var field = new EntryField(ErrorPlaces.OriginOf(owner, mode), "range", owner);
        return Build(range, [mode.Duration ?? owner.Duration], field, $"in mode {Phrases.Quote(mode.Id)}, the range");
    }

    private DurationRange? Build(LengthRange range, IReadOnlyList<Length> durations, EntryField field, string what)
    {
        Length[] all = [range.Low, range.High, .. durations];
        if (Array.Exists(all, length => length is { InMinutes: true, Amount: not 0 }) && scale.ClockFor(field, $"{what} {range}") is null)
        {
            return null;
        }

        // A duration that could not be read counts as none, and has had its error.
        if (durations is [{ Amount: 0 }] && diagnostics.HasErrors)
        {
            return null;
        }

        if (Fault(range, durations) is { } fault)
        {
            diagnostics.Error(field.Origin, field.Name, field.Sentence($"{what} {range} {fault}."));
            return null;
        }

        // A duration is rounded up, and the range must still hold it.
        var planned = durations.Select(duration => (int)Math.Ceiling(Periods(duration))).ToList();
        var built = new DurationRange(Nearest(range.Low), planned.Append(Nearest(range.High)).Max());
        if (planned is [0] && built.High > 0)
        {
            diagnostics.Warn(field.Origin, field.Name, field.Sentence($"{what} has no effect, because a milestone has no work."));
        }
        else if (scale.Clock is { } clock && durations.All(IsWhole) && !(IsWhole(range.Low) && IsWhole(range.High)))
        {
            diagnostics.Warn(field.Origin, field.Name, field.Sentence(
                $"{what} {range} is rounded, and runs from {clock.Length(built.Low)} to {clock.Length(built.High)}, "
                + $"because a period is {clock.Length(1)}."));
        }

        return built;
    }

    private string? Fault(LengthRange range, IReadOnlyList<Length> durations)
    {
        if (Periods(range.Low) > Periods(range.High))
        {
            return "must go from the least duration to the greatest";
        }

        return durations.Where(duration => !range.Holds(duration, PeriodMinutes))
            .Select(duration => $"does not hold the duration {duration}, which is the likeliest. Change one of them").FirstOrDefault();
    }

    private double Periods(Length length) => (double)LengthRange.Minutes(length, PeriodMinutes) / PeriodMinutes;

    private bool IsWhole(Length length) => double.IsInteger(Periods(length));

    private int Nearest(Length length) => (int)Math.Round(Periods(length), MidpointRounding.AwayFromZero);
}
