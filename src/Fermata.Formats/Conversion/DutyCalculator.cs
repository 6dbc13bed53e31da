namespace Fermata.Formats.Conversion;

/// <summary>Works out when a technician is on duty, or a calendar or equipment is open: its pattern and windows, less absences and closures.</summary>
internal sealed class DutyCalculator
{
    private const int LongestBreakMinutes = 4 * 60;

    private readonly TimeScale scale;
    private readonly DiagnosticBag diagnostics;
    private readonly ShiftPatterns patterns;
    private readonly Dictionary<List<DutySpan>, DutyHours> plainDuty = [];
    private readonly List<TimeOff> closures;
    private readonly int end;

    public DutyCalculator(ProblemDocument document, TimeScale scale, int? horizon, DiagnosticBag diagnostics)
    {
        (this.scale, this.diagnostics) = (scale, diagnostics);

        // Without a horizon, any earlier stop could hide the only schedule: some work fits only the long night when clocks go back.
        end = Math.Clamp(horizon ?? Limits.Periods, 0, Limits.Periods);
        closures = [.. document.Closures.Select(span => TimeOff.Of(span, scale, null, "the closure", document.HasNightShifts))];
        patterns = new ShiftPatterns(document, scale, end, diagnostics);
    }

    /// <summary>The periods of duty, or null for always.</summary>
    public IReadOnlyList<PeriodSpan>? Duty(DutyEntry entry) => Hours(entry).Ordinary;

    public DutyHours Hours(DutyEntry entry)
    {
        var (pattern, daysOff) = patterns.Of(entry);
        var overtime = (entry as TechnicianEntry)?.Overtime ?? [];
        if (overtime.Count > 0 && pattern is null && entry.Available is null)
        {
            diagnostics.Warn(overtime[0].Origin, "from", $"{entry.Subject}: the overtime has no effect, because without a shift they are always on duty.");
            overtime = [];
        }

        if (overtime.Count > 0 || entry is not { Available: null, Absences.Count: 0, Roster.Count: 0 })
        {
            return LessTimeOff(entry, pattern, daysOff, overtime);
        }

        if (pattern is null)
        {
            return closures.Count == 0 ? new(null, null) : LessTimeOff(entry, null, [], []);
        }

        // Those who work one pattern share its list, and so its periods.
        return plainDuty.TryGetValue(pattern, out var known) ? known : plainDuty[pattern] = LessTimeOff(entry, pattern, [], []);
    }

    /// <summary>
    /// Someone's shifts, each with its breaks and any overtime beside it; null if they are always on duty.
    /// Absences are not taken out, so that none divides a shift.
    /// </summary>
    public List<PeriodSpan>? Shifts(TechnicianEntry entry)
    {
        var (pattern, daysOff) = patterns.Of(entry);
        if (pattern is null && entry.Available is null)
        {
            return null;
        }

        var usual = WithWindows(entry, pattern ?? [], daysOff, entry.Available ?? [], "the duty window");
        var shifts = new List<DutySpan>();
        foreach (var stretch in WithWindows(entry, usual, daysOff, entry.Overtime, "the overtime").Where(stretch => stretch.From < stretch.To))
        {
            if (shifts is [.., var last] && GoesOn(last, stretch))
            {
                shifts[^1] = last with { To = Math.Max(last.To, stretch.To) };
            }
            else
            {
                shifts.Add(stretch);
            }
        }

        return [.. shifts.Select(shift => new PeriodSpan(scale.Floor(shift.From), scale.Ceiling(shift.To)))
            .Where(shift => shift.End > 0 && shift.Start < end)];
    }

    // Without dates, nothing tells a break from a night's rest.
    private bool GoesOn(DutySpan shift, DutySpan next) => scale.Clock is null
        ? next.From <= shift.To
        : next.From < shift.To || (next.From - shift.To <= LongestBreakMinutes * 60 && next.To - shift.From <= TimeOfDay.Day * 60);

    private static List<PeriodSpan> Less(List<PeriodSpan> duty, List<PeriodSpan> off)
    {
        if (off.Count == 0)
        {
            return duty;
        }

        off.Sort((a, b) => a.Start.CompareTo(b.Start));
        var left = new List<PeriodSpan>(duty.Count);
        var (next, from) = (0, 0);
        foreach (var span in duty)
        {
            from = Math.Max(from, span.Start);
            for (; next < off.Count && off[next].Start < span.End; next++)
            {
                if (off[next].End > off[next].Start)
                {
                    Keep(off[next].Start);
                    from = Math.Max(from, off[next].End);
                }
            }

            Keep(span.End);
        }

        return left;

        void Keep(int to)
        {
            if (from < to)
            {
                left.Add(new PeriodSpan(from, to));
            }
        }
    }

