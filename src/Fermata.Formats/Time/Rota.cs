namespace Fermata.Formats;

/// <summary>Works out when each technician is on duty: their shift and extra duty, less absences and closures.</summary>
internal sealed class Rota
{
    // A few lines can describe more duty than fits in memory. These allow hourly periods, the most people, and no horizon.
    private const long MostShiftDays = 2_000_000;
    private const long MostWindows = 12_000_000;

    private readonly TimeScale scale;
    private readonly Findings findings;
    private readonly Dictionary<string, ShiftEntry> shifts = [];
    private readonly Dictionary<string, List<Stretch>> unrolled = [];
    private readonly Dictionary<string, List<PeriodSpan>> plainDuty = [];
    private readonly List<PeriodSpan> closures;
    private readonly int end;

    public Rota(ProblemDocument document, TimeScale scale, int? horizon, Findings findings)
    {
        (this.scale, this.findings) = (scale, findings);

        // Without a horizon, any earlier stop could hide the only schedule: some work fits only the long night when clocks go back.
        end = Math.Clamp(horizon ?? Limits.Periods, 0, Limits.Periods);
        closures = [.. document.Closures.Select(span => scale.Outwards(span, null, "the closure"))];
        foreach (var shift in document.Shifts)
        {
            scale.ClockFor(new Field(shift.Origin, "id", shift), "a weekly pattern");
            shifts[shift.Id] = shift;
        }

        if (scale.Clock is not null)
        {
            CheckSize(document);
        }
    }

    /// <summary>The periods of duty, or null for always.</summary>
    public IReadOnlyList<PeriodSpan>? Duty(TechnicianEntry technician)
    {
        if (technician is { Shift: { } shift, Available: null, Absences.Count: 0 } && shifts.ContainsKey(shift))
        {
            return plainDuty.TryGetValue(shift, out var known) ? known : plainDuty[shift] = Less(OnDuty(technician), closures);
        }

        if (technician is { Shift: null, Available: null, Absences.Count: 0 } && closures.Count == 0)
        {
            return null;
        }

        return Less(OnDuty(technician), [.. closures, .. technician.Absences.Select(span => scale.Outwards(span, technician, "the absence"))]);
    }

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

    private void CheckSize(ProblemDocument document)
    {
        var weeks = 1 + (end * scale.PeriodSeconds / (7 * 86_400));
        var days = shifts.ToDictionary(pair => pair.Key, pair => weeks * pair.Value.Hours.Sum(hours => int.PopCount(hours.Days.Bits)));
        var worked = document.Technicians.Select(technician => technician.Shift).OfType<string>().ToList();
        if (worked.Sum(days.GetValueOrDefault) > MostWindows || worked.Distinct().Sum(days.GetValueOrDefault) > MostShiftDays)
        {
            throw findings.Fatal(document.Origin.Of("horizon"), $"Over {weeks:N0} weeks, the shifts come to more duty windows than the limit. Set a nearer horizon.");
        }
    }

    private List<PeriodSpan> OnDuty(TechnicianEntry technician)
    {
        if (technician is { Shift: null, Available: null })
        {
            return [new PeriodSpan(0, Limits.Periods)];
        }

        List<Stretch> stretches = [.. ShiftOf(technician)];
        var inOrder = true;
        foreach (var span in technician.Available ?? [])
        {
            var (from, to) = scale.Seconds(span, inwards: true, technician, "the duty window");
            inOrder &= stretches.Count == 0 || stretches[^1].From <= from;
            stretches.Add(new Stretch(from, to));
        }

        if (!inOrder)
        {
            stretches.Sort((a, b) => a.From.CompareTo(b.From));
        }

        // Joined before rounding, so that overtime from 14:30 carries on from a shift that ends at 14:30.
        var duty = new List<PeriodSpan>(stretches.Count);
        for (var index = 0; index < stretches.Count;)
        {
            var (from, to) = stretches[index];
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

    private List<Stretch> ShiftOf(TechnicianEntry technician)
    {
        if (technician.Shift is not { } id)
        {
            return [];
        }

        if (!shifts.TryGetValue(id, out var shift))
        {
            findings.Error(technician.Origin, "shift", $"{technician.Subject}: works unknown shift {Words.Quote(id)}.{findings.DidYouMean(id, shifts.Keys)}");
            return [];
        }

        return scale.Clock is not { } clock ? [] : unrolled.TryGetValue(id, out var known) ? known : unrolled[id] = Unroll(shift, clock);
    }

    private List<Stretch> Unroll(ShiftEntry shift, PlanClock clock)
    {
        var stretches = new List<Stretch>();
        var (firstDay, lastDay) = (clock.At(0).Date.AddDays(-1), clock.At(end).Date);
        foreach (var hours in shift.Hours.DistinctBy(hours => hours with { Origin = default }))
        {
            var (to, warned) = (hours.To > hours.From ? hours.To : hours.To + TimeOfDay.Day, false);
            for (var day = firstDay; day <= lastDay; day = day.AddDays(1))
            {
                if (!hours.Days.Has(day.DayOfWeek))
                {
                    continue;
                }

                var stretch = new Stretch(clock.Read(day.AddMinutes(hours.From)).Earlier, clock.Read(day.AddMinutes(to)).Earlier);
                stretches.Add(stretch);
                if (!warned && stretch.To > 0 && (stretch.From % scale.PeriodSeconds != 0 || stretch.To % scale.PeriodSeconds != 0))
                {
                    warned = true;
                    findings.Warn(hours.Origin, "from", $"{shift.Subject}: {TimeOfDay.Format(hours.From)} to {TimeOfDay.Format(hours.To)} is shortened to whole periods of "
                        + $"{clock.Length(1)}, first at {clock.Moment(scale.Ceiling(stretch.From))}.");
                }
            }
        }

        if (shift.Hours.Count > 1)
        {
            stretches.Sort((a, b) => a.From.CompareTo(b.From));
        }

        return stretches;
    }

    /// <summary>Seconds from the start of the plan.</summary>
    private readonly record struct Stretch(long From, long To);
}
