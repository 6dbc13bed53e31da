namespace Fermata.Formats.Conversion;

/// <summary>What a document says of the time after the limit on periods, which its problem cannot hold.</summary>
internal static class FarTimes
{
    /// <summary>The people, equipment and calendars whose duty goes on after the limit.</summary>
    public static HashSet<(ProblemPart Part, string Id)> OpenPastLimit(ProblemDocument document, TimeScale scale)
    {
        var working = document.Shifts.Where(shift => shift.Hours.Count > 0).Select(shift => shift.Id).ToHashSet();
        bool GoesOn(DutyEntry entry) => entry is { Shift: null, Rotation.Count: 0, Roster.Count: 0, Available: null }
            || entry.Rotation.Select(day => day.Shift).Append(entry.Shift).OfType<string>().Any(working.Contains)
            || entry.Roster.Any(day => day.Duty is { } duty && working.Contains(duty) && IsFar(day.Date, scale))
            || (entry.Available ?? []).Concat((entry as TechnicianEntry)?.Overtime ?? []).Any(span => IsFar(span.To, scale));
        return
        [
            .. document.People().Where(GoesOn).Select(entry => (ProblemPart.Technicians, entry.Id)),
            .. document.Equipment.Where(GoesOn).Select(entry => (ProblemPart.Equipment, entry.Id)),
            .. document.Calendars.Where(GoesOn).Select(entry => (ProblemPart.Calendars, entry.Id)),
        ];
    }

    /// <summary>The document with the limit in place of a horizon or a recorded time after it, which is how version 0.1 read those.</summary>
    public static ProblemDocument CutAtLimit(ProblemDocument document)
    {
        var scale = new TimeScale(document.Time, new DiagnosticBag());
        TimeValue? Cut(TimeValue? written) => written is { } time && IsFar(time, scale) ? (TimeValue)Limits.Periods : written;
        return document with
        {
            Horizon = Cut(document.Horizon),
            Activities = [.. document.Activities.Select(entry =>
                entry with { ActualStart = Cut(entry.ActualStart), ActualEnd = Cut(entry.ActualEnd) })],
        };
    }

    private static bool IsFar(TimeValue time, TimeScale scale) => time.Form != TimeForm.Period && scale.Clock is { } clock
        && clock.Read(time.Form == TimeForm.Date ? time.Local.AddDays(1) : time.Local, time).Later > Limits.Periods * scale.PeriodSeconds;
}
