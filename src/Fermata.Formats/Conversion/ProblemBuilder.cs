namespace Fermata.Formats.Conversion;

/// <summary>Turns a document into a problem in periods, and points the problem's errors back at the file.</summary>
internal sealed class ProblemBuilder(ProblemDocument document, DiagnosticBag diagnostics, TimeScale scale)
{
    private readonly LaterDuty later = new(document);
    private readonly UnsocialTimes? unsocial = scale.Clock is { } clock ? new(clock, scale) : null;

    /// <exception cref="InvalidFileException">The findings hold errors, from reading or from building.</exception>
    public static Problem Build(ProblemDocument document, DiagnosticBag diagnostics)
    {
        var problem = new ProblemBuilder(document, diagnostics, new TimeScale(document.Time, diagnostics)).TryBuild();
        diagnostics.ThrowIfErrors();
        return problem ?? throw new InvalidOperationException("A refused problem has errors.");
    }

    private static Origin OriginOf(ActivityEntry owner, LinkEntry link) => link.Origin.Source is null ? owner.Origin : link.Origin;

    private static Origin OriginOf(ActivityEntry owner, ModeEntry mode) => mode.Origin.Source is null ? owner.Origin : mode.Origin;

    private static bool Holds(ActivityEntry entry) => entry.Preemption is Preemption.Partial or Preemption.Breaks;

    // Where nothing is held, a piece that is not even used stays in the list, for validation to refuse.
    private static IReadOnlyList<string> Held(ActivityEntry owner, IReadOnlyList<string> held, IEnumerable<string> used) => Holds(owner) || held.Count == 0 ? held : [.. held.Except(used)];

    private Problem? TryBuild()
    {
        var hasBacklog = document.Activities.Any(entry => entry.Optional || entry.Postponed);
        var settings = new ProblemSettings
        {
            Name = document.Name,
            SkillUse = document.SkillUse,
            Horizon = scale.Period(
                document.Horizon, hasBacklog ? TimeRole.EndOfBacklog : TimeRole.End, new EntryField(document.Origin, "horizon", null)),
            Now = scale.Period(document.Now, TimeRole.Start, new EntryField(document.Origin, "now", null)),
            DoseUnit = document.DoseUnit,
            Objective = document.Objective,
            TimeCost = document.TimeCost,
            Allowance = document.Allowance,
            Preferences = document.Preferences,
            WantsEarliest = document.IgnoresResources,
            TimeLabels = scale.Clock,
            PeriodMinutes = scale.Clock?.PeriodMinutes,
            Supplies = [.. document.Supplies.Select(entry => new Supply(entry.Id, entry.Amount) { Name = entry.Name })],
        };
        scale.Horizon = settings.Horizon;
        var duty = new DutyCalculator(document, scale, settings.Horizon, diagnostics);
        var progress = new ProgressBuilder(scale, settings.Now, diagnostics);
        SkillWarnings.Check(document, diagnostics);
        try
        {
            return new Problem(
                document.Activities.Select(entry => BuildActivity(entry, progress)),
                document.Technicians.Select(entry => BuildTechnician(entry, duty)),
                document.Equipment.Select(entry => BuildEquipment(entry, duty)),
                settings with
                {
                    Calendars = [.. document.Calendars.Select(entry => BuildCalendar(entry, duty))],
                    OpenPastLimit = scale.Clock is null ? null : FarTimes.OpenPastLimit(document, scale),
                });
        }
        catch (InvalidProblemException invalid)
        {
            foreach (var error in invalid.Errors)
            {
                diagnostics.Error(OriginOf(error), FieldOf(error), error.Message);
            }

            return null;
        }
    }

