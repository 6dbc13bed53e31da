namespace Fermata.Formats.Documents;

/// <summary>A problem as its author wrote it, with dates and shifts. Every format is read into this, and written from it.</summary>
internal sealed record ProblemDocument
{
    /// <summary>The lowest version that holds it, so that a plan without newer fields opens in earlier releases.</summary>
    public int Version => NeedsThirdVersion ? 3 : EarlierVersion;

    private bool NeedsThirdVersion => DoseUnit is not null || HasSiteFields
        || Spread is not null || Activities.Any(entry => entry.HasRange)
        || this is not { Objective: Objective.Makespan, TimeCost: null, Allowance: 0 }
        || Preferences != new PreferenceWeights()
        || Technicians.Any(entry => entry is not { Cost: null, OvertimeCost: null, Overtime.Count: 0 })
        || Equipment.Any(entry => entry.Cost is not null)
        || Activities.Any(entry => entry is not { Cost: null, Prefer.Count: 0 } || entry.Modes.Any(mode => mode.Cost is not null));

    private bool HasSiteFields => Travel.Count + Apart.Count > 0
        || Technicians.Any(entry => entry is not { Qualifications.Count: 0, Limits.Count: 0, Count: null, HasEarlierWeeks: false })
        || Equipment.Any(entry => entry is not { Changeovers.Count: 0, Family: null, Batch: false, Fixed: false })
        || Activities.Any(entry => entry is not { Family: null, Place: null, Tags.Count: 0, Levels.Count: 0, IsRoutine: false })
        || Activities.Any(entry => entry.HoldReason is not null)
        || Activities.Any(entry => entry.Modes.Any(mode => mode.Levels is not null));

    private int EarlierVersion => Time?.HoursPerDay is null && Now is null && Calendars.Count == 0 && Supplies.Count == 0
        && Technicians.All(entry => entry is { Rotation.Count: 0, Roster.Count: 0, MaxDose: null, MaxWork: null })
        && Equipment.All(entry => entry is { Shift: null, Available: null })
        && Activities.All(entry => entry is { Modes.Count: 0, Consumes.Count: 0, Dose: 0, PinnedMode: null })
        && Activities.All(entry => entry is { Optional: false, Postponed: false, Recurring: false, Priority: null, Due: null, WorkOrder: null, Group: null, HasProgress: false, DoneBy.Count: 0, ActualMode: null })
        && Activities.All(entry => entry is { Preemption: not Preemption.Breaks, MinStretch.Amount: 0, During: null } && entry.After.All(link => link.IsPlain)) ? 1 : 2;

    public Origin Origin { get; init; }

    /// <summary>Null unless it was read from MS Project or P6.</summary>
    public ProjectSource? Source { get; init; }

    /// <summary>Null unless its work was read from a workbook or a CSV file.</summary>
    public SourceTable? SourceTable { get; init; }

    /// <summary>Whether its resources were taken out, so that each activity is to go as early as it can. No file holds this.</summary>
    public bool IgnoresResources { get; init; }

    public string? Name { get; init; }

    public TimeBlock? Time { get; init; }

    public SkillUse SkillUse { get; init; }

    public TimeValue? Horizon { get; init; }

    public TimeValue? Now { get; init; }

    /// <summary>The symbol of the unit that all its doses and limits are in; null if they are bare numbers.</summary>
    public string? DoseUnit { get; init; }

    public Objective Objective { get; init; }

    public decimal? TimeCost { get; init; }

    /// <summary>In percent.</summary>
    public decimal Allowance { get; init; }

    public PreferenceWeights Preferences { get; init; } = new();

    public DurationSpread? Spread { get; init; }

    public IReadOnlyList<ShiftEntry> Shifts { get; init; } = [];

    public IReadOnlyList<SpanEntry> Closures { get; init; } = [];

    public IReadOnlyList<CalendarEntry> Calendars { get; init; } = [];

    public IReadOnlyList<TechnicianEntry> Technicians { get; init; } = [];

    public IReadOnlyList<EquipmentEntry> Equipment { get; init; } = [];

    public IReadOnlyList<SupplyEntry> Supplies { get; init; } = [];

    public IReadOnlyList<ActivityEntry> Activities { get; init; } = [];

    public IReadOnlyList<TransitionEntry> Travel { get; init; } = [];

    public IReadOnlyList<SeparationEntry> Apart { get; init; } = [];

    /// <summary>Whether a day off just before the start can reach into the plan.</summary>
    public bool HasNightShifts => Shifts.Any(shift => shift.Hours.Any(hours => hours.From + hours.Minutes > TimeOfDay.Day));

    /// <summary>The skills that activities and their modes ask for, with repeats.</summary>
    public IEnumerable<string> NeededSkills => Activities.SelectMany(activity => activity.Skills.Keys.Concat(activity.Modes.SelectMany(mode => mode.Skills?.Keys ?? [])));

    /// <summary>The same local times in another time zone. A plan without dates stays as it is.</summary>
    public ProblemDocument InZone(string zone) => this with { Time = Time is { } time ? time with { Zone = zone } : null };

    /// <summary>The same work, with nothing said of the present time or of what has happened.</summary>
    public ProblemDocument WithoutProgress() => this with { Now = null, Activities = [.. Activities.Select(entry => entry.WithoutProgress())] };

    /// <summary>The document that says the same as a problem, in period numbers.</summary>
    public static ProblemDocument From(Problem problem) => new ProblemEntries(problem).ToDocument();
}
