namespace Fermata.Formats.Conversion;

/// <summary>Unrolls weekly shifts, rotations and the roster over the days of the plan.</summary>
internal sealed class ShiftPatterns
{
    // A few lines can describe more duty than fits in memory. These allow hourly periods, the most people, and no horizon.
    private const long MostShiftDays = 2_000_000;
    private const long MostWindows = 12_000_000;

    private readonly TimeScale scale;
    private readonly DiagnosticBag diagnostics;
    private readonly Dictionary<string, ShiftEntry> shifts = [];
    private readonly Dictionary<string, ShiftHoursByDay> hoursOf = [];
    private readonly Dictionary<string, List<DutySpan>> unrolled = [];
    private readonly HashSet<string> borrowed = [];
    private readonly DateTime firstDay;
    private readonly DateTime lastDay;

    /// <param name="end">The period up to which duty is needed.</param>
    public ShiftPatterns(ProblemDocument document, TimeScale scale, int end, DiagnosticBag diagnostics)
    {
        (this.scale, this.diagnostics) = (scale, diagnostics);
        foreach (var shift in document.Shifts)
        {
            shifts[shift.Id] = shift;
            if (scale.ClockFor(new EntryField(shift.Origin, "id", shift), "a weekly pattern") is { } known)
            {
                hoursOf[shift.Id] = new ShiftHoursByDay(shift, known, scale, diagnostics);
            }

            shift.Hours.ToList().ForEach(hours => WarnIfTooLong(shift, hours));
        }

        if (scale.Clock is { } clock)
        {
            // A night shift of the day before reaches into the plan.
            (firstDay, lastDay) = (clock.At(0).Date.AddDays(-1), clock.At(end).Date);
            CheckSize(document, 1 + (end * scale.PeriodSeconds / (7 * 86_400)));
        }
    }

    /// <summary>An entry's shifts in order of their starts, or null if it names none; and the days that its roster takes off.</summary>
    public (List<DutySpan>? Shifts, List<TimeOff> DaysOff) Of(DutyEntry entry)
    {
        var pattern = entry.Rotation.Count > 0 || entry.RotationStart is not null ? Rotating(entry) : Weekly(entry);
        return entry.Roster is [var first, ..] && scale.ClockFor(new EntryField(first.Origin, "date", entry), "a roster") is { } clock ? Rostered(entry, pattern, clock) : (pattern, []);
    }

    /// <summary>The same for all who have the same duty by their pattern.</summary>
    private static string KeyOf(DutyEntry entry) => JsonText.List([JsonText.Text(entry.Shift), entry.RotationStart?.ToString(), .. entry.Rotation.Select(day => JsonText.Text(day.Shift))]);

    private static List<DutySpan> InOrder(List<DutySpan> stretches)
    {
        stretches.Sort((a, b) => a.From.CompareTo(b.From));
        return stretches;
    }

    private void CheckSize(ProblemDocument document, long weeks)
    {
        var weekly = shifts.ToDictionary(pair => pair.Key, pair => pair.Value.Hours.Sum(hours => (long)int.PopCount(hours.Days.Bits)));
        var daily = hoursOf.ToDictionary(pair => pair.Key, pair => Enum.GetValues<DayOfWeek>().Max(day => pair.Value.On(day).Length));
        long Windows(DutyEntry entry) => entry.Rotation.Count > 0 ? weeks * 7 * entry.Rotation.Sum(day => daily.GetValueOrDefault(day.Shift ?? "")) / entry.Rotation.Count
            : entry.Shift is { } shift ? weeks * weekly.GetValueOrDefault(shift)
            : 0;
        List<DutyEntry> entries = [.. document.People(), .. document.Calendars, .. document.Equipment];
        var rostered = document.Technicians.Sum(entry => entry.Roster.Sum(day => (long)daily.GetValueOrDefault(day.Duty ?? "")));
        if (entries.Sum(Windows) > MostWindows || rostered + entries.DistinctBy(KeyOf).Sum(Windows) > MostShiftDays)
        {
            throw diagnostics.Fatal(document.Origin.Of("horizon"), $"Over {weeks:N0} weeks, the shifts come to more duty windows than the limit. Set a nearer horizon.");
        }
    }

    // A shop that writes 8:00 to 5:00 means the afternoon.
    private void WarnIfTooLong(ShiftEntry shift, ShiftHours hours)
    {
        if (hours.To > 0 && hours.To < hours.From && hours.From < 13 * 60)
        {
            diagnostics.Warn(hours.Origin, "to", $"{shift.Subject}: {TimeOfDay.Format(hours.From)} to {TimeOfDay.Format(hours.To)} is read as a shift of {hours.Hours} hours, "
                + "which ends on the next day. Times count to 24:00: write 17:00 or 5pm for the afternoon.");
        }
    }

    private List<DutySpan>? Weekly(DutyEntry entry) => entry.Shift is not { } id ? null
        : IsShift(entry, "shift", id) && hoursOf.TryGetValue(id, out var shift) ? Unroll(entry, (date, stretches) => shift.Lay(shift.On(date.DayOfWeek), date, stretches))
        : [];

