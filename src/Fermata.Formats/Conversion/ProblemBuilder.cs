using static Fermata.Formats.Conversion.ErrorPlaces;

namespace Fermata.Formats.Conversion;

/// <summary>Turns a document into a problem in periods.</summary>
internal sealed class ProblemBuilder(ProblemDocument document, DiagnosticBag diagnostics, TimeScale scale)
{
    private readonly LaterDuty later = new(document);
    private readonly ShortFormReferences references = new(document, diagnostics);
    private readonly RangeBuilder ranges = new(scale, diagnostics);

    /// <exception cref="InvalidFileException">The findings hold errors, from reading or from building.</exception>
    public static Problem Build(ProblemDocument document, DiagnosticBag diagnostics)
    {
        var problem = new ProblemBuilder(document, diagnostics, new TimeScale(document.Time, diagnostics)).TryBuild();
        diagnostics.ThrowIfErrors();
        return problem ?? throw new InvalidOperationException("A refused problem has errors.");
    }

    private static bool Holds(ActivityEntry entry) => entry.Preemption is Preemption.Partial or Preemption.Breaks;

    // Where nothing is held, a piece that is not even used stays in the list, for validation to refuse.
    private static IReadOnlyList<string> Held(ActivityEntry owner, IReadOnlyList<string> held, IEnumerable<string> used) => Holds(owner) || held.Count == 0 ? held : [.. held.Except(used)];

