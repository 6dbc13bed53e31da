namespace Fermata.Formats.Conversion;

/// <summary>Turns limits on dose and work into periods, with one for each day, week, month, year or shift where they say so.</summary>
internal sealed class LimitBuilder(TimeScale scale, DutyCalculator duty, DiagnosticBag diagnostics)
{
    private readonly Dictionary<LimitSpan, List<PeriodSpan>> calendar = [];
    private long total;
    private bool warnedOfEdges;

    private int End => Math.Clamp(scale.Horizon ?? Limits.Periods, 1, Limits.Periods);

    public List<PersonalLimit> Build(TechnicianEntry owner)
    {
        var limits = new List<PersonalLimit>();
        foreach (var entry in owner.Limits)
        {
            var whole = Amounts(owner, entry);
            var spans = entry.Per == LimitSpan.Once ? [Span(owner, entry)] : Spans(owner, entry);
            if ((total += (long)spans.Count * (owner.Count ?? 1)) > Limits.Rows)
            {
                var fault = SizeLimits.TooMany(Limits.Rows, "limits, with one for each person and each day, week or shift");
                throw diagnostics.Fatal(entry.Origin.Of("per"), $"{fault} Set a {(scale.Horizon is null ? "" : "nearer ")}horizon.");
            }

            limits.AddRange(spans.Select((span, at) => whole with { From = span.Start, To = span.End, Used = at == 0 ? whole.Used : 0 }));
        }

        return limits;
    }

    public static DateTime FirstDay(LimitSpan per, DateTime day) => per switch
    {
        LimitSpan.Week => day.AddDays(-(((int)day.DayOfWeek + 6) % 7)),
        LimitSpan.Month => day.AddDays(1 - day.Day),
        LimitSpan.Year => day.AddDays(1 - day.DayOfYear),
        _ => day,
    };

    private static DateTime Next(LimitSpan per, DateTime day) => per switch
    {
        LimitSpan.Week => day.AddDays(7),
        LimitSpan.Month => day.AddMonths(1),
        LimitSpan.Year => day.AddYears(1),
        _ => day.AddDays(1),
    };

    // The amounts are checked here, since validation would tell of each fault once for every day.
    private PersonalLimit Amounts(TechnicianEntry owner, LimitEntry entry)
    {
        EntryField At(string field) => new(entry.Origin, field, owner);
        decimal InRange(string field, decimal amount)
        {
            if (amount is < 0 or > Limits.Stock)
            {
                Error(At(field), $"a limit's '{field}' must be from 0 to {Phrases.Number(Limits.Stock)}, but is {Phrases.Number(amount)}.");
            }

            return Math.Clamp(amount, 0, Limits.Stock);
        }

        if (entry.Dose is null == entry.Work is null && !(entry.Dose is null && diagnostics.HasErrors))
        {
            Error(At("dose"), "a limit needs either a dose or an amount of work, and not both.");
        }

        return entry.Work is { } work
            ? new PersonalLimit(0, 0)
            {
                Work = (int)InRange("work", scale.Periods(work, At("work"), "the limit on work", isMost: true)),
                Used = InRange("used", scale.Periods(entry.UsedWork, At("used"), "the work that is used")),
            }
            : new PersonalLimit(0, 0) { Dose = InRange("dose", entry.Dose ?? 0), Used = InRange("used", entry.UsedDose) };
    }

    private PeriodSpan Span(TechnicianEntry owner, LimitEntry entry)
    {
        const string What = "the limit";
        if (entry is { From: { } first, To: { } last })
        {
            return scale.Outwards(new SpanEntry(first, last, entry.Origin), owner, What);
        }

        var from = entry.From is { } start ? scale.Seconds(start, isEnd: false, later: false, new(entry.Origin, "from", owner), What) : null;
        var to = entry.To is { } end ? scale.Seconds(end, isEnd: true, later: true, new(entry.Origin, "to", owner), What) : null;
        if (to < 0)
        {
            diagnostics.Warn(entry.Origin, "to", $"{owner.Subject}: {What} has no effect, because it ends before the plan starts.");
        }

        return new PeriodSpan(scale.Floor(from ?? 0), to is { } seconds ? scale.Ceiling(seconds) : Limits.Periods);
    }

    private List<PeriodSpan> Spans(TechnicianEntry owner, LimitEntry entry)
    {
        var field = new EntryField(entry.Origin, "per", owner);
        if (entry is not { From: null, To: null })
        {
            Error(field, "a limit has either 'per', or 'from' and 'to', and not both.");
        }

        if (entry.Per == LimitSpan.Shift)
        {
            return Shifts(owner, entry, field);
        }

        if (scale.ClockFor(field, $"a limit per {Keywords.Of(entry.Per)}") is not { } clock)
        {
            return [];
        }

        return calendar.TryGetValue(entry.Per, out var known) ? known : calendar[entry.Per] = Local(entry.Per, clock, field);
    }

    private List<PeriodSpan> Local(LimitSpan per, PlanClock clock, EntryField field)
    {
        var spans = new List<PeriodSpan>();
        for (var day = FirstDay(per, clock.At(0).Date); spans.Count == 0 || spans[^1].End < End; day = Next(per, day))
        {
            var (from, to) = (clock.Read(day).Earlier, clock.Read(Next(per, day)).Earlier);
            spans.Add(new PeriodSpan(scale.Floor(from), scale.Ceiling(to)));
            if (to % scale.PeriodSeconds != 0 && spans[^1].End < End && !warnedOfEdges)
            {
                warnedOfEdges = true;
                diagnostics.Warn(field.Origin, field.Name, field.Sentence(
                    $"the period from {clock.Moment(scale.Floor(to))} runs through midnight, "
                    + "so its work counts towards the limits on both sides."));
            }
        }

        return spans;
    }

    private List<PeriodSpan> Shifts(TechnicianEntry owner, LimitEntry entry, EntryField field)
    {
        if (duty.Shifts(owner) is not { } shifts)
        {
            Error(field, "has a limit per shift, but no shift, so they are always on duty. Give them a shift, or make it per day.");
            return [];
        }

        if (scale.Clock is not null && shifts.Exists(shift => (shift.End - shift.Start) * scale.PeriodSeconds > 2 * TimeOfDay.Day * 60))
        {
            diagnostics.Warn(field.Origin, field.Name, field.Sentence("a duty window of several days counts as one shift for this limit."));
        }

        if (shifts is [{ Start: > 0 }, ..] && (entry.UsedDose > 0 || entry.UsedWork.Amount > 0))
        {
            diagnostics.Warn(field.Origin, "used",
                field.Sentence("the plan starts between their shifts, so what is used counts towards the first."));
        }

        return shifts;
    }

    private void Error(EntryField field, string text) => diagnostics.Error(field.Origin, field.Name, field.Sentence(text));
}