    private Origin OriginOf(ProblemError error) => error.Part switch
    {
        ProblemPart.Activities when error.Link is { } link => OriginOf(document.Activities[error.Index], document.Activities[error.Index].After[link]),
        ProblemPart.Activities when error.Mode is { } mode => OriginOf(document.Activities[error.Index], document.Activities[error.Index].Modes[mode]),
        ProblemPart.Supplies => document.Supplies[error.Index].Origin,
        ProblemPart.Calendars => document.Calendars[error.Index].Origin,
        ProblemPart.Activities => document.Activities[error.Index].Origin,
        ProblemPart.Technicians => document.Technicians[error.Index].Origin,
        ProblemPart.Equipment => document.Equipment[error.Index].Origin,
        _ => document.Origin,
    };

    // A table has three columns for a pin, and its Modes have the activity's id beside their own.
    private string FieldOf(ProblemError error) => error is { Mode: not null, Field: "id" } ? "mode"
        : error is { Part: ProblemPart.Activities, Field: "pin" } && document.Activities[error.Index] is { PinnedMode: { } pinned } entry && entry.Modes.All(mode => mode.Id != pinned) ? "pinnedMode"
        : error is { Part: ProblemPart.Activities, Field: "progress" } ? ProgressBuilder.FieldOf(error, document.Activities[error.Index])
        : error.Field;

    private Technician BuildTechnician(TechnicianEntry entry, DutyCalculator duty)
    {
        var hours = duty.Hours(entry);
        var limit = new EntryField(entry.Origin, "maxWork", entry);
        return new(entry.Id)
        {
            Name = entry.Name,
            Skills = entry.Skills,
            Available = hours.Ordinary,
            Overtime = hours.Overtime,
            Unsocial = UnsocialHoursOf(entry, hours),
            Later = later.Of(entry),
            Cost = entry.Cost,
            OvertimeCost = entry.OvertimeCost,
            MaxDose = entry.MaxDose,
            MaxWork = entry.MaxWork is { } most ? scale.Periods(most, limit, "the limit on work", isMost: true) : null,
        };
    }

    // Someone who is always on duty stands for a post that is staffed round the clock, so no hour is worse than another.
    private UnsocialHours UnsocialHoursOf(TechnicianEntry entry, DutyHours hours) =>
        unsocial is null || hours.All is null || entry is { HasPattern: false, Available: null }
            ? UnsocialHours.None
            : unsocial.Of(hours.All) with { Extra = hours.Extra };

    private Activity BuildActivity(ActivityEntry entry, ProgressBuilder progress)
    {
        EntryField At(string field) => new(entry.Origin, field, entry);
        if (!Holds(entry) && (entry.Held.Count > 0 || entry.Modes.Any(mode => mode.Held is [_, ..])))
        {
            diagnostics.Warn(entry.Origin, "held", $"{entry.Subject}: 'held' is ignored, because only the preemptions partial and breaks hold equipment in a pause.");
        }

        if (entry.MinStretch.Amount > 0 && entry.Preemption is Preemption.None or Preemption.Breaks)
        {
            diagnostics.Warn(entry.Origin, "minStretch", $"{entry.Subject}: 'minStretch' has no effect, because only partial and full preemption choose when to pause.");
        }

        if (entry is { During: not null, Duration.Amount: 0 } && !entry.Modes.Any(mode => mode.Duration?.Amount > 0))
        {
            diagnostics.Warn(entry.Origin, "during", $"{entry.Subject}: 'during' has no effect, because a milestone has no work.");
        }

        return new Activity(entry.Id, scale.Periods(entry.Duration, At("duration"), "the duration"))
        {
            Name = entry.Name,
            Preemption = entry.Preemption,
            Skills = entry.Skills,
            MinTechnicians = entry.MinTechnicians,
            Equipment = entry.Equipment,
            Held = Held(entry, entry.Held, entry.Pieces),
            MinStretch = scale.Periods(entry.MinStretch, At("minStretch"), "the shortest stretch"),
            During = entry.During,
            Consumes = entry.Consumes,
            Dose = entry.Dose,
            Cost = entry.Cost,
            Prefer = entry.Prefer,
            Modes = [.. entry.Modes.Select(mode => BuildMode(entry, mode))],
            After = [.. entry.After.Select(link => BuildLink(entry, link))],
            Release = entry.Postponed && scale.Horizon is { } horizon ? Math.Min(horizon + 1, Limits.Periods) : scale.Period(entry.Release, TimeRole.Start, At("release")) ?? 0,
            IsPostponed = entry.Postponed,
            Deadline = scale.Period(entry.Deadline, TimeRole.End, At("deadline")),
            Optional = entry.Optional || entry.Postponed,
            Priority = entry.Priority ?? ActivityEntry.UsualPriority,
            Due = scale.Due(entry.Due, At("due")),
            WorkOrder = entry.WorkOrder,
            Group = entry.Group,
            Progress = progress.Build(entry),
            Pin = entry is { PinnedStart: null, PinnedTechnicians.Count: 0, PinnedMode: null }
                ? null
                : new Pin { Start = scale.Period(entry.PinnedStart, TimeRole.Pin, At("pinnedStart")), Technicians = entry.PinnedTechnicians, Mode = entry.PinnedMode },
        };
    }

