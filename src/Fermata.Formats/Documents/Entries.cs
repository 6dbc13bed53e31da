namespace Fermata.Formats.Documents;

/// <summary>What activities, technicians, equipment and the other things with an id have in common.</summary>
internal abstract record Entry(string Id)
{
    public Origin Origin { get; init; }

    public string? Name { get; init; }

    /// <summary>How a message begins: "Activity 'cut'".</summary>
    public string Subject => $"{Kind} {Phrases.Label(Id, Name)}";

    protected abstract string Kind { get; }
}

internal sealed record ActivityEntry(string Id, Length Duration) : Entry(Id)
{
    public const int UsualPriority = 3;

    public LengthRange? Range { get; init; }

    public Preemption Preemption { get; init; }

    public IReadOnlyDictionary<string, int> Skills { get; init; } = Frozen.NoAmounts;

    public int MinTechnicians { get; init; }

    public IReadOnlyDictionary<string, int> Equipment { get; init; } = Frozen.NoAmounts;

    public IReadOnlyList<string> Held { get; init; } = [];

    public Length MinStretch { get; init; }

    public string? During { get; init; }

    public IReadOnlyDictionary<string, int> Consumes { get; init; } = Frozen.NoAmounts;

    public decimal Dose { get; init; }

    public decimal? Cost { get; init; }

    public IReadOnlyList<string> Prefer { get; init; } = [];

    public IReadOnlyList<ModeEntry> Modes { get; init; } = [];

    public IReadOnlyList<LinkEntry> After { get; init; } = [];

    public TimeValue? Release { get; init; }

    public TimeValue? Deadline { get; init; }

    public TimeValue? PinnedStart { get; init; }

    public IReadOnlyList<string> PinnedTechnicians { get; init; } = [];

    public string? PinnedMode { get; init; }

    public bool Optional { get; init; }

    /// <summary>Whether the planner took it out of this plan. That makes it optional, with a release after the horizon.</summary>
    public bool Postponed { get; init; }

    /// <summary>Why it is postponed, where the system that it comes from has it on hold.</summary>
    public string? HoldReason { get; init; }

    /// <summary>Whether the next week's plan has it again. It does not affect a schedule.</summary>
    public bool Recurring { get; init; }

    /// <summary>From 1 to 5; null if it is not stated.</summary>
    public int? Priority { get; init; }

    public TimeValue? Due { get; init; }

    public string? WorkOrder { get; init; }

    public string? Group { get; init; }

    /// <summary>Null where the times are to say it.</summary>
    public ProgressStatus? Status { get; init; }

    public TimeValue? ActualStart { get; init; }

    public TimeValue? ActualEnd { get; init; }

    public Length? Remaining { get; init; }

    public IReadOnlyList<string> DoneBy { get; init; } = [];

    public string? ActualMode { get; init; }

    public string? Family { get; init; }

    public string? Place { get; init; }

    public IReadOnlyList<string> Tags { get; init; } = [];

    public IReadOnlyDictionary<string, int> Levels { get; init; } = Frozen.NoAmounts;

    /// <summary>For a routine, the most time from one start to the next. See <see cref="Routines"/>.</summary>
    public Length? Every { get; init; }

    public Length? MinInterval { get; init; }

    public TimeValue? LastDone { get; init; }

    /// <summary>Those runs of a routine that have pins or progress, with only the fields of <see cref="Fields.Run"/>.</summary>
    public IReadOnlyList<ActivityEntry> Runs { get; init; } = [];

    public bool IsRoutine => Every is not null;

    /// <summary>Whether it says how far the work is. Who did it, and how, does not say that.</summary>
    public bool HasProgress => Status is not null || ActualStart is not null || ActualEnd is not null || Remaining is not null;

    public bool HasBegun => Status is ProgressStatus.UnderWay or ProgressStatus.Done || ActualStart is not null || ActualEnd is not null;

    /// <summary>Whether every mode has a duration, so that the activity needs none.</summary>
    public bool IsTimedByModes => Modes.Count > 0 && Modes.All(mode => mode.Duration is not null);

    public bool HasRange => Range is not null || Modes.Any(mode => mode.Range is not null);