    private List<DutySpan> Rotating(DutyEntry entry)
    {
        var (field, fault) = entry switch
        {
            { Rotation.Count: 0 } => ("rotation", "the rotation has a start, but no days"),
            { Shift: not null } => ("rotation", "has both a weekly shift and a rotation. Remove one"),
            { RotationStart: null } => ("rotationStart", "the rotation needs a start: the date of its first day"),
            { RotationStart: { } time } when time.Form == TimeForm.Period || time.Local != time.Local.Date => ("rotationStart", "the rotation's start must be a date without a time, such as 2027-01-11"),
            _ => default((string?, string?)),
        };
        if (fault is not null)
        {
            diagnostics.Error(entry.Origin, field, $"{entry.Subject}: {fault}.");
        }

        var unknown = entry.Rotation.Select(day => day.Shift).OfType<string>().Distinct().Count(id => !IsShift(entry, "rotation", id));
        if (fault is not null || unknown > 0 || entry.RotationStart is not { } start || scale.ClockFor(new EntryField(entry.Origin, "rotation", entry), "a rotation") is null)
        {
            return [];
        }

        var length = entry.Rotation.Count;
        return Unroll(entry, (date, stretches) =>
        {
            if (entry.Rotation[(((date - start.Local).Days % length) + length) % length].Shift is { } id && !Lay(id, date, new EntryField(entry.Origin, "rotation", entry), stretches) && borrowed.Add(id))
            {
                diagnostics.Warn(entry.Origin, "rotation", $"{entry.Subject}: the rotation puts shift {Phrases.Quote(id)} on a {date.DayOfWeek}, which is not among its days. "
                    + "It is worked all the same. To say so, give the shift the days Mon-Sun; for a day off, put that into the rotation.");
            }
        });
    }

    private (List<DutySpan>? Shifts, List<TimeOff> DaysOff) Rostered(DutyEntry entry, List<DutySpan>? pattern, PlanClock clock)
    {
        var (worked, daysOff, dates) = (new List<DutySpan>(), new List<TimeOff>(), new HashSet<DateTime>());
        var isReplaced = new bool[pattern?.Count ?? 0];
        foreach (var (written, duty, origin) in entry.Roster)
        {
            var (date, field) = (written.Local, new EntryField(origin, "shift", entry));
            if (written.Form == TimeForm.Period || date != date.Date || !dates.Add(date))
            {
                diagnostics.Error(origin, "date", field.Sentence(dates.Contains(date) ? $"the roster gives {written} twice." : $"the roster's {written} must be a date without a time."));
                continue;
            }

            var (from, to) = (clock.Read(date).Earlier, clock.Read(date.AddDays(1)).Earlier);
            isReplaced.AsSpan(DutySpan.Before(pattern ?? [], from)..DutySpan.Before(pattern ?? [], to)).Fill(true);
            if (duty is not null && shifts.ContainsKey(duty))
            {
                Lay(duty, date, field, worked);
            }
            else if (AbsenceMarks.Has(duty))
            {
                daysOff.Add(new TimeOff(from, to, BeginsWithDay: true, EndsWithDay: true));
            }
            else
            {
                diagnostics.Error(origin, "shift", field.Sentence($"the roster's {Phrases.Quote(duty ?? "")} on {written} is neither a shift nor a mark of absence, such as off, leave or sick."
                    + diagnostics.DidYouMean(duty ?? "", shifts.Keys)));
            }
        }

        // A roster often covers a month around the plan, so only one that misses it altogether is doubtful.
        if (dates.Count > 0 && !dates.Any(date => date >= firstDay && date <= lastDay))
        {
            diagnostics.Warn(entry.Roster[0].Origin, "date", $"{entry.Subject}: the roster has no effect, because all its dates lie outside the plan, which starts at {clock.Moment(0)} in {clock.At(0).Year}.");
        }

        return (pattern is null && daysOff.Count == entry.Roster.Count ? null : InOrder([.. (pattern ?? []).Where((_, index) => !isReplaced[index]), .. worked]), daysOff);
    }

    /// <summary>Lays a shift on a date for which it is named. False if it had to take the hours of its other days.</summary>
    private bool Lay(string id, DateTime date, EntryField field, List<DutySpan> stretches)
    {
        var shift = hoursOf[id];
        var own = shift.On(date.DayOfWeek);
        if ((own.Length > 0 ? own : shift.Usual) is { } hours)
        {
            shift.Lay(hours, date, stretches);
            return own.Length == hours.Length;
        }

        if (borrowed.Add(id))
        {
            diagnostics.Error(field.Origin, field.Name, field.Sentence(
                $"works shift {Phrases.Quote(id)} on a {date.DayOfWeek}, for which it has no hours, and its other days differ. Add that day to the shift."));
        }

        return true;
    }

    private bool IsShift(DutyEntry entry, string field, string id)
    {
        if (!shifts.ContainsKey(id))
        {
            var hint = field == "rotation" && AbsenceMarks.Has(id) ? " A day off is null." : diagnostics.DidYouMean(id, shifts.Keys);
            diagnostics.Error(entry.Origin, field, $"{entry.Subject}: {(entry is TechnicianEntry ? "works" : "names")} unknown shift {Phrases.Quote(id)}.{hint}");
        }

        return shifts.ContainsKey(id);
    }

    private List<DutySpan> Unroll(DutyEntry entry, Action<DateTime, List<DutySpan>> lay)
    {
        var key = KeyOf(entry);
        if (!unrolled.TryGetValue(key, out var stretches))
        {
            unrolled[key] = stretches = [];
            for (var date = firstDay; date <= lastDay; date = date.AddDays(1))
            {
                lay(date, stretches);
            }
        }

        return stretches;
    }
}
