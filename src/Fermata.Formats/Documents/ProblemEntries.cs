namespace Fermata.Formats.Documents;

/// <summary>Writes a problem's parts as entries, in period numbers.</summary>
internal sealed class ProblemEntries
{
    private const int MostPlacesOfFactor = 4;

    private readonly Problem problem;
    private readonly TimeBlock? time;
    private readonly (decimal Rates, decimal Limits) doseFactors;

    public ProblemEntries(Problem problem)
    {
        this.problem = problem;
        time = (problem.Settings.TimeLabels as PlanClock)?.Block;

        // A problem may have doses per hour and no dates, and then its file has them per period. Where that is no exact decimal, the limits grow instead.
        var (stated, written) = ((decimal)problem.Settings.DoseMinutes, time?.PeriodMinutes ?? 60);
        doseFactors = Doses.Places(stated / written) <= MostPlacesOfFactor ? (stated / written, 1) : (stated, written);
    }

    public ProblemDocument ToDocument() => new()
    {
        Name = problem.Settings.Name,
        Time = time,
        SkillUse = problem.Settings.SkillUse,
        Horizon = problem.Settings.Horizon,
        Now = problem.Settings.Now,
        Objective = problem.Settings.Objective,
        TimeCost = Rate(problem.Settings.TimeCost),
        Allowance = problem.Settings.Allowance,
        Preferences = problem.Settings.Preferences,
        Spread = problem.Settings.Spread,

        // Limits that have grown are no longer in the problem's unit.
        DoseUnit = doseFactors.Limits == 1 ? problem.Settings.DoseUnit : null,
        Calendars = [.. problem.Settings.Calendars.Select(calendar => new CalendarEntry(calendar.Id) { Available = Written(calendar.Available) })],
        Supplies = [.. problem.Settings.Supplies.Select(supply => new SupplyEntry(supply.Id, supply.Amount) { Name = supply.Name })],
        Technicians = [.. problem.Technicians.Select(Written)],
        Equipment = [.. problem.Equipment.Select(Written)],
        Activities = [.. problem.Activities.Select(Written)],
        Travel = [.. problem.Settings.Travel.Select(row => new TransitionEntry(row.From, row.To, row.Duration))],
        Apart = [.. problem.Settings.Apart.Select(rule => new SeparationEntry(rule.Tag, rule.OtherTag, rule.SamePlace))],
    };

    private static List<SpanEntry>? Written(IReadOnlyList<PeriodSpan>? spans) => spans?.Select(span => new SpanEntry(span.Start, span.End)).ToList();

    // In the library a duration widens a range that lacks it, and in a file the range must hold it.
    private static LengthRange? Written(DurationRange? range, IEnumerable<int> durations) =>
        range is null ? null : new LengthRange(durations.Append(range.Low).Min(), durations.Append(range.High).Max());

    // A status is written only where the times do not say it.
    private static ProgressStatus? StatusToState(Progress? progress) =>
        progress is null or { Start: null, End: null, Remaining: null } || progress.Status != new Progress { Start = progress.Start, End = progress.End }.Status ? progress?.Status : null;

    private static LinkEntry Written(Link link) => new(link.Id, link.Lag) { Type = link.Type, MaxLag = link.MaxLag, During = link.During, Keep = link.Keep, Crew = link.Crew };

    private static QualificationEntry Written(Qualification qualification) =>
        new(qualification.Skill, qualification.Level) { From = qualification.From, Until = qualification.Until };

    // The runs of a routine are written out, and then only a deadline can hold the first to its latest start.
    private static int? DeadlineOf(Activity activity) => activity.Routine?.LatestStart + activity.Ways().Min(way => way.Duration) is { } end
        ? Math.Min(end, activity.Deadline ?? Limits.Periods)
        : activity.Deadline;

    private LimitEntry Written(PersonalLimit limit) => new()
    {
        Dose = limit.Dose * doseFactors.Limits,
        Work = limit.Work,
        From = limit.From,
        To = limit.To,
        UsedDose = limit.Work is null ? limit.Used * doseFactors.Limits : 0,
        UsedWork = limit.Work is null ? 0 : (int)Math.Ceiling(limit.Used),
    };