    private Mode BuildMode(ActivityEntry owner, ModeEntry mode) => new(mode.Id)
    {
        Duration = mode.Duration is { } length ? scale.Periods(length, new EntryField(OriginOf(owner, mode), "duration", owner), $"in mode {Phrases.Quote(mode.Id)}, the duration") : null,
        Skills = mode.Skills,
        MinTechnicians = mode.MinTechnicians,
        Equipment = mode.Equipment,
        Held = mode.Held is { } held ? Held(owner, held, (mode.Equipment ?? owner.Equipment).Keys) : null,
        Consumes = mode.Consumes,
        Dose = mode.Dose,
        Cost = mode.Cost,
    };

    private Link BuildLink(ActivityEntry owner, LinkEntry link)
    {
        EntryField At(string field) => new(OriginOf(owner, link), link.Origin.Source is null ? "after" : field, owner);
        if (link is { During: not null, Lag.Amount: 0, MaxLag: null })
        {
            diagnostics.Warn(OriginOf(owner, link), "during", $"{owner.Subject}: 'during' has no effect on the link to {Phrases.Quote(link.Id)}, which has no lag to count. "
                + "To keep the work itself to a calendar, put 'during' on the activity.");
        }

        return new Link(link.Id, scale.Periods(link.Lag, At("lag"), "the lag"))
        {
            Type = link.Type,
            MaxLag = link.MaxLag is { } most ? scale.Periods(most, At("maxLag"), "the maximum lag", isMost: true) : null,
            During = link.During,
            Keep = link.Keep,
            Crew = link.Crew,
        };
    }

    private WorkCalendar BuildCalendar(CalendarEntry entry, DutyCalculator duty)
    {
        var calendar = new WorkCalendar(entry.Id) { Available = duty.Duty(entry), Later = later.Of(entry) };
        if (calendar.Available is null)
        {
            diagnostics.Warn(entry.Origin, "shift", $"{entry.Subject}: has no shift, rotation or window, so it is always open and has no effect.");
        }

        return calendar;
    }

    private Equipment BuildEquipment(EquipmentEntry entry, DutyCalculator duty)
    {
        var outages = new List<Outage>();
        foreach (var outage in entry.Outages)
        {
            var span = scale.Outwards(outage.Span, entry, "the outage");
            outages.Add(new Outage(span.Start, span.End, outage.Capacity));
            if (outage.Capacity >= entry.Capacity && entry.Capacity > 0)
            {
                diagnostics.Warn(outage.Span.Origin, "capacity", $"{entry.Subject}: the outage has no effect, because it leaves {outage.Capacity} of {Phrases.Count(entry.Capacity, "unit")}. "
                    + "Its capacity is what is left, not what is lost.");
            }
        }

        // Equipment without a shift runs on through a closure, as unattended work does.
        return new Equipment(entry.Id, entry.Capacity)
        {
            Name = entry.Name,
            Cost = entry.Cost,
            Outages = outages,
            Available = entry is { Shift: null, Available: null } ? null : duty.Duty(entry),
            Later = later.Of(entry),
        };
    }
}