    private Problem? TryBuild()
    {
        TechnicianBuilder.CheckSize(document, diagnostics);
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
            Spread = document.Spread,
            WantsEarliest = document.IgnoresResources,
            TimeLabels = scale.Clock,
            PeriodMinutes = scale.Clock?.PeriodMinutes,
            Supplies = [.. document.Supplies.Select(entry => new Supply(entry.Id, entry.Amount) { Name = entry.Name })],
        };
        scale.Horizon = settings.Horizon;
        var duty = new DutyCalculator(document, scale, settings.Horizon, diagnostics);
        var progress = new ProgressBuilder(scale, settings.Now, diagnostics) { IsFromExport = document.SourceTable?.IsForeign == true };
        var people = new TechnicianBuilder(document, scale, duty, later, diagnostics).Build();
        var technicians = people.ConvertAll(each => each.Person);
        List<Equipment> equipment = [.. document.Equipment.Select(entry => BuildEquipment(entry, duty))];
        settings = settings with
        {
            Calendars = [.. document.Calendars.Select(entry => BuildCalendar(entry, duty))],
            OpenPastLimit = scale.Clock is null ? null : FarTimes.OpenPastLimit(document, scale),
            Travel = [.. document.Travel.Select(row => new Journey(row.From, row.To, Periods(row, null, "the journey")))],
            Apart = [.. document.Apart.Select(rule => new Separation(rule.Tag, rule.OtherTag) { SamePlace = rule.SamePlace })],
        };
        var routines = new RoutineBuilder(scale, settings.Now, new StartTimes(technicians, equipment, settings.Calendars), diagnostics);
        var work = document.Activities.SelectMany(entry => Expand(entry, progress, routines)).ToList();
        references.Check();
        new SkillWarnings(technicians, diagnostics).Check(document);
        new SiteWarnings(document, diagnostics).Check();
        try
        {
            var problem = new Problem(work.Select(each => each.Activity), technicians, equipment, settings);
            new Detours(settings.Labels, diagnostics).Check(document, problem);
            return problem;
        }
        catch (InvalidProblemException invalid)
        {
            var expanded = document with
            {
                Activities = work.ConvertAll(each => each.Entry),
                Technicians = people.ConvertAll(each => each.Entry),
            };
            new ErrorPlaces(expanded).Tell(invalid.AllErrors.Where(error => !references.IsTold(error, expanded.Activities)), diagnostics);
            return null;
        }
    }

    private int Periods(TransitionEntry row, Entry? owner, string what) =>
        scale.Periods(row.Duration, new EntryField(row.Origin, "duration", owner), what);

    private IEnumerable<(Activity Activity, ActivityEntry Entry)> Expand(
        ActivityEntry entry, ProgressBuilder progress, RoutineBuilder routines)
    {
        var activity = BuildActivity(entry, progress);
        if (!entry.IsRoutine)
        {
            return [(activity, entry)];
        }

        var own = entry.Runs.ToLookup(run => run.Id);
        return routines.Expand(entry, activity, (routine, run) => WithPinAndProgress(routine, run, progress))
            .Select((run, at) => (run, own.Contains(run.Id) ? entry.Run(at + 1, own[run.Id].First()) : entry));
    }

    private Activity WithPinAndProgress(Activity activity, ActivityEntry entry, ProgressBuilder progress)
    {
        EntryField At(string field) => new(entry.Origin, field, entry);
        if (!Routines.IsTelling(entry))
        {
            return activity;
        }

        var pin = new Pin
        {
            Start = scale.Period(entry.PinnedStart, TimeRole.Pin, At("pinnedStart")),
            Technicians = references.People(entry.PinnedTechnicians, At("pin")),
            Mode = entry.PinnedMode,
        };
        return activity with
        {
            Progress = progress.Build(entry with { DoneBy = references.People(entry.DoneBy, At("doneBy")) }),
            Pin = entry is { PinnedStart: null, PinnedTechnicians.Count: 0, PinnedMode: null } ? null : pin,
        };
    }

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

        var activity = new Activity(entry.Id, scale.Periods(entry.Duration, At("duration"), "the duration"))
        {
            Name = entry.Name,
            Range = ranges.Of(entry),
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
            Prefer = references.Preferred(entry),
            Modes = [.. entry.Modes.Select(mode => BuildMode(entry, mode))],
            After = [.. entry.After.Select(link => BuildLink(entry, link))],
            Release = entry.Postponed ? Math.Min((scale.Horizon ?? Limits.Periods) + 1, Limits.Periods) : Release(entry),
            IsPostponed = entry.Postponed,
            HoldReason = entry.Postponed ? entry.HoldReason : null,
            Deadline = scale.Period(entry.Deadline, TimeRole.End, At("deadline")),
            Optional = entry.Optional || entry.Postponed,
            Priority = entry.Priority ?? ActivityEntry.UsualPriority,
            Due = scale.Due(entry.Due, At("due")),
            WorkOrder = entry.WorkOrder,
            Group = entry.Group,
            Family = entry.Family,
            Place = entry.Place,
            Tags = entry.Tags,
            Levels = entry.Levels,
        };
        return WithPinAndProgress(activity, entry, progress);
    }

    private int Release(ActivityEntry entry) =>
        scale.Period(entry.Release, TimeRole.Start, new EntryField(entry.Origin, "release", entry)) ?? 0;

    private Mode BuildMode(ActivityEntry owner, ModeEntry mode) => new(mode.Id)
    {
        Duration = mode.Duration is { } length ? scale.Periods(length, new EntryField(OriginOf(owner, mode), "duration", owner), $"in mode {Phrases.Quote(mode.Id)}, the duration") : null,
        Range = ranges.Of(owner, mode),
        Skills = mode.Skills,
        MinTechnicians = mode.MinTechnicians,
        Equipment = mode.Equipment,
        Held = mode.Held is { } held ? Held(owner, held, (mode.Equipment ?? owner.Equipment).Keys) : null,
        Consumes = mode.Consumes,
        Dose = mode.Dose,
        Cost = mode.Cost,
        Levels = mode.Levels,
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
            Changeovers = [.. entry.Changeovers.Select(row =>
                new Changeover(row.From, row.To, Periods(row, entry, "the changeover")) { During = row.During })],
            Family = entry.Family,
            Batch = entry.Batch,
            Fixed = entry.Fixed,
            Available = entry is { Shift: null, Available: null } ? null : duty.Duty(entry),
            Later = later.Of(entry),
        };
    }
}