    // Without dates, a file's rates are for a period.
    private decimal? Rate(decimal? rate) => rate * (problem.Settings.PeriodMinutes ?? 60) / (time?.PeriodMinutes ?? 60);

    private EquipmentEntry Written(Equipment equipment) => new(equipment.Id, equipment.Capacity)
    {
        Name = equipment.Name,
        Cost = Rate(equipment.Cost),
        Available = Written(equipment.Available),
        Outages = [.. equipment.Outages.Select(outage => new OutageEntry(new SpanEntry(outage.From, outage.To), outage.Capacity))],
        Changeovers = [.. equipment.Changeovers.Select(row => new TransitionEntry(row.From, row.To, row.Duration) { During = row.During })],
        Family = equipment.Family,
        Batch = equipment.Batch,
        Fixed = equipment.Fixed,
    };

    private TechnicianEntry Written(Technician technician) => new TechnicianEntry(technician.Id)
    {
        Name = technician.Name,
        Skills = technician.Skills,
        Available = Written(technician.Available),
        MaxDose = technician.MaxDose * doseFactors.Limits,
        MaxWork = technician.MaxWork,
        EarlierWork = technician.EarlierWork,
        EarlierDuty = technician.EarlierDuty,
        Cost = Rate(technician.Cost),
        OvertimeCost = Rate(technician.OvertimeCost),
        Overtime = Written(technician.Overtime) ?? [],
        Limits = [.. technician.Limits.Select(Written)],
    }.Qualified([.. technician.Qualifications.Select(Written)]);

    private ActivityEntry Written(Activity activity) => new(activity.Id, activity.Duration)
    {
        Name = activity.Name,
        Range = Written(activity.Range, activity.Duration > 0 ? [activity.Duration] : activity.Ways().Select(way => way.Duration)),
        Preemption = activity.Preemption,
        Skills = activity.Skills,
        MinTechnicians = activity.MinTechnicians,
        Equipment = activity.Equipment,
        Held = activity.Held,
        MinStretch = activity.MinStretch,
        During = activity.During,
        Consumes = activity.Consumes,
        Dose = activity.Dose * doseFactors.Rates,
        Cost = activity.Cost,
        Prefer = activity.Prefer,
        Modes = [.. activity.Modes.Select(mode => Written(mode, activity))],
        After = [.. activity.After.Select(Written)],
        Release = activity.Release == 0 ? null : (TimeValue?)activity.Release,
        Deadline = DeadlineOf(activity),
        PinnedStart = activity.Pin?.Start,
        PinnedTechnicians = activity.Pin?.Technicians ?? [],
        PinnedMode = activity.Pin?.Mode,
        Optional = activity.Optional,
        Priority = activity.Priority == ActivityEntry.UsualPriority ? null : activity.Priority,
        Due = activity.Due,
        WorkOrder = activity.WorkOrder,
        Group = activity.Group,
        Status = StatusToState(activity.Progress),
        ActualStart = activity.Progress?.Start,
        ActualEnd = activity.Progress?.End,
        Remaining = activity.Progress?.Remaining,
        DoneBy = activity.Progress?.Technicians ?? [],
        ActualMode = activity.Progress?.Mode,
        Family = activity.Family,
        Place = activity.Place,
        Tags = activity.Tags,
        Levels = activity.Levels,
    };

    private ModeEntry Written(Mode mode, Activity owner) => new(mode.Id)
    {
        Duration = mode.Duration,
        Range = Written(mode.Range, [mode.Duration ?? owner.Duration]),
        Skills = mode.Skills,
        MinTechnicians = mode.MinTechnicians,
        Equipment = mode.Equipment,
        Held = mode.Held,
        Consumes = mode.Consumes,
        Dose = mode.Dose * doseFactors.Rates,
        Cost = mode.Cost,
        Levels = mode.Levels,
    };
}