    /// <summary>What its range must hold: its duration, or if it leaves that to its modes, those of the modes without a range.</summary>
    public IReadOnlyList<Length> DurationsInRange => Duration.Amount == 0 && IsTimedByModes
        ? [.. Modes.Where(mode => mode.Range is null).Select(mode => mode.Duration ?? Duration)]
        : [Duration];

    /// <summary>The ids of the equipment that it or any of its modes lists.</summary>
    public IEnumerable<string> Pieces => Equipment.Keys.Union(Modes.SelectMany(mode => mode.Equipment?.Keys ?? []));

    protected override string Kind => "Activity";

    /// <summary>The same work, with nothing said of how far it is.</summary>
    public ActivityEntry WithoutProgress() => this with
    {
        Status = null,
        ActualStart = null,
        ActualEnd = null,
        Remaining = null,
        DoneBy = [],
        ActualMode = null,
        Runs = Runs.Count == 0 ? Runs : [.. Runs.Select(run => run.WithoutProgress()).Where(Routines.IsTelling)],
    };
}

/// <summary>One way of doing an activity. What is null is as the activity has it, and an empty list takes the activity's away.</summary>
internal sealed record ModeEntry(string Id) : Entry(Id)
{
    public Length? Duration { get; init; }

    public LengthRange? Range { get; init; }

    public IReadOnlyDictionary<string, int>? Skills { get; init; }

    public int? MinTechnicians { get; init; }

    public IReadOnlyDictionary<string, int>? Equipment { get; init; }

    public IReadOnlyList<string>? Held { get; init; }

    public IReadOnlyDictionary<string, int>? Consumes { get; init; }

    public decimal? Dose { get; init; }

    public decimal? Cost { get; init; }

    public IReadOnlyDictionary<string, int>? Levels { get; init; }

    protected override string Kind => "Mode";
}

internal sealed record SupplyEntry(string Id, int Amount = 0) : Entry(Id)
{
    protected override string Kind => "Supply";
}

/// <summary>What is on duty or open at some times only.</summary>
internal abstract record DutyEntry(string Id) : Entry(Id)
{
    public string? Shift { get; init; }

    /// <summary>The date of the first of <see cref="Rotation"/>'s days.</summary>
    public TimeValue? RotationStart { get; init; }

    /// <summary>A cycle of days that repeats, also before its start. It stands in place of a weekly shift.</summary>
    public IReadOnlyList<RotationDay> Rotation { get; init; } = [];

    /// <summary>Duty besides the pattern. Without either, duty never ends.</summary>
    public IReadOnlyList<SpanEntry>? Available { get; init; }

    public IReadOnlyList<SpanEntry> Absences { get; init; } = [];

    public IReadOnlyList<RosterDay> Roster { get; init; } = [];

    /// <summary>Whether it names shifts: a weekly one, or those of a rotation or the roster.</summary>
    public bool HasPattern => Shift is not null || Rotation.Count > 0 || Roster.Any(day => !AbsenceMarks.Has(day.Duty));
}

internal sealed record TechnicianEntry(string Id) : DutyEntry(Id)
{
    public IReadOnlyList<string> Skills { get; init; } = [];

    public decimal? MaxDose { get; init; }

    public Length? MaxWork { get; init; }

    /// <summary>Time worked before this plan. That of one of a number of people stands in place of that of all.</summary>
    public Length? EarlierWork { get; init; }

    /// <summary>Time on duty before this plan.</summary>
    public Length? EarlierDuty { get; init; }

    public bool HasEarlierWeeks => (EarlierWork ?? EarlierDuty) is not null;

    public decimal? Cost { get; init; }

    public decimal? OvertimeCost { get; init; }

    /// <summary>Duty besides the pattern and the windows, which costs <see cref="OvertimeCost"/> on top.</summary>
    public IReadOnlyList<SpanEntry> Overtime { get; init; } = [];

    /// <summary>The skills that have a level or dates.</summary>
    public IReadOnlyList<QualificationEntry> Qualifications { get; init; } = [];

    public IReadOnlyList<LimitEntry> Limits { get; init; } = [];

    /// <summary>Set if it stands for a number of people who are alike. See <see cref="Headcounts"/>.</summary>
    public int? Count { get; init; }

