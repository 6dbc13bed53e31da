namespace Fermata.Formats.Conversion;

/// <summary>Turns a document's technicians into people with duty, qualifications and limits in periods.</summary>
internal sealed class TechnicianBuilder(
    ProblemDocument document, TimeScale scale, DutyCalculator duty, LaterDuty later, DiagnosticBag diagnostics)
{
    private readonly UnsocialTimes? unsocial = scale.Clock is { } clock ? new(clock, scale) : null;
    private readonly LimitBuilder limits = new(scale, duty, diagnostics);

    /// <summary>Refuses counts that would expand to too much, before anything is expanded.</summary>
    public static void CheckSize(ProblemDocument document, DiagnosticBag diagnostics)
    {
        void Check(Func<TechnicianEntry, long> size, int limit, string what)
        {
            if (document.Technicians.Sum(size) > limit && document.Technicians.MaxBy(size) is { } largest)
            {
                throw diagnostics.Fatal(largest.Origin.Of("count"), SizeLimits.TooMany(limit, what));
            }
        }

        if (document.Technicians.Any(entry => entry.Count is not null || entry.Members.Count > 0))
        {
            Check(entry => Math.Max(entry.Count ?? 1, entry.Members.Count), Limits.Technicians, "technicians with this count");
            Check(entry => Math.Max(entry.Count ?? 1L, 0) * entry.Qualifications.Count, Limits.Rows, "qualifications with this count");
        }
    }

    /// <summary>Each person, with the entry that says all about them. Those who are alike share one.</summary>
    public List<(Technician Person, TechnicianEntry Entry)> Build()
    {
        CheckCounts();
        return [.. document.Technicians.SelectMany(Expand)];
    }

    private IEnumerable<(Technician, TechnicianEntry)> Expand(TechnicianEntry entry)
    {
        var alike = Build(entry);
        var members = entry.Members.Select(member => member.Id).ToHashSet();
        return entry.People().Select(person =>
            members.Contains(person.Id) ? (Build(person), person) : (alike with { Id = person.Id, Name = person.Name }, entry));
    }

    private void CheckCounts()
    {
        var entries = document.Technicians.ToLookup(entry => entry.Id);
        foreach (var entry in document.Technicians.Where(entry => entry.Count is not null || entry.Members.Count > 0))
        {
            if (entry.Count < 1)
            {
                diagnostics.Error(entry.Origin, "count", $"{entry.Subject}: the count must be at least 1, but is {entry.Count}.");
            }

            if (entries[entry.Id].ElementAtOrDefault(1) is { } second)
            {
                diagnostics.Error(second.Origin, "id", $"{second.Subject}: another technician has this id too.");
            }

            var seen = new HashSet<string>();
            foreach (var member in entry.Members.Where(member => !entry.Counts(member.Id) || !seen.Add(member.Id)))
            {
                var fault = entry.Counts(member.Id)
                    ? "is listed twice"
                    : $"is none of those whom its count makes, such as {Phrases.Quote(entry.Id + "-1")}";
                diagnostics.Error(member.Origin, "id", $"{entry.Subject}: the member {Phrases.Quote(member.Id)} {fault}.");
            }
        }
    }

    private Technician Build(TechnicianEntry entry)
    {
        var hours = duty.Hours(entry);
        var limit = new EntryField(entry.Origin, "maxWork", entry);
        return new(entry.Id)
        {
            Name = entry.Name,
            Skills = entry.Skills,
            Qualifications = [.. entry.Qualifications.Select(qualification => Build(entry, qualification))],
            Available = hours.Ordinary,
            Overtime = hours.Overtime,
            Shift = entry.Shift,
            Unsocial = UnsocialHoursOf(entry, hours),
            Later = later.Of(entry),
            Cost = entry.Cost,
            OvertimeCost = entry.OvertimeCost,
            MaxDose = entry.MaxDose,
            MaxWork = entry.MaxWork is { } most ? scale.Periods(most, limit, "the limit on work", isMost: true) : null,
            EarlierWork = EarlierPeriods(entry, entry.EarlierWork, "earlierWork", "the earlier work"),
            EarlierDuty = EarlierPeriods(entry, entry.EarlierDuty, "earlierDuty", "the earlier duty"),
            Limits = limits.Build(entry),
            LaterLimits = later.LimitsOf(entry),
        };
    }

    // A record of past weeks seldom comes to whole periods, and it limits nothing, so it is rounded to the nearest without a warning.
    private int? EarlierPeriods(TechnicianEntry owner, Length? written, string field, string what)
    {
        if (written is not { InMinutes: true, Amount: not 0 } length)
        {
            return written?.Amount;
        }

        var clock = scale.ClockFor(new EntryField(owner.Origin, field, owner), $"{what} {length}");
        return clock is null ? 0 : (int)Math.Round((double)length.Amount / clock.PeriodMinutes, MidpointRounding.AwayFromZero);
    }

    // Hardly any ticket runs out on a period's edge by design, and many do so years away, so neither gets a warning.
    private Qualification Build(TechnicianEntry owner, QualificationEntry entry)
    {
        var what = $"the qualification {Phrases.Quote(entry.Skill)}";
        var from = scale.SignedSeconds(entry.From, isEnd: false, later: true, new EntryField(entry.Origin, "from", owner), what);
        var until = scale.SignedSeconds(entry.Until, isEnd: true, later: false, new EntryField(entry.Origin, "until", owner), what);
        if (until < from || (until == from && entry.Until?.Form == TimeForm.Date))
        {
            diagnostics.Error(entry.Origin, "until", $"{owner.Subject}: {what} runs out before it begins.");
        }

        var isPast = from <= 0 && entry.From?.Form != TimeForm.Period;
        int? first = from is { } begins && !isPast ? scale.SignedCeiling(begins) : null;
        int? end = until is { } ends && !scale.IsPastLimit(ends) ? Math.Max(scale.SignedFloor(ends), first ?? int.MinValue) : null;
        return new Qualification(entry.Skill) { Level = entry.Level, From = first, Until = end };
    }

    // Someone who is always on duty stands for a post that is staffed round the clock, so no hour is worse than another.
    private UnsocialHours UnsocialHoursOf(TechnicianEntry entry, DutyHours hours) =>
        unsocial is null || hours.All is null || entry is { HasPattern: false, Available: null }
            ? UnsocialHours.None
            : unsocial.Of(hours.All) with { Extra = hours.Extra };
}