    private DutyHours LessTimeOff(DutyEntry entry, List<DutySpan>? pattern, List<TimeOff> daysOff, IReadOnlyList<SpanEntry> overtime)
    {
        List<DutySpan> usual = pattern is null && entry.Available is null
            ? [new DutySpan(0, Limits.Periods * scale.PeriodSeconds, IsShift: false)]
            : WithWindows(entry, pattern ?? [], daysOff, entry.Available ?? [], "the duty window");
        var stretches = overtime.Count == 0 ? usual : WithWindows(entry, usual, daysOff, overtime, "the overtime");
        var duty = WholePeriods(stretches);
        List<TimeOff> off = [.. closures, .. daysOff];
        var hasNights = stretches.Take(DutySpan.Before(stretches, 0)).Any(stretch => stretch.To > 0);
        foreach (var span in entry.Absences)
        {
            off.Add(TimeOff.Of(span, scale, entry, "the absence", hasNights));
            var periods = off[^1].Periods(stretches, scale);
            var isTyped = span is { IsExported: false, From.Form: not TimeForm.Period };
            if (isTyped && periods.Start < Math.Min(periods.End, end) && !Overlaps(duty, periods))
            {
                var reason = entry is TechnicianEntry ? "they are not on duty" : "it is not open";
                diagnostics.Warn(span.Origin, "from", $"{entry.Subject}: the absence has no effect, because {reason} then. A day off takes the shifts that begin on it.");
            }
        }

        var taken = off.ConvertAll(time => time.Periods(stretches, scale));
        var all = Less(duty, taken);
        var ordinary = overtime.Count == 0 ? all : Less(WholePeriods(usual), taken);
        return new(ordinary, all)
        {
            Overtime = overtime.Count == 0 ? [] : Less(all, [.. ordinary]),
            Extra = pattern is not null && entry.Available is [_, ..] ? Less(ordinary, WholePeriods(pattern)) : [],
        };
    }

    private static bool Overlaps(List<PeriodSpan> duty, PeriodSpan span) =>
        ~duty.BinarySearch(span, Comparer<PeriodSpan>.Create((one, other) => one.End <= other.Start ? -1 : 1)) is var next && next < duty.Count && duty[next].Start < span.End;

    /// <summary>Some stretches of duty with further windows, in order of their starts.</summary>
    /// <param name="what">What messages call such a window.</param>
    private List<DutySpan> WithWindows(DutyEntry entry, List<DutySpan> pattern, List<TimeOff> daysOff, IReadOnlyList<SpanEntry> windows, string what)
    {
        List<DutySpan> stretches = [.. pattern];
        var inOrder = true;
        foreach (var span in windows)
        {
            var (from, to) = scale.Seconds(span, inwards: true, entry, what);
            scale.WarnIfOutside(span, (from, to), entry, what);
            if (span.From.Form != TimeForm.Period && from < to && DutySpan.Before(pattern, from + 1) is > 0 and var count && pattern[count - 1].To >= to)
            {
                diagnostics.Warn(span.Origin, "from", $"{entry.Subject}: {what} has no effect, because it lies within {(entry is TechnicianEntry ? "their" : "its")} shift. It adds duty; an absence takes duty away.");
            }

            // Someone with windows alone is meant to lose them on a day off, but overtime on one is a contradiction.
            if (pattern.Count > 0 && to - from < TimeOfDay.Day * 60 && daysOff.Exists(day => day.From <= from && from < day.To))
            {
                diagnostics.Warn(span.Origin, "from", $"{entry.Subject}: {what} has no effect, because the roster gives them that day off.");
            }

            inOrder &= stretches.Count == 0 || stretches[^1].From <= from;
            stretches.Add(new DutySpan(from, to, IsShift: to - from < TimeOfDay.Day * 60));
        }

        if (!inOrder)
        {
            stretches.Sort((a, b) => a.From.CompareTo(b.From));
        }

        return stretches;
    }

    private List<PeriodSpan> WholePeriods(List<DutySpan> stretches)
    {
        // Joined before rounding, so that overtime from 14:30 carries on from a shift that ends at 14:30.
        var duty = new List<PeriodSpan>(stretches.Count);
        for (var index = 0; index < stretches.Count;)
        {
            var (from, to, _) = stretches[index];
            for (index++; index < stretches.Count && stretches[index].From <= to; index++)
            {
                to = Math.Max(to, stretches[index].To);
            }

            if (new PeriodSpan(scale.Ceiling(from), scale.Floor(to)) is var whole && whole.Start < whole.End)
            {
                duty.Add(whole);
            }
        }

        return duty;
    }
}

/// <summary>Someone's duty, in order and without overlaps. Null means always.</summary>
/// <param name="All">With the overtime.</param>
internal sealed record DutyHours(IReadOnlyList<PeriodSpan>? Ordinary, IReadOnlyList<PeriodSpan>? All)
{
    public IReadOnlyList<PeriodSpan> Overtime { get; init; } = [];

    /// <summary>The ordinary duty that lies outside their shifts.</summary>
    public IReadOnlyList<PeriodSpan> Extra { get; init; } = [];
}
