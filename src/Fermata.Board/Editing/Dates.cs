using Fermata.Formats;

namespace Fermata.Board;

/// <summary>Turns period numbers into dates and hours, which a planner can read and which keep their meaning when the plan's start moves.</summary>
internal static class Dates
{
    /// <summary>The time at which a period begins. It has an offset only in the hour that comes twice.</summary>
    public static TimeValue Of(int period, PlanClock? clock)
    {
        if (clock is null)
        {
            return period;
        }

        var time = clock.At(period);
        var (earlier, later, _) = clock.Read(time.DateTime);
        return (earlier == later ? TimeValue.Of(time.DateTime, TimeForm.Local) : TimeValue.Of(time.DateTime, TimeForm.Offset, time.Offset)) ?? period;
    }

    /// <summary>The period that is running at a moment, or null if the plan has no dates or has not begun.</summary>
    public static int? PeriodAt(DateTimeOffset moment, PlanClock? clock) =>
        clock is not null && (moment - clock.At(0)).TotalMinutes / clock.PeriodMinutes is >= 0 and <= Limits.Periods and var period ? (int)period : null;

    /// <summary>The same problem, written without period numbers if it has dates.</summary>
    public static ProblemDocument Spelt(ProblemFile file)
    {
        if (file.Clock is not { } clock)
        {
            return file.Document;
        }

        TimeValue Time(TimeValue time) => time.Form == TimeForm.Period ? Of(time.Period, clock) : time;
        TimeValue? Maybe(TimeValue? time) => time is { } known ? Time(known) : default(TimeValue?);
        SpanEntry Span(SpanEntry span) => new(Time(span.From), Time(span.To));
        Length Hours(Length length) => length.InMinutes || length.Amount == 0 ? length : Length.OfMinutes((double)length.Amount * clock.PeriodMinutes);
        var document = file.Document;
        return document with
        {
            Horizon = Maybe(document.Horizon),
            Closures = [.. document.Closures.Select(Span)],
            Technicians = [.. document.Technicians.Select(entry => entry with { Available = entry.Available?.Select(Span).ToList(), Absences = [.. entry.Absences.Select(Span)] })],
            Equipment = [.. document.Equipment.Select(entry => entry with { Outages = [.. entry.Outages.Select(outage => outage with { Span = Span(outage.Span) })] })],
            Activities = [.. document.Activities.Select(entry => entry with
            {
                Duration = Hours(entry.Duration),
                After = [.. entry.After.Select(link => link with { Lag = Hours(link.Lag) })],
                Release = Maybe(entry.Release),
                Deadline = Maybe(entry.Deadline),
                PinnedStart = Maybe(entry.PinnedStart),
            })],
        };
    }
}