    /// <summary>Those of that number who have something of their own, with only the fields of <see cref="Fields.Member"/>.</summary>
    public IReadOnlyList<TechnicianEntry> Members { get; init; } = [];

    /// <summary>Each skill that it names, at any level and for any time, with repeats.</summary>
    public IEnumerable<string> AllSkills =>
        Skills.Concat(Qualifications.Select(each => each.Skill)).Concat(Members.SelectMany(member => member.AllSkills));

    protected override string Kind => "Technician";

    public TechnicianEntry WithoutEarlierWeeks() => this with { EarlierWork = null, EarlierDuty = null };

    /// <summary>The same person with these qualifications, of which those without a level or dates join their plain skills.</summary>
    public TechnicianEntry Qualified(IReadOnlyList<QualificationEntry> all) => all.Count == 0 ? this with { Qualifications = [] } : this with
    {
        Skills = [.. Skills, .. all.Where(each => each.IsPlain).Select(each => each.Skill).Except(Skills)],
        Qualifications = [.. all.Where(each => !each.IsPlain)],
    };
}

internal sealed record CalendarEntry(string Id) : DutyEntry(Id)
{
    protected override string Kind => "Calendar";
}

/// <summary>Of the ways to write duty, files give equipment only a shift and windows.</summary>
internal sealed record EquipmentEntry(string Id, int Capacity = 1) : DutyEntry(Id)
{
    public IReadOnlyList<OutageEntry> Outages { get; init; } = [];

    public decimal? Cost { get; init; }

    public IReadOnlyList<TransitionEntry> Changeovers { get; init; } = [];

    public string? Family { get; init; }

    public bool Batch { get; init; }

    public bool Fixed { get; init; }

    protected override string Kind => "Equipment";
}

/// <summary>A weekly pattern of duty.</summary>
internal sealed record ShiftEntry(string Id, IReadOnlyList<ShiftHours> Hours) : Entry(Id)
{
    protected override string Kind => "Shift";
}

/// <summary>Hours that begin on each of some weekdays, in minutes after local midnight. They end the next day unless To is after From.</summary>
internal sealed record ShiftHours(Weekdays Days, int From, int To, Origin Origin = default)
{
    public int Minutes => To > From ? To - From : To + TimeOfDay.Day - From;

    /// <summary>Its length in hours, for a message.</summary>
    public string Hours => FormattableString.Invariant($"{Minutes / 60.0:0.##}");
}

/// <summary>A link to the predecessor <paramref name="Id"/>.</summary>
internal sealed record LinkEntry(string Id, Length Lag = default)
{
    /// <summary>What follows a lag such as 1ed in the warning that every format gives.</summary>
    public const string ElapsedInCalendar = "is in elapsed time, but the link has a calendar, so only open hours count towards it. For elapsed time, give it a link without one.";

    /// <summary>Where it was written, if that is not with the rest of its activity.</summary>
    public Origin Origin { get; init; }

    public LinkType Type { get; init; }

    public Length? MaxLag { get; init; }

    public string? During { get; init; }

    public IReadOnlyList<string> Keep { get; init; } = [];

    public CrewRule Crew { get; init; }

    /// <summary>Whether an After cell can say all of it. The others go into the Links table.</summary>
    public bool FitsInCell => MaxLag is null && During is null && Keep.Count == 0 && Crew == CrewRule.Any;

    /// <summary>Whether it is only a wait after the predecessor's end, as every link of version 1 is.</summary>
    public bool IsPlain => FitsInCell && Type == LinkType.FinishToStart && Lag.Amount >= 0;
}

/// <summary>A day of a rotation: a shift's name, or null for a day off.</summary>
internal readonly record struct RotationDay(string? Shift);

/// <summary>What someone does on a date, whatever their pattern says.</summary>
/// <param name="Duty">A shift's name or one of the <see cref="AbsenceMarks"/>; null for a day off.</param>
internal readonly record struct RosterDay(TimeValue Date, string? Duty, Origin Origin = default);

internal readonly record struct SpanEntry(TimeValue From, TimeValue To, Origin Origin = default)
{
    /// <summary>Whether it is from another system's list, which holds much that has no bearing on this plan.</summary>
    public bool IsExported { get; init; }
}

internal sealed record OutageEntry(SpanEntry Span, int Capacity = 0);
