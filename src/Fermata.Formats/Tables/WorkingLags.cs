namespace Fermata.Formats.Tables;

/// <summary>
/// The lags that are written in working days. As elapsed hours, a night uses them up. An export's therefore count the hours
/// of the usual shift, and those of a planner's own table, which keep their meaning, get a warning.
/// </summary>
internal sealed class WorkingLags
{
    private const string CalendarName = "working time";

    private readonly List<(TableRow Row, string Field, Length Lag)> elapsed = [];
    private readonly IReadOnlyList<CalendarEntry> calendars;
    private readonly CalendarEntry? calendar;
    private Table? export;

    public WorkingLags(IReadOnlyList<ShiftEntry> shifts, IReadOnlyList<TechnicianEntry> people, IReadOnlyList<CalendarEntry> calendars)
    {
        this.calendars = calendars;
        var worked = people.SelectMany(ShiftsOf).ToLookup(shift => shift);
        if (shifts.Where(shift => shift.Hours.Count > 0).MaxBy(shift => worked[shift.Id].Count()) is { } usual)
        {
            var id = Enumerable.Range(1, calendars.Count + 1).Select(number => number == 1 ? CalendarName : $"{CalendarName} {number}")
                .First(name => calendars.All(other => NameMatcher.Fold(other.Id) != name));
            calendar = calendars.FirstOrDefault(own => own.Shift == usual.Id && own is { Available: null, Absences.Count: 0 })
                ?? new CalendarEntry(id) { Shift = usual.Id, Origin = usual.Origin };
        }
    }

    /// <summary>Takes note of a link whose lag is in working days, and gives it as it is to count.</summary>
    public LinkEntry Count(TableRow row, string field, LinkEntry link)
    {
        if (calendar is null || link.During is not null || link.Lag.Amount == 0)
        {
            return link;
        }

        if (!row.Table.IsExport)
        {
            elapsed.Add((row, field, link.Lag));
            return link;
        }

        export = row.Table;
        return link with { During = calendar.Id };
    }

    /// <summary>Tells what became of the lags, and gives the plan's calendars with the one that they need.</summary>
    public IReadOnlyList<CalendarEntry> Finish()
    {
        if (calendar?.Shift is not { } shift)
        {
            return calendars;
        }

        if (elapsed is [var (row, field, lag), ..])
        {
            var others = elapsed.Count > 1 ? $" The same goes for {Phrases.Count(elapsed.Count - 1, "more lag")}." : "";
            row.Table.Diagnostics.Warn(row.Origin, field,
                $"A lag in days becomes elapsed hours, here {lag}, which nights and weekends use up."
                + $"{others} To count working time, give the link a row in Links, and put under During a calendar that has the Shift "
                + $"{Phrases.Quote(shift)} in Calendars. For days of 24 hours, write 2ed.");
        }

        export?.Diagnostics.Note(export.Sheet.Source,
            $"Lags in days count only the hours of the shift {Phrases.Quote(shift)}, through the calendar {Phrases.Quote(calendar.Id)}.");
        return export is null || calendars.Contains(calendar) ? calendars : [.. calendars, calendar];
    }

    private static IEnumerable<string?> ShiftsOf(TechnicianEntry person) =>
        person.Rotation.Select(day => day.Shift).Concat(person.Roster.Select(day => day.Duty)).Append(person.Shift).Distinct();
}
