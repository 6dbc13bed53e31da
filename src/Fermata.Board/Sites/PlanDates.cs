using Fermata.Board.Plans;

namespace Fermata.Board.Sites;

/// <summary>A site's plans have different starts and may have different steps, so it compares their times as the wall clock shows them.</summary>
internal static class PlanDates
{
    public static DateTime Start(this ProblemDocument document) => document.Time?.Start?.Local ?? default;

    public static DateTime End(this ProblemDocument document) => document.Horizon?.AsEnd() ?? DateTime.MaxValue;

    /// <summary>A date alone lasts to the end of its day.</summary>
    public static DateTime AsEnd(this TimeValue time) => time.Form == TimeForm.Date ? time.Local.AddDays(1) : time.Local;

    /// <exception cref="RefusedException">The time is outside the years that a plan can have.</exception>
    public static TimeValue Written(this DateTime time) => TimeValue.Of(time, TimeForm.Local)
        ?? throw new RefusedException($"A plan's dates must lie in the years {TimeValue.FirstYear} to {TimeValue.LastYear}.");

    /// <summary>The same plan for some days from a start.</summary>
    public static ProblemDocument For(this ProblemDocument document, DateTime start, int days) => document with
    {
        Time = document.Time is { } time ? time with { Start = start.Written() } : null,
        Horizon = start.AddDays(days).Written(),
    };

    public static DateTime MondayOf(DateTime day) => Formats.Conversion.LimitBuilder.FirstDay(LimitSpan.Week, day.Date);

    /// <summary>
    /// The same plan without the absences, extra duty, roster days, outages and closures that cannot reach into a span of time.
    /// </summary>
    public static ProblemDocument Within(this ProblemDocument document, DateTime start, DateTime end)
    {
        // A day off, or a day in the roster, takes its night shift with it.
        var nights = document.HasNightShifts ? 1 : 0;
        bool Reaches(SpanEntry span) => span.From.Local < end && span.To.AsEnd().AddDays(span.To.Form == TimeForm.Date ? nights : 0) > start;
        bool DayReaches(RosterDay day) => day.Date.Local < end && day.Date.Local.AddDays(2) > start;

        // Without any duty they would be on duty at all times, so one row of it stays.
        T Duty<T>(T entry)
            where T : DutyEntry
        {
            var shifts = entry.Roster.Where(day => !AbsenceMarks.Has(day.Duty)).ToList();
            var lastShift = entry is { Shift: null, Rotation.Count: 0 } && !shifts.Exists(DayReaches) ? shifts.Take(1) : [];
            var windows = entry.Available?.Where(Reaches).ToList();
            return (T)((DutyEntry)entry with
            {
                Absences = [.. entry.Absences.Where(Reaches)],
                Available = windows is [] && !entry.HasPattern ? [.. (entry.Available ?? []).Take(1)] : windows,
                Roster = [.. entry.Roster.Where(DayReaches).Union(lastShift).OrderBy(day => day.Date.Local)],
            });
        }

        TechnicianEntry Person(TechnicianEntry entry) => Duty(entry) with
        {
            Overtime = [.. entry.Overtime.Where(Reaches)],
            Members = [.. entry.Members.Select(Person).Where(Headcounts.IsTelling)],
        };

        return document with
        {
            Closures = [.. document.Closures.Where(Reaches)],
            Calendars = [.. document.Calendars.Select(Duty)],
            Technicians = [.. document.Technicians.Select(Person)],
            Equipment = [.. document.Equipment.Select(piece =>
                Duty(piece) with { Outages = [.. piece.Outages.Where(outage => Reaches(outage.Span))] })],
        };
    }
}
